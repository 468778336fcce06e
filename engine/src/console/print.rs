//! Strings on a console.

use super::{Attribute, Console};
use crate::draw::{Align, Text, is_invisible};
use crate::math::Rect;

impl Console<'_> {
    /// Writes text from a cell on, and returns the cell after its end. A `\n` goes back to the first
    /// column of the text, one row down. A tab moves to the next multiple of eight columns from there.
    pub fn print(
        &mut self,
        text: impl AsRef<str>,
        (left, top): (i32, i32),
        colors: impl Into<Attribute>,
    ) -> (i32, i32) {
        let (colors, mut end) = (colors.into(), (left, top));
        for (row, line) in text.as_ref().split('\n').enumerate() {
            end = (left, top.saturating_add(row as i32));
            for character in cells(line) {
                self.put(character, end, colors);
                end.0 = end.0.saturating_add(1);
            }
        }
        end
    }

    /// Writes text inside a rectangle, breaking lines at spaces and after hyphens. Returns the number
    /// of rows that all of it needs, which can be more than the rectangle has.
    ///
    /// ```
    /// use primeval::console::TextScreen;
    /// use primeval::draw::Align;
    ///
    /// let mut screen = TextScreen::new(12, 2)?;
    /// let rows = screen.console().print_wrapped("You die. The end.", (0, 0, 12, 2), Align::Center, 7);
    /// assert_eq!((rows, screen.to_string().as_str()), (2, "You die. The\n    end.\n"));
    /// # Ok::<(), primeval::Error>(())
    /// ```
    pub fn print_wrapped(
        &mut self,
        text: impl AsRef<str>,
        rect: impl Into<Rect>,
        align: Align,
        colors: impl Into<Attribute>,
    ) -> i32 {
        let (mut part, colors, mut rows) = (self.part(rect), colors.into(), 0);
        // Every character of the built-in font is 8 pixels wide, so its lines break where ours do.
        for line in Text::new(text.as_ref()).wrapped(part.width().saturating_mul(8)).lines() {
            let spare = part.width().saturating_sub(cells(line).count() as i32);
            let indent = match align {
                Align::Left => 0,
                Align::Center => spare / 2,
                Align::Right => spare,
            };
            part.print(line, (indent, rows), colors);
            rows += 1;
        }
        rows
    }
}

/// What each cell of a line shows.
fn cells(line: &str) -> impl Iterator<Item = char> {
    let mut column = 0;
    line.chars().flat_map(move |character| {
        let count = match character {
            '\t' => 8 - column % 8,
            _ => usize::from(!character.is_control() && !is_invisible(character)),
        };
        column += count;
        std::iter::repeat_n(character, count)
    })
}
