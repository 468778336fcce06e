//! Text screens: ANSI art, BIN and XBin.

mod ansi;
mod binary;
mod sauce;

use std::fmt;
use std::path::Path;

use self::sauce::Sauce;
use super::files::extension;
use super::{Picture, SoundFormat, Source, write_file};
use crate::console::TextScreen;
use crate::{Error, Result};

const ANSI_EXTENSIONS: [&str; 6] = ["ans", "asc", "ice", "nfo", "diz", "utf8ans"];
/// The bytes of a row of 80 cells.
const BIN_ROW: usize = 160;

/// The formats of text screens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScreenFormat {
    /// Text with the escape sequences of ANSI.SYS, or without any.
    Ansi,
    /// The cells as video memory has them.
    Bin,
    /// Cells with their size, and perhaps a font and a palette.
    XBin,
}

impl ScreenFormat {
    /// The format of a file that is surely a text screen. Only XBin has a signature.
    pub(super) fn of(bytes: &[u8], path: &Path) -> Option<Self> {
        let by_name = || match extension(path).as_str() {
            // All sorts of files have that name.
            "bin" if bytes.len() % BIN_ROW < 2 && bytes.len() >= BIN_ROW => {
                (SoundFormat::of(bytes).is_none() && Picture::from_bytes(bytes).is_err())
                    .then_some(Self::Bin)
            }
            "xb" | "xbin" => Some(Self::XBin),
            name => ANSI_EXTENSIONS.contains(&name).then_some(Self::Ansi),
        };
        match bytes {
            _ if bytes.starts_with(binary::XBIN_SIGNATURE) => Some(Self::XBin),
            _ if let Some(format) = Sauce::split(bytes).1.format => Some(format),
            _ => by_name().or(bytes.trim_ascii_start().starts_with(b"\x1b[").then_some(Self::Ansi)),
        }
    }
}

impl fmt::Display for ScreenFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ansi => "ANSI",
            Self::Bin => "BIN",
            Self::XBin => "XBin",
        })
    }
}

/// A text screen with what its file says about it. A string that the file lacks is empty.
///
/// ```
/// let file = primeval::formats::ScreenFile::from_bytes(b"\x1b[1;33mHello\x1b[2;3Hthere")?;
/// assert_eq!(file.screen.to_string(), "Hello\n  there\n");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ScreenFile {
    /// The picture.
    pub screen: TextScreen,
    /// What it was read as.
    pub format: ScreenFormat,
    /// Its title.
    pub title: String,
    /// Who drew it.
    pub author: String,
    /// The artist's group.
    pub group: String,
    /// The font that it was drawn for, such as `IBM VGA`. It gets the built-in one of that height.
    pub font: String,
    /// Lines of remarks.
    pub comments: Vec<String>,
}

impl ScreenFile {
    /// Reads ANSI art, BIN or XBin.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is cut short or is too large.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// [`load`](Self::load), from any source.
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), |bytes| Self::read(bytes, path.as_ref()))
    }

    /// Reads the contents of a file. Without a SAUCE record or a signature it counts as ANSI, so a
    /// bare BIN needs its name.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::read(bytes, Path::new(""))
    }

    fn read(bytes: &[u8], path: &Path) -> Result<Self> {
        if cfg!(not(feature = "screens")) {
            return Err(Error::needs_feature("a text screen", "screens"));
        }
        let format = match ScreenFormat::of(bytes, path) {
            Some(format) => format,
            None if Picture::from_bytes(bytes).is_ok() => {
                return Err(Error::new("this is an image, not a text screen"));
            }
            None if extension(path) == "bin" => ScreenFormat::Bin,
            None => ScreenFormat::Ansi,
        };
        let (body, sauce) = Sauce::split(bytes);
        let screen = match format {
            ScreenFormat::Ansi => ansi::read(body, &sauce),
            ScreenFormat::Bin => binary::read_bin(body, &sauce),
            ScreenFormat::XBin => binary::read_xbin(body),
        }?;
        let Sauce { title, author, group, font, comments, .. } = sauce;
        Ok(Self { screen, format, title, author, group, font, comments })
    }
}

impl TextScreen {
    /// Reads ANSI art, BIN or XBin. [`ScreenFile`] has the title and the artist too.
    ///
    /// # Errors
    ///
    /// As [`ScreenFile::load`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// [`load`](Self::load), from any source.
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        ScreenFile::load_from(source, path).map(|file| file.screen)
    }

    /// Writes it by the path's extension: `.xb` with its font and colors, `.bin` as its cells and a
    /// SAUCE record, or `.txt` as its characters in UTF-8. A BIN can say only an even width up to 510.
    ///
    /// # Errors
    ///
    /// For another extension, or if the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let bytes = match extension(path).as_str() {
            "xb" => binary::write_xbin(self),
            "bin" => binary::write_bin(self),
            "txt" => self.to_string().into_bytes(),
            _ => {
                return Err(Error::unsupported("a text screen is written as .xb, .bin or .txt")
                    .in_file(path));
            }
        };
        write_file(path, &bytes)
    }
}
