//! Palette files.

mod write;

use std::fmt;
use std::path::Path;

use super::bytes::Bytes;
use super::files::extension;
use super::foreign::foreign;
use super::text::is_text;
use super::{ImageFormat, Picture, Source, decode_text, numbered_lines};
use crate::draw::{Palette, Rgb};
use crate::warning::quoted;
use crate::{Error, Result};

/// The ways of storing a palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PaletteFormat {
    /// Paint Shop Pro's text: `.pal`, `.psppalette`.
    Jasc,
    /// GIMP's and Aseprite's text: `.gpl`.
    Gimp,
    /// Photoshop's color table: `.act`.
    Act,
    /// Microsoft's RIFF palette: `.pal`.
    Riff,
    /// A list of `rrggbb`, as from Lospec, or of `aarrggbb`, as from Paint.NET.
    Hex,
    /// Bare triples from 0 to 63, as the VGA's DAC takes them.
    Raw6,
    /// Bare triples from 0 to 255.
    Raw8,
    /// The palette of an indexed image.
    Image,
}

impl fmt::Display for PaletteFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Jasc => "JASC palette",
            Self::Gimp => "GIMP palette",
            Self::Act => "Adobe color table",
            Self::Riff => "RIFF palette",
            Self::Hex => "hex palette",
            Self::Raw6 => "raw 6-bit palette",
            Self::Raw8 => "raw 8-bit palette",
            Self::Image => "palette of an image",
        })
    }
}

/// The colors in a file and how they were read. Most games need only [`Palette::load`].
///
/// Raw files alone are ambiguous. One with no value above 63 is taken for 6-bit, unless it is named
/// `.act`; [`from_bytes_as`](Self::from_bytes_as) overrules that.
///
/// ```
/// use primeval::formats::{PaletteFile, PaletteFormat};
///
/// let guessed = PaletteFile::from_bytes(&[32; 768])?;
/// assert_eq!((guessed.format(), guessed.colors()[0].r), (PaletteFormat::Raw6, 130));
/// let chosen = PaletteFile::from_bytes_as(&[32; 768], PaletteFormat::Raw8)?;
/// assert_eq!(chosen.colors()[0].r, 32);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PaletteFile {
    colors: Vec<Rgb>,
    format: PaletteFormat,
}

const RAW_BYTES: usize = 768;
const RAW_16_COLOR_BYTES: usize = 48;
const ACT_BYTES: usize = RAW_BYTES + 4;

impl PaletteFile {
    /// The most colors that a file may list.
    pub const MAX_COLORS: usize = 1 << 16;

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is damaged or holds no palette.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        source.parse(path, |bytes| Self::from_named_bytes(bytes, path))
    }

    /// Reads a file's contents.
    ///
    /// # Errors
    ///
    /// If they are damaged or hold no palette.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::from_named_bytes(bytes, Path::new(""))
    }

    pub(super) fn from_named_bytes(bytes: &[u8], path: &Path) -> Result<Self> {
        let is_short_raw =
            bytes.len() < RAW_BYTES && bytes.len().is_multiple_of(3) && foreign(bytes).is_none();
        match sniff(bytes) {
            Some(PaletteFormat::Raw6) if extension(path) == "act" => {
                Self::from_bytes_as(bytes, PaletteFormat::Act)
            }
            Some(format) => Self::from_bytes_as(bytes, format),
            None if extension(path) == "pal" && is_short_raw => {
                Self::from_bytes_as(bytes, raw_format(bytes))
            }
            None => Err(foreign(bytes).unwrap_or_else(|| {
                Error::new(
                    "not a palette (JASC, GIMP, ACT, RIFF, hex, 768 raw bytes or an indexed image)",
                )
            })),
        }
    }

    /// Reads a file's contents as this format, without guessing.
    ///
    /// # Errors
    ///
    /// If they are not of that format.
    pub fn from_bytes_as(bytes: &[u8], format: PaletteFormat) -> Result<Self> {
        let colors = match format {
            PaletteFormat::Jasc => jasc(&decode_text(bytes))?,
            PaletteFormat::Gimp => gimp(&decode_text(bytes))?,
            PaletteFormat::Hex => hex(&decode_text(bytes))?,
            PaletteFormat::Act => act(bytes)?,
            PaletteFormat::Riff => riff(bytes)?,
            PaletteFormat::Raw6 => raw(bytes, 63, Rgb::from_6_bit)?,
            PaletteFormat::Raw8 => raw(bytes, 255, Rgb::new)?,
            PaletteFormat::Image => Picture::from_bytes(bytes)?.into_indexed()?.1.colors().to_vec(),
        };
        match colors.len() {
            0 => Err(Error::new("the palette has no colors")),
            1..=Self::MAX_COLORS => Ok(Self { colors, format }),
            _ => {
                Err(Error::too_large(format!("more than the limit of {} colors", Self::MAX_COLORS)))
            }
        }
    }

    /// The colors: at least one, and perhaps more than a [`Palette`] holds.
    pub fn colors(&self) -> &[Rgb] {
        &self.colors
    }

    /// How the file was read.
    pub fn format(&self) -> PaletteFormat {
        self.format
    }
}

