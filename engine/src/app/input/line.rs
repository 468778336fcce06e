//! A line of text that the player edits.

use super::{Input, Key};
use crate::console::{Attribute, Console};
use crate::draw::is_invisible;

/// A line that the player types: a name, a command, a number. The arrow keys, Home, End, Backspace and
/// Delete edit it. It needs [text input](Input::set_text_input) to be on.
///
/// ```
/// use primeval::app::LineInput;
/// use primeval::prelude::*;
///
/// struct Prompt(LineInput);
///
/// impl Game for Prompt {
///     fn update(&mut self, ctx: &mut Context) {
///         if self.0.update(&ctx.input) {
///             ctx.quit();
///         }
///     }
///
///     fn draw(&self, vga: &mut Vga) {
///         let mut console = vga.console();
///         let (x, y) = console.print("Name: ", (0, 0), 7);
///         self.0.draw(&mut console, (x, y), 12, (15, 1));
///     }
/// }
///
/// let mut driver = Driver::new("Prompt", |ctx| {
///     ctx.vga.set_mode(Mode::Text80x25);
///     Ok(Prompt(LineInput::new(20)))
/// })?;
/// driver.type_text("Zoëy").advance(1).tap(Key::Backspace).tap(Key::Enter);
/// assert!(driver.has_quit() && driver.game().0.text() == "Zoë");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineInput {
    text: String,
    /// The byte that typing goes in before.
    caret: usize,
    max_characters: usize,
}

impl LineInput {
    /// An empty line that takes at most so many characters.
    pub fn new(max_characters: usize) -> Self {
        Self { text: String::new(), caret: 0, max_characters }
    }

    /// What is there now.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Replaces the text, as far as it fits, and puts the caret at its end.
    pub fn set_text(&mut self, text: &str) {
        (self.text, self.caret) = (String::new(), 0);
        self.insert(text);
    }

    /// What lies before the caret: to measure where it goes on a canvas.
    pub fn before_caret(&self) -> &str {
        &self.text[..self.caret]
    }

    /// Takes one tick's input, and says whether Enter was pressed.
    pub fn update(&mut self, input: &Input) -> bool {
        self.insert(input.text());
        if input.repeated(Key::Backspace) {
            let end = self.caret;
            self.caret = self.previous();
            self.text.replace_range(self.caret..end, "");
        }
        if input.repeated(Key::Delete) {
            self.text.replace_range(self.caret..self.next(), "");
        }
        self.caret = match () {
            () if input.repeated(Key::Left) => self.previous(),
            () if input.repeated(Key::Right) => self.next(),
            () if input.pressed(Key::Home) => 0,
            () if input.pressed(Key::End) => self.text.len(),
            () => self.caret,
        };
        input.pressed(Key::Enter) || input.pressed(Key::NumpadEnter)
    }

    /// Draws it as a field of so many cells, with the cursor at the caret. A longer text scrolls.
    pub fn draw(
        &self,
        console: &mut Console<'_>,
        (x, y): (i32, i32),
        width: i32,
        colors: impl Into<Attribute>,
    ) {
        let (mut field, colors) = (console.part((x, y, width, 1)), colors.into());
        let caret = self.before_caret().chars().count() as i32;
        let hidden = (caret + 1 - field.width()).max(0);
        field.clear(colors);
        field.print(&self.text, (-hidden, 0), colors);
        field.set_cursor((caret - hidden, 0));
    }

    fn insert(&mut self, text: &str) {
        let room = self.max_characters.saturating_sub(self.text.chars().count());
        for character in text.chars().filter(|&c| !c.is_control() && !is_invisible(c)).take(room) {
            self.text.insert(self.caret, character);
            self.caret += character.len_utf8();
        }
    }

    fn previous(&self) -> usize {
        self.text.floor_char_boundary(self.caret.saturating_sub(1))
    }

    fn next(&self) -> usize {
        self.text.ceil_char_boundary(self.caret + 1)
    }
}
