//! Pictures from the decoders of the `image` crate.

use image::{ImageDecoder, ImageError, ImageResult};

use super::{ImageFormat, Picture};
use crate::draw::Image;
use crate::formats::bytes::cut_short;
use crate::{Error, Result};

pub(super) fn read(
    decoder: ImageResult<impl ImageDecoder>,
    format: ImageFormat,
) -> Result<Picture> {
    let damaged = |error| match error {
        ImageError::IoError(_) => cut_short(),
        other => Error::new(format!("damaged or unusual {format}: {other}")).with_source(other),
    };
    let decoder = decoder.map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    let count = Image::pixel_count(width.into(), height.into())?;
    let channels = usize::from(decoder.color_type().bytes_per_pixel());
    let mut data = vec![0; count * channels];
    decoder.read_image(&mut data).map_err(damaged)?;
    let mut rgba = Vec::from_iter(data.chunks_exact(channels).map(|pixel| match *pixel {
        [r, g, b, alpha] => [r, g, b, alpha],
        [r, g, b] => [r, g, b, 255],
        [gray, alpha] => [gray, gray, gray, alpha],
        _ => [pixel[0], pixel[0], pixel[0], 255],
    }));
    // Writers that declare an alpha channel and do not use it leave it zero.
    if rgba.iter().all(|&[.., alpha]| alpha == 0) {
        rgba.iter_mut().for_each(|[.., alpha]| *alpha = 255);
    }
    Picture::from_rgba(width as i32, height as i32, rgba)
}
