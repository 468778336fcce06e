//! The chunks of a FLI or FLC frame, each of which changes the colors or the pixels.

use crate::Result;
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::Bytes;

const COLOR_256: u16 = 4;
const WORD_DELTA: u16 = 7;
const COLOR_64: u16 = 11;
const BYTE_DELTA: u16 = 12;
const BLACK: u16 = 13;
const BYTE_RUNS: u16 = 15;
const COPY: u16 = 16;

/// The type and the contents of the next frame or chunk. Writers leave out the last padding byte
/// and miscount, so a length that runs past the end is no error by itself.
pub(super) fn next<'a>(bytes: &mut Bytes<'a>) -> Result<(u16, Bytes<'a>)> {
    let (length, kind) = (bytes.u32_le()? as usize, bytes.u16_le()?);
    Ok((kind, bytes.take(length.saturating_sub(6).min(bytes.rest().len()))?))
}

/// Turns the frame before into this one.
pub(super) fn apply(mut frame: Bytes<'_>, image: &mut Image, palette: &mut Palette) -> Result<()> {
    let count = frame.u16_le()?;
    frame.take(8)?;
    let (width, pixels) = (image.width() as usize, image.pixels_mut());
    let mut is_cleared = false;
    for _ in 0..count {
        let mut whole = frame;
        let (kind, chunk) = next(&mut frame)?;
        match kind {
            COLOR_256 => colors(chunk, palette, Rgb::new)?,
            COLOR_64 => colors(chunk, palette, Rgb::from_6_bit)?,
            BYTE_RUNS => byte_runs(chunk, pixels, width)?,
            BYTE_DELTA => byte_delta(chunk, pixels, width)?,
            WORD_DELTA => word_delta(chunk, pixels, width)?,
            BLACK if !is_cleared => {
                pixels.fill(0);
                is_cleared = true;
            }
            COPY => {
                let (padded, height) = (width.next_multiple_of(4), pixels.len() / width);
                let stride = if chunk.rest().len() == padded * height { padded } else { width };
                // The length can be two bytes short, so the pixels are counted instead.
                whole.take(6)?;
                for row in pixels.chunks_exact_mut(width) {
                    row.copy_from_slice(&whole.take(stride)?.rest()[..width]);
                }
            }
            // Thumbnails, and the extensions of other programs.
            _ => {}
        }
    }
    Ok(())
}

fn colors(mut chunk: Bytes<'_>, palette: &mut Palette, new: fn(u8, u8, u8) -> Rgb) -> Result<()> {
    let mut index = 0u8;
    for _ in 0..chunk.u16_le()? {
        let [skip, count] = chunk.array()?;
        index = index.wrapping_add(skip);
        // A count of 0 means 256.
        for _ in 0..=count.wrapping_sub(1) {
            let [r, g, b] = chunk.array()?;
            palette[index] = new(r, g, b);
            index = index.wrapping_add(1);
        }
    }
    Ok(())
}

/// Writes `count` units of `N` bytes at `x`: as many from the chunk or, if it is negative, copies
/// of one. Gives the column after them.
fn packet<const N: usize>(
    chunk: &mut Bytes<'_>,
    row: &mut [u8],
    x: usize,
    count: i16,
) -> Result<usize> {
    let length = N * usize::from(count.unsigned_abs());
    // The last word of a row of odd width may stick out by a byte.
    if x + length > row.len().next_multiple_of(N) {
        return Err(chunk.error("a run of pixels goes past the end of its row"));
    }
    let source = chunk.take(if count < 0 { N } else { length })?.rest();
    let run = row.iter_mut().skip(x).take(length);
    run.zip(source.iter().cycle()).for_each(|(pixel, &index)| *pixel = index);
    Ok(x + length)
}

fn byte_runs(mut chunk: Bytes<'_>, pixels: &mut [u8], width: usize) -> Result<()> {
    for row in pixels.chunks_exact_mut(width) {
        // A wide row has more packets than this byte can count.
        let (_packets, mut x) = (chunk.u8()?, 0);
        while x < width {
            let count = -i16::from(chunk.u8()?.cast_signed());
            x = packet::<1>(&mut chunk, row, x, count)?;
        }
    }
    Ok(())
}

/// Changes some runs of a row, each after so many unchanged pixels.
fn delta_row<const N: usize>(chunk: &mut Bytes<'_>, row: &mut [u8], packets: u16) -> Result<()> {
    (0..packets).try_fold(0, |x, _| {
        let [skip, count] = chunk.array()?;
        packet::<N>(chunk, row, x + usize::from(skip), count.cast_signed().into())
    })?;
    Ok(())
}

const BELOW_THE_FRAME: &str = "a row of pixels lies below the frame";

fn byte_delta(mut chunk: Bytes<'_>, pixels: &mut [u8], width: usize) -> Result<()> {
    let mut rows = pixels.chunks_exact_mut(width).skip(chunk.u16_le()?.into());
    for _ in 0..chunk.u16_le()? {
        let row = rows.next().ok_or_else(|| chunk.error(BELOW_THE_FRAME))?;
        let packets = chunk.u8()?;
        delta_row::<1>(&mut chunk, row, packets.into())?;
    }
    Ok(())
}

fn word_delta(mut chunk: Bytes<'_>, pixels: &mut [u8], width: usize) -> Result<()> {
    let mut rows = pixels.chunks_exact_mut(width);
    for _ in 0..chunk.u16_le()? {
        let (mut skip, mut last_pixel) = (0usize, None);
        let packets = loop {
            match chunk.u16_le()? {
                word @ 0xc000.. => skip = skip.saturating_add(word.wrapping_neg().into()),
                word @ 0x8000.. => last_pixel = Some(word as u8),
                packets => break packets,
            }
        };
        let row = rows.nth(skip).ok_or_else(|| chunk.error(BELOW_THE_FRAME))?;
        delta_row::<2>(&mut chunk, row, packets)?;
        row[width - 1] = last_pixel.unwrap_or(row[width - 1]);
    }
    Ok(())
}
