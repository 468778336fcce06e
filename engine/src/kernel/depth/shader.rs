//! From the varyings at a pixel to its color.

use std::sync::Arc;

use super::cells::Blend;
use super::{Lamp, Varying, Weight};
use crate::raster::Plane;

/// What varies across a face, as a set of the flags below. Each set gets loops of its own.
pub(crate) type Uses = u8;

pub(crate) const TEXTURE: Uses = 1;
pub(crate) const FOGGY: Uses = 2;
pub(crate) const GOURAUD: Uses = 4;
pub(crate) const PHONG: Uses = 8;

pub(crate) const U: usize = 0;
pub(crate) const V: usize = 1;
pub(crate) const FOG: usize = 2;
/// The level of shade or, for Phong shading, the first of the normal's three coordinates.
pub(crate) const SHADE: usize = 3;
pub(crate) const VARYINGS: usize = 6;

/// Visits the varyings that are in use, with no loop left for the compiler to unroll.
#[inline(always)]
pub(super) fn each_varying<const USES: Uses>(mut visit: impl FnMut(usize)) {
    if USES & TEXTURE != 0 {
        visit(U);
        visit(V);
    }
    if USES & FOGGY != 0 {
        visit(FOG);
    }
    if USES & (GOURAUD | PHONG) != 0 {
        visit(SHADE);
    }
    if USES & PHONG != 0 {
        visit(SHADE + 1);
        visit(SHADE + 2);
    }
}

/// What a face's colors are looked up in.
pub(crate) struct Look<'a> {
    /// Used if there is no texture.
    pub color: u8,
    pub texels: Option<&'a Texels>,
    pub fog: Option<&'a Table<'a>>,
    pub light: Option<&'a Lamp<'a>>,
}

/// Everything that decides the pixels of one face.
pub(crate) struct Shader<'a, const USES: Uses> {
    pub look: &'a Look<'a>,
    pub depth: Plane,
    pub weight: Weight,
    pub varyings: [Varying; VARYINGS],
}

impl<'a, const USES: Uses> Shader<'a, USES> {
    /// A shader whose planes are still to be fitted.
    #[inline(always)]
    pub(super) fn new(look: &'a Look<'a>) -> Self {
        let (depth, weight) = Default::default();
        Self { look, depth, weight, varyings: [Varying::default(); VARYINGS] }
    }

    /// The mip map for a cell, if the texture has any: the largest that skips no more than every
    /// other texel.
    #[inline(always)]
    pub(super) fn mipmap(&self, blends: &[Blend; VARYINGS]) -> Option<&'a Texels> {
        let texels = self.look.texels.filter(|it| USES & TEXTURE != 0 && it.mipmaps.is_some())?;
        let stride = |n: usize, side: i32| {
            let step = blends[n].right.unsigned_abs().max(blends[n].down.unsigned_abs());
            (u64::from(step) * side as u64) >> (16 + self.varyings[n].extra_bits)
        };
        Some(texels.level((stride(U, texels.width) | stride(V, texels.height) | 1).ilog2()))
    }

    /// The color for these stepped values, unless it is transparent.
    #[inline(always)]
    pub(super) fn color(&self, texels: Option<&Texels>, values: &[i32; VARYINGS]) -> Option<u8> {
        let value = |index: usize| self.varyings[index].settle(values[index]);
        let mut color = self.look.color;
        if let Some(texels) = texels.filter(|_| USES & TEXTURE != 0) {
            color = texels.get(value(U), value(V))?;
        }
        if let Some(lamp) = self.look.light.filter(|_| USES & PHONG != 0) {
            color = lamp.phong(color, [value(SHADE), value(SHADE + 1), value(SHADE + 2)]);
        }
        if let Some(lamp) = self.look.light.filter(|_| USES & GOURAUD != 0) {
            color = lamp.shades.get(value(SHADE), color);
        }
        if let Some(fog) = self.look.fog.filter(|_| USES & FOGGY != 0) {
            color = fog.get(value(FOG), color);
        }
        Some(color)
    }
}

/// A texture's pixels. Clones share them.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Texels {
    pub(super) bytes: Arc<[u8]>,
    pub(super) width: i32,
    pub(super) height: i32,
    pub(super) key: Option<u8>,
    /// Each half as wide and tall as the one before.
    mipmaps: Option<Arc<[Texels]>>,
}

impl Texels {
    pub fn new(
        pixels: impl Iterator<Item = u8>,
        (width, height): (i32, i32),
        key: Option<u8>,
    ) -> Self {
        let bytes: Arc<[u8]> = pixels.collect();
        assert!((1..1 << 15).contains(&width) && (1..1 << 15).contains(&height));
        assert_eq!((width * height) as usize, bytes.len());
        Self { bytes, width, height, key, mipmaps: None }
    }

    pub fn with_mipmaps(&self, mipmaps: Arc<[Self]>) -> Self {
        Self { mipmaps: Some(mipmaps), ..self.clone() }
    }

    /// These texels halved so many times, or as often as they have been.
    #[inline(always)]
    pub(super) fn level(&self, level: u32) -> &Self {
        let mipmaps = self.mipmaps.as_deref().unwrap_or_default();
        mipmaps.get((level as usize).min(mipmaps.len()).wrapping_sub(1)).unwrap_or(self)
    }

    pub fn size(&self) -> (i32, i32) {
        (self.width, self.height)
    }

    pub fn key(&self) -> Option<u8> {
        self.key
    }

    pub fn pixels(&self) -> &[u8] {
        &self.bytes
    }

    /// Only the fractions of u and v count, so a texture of any size wraps without a division.
    #[inline(always)]
    pub(super) fn get(&self, u: i32, v: i32) -> Option<u8> {
        let (x, y) = (((u & 0xffff) * self.width) >> 16, ((v & 0xffff) * self.height) >> 16);
        let texel = self.bytes[(y * self.width + x) as usize];
        (Some(texel) != self.key).then_some(texel)
    }
}

/// One color at each level of a table.
pub(crate) type Ramp = [u8; 32];

/// Levels of 256 colors each.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) last: u32,
    /// The same entries color by color, unless the levels are too many.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    pub(super) ramps: &'a [Ramp],
}

impl<'a> Table<'a> {
    /// For a shader that looks nothing up.
    #[cfg(target_arch = "x86_64")]
    pub(super) const NONE: Self = Self { bytes: &[0; 256], last: 0, ramps: &[] };

    #[inline]
    pub fn new(bytes: &'a [u8], ramps: &'a [Ramp]) -> Self {
        assert!((256..=1 << 16).contains(&bytes.len()));
        Self { bytes, last: (bytes.len() / 256 - 1) as u32, ramps }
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
