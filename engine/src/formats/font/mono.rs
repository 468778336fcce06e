//! Glyphs of one color, gathered on one page.

use super::{Face, within_limit};
use crate::draw::{Glyph, Image, Palette, Rgb};
use crate::formats::Picture;
use crate::formats::atlas::pack;
use crate::{Error, Result};

/// Half of what an image holds, since packing leaves gaps.
const MAX_PIXELS: usize = Image::MAX_PIXELS / 2;

#[derive(Default)]
pub(super) struct MonoFace {
    pub face: Face,
    images: Vec<Image>,
    pixel_count: usize,
}

impl MonoFace {
    /// Adds a glyph whose pixels `is_ink` tells by column and row, and gives its number.
    pub fn add(
        &mut self,
        size: (i64, i64),
        offset: (i64, i64),
        advance: i64,
        is_ink: impl Fn(usize, usize) -> bool,
    ) -> Result<usize> {
        let image = bitmap(within_limit(size.0)?.into(), within_limit(size.1)?.into(), is_ink)?;
        self.pixel_count += image.pixels().len();
        if self.pixel_count > MAX_PIXELS {
            return Err(Error::too_large(format!(
                "the glyphs exceed the limit of {MAX_PIXELS} pixels"
            )));
        }
        let offset = (within_limit(offset.0)?, within_limit(offset.1)?);
        let glyph = Glyph { part: image.bounds(), offset, advance: within_limit(advance)?.into() };
        self.images.push(image);
        self.face.add(0, glyph)
    }

    #[cfg(feature = "truetype")]
    pub fn is_nearly_full(&self) -> bool {
        self.pixel_count > MAX_PIXELS / 2
    }

    pub fn finish(self, height: i64) -> Result<Face> {
        let Self { mut face, images, .. } = self;
        let (page, places) = pack(&images)?;
        face.glyphs.iter_mut().zip(places).for_each(|((_, glyph), place)| glyph.part = place);
        Ok(Face { pages: vec![in_white(page)?], height: within_limit(height)?.into(), ..face })
    }
}

/// An image of 1 for ink, and the key 0.
pub(super) fn bitmap(
    width: i32,
    height: i32,
    is_ink: impl Fn(usize, usize) -> bool,
) -> Result<Image> {
    let mut image = Image::new(width, height)?;
    for (y, row) in image.pixels_mut().chunks_exact_mut(width.max(1) as usize).enumerate() {
        row.iter_mut().enumerate().for_each(|(x, pixel)| *pixel = is_ink(x, y).into());
    }
    image.set_key(Some(0));
    Ok(image)
}

pub(super) fn in_white(bitmap: Image) -> Result<Picture> {
    Ok(Picture::indexed(bitmap, Palette::new(&[Rgb::BLACK, Rgb::WHITE])?))
}
