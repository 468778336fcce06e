//! Deluxe Paint's pictures: the Amiga's ILBM, in bit planes, and the PC's PBM, a byte a pixel.
//!
//! No maintained library reads both with their indices and cycling ranges.

use super::{ColorCycle, Picture, Rgba, palette_of, with_alpha};
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::{Bytes, packed_value};
use crate::{Error, Result};

/// The Amiga's display modes, in the CAMG chunk.
const EXTRA_HALF_BRIGHT: u32 = 0x80;
const HOLD_AND_MODIFY: u32 = 0x800;

/// The BMHD chunk.
struct Header {
    width: i32,
    height: i32,
    planes: usize,
    has_mask_plane: bool,
    is_compressed: bool,
    key: Option<u8>,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let mut file = Bytes::new(bytes);
    // The form's own length is often wrong, and nothing depends on it.
    file.take(8)?;
    let is_chunky = &file.array()? == b"PBM ";
    let (mut header, mut colors, mut mode, mut cycles) = (None, None, None, Vec::new());
    let mut body = None;
    while body.is_none() || file.rest().len() >= 8 {
        let (id, length) = (file.array()?, file.u32_be()? as usize);
        let mut chunk = match file.take(length) {
            Ok(chunk) => chunk,
            // Transfer programs padded files with whatever they liked.
            Err(_) if body.is_some() => break,
            Err(error) => return Err(error),
        };
        file.take((length & 1).min(file.rest().len()))?;
        match &id {
            b"BMHD" => header = Some(read_header(chunk, is_chunky)?),
            b"CMAP" if length >= 3 => colors = Some(palette_of(chunk.rest())?),
            b"CAMG" => mode = Some(chunk.u32_be()?),
            b"CRNG" if cycles.len() < 256 => cycles.extend(read_cycle(chunk)?),
            b"BODY" => body = Some(chunk),
            _ => {}
        }
    }
    let (Some(header), Some(body)) = (header, body) else {
        return Err(Error::new("the BMHD chunk is missing"));
    };

    let is_ham = mode.is_some_and(|mode| mode & HOLD_AND_MODIFY != 0) && header.planes > 4;
    let palette = palette(colors, header.planes, mode);
    let (mut indices, mut rgba, mut shown) = (Vec::new(), Vec::new(), Vec::new());
    read_rows(&header, is_chunky, body, |values| {
        let mask = |value: u64| !header.has_mask_plane || value >> header.planes != 0;
        if header.planes > 8 || is_ham {
            let mut held = [0; 4];
            rgba.extend(values.iter().map(|&value| {
                held = match (header.planes, value.to_le_bytes()) {
                    (32, [r, g, b, a, ..]) => [r, g, b, a],
                    (24, [r, g, b, ..]) => [r, g, b, 255],
                    (planes, [code, ..]) => hold_and_modify(held, code, planes, &palette),
                };
                [held[0], held[1], held[2], if mask(value) { held[3] } else { 0 }]
            }));
        } else {
            indices.extend(values.iter().map(|&value| (value % (1 << header.planes)) as u8));
            shown.extend(values.iter().map(|&value| mask(value)));
        }
    })?;
    if !rgba.is_empty() {
        return Picture::from_rgba(header.width, header.height, rgba);
    }
    let mut image = Image::from_pixels(header.width, header.height, indices)?;
    image.set_key(header.key);
    let mut palette = palette;
    key_from_mask(&mut image, &mut palette, &shown);
    Ok(Picture::indexed(image, palette).with_cycles(cycles))
}

fn read_header(start: Bytes<'_>, is_chunky: bool) -> Result<Header> {
    let mut chunk = start;
    let (width, height) = (chunk.u16_be()?, chunk.u16_be()?);
    Image::pixel_count(width.into(), height.into()).map_err(|error| start.error(error))?;
    let _position = chunk.take(4)?;
    let [planes, masking, compression, _] = chunk.array()?;
    let transparent = chunk.u16_be()?;
    if !(matches!(planes, 1..=8) || matches!(planes, 24 | 32) && !is_chunky) {
        return Err(start.error(format!("a picture cannot have {planes} bit planes")));
    }
    if compression > 1 {
        return Err(start.error(Error::unsupported(format!(
            "compression {compression} is not read: export it as PNG"
        ))));
    }
    Ok(Header {
        width: width.into(),
        height: height.into(),
        planes: if is_chunky { 8 } else { planes.into() },
        has_mask_plane: masking == 1 && !is_chunky,
        is_compressed: compression == 1,
        key: u8::try_from(transparent).ok().filter(|_| matches!(masking, 2 | 3)),
    })
}

