//! Cells that are off the card, and their way onto a canvas.

use std::fmt::{self, Write};
use std::time::Duration;

use super::{Cell, CellPainter, Console, Glyphs, Grid, cursor_lines, shows_cursor};
use crate::draw::{Canvas, Font, Image, Palette};
use crate::math::{Point, Rect};
use crate::{Error, Result};

/// A rectangle of cells with its own font and 16 colors: a piece of ANSI art, a map of any size, or a
/// console for a graphics mode. The default has no cells.
///
/// Draw on it through its [`console`](Self::console). Put it on the card with
/// [`Vga::show`](crate::vga::Vga::show) or [`Console::screen`], or on pixels with
/// [`Canvas::text_screen`]. It prints as its characters, without the blanks that end a row.
#[derive(Clone, PartialEq, Eq)]
pub struct TextScreen {
    width: i32,
    pub(crate) cells: Vec<u8>,
    pub(crate) cursor: Option<usize>,
    pub(crate) glyphs: Glyphs,
    /// 8 or 9 dots.
    pub(crate) cell_width: i32,
    palette: Palette,
    /// What a canvas gets for each color.
    indices: [u8; 16],
    blinks: bool,
    time: Duration,
}

impl TextScreen {
    /// The greatest number of cells.
    pub const MAX_CELLS: usize = 1 << 22;

    /// A blank screen of so many columns and rows, with the built-in 8x16 font and the EGA's colors.
    ///
    /// # Errors
    ///
    /// If a side is negative or above 65535, or there are too many cells.
    pub fn new(width: i32, height: i32) -> Result<Self> {
        let cells = Cell::BLANK.to_bytes().repeat(Self::cell_count(width.into(), height.into())?);
        Ok(Self::from_cells(width, cells, Glyphs::built_in(16)))
    }

    pub(crate) fn cell_count(width: i64, height: i64) -> Result<usize> {
        let (sides, most) = (0..=0xffff, Self::MAX_CELLS);
        if sides.contains(&width) && sides.contains(&height) && width * height <= most as i64 {
            return Ok((width * height) as usize);
        }
        let cause = format!(
            "a text screen cannot be {width}x{height}: the limits are 65535 cells a side and {most} in all"
        );
        Err(if width.min(height) < 0 { Error::new(cause) } else { Error::too_large(cause) })
    }

    /// `cells` is whole rows, within the limits.
    pub(crate) fn from_cells(width: i32, cells: Vec<u8>, glyphs: Glyphs) -> Self {
        Self {
            width,
            cells,
            cursor: None,
            glyphs,
            cell_width: 8,
            palette: Palette::ega(),
            indices: std::array::from_fn(|color| color as u8),
            blinks: true,
            time: Duration::ZERO,
        }
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        (self.cells.len() as i32 / 2).checked_div(self.width).unwrap_or(0)
    }

    /// The width and height of a cell, in pixels.
    pub fn cell_size(&self) -> (i32, i32) {
        (self.cell_width, self.glyphs.height())
    }

    /// One cell, unless it is outside the screen.
    #[inline]
    pub fn cell(&self, x: i32, y: i32) -> Option<Cell> {
        let is_inside = Rect::new(0, 0, self.width, self.height()).contains(x, y);
        is_inside.then(|| Cell::from_bytes(self.cells.as_chunks().0[(y * self.width + x) as usize]))
    }

    /// The cell that the cursor is on, unless it is hidden.
    pub fn cursor(&self) -> Option<(i32, i32)> {
        self.cursor.map(|cell| (cell as i32 % self.width, cell as i32 / self.width))
    }

