//! Which reader a font file goes to.

use std::fmt;
use std::path::Path;

use crate::formats::files::extension;
use crate::formats::{ImageFormat, decode_text};

/// The ways of storing a font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FontFormat {
    /// X11's text format, with the `fonts` feature.
    Bdf,
    /// The Linux console's format, version 1 or 2, plain or gzipped, with the `fonts` feature.
    Psf,
    /// The 256 glyphs of a DOS font, 8 pixels wide and with no header, with the `fonts` feature.
    Raw,
    /// AngelCode's BMFont as text, XML or binary, with the `fonts` feature.
    BmFont,
    /// TrueType and OpenType, with the `truetype` feature.
    TrueType,
    /// A picture with each glyph in a box, from the space on, as Allegro and raylib use.
    Boxed,
}

impl FontFormat {
    /// The format that a file's contents announce.
    fn by_signature(bytes: &[u8]) -> Option<Self> {
        let text = decode_text(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
        let text = text.trim_start();
        match bytes {
            [0x36, 0x04, 0..=7, 1..=255, ..] | [0x72, 0xb5, 0x4a, 0x86, ..] => Some(Self::Psf),
            [b'B', b'M', b'F', 0..=9, ..] => Some(Self::BmFont),
            // The number of tables follows.
            [0, 1, 0, 0, 0, 1..=255, ..]
            | [b'O', b'T', b'T', b'O', 0, ..]
            | [b't', b'r', b'u', b'e', 0, ..]
            | [b't', b't', b'c', b'f', 0, ..] => Some(Self::TrueType),
            _ if text.starts_with("startfont") => Some(Self::Bdf),
            _ if text.contains("lineheight=")
                && ["info", "common", "<"].iter().any(|start| text.starts_with(start)) =>
            {
                Some(Self::BmFont)
            }
            _ => None,
        }
    }

    /// The format that a file's contents or name announce. A raw font can start like anything.
    pub(super) fn announced(bytes: &[u8], path: &Path) -> Option<Self> {
        let named_height =
            extension(path).strip_prefix('f').and_then(|rest| rest.parse::<usize>().ok());
        let named_height = named_height.filter(|height| (1..=32).contains(height));
        let is_packed_psf = bytes.starts_with(&[0x1f, 0x8b])
            && extension(&path.with_extension("")).starts_with("psf");
        match named_height {
            Some(height) if bytes.len() == 256 * height => Some(Self::Raw),
            _ if is_packed_psf => Some(Self::Psf),
            _ => Self::by_signature(bytes).or(named_height.map(|_| Self::Raw)),
        }
    }

    /// The format of a file that is meant to be a font.
    pub(super) fn of(bytes: &[u8], path: &Path) -> Option<Self> {
        let could_be_raw =
            bytes.len().is_multiple_of(256) && (1..=32).contains(&(bytes.len() / 256));
        (Self::announced(bytes, path))
            .or(ImageFormat::of(bytes).map(|_| Self::Boxed))
            .or(could_be_raw.then_some(Self::Raw))
    }
}

impl fmt::Display for FontFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bdf => "BDF",
            Self::Psf => "PSF",
            Self::Raw => "raw DOS font",
            Self::BmFont => "BMFont",
            Self::TrueType => "TrueType",
            Self::Boxed => "sheet of boxed glyphs",
        })
    }
}
