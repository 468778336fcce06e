//! The canvas: borrowed pixels, and the state that every drawing call obeys.

use std::fmt;

use super::filler::Filler;
use super::scratch::{CanvasTables, Scratch};
use super::{Image, Paint};
use crate::kernel::Kernel;
pub(crate) use crate::kernel::Surface;
use crate::kernel::{brush, fill};
use crate::math::{Each, Point, Rect};
use crate::raster::scan::EdgePair;
use crate::raster::{FillRule, Span, View};
use crate::{Error, Result};

/// Draws on a VGA page, an [`Image`] or [bytes of your own](Self::from_pixels). Every call is moved
/// by the offset and cut by the clip.
///
/// ```
/// use primeval::draw::{Image, Xor};
///
/// let mut image = Image::new(320, 200)?;
/// let mut canvas = image.canvas();
/// canvas.clear(1);
/// canvas.polygon(&[(160, 20), (300, 180), (20, 180)], 14);
/// canvas.rect((150, 90, 20, 20), Xor(15));
/// assert_eq!(image.pixel(160, 60), Some(14));
/// # Ok::<(), primeval::Error>(())
/// ```
pub struct Canvas<'a> {
    pub(crate) surface: Surface<'a>,
    /// The clip, always inside the surface, and the offset on the grid.
    pub(crate) view: View,
    pub(crate) kernel: Kernel,
    pub(crate) rule: FillRule,
    pub(crate) tables: CanvasTables<'a>,
    /// The pixels that fill a 4:3 monitor. A page of the VGA can have more, or fewer.
    pub(crate) monitor: (i32, i32),
    offset: Point,
    /// The offset, rounded.
    pub(super) whole_offset: (i32, i32),
}

impl Surface<'_> {
    /// Paints a span that is on the surface.
    #[inline(always)]
    pub fn shade(&mut self, span: Span, paint: &(impl Paint + ?Sized)) {
        let pixels = self.index(span.left, span.y)..self.index(span.right, span.y);
        paint.shade(span.left, span.y, &mut self.bytes[pixels]);
    }

    /// Paints what is inside the clip of the box from one pixel up to but not including another.
    #[inline(always)]
    pub(super) fn fill_box(
        &mut self,
        kernel: Kernel,
        view: &View,
        [(left, top), (right, bottom)]: [(i64, i64); 2],
        paint: &(impl Paint + ?Sized),
    ) {
        let (left, right) = (left.max(view.left.into()), right.min(view.right.into()));
        let (top, bottom) = (top.max(view.top.into()), bottom.min(view.bottom.into()));
        if left >= right || top >= bottom {
            return;
        }
        let [left, top, right, bottom] = [left, top, right, bottom].each(|side| side as i32);
        let rect = Rect::new(left, top, right - left, bottom - top);
        if let Some(ink) = paint.ink() {
            fill::rect(kernel, self, rect, ink);
        } else if let Some(brush) = paint.as_brush() {
            brush::between(kernel, self, &[EdgePair::of(rect)], left..right, &brush);
        } else {
            (top..bottom).for_each(|y| self.shade(Span { y, left, right }, paint));
        }
    }
}

impl<'a> Canvas<'a> {
    /// A `monitor` whose pixels are square.
    pub(crate) const SQUARE_PIXELS: (i32, i32) = (4, 3);

    /// A canvas over your own framebuffer: `height` rows of `width` palette indices, with `stride`
    /// bytes from the start of one row to the next. Bytes between and after the rows keep their values.
    ///
    /// The canvas owns its working memory, so keep it to draw without allocating.
    ///
    /// ```
    /// let mut framebuffer = [0; 64 * 48];
    /// let mut canvas = primeval::draw::Canvas::from_pixels(&mut framebuffer, 60, 48, 64)?;
    /// canvas.circle((30, 24), 20, 14);
    /// assert_eq!(framebuffer[24 * 64 + 30], 14);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the stride is less than the width, `pixels` is too short, or `stride` by `height` is beyond
    /// the limits of an [`Image`].
    pub fn from_pixels(
        pixels: &'a mut [u8],
        width: i32,
        height: i32,
        stride: usize,
    ) -> Result<Self> {
        Image::pixel_count(width.into(), height.into())?;
        let Some(gap) = stride.checked_sub(width as usize) else {
            return Err(Error::new(format!(
                "rows of {width} pixels cannot be {stride} bytes apart"
            )));
        };
        let with_gaps = Image::pixel_count(stride.try_into().unwrap_or(i64::MAX), height.into())
            .map_err(|error| error.after("with its stride, "))?;
        let (needed, given) = (with_gaps.saturating_sub(gap), pixels.len());
        if given < needed {
            return Err(Error::new(format!(
                "a {width}x{height} canvas with a stride of {stride} needs {needed} bytes, not {given}"
            )));
        }
        let tables = CanvasTables::Own(Box::default());
        Ok(Self::with_tables(pixels, (width, height), stride, tables))
    }

