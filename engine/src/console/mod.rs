//! Text as a grid of cells, each a character of code page 437 and its two colors.
//!
//! A [`Console`] draws on the cells of a [text mode](crate::vga::Vga::console) or of a
//! [`TextScreen`], as a canvas does on the pixels of a page or of an image.

mod cell;
mod glyphs;
mod lines;
mod painter;
mod print;
mod screen;

use std::fmt;

pub use cell::*;
pub(crate) use glyphs::{GLYPH_BYTES, Glyphs};
pub use lines::Border;
pub(crate) use painter::{CellInk, CellPainter, cursor_lines, shows_cursor};
pub use screen::TextScreen;

use crate::math::Rect;

/// Draws on cells. Positions count columns and rows from 0, and what falls outside is cut off.
///
/// ```
/// use primeval::console::{Border, LIGHT_GRAY, TextScreen, YELLOW};
///
/// let mut screen = TextScreen::new(12, 5)?;
/// let mut console = screen.console();
/// console.frame((0, 0, 12, 5), Border::Double, LIGHT_GRAY);
/// console.frame((0, 2, 12, 1), Border::Single, LIGHT_GRAY);
/// console.print("Gold: 12", (2, 1), YELLOW);
/// console.put('☺', (2, 3), YELLOW);
/// assert_eq!(screen.to_string(), "\
/// ╔══════════╗
/// ║ Gold: 12 ║
/// ╟──────────╢
/// ║ ☺        ║
/// ╚══════════╝
/// ");
/// # Ok::<(), primeval::Error>(())
/// ```
pub struct Console<'a> {
    bytes: &'a mut [u8],
    grid: Grid,
    cursor: &'a mut dyn Cursor,
    /// This console's part of the grid, and what of that may be drawn on.
    area: Rect,
    clip: Rect,
}

/// Where cells lie among some bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Grid {
    /// In cells: the top-left one, and from one row to the next.
    pub first: usize,
    pub stride: usize,
    /// From one cell to the next. A cell is its first two bytes.
    pub cell_bytes: usize,
    pub width: i32,
    pub height: i32,
}

/// What keeps the cursor for some cells.
pub(crate) trait Cursor: Send + Sync {
    /// Puts it on the cell of this number, or hides it.
    fn place(&mut self, cell: Option<usize>);
}

impl Cursor for Option<usize> {
    fn place(&mut self, cell: Option<usize>) {
        *self = cell;
    }
}

impl<'a> Console<'a> {
    pub(crate) fn new(bytes: &'a mut [u8], grid: Grid, cursor: &'a mut dyn Cursor) -> Self {
        let area = Rect::new(0, 0, grid.width, grid.height);
        Self { bytes, grid, cursor, area, clip: area }
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.area.width
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.area.height
    }

    /// The whole console.
    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width(), self.height())
    }

    /// A console on a rectangle of this one, with its own 0,0: for a pane or the inside of a window.
    pub fn part(&mut self, rect: impl Into<Rect>) -> Console<'_> {
        let Rect { x, y, width, height } = rect.into().moved(self.area.x, self.area.y);
        let area = Rect::new(x, y, width.max(0), height.max(0));
        Console {
            bytes: self.bytes,
            grid: self.grid,
            cursor: self.cursor,
            area,
            clip: self.clip.intersection(area),
        }
    }

    /// The number of a cell that is not cut off.
    #[inline]
    fn number(&self, (x, y): (i32, i32)) -> Option<usize> {
        let (x, y) = (x.checked_add(self.area.x)?, y.checked_add(self.area.y)?);
        self.clip
            .contains(x, y)
            .then(|| self.grid.first + y as usize * self.grid.stride + x as usize)
    }

    /// What is not cut off of a rectangle.
    fn visible(&self, rect: Rect) -> Rect {
        match self.clip.is_empty() {
            true => Rect::default(),
            false => rect.intersection(self.clip.moved(-self.area.x, -self.area.y)),
        }
    }

    /// One cell, unless it is outside the console.
    #[inline]
    pub fn cell(&self, x: i32, y: i32) -> Option<Cell> {
        let bytes = &self.bytes[self.number((x, y))? * self.grid.cell_bytes..];
        Some(Cell::from_bytes([bytes[0], bytes[1]]))
    }

    /// Sets one cell.
    #[inline]
    pub fn set_cell(&mut self, cell: Cell, at: (i32, i32)) {
        if let Some(number) = self.number(at) {
            self.bytes[number * self.grid.cell_bytes..][..2].copy_from_slice(&cell.to_bytes());
        }
    }

    /// Sets one cell to a character, or to its nearest relative in code page 437.
    #[inline]
    pub fn put(&mut self, character: char, at: (i32, i32), colors: impl Into<Attribute>) {
        self.set_cell(Cell::new(character, colors), at);
    }

    /// Blanks every cell.
    pub fn clear(&mut self, colors: impl Into<Attribute>) {
        self.fill(self.bounds(), ' ', colors);
    }

    /// Sets every cell of a rectangle.
    pub fn fill(&mut self, rect: impl Into<Rect>, character: char, colors: impl Into<Attribute>) {
        let cell = Cell::new(character, colors);
        places(self.visible(rect.into())).for_each(|at| self.set_cell(cell, at));
    }

    /// Changes the colors of a rectangle and keeps its characters: for a highlight or a shadow.
    pub fn recolor(&mut self, rect: impl Into<Rect>, colors: impl Into<Attribute>) {
        let attribute = colors.into();
        for (x, y) in places(self.visible(rect.into())) {
            self.cell(x, y)
                .into_iter()
                .for_each(|cell| self.set_cell(Cell { attribute, ..cell }, (x, y)));
        }
    }

    /// Moves the contents of a rectangle by so many columns and rows, and blanks what they leave.
    /// `(0, -1)` makes room for a new line at the bottom.
    pub fn scroll(
        &mut self,
        rect: impl Into<Rect>,
        (dx, dy): (i32, i32),
        colors: impl Into<Attribute>,
    ) {
        let (rect, blank) = (self.visible(rect.into()), Cell::new(' ', colors));
        for (x, y) in places(rect) {
            // Start on the side that the contents move to, so that each cell is read before it is set.
            let x = if dx > 0 { rect.right() - 1 - (x - rect.x) } else { x };
            let y = if dy > 0 { rect.bottom() - 1 - (y - rect.y) } else { y };
            let (from_x, from_y) = (x.saturating_sub(dx), y.saturating_sub(dy));
            let moved = self.cell(from_x, from_y).filter(|_| rect.contains(from_x, from_y));
            self.set_cell(moved.unwrap_or(blank), (x, y));
        }
    }

    /// Copies the cells of a screen, with its top left at `at`.
    pub fn screen(&mut self, screen: &TextScreen, (left, top): (i32, i32)) {
        for (x, y) in places(self.visible(Rect::new(left, top, screen.width(), screen.height()))) {
            screen.cell(x - left, y - top).into_iter().for_each(|cell| self.set_cell(cell, (x, y)));
        }
    }

    /// Puts the blinking cursor on a cell, or hides it for `None` or a place outside the console.
    pub fn set_cursor(&mut self, at: impl Into<Option<(i32, i32)>>) {
        let cell = at.into().and_then(|at| self.number(at));
        self.cursor.place(cell);
    }
}

/// Row by row.
fn places(rect: Rect) -> impl Iterator<Item = (i32, i32)> {
    (rect.y..rect.bottom()).flat_map(move |y| (rect.x..rect.right()).map(move |x| (x, y)))
}

impl fmt::Debug for Console<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Console").field("bounds", &self.bounds()).finish_non_exhaustive()
    }
}
