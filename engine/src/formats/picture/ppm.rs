//! Netpbm's binary RGB: three numbers as text, then the pixels.

use super::Picture;
use crate::Result;
use crate::draw::Image;
use crate::formats::bytes::Bytes;

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let mut file = Bytes::new(bytes);
    file.take(2)?;
    let (width, height, white) = (number(&mut file)?, number(&mut file)?, number(&mut file)?);
    let count = Image::pixel_count(width.into(), height.into())?;
    let sample_bytes = match white {
        1..256 => 1,
        256..65536 => 2,
        _ => return Err(file.error(format!("the brightest value cannot be {white}"))),
    };
    let samples = file.take(3 * count * sample_bytes)?.rest().chunks(sample_bytes);
    let samples = samples.map(|bytes| bytes.iter().fold(0, |sum, &b| sum << 8 | u32::from(b)));
    let rgb: Vec<u8> = samples.map(|v| ((v.min(white) * 255 + white / 2) / white) as u8).collect();
    Picture::from_rgb(width as i32, height as i32, &rgb)
}

/// The next number, and the one blank that ends it.
fn number(file: &mut Bytes<'_>) -> Result<u32> {
    let mut value: Option<u32> = None;
    loop {
        let byte = file.u8()?;
        if byte == b'#' {
            while !matches!(file.u8()?, b'\n' | b'\r') {}
        } else if let Some(digit) = char::from(byte).to_digit(10) {
            value = Some(value.unwrap_or(0).saturating_mul(10).saturating_add(digit));
            continue;
        } else if !byte.is_ascii_whitespace() {
            return Err(file.error("the header needs a width, a height and a brightest value"));
        }
        if let Some(value) = value {
            return Ok(value);
        }
    }
}

pub(super) fn encode(picture: &Picture) -> Vec<u8> {
    let header = format!("P6\n{} {}\n255\n", picture.width(), picture.height());
    [header.into_bytes(), picture.rgb()].concat()
}
