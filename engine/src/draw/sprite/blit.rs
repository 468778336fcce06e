//! Images and sprites onto the canvas.

use std::hint::select_unpredictable;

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
        let put = self.by_kernel(transfer(image));
        self.block(image, image.bounds(), Flip::NONE, at, put);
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
        if sprite.colors.is_none() && sprite.blend.is_none() && sprite.angle == Angle::ZERO {
            self.upright(sprite, at, self.by_kernel(transfer(sprite.image)));
        } else {
            self.restyle(sprite, at);
        }
    }

    #[inline]
    fn by_kernel(&self, transfer: Transfer) -> impl Fn(Block) + use<> {
        let kernel = self.kernel;
        move |block| blit(kernel, block, transfer)
    }

    fn restyle(&mut self, sprite: &Sprite, at: (i32, i32)) {
        let recolor = |texel: u8| sprite.colors.map_or(texel, |colors| colors[usize::from(texel)]);
        match (sprite.colors, sprite.blend) {
            (None, None) => self.resample(sprite, at, |texel, _| texel),
            (Some(colors), None) => {
                self.resample(sprite, at, |texel, _| colors[usize::from(texel)])
            }
            (_, Some(table)) => {
                self.resample(sprite, at, |texel, old| table.get(recolor(texel), old))
            }
        }
    }

    /// Draws any sprite, a pixel at a time.
    #[inline(never)]
    fn resample(&mut self, sprite: &Sprite, at: (i32, i32), shade: impl Fn(u8, u8) -> u8) {
        // No texel equals 256.
        let key = sprite.image.key().map_or(256, u32::from);
        let merge = |new, old| select_unpredictable(u32::from(new) == key, old, shade(new, old));
        if sprite.angle == Angle::ZERO {
            return self.upright(sprite, at, |block| block.merge(merge));
        }
        let placed = Placed::new(sprite, at);
        for span in placed.spans(self.clip()) {
            let start = self.surface.index(span.left, span.y);
            for (pixel, texel) in self.surface.bytes[start..].iter_mut().zip(placed.texels(span)) {
                *pixel = merge(texel, *pixel);
            }
        }
    }

    /// Paints at a pixel of the surface, within ±2¹⁶.
    pub(crate) fn put_silhouette(&mut self, sprite: &Sprite, at: (i32, i32), paint: &dyn Paint) {
        if let (Angle::ZERO, Some(key), Some(Ink { color, xor: false })) =
            (sprite.angle, sprite.image.key(), paint.ink())
        {
            return self.upright(sprite, at, self.by_kernel(Transfer::Silhouette { key, color }));
        }
        let placed = Placed::new(sprite, at);
        for span in placed.spans(self.clip()) {
            let mut left = span.left;
            for (x, opaque) in (span.left..).zip(placed.opacity(span).chain([false])) {
                if !opaque {
                    if left < x {
                        self.surface.shade(Span { y: span.y, left, right: x }, paint);
                    }
                    left = x + 1;
                }
            }
        }
    }

    /// Hands `put` the visible part of a sprite that is not turned.
    #[inline]
    fn upright(&mut self, sprite: &Sprite, at: (i32, i32), put: impl Fn(Block)) {
        if sprite.scale == Sprite::LIFE_SIZE && !sprite.flip.contains(Flip::DIAGONAL) {
            let (x, y) = sprite.flipped_pivot().round();
            self.block(sprite.image, sprite.part, sprite.flip, (at.0 - x, at.1 - y), put);
        } else {
            self.stretch(sprite, at, &put);
        }
    }

    /// Lays the texels out a patch at a time, so that they can be drawn as they are.
    fn stretch(&mut self, sprite: &Sprite, at: (i32, i32), put: &dyn Fn(Block)) {
        const WIDTH: usize = 64;
        const HEIGHT: usize = 32;
        let placed = Placed::new(sprite, at);
        let (area, mut texels) = (placed.upright_area(self.clip()), [[0; WIDTH]; HEIGHT]);
        for y in (area.y..area.bottom()).step_by(HEIGHT) {
            for x in (area.x..area.right()).step_by(WIDTH) {
                let patch = Rect::new(x, y, WIDTH as i32, HEIGHT as i32).intersection(area);
                placed.gather(patch, &mut texels);
                let start = self.surface.index(x, y);
                let block = Block {
                    target: &mut self.surface.bytes[start..],
                    target_stride: self.surface.stride,
                    source: texels.as_flattened(),
                    source_stride: WIDTH,
                    width: patch.width as usize,
                    height: patch.height as usize,
                    flip_x: false,
                    flip_y: false,
                };
                put(block);
            }
        }
    }

    /// Clips a part of an image, texel for pixel, and hands it to `put`.
    #[inline]
    fn block(
        &mut self,
        image: &Image,
        part: Rect,
        flip: Flip,
        at: (i32, i32),
        put: impl Fn(Block),
    ) {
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
        put(block);
    }
}

#[inline]
fn transfer(image: &Image) -> Transfer {
    image.key().map_or(Transfer::Opaque, |key| Transfer::Keyed { key })
}
