//! The general filler without sorting: a map of where the winding number changes.
//!
//! A winding number is the same along any ray, so this filler casts its rays upward, not leftward.
//! Each edge marks, in every column that it crosses, the first row below it. Summing the marks down
//! the columns gives every pixel's winding number, under either rule, for one addition a pixel, and
//! a vector unit adds a whole strip of columns at once.
//!
//! The fill rule samples a hair to the right of a pixel's corner, and far less than a hair below it.
//! So a corner exactly on an edge is below that edge, unless the edge falls to the right.

use std::hint::select_unpredictable;

use super::{Edge, FillRule, GRID, GridPoint, Rings, View, first_pixel};
use crate::math::Rect;

/// The columns that are summed at once.
pub(crate) const STRIP: usize = 32;
/// The largest map. Beyond it, the sums leave the cache and lose to an edge table.
const MAX_BYTES: usize = 1 << 20;

/// The working memory of the filler.
#[derive(Debug, Default)]
pub(crate) struct WindingMap {
    /// All zero between polygons.
    turns: Vec<u8>,
    /// The corners with x and y exchanged, so that the edge stepper walks along columns.
    transposed: Vec<GridPoint>,
    /// How many more rightward edges cross each column than the one before.
    crowding: Vec<i32>,
}

/// The marks of one polygon. Whoever takes them sums them and sets them back to zero.
pub(crate) struct Marks<'a> {
    /// The pixels that they cover: at least a strip wide, unless there are none.
    pub area: Rect,
    /// The change of winding number from the pixel above, modulo 256.
    pub turns: &'a mut [u8],
    /// The bytes in a row of `turns`: whole strips.
    pub pitch: usize,
}

impl WindingMap {
    /// Marks a polygon's edges for a surface of this width, unless the polygon is too large for the
    /// map, the surface too narrow for a strip, or a byte too small for the winding number.
    #[inline(always)]
    pub fn mark(
        &mut self,
        rings: Rings,
        rule: FillRule,
        view: &View,
        width: i32,
    ) -> Option<Marks<'_>> {
        self.transposed.clear();
        self.transposed.extend(rings.points.iter().map(|&point| {
            let GridPoint { x, y } = view.place(point);
            GridPoint { x: y, y: x }
        }));
        let bounds = pixel_bounds(&self.transposed);
        let visible = bounds.intersection(view.clip());
        if visible.is_empty() {
            return Some(Marks { area: visible, turns: &mut [], pitch: 0 });
        }
        let margin = (visible.x + STRIP as i32 - width).max(0);
        let columns = (visible.width + margin).max(STRIP as i32);
        let area = Rect { x: visible.x - margin, width: columns, ..visible };
        let pitch = (columns as usize).next_multiple_of(STRIP);
        // One more row takes the marks of edges below the last.
        let (size, padded) = (pitch * area.height as usize, pitch * (area.height as usize + 1));
        if area.x < 0
            || padded > MAX_BYTES
            || (rule == FillRule::NonZero && self.may_wrap(rings, visible))
        {
            return None;
        }
        if self.turns.len() < padded + STRIP {
            self.turns.resize(padded + STRIP, 0);
        }
        let misalignment = self.turns.as_ptr().addr().wrapping_neg() % STRIP;
        let turns = &mut self.turns[misalignment..][..padded];
        for corner in &mut self.transposed {
            *corner = GridPoint { x: corner.x - visible.y * GRID, y: corner.y - visible.x * GRID };
        }
        for ring in rings.ranges() {
            let (ring, turns) = (&self.transposed[ring], &mut turns[margin as usize..]);
            if visible == bounds {
                mark_ring::<false>(ring, visible, turns, pitch);
            } else {
                mark_ring::<true>(ring, visible, turns, pitch);
            }
        }
        turns[size..].fill(0);
        Some(Marks { area, turns: &mut turns[..size], pitch })
    }

    /// Whether some winding number could be 256 or more, which a byte would take for zero.
    #[inline(always)]
    fn may_wrap(&mut self, rings: Rings, visible: Rect) -> bool {
        if self.transposed.len() < 2 * 256 {
            return false;
        }
        self.crowding.clear();
        self.crowding.resize(visible.width as usize + 1, 0);
        let column = |corner: &GridPoint| {
            (first_pixel(corner.y) - visible.x).clamp(0, visible.width) as usize
        };
        for ring in rings.ranges() {
            let mut from = column(&self.transposed[ring.end - 1]);
            for to in self.transposed[ring].iter().map(column) {
                self.crowding[from] += 1;
                self.crowding[to.max(from)] -= 1;
                from = to;
            }
        }
        let mut crossing = 0;
        self.crowding.iter().any(|change| {
            crossing += change;
            crossing >= 256
        })
    }
}

/// The pixels whose sample points can be inside a polygon with these transposed corners.
#[inline(always)]
fn pixel_bounds(corners: &[GridPoint]) -> Rect {
    let first = corners.first().copied().unwrap_or_default();
    let (mut low, mut high) = (first, first);
    for corner in corners {
        low = GridPoint { x: low.x.min(corner.x), y: low.y.min(corner.y) };
        high = GridPoint { x: high.x.max(corner.x), y: high.y.max(corner.y) };
    }
    let (x, y) = (first_pixel(low.y), first_pixel(low.x));
    Rect::new(x, y, first_pixel(high.y) - x, first_pixel(high.x) - y)
}

/// Marks the edges of a ring, whose corners are transposed and measured from the first visible pixel.
#[inline(never)]
fn mark_ring<const CLIPPED: bool>(
    ring: &[GridPoint],
    visible: Rect,
    turns: &mut [u8],
    pitch: usize,
) {
    let Some(&(mut from)) = ring.last() else { return };
    for &to in ring {
        let rightward = from.y < to.y;
        let (left, right) = select_unpredictable(rightward, (from, to), (to, from));
        let turn: u8 = select_unpredictable(rightward, 1, 255);
        from = to;
        let (mut first, mut end) = (first_pixel(left.y), first_pixel(right.y));
        if CLIPPED {
            (first, end) = (first.clamp(0, visible.width), end.clamp(0, visible.width));
        }
        let mut edge = Edge::with_ties(left, right, first, right.x > left.x);
        let mut mark = |column: usize| {
            let row =
                if CLIPPED { edge.column().max(0).min(visible.height) } else { edge.column() };
            let cell = &mut turns[row as usize * pitch + column];
            *cell = cell.wrapping_add(turn);
            edge.step();
        };
        let (mut column, end) = (first as usize, end as usize);
        while column + 8 <= end {
            (0..8).for_each(|step| mark(column + step));
            column += 8;
        }
        (column..end).for_each(mark);
    }
}
