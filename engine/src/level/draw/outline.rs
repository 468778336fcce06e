//! From a face's corners on the screen to the ends of its rows.
//!
//! A BSP tree leaves corners in the middle of other faces' edges. By the fill rule, rounding would
//! open cracks there: sparks on the screen, and holes in the coverage buffer through which whole
//! rooms would be drawn. So every face grows by a small part of a pixel. Neighbors then overlap,
//! which costs nothing, as the nearer has taken those pixels already.

use crate::math::Rect;
use crate::raster::Span;

/// A point of the screen, as 16.16 numbers with room to spare.
pub type ScreenPoint = [i64; 2];

/// Fraction bits of an edge's crossing and slope.
const BITS: u32 = 24;

/// The pixels that lie from `low` to `high`, once that has grown by `margin`.
#[inline(always)]
fn pixels(low: i64, high: i64, margin: i64) -> [i32; 2] {
    [((low - margin + 0xffff) >> 16) as i32, ((high + margin) >> 16) as i32 + 1]
}

/// The pixels of `area` that are in the box between two corners, if there are any.
#[inline(always)]
pub fn pixels_between(
    least: ScreenPoint,
    most: ScreenPoint,
    margin: i64,
    area: Rect,
) -> Option<Rect> {
    let ([left, right], [top, bottom]) =
        (pixels(least[0], most[0], margin), pixels(least[1], most[1], margin));
    let (left, right) = (left.max(area.x), right.min(area.x + area.width));
    let (top, bottom) = (top.max(area.y), bottom.min(area.y + area.height));
    (left < right && top < bottom).then(|| Rect::new(left, top, right - left, bottom - top))
}

#[derive(Default)]
pub struct Outline {
    lefts: Vec<i32>,
    rights: Vec<i32>,
}

impl Outline {
    pub fn reserve(&mut self, rows: usize) {
        self.lefts.resize(rows, 0);
        self.rights.resize(rows, 0);
    }

    /// Yields the rows of a counterclockwise convex ring within `bounds`, the box around it.
    #[inline(always)]
    pub fn scan(
        &mut self,
        ring: &[ScreenPoint],
        bounds: Rect,
        margin: i64,
        mut emit: impl FnMut(Span),
    ) {
        let (lefts, rights) =
            (&mut self.lefts[..bounds.height as usize], &mut self.rights[..bounds.height as usize]);
        lefts.fill(bounds.x);
        rights.fill(bounds.x + bounds.width);
        let mut from = ring[ring.len() - 1];
        for &to in ring {
            let ([x, y], [dx, dy]) = (from, [to[0] - from[0], to[1] - from[1]]);
            from = to;
            let [top, bottom] = pixels(y.min(y + dy), y.max(y + dy), margin);
            let (top, bottom) = (top.max(bounds.y), bottom.min(bounds.y + bounds.height));
            // The box does the work of a level edge, and a tiny edge points any way at all.
            if top >= bottom || dy.abs() <= dx.abs() >> 16 || dx.abs() + dy.abs() < margin {
                continue;
            }
            let slope = (dx << BITS) / dy;
            let crossing = (x << (BITS - 16)) + ((((i64::from(top) << 16) - y) * slope) >> 16);
            let growth = (margin << (BITS - 16)) + ((margin * slope.abs()) >> 16);
            let rows = (top - bounds.y) as usize..(bottom - bounds.y) as usize;
            // Each edge only narrows a row, so the rows that two edges share need no care.
            if dy > 0 {
                narrow(&mut lefts[rows], crossing - growth + (1 << BITS) - 1, slope, i32::max);
            } else {
                narrow(&mut rights[rows], crossing + growth + (1 << BITS), slope, i32::min);
            }
        }
        for (y, (&left, &right)) in (bounds.y..).zip(lefts.iter().zip(&*rights)) {
            if left < right {
                emit(Span { y, left, right });
            }
        }
    }
}

#[inline(always)]
fn narrow(ends: &mut [i32], mut crossing: i64, slope: i64, inner: fn(i32, i32) -> i32) {
    for end in ends {
        *end = inner(*end, (crossing >> BITS) as i32);
        crossing += slope;
    }
}
