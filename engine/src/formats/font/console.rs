//! Fonts of text consoles, whose glyphs are equal cells: Linux's PSF, and the raw dumps of DOS.

use std::io::Read;

use flate2::bufread::GzDecoder;

use super::mono::MonoFace;
use super::{Face, within_limit};
use crate::draw::Font;
use crate::formats::bytes::{Bytes, packed_value};
use crate::{Error, Result};

const MAX_UNPACKED_BYTES: u64 = 16 << 20;

pub(super) fn raw(bytes: &[u8]) -> Result<Face> {
    let height = bytes.len() / 256;
    if !bytes.len().is_multiple_of(256) || !(1..=32).contains(&height) {
        return Err(Error::new(format!(
            "a raw font is 256 glyphs of 1 to 32 bytes each, which {} bytes are not",
            bytes.len()
        )));
    }
    cells(&mut Bytes::new(bytes), 256, (8, height as u32), height)
}

pub(super) fn psf(bytes: &[u8]) -> Result<Face> {
    let mut unpacked = Vec::new();
    let mut file = Bytes::new(bytes);
    if bytes.starts_with(&[0x1f, 0x8b]) {
        (GzDecoder::new(bytes).take(MAX_UNPACKED_BYTES).read_to_end(&mut unpacked))
            .map_err(|error| Error::new(format!("damaged gzip file: {error}")))?;
        file = Bytes::new(&unpacked);
    }
    match file.array()? {
        [0x36, 0x04, mode, height] => version_1(file, mode, height),
        [0x72, 0xb5, 0x4a, 0x86] => version_2(file),
        _ => Err(Error::new("not a PSF font")),
    }
}

fn version_1(mut file: Bytes<'_>, mode: u8, height: u8) -> Result<Face> {
    const HAS_512_GLYPHS: u8 = 1;
    const HAS_TABLE: u8 = 2 | 4;
    let count = if mode & HAS_512_GLYPHS == 0 { 256 } else { 512 };
    let mut face = cells(&mut file, count, (8, height.into()), height.into())?;
    if mode & HAS_TABLE != 0 {
        let codes =
            Vec::from_iter(file.rest().as_chunks().0.iter().map(|&c| u16::from_le_bytes(c)));
        face.characters = unicode_table(&codes, [0xfffe, 0xffff], count, String::from_utf16_lossy);
    }
    Ok(face)
}

fn version_2(mut file: Bytes<'_>) -> Result<Face> {
    const HAS_TABLE: u32 = 1;
    const HEADER_BYTES: usize = 32;
    let (_version, header_bytes, flags) = (file.u32_le()?, file.u32_le()?, file.u32_le()?);
    let (count, glyph_bytes) = (file.u32_le()? as usize, file.u32_le()? as usize);
    let (height, width) = (file.u32_le()?, file.u32_le()?);
    file.take((header_bytes as usize).saturating_sub(HEADER_BYTES))?;
    let mut face = cells(&mut file, count, (width, height), glyph_bytes)?;
    if flags & HAS_TABLE != 0 {
        let decode = |bytes: &[u8]| String::from_utf8_lossy(bytes).into();
        face.characters = unicode_table(file.rest(), [0xfe, 0xff], count, decode);
    }
    Ok(face)
}

/// Reads the glyphs, which show code page 437 unless a table says otherwise.
fn cells(file: &mut Bytes<'_>, count: usize, size: (u32, u32), glyph_bytes: usize) -> Result<Face> {
    let (width, height) = (within_limit(size.0.into())?, within_limit(size.1.into())?);
    let row_bytes = (width as usize).div_ceil(8);
    if width == 0 || height == 0 || glyph_bytes < row_bytes * height as usize {
        return Err(Error::new(format!("{glyph_bytes} bytes are no {width}x{height} glyph")));
    }
    let mut mono = MonoFace::default();
    for _ in 0..count {
        let rows = file.take(glyph_bytes)?.rest();
        let is_ink = |x, y: usize| packed_value(&rows[y * row_bytes..], 1, x) == 1;
        mono.add((width.into(), height.into()), (0, 0), width.into(), is_ink)?;
    }
    mono.face.characters = Font::CP437.chars().zip(0..count).collect();
    mono.finish(height.into())
}

/// Each glyph's entry has its characters, then perhaps sequences of several, and then an end mark.
fn unicode_table<T: PartialEq>(
    table: &[T],
    [sequence, end]: [T; 2],
    count: usize,
    decode: impl Fn(&[T]) -> String,
) -> Vec<(char, usize)> {
    let mut characters = Vec::new();
    for (entry, glyph) in table.split(|unit| *unit == end).zip(0..count) {
        let singles = entry.split(|unit| *unit == sequence).next().unwrap_or_default();
        characters.extend(decode(singles).chars().map(|c| (c, glyph)));
        characters.truncate(char::MAX as usize);
    }
    characters
}
