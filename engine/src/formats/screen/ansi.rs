//! ANSI art, played as ANSI.SYS would on a screen that is as long as it needs to be.

use std::ops::Range;
use std::sync::LazyLock;

use super::sauce::{END_OF_FILE, Sauce};
use crate::console::{Attribute, BLACK, LIGHT_GRAY, TextScreen};
use crate::draw::{Palette, Rgb, cp437};
use crate::{Error, Result};

const ESCAPE: u8 = 0x1b;
/// ANSI counts red, green, blue where the card counts blue, green, red.
const COLORS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];
/// The most cells that are blanked in all, which bounds the time that a file can take.
const MAX_BLANKED: usize = 1 << 28;
const MAX_PARAMETERS: usize = 32;

pub(super) fn read(body: &[u8], sauce: &Sauce) -> Result<TextScreen> {
    let body = body.split(|&byte| byte == END_OF_FILE).next().unwrap_or_default();
    let mut terminal = Terminal { columns: sauce.columns.unwrap_or(80), ..Terminal::default() };
    match as_utf_8(body) {
        Some(text) => terminal.play(text.chars().map(|c| match c.is_ascii_control() {
            true => (c as u8, true),
            false => (cp437::encode(c), false),
        })),
        None => terminal.play(body.iter().map(|&byte| (byte, true))),
    }?;
    let Terminal { columns, mut cells, rows, paper, has_ice_colors, .. } = terminal;
    cells.resize(rows.max(1) * columns, paper.cell(b' '));
    let mut screen = sauce.screen(columns, cells.into_flattened());
    screen.set_blinking(screen.blinks() && !has_ice_colors);
    Ok(screen)
}

/// Art for today's terminals. Code page 437 can be valid UTF-8 by chance, but hardly of its own
/// characters.
fn as_utf_8(body: &[u8]) -> Option<&str> {
    let text = str::from_utf8(body).ok()?;
    let is_plausible = |c: char| c.is_ascii() || c >= '\u{2000}' || cp437::code_of(c).is_some();
    text.strip_prefix('\u{feff}').or(text.chars().all(is_plausible).then_some(text))
}

#[derive(Default)]
struct Terminal {
    columns: usize,
    /// Whole rows, down to the last that has been touched.
    cells: Vec<[u8; 2]>,
    /// The rows down to the last that has had a character.
    rows: usize,
    x: usize,
    y: usize,
    saved: (usize, usize),
    pen: Pen,
    /// What the screen was last cleared with.
    paper: Pen,
    stops_at_edge: bool,
    has_ice_colors: bool,
    blanked: usize,
}

#[derive(Clone, Copy)]
struct Pen {
    foreground: u8,
    background: u8,
    is_bold: bool,
    blinks: bool,
    is_reversed: bool,
    is_concealed: bool,
}

impl Default for Pen {
    fn default() -> Self {
        Self {
            foreground: LIGHT_GRAY,
            background: BLACK,
            is_bold: false,
            blinks: false,
            is_reversed: false,
            is_concealed: false,
        }
    }
}

impl Pen {
    fn cell(self, code: u8) -> [u8; 2] {
        let Self { foreground, background, .. } = self;
        let (foreground, background) =
            if self.is_reversed { (background, foreground) } else { (foreground, background) };
        let foreground =
            if self.is_concealed { background } else { foreground | u8::from(self.is_bold) << 3 };
        [code, Attribute::new(foreground, background | u8::from(self.blinks) << 3).0]
    }
}

impl Terminal {
    /// Takes each code with whether it may be a control; `←` in UTF-8 is no escape.
    fn play(&mut self, codes: impl Iterator<Item = (u8, bool)>) -> Result<()> {
        let mut codes = codes.peekable();
        while let Some(code) = codes.next() {
            match code {
                (b'\r', true) => self.x = 0,
                (b'\n', true) => (self.x, self.y) = (0, self.y.saturating_add(1)),
                (b'\t', true) => self.x = (self.x / 8 * 8 + 8).min(self.columns - 1),
                (ESCAPE, true) => match codes.next_if(|(next, _)| b"[78(".contains(next)) {
                    Some((b'[', _)) => self.sequence(codes.by_ref().map(|(code, _)| code))?,
                    // It chooses a character set.
                    Some((b'(', _)) => _ = codes.next(),
                    Some((b'7', _)) => self.obey(b's', &[])?,
                    Some(_) => self.obey(b'u', &[])?,
                    None => self.write(ESCAPE)?,
                },
                (code, _) => self.write(code)?,
            }
        }
        Ok(())
    }

    /// Numbers with semicolons between them, up to a letter. One that is left out is 0.
    fn sequence(&mut self, codes: impl Iterator<Item = u8>) -> Result<()> {
        let (mut numbers, mut last) = ([0u16; MAX_PARAMETERS], 0);
        for code in codes {
            match code {
                b'0'..=b'9' => {
                    numbers[last] =
                        numbers[last].saturating_mul(10).saturating_add((code - b'0').into())
                }
                b';' | b':' => last = (last + 1).min(MAX_PARAMETERS - 1),
                b' '..=b'?' => {}
                _ => return self.obey(code, &numbers[..=last]),
            }
        }
        Ok(())
    }

