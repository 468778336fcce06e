//! Line breaking.

use super::Font;

/// The lines of a string. As with [`str::lines`], a final line end starts no further line.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    paragraphs: std::str::Lines<'a>,
    /// What is left of the paragraph being wrapped.
    rest: Option<&'a str>,
    font: &'a Font,
    /// In the font's pixels.
    width: Option<i64>,
}

impl<'a> Lines<'a> {
    pub fn new(string: &'a str, font: &'a Font, width: Option<i64>) -> Self {
        Self { paragraphs: string.lines(), rest: None, font, width }
    }

    /// Where to break a paragraph that does not fit. A line holds at least one character.
    fn break_in(&self, paragraph: &str) -> Option<usize> {
        let width = self.width?;
        let (mut last_chance, mut previous) = (None, ' ');
        for ((index, c), (_, pen)) in paragraph.char_indices().zip(self.font.set(paragraph)) {
            let ends_word = is_blank(c) && !is_blank(previous);
            // A minus sign stays with its number.
            let follows_hyphen = previous == '-' && c.is_alphabetic();
            if ends_word || follows_hyphen {
                last_chance = Some(index);
            }
            previous = c;
            if pen.end > width && index > 0 {
                return last_chance.or(Some(index));
            }
        }
        None
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let paragraph = self.rest.take().or_else(|| self.paragraphs.next())?;
        let (line, rest) = paragraph.split_at(self.break_in(paragraph).unwrap_or(paragraph.len()));
        self.rest = Some(rest.trim_start_matches(is_blank)).filter(|rest| !rest.is_empty());
        Some(line)
    }
}

fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t')
}
