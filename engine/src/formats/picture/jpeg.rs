//! JPEG, through the `zune-jpeg` crate.

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::Picture;
use crate::draw::Image;
use crate::formats::bytes::Bytes;
use crate::{Error, Result};

const END_OF_IMAGE: &[u8] = &[0xff, 0xd9];

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let damaged = |error: DecodeErrors| {
        Error::new(format!("damaged or unusual JPEG: {}", error.to_string().trim()))
    };
    // The library's SIMD code may round differently from one CPU to the next. Unless it is strict, it
    // takes a file that is cut short; if it is, it refuses the padding that many whole files have.
    let options = (DecoderOptions::default()
        .set_use_unsafe(false)
        .set_strict_mode(!bytes.ends_with(END_OF_IMAGE)))
    .set_max_width(usize::MAX)
    .set_max_height(usize::MAX)
    .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    Image::pixel_count(width as i64, height as i64)?;
    let rgb = decoder.decode().map_err(damaged)?;
    match decoder.exif().and_then(|exif| orientation(exif)) {
        Some(turn @ 2..=8) if rgb.len() == 3 * width * height => {
            upright(rgb.as_chunks().0, (width, height), turn)
        }
        _ => Picture::from_rgb(width as i32, height as i32, &rgb),
    }
}

/// How the camera was held, from the first directory of the Exif data.
fn orientation(exif: &[u8]) -> Option<u16> {
    const ORIENTATION: u16 = 0x0112;
    let is_big_endian = exif.starts_with(b"MM");
    let short = |bytes: &mut Bytes| if is_big_endian { bytes.u16_be() } else { bytes.u16_le() };
    let mut header = Bytes::new(exif.get(4..)?);
    let start = if is_big_endian { header.u32_be() } else { header.u32_le() };
    let mut directory = Bytes::new(exif.get(start.ok()? as usize..)?);
    for _ in 0..short(&mut directory).ok()? {
        let mut entry = directory.take(12).ok()?;
        if short(&mut entry).ok()? == ORIENTATION {
            entry.take(6).ok()?;
            return short(&mut entry).ok();
        }
    }
    None
}

fn upright(rgb: &[[u8; 3]], (width, height): (usize, usize), orientation: u16) -> Result<Picture> {
    let is_transposed = orientation >= 5;
    let (columns, rows) = if is_transposed { (height, width) } else { (width, height) };
    let pixels = (0..rows * columns).map(|at| {
        let (column, row) = (at % columns, at / columns);
        let (x, y) = if is_transposed { (row, column) } else { (column, row) };
        let x = if matches!(orientation, 2 | 3 | 7 | 8) { width - 1 - x } else { x };
        let y = if matches!(orientation, 3 | 4 | 6 | 7) { height - 1 - y } else { y };
        let [r, g, b] = rgb[y * width + x];
        [r, g, b, 255]
    });
    Picture::from_rgba(columns as i32, rows as i32, pixels.collect())
}
