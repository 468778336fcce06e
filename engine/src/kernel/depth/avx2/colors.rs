//! [`Shader::color`] for a block.

use std::arch::x86_64::*;

use super::block::{high_products, opaque, splat};
use crate::kernel::depth::shader::{FOG, SHADE, U, V};
use crate::kernel::depth::{SHADED, Shader, Table, Texels, Varying};

/// Every shade that a face can take, if it has one color and either light or fog. They fit in two
/// registers, where a shuffle looks them up far faster than a gather.
pub struct Ramp<'a> {
    halves: [__m256i; 2],
    table: Table<'a>,
    is_fog: bool,
}

impl<'a> Ramp<'a> {
    const LEVELS: usize = 32;

    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn of<const N: usize>(shader: &Shader<'a, N>) -> Option<Self> {
        let table = shader.light.map(|lamp| lamp.shades).xor(shader.fog)?;
        if N != SHADED || shader.texels.is_some() || table.last as usize >= Self::LEVELS {
            return None;
        }
        let mut shades = [0; Self::LEVELS];
        for (shade, level) in shades.iter_mut().zip(table.bytes.as_chunks::<256>().0) {
            *shade = level[usize::from(shader.color)];
        }
        // SAFETY: each half is 16 of the array's bytes.
        let half = |at: usize| unsafe { _mm_loadu_si128(shades[at..].as_ptr().cast()) };
        let halves = [_mm256_broadcastsi128_si256(half(0)), _mm256_broadcastsi128_si256(half(16))];
        Some(Self { halves, table, is_fog: shader.fog.is_some() })
    }

    /// The colors for these stepped values, each in the low byte of its lane.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn colors<const N: usize>(&self, shader: &Shader<N>, values: &[__m256i; N]) -> __m256i {
        let value = |n: usize| settle(&shader.varyings[n], values[n]);
        let levels = whole_levels(&self.table, if self.is_fog { value(FOG) } else { value(SHADE) });
        let half = |n: usize| _mm256_shuffle_epi8(self.halves[n], levels);
        _mm256_blendv_epi8(half(0), half(1), _mm256_slli_epi32::<3>(levels))
    }
}

/// The colors for these stepped values, and the lanes of `visible` that are not transparent.
#[target_feature(enable = "avx2")]
#[inline]
pub fn shade<const N: usize>(
    shader: &Shader<N>,
    values: &[__m256i; N],
    visible: __m256i,
) -> (__m256i, __m256i) {
    let value = |n: usize| settle(&shader.varyings[n], values[n]);
    let (mut colors, visible) = match &shader.texels {
        Some(texels) => fetch(texels, value(U), value(V), visible),
        None => (splat(shader.color.into()), visible),
    };
    if let (SHADED, Some(lamp)) = (N, shader.light) {
        colors = look_up(&lamp.shades, value(SHADE), colors);
    }
    if let (SHADED, Some(fog)) = (N, &shader.fog) {
        colors = look_up(fog, value(FOG), colors);
    }
    (colors, visible)
}

#[target_feature(enable = "avx2")]
#[inline]
fn settle(varying: &Varying, values: __m256i) -> __m256i {
    let held = _mm256_min_epi32(_mm256_max_epi32(values, splat(varying.low)), splat(varying.high));
    _mm256_srav_epi32(held, splat(varying.extra_bits as i32))
}

/// The texels, and the lanes of `visible` in which they are not transparent.
#[target_feature(enable = "avx2")]
#[inline]
fn fetch(texels: &Texels, u: __m256i, v: __m256i, visible: __m256i) -> (__m256i, __m256i) {
    let fractions = _mm256_blend_epi16::<0b1010_1010>(u, _mm256_slli_epi32::<16>(v));
    let xy = high_products(fractions, splat(texels.height << 16 | texels.width));
    let indices = _mm256_madd_epi16(xy, splat(texels.width << 16 | 1));
    // SAFETY: x < width and y < height, and `Texels::new` checked for padding after those texels.
    let colors = unsafe { gather(texels.bytes, indices) };
    let Some(key) = texels.key else { return (colors, visible) };
    let transparent = _mm256_cmpeq_epi32(colors, splat(key.into()));
    (colors, opaque(_mm256_andnot_si256(transparent, visible)))
}

#[target_feature(enable = "avx2")]
#[inline]
fn whole_levels(table: &Table, levels: __m256i) -> __m256i {
    let levels = _mm256_srai_epi32::<16>(_mm256_add_epi32(levels, splat(1 << 15)));
    _mm256_min_epu32(levels, splat(table.last as i32))
}

#[target_feature(enable = "avx2")]
#[inline]
fn look_up(table: &Table, levels: __m256i, colors: __m256i) -> __m256i {
    let levels = whole_levels(table, levels);
    // SAFETY: colors are bytes, and `Table::new` found the last level that has padding after it.
    unsafe { gather(table.bytes, _mm256_or_si256(_mm256_slli_epi32::<8>(levels), colors)) }
}

/// # Safety
///
/// `bytes` must hold four bytes from each index on.
#[target_feature(enable = "avx2")]
#[inline]
unsafe fn gather(bytes: &[u8], indices: __m256i) -> __m256i {
    // SAFETY: the caller's promise.
    let words = unsafe { _mm256_i32gather_epi32::<1>(bytes.as_ptr().cast(), indices) };
    _mm256_and_si256(words, splat(0xff))
}
