//! Bitmap fonts.

use std::ops::Range;
use std::sync::LazyLock;

use super::cp437;
use crate::draw::{Image, Sprite, SpriteSheet};
use crate::math::Rect;
use crate::{Error, Result};

/// A bitmap font: a built-in one, one cut from an image, or one [loaded](Self::load) from a file.
///
/// A character that the font lacks is drawn as its nearest relative (`"` for `“`, `A` for `a`), or
/// else as `?`. Control characters take no room.
///
/// ```
/// use primeval::draw::{Font, Text};
///
/// let narrow = Font::built_in().clone().proportional(1);
/// assert_eq!(Text::new("little").size(), (48, 8));
/// assert!(Text::new("little").with_font(&narrow).size().0 < 40);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Font {
    image: Image,
    /// Sorted by character.
    glyphs: Vec<(char, Glyph)>,
    /// What ASCII looks up to, which spares most text the search.
    ascii: Vec<Glyph>,
    cell_width: i32,
    height: i32,
    /// The width of a space that the image lacks.
    space: i32,
    /// Pairs of characters, sorted, and how much farther apart each is set.
    kerning: Vec<((char, char), i32)>,
    /// How far ink or kerning can take a glyph outside its place in the line.
    pub(super) overhang: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Glyph {
    pub part: Rect,
    /// Where its picture goes, from the pen and the top of the line.
    pub offset: (i16, i16),
    pub advance: i32,
}

impl Font {
    /// The characters of code page 437, in order: the layout of most font images from DOS.
    pub const CP437: &'static str = cp437::CHARACTERS;