fn read_cycle(mut chunk: Bytes<'_>) -> Result<Option<ColorCycle>> {
    // Deluxe Paint's slowest setting stands for "off". Its "active" flag says only whether the
    // artist was watching the cycle when saving.
    const STOPPED: u16 = 36;
    let (_, rate, flags) = (chunk.u16_be()?, chunk.u16_be()?, chunk.u16_be()?);
    let [first, last] = chunk.array()?;
    let cycle = ColorCycle { first, last, rate, is_reversed: flags & 2 != 0 };
    Ok((rate > STOPPED && first < last).then_some(cycle))
}

fn palette(colors: Option<Palette>, planes: usize, mode: Option<u32>) -> Palette {
    let white = (1 << planes.min(8)) - 1;
    let Some(mut palette) = colors else {
        return Palette::from_fn(|index| {
            Rgb::hex(u32::from(index).min(white) * 255 / white * 0x10101)
        });
    };
    // Early files have no CAMG chunk, and give themselves away by having half the colors.
    let is_half_bright =
        mode.map_or(palette.colors().len() == 32, |mode| mode & EXTRA_HALF_BRIGHT != 0);
    if planes == 6 && is_half_bright {
        for index in 0..32 {
            let Rgb { r, g, b } = palette[index];
            palette[index + 32] = Rgb::new(r / 2, g / 2, b / 2);
        }
    }
    palette
}

/// Hands over each row as one number a pixel, with plane n in bit n and the mask above them.
fn read_rows(
    header: &Header,
    is_chunky: bool,
    mut body: Bytes<'_>,
    mut take_row: impl FnMut(&[u64]),
) -> Result<()> {
    let width = header.width as usize;
    let (bits, planes) =
        if is_chunky { (8, 1) } else { (1, header.planes + usize::from(header.has_mask_plane)) };
    let stride = (width * bits).div_ceil(16) * 2;
    let (mut data, mut values) = (Vec::new(), vec![0; width]);
    for _ in 0..header.height {
        // Runs should end with their row, but not every writer knew.
        while data.len() < stride * planes {
            if header.is_compressed {
                unpack_run(&mut body, &mut data)?;
            } else {
                data.extend(body.take(stride)?.rest());
            }
        }
        for (x, value) in values.iter_mut().enumerate() {
            let part = |plane| u64::from(packed_value(&data[plane * stride..], bits, x)) << plane;
            *value = (0..planes).map(part).sum();
        }
        take_row(&values);
        data.drain(..stride * planes);
    }
    Ok(())
}

fn unpack_run(body: &mut Bytes<'_>, data: &mut Vec<u8>) -> Result<()> {
    match usize::from(body.u8()?) {
        code @ ..128 => data.extend(body.take(code + 1)?.rest()),
        128 => {}
        code => data.resize(data.len() + 257 - code, body.u8()?),
    }
    Ok(())
}

/// A pixel is either a palette entry, or its left neighbor with the top bits of one channel replaced.
fn hold_and_modify(mut held: Rgba, code: u8, planes: usize, palette: &Palette) -> Rgba {
    let bits = if planes > 6 { 6 } else { 4 };
    let value = code % (1 << bits);
    let channel = match (code & (255 >> (8 - planes))) >> bits {
        0 => return with_alpha(palette[value], 255),
        1 => 2,
        2 => 0,
        _ => 1,
    };
    held[channel] = (value << (8 - bits)) | (held[channel] & (255 >> bits));
    held[3] = 255;
    held
}

/// A mask that hides pixels of one index is a brush's transparency. Any other is Deluxe Paint's
/// stencil, which protects pixels and hides none.
fn key_from_mask(image: &mut Image, palette: &mut Palette, shown: &[bool]) {
    let (mut is_hidden, mut is_shown) = ([false; 256], [false; 256]);
    for (&index, &shows) in image.pixels().iter().zip(shown) {
        (if shows { &mut is_shown } else { &mut is_hidden })[usize::from(index)] = true;
    }
    let mut hidden = (0..=255).filter(|&index| is_hidden[usize::from(index)]);
    let (Some(background), None) = (hidden.next(), hidden.next()) else { return };
    // If that index also shows, its hidden pixels move to a spare entry of the same color.
    let spares = (palette.colors().len()..256).map(|index| index as u8);
    let Some(key) = [background].into_iter().chain(spares).find(|&i| !is_shown[usize::from(i)])
    else {
        return;
    };
    palette[key] = palette[background];
    let pixels = image.pixels_mut().iter_mut().zip(shown);
    pixels.filter(|(_, shows)| !**shows).for_each(|(index, _)| *index = key);
    image.set_key(Some(key));
}
