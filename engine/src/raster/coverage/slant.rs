//! Edges as area coverage sees them.

use std::ops::Range;

use super::AREA_BITS;
use crate::raster::scan::{GRID_BITS, GridPoint};

/// Fraction bits of a column. The longest edge drifts by less than 2⁻¹³ pixel.
pub(super) const COLUMN_BITS: u32 = 44;

/// An edge that is not horizontal. Its column at a height is exactly linear, so it is the same
/// wherever a walk starts, and clipping changes no pixel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slant {
    /// The column at height 0, modulo 2⁶⁴.
    origin: i64,
    /// Columns for each unit of height.
    pub slope: i64,
    /// Units of height for each whole column, with 16 fraction bits.
    pub steepness: i64,
    pub top: i32,
    pub bottom: i32,
    /// 1 if the ring runs down it, -1 if up.
    pub winding: i32,
}

impl Slant {
    /// The part of an edge within these heights, if it has one.
    #[inline]
    pub fn new(from: GridPoint, to: GridPoint, heights: &Range<i32>) -> Option<Self> {
        let (upper, lower, winding) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
        let [start, end] = [upper.y, lower.y].map(|y| y << (AREA_BITS - GRID_BITS));
        let (top, bottom) = (start.max(heights.start), end.min(heights.end));
        if top >= bottom {
            return None;
        }
        let (dx, dy) = (i64::from(lower.x - upper.x), i64::from(lower.y - upper.y));
        let slope = (dx << (COLUMN_BITS - AREA_BITS)) / dy;
        let column = i64::from(upper.x) << (COLUMN_BITS - GRID_BITS);
        let origin = column.wrapping_sub(slope.wrapping_mul(start.into()));
        let steepness = (dy << (AREA_BITS + 16)) / dx.abs().max(1);
        Some(Self { origin, slope, steepness, top, bottom, winding })
    }

    /// The column at a height that the edge reaches.
    #[inline(always)]
    pub fn column(&self, height: i32) -> i64 {
        self.origin.wrapping_add(self.slope.wrapping_mul(height.into()))
    }
}