impl Palette {
    /// Reads a palette in any [`PaletteFormat`], or that of an indexed image.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is damaged, or does not hold 1 to 256 colors.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        Self::new(&PaletteFile::load_from(source, &path)?.colors).map_err(|e| e.in_file(path))
    }

    /// Reads a file's contents.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(&PaletteFile::from_bytes(bytes)?.colors)
    }
}

/// The format that the bytes seem to have. Any text that names no other may be a hex list.
pub(super) fn sniff(bytes: &[u8]) -> Option<PaletteFormat> {
    let has_raw_size = matches!(bytes.len(), RAW_16_COLOR_BYTES | RAW_BYTES | ACT_BYTES);
    // A raw palette can start with an image's short signature, but will not decode as one.
    if ImageFormat::of(bytes).is_some() && (!has_raw_size || Picture::from_bytes(bytes).is_ok()) {
        return Some(PaletteFormat::Image);
    }
    if bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"PAL ") {
        return Some(PaletteFormat::Riff);
    }
    let text = decode_text(bytes);
    let first_line = lines(&text).next().map_or("", |(_, line)| line);
    if is_heading(first_line, "JASC-PAL") {
        Some(PaletteFormat::Jasc)
    } else if is_heading(first_line, "GIMP Palette") {
        Some(PaletteFormat::Gimp)
    } else if is_text(&text) && (!has_raw_size || text.contains(['\n', '\r'])) {
        Some(PaletteFormat::Hex)
    } else if bytes.len() == ACT_BYTES {
        Some(PaletteFormat::Act)
    } else {
        has_raw_size.then(|| raw_format(bytes))
    }
}

fn raw_format(bytes: &[u8]) -> PaletteFormat {
    if bytes.iter().all(|&level| level < 64) { PaletteFormat::Raw6 } else { PaletteFormat::Raw8 }
}

/// The lines that are not blank.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let blank = |c: char| c.is_whitespace() || c == '\0';
    (numbered_lines(text).map(move |(number, line)| (number, line.trim_matches(blank))))
        .filter(|(_, line)| !line.is_empty())
}

fn is_heading(line: &str, heading: &str) -> bool {
    let mut words = line.split_whitespace();
    heading.split(' ').all(|word| words.next().is_some_and(|w| w.eq_ignore_ascii_case(word)))
}

