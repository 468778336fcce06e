//! Font files.

#[cfg(feature = "fonts")]
mod bdf;
#[cfg(feature = "fonts")]
mod bmfont;
mod boxed;
#[cfg(feature = "fonts")]
mod console;
mod format;
#[cfg(any(feature = "fonts", feature = "truetype"))]
mod mono;
#[cfg(feature = "truetype")]
mod truetype;

use std::path::{Path, PathBuf};

pub use format::FontFormat;

use super::atlas::pack;
use super::foreign::foreign;
use super::{Dither, Picture, Source};
use crate::draw::{Font, Glyph, Palette};
use crate::{Error, Result};

/// Whether a file says that it is a font, by its contents or by its name.
pub(super) fn is_font(bytes: &[u8], path: &Path) -> bool {
    FontFormat::announced(bytes, path).is_some()
}

/// A font with its glyphs in their own colors. [`Font::load`] is the short way.
#[derive(Clone, Debug)]
pub struct FontFile {
    format: FontFormat,
    face: Face,
}

/// What a reader finds.
#[derive(Clone, Debug, Default)]
struct Face {
    pages: Vec<Picture>,
    /// Each with its page, in the order of the file.
    glyphs: Vec<(usize, Glyph)>,
    /// Each with the number of its glyph.
    characters: Vec<(char, usize)>,
    /// How many glyphs the file has, if that is more than were read.
    glyph_count: Option<usize>,
    kerning: Vec<((char, char), i32)>,
    height: i32,
    /// The pixels to the em at which outlines were drawn.
    size: Option<i32>,
    files: Vec<PathBuf>,
}

/// Twice what OpenType can number.
const MAX_GLYPHS: usize = 1 << 17;
/// The greatest width, height, offset and advance.
const MAX_LENGTH: i32 = 4096;

impl Face {
    /// Adds a glyph that is within the limits, and gives its number.
    fn add(&mut self, page: usize, glyph: Glyph) -> Result<usize> {
        let Glyph { part, offset: (x, y), advance } = glyph;
        for length in [part.width, part.height, x.into(), y.into(), advance] {
            within_limit(length.into())?;
        }
        if self.glyphs.len() == MAX_GLYPHS {
            return Err(Error::too_large(format!("more than the limit of {MAX_GLYPHS} glyphs")));
        }
        self.glyphs.push((page, Glyph { advance: advance.max(0), ..glyph }));
        Ok(self.glyphs.len() - 1)
    }
}

fn within_limit(length: i64) -> Result<i16> {
    if length.unsigned_abs() > MAX_LENGTH as u64 {
        return Err(Error::too_large(format!(
            "{length} pixels are beyond the limit of {MAX_LENGTH} for the sizes of a font"
        )));
    }
    Ok(length as i16)
}

impl FontFile {
    /// Reads a font in any [`FontFormat`]. A TrueType font that is made of pixels is drawn at the
    /// size of those, and any other at 16 pixels to the em.
    ///
    /// # Errors
    ///
    /// If it or one of its pages cannot be read, is damaged or is beyond the limits.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        Self::read(source, path.as_ref(), None)
    }

    /// Reads a TrueType font, and draws it at `size` pixels to the em: hinted, with no gray.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load), and if it is a bitmap font or the size is not 1 to 512.
    pub fn load_at_size(source: Source<'_>, path: impl AsRef<Path>, size: i32) -> Result<Self> {
        Self::read(source, path.as_ref(), Some(size))
    }

    fn read(source: Source<'_>, path: &Path, size: Option<i32>) -> Result<Self> {
        source.parse(path, |bytes| {
            let format = FontFormat::of(bytes, path).ok_or_else(|| {
                foreign(bytes).unwrap_or_else(|| {
                    Error::new("not a font (BDF, PSF, raw, BMFont, TrueType or boxed glyphs)")
                })
            })?;
            let face = match format {
                #[cfg(feature = "truetype")]
                FontFormat::TrueType => truetype::read(bytes, size),
                #[cfg(not(feature = "truetype"))]
                FontFormat::TrueType => Err(Error::needs_feature("a TrueType font", "truetype")),
                _ if size.is_some() => Err(Error::new("a bitmap font has only its own size")),
                FontFormat::Boxed => boxed::read(Picture::from_bytes(bytes)?),
                #[cfg(feature = "fonts")]
                FontFormat::Bdf => bdf::read(bytes),
                #[cfg(feature = "fonts")]
                FontFormat::Psf => console::psf(bytes),
                #[cfg(feature = "fonts")]
                FontFormat::Raw => console::raw(bytes),
                #[cfg(feature = "fonts")]
                FontFormat::BmFont => bmfont::read(bytes, source, path),
                #[cfg(not(feature = "fonts"))]
                _ => Err(Error::needs_feature(format, "fonts")),
            }?;
            if face.glyphs.is_empty() {
                return Err(Error::new("the font has no glyphs"));
            }
            Ok(Self { format, face })
        })
    }

    /// Says which characters the glyphs show, in the order of the file. It is for boxed glyphs
    /// that do not start at the space, and raw fonts of another code page than 437.
    #[must_use]
    pub fn with_characters(mut self, characters: &str) -> Self {
        self.face.characters = characters.chars().zip(0..self.face.glyphs.len()).collect();
        self
    }

    /// How the file was read.
    pub fn format(&self) -> FontFormat {
        self.format
    }

    /// The number of glyphs in the file, with those that stand for no character.
    pub fn glyph_count(&self) -> usize {
        self.face.glyph_count.unwrap_or(self.face.glyphs.len())
    }

    /// The pixels to the em at which a TrueType font was drawn.
    pub fn size(&self) -> Option<i32> {
        self.face.size
    }

    /// The pictures of the glyphs, for making or choosing a palette. A font of one color is white.
    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.face.pages.iter()
    }

    /// The pages that a BMFont names, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.face.files
    }

    /// The font with its colors matched to `palette`, for
    /// [`colored_text`](crate::draw::Canvas::colored_text).
    ///
    /// # Errors
    ///
    /// If the pages together are larger than an image can be, or leave no index for transparency.
    pub fn to_font(&self, palette: &Palette) -> Result<Font> {
        let Face { pages, glyphs, characters, kerning, height, .. } = &self.face;
        let pages = Vec::from_iter(pages.iter().map(|page| page.to_image(palette, Dither::None)));
        let (image, places) = pack(&pages)?;
        let glyphs = characters.iter().map(|&(c, number)| {
            let (page, glyph) = glyphs[number];
            (c, Glyph { part: glyph.part.moved(places[page].x, places[page].y), ..glyph })
        });
        Ok(Font::from_glyphs(image, glyphs.collect(), Some(*height), kerning.clone()))
    }
}

impl Font {
    /// Reads a font in any [`FontFormat`], with its colors matched to `palette`; see [`FontFile`].
    ///
    /// # Errors
    ///
    /// As [`FontFile::load`] and [`FontFile::to_font`].
    pub fn load(path: impl AsRef<Path>, palette: &Palette) -> Result<Self> {
        Self::load_from(Source::Disk, path, palette)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(
        source: Source<'_>,
        path: impl AsRef<Path>,
        palette: &Palette,
    ) -> Result<Self> {
        FontFile::load_from(source, &path)?.to_font(palette).map_err(|error| error.in_file(path))
    }
}
