//! The modes, and the way to each from one of the BIOS's.

use std::fmt;
use std::str::FromStr;

use super::bios::{self, Registers};
use super::card::Card;
use super::registers::crtc::*;
use super::registers::{MemoryMode, port, sequencer, word};
use crate::draw::{CgaColors, Palette, Rgb};
use crate::warning::quoted;
use crate::{Error, Result};

/// A video mode. The monitor stretches each to 4:3, except [`Custom`](Self::Custom).
///
/// A mode prints and parses as its BIOS number, such as `13h`, `03h` or `101h`. Those without one are
/// `y`, `x`, `320x400`, `360x240`, `256x256`, `80x50` and `custom`.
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
    /// Mode 01h: 40x25 cells of 9x16 pixels.
    Text40x25,
    /// Mode 03h: 80x25 cells of 9x16 pixels.
    Text80x25,
    /// Mode 03h with the 8-line font: 80x50 cells of 9x8 pixels.
    Text80x50,
    /// Mode 04h: 4 colors.
    Cga320x200,
    /// Mode 06h: 2 colors.
    Cga640x200,
    /// Mode 0Dh: 16 colors, with room for eight pages.
    Ega320x200,
    /// Mode 0Eh: 16 colors, with room for four pages.
    Ega640x200,
    /// Mode 10h: 16 colors, with room for two pages.
    Ega640x350,
    /// Mode 11h: 2 colors.
    Mono640x480,
    /// Mode 12h: 16 colors.
    Vga640x480,
    /// Mode 100h: 256 colors, with room for 16 pages.
    Svga640x400,
    /// Mode 101h: 256 colors, with room for 13 pages.
    Svga640x480,
    /// Mode 103h: 256 colors, with room for eight pages.
    Svga800x600,
    /// Square pixels in 256 colors: 320x180, or any size by [`Vga::set_custom_mode`](super::Vga::set_custom_mode).
    Custom,
}

