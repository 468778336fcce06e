//! Fonts in the card's own form.

use super::Attribute;
use crate::draw::{Font, Image, Text, cp437};
use crate::{Error, Result};

/// The room that a glyph has in plane 2, and so the most rows that it can have.
pub(crate) const GLYPH_BYTES: usize = 32;

/// A byte for each row of 256 glyphs, with the leftmost pixel highest. If there are 256 more, bit 3 of
/// an attribute chooses those.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Glyphs {
    height: usize,
    rows: Vec<u8>,
}

impl Glyphs {
    pub fn new(height: usize, rows: Vec<u8>) -> Self {
        assert!(
            (1..=GLYPH_BYTES).contains(&height)
                && [256 * height, 512 * height].contains(&rows.len())
        );
        Self { height, rows }
    }

    pub fn built_in(height: i32) -> Self {
        Self::new(
            height as usize,
            Font::CP437.chars().flat_map(|c| cp437::cell_rows(c, height)).collect(),
        )
    }

    pub fn of(font: &Font) -> Result<Self> {
        let (height, own) =
            (font.height(), Font::CP437.chars().zip(0..).filter(|&(c, _)| font.has(c)));
        let width = own.clone().map(|(c, _)| font.advance(c)).max().unwrap_or(0);
        if width > 9 || height > GLYPH_BYTES as i32 {
            return Err(Error::new(format!(
                "a cell of text holds at most 9x32 pixels, and this font needs {width}x{height}"
            )));
        }
        let (mut glyphs, mut cell) = (Self::built_in(height), Image::new(8, height)?);
        // The lines of a narrower font would not meet.
        let is_too_narrow = |code: usize| width < 8 && (0xb0..=0xdf).contains(&code);
        for (c, code) in own.filter(|&(_, code)| !is_too_narrow(code)) {
            let mut canvas = cell.canvas();
            canvas.clear(0);
            canvas.text(
                Text::new(c.encode_utf8(&mut [0; 4])).with_font(font),
                ((8 - font.advance(c)).max(0) / 2, 0),
                1,
            );
            let rows = cell.rows().map(|row| row.iter().fold(0, |bits, dot| bits << 1 | dot));
            glyphs.rows[code * glyphs.height..]
                .iter_mut()
                .zip(rows)
                .for_each(|(to, row)| *to = row);
        }
        Ok(glyphs)
    }

    pub fn height(&self) -> i32 {
        self.height as i32
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.rows.chunks(self.height)
    }

    #[inline]
    pub fn row(&self, code: u8, attribute: Attribute, y: usize) -> u8 {
        let is_second = attribute.0 & 8 != 0 && self.rows.len() > 256 * self.height;
        self.rows[(256 * usize::from(is_second) + usize::from(code)) * self.height + y]
    }
}
