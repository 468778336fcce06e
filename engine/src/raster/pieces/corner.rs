//! Exact geometry on vertices.

use crate::math::Point;
use crate::raster::scan::{GRID_BITS, GridPoint};

/// A vertex in 65536ths of a pixel. Corners are ordered as a sweep meets them: down, then rightward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Corner {
    pub y: i64,
    pub x: i64,
}

impl Corner {
    const GRID_SHIFT: u32 = 16 - GRID_BITS;

    pub fn exact(point: Point) -> Self {
        Self { x: point.x.to_bits().into(), y: point.y.to_bits().into() }
    }

    /// The vertex where a fill puts it.
    pub fn rounded(point: Point) -> Self {
        let GridPoint { x, y } = GridPoint::nearest(point);
        Self { x: i64::from(x) << Self::GRID_SHIFT, y: i64::from(y) << Self::GRID_SHIFT }
    }

    /// The way back from [`rounded`](Self::rounded).
    pub fn on_grid(self) -> GridPoint {
        GridPoint { x: (self.x >> Self::GRID_SHIFT) as i32, y: (self.y >> Self::GRID_SHIFT) as i32 }
    }

    /// Twice a ring's area, positive if it runs clockwise on the screen.
    pub fn doubled_area(ring: impl Iterator<Item = Self> + Clone) -> i128 {
        ring.clone()
            .zip(ring.cycle().skip(1))
            .map(|(from, to)| turn(Self::default(), from, to))
            .sum()
    }
}

/// Twice a triangle's area, positive if it runs clockwise on the screen. So with `a` above `b`, it is
/// positive if `c` is to the left of their line.
#[inline]
pub(crate) fn turn(a: Corner, b: Corner, c: Corner) -> i128 {
    i128::from(b.x - a.x) * i128::from(c.y - a.y) - i128::from(b.y - a.y) * i128::from(c.x - a.x)
}
