//! Texels and table entries for a block.

use std::arch::x86_64::*;

use crate::kernel::avx2::{bytes_at, bytes_at_words, high_products, opaque, splat};
use crate::kernel::depth::{Table, Texels};

/// A texture, with all that a block needs of it at hand.
pub struct Sampler<'a> {
    texels: &'a [u8],
    /// The width and height, and the strides, as pairs of words.
    sizes: __m256i,
    strides: __m256i,
    key: Option<u8>,
}

impl<'a> Sampler<'a> {
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn new(&Texels { ref bytes, width, height, key, .. }: &'a Texels) -> Self {
        Self {
            texels: bytes,
            sizes: splat(height << 16 | width),
            strides: splat(width << 16 | 1),
            key,
        }
    }

    /// One texel, for a shader without a texture.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn blank() -> Self {
        Self { texels: &[0], sizes: splat(0), strides: splat(0), key: None }
    }

    /// The texels at the 16-bit fractions of u and v in each lane, side by side, and the lanes of
    /// `visible` that are not transparent.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn get(&self, uv: __m256i, mut visible: __m256i) -> (__m128i, __m256i) {
        // One multiply scales both fractions to a column and a row, and another makes them an index.
        let indices = _mm256_madd_epi16(high_products(uv, self.sizes), self.strides);
        // SAFETY: x < width and y < height, and `Texels::new` checked that there are so many.
        let colors = unsafe { bytes_at(self.texels, indices) };
        if let Some(key) = self.key {
            let transparent =
                _mm256_cvtepi8_epi32(_mm_cmpeq_epi8(colors, _mm_set1_epi8(key as i8)));
            visible = opaque(_mm256_andnot_si256(transparent, visible));
        }
        (colors, visible)
    }
}

/// [`Table::get`] for 16-bit whole levels.
#[target_feature(enable = "avx2")]
#[inline]
pub fn look_up(table: &Table, levels: __m128i, colors: __m128i) -> __m128i {
    let levels = _mm_min_epu16(levels, _mm_set1_epi16(table.last as i16));
    let indices = _mm_or_si128(_mm_slli_epi16::<8>(levels), _mm_cvtepu8_epi16(colors));
    // SAFETY: a table has 256 entries for each level up to its last.
    unsafe { bytes_at_words(table.bytes, indices) }
}
