//! The syntax that OBJ and MTL share.

use std::borrow::Cow;

use crate::formats::numbered_lines;

/// A line, with the lines that a trailing backslash joins to it.
pub(super) struct Statement<'a> {
    pub(super) line: usize,
    text: Cow<'a, str>,
}

pub(super) fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut lines = numbered_lines(text).map(|(line, text)| (line, text.trim()));
    std::iter::from_fn(move || {
        let (line, text) = lines.find(|(_, text)| !text.is_empty() && !text.starts_with('#'))?;
        let mut text = Cow::Borrowed(text);
        while text.ends_with('\\') {
            text.to_mut().pop();
            text.to_mut().extend([" ", lines.next().map_or("", |(_, next)| next)]);
        }
        Some(Statement { line, text })
    })
}

impl Statement<'_> {
    fn split(&self) -> (&str, &str) {
        self.text.split_once(char::is_whitespace).unwrap_or((&self.text, ""))
    }

    /// The first word, in lower case.
    pub(super) fn keyword(&self) -> String {
        self.split().0.to_ascii_lowercase()
    }

    /// All that follows the keyword. A name may hold blanks and `#`, as 3ds Max's `Material #1` does.
    pub(super) fn name(&self) -> &str {
        self.split().1.trim()
    }

    /// The words between the keyword and any comment.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        let rest = self.split().1;
        // Old Microsoft libraries print a number that is not one as `1.#IND`.
        let comment = rest.match_indices('#').find(|&(at, _)| !rest[..at].ends_with("1."));
        rest[..comment.map_or(rest.len(), |(at, _)| at)].split_whitespace()
    }
}

/// A finite number. Exporters that obey their user's locale write a decimal comma.
pub(super) fn number(word: &str) -> Option<f64> {
    let value: f64 = word.parse().or_else(|_| word.replacen(',', ".", 1).parse()).ok()?;
    value.is_finite().then_some(value)
}

/// The number that a word starts with, which is what C's `strtod` and so most programs read.
pub(super) fn leading_number(word: &str) -> Option<f64> {
    const LONGEST: usize = 32;
    let is_plain = |c: char| c.is_ascii_digit() || "+-.eE".contains(c);
    (word.len() <= LONGEST && word.chars().all(is_plain) && word.parse::<f64>().is_err())
        .then(|| (1..word.len()).rev().find_map(|end| number(&word[..end])))?
}
