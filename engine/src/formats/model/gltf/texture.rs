//! Images, and baking into them what the renderer does not do.

use std::sync::Arc;

use gltf::json::{Image, Index};

use super::uri::Uri;
use super::{Reader, get, within};
use crate::formats::Picture;
use crate::formats::model::color::{linear_color, to_linear};
use crate::{Error, Result};

/// What a material does to its image.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Recipe {
    /// The bits of the base color factor.
    tint: [u32; 3],
    /// Texels of less alpha are clear, and the others opaque.
    least_alpha: u16,
    /// Whether a mirror image is added to the right, and below.
    mirrors: [bool; 2],
}

impl Recipe {
    pub fn new(tint: [f32; 3], least_alpha: u16, mirrors: [bool; 2]) -> Self {
        Self { tint: tint.map(f32::to_bits), least_alpha, mirrors }
    }

    fn is_opaque(self, alpha: u8) -> bool {
        u16::from(alpha) >= self.least_alpha
    }

    /// An indexed image keeps its indices only if it is left alone.
    fn changes(self, picture: &Picture) -> bool {
        self != Self::new([1.0; 3], self.least_alpha, [false; 2])
            || picture.rgba().any(|[.., alpha]| self.is_opaque(alpha) != (alpha >= 128))
    }

    fn apply(self, picture: &Picture) -> Result<Picture> {
        let tint = self.tint.map(|bits| f64::from(f32::from_bits(bits)));
        let tinted = Vec::from_iter(
            (0..=255).map(to_linear).map(|light| linear_color(tint.map(|factor| factor * light))),
        );
        let mut texels = Vec::from_iter(picture.rgba().map(|[r, g, b, alpha]| {
            let [r, g, b] = [r, g, b].map(|level| tinted[usize::from(level)]);
            [r.r, g.g, b.b, if self.is_opaque(alpha) { 255 } else { 0 }]
        }));
        let (mut width, mut height) = (picture.width(), picture.height());
        let row = |width: i32| width.max(1) as usize;
        if self.mirrors[0] {
            let rows = texels.chunks(row(width));
            texels = rows.flat_map(|row| row.iter().chain(row.iter().rev())).copied().collect();
            width *= 2;
        }
        if self.mirrors[1] {
            let rows = texels.chunks(row(width));
            texels = rows.clone().chain(rows.rev()).flatten().copied().collect();
            height *= 2;
        }
        Picture::from_rgba(width, height, texels)
    }
}

impl Reader<'_> {
    /// An image as a material shows it. If that cannot be had, there is a warning.
    pub(super) fn texture(&mut self, image: Index<Image>, recipe: Recipe) -> Option<Arc<Picture>> {
        let key = (image.value(), recipe);
        if !self.textures.contains_key(&key) {
            let baked = self.image(image).and_then(|picture| {
                self.bake(picture, recipe).map_err(|error| self.warn_of_image(image, error)).ok()
            });
            self.textures.insert(key, baked);
        }
        self.textures[&key].clone()
    }

    fn bake(&mut self, picture: Arc<Picture>, recipe: Recipe) -> Result<Arc<Picture>> {
        // Each will be copied into a palette, a byte for each texel.
        self.companions.spend(picture.rgba().len())?;
        if !recipe.changes(&picture) {
            return Ok(picture);
        }
        let copies: usize =
            recipe.mirrors.iter().map(|&mirrors| 1 + usize::from(mirrors)).product();
        self.companions.spend(4 * copies * picture.rgba().len())?;
        recipe.apply(&picture).map(Arc::new)
    }

    fn image(&mut self, index: Index<Image>) -> Option<Arc<Picture>> {
        if !self.images.contains_key(&index.value()) {
            let picture = self.read_image(index).map_err(|error| self.warn_of_image(index, error));
            self.images.insert(index.value(), picture.ok().map(Arc::new));
        }
        self.images[&index.value()].clone()
    }

    fn warn_of_image(&mut self, index: Index<Image>, error: Error) {
        let is_listed = index.value() < self.root.images.len();
        self.warn(if is_listed { within("image", index.value())(error) } else { error });
    }

    fn read_image(&mut self, index: Index<Image>) -> Result<Picture> {
        // The crate's value for a texture without a source.
        if index.value() == u32::MAX as usize {
            return Err(Error::unsupported("a texture has no PNG or JPEG image"));
        }
        let image = get(&self.root.images, index, "image")?;
        let picture = match (image.buffer_view, image.uri.as_deref().map(Uri::parse).transpose()?) {
            (Some(view), _) => {
                let length = self.view(view)?.len();
                self.companions.spend(length)?;
                Picture::from_bytes(self.view(view)?)?
            }
            (None, Some(Uri::Data(bytes))) => {
                self.companions.spend(bytes.len())?;
                Picture::from_bytes(&bytes)?
            }
            (None, Some(Uri::File(name))) => {
                return self.companions.read_picture(&self.companions.locate(self.path, &name));
            }
            (None, None) => return Err(Error::new("it has neither a URI nor a buffer view")),
        };
        self.companions.spend(4 * picture.rgba().len())?;
        Ok(picture)
    }
}