/// What there is to know of a mode. Its first name is the one that it prints as.
struct Facts {
    names: &'static [&'static str],
    size: (i32, i32),
    colors: usize,
    registers: &'static Registers,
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
    /// The 256-color modes of a plain VGA. [`NAMED`](Self::NAMED) has the other kinds too.
    pub const ALL: &[Self] = Self::NAMED.split_at(6).0;

    /// Every mode.
    pub const NAMED: &[Self] = &[
        Self::Mode13h,
        Self::Y,
        Self::X,
        Self::X320x400,
        Self::X360x240,
        Self::X256x256,
        Self::Text40x25,
        Self::Text80x25,
        Self::Text80x50,
        Self::Cga320x200,
        Self::Cga640x200,
        Self::Ega320x200,
        Self::Ega640x200,
        Self::Ega640x350,
        Self::Mono640x480,
        Self::Vga640x480,
        Self::Svga640x400,
        Self::Svga640x480,
        Self::Svga800x600,
        Self::Custom,
    ];

    const fn facts(self) -> Facts {
        let (names, size, colors, registers): (&[_], _, _, _) = match self {
            Self::Mode13h => (&["13h"], (320, 200), 256, &bios::MODE_13),
            Self::Y => (&["y"], (320, 200), 256, &bios::MODE_13),
            Self::X => (&["x"], (320, 240), 256, &bios::MODE_13),
            Self::X320x400 => (&["320x400"], (320, 400), 256, &bios::MODE_13),
            Self::X360x240 => (&["360x240"], (360, 240), 256, &bios::MODE_13),
            Self::X256x256 => (&["256x256"], (256, 256), 256, &bios::MODE_13),
            Self::Text40x25 => (&["01h", "40x25"], (360, 400), 16, &bios::MODE_01),
            Self::Text80x25 => (&["03h", "80x25", "text"], (720, 400), 16, &bios::MODE_03),
            Self::Text80x50 => (&["80x50"], (720, 400), 16, &bios::MODE_03),
            Self::Cga320x200 => (&["04h", "cga"], (320, 200), 4, &bios::MODE_04),
            Self::Cga640x200 => (&["06h"], (640, 200), 2, &bios::MODE_06),
            Self::Ega320x200 => (&["0dh", "ega"], (320, 200), 16, &bios::MODE_0D),
            Self::Ega640x200 => (&["0eh"], (640, 200), 16, &bios::MODE_0E),
            Self::Ega640x350 => (&["10h"], (640, 350), 16, &bios::MODE_10),
            Self::Mono640x480 => (&["11h"], (640, 480), 2, &bios::MODE_11),
            Self::Vga640x480 => (&["12h"], (640, 480), 16, &bios::MODE_12),
            Self::Svga640x400 => (&["100h", "640x400"], (640, 400), 256, &bios::MODE_13),
            Self::Svga640x480 => (&["101h", "640x480"], (640, 480), 256, &bios::MODE_13),
            Self::Svga800x600 => (&["103h", "800x600"], (800, 600), 256, &bios::MODE_13),
            Self::Custom => (&["custom"], (320, 180), 256, &bios::MODE_13),
        };
        Facts { names, size, colors, registers }
    }

    /// The number of pixels across, as [`Vga::set_mode`](super::Vga::set_mode) leaves it.
    pub const fn width(self) -> i32 {
        self.facts().size.0
    }

    /// The number of pixels down.
    pub const fn height(self) -> i32 {
        self.facts().size.1
    }

    /// The number of colors: 2, 4, 16 or 256.
    pub const fn colors(self) -> usize {
        self.facts().colors
    }

    /// Whether it has a [console](super::Vga::console) instead of a canvas.
    pub const fn is_text(self) -> bool {
        matches!(self, Self::Text40x25 | Self::Text80x25 | Self::Text80x50)
    }

    /// The colors that the BIOS gives it, to match art to.
    pub fn palette(self) -> Palette {
        match self.colors() {
            2 => Palette::of([Rgb::BLACK, Rgb::WHITE]),
            4 => Palette::cga(CgaColors::LightCyanMagenta),
            16 => Palette::ega(),
            _ => Palette::vga(),
        }
    }

    /// The height of a cell, in a text mode.
    pub(crate) const fn cell_height(self) -> i32 {
        if matches!(self, Self::Text80x50) { 8 } else { 16 }
    }

    /// The color that shows where a canvas drew this one.
    pub(crate) const fn shown(self, color: u8) -> u8 {
        match self {
            Self::Mono640x480 => (color & 0xf != 0) as u8,
            _ => color & (self.colors() - 1) as u8,
        }
    }

    /// Refuses a size that [`Custom`](Self::Custom) cannot have.
    pub(crate) fn check_custom_size(width: i32, height: i32) -> Result<()> {
        if (1..=1280).contains(&width) && (1..=1024).contains(&height) {
            return Ok(());
        }
        Err(Error::new(format!("a screen has from 1x1 to 1280x1024 pixels, not {width}x{height}")))
    }

    /// A card in this mode, which in 256 colors has these.
    pub(super) fn card(self, colors: [u32; 256]) -> Card {
        let Facts { size, registers, .. } = self.facts();
        let mut card = Card::new(registers, colors);
        if self.colors() < 256 {
            let monitor = registers.monitor_colors();
            (0..64).for_each(|index| card.dac.set_color(index, monitor[index]));
        }
        match self {
            Self::Svga640x400 | Self::Svga640x480 | Self::Svga800x600 | Self::Custom => {
                card.crtc.extend(size, self == Self::Custom);
            }
            _ => self.tweak(&mut card),
        }
        card
    }

    /// Takes a card in mode 13h to one of the planar modes, as a DOS game would.
    fn tweak(self, card: &mut Card) {
        let (clock_and_sync, timings): (u8, &[Timing]) = match self {
            Self::Y => (0x63, &[]),
            Self::X => (0xe3, &[UNPROTECT, HEIGHT_240]),
            Self::X320x400 => (0x63, &[HEIGHT_400]),
            Self::X360x240 => (0xe7, &[UNPROTECT, WIDTH_360, HEIGHT_240]),
            Self::X256x256 => (0xe3, &[UNPROTECT, WIDTH_256, HEIGHT_256]),
            _ => return,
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
        f.pad(self.facts().names[0])
    }
}

impl FromStr for Mode {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        // `3`, `03`, `03h` and `0x03` are one number.
        let plain = |name: &str| {
            let name = name.to_ascii_lowercase();
            name.trim_start_matches("0x").trim_start_matches('0').trim_end_matches('h').to_owned()
        };
        let is_meant =
            |mode: &&Self| mode.facts().names.iter().any(|own| plain(own) == plain(name));
        Self::NAMED.iter().find(is_meant).copied().ok_or_else(|| {
            let names = Vec::from_iter(Self::NAMED.iter().map(Self::to_string)).join(", ");
            Error::new(format!("there is no mode {}; the modes are {names}", quoted(name)))
        })
    }
}
