//! The convex filler: two edges walk down the two sides of a ring.

use super::{Edge, EdgePair, GridPoint, Span, Vertex, View, first_pixel};

/// Yields the spans of a ring with one side running down and one running up, top to bottom.
///
/// That is wider than true convexity. For any other ring the spans are wrong, but inside the clip.
pub fn convex(ring: &[impl Vertex], view: View, emit: impl FnMut(Span)) {
    scan_convex(ring.len(), |index| view.place(ring[index].into()), &view, emit);
}

/// [`convex`] for `count` corners that are on the grid already.
#[inline(always)]
pub(crate) fn scan_convex(
    count: usize,
    corner: impl Fn(usize) -> GridPoint,
    view: &View,
    mut emit: impl FnMut(Span),
) {
    convex_pieces(count, corner, view, |piece| piece.scan(view, &mut emit));
}

/// Cuts a ring at its corners and where its sides cross, within the rows of the clip.
#[inline(always)]
pub(crate) fn convex_pieces(
    count: usize,
    corner: impl Fn(usize) -> GridPoint,
    view: &View,
    mut piece: impl FnMut(EdgePair),
) {
    let Some(top) = (0..count).min_by_key(|&index| corner(index).y) else { return };
    let lowest = (0..count).fold(i32::MIN, |lowest, index| lowest.max(corner(index).y));
    let mut y = first_pixel(corner(top).y).max(view.top);
    let end = first_pixel(lowest).min(view.bottom);
    let mut sides =
        [1, count - 1].map(|stride| Side { index: top, stride, end: y, edge: Edge::default() });
    while y < end {
        for side in &mut sides {
            side.reach(y, count, &corner);
        }
        let [one, other] = &mut sides;
        let mut bend = one.end.min(other.end).min(end);
        let swapped = |row: i32| other.edge.after(row - y).x < one.edge.after(row - y).x;
        // Where the sides cross, the piece is halved until they keep one order within it. At the
        // top corner they meet in one column, and either order is right.
        let from = y + i32::from(one.edge.column() == other.edge.column());
        while from < bend && swapped(from) != swapped(bend - 1) {
            bend = from + (bend - from) / 2;
        }
        piece(EdgePair::new(y..bend, one.edge, other.edge, swapped(bend - 1)));
        (one.edge, other.edge) = (one.edge.after(bend - y), other.edge.after(bend - y));
        y = bend;
    }
}

/// One way around the ring.
struct Side {
    /// The lower corner of the present edge.
    index: usize,
    stride: usize,
    /// The first row below the present edge.
    end: i32,
    edge: Edge,
}

impl Side {
    /// Moves on to the edge that crosses `row`. The ring's lowest corner must be below that row.
    #[inline(always)]
    fn reach(&mut self, row: i32, count: usize, corner: impl Fn(usize) -> GridPoint) {
        while self.end <= row {
            let from = corner(self.index);
            self.index += self.stride;
            self.index -= if self.index >= count { count } else { 0 };
            let to = corner(self.index);
            self.end = first_pixel(to.y);
            if self.end > row {
                self.edge = Edge::new(from, to, row);
            }
        }
    }
}

/// Whether a ring with these heights turns from down to up only once, so that no row crosses more
/// than two of its edges.
pub(crate) fn is_monotone(heights: impl Iterator<Item = i32> + Clone) -> bool {
    let Some(mut previous) = heights.clone().last() else { return true };
    let (mut direction, mut runs) = (0, 0);
    for height in heights {
        let step = height.cmp(&previous) as i32;
        runs += i32::from(step != 0 && step != direction);
        direction = if step == 0 { direction } else { step };
        previous = height;
        // A ring has an even number of runs, and starting within one counts it twice.
        if runs > 3 {
            return false;
        }
    }
    true
}
