//! The coverage buffer: a bit for each pixel that nothing nearer has taken.

use crate::math::Rect;
use crate::raster::Span;

/// The bits lie in upright strips of 64 columns, so that the rows of a rectangle are neighbors in
/// memory.
#[derive(Default)]
pub struct Coverage {
    open: Vec<u64>,
    top: i32,
    rows: usize,
}

/// The strips that some columns lie in, each with a mask of those columns.
#[inline(always)]
fn strips(left: i32, right: i32) -> impl Iterator<Item = (usize, u64)> {
    let (first, last) = (left as usize / 64, (right - 1) as usize / 64);
    (first..last + 1).map(move |strip| {
        let from = if strip == first { u64::MAX << (left & 63) } else { u64::MAX };
        (strip, if strip == last { from & u64::MAX >> (-right & 63) } else { from })
    })
}

impl Coverage {
    /// Opens an area of the canvas. Only its pixels may be asked about.
    pub fn reset(&mut self, area: Rect) {
        (self.top, self.rows) = (area.y, area.height as usize);
        self.open.clear();
        self.open.resize((area.right() as usize).div_ceil(64) * self.rows, u64::MAX);
    }

    /// Whether every pixel of a rectangle is taken.
    #[inline]
    pub fn hides(&self, rect: Rect) -> bool {
        strips(rect.x, rect.right()).all(|(strip, mask)| {
            let rows = &self.open[strip * self.rows + (rect.y - self.top) as usize..]
                [..rect.height as usize];
            rows.chunks(16).all(|rows| rows.iter().fold(0, |any, bits| any | bits) & mask == 0)
        })
    }

    /// Adds the open parts of a span to `spans`, and takes them if the face has no holes.
    #[inline(always)]
    pub fn claim(&mut self, Span { y, left, right }: Span, is_opaque: bool, spans: &mut Vec<Span>) {
        for (strip, mask) in strips(left, right) {
            let open = &mut self.open[strip * self.rows + (y - self.top) as usize];
            let mut bits = *open & mask;
            *open &= if is_opaque { !mask } else { u64::MAX };
            while bits != 0 {
                // Adding the lowest bit carries through its run, and sets the bit just past it.
                let carried = bits.wrapping_add(bits & bits.wrapping_neg());
                let [left, right] =
                    [bits, carried].map(|bits| strip as i32 * 64 + bits.trailing_zeros() as i32);
                match spans.last_mut() {
                    Some(last) if left % 64 == 0 && (last.y, last.right) == (y, left) => {
                        last.right = right
                    }
                    _ => spans.push(Span { y, left, right }),
                }
                bits &= carried;
            }
        }
    }
}