fn lines_after<'a>(
    text: &'a str,
    heading: &str,
) -> Result<impl Iterator<Item = (usize, &'a str)> + use<'a>> {
    let mut lines = lines(text);
    match lines.next() {
        Some((_, line)) if is_heading(line, heading) => Ok(lines),
        other => Err(Error::new(format!("expected `{heading}`")).at_line(other.map_or(1, |l| l.0))),
    }
}

/// The three numbers that start a line. An alpha or a name may follow.
fn decimal_color((number, line): (usize, &str)) -> Result<Rgb> {
    let mut words = line.split_whitespace();
    let mut channel = || {
        let cause = match words.next().map(|word| word.parse().map_err(|_| word)) {
            Some(Ok(level)) => return Ok(level),
            Some(Err(word)) => format!("{} is not a number from 0 to 255", quoted(word)),
            None => "a color needs red, green and blue".into(),
        };
        Err(Error::new(cause).at_line(number))
    };
    Ok(Rgb::new(channel()?, channel()?, channel()?))
}

fn jasc(text: &str) -> Result<Vec<Rgb>> {
    let mut lines = lines_after(text, "JASC-PAL")?.skip(1).filter(|(_, l)| !l.starts_with('#'));
    let (number, count) = lines.next().ok_or_else(|| Error::new("the header is cut short"))?;
    let count: usize = count.parse().map_err(|_| {
        Error::new(format!("{} is not a number of colors", quoted(count))).at_line(number)
    })?;
    let colors = lines.take(count).map(decimal_color).collect::<Result<Vec<_>>>()?;
    if colors.len() < count {
        let cause = format!("{count} colors are announced, but {} follow", colors.len());
        return Err(Error::new(cause).at_line(number));
    }
    Ok(colors)
}

fn gimp(text: &str) -> Result<Vec<Rgb>> {
    let is_setting = |line: &str| {
        line.split_once(':').is_some_and(|(key, _)| key.trim().chars().all(char::is_alphabetic))
    };
    lines_after(text, "GIMP Palette")?
        .filter(|(_, line)| !line.starts_with('#') && !is_setting(line))
        .map(decimal_color)
        .collect()
}

fn hex(text: &str) -> Result<Vec<Rgb>> {
    let color = |word: &str| {
        let digits = ["#", "$", "0x", "0X"].iter().find_map(|prefix| word.strip_prefix(prefix));
        let digits = digits.unwrap_or(word);
        let is_hex = matches!(digits.len(), 6 | 8) && digits.bytes().all(|c| c.is_ascii_hexdigit());
        let value = u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?;
        // CSS puts alpha last, and Paint.NET first.
        Some(Rgb::hex(if word.starts_with('#') && digits.len() == 8 { value >> 8 } else { value }))
    };
    let mut colors = Vec::new();
    for (number, line) in lines(text) {
        let words = line.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        for word in words.take_while(|w| *w != "#" && !w.starts_with(';') && !w.starts_with("//")) {
            colors.push(color(word).ok_or_else(|| {
                Error::new(format!("{} is not a color like `ff8000`", quoted(word))).at_line(number)
            })?);
        }
    }
    Ok(colors)
}

fn raw(bytes: &[u8], brightest: u8, color: fn(u8, u8, u8) -> Rgb) -> Result<Vec<Rgb>> {
    let (triples, []) = bytes.as_chunks() else {
        return Err(Error::new(format!("{} bytes are not a whole number of colors", bytes.len())));
    };
    match bytes.iter().position(|&level| level > brightest) {
        Some(at) => Err(Error::new(format!("{} does not fit in 6 bits", bytes[at])).at_offset(at)),
        None => Ok(triples.iter().map(|&[r, g, b]| color(r, g, b)).collect()),
    }
}

fn act(bytes: &[u8]) -> Result<Vec<Rgb>> {
    let count = match bytes.get(RAW_BYTES..) {
        Some([] | [0, 0, _, _] | [255, 255, _, _]) => 256,
        Some(&[high, low, _, _]) => usize::from(u16::from_be_bytes([high, low])),
        _ => return Err(Error::new("an Adobe color table has 768 or 772 bytes")),
    };
    if count > 256 {
        return Err(Error::new(format!("a table cannot hold {count} colors")).at_offset(RAW_BYTES));
    }
    raw(&bytes[..3 * count], 255, Rgb::new)
}

fn riff(bytes: &[u8]) -> Result<Vec<Rgb>> {
    let mut file = Bytes::new(bytes);
    file.take(12)?;
    while &file.array()? != b"data" {
        let length = file.u32_le()? as usize;
        file.take(length.saturating_add(length & 1))?;
    }
    // Writers disagree about this chunk's length, so the count inside it decides.
    let (_length, _version, count) = (file.u32_le()?, file.u16_le()?, file.u16_le()?);
    (0..count).map(|_| file.array().map(|[r, g, b, _]| Rgb::new(r, g, b))).collect()
}
