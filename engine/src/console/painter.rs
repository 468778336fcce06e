//! From a row of a glyph to its dots, as the attribute controller does it.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::Attribute;
use crate::kernel::scanout::{ONES, spread};

/// The card counts frames, of which a text mode has 70 a second. A game's time is counted in ticks.
fn frames(time: Duration) -> u128 {
    (time.as_micros() * 70 + 500) / 1_000_000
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
#[derive(Clone, Copy)]
pub(crate) struct CellPainter {
    background_bits: u8,
    /// Characters with one of these bits in their attribute do not show.
    hidden_bits: u8,
    /// 1 if box characters reach into the ninth dot.
    line_graphics: u8,
    is_underline: bool,
}

impl CellPainter {
    pub fn new(blinks: bool, has_line_graphics: bool, time: Duration) -> Self {
        Self {
            background_bits: if blinks { 0x7 } else { 0xf },
            hidden_bits: if blinks && frames(time) % 32 >= 16 { 0x80 } else { 0 },
            line_graphics: has_line_graphics.into(),
            is_underline: false,
        }
    }

    pub fn underlining(self, is_underline: bool) -> Self {
        Self { is_underline, ..self }
    }

    /// The colors of the eight dots of `bits`, and of the ninth.
    #[inline]
    pub fn dots(self, code: u8, attribute: Attribute, mut bits: u8) -> [u8; 9] {
        let mut ninth = bits & self.line_graphics & u8::from(code & 0xe0 == 0xc0);
        // Blue on black is what the monochrome adapter underlined.
        if self.is_underline && attribute.0 & 0x77 == 0x01 {
            (bits, ninth) = (0xff, 1);
        }
        let background = attribute.background() & self.background_bits;
        let ink = if attribute.0 & self.hidden_bits == 0 {
            attribute.foreground() ^ background
        } else {
            0
        };
        let mut dots = [background ^ (ninth * ink); 9];
        dots[..8].copy_from_slice(
            &((ONES * u64::from(background)) ^ (spread(bits) * u64::from(ink))).to_le_bytes(),
        );
        dots
    }
}
