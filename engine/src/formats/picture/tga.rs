//! Truevision's TGA, through the `image` crate.

use std::io::Read;

use image::codecs::tga::TgaDecoder;

use super::{ImageFormat, Picture, image_crate};
use crate::Result;
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::Bytes;

// Places in the header.
const HAS_COLOR_MAP: usize = 1;
const IMAGE_TYPE: usize = 2;
const DEPTH: usize = 16;
const DESCRIPTOR: usize = 17;

// Image types, apart from the bit for run lengths.
const MAPPED: u8 = 1;
const GRAY: u8 = 3;

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let mut file = Bytes::new(bytes);
    let mut header: [u8; 18] = file.array()?;
    let [id_length, _, image_type, a, b, c, d, entry_bits, ..] = header;
    let (first, count) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
    let (kind, depth) = (image_type & 7, header[DEPTH]);

    let mut color_map = None;
    if kind == MAPPED && depth == 8 {
        // The library gives no indices, but it does give the levels of a gray image.
        file.take(id_length.into())?;
        let entry_bytes = usize::from(entry_bits).div_ceil(8);
        let entries = file.take(usize::from(count) * entry_bytes)?.rest().chunks(entry_bytes);
        color_map = Some(read_color_map(first.into(), entries)?);
        (header[0], header[HAS_COLOR_MAP]) = (0, 0);
        header[IMAGE_TYPE] += GRAY - MAPPED;
    }
    // The library insists on a count of alpha bits that many writers get wrong.
    let alpha_bits = if kind == GRAY && depth == 16 { 8 } else { 0 };
    header[DESCRIPTOR] = header[DESCRIPTOR] & 0xf0 | alpha_bits;

    let picture = image_crate::read(TgaDecoder::new(header.chain(file.rest())), ImageFormat::Tga)?;
    let Some((palette, alpha)) = color_map else { return Ok(picture) };
    let indices = picture.rgba().map(|[index, ..]| index).collect();
    let image = Image::from_pixels(picture.width(), picture.height(), indices)?;
    Ok(Picture::indexed_with_alpha(image, palette, alpha))
}

fn read_color_map<'a>(
    first: usize,
    entries: impl Iterator<Item = &'a [u8]>,
) -> Result<(Palette, [u8; 256])> {
    let (mut colors, mut alpha) = (vec![Rgb::BLACK; first.min(256)], [255; 256]);
    for (entry, opacity) in entries.zip(alpha.iter_mut().skip(first)) {
        colors.push(match *entry {
            [b, g, r, ..] => Rgb::new(r, g, b),
            _ => {
                let bits = u32::from(u16::from_le_bytes([entry[0], entry[1]]));
                let [r, g, b] = [10, 5, 0].map(|at| (((bits >> at & 31) * 255 + 15) / 31) as u8);
                Rgb::new(r, g, b)
            }
        });
        *opacity = entry.get(3).copied().unwrap_or(255);
    }
    let is_alpha_unused = alpha.iter().take(colors.len()).skip(first).all(|&alpha| alpha == 0);
    Ok((Palette::new(&colors)?, if is_alpha_unused { [255; 256] } else { alpha }))
}
