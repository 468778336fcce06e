//! How video memory is divided: the status bar at address 0, where the card needs it, then the pages.

use super::card::{Addressing, Format, Geometry};
use crate::draw::Image;
use crate::{Error, Result};

/// The most steps from row to row that the offset register can say.
const MAX_STRIDE: i32 = 255 * 2;

/// What a game has asked for. The rest follows from the registers, so it holds when they are set by
/// hand too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub pages: i32,
    pub virtual_size: Option<(i32, i32)>,
    pub bar_rows: i32,
}

/// Rows of pixels that lie wholly inside video memory.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub top: i32,
    pub stride: usize,
    pub width: i32,
    pub height: i32,
}

impl Area {
    /// These rows of memory, or as many of them as exist.
    fn new(geometry: &Geometry, top: i32, width: i32, height: i32) -> Self {
        let (stride, rows) = (geometry.row_pixels(), geometry.rows());
        let top = top.min(rows);
        Self {
            top,
            stride: stride as usize,
            width: width.min(stride),
            height: height.min(rows - top),
        }
    }

    pub fn index(self, x: i32, y: i32) -> usize {
        (self.top + y) as usize * self.stride + x as usize
    }

    /// The same in cells of text, of which the last may show in part.
    pub fn in_cells(self, geometry: &Geometry) -> Self {
        let &Geometry { step_width, step_height, stride, .. } = geometry;
        Self {
            top: self.top / step_height,
            stride: stride as usize,
            width: (self.width + step_width - 1) / step_width,
            height: geometry.whole_rows(self.height) / step_height,
        }
    }
}

impl Default for Layout {
    fn default() -> Self {
        Self { pages: 1, virtual_size: None, bar_rows: 0 }
    }
}

impl Layout {
    /// The size of the part of the screen above the status bar.
    pub fn window(self, geometry: &Geometry) -> (i32, i32) {
        (geometry.width, (geometry.height - self.bar_rows).max(0))
    }

    fn page_size(self, geometry: &Geometry) -> (i32, i32) {
        let width = (geometry.row_pixels() - geometry.trim).max(0);
        self.virtual_size.unwrap_or((width, self.window(geometry).1))
    }

    #[inline(always)]
    pub fn page(self, geometry: &Geometry, page: i32) -> Area {
        let (width, height) = self.page_size(geometry);
        let top = geometry.whole_rows(self.bar_rows) + page * geometry.whole_rows(height);
        Area::new(geometry, top, width, height)
    }

    pub fn bar(self, geometry: &Geometry) -> Area {
        Area::new(geometry, 0, geometry.width, self.bar_rows)
    }

    /// The stride that this layout needs, if it fits.
    pub fn fit(self, geometry: &Geometry) -> Result<i32> {
        let Self { pages, bar_rows, .. } = self;
        if pages < 1 {
            return Err(Error::new(format!("there must be at least 1 page, not {pages}")));
        }
        if !(0..geometry.height).contains(&bar_rows) {
            let most = geometry.height - 1;
            return Err(Error::new(format!("a status bar has 0 to {most} rows, not {bar_rows}")));
        }
        let (width, height) = self.page_size(geometry);
        let (least_width, least_height) = self.window(geometry);
        if width < least_width || height < least_height {
            return Err(Error::new(format!(
                "a {width}x{height} page is smaller than the {least_width}x{least_height} pixels \
                 that the screen shows of it"
            )));
        }
        let widest = MAX_STRIDE * geometry.step_width;
        if width > widest {
            return Err(Error::too_large(format!(
                "a page can be at most {widest} pixels wide, not {width}"
            )));
        }
        if pages > self.free_rows(geometry, width) / geometry.whole_rows(height) {
            return Err(self.too_large(geometry));
        }
        Image::pixel_count(width.into(), height.into())?;
        Ok(stride(geometry, width))
    }

    /// The rows that are left for pages of this width.
    fn free_rows(self, geometry: &Geometry, width: i32) -> i32 {
        geometry.reach() / stride(geometry, width) * geometry.step_height
            - geometry.whole_rows(self.bar_rows)
    }

    /// Says what would fit, changing one thing at a time.
    fn too_large(self, geometry: &Geometry) -> Error {
        let (Self { pages, bar_rows, .. }, step_height) = (self, geometry.step_height);
        let ((width, height), least) = (self.page_size(geometry), self.window(geometry));
        let (free_rows, page_rows) = (self.free_rows(geometry, width), geometry.whole_rows(height));
        let tallest = |rows: i32, pages: i32| rows / pages / step_height * step_height;
        let all_rows =
            pages.saturating_mul(page_rows).saturating_add(geometry.whole_rows(bar_rows));
        let widest = geometry.reach() / (all_rows / step_height) / 2 * 2 * geometry.step_width;
        let describe = |(pages, width, height): (i32, i32, i32)| {
            format!("{pages} page{} of {width}x{height}", if pages == 1 { "" } else { "s" })
        };
        let mut options = vec![
            (free_rows / page_rows, width, height),
            (pages, width, tallest(free_rows, pages)),
            (pages, widest, height),
        ];
        options
            .retain(|&(pages, width, height)| pages > 0 && width >= least.0 && height >= least.1);
        if options.is_empty() {
            // Keep as many pages as possible, as narrow as the screen and as tall as they can be.
            let rows = self.free_rows(geometry, least.0);
            let pages = pages.min(rows / geometry.whole_rows(least.1));
            options.extend((pages > 0).then(|| (pages, least.0, height.min(tallest(rows, pages)))));
        }
        let options = options.into_iter().map(describe).collect::<Vec<_>>().join(", or ");
        let options = if options.is_empty() { "no page of the screen's size" } else { &options };
        let asked = describe((pages, width, height));
        let bar =
            if bar_rows > 0 { format!(" and a status bar of {bar_rows} rows") } else { "".into() };
        let (memory, advice) = match geometry.format {
            Format::Text => ("the 32 KB of a text mode", ""),
            _ if geometry.bank_bits != 0 => ("the 16 KB of a CGA mode", ""),
            _ if geometry.addressing == Addressing::Doubleword => (
                "the 64 KB that mode 13h reaches",
                ", and the planar modes, such as Mode::Y, reach 256 KB",
            ),
            _ if geometry.is_extended => ("4 MB of video memory", ""),
            _ => ("256 KB of video memory", ""),
        };
        Error::new(format!(
            "{memory} cannot hold {asked}{bar}; there is room for {options}{advice}"
        ))
    }
}

/// The steps from row to row of a page of this width. The offset register counts pairs.
pub(super) fn stride(geometry: &Geometry, width: i32) -> i32 {
    ((width + geometry.step_width - 1) / geometry.step_width + 1) & !1
}
