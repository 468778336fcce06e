//! Perspective correction: faces cut into cells, with a division at each corner of a cell.
//!
//! Between the corners everything is blended evenly. Doing that for n pixels, at d pixels from the
//! line where the face would vanish, strays by n²/4d pixels. So a cell is about √d pixels each way:
//! wide on a floor, tall on a wall, and both on a face that is seen head-on.

use std::array::from_fn;
use std::ops::Range;

use super::varying::Divisor;
use super::{FOG, Plane, Shader, TEXTURED};
use crate::raster::View;
use crate::raster::scan::{EdgePair, GridPoint, convex_pieces};

/// The rows of a band, and so of the tallest cell.
const BAND: usize = 16;
/// A cell has at most 2 to this power pixels, since the rounding of its steps adds up over them.
const AREA_BITS: u32 = 10;
/// A stray downward shifts a whole row of a floor at once, so it is held this many times smaller.
const ROW_STRICTNESS: i64 = 8;

/// The first column of a span and the first past it. It is empty unless they are in that order.
type Ends = [i32; 2];

const NO_EXTENT: Ends = [i32::MAX, i32::MIN];

/// The spans of some consecutive rows.
pub(super) struct Band {
    top: i32,
    rows: usize,
    /// The least left and the greatest right.
    extent: Ends,
    spans: [Ends; BAND],
}

impl Band {
    /// The columns, the top row and the spans of the part that is inside a clip, if any is.
    #[inline(always)]
    pub fn within(&self, clip: &View) -> Option<(Range<i32>, i32, &[Ends])> {
        let columns = self.extent[0].max(clip.left)..self.extent[1].min(clip.right);
        let rows = self.top.max(clip.top)..(self.top + self.rows as i32).min(clip.bottom);
        (!columns.is_empty() && !rows.is_empty())
            .then(|| (columns, rows.start, self.spans_of(rows)))
    }

    #[inline(always)]
    fn spans_of(&self, rows: Range<i32>) -> &[Ends] {
        &self.spans[(rows.start - self.top) as usize..(rows.end - self.top) as usize]
    }
}

/// A rectangle inside the clip, across which every varying is bilinear.
pub(super) struct Cell<'a, const N: usize> {
    /// Its columns, of which each row draws those inside its span.
    pub columns: Range<i32>,
    pub top: i32,
    pub spans: &'a [Ends],
    pub blends: [Blend; N],
}

/// A varying, as seen from the top left pixel of a cell.
#[derive(Clone, Copy)]
pub(super) struct Blend {
    pub start: i32,
    pub right: i32,
    pub down: i32,
    /// What each step to the right adds to `down`, and each step down to `right`.
    pub twist: i32,
}

impl Blend {
    /// The same, seen from a pixel further on.
    #[inline(always)]
    pub fn moved(self, x: i32, y: i32) -> Self {
        let step =
            |value: i32, slope: i32, times: i32| value.wrapping_add(slope.wrapping_mul(times));
        let (right, down) = (step(self.right, self.twist, y), step(self.down, self.twist, x));
        Self { start: step(step(self.start, self.down, y), right, x), right, down, ..self }
    }
}

/// Yields the bands of a convex ring.
pub(super) fn bands(ring: &[GridPoint], view: &View, emit: &mut dyn FnMut(&Band)) {
    let mut band = Band { top: 0, rows: 0, extent: NO_EXTENT, spans: [[0; 2]; BAND] };
    let add = |EdgePair { mut rows, mut left, mut right }| {
        while !rows.is_empty() {
            if band.rows == BAND {
                emit(&band);
                (band.rows, band.extent) = (0, NO_EXTENT);
            }
            let count = rows.len().min(BAND - band.rows);
            let last = count as i32 - 1;
            // An edge is straight, so it reaches farthest at one of its ends.
            band.extent[0] = band.extent[0].min(left.column()).min(left.after(last).column());
            band.extent[1] = band.extent[1].max(right.column()).max(right.after(last).column());
            band.top = rows.start - band.rows as i32;
            for span in &mut band.spans[band.rows..][..count] {
                *span = [left.column(), right.column()];
                left.step();
                right.step();
            }
            band.rows += count;
            rows.start += count as i32;
        }
    };
    convex_pieces(ring.len(), |index| ring[index], view, add);
    if band.rows > 0 {
        emit(&band);
    }
}

