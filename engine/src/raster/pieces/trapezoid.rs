//! Decomposition into trapezoids.

use super::Corner;
use super::sweep::{Event, sweep};
use crate::math::{Fixed, Point};
use crate::raster::scan::{Edge, GridPoint, first_pixel};
use crate::raster::{Outline, Span, View};

/// What lies between two edges from one height down to another.
///
/// Its sides are edges of the polygon, which may reach above and below it. Its own corners would have
/// to be rounded, and are never computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trapezoid {
    top: i32,
    bottom: i32,
    sides: [[GridPoint; 2]; 2],
}

impl Trapezoid {
    /// The height at which it starts.
    pub fn top(&self) -> Fixed {
        GridPoint { x: 0, y: self.top }.to_point().y
    }

    /// The height at which it ends.
    pub fn bottom(&self) -> Fixed {
        GridPoint { x: 0, y: self.bottom }.to_point().y
    }

    /// The upper and lower ends of the edge on its left.
    pub fn left(&self) -> [Point; 2] {
        self.sides[0].map(GridPoint::to_point)
    }

    /// The upper and lower ends of the edge on its right.
    pub fn right(&self) -> [Point; 2] {
        self.sides[1].map(GridPoint::to_point)
    }

    /// Yields its spans, top to bottom.
    pub fn scan(&self, view: View, mut emit: impl FnMut(Span)) {
        let first = first_pixel(self.top + view.offset.y).max(view.top);
        let end = first_pixel(self.bottom + view.offset.y).min(view.bottom);
        if first >= end {
            return;
        }
        let place = |at: GridPoint| GridPoint { x: at.x + view.offset.x, y: at.y + view.offset.y };
        let [mut left, mut right] =
            self.sides.map(|[top, bottom]| Edge::new(place(top), place(bottom), first));
        for y in first..end {
            if let Some(span) = view.span(y, left.column(), right.column()) {
                emit(span);
            }
            left.step();
            right.step();
        }
    }
}

/// Cuts a polygon into trapezoids whose fills add up to its even-odd fill, pixel for pixel.
///
/// As with [`triangulate`](super::triangulate), rings may touch but edges should not cross.
///
/// ```
/// let house = [(4, 0), (8, 4), (8, 9), (0, 9), (0, 4)];
/// let pieces = primeval::raster::trapezoids(&house);
/// assert_eq!(pieces.iter().map(|piece| piece.bottom().round()).collect::<Vec<_>>(), [4, 9]);
/// ```
pub fn trapezoids(polygon: &(impl Outline + ?Sized)) -> Vec<Trapezoid> {
    let mut pieces = Vec::new();
    // Each gap keeps the height at which its present trapezoid started.
    sweep(polygon.as_rings(&mut Vec::new()), Corner::rounded, |event: Event<i32>| {
        let Event { stop, above, met, below } = event;
        let bottom = stop.at.on_grid().y;
        for index in (met.start & !1..met.end).step_by(2) {
            let top = std::mem::replace(&mut above[index].gap, bottom);
            let (left, right) = (above[index], above[index + 1]);
            if top < bottom && (left.leftness(right.top), left.leftness(right.bottom)) != (0, 0) {
                let sides = [left, right].map(|side| [side.top.on_grid(), side.bottom.on_grid()]);
                pieces.push(Trapezoid { top, bottom, sides });
            }
        }
        below.iter_mut().for_each(|side| side.gap = bottom);
        true
    });
    pieces
}
