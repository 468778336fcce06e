//! Seeded random numbers.

use std::ops::Range;

use super::{Angle, Fixed};

/// A SplitMix64 generator. Replays depend on its sequence, so that is fixed for good.
///
/// ```
/// let mut rng = primeval::math::Rng::new(7);
/// assert!((1..7).contains(&rng.range(1..7)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rng(u64);

impl Rng {
    /// The generator that starts from this seed.
    pub const fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A whole number in the range; its start if it is empty.
    pub fn range(&mut self, range: Range<i32>) -> i32 {
        let count = (i64::from(range.end) - i64::from(range.start)).max(0) as u128;
        range.start.wrapping_add(((u128::from(self.next_u64()) * count) >> 64) as i32)
    }

    /// A number from `low` up to but not including `high`.
    pub fn fixed(&mut self, low: impl Into<Fixed>, high: impl Into<Fixed>) -> Fixed {
        Fixed::from_bits(self.range(low.into().to_bits()..high.into().to_bits()))
    }

    /// Any byte.
    pub fn byte(&mut self) -> u8 {
        self.next_u64() as u8
    }

    /// Any direction.
    pub fn angle(&mut self) -> Angle {
        Angle::from_bits(self.next_u64() as u32)
    }

    /// True once in `times` calls, on average.
    pub fn one_in(&mut self, times: i32) -> bool {
        self.range(0..times) == 0
    }

    /// One of the items, unless there are none.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.range(0..items.len().min(i32::MAX as usize) as i32) as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::Rng;

    #[test]
    fn the_sequence_is_splitmix64() {
        let mut rng = Rng::new(0);
        assert_eq!([rng.next_u64(), rng.next_u64()], [0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4]);
    }

    #[test]
    fn ranges_hold_at_the_extremes() {
        let mut rng = Rng::new(1);
        assert_eq!(rng.range(5..5), 5);
        assert!((0..100).any(|_| rng.range(i32::MIN..i32::MAX) > 1 << 30));
        assert_eq!(rng.pick::<u8>(&[]), None);
    }
}
