//! From a frame's cels to one picture.

use std::borrow::Cow;

use aseprite_loader::binary::chunks::cel::{CelChunk, CelContent};
use aseprite_loader::loader::decompress;

use super::blend::{blend, times};
use super::{Layer, Sprite, Tileset};
use crate::draw::{Image, Palette};
use crate::formats::bytes::Bytes;
use crate::formats::{Flipbook, Picture};
use crate::{Error, Result};

/// Linked cels let a small file ask for the same large image again and again.
const MAX_UNPACKED_BYTES: usize = 2 * Flipbook::MAX_BYTES;

/// Counts the bytes that have been unpacked.
#[derive(Default)]
pub(super) struct Budget(usize);

impl Budget {
    /// Pays for an image that is within the limits, and gives its length.
    fn spend(&mut self, width: usize, height: usize, pixel_bytes: usize) -> Result<usize> {
        let length = width.saturating_mul(height).saturating_mul(pixel_bytes);
        self.0 = self.0.saturating_add(length);
        if length > Image::MAX_PIXELS * pixel_bytes || self.0 > MAX_UNPACKED_BYTES {
            return Err(Error::too_large("the layers are beyond the limit for an image's size"));
        }
        Ok(length)
    }

    pub(super) fn unpack(
        &mut self,
        data: &[u8],
        width: usize,
        height: usize,
        pixel_bytes: usize,
    ) -> Result<Vec<u8>> {
        let mut pixels = vec![0; self.spend(width, height, pixel_bytes)?];
        decompress(data, &mut pixels).map_err(|_| Error::new("a layer's pixels are damaged"))?;
        Ok(pixels)
    }
}

impl<'a> Sprite<'a> {
    pub(super) fn merge(
        &mut self,
        frame: u16,
        mut cels: Vec<CelChunk<'a>>,
        budget: &mut Budget,
    ) -> Result<Picture> {
        // A cel's z-index moves it that many layers, and decides ties.
        cels.sort_by_key(|cel| (i32::from(cel.layer_index) + i32::from(cel.z_index), cel.z_index));
        let count = (self.width * self.height) as usize;
        let is_indexed = self.pixel_bytes == 1;
        let mut indices = vec![self.transparent; if is_indexed { count } else { 0 }];
        let mut rgba = vec![[0; 4]; if is_indexed { 0 } else { count }];
        let mut alpha = self.alpha;
        alpha[usize::from(self.transparent)] = 0;

        for cel in &cels {
            let layer = (self.layers.get(usize::from(cel.layer_index)))
                .ok_or_else(|| Error::new("a cel is on a layer that does not exist"))?;
            if !layer.is_visible {
                continue;
            }
            let cel = match cel.content {
                CelContent::LinkedCel { frame_position } => {
                    (self.cels.get(&(frame_position, cel.layer_index)))
                        .ok_or_else(|| Error::new("a cel is linked to one that does not exist"))?
                }
                _ => cel,
            };
            if layer.is_background {
                alpha = [255; 256];
            }
            let (width, pixels) = self.cel_pixels(cel, layer, budget)?;
            let opacity = times(layer.opacity, cel.opacity.into());
            for (at, pixel) in pixels.chunks_exact(self.pixel_bytes).enumerate() {
                let x = i32::from(cel.x) + (at % width) as i32;
                let y = i32::from(cel.y) + (at / width) as i32;
                if !(0..self.width).contains(&x) || !(0..self.height).contains(&y) {
                    continue;
                }
                let at = (y * self.width + x) as usize;
                match *pixel {
                    [r, g, b, a] => rgba[at] = blend(rgba[at], [r, g, b, a], opacity, layer.mode),
                    [v, a] => rgba[at] = blend(rgba[at], [v, v, v, a], opacity, layer.mode),
                    // Indices cannot be blended: a layer either covers a pixel or does not.
                    [index] if index != self.transparent && opacity > 0 => indices[at] = index,
                    _ => {}
                }
            }
        }
        self.cels.extend(cels.into_iter().map(|cel| ((frame, cel.layer_index), cel)));
        if !is_indexed {
            return Picture::from_rgba(self.width, self.height, rgba);
        }
        let image = Image::from_pixels(self.width, self.height, indices)?;
        Ok(Picture::indexed_with_alpha(image, Palette::new(&self.palette)?, alpha))
    }

    /// A cel's width and pixels.
    fn cel_pixels(
        &self,
        cel: &CelChunk<'a>,
        layer: &Layer,
        budget: &mut Budget,
    ) -> Result<(usize, Cow<'a, [u8]>)> {
        match cel.content {
            CelContent::Image(ref image) => {
                let (width, height) = (image.width.into(), image.height.into());
                if image.compressed {
                    return Ok((
                        width,
                        budget.unpack(image.data, width, height, self.pixel_bytes)?.into(),
                    ));
                }
                let length = budget.spend(width, height, self.pixel_bytes)?;
                Ok((width, Bytes::new(image.data).take(length)?.rest().into()))
            }
            CelContent::CompressedTilemap {
                width,
                height,
                bits_per_tile: 32,
                bitmask_tile_id,
                // The library has these two the wrong way around.
                bitmask_y_flip: flip_x,
                bitmask_x_flip: flip_y,
                bitmask_diagonal_flip,
                data,
            } => {
                let tileset = (layer.tileset.and_then(|id| self.tilesets.get(&id)))
                    .ok_or_else(|| Error::new("a tile map's tileset is not in the file"))?;
                let cells = budget.unpack(data, width.into(), height.into(), 4)?;
                let columns = usize::from(width);
                let (width, height) =
                    (columns * tileset.width, usize::from(height) * tileset.height);
                let empty = if self.pixel_bytes == 1 { self.transparent } else { 0 };
                let mut pixels = vec![empty; budget.spend(width, height, self.pixel_bytes)?];
                for (at, pixel) in pixels.chunks_exact_mut(self.pixel_bytes).enumerate() {
                    let (x, y) = (at % width, at / width);
                    let cell =
                        cells.as_chunks().0[y / tileset.height * columns + x / tileset.width];
                    let cell = u32::from_le_bytes(cell);
                    let flips = [flip_x, flip_y, bitmask_diagonal_flip].map(|bit| cell & bit != 0);
                    let tile = (cell & bitmask_tile_id) as usize;
                    if let Some(found) = tileset.pixel(tile, (x, y), flips, self.pixel_bytes) {
                        pixel.copy_from_slice(found);
                    }
                }
                Ok((width, pixels.into()))
            }
            _ => Err(Error::new("a cel is of an unknown kind")),
        }
    }
}

impl Tileset {
    /// The pixel that a tile shows at this place of the map.
    fn pixel(
        &self,
        tile: usize,
        (x, y): (usize, usize),
        flips: [bool; 3],
        bytes: usize,
    ) -> Option<&[u8]> {
        let [flip_x, flip_y, transpose] = flips;
        let within = |at, side, flip| if flip { side - 1 - at % side } else { at % side };
        let (x, y) = (within(x, self.width, flip_x), within(y, self.height, flip_y));
        let (x, y) = if transpose { (y, x) } else { (x, y) };
        let tile = self.pixels.chunks_exact(self.width * self.height * bytes).nth(tile)?;
        tile.chunks_exact(self.width * bytes).nth(y)?.chunks_exact(bytes).nth(x)
    }
}
