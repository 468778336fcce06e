//! From a row of a glyph to its dots, as the attribute controller does it.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::Attribute;
use crate::kernel::scanout::{ONES, spread};

/// The card counts frames, of which a text mode has 70 a second. A game's time is counted in ticks.
fn frames(time: Duration) -> u64 {
    time.as_secs()
        .wrapping_mul(70)
        .wrapping_add((u64::from(time.subsec_micros()) * 70 + 500) / 1_000_000)
}

pub(crate) fn shows_cursor(time: Duration) -> bool {
    frames(time) % 16 < 8
}

/// The lines of a cell that the BIOS gives the cursor.
pub(crate) fn cursor_lines(height: i32) -> RangeInclusive<i32> {
    let last = if height > 8 { height - 2 } else { height - 1 };
    (last - 1).max(0)..=last
}

/// The rules for one scan line at one moment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct CellPainter {
    background_bits: u8,
    /// Characters with one of these bits in their attribute do not show.
    hidden_bits: u8,
    /// Whether box characters reach into the ninth dot.
    has_line_graphics: bool,
    is_underline: bool,
}

impl CellPainter {
    pub fn new(blinks: bool, has_line_graphics: bool, time: Duration) -> Self {
        Self {
            background_bits: if blinks { 0x7 } else { 0xf },
            hidden_bits: if blinks && frames(time) % 32 >= 16 { 0x80 } else { 0 },
            has_line_graphics,
            is_underline: false,
        }
    }

    pub fn underlining(self, is_underline: bool) -> Self {
        Self { is_underline, ..self }
    }

    #[inline]
    pub fn ink(self, code: u8, attribute: Attribute) -> CellInk {
        // Blue on black is what the monochrome adapter underlined.
        let is_underlined = self.is_underline && attribute.0 & 0x77 == 0x01;
        let background = attribute.background() & self.background_bits;
        let contrast = if attribute.0 & self.hidden_bits == 0 {
            attribute.foreground() ^ background
        } else {
            0
        };
        if is_underlined {
            return CellInk { background: background ^ contrast, ..CellInk::default() };
        }
        let has_ninth = self.has_line_graphics && code & 0xe0 == 0xc0;
        CellInk { background, contrast, ninth_contrast: if has_ninth { contrast } else { 0 } }
    }
}

/// A cell's colors: the background, and the bits that a dot of the glyph flips in it.
#[derive(Clone, Copy, Default)]
pub(crate) struct CellInk {
    background: u8,
    contrast: u8,
    ninth_contrast: u8,
}

impl CellInk {
    /// Paints a row of a glyph into a cell of 8 dots or 9. The ninth repeats the eighth, or is
    /// background.
    #[inline(always)]
    pub fn paint<const WIDTH: usize>(self, bits: u8, dots: &mut [u8; WIDTH]) {
        let flips = spread(bits) * u64::from(self.contrast);
        dots[..8].copy_from_slice(&((ONES * u64::from(self.background)) ^ flips).to_le_bytes());
        dots[8..].fill(self.background ^ (flips >> 56) as u8 & self.ninth_contrast);
    }
}
