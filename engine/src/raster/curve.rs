//! Bezier curves, and the slices of a circle.

use std::ops::Range;

use super::{Span, Vertex};
use crate::math::{Angle, Fixed, Point};

/// Points along a cubic Bezier curve, from its first control point to its last. Neighbors are no
/// more than a pixel apart on either axis, so they serve as a path to draw or to move along.
///
/// ```
/// let path = Vec::from_iter(primeval::raster::bezier([(0, 0), (0, 40), (60, 40), (60, 0)]));
/// assert_eq!(path[path.len() / 2], (30, 30).into());
/// ```
#[doc(alias = "spline")]
pub fn bezier(controls: [impl Vertex; 4]) -> impl ExactSizeIterator<Item = Point> + Clone {
    let controls = controls.map(Into::<Point>::into);
    let axes = [controls.map(|at| at.x), controls.map(|at| at.y)];
    let axes = axes.map(|axis| axis.map(|at| i128::from(at.to_bits())));
    // The curve's speed is at most three times the longest leg.
    let legs = axes.iter().flat_map(|axis| axis.windows(2)).map(|leg| leg[0].abs_diff(leg[1]));
    let steps = ((3 * legs.max().unwrap_or(0)).div_ceil(1 << 16) as u32).next_power_of_two();
    let shift = 3 * steps.ilog2();
    (0..steps + 1).map(move |step| {
        let (t, u) = (i128::from(step), i128::from(steps - step));
        let [x, y] = axes.map(|[a, b, c, d]| {
            let sum = u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
            Fixed::from_exact_bits((sum + (1 << shift >> 1)) >> shift)
        });
        Point { x, y }
    })
}

/// The pixels that lie in a range of directions from a center. The range includes its start and not
/// its end, and the center counts as lying at 0 degrees, so sectors that meet share no pixel.
pub(crate) struct Sector {
    center: (i32, i32),
    /// The cosine and the sine of each end.
    rays: [(i64, i64); 2],
    sweep: Fixed,
}

impl Sector {
    pub fn new(center: (i32, i32), degrees: Range<Fixed>) -> Self {
        let ends = [degrees.start, degrees.end];
        let rays = ends
            .map(|end| Angle::degrees(end.wrapped(360)))
            .map(|end| (end.cos_wide(), end.sin_wide()));
        let forward = (ends[1].wrapped(360) - ends[0].wrapped(360)).wrapped(360);
        Self { center, rays, sweep: if ends[1] < ends[0] { forward } else { ends[1] - ends[0] } }
    }

    fn contains(&self, x: i64, y: i64) -> bool {
        let x = if (x, y) == (0, 0) { 1 } else { x };
        // Whether it is less than half a turn clockwise from each end.
        let [after_start, after_end] =
            self.rays.map(|(cos, sin)| (cos * y - sin * x, cos * x + sin * y) > (0, 0));
        match self.sweep {
            sweep if sweep >= 360 => true,
            sweep if sweep > 180 => after_start || !after_end,
            _ => after_start && !after_end,
        }
    }

    /// Yields the parts of a span that are inside.
    pub fn cut(&self, span: Span, mut emit: impl FnMut(Span)) {
        let (center_x, y) =
            (i64::from(self.center.0), i64::from(span.y) - i64::from(self.center.1));
        // The answer changes only around the columns where the ends cross the row, or at the center.
        let [a, b] = self.rays.map(|(cos, sin)| (cos * y).checked_div(sin).unwrap_or(0) + center_x);
        let mut cuts = [a, a + 1, b, b + 1, i64::MAX]
            .map(|x| x.clamp(span.left.into(), span.right.into()) as i32);
        cuts.sort_unstable();
        let mut left = span.left;
        for right in cuts {
            if left < right && self.contains(i64::from(left) - center_x, y) {
                emit(Span { y: span.y, left, right });
            }
            left = right;
        }
    }
}
