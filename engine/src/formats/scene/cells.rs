//! The commands for cells of text. In a text mode they are carried out as they are read.

use std::collections::HashMap;
use std::sync::Arc;

use super::Reading;
use super::figures::options_and_string;
use super::words::Words;
use crate::console::{Border, Glyphs, TextScreen};
use crate::draw::{Canvas, Palette};
use crate::math::Point;
use crate::vga::Mode;
use crate::{Error, ErrorKind, Result};

pub const NAMES: &[&str] = &["print", "box", "screen"];

/// A text screen on the pixels of a graphics mode.
#[derive(Debug)]
pub struct Command(Arc<TextScreen>, Point);

impl Command {
    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.text_screen(&self.0, self.1);
    }
}

#[derive(Debug, Default)]
pub struct State {
    /// The card's cells, in a text mode.
    pub screen: Option<TextScreen>,
    files: HashMap<String, Arc<TextScreen>>,
}

impl State {
    pub fn set_mode(&mut self, mode: Option<Mode>) -> Result<()> {
        self.screen = None;
        if let Some(mode) = mode.filter(|mode| mode.is_text()) {
            let screen = self
                .screen
                .insert(TextScreen::new(mode.width() / 9, mode.height() / mode.cell_height())?);
            (screen.cell_width, screen.glyphs) = (9, Glyphs::built_in(mode.cell_height()));
        }
        Ok(())
    }

    pub fn parse(
        &mut self,
        name: &str,
        words: &mut Words,
        reading: &mut Reading,
    ) -> Result<Option<Command>> {
        if name == "screen" {
            let (at, art) = (words.point()?, self.load(words.rest("a file name")?, reading)?);
            let Some(screen) = &mut self.screen else { return Ok(Some(Command(art, at))) };
            if *art.palette() != Palette::ega() || art.glyphs != screen.glyphs {
                let cause =
                    "`screen` in a text mode takes only the cells, not the file's font or colors";
                reading.warnings.push(Error::of_kind(ErrorKind::Ignored, cause));
            }
            screen.console().screen(&art, at.round());
            screen.set_blinking(screen.blinks() && art.blinks());
            return Ok(None);
        }
        let screen = self
            .screen
            .as_mut()
            .ok_or_else(|| Error::new(format!("`{name}` needs a text mode, such as `mode 03h`")))?;
        match name {
            "clear" => screen.console().clear(words.color()?),
            "print" => {
                let (colors, at) = (words.color()?, words.point()?.round());
                let text = options_and_string(words, |words| {
                    Err(words.expected("a string in double quotes"))
                })?;
                screen.console().print(text, at, colors);
            }
            "box" => {
                let colors = words.color()?;
                let rect = (
                    words.integer("a column")?,
                    words.integer("a row")?,
                    words.integer("a width")?,
                    words.integer("a height")?,
                );
                let border = words.optional(|words| {
                    words.choice(&[("single", Border::Single), ("double", Border::Double)])
                })?;
                screen.console().frame(rect, border.unwrap_or_default(), colors);
            }
            _ => {
                return Err(Error::new(format!(
                    "`{name}` needs a graphics mode; a text mode has `clear`, `print`, `box` and `screen`"
                )));
            }
        }
        Ok(None)
    }

    fn load(&mut self, name: &str, reading: &Reading) -> Result<Arc<TextScreen>> {
        if !self.files.contains_key(name) {
            let mut screen = reading.files.load(name, TextScreen::load_from)?;
            screen.match_colors(reading.palette);
            self.files.insert(name.into(), screen.into());
        }
        Ok(self.files[name].clone())
    }
}
