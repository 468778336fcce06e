//! Pictures with each glyph in a box, on a background that has the color of the top-left pixel.

use super::Face;
use crate::draw::{Glyph, Rgb};
use crate::formats::Picture;
use crate::math::Rect;
use crate::{Error, Result};

pub(super) fn read(picture: Picture) -> Result<Face> {
    let (width, height) = (picture.width(), picture.height());
    let pixels = Vec::from_iter(picture.rgba());
    let at = |x: i32, y: i32| (y * width + x) as usize;
    let is_in_box = |x, y| match picture.image() {
        // The background may be a second index of the boxes' own color.
        Some(image) => image.pixel(x, y) != image.pixel(0, 0),
        None => pixels[at(x, y)] != pixels[0],
    };

    let mut face = Face::default();
    // For each column, the row under the last box in it.
    let mut free_from = vec![0; width as usize];
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        if y >= free_from[x as usize] && is_in_box(x, y) {
            let right = (x..width).find(|&x| !is_in_box(x, y)).unwrap_or(width);
            let bottom = (y..height).find(|&y| !is_in_box(x, y)).unwrap_or(height);
            free_from[x as usize..right as usize].fill(bottom);
            let part = Rect::new(x, y, right - x, bottom - y);
            face.add(0, Glyph { part, offset: (0, 0), advance: part.width })?;
            face.height = face.height.max(part.height);
        }
    }
    let Some(&(_, Glyph { part: first, .. })) = face.glyphs.first() else {
        return Err(Error::new("the picture has no boxes: all of it is the color of its corner"));
    };

    // The background is no color of the font. In an opaque picture, neither is that of the boxes.
    let (background, paper) = (pixels[0], pixels[at(first.x, first.y)]);
    let is_opaque = pixels.iter().all(|&pixel| pixel == background || pixel[3] == 255);
    let mut page = vec![[0; 4]; pixels.len()];
    for (_, Glyph { part, .. }) in &face.glyphs {
        for y in part.y..part.bottom() {
            let row = at(part.x, y)..at(part.right(), y);
            page[row.clone()].copy_from_slice(&pixels[row]);
        }
    }
    let page = Picture::from_rgba(width, height, page)?;
    let page = if is_opaque {
        page.with_transparent(Rgb::new(paper[0], paper[1], paper[2]))
    } else {
        page
    };
    Ok(Face { pages: vec![page], characters: (' '..).zip(0..face.glyphs.len()).collect(), ..face })
}
