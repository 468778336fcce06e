//! Questions about polygons. Each is asked of the vertices as the fill rounds them.

use super::pieces::{Corner, turn};
use super::scan::{GRID, GRID_BITS, GridPoint, first_pixel};
use super::{EdgeTable, FillRule, Outline, SpanList, View, triangulate};
use crate::math::{Fixed, Point, Rect};

/// The way a ring runs, as seen on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Rightward along its top.
    Clockwise,
    /// Leftward along its top.
    Counterclockwise,
}

/// Whether a point is inside a polygon. For whole `x` and `y`, whether a fill sets that pixel.
///
/// ```
/// use primeval::raster::{FillRule, contains};
///
/// let square = [(0, 0), (4, 0), (4, 4), (0, 4)];
/// assert!(contains(&square, (0, 3.5), FillRule::EvenOdd));
/// assert!(!contains(&square, (4, 2), FillRule::EvenOdd));
/// ```
pub fn contains(
    polygon: &(impl Outline + ?Sized),
    point: impl Into<Point>,
    rule: FillRule,
) -> bool {
    let point = Corner::exact(point.into());
    let mut winding = 0;
    for (from, to) in polygon.as_rings(&mut Vec::new()).edges() {
        let (from, to) = (Corner::rounded(from), Corner::rounded(to));
        let (top, bottom, step) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
        if (top.y..bottom.y).contains(&point.y) && turn(top, bottom, point) <= 0 {
            winding += step;
        }
    }
    winding & rule.mask() != 0
}

/// The area of a polygon that does not cross itself, less its holes, to the nearest square pixel.
pub fn area(polygon: &(impl Outline + ?Sized)) -> i64 {
    let mut spare = Vec::new();
    let points = polygon.as_rings(&mut spare).points;
    let doubled = triangulate(polygon).into_iter().map(|triangle| {
        let [a, b, c] = triangle.map(|index| Corner::rounded(points[index]));
        turn(a, b, c).abs()
    });
    ((doubled.sum::<i128>() + (1 << 32)) >> 33) as i64
}

/// The way a polygon's first ring runs around most of its area; `None` if neither way.
pub fn direction(polygon: &(impl Outline + ?Sized)) -> Option<Direction> {
    let mut spare = Vec::new();
    let ring = polygon.as_rings(&mut spare).iter().next()?;
    match Corner::doubled_area(ring.iter().copied().map(Corner::rounded)) {
        0 => None,
        1.. => Some(Direction::Clockwise),
        _ => Some(Direction::Counterclockwise),
    }
}

/// The pixels whose corners lie in the box around a polygon's vertices. A fill stays inside them.
pub fn bounds(polygon: &(impl Outline + ?Sized)) -> Rect {
    let mut spare = Vec::new();
    let points = polygon.as_rings(&mut spare).points;
    GridPoint::pixel_bounds(points.iter().map(|&point| GridPoint::nearest(point)))
}

/// Whether the fills of two polygons share a pixel. Those that only share an edge do not.
///
/// For shapes that move without turning, [`SpanList::overlaps`] saves the scan conversion.
pub fn overlaps(
    one: &(impl Outline + ?Sized),
    other: &(impl Outline + ?Sized),
    rule: FillRule,
) -> bool {
    /// Rows compared at a time, which bounds the memory and ends the search early.
    const BAND: i32 = 64;
    let shared = bounds(one).intersection(bounds(other));
    let mut table = EdgeTable::default();
    (shared.y..shared.bottom()).step_by(BAND as usize).any(|y| {
        let view = View::new(shared.intersection(Rect::new(shared.x, y, shared.width, BAND)));
        let (mut spans, mut found) = (Vec::new(), false);
        table.scan(one, rule, view, |span| spans.push(span));
        let band: SpanList = spans.into_iter().collect();
        table.scan(other, rule, view, |span| found = found || band.meets(span));
        found
    })
}

impl GridPoint {
    /// The point that rounds to this one.
    pub(crate) fn to_point(self) -> Point {
        let fixed = |steps: i32| Fixed::from_wide_bits(i64::from(steps) << (16 - GRID_BITS));
        Point { x: fixed(self.x), y: fixed(self.y) }
    }

    /// The pixels whose corners lie in the box around these points.
    pub(crate) fn pixel_bounds(points: impl Iterator<Item = Self>) -> Rect {
        const FAR: i32 = i32::MAX / GRID;
        let extremes = points.fold([FAR, FAR, -FAR, -FAR], |[left, top, right, bottom], at| {
            [left.min(at.x), top.min(at.y), right.max(at.x), bottom.max(at.y)]
        });
        let [left, top, right, bottom] = extremes.map(first_pixel);
        Rect::new(left, top, right - left, bottom - top).intersection(View::UNCLIPPED.clip())
    }
}
