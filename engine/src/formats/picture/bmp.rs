//! Windows and OS/2 bitmaps, through the `image` crate.

use std::io::Cursor;

use image::codecs::bmp::BmpDecoder;

use super::{ImageFormat, Picture, image_crate};
use crate::Result;
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::{Bytes, cut_short};

const FILE_HEADER_BYTES: usize = 14;
const OS2_HEADER_BYTES: usize = 12;

pub(super) fn decode(bytes: &[u8]) -> Result<Picture> {
    let mut bytes = bytes.to_vec();
    let palette = swap_in_gray_palette(&mut bytes)?;
    let mut cursor = Cursor::new(bytes);
    let picture = image_crate::read(BmpDecoder::new(&mut cursor), ImageFormat::Bmp)
        .map_err(|e| e.at_offset(cursor.position() as usize))?;
    let Some(palette) = palette else { return Ok(picture) };
    let indices = picture.rgba().map(|[index, ..]| index).collect();
    Ok(Picture::indexed(Image::from_pixels(picture.width(), picture.height(), indices)?, palette))
}

/// Takes the palette out, if there is one, and leaves each entry the gray of its index. The library
/// gives indices only for uncompressed 8-bit files, but this way its colors are the indices.
fn swap_in_gray_palette(bytes: &mut [u8]) -> Result<Option<Palette>> {
    let mut file = Bytes::new(bytes);
    file.take(10)?;
    let (pixels_start, header_bytes) = (file.u32_le()? as usize, file.u32_le()? as usize);
    let is_os2 = header_bytes == OS2_HEADER_BYTES;
    let _size_and_planes = file.take(if is_os2 { 6 } else { 10 })?;
    let bits = file.u16_le()?;
    if !(1..=8).contains(&bits) {
        return Ok(None);
    }
    let declared = if is_os2 { 0 } else { file.take(16).and_then(|_| file.u32_le())? as usize };
    let count = if declared == 0 { 1 << bits } else { declared.min(256) };

    let (start, end) = (FILE_HEADER_BYTES.saturating_add(header_bytes), bytes.len());
    let table = bytes.get_mut(start..pixels_start).ok_or_else(|| cut_short().at_offset(end))?;
    let entries = table.chunks_exact_mut(if is_os2 { 3 } else { 4 }).take(count);
    let colors = entries.zip(0..=255).map(|(entry, index)| {
        let color = Rgb::new(entry[2], entry[1], entry[0]);
        entry.fill(index);
        color
    });
    Palette::new(&colors.collect::<Vec<_>>()).map(Some).map_err(|error| error.at_offset(start))
}
