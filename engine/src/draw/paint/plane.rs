//! A value that varies linearly across the canvas.

use crate::math::{Fixed, Point};
use crate::raster::scan::{GRID, GridPoint};

/// The plane through three control points, with `BITS` fraction bits.
///
/// It is sampled where the fill rule samples: a hair to the right of a pixel's top-left corner, and
/// less than a hair below. Every rounding leans that way, so a pixel whose corner falls exactly on
/// the border between two texels takes the one that lies inside the pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Plane<const BITS: u32> {
    origin: i128,
    pub per_column: i128,
    per_row: i128,
}

impl<const BITS: u32> Plane<BITS> {
    /// Control points on one line span no plane; then the value runs along that line between the
    /// two that are farthest apart.
    pub fn through(controls: [(GridPoint, Fixed); 3]) -> Self {
        let [a, b, c] = controls.map(|(at, value)| [at.x, at.y, value.to_bits()].map(i64::from));
        let step = |from: [i64; 3], to: [i64; 3]| [0, 1, 2].map(|axis| to[axis] - from[axis]);
        let ([x1, y1, v1], [x2, y2, v2]) = (step(a, b), step(a, c));
        let area = x1 * y2 - x2 * y1;
        if area != 0 {
            let rise = [v1 * y2 - v2 * y1, v2 * x1 - v1 * x2].map(|rise| rise * area.signum());
            return Self::sloping(a, rise, area.abs());
        }
        let squared = |[x, y, _]: [i64; 3]| x * x + y * y;
        let pairs = [(a, step(a, c)), (b, step(b, c))].into_iter();
        let (from, along @ [x, y, v]) = pairs.fold((a, step(a, b)), |longest, pair| {
            if squared(pair.1) > squared(longest.1) { pair } else { longest }
        });
        Self::sloping(from, [v * x, v * y], squared(along).max(1))
    }

    /// The plane through `from` that gains `rise` in `run` grid steps along each axis.
    fn sloping(from: [i64; 3], rise: [i64; 2], run: i64) -> Self {
        let ([x, y, value], [rise_x, rise_y]) = (from.map(i128::from), rise.map(i128::from));
        let (run, falling) = (i128::from(run), rise < [0, 0]);
        let lean = if falling { 0 } else { run - 1 };
        let divide = |dividend: i128| ((dividend << (BITS - 16)) + lean).div_euclid(run);
        Self {
            origin: divide(value * run - rise_x * x - rise_y * y) - i128::from(falling),
            per_column: divide(rise_x * i128::from(GRID)),
            per_row: divide(rise_y * i128::from(GRID)),
        }
    }

    /// The value at a pixel.
    #[inline]
    pub fn at(&self, x: i32, y: i32) -> i128 {
        self.origin + self.per_column * i128::from(x) + self.per_row * i128::from(y)
    }
}

/// A control point moved as the canvas moves a vertex, and kept within the range of placed vertices.
pub(super) fn moved(at: GridPoint, offset: Point) -> GridPoint {
    let offset = GridPoint::nearest(offset);
    let [x, y] = [at.x + offset.x, at.y + offset.y].map(|sum| sum.clamp(-(1 << 20), 1 << 20));
    GridPoint { x, y }
}
