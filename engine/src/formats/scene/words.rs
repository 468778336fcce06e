//! The words of one line, read as a command's arguments.

use std::ops::RangeInclusive;

use crate::math::{Fixed, Point};
use crate::{Error, Result};

/// What is left of a line. Each reader takes the name of what it expects, for its error.
pub struct Words<'a>(&'a str);

impl<'a> Words<'a> {
    /// A line's command, in lower case, and its arguments; nothing for a blank line or a comment.
    pub fn split(line: &'a str) -> Option<(String, Self)> {
        let mut words = Self(line.split('#').next()?.trim());
        (!words.is_empty()).then(|| (words.take_until(char::is_whitespace).to_lowercase(), words))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        let (word, rest) = self.0.split_at(self.0.find(ends).unwrap_or(self.0.len()));
        self.0 = rest.trim_start();
        word
    }

    /// Takes this mark if it comes next.
    pub fn skip(&mut self, mark: char) -> bool {
        self.0.strip_prefix(mark).map(|rest| self.0 = rest.trim_start()).is_some()
    }

    /// The error for finding the next word where `what` should be.
    pub fn expected(&self, what: &str) -> Error {
        Error::new(match self.0.split_whitespace().next() {
            Some(word) => format!("expected {what}, found `{}`", shortened(word)),
            None => format!("expected {what} before the end of the line"),
        })
    }

    /// The next word, which ends at a blank, a comma or a slash, if `read` accepts it.
    fn read<T>(&mut self, what: &str, read: impl FnOnce(&'a str) -> Option<T>) -> Result<T> {
        let before = Self(self.0);
        read(self.take_until(|c| c.is_whitespace() || c == ',' || c == '/'))
            .ok_or_else(|| before.expected(what))
    }

    pub fn word(&mut self, what: &str) -> Result<&'a str> {
        self.read(what, |word| (!word.is_empty()).then_some(word))
    }

    /// The rest of the line, such as a file name with blanks in it.
    pub fn rest(&mut self, what: &str) -> Result<&'a str> {
        if self.is_empty() { Err(self.expected(what)) } else { Ok(std::mem::take(&mut self.0)) }
    }

    /// The rest of the line, left in place.
    pub fn peek_rest(&self) -> &'a str {
        self.0
    }

    /// The value of whichever of these names comes next, in any letter case.
    pub fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let names = choices.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>();
        self.read(&names.join(" or "), |word| {
            choices
                .iter()
                .find(|(name, _)| name.eq_ignore_ascii_case(word))
                .map(|&(_, value)| value)
        })
    }

    /// Whichever of these names comes next.
    pub fn keyword(&mut self, names: &[&'static str]) -> Result<&'static str> {
        self.choice(&names.iter().map(|&name| (name, name)).collect::<Vec<_>>())
    }

    /// An argument that may be left out at the end of the line.
    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        (!self.is_empty()).then(|| read(self)).transpose()
    }

    pub fn hexadecimal(&mut self, what: &str, digits: usize) -> Result<u64> {
        self.read(what, |word| {
            let is_plain = word.len() == digits && !word.starts_with('+');
            u64::from_str_radix(word, 16).ok().filter(|_| is_plain)
        })
    }

    pub fn integer(&mut self, what: &str) -> Result<i32> {
        self.read(what, |word| word.parse().ok())
    }

    pub fn integer_in(&mut self, what: &str, range: RangeInclusive<i32>) -> Result<i32> {
        let what = format!("{what} from {} to {}", range.start(), range.end());
        self.read(&what, |word| word.parse().ok().filter(|number| range.contains(number)))
    }

    pub fn color(&mut self) -> Result<u8> {
        self.read("a color from 0 to 255", |word| word.parse().ok())
    }

    /// A decimal number within ±32767.
    pub fn number(&mut self, what: &str) -> Result<Fixed> {
        let before = Self(self.0);
        let word = self.read(what, Some)?;
        match word.parse::<Fixed>() {
            Ok(number) if number.abs() <= 32767 => Ok(number),
            _ if word.parse::<f64>().is_ok_and(|number| number.abs() > 32767.0) => {
                Err(Error::new(format!("{} is beyond the range of +-32767", shortened(word))))
            }
            _ => Err(before.expected(what)),
        }
    }

    /// Numbers with commas between them, such as `x,y,z`.
    pub fn numbers<const N: usize>(&mut self, what: &str) -> Result<[Fixed; N]> {
        let before = Self(self.0);
        let mut numbers = [Fixed::ZERO; N];
        for (index, number) in numbers.iter_mut().enumerate() {
            *number = self.number(what)?;
            if self.skip(',') != (index + 1 < N) {
                return Err(before.expected(what));
            }
        }
        Ok(numbers)
    }

    pub fn point(&mut self) -> Result<Point> {
        self.numbers("a point `x,y`").map(|[x, y]| Point { x, y })
    }

    pub fn shaded_point(&mut self) -> Result<(Point, Fixed)> {
        let what = "a point and a color from 0 to 255 `x,y,C`";
        let before = Self(self.0);
        match self.numbers(what)? {
            [x, y, color] if color == color.clamp(Fixed::ZERO, Fixed::int(255)) => {
                Ok((Point { x, y }, color))
            }
            _ => Err(before.expected(what)),
        }
    }

    pub fn mapped_point(&mut self) -> Result<(Point, Point)> {
        let [x, y, u, v] = self.numbers("a point and a texel `x,y,u,v`")?;
        Ok((Point { x, y }, Point { x: u, y: v }))
    }

    pub fn ring(&mut self) -> Result<Vec<Point>> {
        self.list(Self::point)
    }

    /// Items up to a slash or the end of the line; at least one.
    pub fn list<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![read(self)?];
        while !self.is_empty() && !self.0.starts_with('/') {
            items.push(read(self)?);
        }
        Ok(items)
    }

    /// Refuses anything that is left.
    pub fn finish(&self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }
}

/// A word fit to quote in a message, even from a file that is not text.
pub fn shortened(word: &str) -> String {
    const LONGEST: usize = 40;
    let shown = word.chars().take(LONGEST).map(|c| if c.is_control() { '?' } else { c });
    shown.chain(word.chars().nth(LONGEST).map(|_| '…')).collect()
}
