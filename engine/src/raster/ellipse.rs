//! Ellipses, filled and outlined.

use super::scan::GridPoint;
use super::{Span, View, nearest_pixel};
use crate::math::Rect;

/// Up to this size, walking along the rim from row to row beats a square root for each.
const WALKED: i64 = 1024;

/// The ellipse that touches all four sides of `bounds`: the pixels whose centers it holds.
///
/// It is mirror-symmetric at every size, odd or even. The view's offset is rounded to whole pixels.
#[inline]
pub fn ellipse(bounds: impl Into<Rect>, view: View, mut emit: impl FnMut(Span)) {
    Ellipse::new(bounds.into(), view.offset).fill(&view, &mut emit);
}

/// The rim of [`ellipse()`]: those of its pixels that have a side on the outside.
#[inline]
pub fn ellipse_outline(bounds: impl Into<Rect>, view: View, mut emit: impl FnMut(Span)) {
    Ellipse::new(bounds.into(), view.offset).outline(&view, &mut emit);
}

/// An ellipse's box. Rows are computed one by one, so those outside the clip cost nothing.
#[derive(Clone, Copy)]
pub(crate) struct Ellipse {
    pub left: i64,
    pub top: i64,
    /// Below 2³², like the height.
    pub width: i64,
    pub height: i64,
}

impl Ellipse {
    fn new(bounds: Rect, offset: GridPoint) -> Self {
        Self::from(bounds).moved(nearest_pixel(offset))
    }

    pub fn moved(self, (dx, dy): (i32, i32)) -> Self {
        Self { left: self.left + i64::from(dx), top: self.top + i64::from(dy), ..self }
    }

    #[inline]
    pub fn fill(&self, view: &View, emit: &mut impl FnMut(Span)) {
        let mut inset = self.width / 2;
        for y in self.rows(view) {
            inset = self.inset(y, inset);
            self.span(y, inset, self.width - inset, view, emit);
        }
    }

    #[inline]
    pub fn outline(&self, view: &View, emit: &mut impl FnMut(Span)) {
        let rows = self.rows(view);
        let mut above = self.inset(rows.start - 1, self.width / 2);
        let mut outer = self.inset(rows.start, above);
        for y in rows {
            let below = self.inset(y + 1, outer);
            let inner = above.max(below).max(outer + 1);
            if 2 * inner < self.width {
                self.span(y, outer, inner, view, emit);
                self.span(y, self.width - inner, self.width - outer, view, emit);
            } else {
                self.span(y, outer, self.width - outer, view, emit);
            }
            (above, outer) = (outer, below);
        }
    }

    fn rows(&self, view: &View) -> std::ops::Range<i32> {
        let clip = |y: i64| y.clamp(view.top.into(), view.bottom.into()) as i32;
        clip(self.top)..clip(self.top + if self.width > 0 { self.height } else { 0 })
    }

    #[inline]
    fn span(&self, y: i32, from: i64, to: i64, view: &View, emit: &mut impl FnMut(Span)) {
        let clip = |x: i64| (self.left + x).clamp(view.left.into(), view.right.into()) as i32;
        if let Some(span) = view.span(y, clip(from), clip(to)) {
            emit(span);
        }
    }

    /// The number of columns at each end of row `y` that are in the box but not in the ellipse.
    /// `near` is that of a neighboring row.
    #[inline]
    fn inset(&self, y: i32, near: i64) -> i64 {
        let Self { width, height, .. } = *self;
        // Distances from the center are in half pixels, which makes them whole.
        let rise = (2 * (i64::from(y) - self.top) + 1 - height).abs();
        if rise >= height || width <= 0 {
            return width;
        }
        if rise <= 1 {
            // The middle row or two always reach the sides, however flat the ellipse.
            return 0;
        }
        if (width, height) == (3, 3) {
            // The only ellipse that holds the centers of its corners, and would be a square.
            return 1;
        }
        // Every row keeps its middle pixel or two, however narrow the ellipse.
        let most = (width - 1) / 2;
        if width.max(height) > WALKED {
            let [w2, h2, rise2] = [width, height, rise].map(|n| (n as u128).pow(2));
            let reach = (w2 * (h2 - rise2) / h2).isqrt() as i64;
            return ((width - reach) / 2).min(most);
        }
        let limit = width * width * (height * height - rise * rise);
        let inside = |inset: i64| ((width - 1 - 2 * inset) * height).pow(2) <= limit;
        let mut inset = near.min(most);
        while inset > 0 && inside(inset - 1) {
            inset -= 1;
        }
        while inset < most && !inside(inset) {
            inset += 1;
        }
        inset
    }
}

impl From<Rect> for Ellipse {
    fn from(Rect { x, y, width, height }: Rect) -> Self {
        Self { left: x.into(), top: y.into(), width: width.into(), height: height.into() }
    }
}
