//! Many images as one.

use crate::draw::{Image, Sprite};
use crate::math::Rect;
use crate::{Error, Result};

/// Lays the images out in rows, with one key for all, and says where each went.
pub(super) fn pack(images: &[Image]) -> Result<(Image, Vec<Rect>)> {
    let area: u64 = images.iter().map(|image| image.pixels().len() as u64).sum();
    let widest = images.iter().map(Image::width).max().unwrap_or(0).max(1);
    let room = ((area.isqrt().min(8192) as i32) / widest).max(1) * widest;

    let (mut places, mut x, mut y, mut bottom) = (Vec::new(), 0, 0, 0);
    for image in images {
        if x + image.width() > room {
            (x, y) = (0, bottom);
        }
        places.push(Rect::new(x, y, image.width(), image.height()));
        (x, bottom) = (x + image.width(), bottom.max(y + image.height()));
        Image::pixel_count(room.into(), bottom.into())?;
    }

    let key = images.iter().find_map(Image::key).map(|key| spare_index(images, key)).transpose()?;
    let mut atlas = Image::new(room, bottom)?;
    atlas.pixels_mut().fill(key.unwrap_or(0));
    for (image, place) in images.iter().zip(&places) {
        atlas.canvas().sprite(Sprite::new(image), (place.x, place.y));
    }
    atlas.set_key(key);
    Ok((atlas, places))
}

/// An index that is opaque in none of the images: `first`, if that will do.
pub(super) fn spare_index(images: &[Image], first: u8) -> Result<u8> {
    let mut is_opaque = [false; 256];
    for image in images {
        let opaque = image.pixels().iter().filter(|&&index| Some(index) != image.key());
        opaque.for_each(|&index| is_opaque[usize::from(index)] = true);
    }
    let key = [first].into_iter().chain(0..=255).find(|&index| !is_opaque[usize::from(index)]);
    key.ok_or_else(|| Error::new("the pictures use all 256 colors, and transparency needs one"))
}
