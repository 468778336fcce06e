//! The canvas: borrowed pixels, and the state that every drawing call obeys.

use std::fmt;

use super::scratch::{CanvasTables, Scratch};
use super::{Image, Paint};
use crate::kernel::Kernel;
pub(crate) use crate::kernel::Surface;
use crate::kernel::fill::{self, Ink};
use crate::math::{Point, Rect};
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
}

impl Surface<'_> {
    /// Paints a span that is on the surface.
    #[inline(always)]
    pub fn shade(&mut self, span: Span, paint: &(impl Paint + ?Sized)) {
        let pixels = self.index(span.left, span.y)..self.index(span.right, span.y);
        paint.shade(span.left, span.y, &mut self.bytes[pixels]);
    }
}

impl<'a> Canvas<'a> {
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
        Self::with_tables(bytes, size, stride, CanvasTables::Lent(scratch.tables()))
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
        }
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.surface.width
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.surface.height
    }

    /// The whole canvas.
    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width(), self.height())
    }

    /// The rectangle that drawing stays inside.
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
        let surface = Surface { bytes: &mut *self.surface.bytes, ..self.surface };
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
        self.fill_clipped(self.clip(), &paint);
    }

    /// Fills a rectangle.
    pub fn rect(&mut self, rect: impl Into<Rect>, paint: impl Paint) {
        let (dx, dy) = self.offset.round();
        self.fill_clipped(rect.into().moved(dx, dy).intersection(self.clip()), &paint);
    }

    fn fill_clipped(&mut self, rect: Rect, paint: &dyn Paint) {
        match paint.ink() {
            // Whole rows are one run, and nothing beats the system's `memset` on a long one.
            Some(Ink { color, xor: false }) if rect.width as usize == self.surface.stride => {
                let run = self.surface.index(0, rect.y)..self.surface.index(0, rect.bottom());
                self.surface.bytes[run].fill(color);
            }
            Some(ink) => fill::rect(self.kernel, &mut self.surface, rect, ink),
            None => (rect.y..rect.bottom()).for_each(|y| {
                self.surface.shade(Span { y, left: rect.x, right: rect.right() }, paint)
            }),
        }
    }
}

impl fmt::Debug for Canvas<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Canvas");
        fields.field("bounds", &self.bounds()).field("clip", &self.clip());
        fields.field("offset", &self.offset).finish_non_exhaustive()
    }
}
