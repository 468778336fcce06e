//! Area coverage: how much of each pixel's square a polygon covers.
//!
//! Each edge adds the area to its right into a grid of [`cells`], or takes it away, and a running sum
//! along a row gives the coverage. That is exact only if every edge is a true border between inside
//! and outside, so the [`borders`] of a polygon that is not convex are found first, crossings and all.

mod borders;
mod cells;
mod slant;

pub(crate) use cells::{BLOCK, Row};

use super::scan::{GRID, GRID_BITS, GridPoint, Rings, is_monotone};
use super::{FillRule, View};
use crate::math::Rect;
use borders::Borders;
use cells::Cells;
use slant::Slant;

/// Heights and areas are measured in 2⁻¹³ of a pixel, which leaves 16-bit sums room to stray.
pub(crate) const AREA_BITS: u32 = 13;
/// The coverage of a pixel that is wholly inside.
pub(crate) const WHOLE: i16 = 1 << AREA_BITS;

/// A large shape is measured in slabs of rows with about this many cells.
const SLAB_CELLS: i32 = 1 << 17;

/// Measures polygons. It keeps its tables between calls, so it allocates nothing once warm.
#[derive(Debug, Default)]
pub(crate) struct Coverage {
    corners: Vec<GridPoint>,
    /// Where each ring ends among the corners.
    ends: Vec<usize>,
    borders: Borders,
    cells: Cells,
}

impl Coverage {
    /// Takes the polygon to measure next.
    pub fn set_polygon(&mut self, rings: Rings, view: &View) {
        self.corners.clear();
        self.corners.extend(rings.points.iter().map(|&point| view.place(point)));
        self.ends.clear();
        self.ends.extend(rings.breaks.iter().copied().chain([rings.points.len()]));
    }

    /// Takes a line to measure next: a rectangle that reaches half its width past both ends.
    pub fn set_line(&mut self, from: GridPoint, to: GridPoint, width_bits: i32) {
        let [dx, dy] =
            if from == to { [1, 0] } else { [to.x - from.x, to.y - from.y] }.map(i64::from);
        let length = ((dx * dx + dy * dy) << 16).isqrt();
        // Rounded alike in both directions, so that the ends can be given in either order.
        let [x, y] = [dx, dy].map(|along| {
            let halves = (along.abs() * i64::from(width_bits.max(0)) / length) >> (8 - GRID_BITS);
            ((halves + 1) / 2 * along.signum()) as i32
        });
        let corners =
            [(from, -x - y, x - y), (from, y - x, -x - y), (to, x + y, y - x), (to, x - y, x + y)];
        self.corners.clear();
        self.corners.extend(
            corners
                .map(|(end, x, y)| GridPoint { x: end.x + GRID / 2 + x, y: end.y + GRID / 2 + y }),
        );
        self.ends.clear();
        self.ends.push(corners.len());
    }

    /// Yields the rows that the shape touches within the clip, top to bottom.
    #[inline]
    pub fn measure(&mut self, rule: FillRule, clip: Rect, mut emit: impl FnMut(Row)) {
        let mut rest = self.bounds().intersection(clip);
        while !rest.is_empty() {
            let is_small = (rest.width + BLOCK as i32) * rest.height <= SLAB_CELLS;
            let height =
                if is_small { rest.height } else { SLAB_CELLS / (rest.width + BLOCK as i32) };
            self.accumulate(rule, Rect { height, ..rest });
            self.cells.drain(&mut emit);
            rest = Rect { y: rest.y + height, height: rest.height - height, ..rest };
        }
    }

    /// The pixels whose squares the box around the shape reaches into.
    fn bounds(&self) -> Rect {
        let Some(&first) = self.corners.first() else { return Rect::default() };
        let [low, high] = [i32::min, i32::max].map(|pick| {
            (self.corners.iter())
                .fold(first, |a, b| GridPoint { x: pick(a.x, b.x), y: pick(a.y, b.y) })
        });
        let (x, y) = (low.x >> GRID_BITS, low.y >> GRID_BITS);
        let [right, bottom] = [high.x, high.y].map(super::scan::first_pixel);
        Rect::new(x, y, right - x, bottom - y)
    }

    fn accumulate(&mut self, rule: FillRule, slab: Rect) {
        let Self { corners, ends, borders, cells } = self;
        cells.start(slab);
        let heights = slab.y << AREA_BITS..slab.bottom() << AREA_BITS;
        if let (1, Some(sign)) = (ends.len(), convex_sign(corners)) {
            for slant in edges(corners).filter_map(|(from, to)| Slant::new(from, to, &heights)) {
                cells.add(&slant, slant.top..slant.bottom, sign * slant.winding);
            }
            return;
        }
        let mut start = 0;
        for &end in &*ends {
            let ring = edges(&corners[std::mem::replace(&mut start, end)..end]);
            borders.extend(ring.filter_map(|(from, to)| Slant::new(from, to, &heights)));
        }
        borders.trace(rule, cells);
    }
}

#[inline]
fn edges(ring: &[GridPoint]) -> impl Iterator<Item = (GridPoint, GridPoint)> {
    let last = ring.last().copied().unwrap_or_default();
    ring.iter().scan(last, |from, &to| Some((std::mem::replace(from, to), to)))
}

/// For a ring that is plainly convex, 1 if its left side runs down and -1 if up.
#[inline]
fn convex_sign(ring: &[GridPoint]) -> Option<i32> {
    let step = |(from, to): (GridPoint, GridPoint)| [to.x - from.x, to.y - from.y].map(i64::from);
    let &[.., before, last] = ring else { return None };
    let (mut previous, mut bends) = (step((before, last)), 0);
    for next in edges(ring).map(step) {
        bends += (previous[1] * next[0] - previous[0] * next[1]).signum();
        previous = next;
    }
    let is_convex = bends.unsigned_abs() == ring.len() as u64
        && (ring.len() <= 4 || is_monotone(ring.iter().map(|corner| corner.y)));
    is_convex.then_some(bends.signum() as i32)
}
