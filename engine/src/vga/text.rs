//! The game level: text modes.

use super::card::{Format, Geometry};
use super::layout::{self, Area, Layout};
use super::pages::runs_to_copy;
use super::registers::AttributeMode;
use super::scanout::Counters;
use super::{Mode, Vga};
use crate::console::{Cell, Console, GLYPH_BYTES, Glyphs, Grid, TextScreen};
use crate::draw::Font;
use crate::math::Rect;
use crate::warning::warn_once;
use crate::{Error, Result};

/// The addresses of the 32 KB at B800.
const TEXT_ADDRESSES: usize = 0x8000;
/// Where font 1 starts in plane 2.
const SECOND_FONT: usize = 0x4000;

impl Vga {
    /// A console on the page being drawn. In a graphics mode it has no cells; there, draw a
    /// [`TextScreen`] on the canvas.
    ///
    /// ```
    /// use primeval::console::{BLUE, Border, YELLOW};
    /// use primeval::vga::{Mode, Vga};
    ///
    /// let mut vga = Vga::new();
    /// vga.set_mode(Mode::Text80x25);
    /// let mut console = vga.console();
    /// console.window((0, 0, 10, 3), Border::Double, (YELLOW, BLUE));
    /// console.print("Héllo", (2, 1), (YELLOW, BLUE));
    /// let text = vga.text_screen().to_string();
    /// assert!(text.starts_with("╔════════╗\n║ Héllo  ║\n╚════════╝\n"));
    /// ```
    pub fn console(&mut self) -> Console<'_> {
        self.lend_console(Some(self.drawn_page()))
    }

    /// A console on the rows below the [split](Self::set_split).
    pub fn status_console(&mut self) -> Console<'_> {
        self.lend_console(None)
    }

    /// The width and height of a cell of text, in pixels. In a graphics mode it is one pixel.
    pub fn cell_size(&self) -> (i32, i32) {
        match self.card.geometry() {
            Geometry { format: Format::Text, step_width, step_height, .. } => {
                (step_width, step_height)
            }
            _ => (1, 1),
        }
    }

    /// The cell under a pixel of the screen, such as the [mouse](crate::app::Input::mouse): a cell of
    /// the scrolled page or, below the split, of the status bar.
    pub fn cell_at(&self, (x, y): (i32, i32)) -> (i32, i32) {
        let split = self.pages.layout.window(&self.card.geometry()).1;
        let is_on_bar = y >= split && self.pages.layout.bar_rows > 0;
        let ((dx, dy), (width, height)) =
            (if is_on_bar { (0, -split) } else { self.scroll() }, self.cell_size());
        (x.saturating_add(dx).div_euclid(width), y.saturating_add(dy).div_euclid(height))
    }

    /// Chooses what the top bit of an attribute means: blinking, as after a mode set, or a bright
    /// background, which ANSI artists call iCE colors.
    pub fn set_blinking(&mut self, on: bool) {
        self.card.attribute.set(AttributeMode::ENABLE_BLINK, on);
    }

    /// Loads a font into plane 2, until the next mode set. Characters of code page 437 that it lacks
    /// get built-in glyphs.
    ///
    /// Cells take the font's height, so [one of 14 lines](Font::built_in_8x14) gives 28 rows. A change
    /// of height leaves one page and no split.
    ///
    /// # Errors
    ///
    /// In a graphics mode, and if a glyph is wider than 9 pixels or the font higher than 32.
    pub fn set_font(&mut self, font: &Font) -> Result<()> {
        if self.card.format() != Format::Text {
            return Err(Error::new("only a text mode has a font in the card: set the mode first"));
        }
        self.load_glyphs(&Glyphs::of(font)?);
        Ok(())
    }

    /// Shows a text screen of any size, such as ANSI art, with this pixel of it at the top left.
    /// Call it in every frame to scroll smoothly; the scrolling stops at the edges.
    ///
    /// The card gets the screen's font, cell size, colors and blinking, and one page. From a
    /// graphics mode, it goes to [`Mode::Text80x25`]. The page then holds the cells that are in sight,
    /// for the [`console`](Self::console) to draw over.
    pub fn show(&mut self, screen: &TextScreen, (x, y): (i32, i32)) {
        if !self.mode.is_text() || self.card.format() != Format::Text {
            self.set_mode(Mode::Text80x25);
        }
        let (cell_width, cell_height) = screen.cell_size();
        self.card.sequencer.set_cell_width(cell_width);
        self.load_glyphs(&screen.glyphs);
        self.set_palette(screen.palette());
        self.set_blinking(screen.blinks());

        let geometry @ Geometry { width, height, .. } = self.card.geometry();
        let x = x.min(screen.width() * cell_width - width).max(0);
        let y = y.min(screen.height() * cell_height - height).max(0);
        // Only the cells in sight go to the card, with those that panning shows a part of.
        let size = (width + x % cell_width, height + y % cell_height);
        let virtual_size = (size != (width, height)).then_some(size);
        self.arrange(
            Layout { virtual_size, ..Layout::default() },
            layout::stride(&geometry, size.0),
        );
        let (corner, mut console) = ((-(x / cell_width), -(y / cell_height)), self.console());
        console.clear(Cell::BLANK.attribute);
        console.screen(screen, corner);
        console.set_cursor(screen.cursor().map(|(x, y)| (x + corner.0, y + corner.1)));
        self.scroll_to(x % cell_width, y % cell_height);
    }

    /// A copy of the cells that are in sight, with the cursor, the font and the colors. It prints as
    /// text, which makes a [readable snapshot](crate::testing). In a graphics mode it has no cells.
    pub fn text_screen(&self) -> TextScreen {
        let (card, geometry) = (&self.card, self.card.geometry());
        if geometry.format != Format::Text {
            return TextScreen::default();
        }
        let (memory, columns) = (self.memory.bytes().as_chunks::<4>().0, card.crtc.characters());
        let mut counters = Counters::at_top(&card.crtc, card.crtc.start_address());
        let (mut cells, mut cursor) = (Vec::new(), None);
        while counters.line < card.crtc.lines().shown {
            let first = counters.start(card, &geometry).counter;
            for counter in (first..first + columns as u32).filter(|_| counters.starts_cells()) {
                if card.crtc.cursor().is_some_and(|(at, _)| at as u16 == counter as u16) {
                    cursor = Some(cells.len() / 2);
                }
                cells.extend_from_slice(&memory[geometry.addresses(0)(counter)][..2]);
            }
            counters.next_line(&card.crtc);
        }
        let ([low, high], height) = (card.sequencer.fonts(), geometry.step_height as usize);
        let fonts = [low, high].into_iter().take(if low == high { 1 } else { 2 });
        let glyphs = fonts.flat_map(|font| memory[font..].chunks(GLYPH_BYTES).take(256));
        let rows = glyphs.flat_map(|glyph| glyph[..height].iter().map(|planes| planes[2]));

        let mut screen =
            TextScreen::from_cells(columns, cells, Glyphs::new(height, rows.collect()));
        (screen.cursor, screen.cell_width) = (cursor, geometry.step_width);
        screen.set_palette(&self.palette());
        screen.set_blinking(card.attribute.has(AttributeMode::ENABLE_BLINK));
        screen.set_time(self.time());
        screen
    }

    pub(super) fn load_glyphs(&mut self, glyphs: &Glyphs) {
        let memory = self.memory.bytes_mut().as_chunks_mut::<4>().0;
        for (number, rows) in glyphs.iter().enumerate() {
            let glyph = &mut memory[number / 256 * SECOND_FONT + number % 256 * GLYPH_BYTES..];
            glyph.iter_mut().zip(rows).for_each(|(planes, &row)| planes[2] = row);
        }
        self.card.sequencer.select_fonts(glyphs.iter().len() > 256);
        if self.card.geometry().step_height != glyphs.height() {
            let lines =
                if self.mode.is_text() { self.mode.height() } else { self.card.crtc.lines().shown };
            self.card.crtc.set_cell_height(glyphs.height(), lines);
            let geometry = self.card.geometry();
            self.arrange(Layout::default(), layout::stride(&geometry, geometry.width));
        }
    }

    /// Blanks every cell, and spares the fonts.
    pub(super) fn clear_text(&mut self) {
        let step = self.card.geometry().addresses_per_step() as usize;
        for planes in self.memory.bytes_mut().as_chunks_mut::<4>().0[..TEXT_ADDRESSES]
            .iter_mut()
            .step_by(step)
        {
            planes[..2].copy_from_slice(&Cell::BLANK.to_bytes());
        }
    }

    pub(super) fn copy_cells(
        &mut self,
        geometry: &Geometry,
        from: Area,
        rect: Rect,
        to: Area,
        corner: (i32, i32),
    ) {
        let in_cells = |(x, y): (i32, i32)| {
            (x.div_euclid(geometry.step_width), y.div_euclid(geometry.step_height))
        };
        let ((x, y), (width, height)) =
            (in_cells((rect.x, rect.y)), in_cells((rect.width, rect.height)));
        let (from, to, rect) =
            (from.in_cells(geometry), to.in_cells(geometry), Rect::new(x, y, width, height));
        let (bytes, step) = (self.memory.bytes_mut(), 4 * geometry.addresses_per_step() as usize);
        for (source, target, length) in runs_to_copy(from, rect, to, in_cells(corner)) {
            // Cell by cell, since the fonts lie between them.
            for cell in
                (0..length).map(|cell| if target > source { length - 1 - cell } else { cell })
            {
                let first = (source + cell) * step;
                bytes.copy_within(first..first + 2, (target + cell) * step);
            }
        }
    }

    fn lend_console(&mut self, page: Option<i32>) -> Console<'_> {
        let geometry = self.card.geometry();
        if geometry.format != Format::Text {
            warn_once(
                "console",
                || "only a text mode has a console: set one, or draw a `TextScreen` on the canvas",
            );
            return Console::new(&mut [], Grid::default(), &mut self.card.crtc);
        }
        let area @ Area { width, height, stride, .. } =
            self.area(&geometry, page).in_cells(&geometry);
        let cell_bytes = 4 * geometry.addresses_per_step() as usize;
        let grid = Grid { first: area.index(0, 0), stride, cell_bytes, width, height };
        Console::new(self.memory.bytes_mut(), grid, &mut self.card.crtc)
    }
}
