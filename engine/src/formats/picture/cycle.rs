//! Color cycling, as paint programs store it.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::draw::Palette;

/// A range of palette entries that rotates, to make water flow and fire flicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColorCycle {
    pub(super) first: u8,
    pub(super) last: u8,
    /// In Deluxe Paint's unit: 16384 is 60 steps a second.
    pub(super) rate: u16,
    pub(super) is_reversed: bool,
}

impl ColorCycle {
    /// The entries that rotate.
    pub fn entries(&self) -> RangeInclusive<u8> {
        self.first..=self.last
    }

    /// How long one step takes.
    pub fn step(&self) -> Duration {
        Duration::from_secs(16384) / (60 * u32::from(self.rate))
    }

    /// Whether colors move to lower entries instead of higher ones.
    pub fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    /// Rotates the range in a copy of the picture's palette as far as it gets in this time.
    pub fn apply(&self, palette: &mut Palette, elapsed: Duration) {
        let mut colors: [_; 256] = std::array::from_fn(|index| palette[index as u8]);
        let range = &mut colors[usize::from(self.first)..=usize::from(self.last)];
        let steps = (elapsed.as_nanos() / self.step().as_nanos() % range.len() as u128) as usize;
        if self.is_reversed {
            range.rotate_left(steps)
        } else {
            range.rotate_right(steps)
        }
        self.entries().for_each(|index| palette[index] = colors[usize::from(index)]);
    }
}
