//! The text of a `.map` file.
//!
//! It is parsed here since the `quake-map` crate does not keep the line of a brush or a side, which
//! every warning about an untidy level needs.

use crate::warning::quoted;
use crate::{Error, Result};

const MAX_ENTITIES: usize = 1 << 15;
const MAX_PROPERTIES: usize = 1 << 10;
const MAX_SIDES_OF_A_BRUSH: usize = 256;
const MAX_SIDES: usize = 1 << 20;

pub struct Entity<'a> {
    pub properties: Vec<(String, String)>,
    pub brushes: Vec<Brush<'a>>,
}

pub struct Brush<'a> {
    pub sides: Vec<Side<'a>>,
    pub line: usize,
}

pub struct Side<'a> {
    pub points: [[f64; 3]; 3],
    pub texture: &'a str,
    /// S and T, if the file gives them, as Valve's form does.
    pub axes: Option<[[f64; 3]; 2]>,
    pub offset: [f64; 2],
    pub rotation: f64,
    pub scale: [f64; 2],
    pub line: usize,
}

pub fn parse(text: &str) -> Result<Vec<Entity<'_>>> {
    let mut parser = Parser { rest: text.trim_end_matches(['\x1a', '\0']), line: 1, sides: 0 };
    parser.entities().map_err(|error| error.at_line(parser.line))
}

struct Parser<'a> {
    rest: &'a str,
    line: usize,
    sides: usize,
}

fn check_count(count: usize, limit: usize, what: &str) -> Result<()> {
    if count < limit {
        Ok(())
    } else {
        Err(Error::too_large(format!("more than the limit of {limit} {what}")))
    }
}

impl<'a> Parser<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        let after = |at: usize| self.rest.as_bytes().get(at + 1);
        let ends_line =
            |&(at, byte): &(usize, u8)| byte == b'\n' || byte == b'\r' && after(at) != Some(&b'\n');
        self.line += taken.bytes().enumerate().filter(ends_line).count();
        self.rest = rest;
        taken
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    /// The next character that is no blank and in no comment.
    fn peek(&mut self) -> Option<char> {
        loop {
            self.take_until(|c| !c.is_whitespace());
            if !self.rest.starts_with("//") && !self.rest.starts_with(';') {
                return self.rest.chars().next();
            }
            self.take_until(|c| c == '\n' || c == '\r');
        }
    }

    fn skip(&mut self, mark: char) -> bool {
        self.peek() == Some(mark) && !self.take(1).is_empty()
    }

    fn expected(&self, what: &str) -> Error {
        Error::new(match self.rest.split_whitespace().next() {
            Some(word) => format!("expected {what}, found {}", quoted(word)),
            None => format!("expected {what} before the end of the file"),
        })
    }

    fn expect(&mut self, mark: char, what: &str) -> Result<()> {
        if self.skip(mark) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn number(&mut self) -> Result<f64> {
        self.peek();
        let ends = |c: char| c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | '}' | '/');
        let word = self.rest.split(ends).next().unwrap_or_default();
        let number = word.parse().ok().filter(|number: &f64| number.is_finite());
        let number = number.ok_or_else(|| self.expected("a number"))?;
        self.rest = &self.rest[word.len()..];
        Ok(number)
    }

    fn numbers<const N: usize>(&mut self) -> Result<[f64; N]> {
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Ok(numbers)
    }

    fn enclosed<const N: usize>(&mut self, open: char, close: char) -> Result<[f64; N]> {
        let mark = |parser: &mut Self, mark: char| {
            if parser.skip(mark) { Ok(()) } else { Err(parser.expected(&format!("`{mark}`"))) }
        };
        mark(self, open)?;
        let numbers = self.numbers()?;
        mark(self, close).map(|()| numbers)
    }

    /// Text in quotes. TrenchBroom writes a quote within it as `\"`, but leaves the backslash at the
    /// end of a Windows path as it is.
    fn quoted_text(&mut self, what: &str) -> Result<&'a str> {
        self.expect('"', what)?;
        let closes = |&at: &usize| {
            let after = self.rest[at + 1..].trim_start_matches([' ', '\t']);
            let after = after.strip_prefix('}').unwrap_or(after);
            !self.rest[..at].ends_with('\\') || after.is_empty() || after.starts_with(['\n', '\r'])
        };
        let end = self.rest.match_indices('"').map(|(at, _)| at).find(closes);
        let text = self.take(end.ok_or_else(|| Error::new("this quote is never closed"))?);
        self.take(1);
        Ok(text)
    }

    fn entities(&mut self) -> Result<Vec<Entity<'a>>> {
        let mut entities = Vec::new();
        while self.peek().is_some() || entities.is_empty() {
            check_count(entities.len(), MAX_ENTITIES, "entities")?;
            self.expect('{', "`{` to start an entity")?;
            entities.push(self.entity()?);
        }
        Ok(entities)
    }

    fn entity(&mut self) -> Result<Entity<'a>> {
        let mut entity = Entity { properties: Vec::new(), brushes: Vec::new() };
        while !self.skip('}') {
            if self.skip('{') {
                entity.brushes.push(self.brush()?);
                continue;
            }
            check_count(entity.properties.len(), MAX_PROPERTIES, "properties of an entity")?;
            let key = self.quoted_text("a key in quotes, `{` or `}`")?;
            let value = self.quoted_text("a value in quotes")?;
            entity.properties.push((key.into(), value.replace("\\\"", "\"")));
        }
        Ok(entity)
    }

    fn brush(&mut self) -> Result<Brush<'a>> {
        let mut brush = Brush { sides: Vec::new(), line: self.line };
        // An empty brush takes memory too.
        self.sides += 1;
        while check_count(self.sides, MAX_SIDES, "sides of brushes").map(|()| !self.skip('}'))? {
            if ["brushDef", "patchDef"].iter().any(|word| self.rest.starts_with(word)) {
                return Err(Error::unsupported(
                    "Quake 3's patches and brush primitives are not read: save the map in the Standard or Valve format",
                ));
            } else if self.peek() != Some('(') {
                return Err(self.expected("`(` to start a side, or `}`"));
            }
            check_count(brush.sides.len(), MAX_SIDES_OF_A_BRUSH, "sides of one brush")?;
            brush.sides.push(self.side()?);
            self.sides += 1;
        }
        Ok(brush)
    }

    fn side(&mut self) -> Result<Side<'a>> {
        let line = self.line;
        let points = [self.enclosed('(', ')')?, self.enclosed('(', ')')?, self.enclosed('(', ')')?];
        let texture = match self.peek() {
            Some('"') => self.quoted_text("a texture")?,
            _ => self.take_until(char::is_whitespace),
        };
        let (axes, offset) = if self.peek() == Some('[') {
            let [s, t]: [[f64; 4]; 2] = [self.enclosed('[', ']')?, self.enclosed('[', ']')?];
            (Some([s, t].map(|[x, y, z, _]| [x, y, z])), [s[3], t[3]])
        } else {
            (None, self.numbers()?)
        };
        let [rotation, x_scale, y_scale] = self.numbers()?;
        // Quake 2 and Hexen 2 add flags.
        while self.peek().is_some_and(|c| c.is_ascii_digit() || c == '-') {
            self.number()?;
        }
        Ok(Side { points, texture, axes, offset, rotation, scale: [x_scale, y_scale], line })
    }
}
