//! The modes, as the port writes that lead to each from mode 13h.

use std::fmt;
use std::str::FromStr;

use super::card::Card;
use super::registers::crtc::*;
use super::registers::{MemoryMode, port, sequencer, word};
use crate::{Error, Result};

/// A 256-color mode. The monitor stretches each to 4:3.
///
/// It prints and parses as `13h`, `y`, `x`, `320x400`, `360x240` or `256x256`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Linear 320x200, the BIOS's own. It reaches 64 KB, so it has one page.
    #[default]
    Mode13h,
    /// Planar 320x200, with room for four pages.
    Y,
    /// Planar 320x240, with square pixels and room for three pages.
    X,
    /// Planar 320x400, with room for two pages.
    X320x400,
    /// Planar 360x240, with room for three pages.
    X360x240,
    /// Planar 256x256, with room for four pages.
    X256x256,
}

/// Values for CRT controller registers.
type Timing = &'static [(u8, u8)];

const WIDTH_360: Timing = &[
    (HORIZONTAL_TOTAL, 0x6b),
    (HORIZONTAL_DISPLAY_END, 0x59),
    (START_HORIZONTAL_BLANKING, 0x5a),
    (END_HORIZONTAL_BLANKING, 0x8e),
    (START_HORIZONTAL_RETRACE, 0x5e),
    (END_HORIZONTAL_RETRACE, 0x8a),
    (OFFSET, 0x2d),
];
const WIDTH_256: Timing = &[
    (HORIZONTAL_DISPLAY_END, 0x3f),
    (START_HORIZONTAL_BLANKING, 0x40),
    (START_HORIZONTAL_RETRACE, 0x4a),
    (END_HORIZONTAL_RETRACE, 0x9a),
    (OFFSET, 0x20),
];
const HEIGHT_240: Timing = &[
    (VERTICAL_TOTAL, 0x0d),
    (OVERFLOW, 0x3e),
    (VERTICAL_RETRACE_START, 0xea),
    (VERTICAL_DISPLAY_END, 0xdf),
    (START_VERTICAL_BLANKING, 0xe7),
    (END_VERTICAL_BLANKING, 0x06),
    (VERTICAL_RETRACE_END, 0xac),
];
const HEIGHT_256: Timing = &[
    (VERTICAL_TOTAL, 0x23),
    (OVERFLOW, 0xb2),
    (MAXIMUM_SCAN_LINE, 0x61),
    (VERTICAL_RETRACE_START, 0x0a),
    (VERTICAL_DISPLAY_END, 0xff),
    (START_VERTICAL_BLANKING, 0x07),
    (END_VERTICAL_BLANKING, 0x1a),
    (VERTICAL_RETRACE_END, 0xac),
];
const HEIGHT_400: Timing = &[(MAXIMUM_SCAN_LINE, 0x40)];
const BYTE_ADDRESSING: Timing = &[(UNDERLINE_LOCATION, 0x00), (MODE_CONTROL, 0xe3)];
/// The heights that need it end by protecting the timing again.
const UNPROTECT: Timing = &[(VERTICAL_RETRACE_END, 0x0e)];

impl Mode {
    /// Every mode.
    pub const ALL: &[Self] =
        &[Self::Mode13h, Self::Y, Self::X, Self::X320x400, Self::X360x240, Self::X256x256];

    /// The number of columns.
    pub const fn width(self) -> i32 {
        match self {
            Self::X360x240 => 360,
            Self::X256x256 => 256,
            _ => 320,
        }
    }

    /// The number of rows.
    pub const fn height(self) -> i32 {
        match self {
            Self::Mode13h | Self::Y => 200,
            Self::X | Self::X360x240 => 240,
            Self::X256x256 => 256,
            Self::X320x400 => 400,
        }
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Mode13h => "13h",
            Self::Y => "y",
            Self::X => "x",
            Self::X320x400 => "320x400",
            Self::X360x240 => "360x240",
            Self::X256x256 => "256x256",
        }
    }

    /// Takes a card in mode 13h to this mode, as a DOS game would.
    pub(super) fn program(self, card: &mut Card) {
        let (clock_and_sync, timings): (u8, &[Timing]) = match self {
            Self::Mode13h => return,
            Self::Y => (0x63, &[]),
            Self::X => (0xe3, &[UNPROTECT, HEIGHT_240]),
            Self::X320x400 => (0x63, &[HEIGHT_400]),
            Self::X360x240 => (0xe7, &[UNPROTECT, WIDTH_360, HEIGHT_240]),
            Self::X256x256 => (0xe3, &[UNPROTECT, WIDTH_256, HEIGHT_256]),
        };
        let unchained = MemoryMode::all() - MemoryMode::CHAIN_4;
        card.outw(port::SEQUENCER_INDEX, word(sequencer::MEMORY_MODE, unchained.bits()));
        card.outb(port::MISC_OUTPUT, clock_and_sync);
        for &(index, value) in timings.iter().copied().flatten().chain(BYTE_ADDRESSING) {
            card.outw(port::CRTC_INDEX, word(index, value));
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Mode {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut modes = Self::ALL.iter().copied();
        modes.find(|mode| mode.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = Self::ALL.iter().map(|mode| mode.name()).collect::<Vec<_>>().join(", ");
            Error::new(format!("there is no mode `{name}`; the modes are {names}"))
        })
    }
}
