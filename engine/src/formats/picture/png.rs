//! PNG, through the `png` crate.

use std::io::Cursor;

use png::{BitDepth, ColorType, DecodingError, EncodingError, Transformations};

use super::{Picture, palette_of};
use crate::draw::Image;
use crate::formats::bytes::{cut_short, packed_value};
use crate::{Error, Result};

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let mut cursor = Cursor::new(bytes);
    decode_from(&mut cursor).map_err(|error| error.at_offset(cursor.position() as usize))
}

fn decode_from(cursor: &mut Cursor<&[u8]>) -> Result<Picture> {
    let mut decoder = png::Decoder::new(cursor);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    let count = Image::pixel_count(header.width.into(), header.height.into())?;
    let (width, height) = (header.width as i32, header.height as i32);
    if header.color_type != ColorType::Indexed {
        decoder.set_transformations(Transformations::normalize_to_color8());
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut data = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut data).map_err(damaged)?;

    let rgba = match frame.color_type {
        ColorType::Grayscale => data.iter().map(|&v| [v, v, v, 255]).collect(),
        ColorType::GrayscaleAlpha => {
            data.as_chunks().0.iter().map(|&[v, a]| [v, v, v, a]).collect()
        }
        ColorType::Rgb => return Picture::from_rgb(width, height, &data),
        ColorType::Rgba => data.as_chunks().0.to_vec(),
        ColorType::Indexed => {
            let mut indices = Vec::with_capacity(count);
            for row in data.chunks(frame.line_size) {
                let index = |x| packed_value(row, frame.bit_depth as usize, x);
                indices.extend((0..width as usize).map(index));
            }
            let info = reader.info();
            let table =
                info.palette.as_ref().ok_or_else(|| Error::new("the palette is missing"))?;
            let opacities = info.trns.as_deref().unwrap_or_default();
            let alpha = std::array::from_fn(|index| *opacities.get(index).unwrap_or(&255));
            let image = Image::from_pixels(width, height, indices)?;
            return Ok(Picture::indexed_with_alpha(image, palette_of(table)?, alpha));
        }
    };
    Picture::from_rgba(width, height, rgba)
}

fn damaged(error: DecodingError) -> Error {
    match error {
        DecodingError::IoError(_) => cut_short(),
        other => Error::new(format!("damaged PNG: {}", other.to_string().trim_end_matches('.')))
            .with_source(other),
    }
}

pub(super) fn encode(picture: &Picture) -> Result<Vec<u8>, EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder =
        png::Encoder::new(&mut bytes, picture.width() as u32, picture.height() as u32);
    encoder.set_depth(BitDepth::Eight);
    let (color, data) = if let Some(indexed) = picture.as_indexed() {
        let table = indexed.color_table();
        if let Some(last) = indexed.alpha[..table.len() / 3].iter().rposition(|&a| a < 255) {
            encoder.set_trns(&indexed.alpha[..=last]);
        }
        encoder.set_palette(table);
        // Differences between indices mean nothing.
        encoder.set_filter(png::Filter::NoFilter);
        (ColorType::Indexed, indexed.image.pixels().to_vec())
    } else if picture.rgba().all(|[.., alpha]| alpha == 255) {
        (ColorType::Rgb, picture.rgb())
    } else {
        (ColorType::Rgba, picture.rgba().flatten().collect())
    };
    encoder.set_color(color);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&data)?;
    writer.finish()?;
    Ok(bytes)
}