    /// A console that draws on this screen.
    pub fn console(&mut self) -> Console<'_> {
        let (width, height) = (self.width, self.height());
        let grid = Grid { first: 0, stride: width as usize, cell_bytes: 2, width, height };
        Console::new(&mut self.cells, grid, &mut self.cursor)
    }

    /// Changes the font, and with it the height of the cells.
    ///
    /// # Errors
    ///
    /// If a glyph is wider than 9 pixels or the font higher than 32.
    pub fn set_font(&mut self, font: &Font) -> Result<()> {
        self.glyphs = Glyphs::of(font)?;
        Ok(())
    }

    /// Its 16 colors.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// Takes the first 16 colors of a palette.
    pub fn set_palette(&mut self, palette: &Palette) {
        self.palette = Palette::of::<16>(std::array::from_fn(|color| palette[color as u8]));
    }

    /// Has [`Canvas::text_screen`] draw with the nearest colors of this palette, instead of 0 to 15.
    pub fn match_colors(&mut self, palette: &Palette) {
        self.indices = std::array::from_fn(|color| palette.nearest(self.palette[color as u8]));
    }

    /// Whether the top bit of an attribute means blinking, and not a bright background.
    pub fn blinks(&self) -> bool {
        self.blinks
    }

    /// Chooses between blinking and the bright backgrounds that ANSI artists call iCE colors.
    pub fn set_blinking(&mut self, on: bool) {
        self.blinks = on;
    }

    /// Sets the moment that a canvas shows, for what blinks. At 0, all of it is lit.
    pub fn set_time(&mut self, time: Duration) {
        self.time = time;
    }

    /// The picture, in the colors of its [`palette`](Self::palette).
    ///
    /// # Errors
    ///
    /// If it is beyond the limits of an [`Image`].
    pub fn to_image(&self) -> Result<Image> {
        let mut image =
            Image::new(self.width * self.cell_width, self.height() * self.glyphs.height())?;
        image.canvas().paint_cells(self, (0, 0), |color| color);
        Ok(image)
    }
}

impl Default for TextScreen {
    fn default() -> Self {
        Self::from_cells(0, Vec::new(), Glyphs::built_in(16))
    }
}

impl fmt::Display for TextScreen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_blank = |&[code, _]: &[u8; 2]| matches!(code, 0 | b' ' | 0xff);
        for row in self.cells.as_chunks().0.chunks(self.width.max(1) as usize) {
            let end = row.len() - row.iter().rev().take_while(|cell| is_blank(cell)).count();
            for cell in &row[..end] {
                f.write_char(if is_blank(cell) {
                    ' '
                } else {
                    Cell::from_bytes(*cell).character()
                })?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }
}

impl fmt::Debug for TextScreen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("TextScreen");
        fields.field("width", &self.width).field("height", &self.height()).finish_non_exhaustive()
    }
}

impl Canvas<'_> {
    /// Draws a text screen as a text mode would show it, with its top left at `at`. Only the cells
    /// inside the clip cost time, so a long piece of art scrolls as fast as a short one.
    pub fn text_screen(&mut self, screen: &TextScreen, at: impl Into<Point>) {
        let corner = self.pixel_at(at.into());
        self.paint_cells(screen, corner, |color| screen.indices[usize::from(color & 0xf)]);
    }

    fn paint_cells(
        &mut self,
        screen: &TextScreen,
        (left, top): (i32, i32),
        index: impl Fn(u8) -> u8,
    ) {
        let (width, height) = screen.cell_size();
        let shown = self.clip().intersection(Rect::new(
            left,
            top,
            screen.width * width,
            screen.height() * height,
        ));
        let painter = CellPainter::new(screen.blinks, true, screen.time);
        let cursor = screen.cursor.filter(|_| shows_cursor(screen.time));
        for y in shown.y..shown.bottom() {
            let (row, line) = ((y - top) / height, (y - top) % height);
            let is_cursor_line = cursor_lines(height).contains(&line);
            let mut number = (row * screen.width + (shown.x - left) / width) as usize;
            let mut skipped = ((shown.x - left) % width) as usize;
            let mut rest = &mut self.surface.bytes
                [y as usize * self.surface.stride + shown.x as usize..][..shown.width as usize];
            while !rest.is_empty() {
                let Cell { code, attribute } = Cell::from_bytes(screen.cells.as_chunks().0[number]);
                let (bits, mut dots) = (screen.glyphs.row(code, attribute, line as usize), [0; 9]);
                painter.ink(code, attribute).paint(bits, &mut dots);
                if is_cursor_line && cursor == Some(number) {
                    dots.fill(attribute.foreground());
                }
                let pixels;
                (pixels, rest) = rest.split_at_mut(rest.len().min(width as usize - skipped));
                pixels
                    .iter_mut()
                    .zip(&dots[skipped..])
                    .for_each(|(pixel, &color)| *pixel = index(color));
                (number, skipped) = (number + 1, 0);
            }
        }
    }
}
