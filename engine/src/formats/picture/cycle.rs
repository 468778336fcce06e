//! Color cycling, as paint programs store it.

use std::ops::RangeInclusive;
use std::time::Duration;

/// A range of palette entries that rotates, to make water flow and fire flicker.
///
/// ```no_run
/// # let (mut vga, elapsed) = (primeval::vga::Vga::new(), std::time::Duration::ZERO);
/// let falls = primeval::formats::Picture::load("FALLS.LBM")?;
/// let palette = falls.palette().cloned().unwrap_or_default();
/// for cycle in falls.cycles() {
///     vga.cycle_palette(&palette, cycle.entries(), cycle.steps(elapsed));
/// }
/// # Ok::<(), primeval::Error>(())
/// ```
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

    /// How far the colors have moved up after this time, within one turn; negative if they move down.
    pub fn steps(&self, elapsed: Duration) -> i32 {
        let steps = elapsed.as_nanos() / self.step().as_nanos() % self.entries().len() as u128;
        if self.is_reversed { -(steps as i32) } else { steps as i32 }
    }
}
