//! ZSoft's PCX.
//!
//! The `pcx` crate compresses, decompresses and writes. The header and palettes are read here, since
//! its reader refuses files with an alpha plane or without a palette, and knows neither the colors of
//! two-color files nor CGA's and EGA's.

use std::io::{self, Read};

use pcx::low_level::rle::Decompressor;

use super::{Picture, palette_of};
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::{Bytes, cut_short, packed_value};
use crate::{Error, Result};

/// A marker and 256 colors, at the end of the file.
const TRAILER_BYTES: usize = 769;
const TRAILER_MARKER: u8 = 12;

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let mut file = Bytes::new(bytes);
    let mut header = file.take(128)?;
    let [_, version, is_compressed, bits] = header.array()?;
    let (left, top, right, bottom) =
        (header.u16_le()?, header.u16_le()?, header.u16_le()?, header.u16_le()?);
    // The origin can be negative.
    let length = |first: u16, last: u16| i32::from(last.wrapping_sub(first).wrapping_add(1));
    let (width, height) = (length(left, right), length(top, bottom));
    let count = Image::pixel_count(width.into(), height.into()).map_err(|e| e.at_offset(4))?;
    let _resolution = header.take(4)?;
    let header_colors = header.array()?;
    let [_, planes] = header.array()?;
    let stride = usize::from(header.u16_le()?);

    let (bits, planes, columns) = (usize::from(bits), usize::from(planes), width as usize);
    if !matches!((bits, planes), (8, 1 | 3 | 4) | (1, 1..=4) | (2, 1..=2) | (4, 1)) {
        return Err(Error::new(format!("no PCX has {planes} planes of {bits} bits")).at_offset(65));
    }
    if 8 * stride < columns * bits {
        let cause = format!("rows of {stride} bytes cannot hold {width} pixels");
        return Err(Error::new(cause).at_offset(66));
    }

    let mut rest = file.rest();
    let (mut indices, mut rgba) = (Vec::new(), Vec::new());
    let mut data: Box<dyn Read> = if is_compressed == 1 {
        Box::new(Decompressor::new(&mut rest))
    } else {
        Box::new(&mut rest)
    };
    let mut row = vec![0; stride * planes];
    for _ in 0..height {
        data.read_exact(&mut row).map_err(|_| cut_short().at_offset(bytes.len()))?;
        let value = |plane: usize, x| packed_value(&row[plane * stride..], bits, x);
        if bits * planes > 8 {
            let pixel =
                |x| [0, 1, 2, 3].map(|plane| if plane < planes { value(plane, x) } else { 255 });
            rgba.extend((0..columns).map(pixel));
        } else {
            let index = |x| (0..planes).map(|plane| value(plane, x) << (plane * bits)).sum::<u8>();
            indices.extend((0..columns).map(index));
        }
    }
    drop(data);
    if indices.len() < count {
        return Picture::from_rgba(width, height, rgba);
    }
    let palette = match bits * planes {
        8 => trailer_palette(rest).map_err(|error| error.at_offset(bytes.len() - rest.len())),
        depth => header_palette(&header_colors, version, depth, planes),
    };
    Ok(Picture::indexed(Image::from_pixels(width, height, indices)?, palette?))
}

fn trailer_palette(rest: &[u8]) -> Result<Palette> {
    // Some writers pad the pixels, and some the file.
    let trailers = [rest.last_chunk::<TRAILER_BYTES>(), rest.first_chunk()];
    match trailers.into_iter().flatten().find(|trailer| trailer[0] == TRAILER_MARKER) {
        Some(trailer) => palette_of(&trailer[1..]),
        None if rest.is_empty() => Ok(Palette::from_fn(|v| Rgb::new(v, v, v))),
        None => Err(Error::new("the palette is cut short or missing")),
    }
}

fn header_palette(colors: &[u8; 48], version: u8, depth: usize, planes: usize) -> Result<Palette> {
    let (used, ega) = (&colors[..3 << depth], Palette::vga());
    let is_absent = matches!(version, 0 | 3) || used.chunks(3).all(|color| color == &used[..3]);
    if depth == 2 && planes == 1 && (is_absent || used[4..].iter().all(|&byte| byte == 0)) {
        // CGA has a background color and a choice of three fixed sets, dim or bright.
        let set = match colors[3] >> 6 {
            0 => [2, 4, 6],
            1 => [3, 5, 7],
            _ => [3, 4, 7],
        };
        let [a, b, c] = set.map(|index| ega[index + (colors[3] >> 5 & 1) * 8]);
        Palette::new(&[ega[colors[0] >> 4], a, b, c])
    } else if is_absent && depth == 1 {
        Palette::new(&[Rgb::BLACK, Rgb::WHITE])
    } else if is_absent {
        Palette::new(&ega.colors()[..1 << depth])
    } else {
        palette_of(used)
    }
}

pub(super) fn encode(picture: &Picture) -> io::Result<Vec<u8>> {
    const DOTS_PER_INCH: (u16, u16) = (72, 72);
    let size = (picture.width() as u16, picture.height() as u16);
    let mut bytes = Vec::new();
    if let Some(indexed) = picture.as_indexed() {
        let mut writer = pcx::WriterPaletted::new(&mut bytes, size, DOTS_PER_INCH)?;
        indexed.image.rows().try_for_each(|row| writer.write_row(row))?;
        writer.write_palette(&indexed.color_table())?;
    } else {
        let mut writer = pcx::WriterRgb::new(&mut bytes, size, DOTS_PER_INCH)?;
        picture.rgb().chunks(3 * usize::from(size.0)).try_for_each(|row| writer.write_row(row))?;
        writer.finish()?;
    }
    Ok(bytes)
}
