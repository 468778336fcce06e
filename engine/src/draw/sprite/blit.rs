//! Images and sprites onto the canvas.

use super::{Flip, Placed, Sprite};
use crate::draw::{Canvas, Image, Paint};
use crate::kernel::blit::{Block, Transfer, blit};
use crate::kernel::fill::Ink;
use crate::math::{Angle, Point, Rect};
use crate::raster::Span;

impl Canvas<'_> {
    /// Draws an image with its top-left corner on the pixel nearest to `at`. Its
    /// [key](Image::key) is transparent.
    #[inline]
    pub fn image(&mut self, image: &Image, at: impl Into<Point>) {
        let at = self.pixel_at(at.into());
        self.block(image, image.bounds(), Flip::NONE, at, transfer(image));
    }

    /// Draws a sprite with its pivot at the whole position nearest to `at`.
    #[inline]
    pub fn sprite(&mut self, sprite: Sprite, at: impl Into<Point>) {
        self.put_sprite(&sprite, self.pixel_at(at.into()));
    }

    /// Paints the pixels that [`sprite`](Self::sprite) would draw: for a shadow, or a flash when
    /// it is hit.
    #[inline]
    pub fn silhouette(&mut self, sprite: Sprite, at: impl Into<Point>, paint: impl Paint) {
        self.put_silhouette(&sprite, self.pixel_at(at.into()), &paint);
    }

    /// The position and the offset are rounded apart, so that things at rest in a scrolling world
    /// all move in the same frame.
    #[inline]
    pub(crate) fn pixel_at(&self, at: Point) -> (i32, i32) {
        let ((x, y), (dx, dy)) = (at.round(), self.offset().round());
        (x + dx, y + dy)
    }

    /// Draws at a pixel of the surface, within ±2¹⁶.
    #[inline]
    pub(crate) fn put_sprite(&mut self, sprite: &Sprite, at: (i32, i32)) {
        match sprite.corner(at).filter(|_| sprite.colors.is_none()) {
            Some(at) => {
                self.block(sprite.image, sprite.part, sprite.flip, at, transfer(sprite.image))
            }
            None => self.resample(sprite, at),
        }
    }

    fn resample(&mut self, sprite: &Sprite, at: (i32, i32)) {
        const UNCHANGED: [u8; 256] = {
            let (mut colors, mut index) = ([0; 256], 0);
            while index < 256 {
                colors[index] = index as u8;
                index += 1;
            }
            colors
        };
        let (placed, colors) = (Placed::new(sprite, at), sprite.colors.unwrap_or(&UNCHANGED));
        for span in placed.spans(self.clip()) {
            let start = self.surface.index(span.left, span.y);
            for (pixel, texel) in self.surface.bytes[start..].iter_mut().zip(placed.texels(span)) {
                *pixel = texel.map_or(*pixel, |texel| colors[usize::from(texel)]);
            }
        }
    }

    /// Paints at a pixel of the surface, within ±2¹⁶.
    pub(crate) fn put_silhouette(&mut self, sprite: &Sprite, at: (i32, i32), paint: &dyn Paint) {
        let Sprite { image, part, flip, .. } = *sprite;
        if let (Some(at), Some(key), Some(Ink { color, xor: false })) =
            (sprite.corner(at), image.key(), paint.ink())
        {
            return self.block(image, part, flip, at, Transfer::Silhouette { key, color });
        }
        let placed = Placed::new(sprite, at);
        for span in placed.spans(self.clip()) {
            let mut left = span.left;
            for (x, texel) in (span.left..).zip(placed.texels(span).chain([None])) {
                if texel.is_none() {
                    if left < x {
                        self.surface.shade(Span { y: span.y, left, right: x }, paint);
                    }
                    left = x + 1;
                }
            }
        }
    }

    /// Clips a part of an image, texel for pixel, and hands it to the kernel.
    #[inline]
    fn block(&mut self, image: &Image, part: Rect, flip: Flip, at: (i32, i32), transfer: Transfer) {
        let (right, bottom) = (at.0 + part.width, at.1 + part.height);
        let (x, y) = (at.0.max(self.view.left), at.1.max(self.view.top));
        let (width, height) = (right.min(self.view.right) - x, bottom.min(self.view.bottom) - y);
        if width <= 0 || height <= 0 {
            return;
        }
        let (flip_x, flip_y) = (flip.contains(Flip::X), flip.contains(Flip::Y));
        let source_x = part.x + if flip_x { right - x - width } else { x - at.0 };
        let source_y = part.y + if flip_y { bottom - y - height } else { y - at.1 };
        let start = self.surface.index(x, y);
        let block = Block {
            target: &mut self.surface.bytes[start..],
            target_stride: self.surface.stride,
            source: &image.pixels()[(source_y * image.width() + source_x) as usize..],
            source_stride: image.width() as usize,
            width: width as usize,
            height: height as usize,
            flip_x,
            flip_y,
        };
        blit(self.kernel, block, transfer);
    }
}

impl Sprite<'_> {
    /// Its top-left pixel when drawn at `at`, if its rows land on rows, texel for pixel.
    #[inline]
    fn corner(&self, at: (i32, i32)) -> Option<(i32, i32)> {
        let plain = self.scale == Self::LIFE_SIZE
            && self.angle == Angle::ZERO
            && !self.flip.contains(Flip::DIAGONAL);
        let (x, y) = self.flipped_pivot().round();
        plain.then_some((at.0 - x, at.1 - y))
    }
}

#[inline]
fn transfer(image: &Image) -> Transfer {
    image.key().map_or(Transfer::Opaque, |key| Transfer::Keyed { key })
}
