//! Images made ready for faces.

use std::fmt;

use super::mipmaps::with_mipmaps;
use crate::draw::{Image, Matcher, Palette};
use crate::kernel::depth::Texels;
use crate::math::Rect;

/// An image of any size that wraps around, with the image's color key. Clones share the texels.
///
/// Coordinates run from 0,0 at the top left to 1,1 at the bottom right. An empty image gives one
/// transparent texel.
#[derive(Clone, PartialEq, Eq)]
pub struct Texture {
    pub(crate) texels: Texels,
}

impl Texture {
    /// A copy of the image.
    pub fn new(image: &Image) -> Self {
        Self::from_part(image, image.bounds())
    }

    /// A copy of one tile of an atlas, which then wraps around by itself.
    pub fn from_part(image: &Image, part: impl Into<Rect>) -> Self {
        let Rect { x, y, width, height } = part.into().intersection(image.bounds());
        if width == 0 {
            return Self { texels: Texels::new([0].into_iter(), (1, 1), Some(0)) };
        }
        let rows = image.rows().skip(y as usize).take(height as usize);
        let texels = rows.flat_map(|row| &row[x as usize..][..width as usize]).copied();
        Self { texels: Texels::new(texels, (width, height), image.key()) }
    }

    /// The same with mip maps: smaller copies, mixed in this palette, that keep far faces from
    /// sparkling. They take a third more memory.
    #[must_use]
    pub fn with_mipmaps(&self, palette: &Palette) -> Self {
        let mut matcher = Matcher::new(palette);
        with_mipmaps(self, palette, |mean, texels| matcher.nearest(mean, &texels[..1]))
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.texels.size().0
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.texels.size().1
    }

    /// The index that is transparent.
    pub fn key(&self) -> Option<u8> {
        self.texels.key()
    }

    /// The texels, row by row.
    pub fn pixels(&self) -> &[u8] {
        self.texels.pixels()
    }
}

impl From<&Image> for Texture {
    fn from(image: &Image) -> Self {
        Self::new(image)
    }
}

impl From<Image> for Texture {
    fn from(image: Image) -> Self {
        Self::new(&image)
    }
}

impl From<&Texture> for Texture {
    fn from(texture: &Texture) -> Self {
        texture.clone()
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Texture");
        fields.field("width", &self.width()).field("height", &self.height());
        fields.field("key", &self.key()).finish_non_exhaustive()
    }
}