    /// The 8x8 font, with all of code page 437 and the rest of Latin-1.
    pub fn built_in() -> &'static Self {
        static FONT: LazyLock<Font> = LazyLock::new(|| Font::of_column(cp437::image(), 8));
        &FONT
    }

    /// The font of the text modes, with all of code page 437 and Latin-1's accented letters.
    pub fn built_in_8x16() -> &'static Self {
        static FONT: LazyLock<Font> = LazyLock::new(|| Font::of_column(cp437::tall_image(16), 16));
        &FONT
    }

    /// The same letters on lines of 14 pixels, as the EGA has them.
    pub fn built_in_8x14() -> &'static Self {
        static FONT: LazyLock<Font> = LazyLock::new(|| Font::of_column(cp437::tall_image(14), 14));
        &FONT
    }

    fn of_column((image, characters): (Image, String), height: i32) -> Self {
        Self::from_image(image, 8, height, &characters).expect("each character has a cell")
    }

    /// A font from a grid of cells that show `characters`, row by row. The image's key is the
    /// background; without a key, index 0 is.
    ///
    /// # Errors
    ///
    /// If the image has fewer cells of this size than there are characters.
    pub fn from_image(image: Image, width: i32, height: i32, characters: &str) -> Result<Self> {
        Self::from_sheet(&SpriteSheet::grid(image, width, height)?, characters)
    }

    /// A font whose glyphs are the frames of a sheet, each as wide as its frame.
    ///
    /// # Errors
    ///
    /// If the sheet has fewer frames than there are characters.
    pub fn from_sheet(sheet: &SpriteSheet, characters: &str) -> Result<Self> {
        let glyphs = (characters.chars().enumerate()).map(|(frame, c)| {
            sheet.part(frame).map(|part| (c, Glyph { part, offset: (0, 0), advance: part.width }))
        });
        let glyphs: Vec<_> = glyphs.collect::<Option<_>>().ok_or_else(|| {
            let (count, needed) = (sheet.frame_count(), characters.chars().count());
            Error::new(format!("the font has {needed} characters but only {count} pictures"))
        })?;
        let mut image = sheet.image().clone();
        image.set_key(image.key().or(Some(0)));
        Ok(Self::from_glyphs(image, glyphs, None, Vec::new()))
    }

    /// Without a `height`, lines are as high as the highest glyph. Of two glyphs for one character,
    /// the first counts.
    pub(crate) fn from_glyphs(
        image: Image,
        mut glyphs: Vec<(char, Glyph)>,
        height: Option<i32>,
        mut kerning: Vec<((char, char), i32)>,
    ) -> Self {
        glyphs.sort_by_key(|&(c, _)| c);
        glyphs.dedup_by_key(|&mut (c, _)| c);
        kerning.sort_unstable();
        let most = |measure: &dyn Fn(&Glyph) -> i32| {
            glyphs.iter().map(|(_, glyph)| measure(glyph)).max().unwrap_or(0)
        };
        let cell_width = most(&|glyph| glyph.advance).max(1);
        let height = height.unwrap_or_else(|| most(&|glyph| glyph.part.height)).max(1);
        let ink = most(&|&Glyph { part, offset, advance }| {
            let (x, y) = (i32::from(offset.0), i32::from(offset.1));
            0.max(-x).max(-y).max(x + part.width - advance).max(y + part.height - height)
        });
        let overhang = ink + kerning.iter().map(|&(_, amount)| -amount).fold(0, i32::max);
        let (ascii, space) = (Vec::new(), cell_width);
        Self { image, glyphs, ascii, cell_width, height, space, kerning, overhang }.indexed()
    }

    /// This font with each glyph as wide as its ink, and then `gap` pixels. A space is half a cell.
    #[must_use]
    pub fn proportional(mut self, gap: u8) -> Self {
        self.space = (self.cell_width + 1) / 2;
        for (_, Glyph { part, offset, advance }) in &mut self.glyphs {
            let mut inked = (part.x..part.right()).filter(|&x| {
                (part.y..part.bottom()).any(|y| self.image.pixel(x, y) != self.image.key())
            });
            let columns = inked.next().map(|left| (left, inked.next_back().unwrap_or(left)));
            (part.x, part.width) = columns.map_or((0, 0), |(left, last)| (left, last + 1 - left));
            offset.0 = 0;
            *advance = if part.width == 0 { self.space } else { part.width + i32::from(gap) };
        }
        self.indexed()
    }

    /// The height of a line.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Whether the font has a glyph of its own for this character.
    pub fn has(&self, c: char) -> bool {
        self.own(c).is_some()
    }

    /// The characters that have a glyph of their own, in order.
    pub fn characters(&self) -> impl ExactSizeIterator<Item = char> + Clone {
        self.glyphs.iter().map(|&(c, _)| c)
    }

    /// How far a character moves the pen.
    pub(crate) fn advance(&self, c: char) -> i32 {
        self.look_up(c).advance
    }

    /// The picture of a character, to draw as a sprite at the top left of its place in a line.
    #[inline]
    pub fn glyph(&self, c: char) -> Sprite<'_> {
        let glyph = self.look_up(c);
        match glyph.offset {
            (0, 0) => self.picture(glyph),
            (x, y) => self.picture(glyph).with_pivot((-i32::from(x), -i32::from(y))),
        }
    }

    #[inline]
    pub(super) fn picture(&self, glyph: Glyph) -> Sprite<'_> {
        Sprite::from_part(&self.image, glyph.part)
    }

    /// The glyph of each character of a line, and the pen before and after it.
    #[inline]
    pub(super) fn set(&self, line: &str) -> impl Iterator<Item = (Glyph, Range<i64>)> {
        let (mut pen, mut previous) = (0, '\0');
        line.chars().map(
            #[inline(always)]
            move |c| {
                let start =
                    if self.kerning.is_empty() { pen } else { pen + self.kern(previous, c) };
                let glyph = self.look_up(c);
                pen =
                    if c == '\t' { self.tab_stop(start) } else { start + i64::from(glyph.advance) };
                previous = c;
                (glyph, start..pen)
            },
        )
    }

    #[cold]
    fn tab_stop(&self, pen: i64) -> i64 {
        let distance = 8 * i64::from(self.look_up(' ').advance.max(1));
        (pen / distance + 1) * distance
    }

    fn kern(&self, left: char, right: char) -> i64 {
        let found = self.kerning.binary_search_by_key(&(left, right), |&(pair, _)| pair);
        found.map_or(0, |index| self.kerning[index].1.into())
    }

    fn indexed(self) -> Self {
        Self { ascii: ('\0'..='\x7f').map(|c| self.search(c)).collect(), ..self }
    }

    #[inline]
    fn look_up(&self, c: char) -> Glyph {
        self.ascii.get(c as usize).copied().unwrap_or_else(|| self.search(c))
    }

    fn search(&self, c: char) -> Glyph {
        if c.is_control() || is_invisible(c) {
            return Glyph::default();
        }
        let relatives = [c, look_alike(c)].into_iter().chain(c.to_uppercase().take(1));
        let last_resort = if c.is_whitespace() { ' ' } else { '?' };
        let mut choices = relatives.chain(c.to_lowercase().take(1)).chain([last_resort]);
        let blank = Glyph { advance: self.space, ..Glyph::default() };
        choices.find_map(|c| self.own(c)).unwrap_or(blank)
    }

    fn own(&self, c: char) -> Option<Glyph> {
        let index = self.glyphs.binary_search_by_key(&c, |&(known, _)| known).ok()?;
        Some(self.glyphs[index].1)
    }
}

/// The soft hyphen, combining accents, joiners, variation selectors and the byte-order mark.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c as u32, 0xad | 0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f | 0xfeff)
}

/// What editors type in place of ASCII, and the second meanings of code page 437's glyphs.
pub(super) fn look_alike(c: char) -> char {
    match c {
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' | '″' => '"',
        '‐'..='―' | '−' => '-',
        '‚' => ',',
        'β' => 'ß',
        'μ' => 'µ',
        '\u{2126}' => 'Ω',
        '∑' => 'Σ',
        '∈' => 'ε',
        '∅' | 'ϕ' => 'φ',
        '▶' => '►',
        '◀' => '◄',
        '❤' => '♥',
        '♬' => '♫',
        '✓' => '√',
        _ => c,
    }
}
