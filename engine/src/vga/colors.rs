//! The game level: the palette and its effects.
//!
//! Each effect starts from a palette of the caller's and not from the DAC, so it loses nothing to
//! the DAC's 6 bits, and a frame does not depend on how many were drawn before it.

use std::ops::RangeInclusive;

use super::Vga;
use crate::draw::{Palette, Rgb};
use crate::math::Fixed;

impl Vga {
    /// The colors that the mode has: all 256 of the DAC, or the 2, 4 or 16 of them that the internal
    /// palette leads to. The other calls here go the same way.
    pub fn palette(&self) -> Palette {
        let colors = Palette::from_fn(|index| self.card.dac.color(self.card.dac_index(index)));
        colors.truncated(self.card.color_count())
    }

    /// Loads all of the mode's colors. The DAC keeps the top 6 bits of each channel.
    pub fn set_palette(&mut self, palette: &Palette) {
        match self.card.color_count() {
            256 => (0..=255).for_each(|index| self.card.dac.set_color(index, palette[index])),
            count => (0..count as u8).for_each(|index| self.set_color(index, palette[index])),
        }
    }

    /// Loads one color, if the mode has that many.
    pub fn set_color(&mut self, index: u8, color: Rgb) {
        self.card.set_color(index, color);
    }

    /// Loads `palette`, faded `amount` (0 to 1) of the way to one color.
    ///
    /// ```
    /// use primeval::draw::{Palette, Rgb};
    /// use primeval::math::Fixed;
    ///
    /// let mut vga = primeval::vga::Vga::new();
    /// vga.fade_palette(&Palette::vga(), Rgb::BLACK, Fixed::HALF);
    /// assert_eq!(vga.palette()[15], Rgb::from_6_bit(32, 32, 32));
    /// ```
    pub fn fade_palette(&mut self, palette: &Palette, to: Rgb, amount: impl Into<Fixed>) {
        self.blend_palettes(palette, &Palette::from_fn(|_| to), amount);
    }

    /// Loads the palette `amount` (0 to 1) of the way from one to another.
    pub fn blend_palettes(&mut self, from: &Palette, to: &Palette, amount: impl Into<Fixed>) {
        self.set_palette(&from.lerp(to, amount));
    }

    /// Loads these entries of `palette`, each moved up by `steps` and around the end of the range.
    /// The other colors stay as they are.
    pub fn cycle_palette(&mut self, palette: &Palette, entries: RangeInclusive<u8>, steps: i32) {
        let (first, count) = (*entries.start(), entries.len() as i64);
        for index in entries {
            let source = (i64::from(index - first) - i64::from(steps)).rem_euclid(count);
            self.set_color(index, palette[first + source as u8]);
        }
    }
}
