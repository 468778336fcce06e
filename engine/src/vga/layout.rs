//! How video memory is divided: the status bar at address 0, where the card needs it, then the pages.

use super::card::{Addressing, Crtc};
use super::{CHAINED_BYTES, MEMORY_BYTES};
use crate::{Error, Result};

/// The most that the offset register can say.
const MAX_STRIDE: i32 = 255 * 8;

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
    pub start: usize,
    pub stride: usize,
    pub width: i32,
    pub height: i32,
}

impl Area {
    /// These rows of memory, or as many of them as exist.
    fn new(crtc: &Crtc, first_row: i32, width: i32, height: i32) -> Self {
        let stride = crtc.stride();
        let rows = (MEMORY_BYTES as i32).checked_div(stride).unwrap_or(0);
        let first_row = first_row.min(rows);
        Self {
            start: (first_row * stride) as usize,
            stride: stride as usize,
            width: width.min(stride),
            height: height.min(rows - first_row),
        }
    }

    pub fn index(self, x: i32, y: i32) -> usize {
        self.start + y as usize * self.stride + x as usize
    }
}

impl Default for Layout {
    fn default() -> Self {
        Self { pages: 1, virtual_size: None, bar_rows: 0 }
    }
}

impl Layout {
    /// The size of the part of the screen above the status bar.
    pub fn window(self, crtc: &Crtc) -> (i32, i32) {
        (crtc.width(), (crtc.height() - self.bar_rows).max(0))
    }

    fn page_size(self, crtc: &Crtc) -> (i32, i32) {
        self.virtual_size.unwrap_or((crtc.stride(), self.window(crtc).1))
    }

    pub fn page(self, crtc: &Crtc, page: i32) -> Area {
        let (width, height) = self.page_size(crtc);
        Area::new(crtc, self.bar_rows + page * height, width, height)
    }

    pub fn bar(self, crtc: &Crtc) -> Area {
        Area::new(crtc, 0, crtc.width(), self.bar_rows)
    }

    /// The stride that this layout needs, if it fits.
    pub fn fit(self, crtc: &Crtc) -> Result<i32> {
        let Self { pages, bar_rows, .. } = self;
        if pages < 1 {
            return Err(Error::new(format!("there must be at least 1 page, not {pages}")));
        }
        if !(0..crtc.height()).contains(&bar_rows) {
            let most = crtc.height() - 1;
            return Err(Error::new(format!("a status bar has 0 to {most} rows, not {bar_rows}")));
        }
        let (width, height) = self.page_size(crtc);
        let (least_width, least_height) = self.window(crtc);
        if width < least_width || height < least_height {
            return Err(Error::new(format!(
                "a {width}x{height} page is smaller than the {least_width}x{least_height} pixels \
                 that the screen shows of it"
            )));
        }
        if width > MAX_STRIDE {
            return Err(Error::too_large(format!(
                "a page can be at most {MAX_STRIDE} pixels wide, not {width}"
            )));
        }
        let stride = (width + 7) & !7;
        let rows = i64::from(pages) * i64::from(height) + i64::from(bar_rows);
        if rows > i64::from(reach(crtc) / stride) {
            return Err(self.too_large(crtc, stride));
        }
        Ok(stride)
    }

    /// Says what would fit, changing one thing at a time.
    fn too_large(self, crtc: &Crtc, stride: i32) -> Error {
        let Self { pages, bar_rows, .. } = self;
        let ((width, height), least) = (self.page_size(crtc), self.window(crtc));
        let (bytes, free_rows) = (reach(crtc), reach(crtc) / stride - bar_rows);
        let widest = bytes / pages.saturating_mul(height).saturating_add(bar_rows) / 8 * 8;
        let describe = |(pages, width, height): (i32, i32, i32)| {
            format!("{pages} page{} of {width}x{height}", if pages == 1 { "" } else { "s" })
        };
        let mut options = vec![
            (free_rows / height, width, height),
            (pages, width, free_rows / pages),
            (pages, widest, height),
        ];
        options
            .retain(|&(pages, width, height)| pages > 0 && width >= least.0 && height >= least.1);
        if options.is_empty() {
            // Keep as many pages as possible, as narrow as the screen and as tall as they can be.
            let rows = bytes / ((least.0 + 7) & !7) - bar_rows;
            let pages = pages.min(rows / least.1);
            options.extend((pages > 0).then(|| (pages, least.0, height.min(rows / pages))));
        }
        let options = options.into_iter().map(describe).collect::<Vec<_>>().join(", or ");
        let options = if options.is_empty() { "no page of the screen's size" } else { &options };
        let asked = describe((pages, width, height));
        let bar =
            if bar_rows > 0 { format!(" and a status bar of {bar_rows} rows") } else { "".into() };
        Error::new(match crtc.addressing() {
            Addressing::Doubleword => format!(
                "the 64 KB that mode 13h reaches cannot hold {asked}{bar}; there is room for \
                 {options}, and the planar modes, such as Mode::Y, reach 256 KB"
            ),
            _ => format!(
                "256 KB of video memory cannot hold {asked}{bar}; there is room for {options}"
            ),
        })
    }
}

/// The bytes that scan-out can show.
fn reach(crtc: &Crtc) -> i32 {
    (if crtc.addressing() == Addressing::Doubleword { CHAINED_BYTES } else { MEMORY_BYTES }) as i32
}
