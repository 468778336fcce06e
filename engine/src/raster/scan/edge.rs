//! The edge stepper.

use super::{GRID, GRID_BITS, GridPoint};

/// Fraction bits of a crossing.
///
/// An edge `dy` grid steps tall crosses rows at multiples of 1/(16·dy) pixel. The stepper never
/// overshoots and falls short by under two units a row, so by under 2·(dy/16 + 1) units in all.
/// For dy up to 2²⁰ and units of 2⁻⁴², that is less than one such multiple: rounding up lands on the
/// same column as exact arithmetic, with no error term to carry.
pub(crate) const FRACTION_BITS: u32 = 42;

/// Walks down an edge a row at a time, giving the first column at or to the right of it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edge {
    /// The crossing plus one pixel less one unit, so that a shift rounds it up.
    x: i64,
    slope: i64,
}

impl Edge {
    /// The edge from `top` down to `bottom`, standing at `row`. Its columns mean something only on
    /// the rows that it crosses.
    #[inline(always)]
    pub fn new(top: GridPoint, bottom: GridPoint, row: i32) -> Self {
        let (dx, dy) = (i64::from(bottom.x - top.x), i64::from(bottom.y - top.y));
        // Division rounds toward zero; one unit less is short of the true slope on both sides.
        let slope = (dx << FRACTION_BITS) / dy.max(1) - 1;
        let prestep = i64::from(row * GRID - top.y).wrapping_mul(slope) >> GRID_BITS;
        let start = i64::from(top.x) << (FRACTION_BITS - GRID_BITS);
        Self { x: start + prestep + ((1 << FRACTION_BITS) - 1), slope }
    }

    #[inline(always)]
    pub fn column(&self) -> i32 {
        (self.x >> FRACTION_BITS) as i32
    }

    #[inline(always)]
    pub fn step(&mut self) {
        self.x = self.x.wrapping_add(self.slope);
    }
}
