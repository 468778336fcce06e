//! Images made ready for faces.

use std::fmt;
use std::sync::Arc;

use crate::draw::Image;
use crate::kernel::depth::Texels;
use crate::math::Rect;

/// Spare bytes after the last texel, since vector gathers read four bytes for each one.
const PADDING: usize = 3;

/// An image of any size that wraps around, with the image's color key. Clones share the texels.
///
/// Coordinates run from 0,0 at the top left to 1,1 at the bottom right. An empty image gives one
/// transparent texel.
#[derive(Clone, PartialEq, Eq)]
pub struct Texture {
    texels: Arc<[u8]>,
    width: i32,
    height: i32,
    key: Option<u8>,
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
            return Self { texels: Arc::new([0; 1 + PADDING]), width: 1, height: 1, key: Some(0) };
        }
        let rows = image.rows().skip(y as usize).take(height as usize);
        let texels = rows.flat_map(|row| &row[x as usize..][..width as usize]).copied();
        Self { texels: texels.chain([0; PADDING]).collect(), width, height, key: image.key() }
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// The index that is transparent.
    pub fn key(&self) -> Option<u8> {
        self.key
    }

    /// The texels, row by row.
    pub fn pixels(&self) -> &[u8] {
        &self.texels[..self.texels.len() - PADDING]
    }

    #[inline]
    pub(super) fn texels(&self) -> Texels<'_> {
        Texels::new(&self.texels, self.width, self.height, self.key)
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
        fields.field("width", &self.width).field("height", &self.height);
        fields.field("key", &self.key).finish_non_exhaustive()
    }
}
