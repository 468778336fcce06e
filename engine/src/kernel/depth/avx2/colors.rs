//! [`Shader::color`] for a block.

use std::arch::x86_64::*;
use std::mem::MaybeUninit;

use super::sampler::{Sampler, look_up};
use crate::kernel::avx2::{load, narrowed, paired, splat};
use crate::kernel::depth::shader::{
    FOG, FOGGY, GOURAUD, SHADE, TEXTURE, U, Uses, V, VARYINGS, each_varying,
};
use crate::kernel::depth::{Shader, Table, Varying};

/// A shader, with all that a block needs of it at hand.
pub struct Colors<'a, const USES: Uses> {
    /// Each varying's least and greatest value, and its extra bits.
    limits: [MaybeUninit<[__m256i; 3]>; VARYINGS],
    color: u8,
    pub sampler: Sampler<'a>,
    shades: Table<'a>,
    fog: Table<'a>,
    /// Every shade of a face that has one color and either light or fog. They fit in two registers,
    /// where a shuffle looks them up at once.
    ramp: Option<[__m128i; 2]>,
}

impl<'a, const USES: Uses> Colors<'a, USES> {
    /// Panics if the shader lacks something that it uses.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn new(shader: &'a Shader<'a, USES>) -> Self {
        let (look, mut limits) = (shader.look, [MaybeUninit::uninit(); VARYINGS]);
        each_varying::<USES>(|n| {
            let Varying { low, high, extra_bits, .. } = shader.varyings[n];
            limits[n].write([splat(low), splat(high), splat(extra_bits as i32)]);
        });
        let sampler = match USES & TEXTURE {
            0 => Sampler::blank(),
            _ => Sampler::new(look.texels.expect("a texture")),
        };
        let shades =
            if USES & GOURAUD == 0 { Table::NONE } else { look.light.expect("a light").shades };
        let fog = if USES & FOGGY == 0 { Table::NONE } else { *look.fog.expect("fog") };
        let ramps = match USES {
            GOURAUD => shades.ramps,
            FOGGY => fog.ramps,
            _ => &[],
        };
        let ramp = ramps.get(usize::from(look.color)).map(|ramp| [load(ramp, 0), load(ramp, 16)]);
        Self { limits, color: look.color, sampler, shades, fog, ramp }
    }

    /// The colors for these stepped values, side by side, and the lanes of `visible` that are not
    /// transparent.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn of(&self, values: &[__m256i; VARYINGS], mut visible: __m256i) -> (__m128i, __m256i) {
        let settled = |n: usize| {
            // SAFETY: it is asked only for varyings that are in use, and `new` wrote those.
            let &[low, high, extra_bits] = unsafe { self.limits[n].assume_init_ref() };
            _mm256_srav_epi32(_mm256_min_epi32(_mm256_max_epi32(values[n], low), high), extra_bits)
        };
        let level = |n: usize| {
            narrowed(_mm256_srai_epi32::<16>(_mm256_add_epi32(settled(n), splat(1 << 15))))
        };
        if let (GOURAUD | FOGGY, Some([low, high])) = (USES, self.ramp) {
            let levels = level(if USES == FOGGY { FOG } else { SHADE });
            let levels = _mm_packus_epi16(levels, levels);
            let (low, high) = (_mm_shuffle_epi8(low, levels), _mm_shuffle_epi8(high, levels));
            return (_mm_blendv_epi8(low, high, _mm_slli_epi16::<3>(levels)), visible);
        }
        let mut colors = _mm_set1_epi8(self.color as i8);
        if USES & TEXTURE != 0 {
            (colors, visible) = self.sampler.get(paired(settled(U), settled(V)), visible);
        }
        if USES & GOURAUD != 0 {
            colors = look_up(&self.shades, level(SHADE), colors);
        }
        if USES & FOGGY != 0 {
            colors = look_up(&self.fog, level(FOG), colors);
        }
        (colors, visible)
    }
}
