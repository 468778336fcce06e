//! How a face looks.

use super::Texture;

/// How light falls on a face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shading {
    /// Only the outline, unlit.
    Wireframe,
    /// The color or texture as it is. Fog still applies.
    Unlit,
    /// One light level for the whole face.
    #[default]
    Flat,
    /// Light found at the corners and blended across the face.
    Gouraud,
    /// Normals blended across the face, and light looked up for each pixel.
    Phong,
}

/// How a texture, light and fog are stretched over a face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mapping {
    /// True to depth at every pixel.
    #[default]
    Perspective,
    /// Evenly across the screen: faster, and it warps on faces that are near and slanted.
    Affine,
}

/// The look of a face. A palette index or a [`Texture`] converts into one.
///
/// ```
/// use primeval::solid::{Material, Shading};
///
/// let sail = Material::color(15).with_shading(Shading::Gouraud).with_two_sides();
/// assert!(sail.two_sided);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Material {
    /// The palette index at full light, for a face without a texture and for a wireframe.
    pub color: u8,
    /// The texture. Texels of its color key are not drawn and hide nothing.
    pub texture: Option<Texture>,
    /// How light falls on the face. Without lighting, every face is unlit.
    pub shading: Shading,
    /// How the texture is stretched.
    pub mapping: Mapping,
    /// Whether the back is drawn too. From the front, the corners run counterclockwise.
    pub two_sided: bool,
}

impl Material {
    /// One color, flat-shaded, seen from the front.
    pub fn color(color: u8) -> Self {
        Self { color, ..Self::default() }
    }

    /// A perspective-correct texture, flat-shaded, seen from the front. Its first opaque texel gives
    /// the color.
    pub fn texture(texture: impl Into<Texture>) -> Self {
        let texture = texture.into();
        let color = texture.pixels().iter().copied().find(|&texel| Some(texel) != texture.key());
        Self { color: color.unwrap_or(0), texture: Some(texture), ..Self::default() }
    }

    /// The same with this shading.
    #[must_use]
    pub fn with_shading(self, shading: Shading) -> Self {
        Self { shading, ..self }
    }

    /// The same with this mapping.
    #[must_use]
    pub fn with_mapping(self, mapping: Mapping) -> Self {
        Self { mapping, ..self }
    }

    /// The same, seen from the back too.
    #[must_use]
    pub fn with_two_sides(self) -> Self {
        Self { two_sided: true, ..self }
    }
}

impl From<u8> for Material {
    fn from(color: u8) -> Self {
        Self::color(color)
    }
}

impl From<Texture> for Material {
    fn from(texture: Texture) -> Self {
        Self::texture(texture)
    }
}

impl From<&Texture> for Material {
    fn from(texture: &Texture) -> Self {
        Self::texture(texture.clone())
    }
}
