//! Fonts, and the text that is set in them.

use super::art::{Art, keyword};
use crate::draw::{Align, Font, Text};
use crate::formats::scene::words::Words;
use crate::math::Point;
use crate::{Error, Result};

#[derive(Debug, Default)]
pub struct Fonts {
    fonts: Vec<Font>,
    /// `None` for the built-in font.
    current: Option<usize>,
}

/// A `text` command.
#[derive(Debug)]
pub struct Label {
    pub at: Point,
    string: String,
    font: Option<usize>,
    scale: i32,
    align: Align,
    wrap: Option<i32>,
    line_gap: i32,
}

impl Fonts {
    pub fn read_font(&mut self, words: &mut Words, art: &mut Art) -> Result<()> {
        self.current = None;
        if keyword(words, ["built-in", "sheet"])? == "built-in" {
            return Ok(());
        }
        let mut gap = None;
        let characters = options_and_string(words, |words| {
            keyword(words, ["proportional"])?;
            gap = Some(words.integer_in("a gap", 0..=255)? as u8);
            Ok(())
        })?;
        let sheet = art.charge_for_sheet()?;
        let font = Font::from_sheet(sheet, &characters)?;
        self.current = Some(self.fonts.len());
        self.fonts.push(match gap {
            Some(gap) => font.proportional(gap),
            None => font,
        });
        Ok(())
    }

    pub fn read_label(&self, words: &mut Words) -> Result<Label> {
        let (mut scale, mut align, mut wrap, mut line_gap) = (1, Align::Left, None, 0);
        let at = words.point()?;
        let string = options_and_string(words, |words| {
            match keyword(words, ["scale", "center", "right", "wrap", "line-gap"])? {
                "scale" => scale = words.integer_in("a scale", 1..=256)?,
                "center" => align = Align::Center,
                "right" => align = Align::Right,
                "wrap" => wrap = Some(words.integer_in("a width", 1..=65535)?),
                _ => line_gap = words.integer("a gap")?,
            }
            Ok(())
        })?;
        Ok(Label { at, string, font: self.current, scale, align, wrap, line_gap })
    }

    pub fn text<'a>(&'a self, label: &'a Label) -> Text<'a> {
        let font = label.font.map_or(Font::built_in(), |font| &self.fonts[font]);
        let text = Text::new(&label.string).with_font(font).scaled(label.scale);
        let text = text.aligned(label.align).with_line_gap(label.line_gap);
        label.wrap.map_or(text, |width| text.wrapped(width))
    }
}

/// Reads options up to a quoted string, which ends the line.
pub fn options_and_string(
    words: &mut Words,
    mut option: impl FnMut(&mut Words) -> Result<()>,
) -> Result<String> {
    const STRING: &str = "a string in double quotes";
    let missing = words.expected(STRING);
    let (options, string) = words.rest(STRING)?.split_once('"').ok_or(missing)?;
    // A line of words starts with its command.
    if let Some((_, mut options)) = Words::split(&format!("options {options}")) {
        while !options.is_empty() {
            option(&mut options)?;
        }
    }
    unquote(string)
}

/// A string from just after its opening quote.
fn unquote(quoted: &str) -> Result<String> {
    let (mut chars, mut string) = (quoted.chars(), String::new());
    let unclosed = || Error::new(r"the string has no closing quote; `#` is written `\x23`");
    let bad_escape =
        || Error::new(r#"a backslash must start \n, \t, \", \\ or \x and two hex digits"#);
    loop {
        string.push(match chars.next().ok_or_else(unclosed)? {
            '"' if chars.as_str().is_empty() => return Ok(string),
            '"' => {
                return Err(Error::new(
                    r#"expected the end of the line after the string; `"` is written `\"`"#,
                ));
            }
            '\\' => match chars.next().ok_or_else(unclosed)? {
                'n' => '\n',
                't' => '\t',
                'x' => {
                    let mut digit =
                        || chars.next().and_then(|c| c.to_digit(16)).ok_or_else(bad_escape);
                    char::from((digit()? << 4 | digit()?) as u8)
                }
                c @ ('"' | '\\') => c,
                _ => return Err(bad_escape()),
            },
            c => c,
        });
    }
}
