//! Sixteen colors held in two registers, and looked up by permutes, 8 pixels at a time.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::portable;

#[target_feature(enable = "avx2")]
pub fn expand_16(indices: &[u8], colors: &[u32; 16], pixels: &mut [u32]) {
    // SAFETY: both are 64 bytes, of which any are valid.
    let [dim, bright] = unsafe { transmute::<[u32; 16], [__m256; 2]>(*colors) };
    let (index_blocks, last_indices) = indices.as_chunks::<8>();
    let (pixel_blocks, last_pixels) = pixels.as_chunks_mut::<8>();
    for (pixels, &indices) in pixel_blocks.iter_mut().zip(index_blocks) {
        let indices = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(indices)));
        // A permute uses the low 3 bits of each index, and the blend takes bit 3 as a sign.
        let colors = _mm256_blendv_ps(
            _mm256_permutevar8x32_ps(dim, indices),
            _mm256_permutevar8x32_ps(bright, indices),
            _mm256_castsi256_ps(_mm256_slli_epi32::<28>(indices)),
        );
        // SAFETY: both are 32 bytes, of which any are valid.
        *pixels = unsafe { transmute::<__m256, [u32; 8]>(colors) };
    }
    portable::expand_16(last_indices, colors, last_pixels);
}