    fn obey(&mut self, command: u8, numbers: &[u16]) -> Result<()> {
        let number = |at: usize| numbers.get(at).map_or(0, |&number| usize::from(number));
        let (count, Self { x, y, columns, .. }) = (number(0).max(1), &*self);
        let (x, y, columns) = (*x, *y, *columns);
        (self.x, self.y) = match command {
            b'A' => (x, y.saturating_sub(count)),
            b'B' => (x, y.saturating_add(count)),
            b'C' => (x + count, y),
            b'D' => (x.saturating_sub(count), y),
            b'E' => (0, y.saturating_add(count)),
            b'F' => (0, y.saturating_sub(count)),
            b'G' => (count - 1, y),
            b'H' | b'f' => (number(1).max(1) - 1, count - 1),
            b'u' => self.saved,
            _ => (x, y),
        };
        self.x = self.x.min(columns - 1);
        // Below the greatest screen nothing can be written, so nothing needs erasing.
        let row = y.min(0xffff) * columns;
        match (command, number(0)) {
            (b's', _) => self.saved = (x, y),
            (b'J', 0) => self.erase(row + x..self.cells.len())?,
            (b'J', 1) => self.erase(0..(row + x + 1).min(self.cells.len()))?,
            (b'J', _) => {
                self.cells.clear();
                self.paper = Pen { background: self.pen.background, ..Pen::default() };
                (self.rows, self.x, self.y) = (0, 0, 0);
            }
            (b'K', 0) => self.erase(row + x..row + columns)?,
            (b'K', 1) => self.erase(row..row + x + 1)?,
            (b'K', _) => self.erase(row..row + columns)?,
            (b'h' | b'l', 7) => self.stops_at_edge = command == b'l',
            (b'h' | b'l', 33) => self.has_ice_colors = command == b'h',
            (b'm', _) => self.select_graphics(numbers),
            _ => {}
        }
        Ok(())
    }

    fn select_graphics(&mut self, numbers: &[u16]) {
        let mut numbers = numbers.iter().copied();
        while let Some(number) = numbers.next() {
            let (pen, color) = (&mut self.pen, COLORS[usize::from(number % 10 % 8)]);
            match number {
                0 => *pen = Pen::default(),
                1 | 2 | 22 => pen.is_bold = number == 1,
                5 | 6 | 25 => pen.blinks = number != 25,
                7 | 27 => pen.is_reversed = number == 7,
                8 | 28 => pen.is_concealed = number == 8,
                30..=37 => pen.foreground = color,
                38 => pen.foreground = nearest_color(&mut numbers).unwrap_or(pen.foreground),
                39 => pen.foreground = LIGHT_GRAY,
                40..=47 => pen.background = color,
                48 => pen.background = nearest_color(&mut numbers).unwrap_or(pen.background),
                49 => pen.background = BLACK,
                90..=97 => pen.foreground = color | 8,
                100..=107 => pen.background = color | 8,
                _ => {}
            }
            self.has_ice_colors |= pen.background >= 8;
        }
    }

    fn write(&mut self, code: u8) -> Result<()> {
        self.reach(self.y.saturating_add(1))?;
        self.cells[self.y * self.columns + self.x] = self.pen.cell(code);
        self.rows = self.rows.max(self.y + 1);
        if self.x + 1 < self.columns {
            self.x += 1;
        } else if !self.stops_at_edge {
            (self.x, self.y) = (0, self.y + 1);
        }
        Ok(())
    }

    fn erase(&mut self, cells: Range<usize>) -> Result<()> {
        if !cells.is_empty() {
            self.reach(cells.end.div_ceil(self.columns))?;
            self.count_blanked(cells.len())?;
            self.cells[cells].fill(self.pen.cell(b' '));
        }
        Ok(())
    }

    /// Makes sure of so many rows.
    fn reach(&mut self, rows: usize) -> Result<()> {
        let count =
            TextScreen::cell_count(self.columns as i64, rows.try_into().unwrap_or(i64::MAX))?;
        if count > self.cells.len() {
            self.count_blanked(count - self.cells.len())?;
            self.cells.resize(count, self.paper.cell(b' '));
        }
        Ok(())
    }

    fn count_blanked(&mut self, cells: usize) -> Result<()> {
        self.blanked += cells;
        if self.blanked > MAX_BLANKED {
            return Err(Error::too_large(format!(
                "it clears more than the limit of {MAX_BLANKED} cells"
            )));
        }
        Ok(())
    }
}

/// The nearest of the 16 colors to one of xterm's: `5;INDEX` or `2;R;G;B`.
fn nearest_color(numbers: &mut impl Iterator<Item = u16>) -> Option<u8> {
    static COLORS_16: LazyLock<Palette> = LazyLock::new(Palette::ega);
    let mut byte = || numbers.next().map(|number| number.min(255) as u8);
    let [r, g, b] = match (byte()?, byte()?) {
        (5, index @ ..16) => return Some(COLORS[usize::from(index % 8)] | index & 8),
        (5, gray @ 232..) => [8 + 10 * (gray - 232); 3],
        (5, cube) => [36, 6, 1]
            .map(|step| (cube - 16) / step % 6)
            .map(|level| if level == 0 { 0 } else { 55 + 40 * level }),
        (_, red) => [red, byte()?, byte()?],
    };
    Some(COLORS_16.nearest(Rgb::new(r, g, b)))
}
