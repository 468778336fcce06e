//! The game level: pages, scrolling and the split screen.

use super::Vga;
use super::card::{Crtc, Format, Geometry};
use super::layout::{Area, Layout};
use super::memory::PADDING;
use super::registers::AttributeMode;
use crate::draw::Canvas;
use crate::math::Rect;
use crate::warning::warn_once;
use crate::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct Pages {
    pub layout: Layout,
    shown: i32,
    drawn: i32,
    scroll: (i32, i32),
}

impl Vga {
    /// A canvas on the page being drawn. With one page, that is the one on the screen.
    ///
    /// In a mode of 16 colors or fewer, the card sees only the low bits of what is drawn. In a text
    /// mode the canvas has no pixels: use the [`console`](Self::console).
    pub fn canvas(&mut self) -> Canvas<'_> {
        self.lend(Some(self.pages.drawn))
    }

    /// A canvas on any page, counted from 0.
    ///
    /// # Errors
    ///
    /// If there is no such page.
    pub fn page(&mut self, page: i32) -> Result<Canvas<'_>> {
        Ok(self.lend(Some(self.check_page(page)?)))
    }

    /// A canvas on the rows below the [split](Self::set_split); without a split it has no rows.
    pub fn status_bar(&mut self) -> Canvas<'_> {
        self.lend(None)
    }

    /// The number of pages.
    pub fn pages(&self) -> i32 {
        self.pages.layout.pages
    }

    /// Divides video memory into pages. With two or more, page 0 is shown while page 1 is drawn,
    /// until [`flip`](Self::flip) swaps them; the others are storage, for a backdrop perhaps.
    ///
    /// A change of the pages, their size or the split clears video memory and the scroll position.
    /// Asking for what is already there does nothing, so these calls may be made in every frame.
    /// They count pixels in text modes too.
    ///
    /// # Errors
    ///
    /// If the pages do not fit. The error says what would, and nothing has changed.
    pub fn set_pages(&mut self, pages: i32) -> Result<()> {
        self.set_layout(Layout { pages, ..self.pages.layout })
    }

    /// Makes every page this large. [`scroll_to`](Self::scroll_to) chooses the part that shows.
    ///
    /// # Errors
    ///
    /// As [`set_pages`](Self::set_pages), and if a page would not cover the screen above the split.
    pub fn set_virtual_size(&mut self, width: i32, height: i32) -> Result<()> {
        self.set_layout(Layout { virtual_size: Some((width, height)), ..self.pages.layout })
    }

    /// Gives the bottom `rows` of the screen to a [status bar](Self::status_bar) that neither
    /// scrolls nor flips; 0 removes it.
    ///
    /// ```
    /// use primeval::vga::{Mode, Vga};
    ///
    /// let mut vga = Vga::new();
    /// vga.set_mode(Mode::X);
    /// vga.set_split(40)?;
    /// vga.set_virtual_size(560, 200)?;
    /// vga.set_pages(2)?;
    /// vga.status_bar().clear(1);
    /// vga.canvas().rect((101, 0, 1, 200), 15);
    /// vga.scroll_to(101, 0);
    /// vga.flip();
    /// let (image, _) = vga.frame().to_indexed();
    /// assert_eq!((image.pixel(0, 199), image.pixel(0, 200)), (Some(15), Some(1)));
    /// # Ok::<(), primeval::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`set_pages`](Self::set_pages), and if no row would be left above the split.
    pub fn set_split(&mut self, rows: i32) -> Result<()> {
        self.set_layout(Layout { bar_rows: rows, ..self.pages.layout })
    }

    /// Shows the page that was being drawn, and draws on the one that was shown.
    pub fn flip(&mut self) {
        std::mem::swap(&mut self.pages.shown, &mut self.pages.drawn);
        self.aim();
    }

    /// The page on the screen.
    pub fn shown_page(&self) -> i32 {
        self.pages.shown
    }

    /// Puts a page on the screen.
    ///
    /// # Errors
    ///
    /// If there is no such page.
    pub fn set_shown_page(&mut self, page: i32) -> Result<()> {
        self.pages.shown = self.check_page(page)?;
        self.aim();
        Ok(())
    }

    /// The page that [`canvas`](Self::canvas) draws on.
    pub fn drawn_page(&self) -> i32 {
        self.pages.drawn
    }

    /// Chooses the page that [`canvas`](Self::canvas) draws on.
    ///
    /// # Errors
    ///
    /// If there is no such page.
    pub fn set_drawn_page(&mut self, page: i32) -> Result<()> {
        self.pages.drawn = self.check_page(page)?;
        Ok(())
    }

    /// The pixel of the page that is at the top left of the screen.
    pub fn scroll(&self) -> (i32, i32) {
        self.pages.scroll
    }

    /// Puts this pixel of the page at the top left of the screen, stopping at the page's edges.
    pub fn scroll_to(&mut self, x: i32, y: i32) {
        let geometry = self.card.geometry();
        let page = self.area(&geometry, Some(self.pages.shown));
        let (width, height) = self.pages.layout.window(&geometry);
        self.pages.scroll = (x.min(page.width - width).max(0), y.min(page.height - height).max(0));
        self.aim();
    }

    /// Copies a whole page to another.
    ///
    /// # Errors
    ///
    /// If either page does not exist.
    pub fn copy_page(&mut self, from: i32, to: i32) -> Result<()> {
        self.copy_rect(from, (0, 0, i32::MAX, i32::MAX), to, (0, 0))
    }

    /// Copies a rectangle of page `from` to `(x, y)` of page `to`, cut to both pages. It is the
    /// latch copy of Mode X, without its need for multiples of 4; the two places may overlap. In a text
    /// mode, every number is rounded down to whole cells.
    ///
    /// # Errors
    ///
    /// If either page does not exist.
    pub fn copy_rect(
        &mut self,
        from: i32,
        rect: impl Into<Rect>,
        to: i32,
        (x, y): (i32, i32),
    ) -> Result<()> {
        let geometry = self.card.geometry();
        let pages = [self.check_page(from)?, self.check_page(to)?];
        let ([from, to], rect) = (pages.map(|page| self.area(&geometry, Some(page))), rect.into());
        let bytes = match geometry.format {
            Format::Packed => self.memory.bytes_mut(),
            Format::Planar(shift) => self.memory.pixels_mut(&geometry, shift),
            Format::Text => {
                self.copy_cells(&geometry, from, rect, to, (x, y));
                return Ok(());
            }
        };
        for (source, target, length) in runs_to_copy(from, rect, to, (x, y)) {
            bytes.copy_within(source..source + length, target);
        }
        Ok(())
    }

    pub(super) fn set_layout(&mut self, layout: Layout) -> Result<()> {
        if layout != self.pages.layout {
            let geometry = self.card.geometry();
            self.arrange(layout, layout.fit(&geometry)?);
            match geometry.format {
                Format::Text => self.clear_text(),
                _ => self.memory.reset(geometry.memory_bytes()),
            }
        }
        Ok(())
    }

    pub(super) fn arrange(&mut self, layout: Layout, stride: i32) {
        let (geometry, crtc) = (self.card.geometry(), &mut self.card.crtc);
        crtc.set_stride(stride);
        crtc.set_line_compare(match layout.bar_rows {
            0 => Crtc::NO_SPLIT,
            _ => layout.window(&geometry).1 * geometry.lines_per_row - 1,
        });
        self.card.attribute.set(AttributeMode::PEL_PANNING_COMPATIBILITY, layout.bar_rows > 0);
        self.pages = Pages { layout, drawn: i32::from(layout.pages > 1), ..Pages::default() };
        self.aim();
    }

    /// The start address finds the step at the corner of the screen. Pel panning and the preset row
    /// scan find the pixel in it.
    fn aim(&mut self) {
        let geometry @ Geometry { step_width, step_height, stride, .. } = self.card.geometry();
        let (x, y) = self.pages.scroll;
        let row = self.area(&geometry, Some(self.pages.shown)).top + y;
        self.card.crtc.set_start_address(row / step_height * stride + x / step_width);
        self.card.attribute.set_panning(x % step_width, step_width);
        if geometry.format == Format::Text || step_height > 1 {
            self.card.crtc.set_preset_row_scan(row % step_height);
        }
    }

    fn check_page(&self, page: i32) -> Result<i32> {
        match self.pages() {
            pages if (0..pages).contains(&page) => Ok(page),
            1 => {
                Err(Error::new(format!("there is no page {page}: `set_pages` makes more than one")))
            }
            pages => Err(Error::new(format!("there is no page {page}, only 0 to {}", pages - 1))),
        }
    }

    /// A page, or for `None` the status bar.
    #[inline(always)]
    pub(super) fn area(&self, geometry: &Geometry, page: Option<i32>) -> Area {
        let layout = self.pages.layout;
        page.map_or_else(|| layout.bar(geometry), |page| layout.page(geometry, page))
    }

    fn lend(&mut self, page: Option<i32>) -> Canvas<'_> {
        let geometry = self.card.geometry();
        let area = self.area(&geometry, page);
        let bytes = match geometry.format {
            Format::Packed => self.memory.bytes_mut(),
            Format::Planar(shift) => self.memory.pixels_mut(&geometry, shift),
            Format::Text => {
                warn_once("canvas", || "a text mode has no canvas: draw on `vga.console()`");
                return Canvas::new(&mut [], (0, 0), 0, &mut self.scratch);
            }
        };
        let bytes = &mut bytes[area.index(0, 0)..area.index(0, area.height) + PADDING];
        let size = (area.width, area.height);
        let mut canvas = Canvas::new(bytes, size, area.stride, &mut self.scratch);
        canvas.set_kernel(self.kernel);
        canvas.monitor = if self.card.crtc.has_square_pixels() {
            Canvas::SQUARE_PIXELS
        } else {
            (geometry.width, geometry.height)
        };
        canvas
    }
}

/// The source, target and length of each row of a copy, in an order that is safe if they overlap.
pub(super) fn runs_to_copy(
    from: Area,
    rect: Rect,
    to: Area,
    (x, y): (i32, i32),
) -> impl Iterator<Item = (usize, usize, usize)> {
    // Along one axis: where the copy starts in each page, and its length.
    let cut = |source: i32, target: i32, length: i32, source_end: i32, target_end: i32| {
        let (source, target) = (i64::from(source), i64::from(target));
        let first = (-source).max(-target).max(0);
        let end = (i64::from(source_end) - source).min(i64::from(target_end) - target);
        let length = end.min(length.into()) - first;
        (length > 0).then(|| [source + first, target + first, length].map(|value| value as i32))
    };
    let ([from_x, to_x, width], [from_y, to_y, height]) =
        cut(rect.x, x, rect.width, from.width, to.width)
            .zip(cut(rect.y, y, rect.height, from.height, to.height))
            .unwrap_or_default();
    let (source, target) = (from.index(from_x, from_y), to.index(to_x, to_y));
    (0..height as usize).map(move |row| {
        let offset = from.stride * if target > source { height as usize - 1 - row } else { row };
        (source + offset, target + offset, width as usize)
    })
}