/// Yields the cells of a band. They are laid out within the viewport, so no clip can move a texel.
#[inline(always)]
pub(super) fn cut<const N: usize>(
    band: &Band,
    [viewport, clip]: &[View; 2],
    shader: &Shader<N>,
    mut emit: impl FnMut(&Cell<N>),
) {
    let weight = &shader.weight;
    let (left, right) = (band.extent[0].max(viewport.left), band.extent[1].min(viewport.right));
    let Plane { right: per_x, down: per_y, .. } = weight.plane;
    let per_y = per_y.saturating_mul(ROW_STRICTNESS);
    let bottom = band.top + band.rows as i32;
    let mut y = band.top;
    while y < bottom.min(clip.bottom) && left < right {
        let farthest = weight.plane.at(left, y).min(weight.plane.at(right - 1, y));
        let height_bits = weight.straight_bits(farthest, per_y).min(enough(bottom - y));
        let below = y + (1 << height_bits);
        let rows = y.max(clip.top)..below.min(bottom).min(clip.bottom);
        let mut x = if rows.is_empty() { right } else { left };
        let mut near_side = Side::new(shader, x, y, height_bits);
        while x < right.min(clip.right) {
            let straight = weight.straight_bits(near_side.weight, per_x);
            let width_bits = straight.min(enough(right - x)).min(AREA_BITS - height_bits);
            let beyond = x + (1 << width_bits);
            let far_side = Side::new(shader, beyond, y, height_bits);
            let columns = x.max(clip.left)..beyond.min(right).min(clip.right);
            let mut blends = near_side.blend(&far_side, width_bits, height_bits);
            if (columns.start, rows.start) != (x, y) {
                blends = blends.map(|blend| blend.moved(columns.start - x, rows.start - y));
            }
            if !columns.is_empty() {
                let spans = band.spans_of(rows.clone());
                emit(&Cell { columns, top: rows.start, spans, blends });
            }
            (x, near_side) = (beyond, far_side);
        }
        y = below;
    }
}

/// The least power of two that is at least this length.
#[inline(always)]
fn enough(length: i32) -> u32 {
    i32::BITS - (length - 1).leading_zeros()
}

/// The true values along the left or right side of a cell.
struct Side<const N: usize> {
    weight: i64,
    top: [i64; N],
    /// The values at the bottom, less those at the top.
    fall: [i64; N],
}

impl<const N: usize> Side<N> {
    #[inline(always)]
    fn new(shader: &Shader<N>, x: i32, y: i32, height_bits: u32) -> Self {
        let ends = |plane: &Plane| {
            let top = plane.at(x, y);
            [top, top.wrapping_add(plane.down << height_bits)]
        };
        let [upper, lower] = ends(&shader.weight.plane);
        let divisors = [Divisor::new(upper), Divisor::new(lower)];
        let mut side = Self { weight: upper.min(lower), top: [0; N], fall: [0; N] };
        for n in (0..N).filter(|&n| n >= TEXTURED || shader.texels.is_some()) {
            let [top, bottom] = ends(&shader.varyings[n].weighed);
            let hold = |value: i64| if n == FOG { value.clamp(-1 << 30, 1 << 30) } else { value };
            side.top[n] = hold(divisors[0].divide(top));
            side.fall[n] = hold(divisors[1].divide(bottom)).wrapping_sub(side.top[n]);
        }
        side
    }

    #[inline(always)]
    fn blend(&self, right: &Self, width_bits: u32, height_bits: u32) -> [Blend; N] {
        from_fn(|n| Blend {
            start: self.top[n] as i32,
            right: (right.top[n].wrapping_sub(self.top[n]) >> width_bits) as i32,
            down: (self.fall[n] >> height_bits) as i32,
            twist: (right.fall[n].wrapping_sub(self.fall[n]) >> (width_bits + height_bits)) as i32,
        })
    }
}
