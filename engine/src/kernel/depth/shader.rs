//! From the varyings at a pixel to its color.

use super::{Lamp, Plane, Varying, Weight};

/// The number of varyings of a plain texture: u and v.
pub(crate) const TEXTURED: usize = 2;
/// With those, the levels of fog and of shade.
pub(crate) const SHADED: usize = 4;
/// With the normal in place of the level of shade.
pub(crate) const PHONG: usize = 6;

pub(crate) const U: usize = 0;
pub(crate) const V: usize = 1;
pub(crate) const FOG: usize = 2;
pub(crate) const SHADE: usize = 3;

/// Bytes that a gather reads beyond the one that it wants.
const PADDING: usize = 3;

/// Everything that decides the pixels of one face.
pub(crate) struct Shader<'a, const N: usize> {
    pub depth: Plane,
    pub weight: Weight,
    pub varyings: [Varying; N],
    /// Used if there are no texels.
    pub color: u8,
    pub texels: Option<Texels<'a>>,
    pub fog: Option<Table<'a>>,
    pub light: Option<&'a Lamp<'a>>,
}

impl<const N: usize> Shader<'_, N> {
    /// The color for these stepped values, unless it is transparent.
    #[inline(always)]
    pub(super) fn color(&self, values: &[i32; N]) -> Option<u8> {
        let value = |index: usize| self.varyings[index].settle(values[index]);
        let mut color = match self.texels {
            Some(texels) => texels.get(value(U), value(V))?,
            None => self.color,
        };
        if let (PHONG, Some(lamp)) = (N, self.light) {
            color = lamp.phong(color, [value(SHADE), value(SHADE + 1), value(SHADE + 2)]);
        }
        if let (SHADED, Some(lamp)) = (N, self.light) {
            color = lamp.shades.get(value(SHADE), color);
        }
        if let (SHADED | PHONG, Some(fog)) = (N, self.fog) {
            color = fog.get(value(FOG), color);
        }
        Some(color)
    }
}

/// A texture's pixels, with padding after them.
#[derive(Clone, Copy)]
pub(crate) struct Texels<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) width: i32,
    pub(super) height: i32,
    pub(super) key: Option<u8>,
}

impl<'a> Texels<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8], width: i32, height: i32, key: Option<u8>) -> Self {
        assert!((1..1 << 15).contains(&width) && (1..1 << 15).contains(&height));
        assert!((width * height) as usize + PADDING <= bytes.len());
        Self { bytes, width, height, key }
    }

    /// Only the fractions of u and v count, so a texture of any size wraps without a division.
    #[inline(always)]
    fn get(&self, u: i32, v: i32) -> Option<u8> {
        let (x, y) = (((u & 0xffff) * self.width) >> 16, ((v & 0xffff) * self.height) >> 16);
        let texel = self.bytes[(y * self.width + x) as usize];
        (Some(texel) != self.key).then_some(texel)
    }
}

/// Levels of 256 colors each, with padding after them.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) last: u32,
}

impl<'a> Table<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        assert!((256 + PADDING..1 << 20).contains(&bytes.len()));
        Self { bytes, last: ((bytes.len() - PADDING) / 256 - 1) as u32 }
    }

    /// The last level, as a 16.16 number.
    #[inline]
    pub fn deepest(&self) -> i32 {
        (self.last << 16) as i32
    }

    /// The color at the whole level nearest to this 16.16 one.
    #[inline(always)]
    pub fn get(&self, level: i32, color: u8) -> u8 {
        let level = ((level.wrapping_add(1 << 15) >> 16) as u32).min(self.last);
        self.bytes[level as usize * 256 + usize::from(color)]
    }
}