    /// A canvas over `height` rows of `width` pixels, which `bytes` must hold.
    pub(crate) fn new(
        bytes: &'a mut [u8],
        size: (i32, i32),
        stride: usize,
        scratch: &'a mut Scratch,
    ) -> Self {
        Self::with_tables(bytes, size, stride, CanvasTables::Lent(scratch.get_or_insert_default()))
    }

    fn with_tables(
        bytes: &'a mut [u8],
        (width, height): (i32, i32),
        stride: usize,
        tables: CanvasTables<'a>,
    ) -> Self {
        let sides = 0..=Image::MAX_SIDE;
        assert!(sides.contains(&width) && sides.contains(&height) && width as usize <= stride);
        assert!(height == 0 || (height as usize - 1) * stride + width as usize <= bytes.len());
        Self {
            surface: Surface { bytes, width, height, stride },
            view: View::new((0, 0, width, height)),
            kernel: Kernel::default(),
            rule: FillRule::default(),
            tables,
            monitor: (width, height),
            offset: Point::ZERO,
            whole_offset: (0, 0),
        }
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> i32 {
        self.surface.width
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> i32 {
        self.surface.height
    }

    /// The whole canvas.
    #[inline]
    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width(), self.height())
    }

    /// The rectangle that drawing stays inside.
    #[inline]
    pub fn clip(&self) -> Rect {
        self.view.clip()
    }

    /// Keeps later drawing inside this rectangle, which the offset does not move.
    pub fn set_clip(&mut self, clip: impl Into<Rect>) {
        self.view = View::new(clip.into().intersection(self.bounds())).with_offset(self.offset);
    }

    /// What is added to every position.
    pub fn offset(&self) -> Point {
        self.offset
    }

    /// Moves later drawing. Calls that take whole pixels round the offset, halves upward.
    pub fn set_offset(&mut self, offset: impl Into<Point>) {
        self.offset = offset.into();
        self.whole_offset = self.offset.round();
        self.view = self.view.with_offset(self.offset);
    }

    /// What counts as inside a polygon.
    pub fn fill_rule(&self) -> FillRule {
        self.rule
    }

    /// Chooses what counts as inside later polygons. A canvas starts with even-odd.
    pub fn set_fill_rule(&mut self, rule: FillRule) {
        self.rule = rule;
    }

    /// The inner loops in use.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// Chooses the inner loops. The pixels are the same with all of them.
    pub fn set_kernel(&mut self, kernel: Kernel) {
        self.kernel = kernel;
    }

    /// A second canvas on the same pixels, whose changes of clip, offset and rule end with it.
    pub fn scoped(&mut self) -> Canvas<'_> {
        let surface = self.surface.reborrow();
        Canvas { surface, tables: CanvasTables::Lent(&mut self.tables), ..*self }
    }

    /// A whole row, whatever the clip and offset.
    pub fn row(&self, y: i32) -> Option<&[u8]> {
        let row = self.row_range(y)?;
        Some(&self.surface.bytes[row])
    }

    /// A whole row to write by hand, whatever the clip and offset.
    pub fn row_mut(&mut self, y: i32) -> Option<&mut [u8]> {
        let row = self.row_range(y)?;
        Some(&mut self.surface.bytes[row])
    }

    fn row_range(&self, y: i32) -> Option<std::ops::Range<usize>> {
        let Surface { width, height, .. } = self.surface;
        (0..height).contains(&y).then(|| self.surface.index(0, y)..self.surface.index(width, y))
    }

    /// Paints every pixel inside the clip.
    pub fn clear(&mut self, paint: impl Paint) {
        self.surface.fill_box(self.kernel, &self.view, [(0, 0), (i64::MAX, i64::MAX)], &paint);
    }

    /// Fills a rectangle.
    #[inline(always)]
    pub fn rect(&mut self, rect: impl Into<Rect>, paint: impl Paint) {
        let (rect, (dx, dy)) = (rect.into(), self.whole_offset);
        let (x, y) = (i64::from(rect.x) + i64::from(dx), i64::from(rect.y) + i64::from(dy));
        let corners = [(x, y), (x + i64::from(rect.width), y + i64::from(rect.height))];
        self.surface.fill_box(self.kernel, &self.view, corners, &paint);
    }

    /// For the spans of a shape that has no loop of its own.
    #[inline]
    pub(super) fn filler<'f>(&'f mut self, paint: &'f dyn Paint) -> Filler<'f, 'a> {
        Filler::new(self.kernel, &mut self.surface, &mut self.tables.pieces, paint)
    }
}

impl fmt::Debug for Canvas<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Canvas");
        fields.field("bounds", &self.bounds()).field("clip", &self.clip());
        fields.field("offset", &self.offset).finish_non_exhaustive()
    }
}
