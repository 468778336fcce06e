//! The triangle filler.

use super::{Edge, GridPoint, Span, View, first_pixel};
use crate::math::Point;

/// Yields the spans of a triangle, top to bottom.
pub fn triangle(corners: [impl Into<Point>; 3], view: View, emit: impl FnMut(Span)) {
    scan_triangle(corners.map(|corner| view.place(corner.into())), &view, emit);
}

/// [`triangle`] for corners that are on the grid already.
#[inline(always)]
pub(crate) fn scan_triangle(corners: [GridPoint; 3], view: &View, mut emit: impl FnMut(Span)) {
    let [top, middle, bottom] = top_to_bottom(corners);
    let row_of = |corner: GridPoint| first_pixel(corner.y).max(view.top).min(view.bottom);
    let (first, bend, end) = (row_of(top), row_of(middle), row_of(bottom));
    let mut long = Edge::new(top, bottom, first);
    for (from, to, rows) in [(top, middle, first..bend), (middle, bottom, bend..end)] {
        let mut short = Edge::new(from, to, rows.start);
        for y in rows {
            if let Some(span) = view.span(y, long.column(), short.column()) {
                emit(span);
            }
            long.step();
            short.step();
        }
    }
}

/// Sorts by y without a branch: each corner becomes one integer with y in its high half.
#[inline(always)]
pub(crate) fn top_to_bottom(corners: [GridPoint; 3]) -> [GridPoint; 3] {
    let [a, b, c] = corners.map(|at| (i64::from(at.y) << 32) | i64::from(at.x as u32));
    let (low, high) = (a.min(b), a.max(b));
    [low.min(c), high.min(c).max(low), high.max(c)]
        .map(|key| GridPoint { x: key as i32, y: (key >> 32) as i32 })
}
