//! The whole palette held in 16 registers, and looked up by permutes, 32 pixels at a time.
//!
//! A permute chooses among 64 words but only 32 doublewords, and fills twice the lanes, so the low
//! and high halves of the colors are looked up apart and then joined.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::portable;

/// The control of a permute in which lane `i` takes word `first + i / 2 * step + i % 2 * odd`.
const fn control(first: u16, step: u16, odd: u16) -> __m512i {
    let (mut words, mut lane) = ([0; 32], 0);
    while lane < 32 {
        words[lane as usize] = first + lane / 2 * step + lane % 2 * odd;
        lane += 1;
    }
    // SAFETY: both are 64 bytes, of which any are valid.
    unsafe { transmute::<[u16; 32], __m512i>(words) }
}

/// Of two vectors of colors: their low halves, and their high halves.
const SPLIT: [__m512i; 2] = [control(0, 4, 2), control(1, 4, 2)];
/// Of a vector of low halves and one of high: the first 16 colors, and the last 16.
const JOIN: [__m512i; 2] = [control(0, 1, 32), control(16, 1, 32)];

#[target_feature(enable = "avx512f,avx512bw")]
pub fn expand(indices: &[u8], colors: &[u32; 256], pixels: &mut [u32]) {
    let (mut lows, mut highs) = ([_mm512_setzero_si512(); 8], [_mm512_setzero_si512(); 8]);
    for (part, colors) in colors.as_chunks::<32>().0.iter().enumerate() {
        // SAFETY: both are 128 bytes, of which any are valid.
        let [first, second] = unsafe { transmute::<[u32; 32], [__m512i; 2]>(*colors) };
        lows[part] = _mm512_permutex2var_epi16(first, SPLIT[0], second);
        highs[part] = _mm512_permutex2var_epi16(first, SPLIT[1], second);
    }

    let (index_blocks, last_indices) = indices.as_chunks::<32>();
    let (pixel_blocks, last_pixels) = pixels.as_chunks_mut::<32>();
    for (pixels, &indices) in pixel_blocks.iter_mut().zip(index_blocks) {
        // SAFETY: both are 32 bytes, of which any are valid.
        let indices = _mm512_cvtepu8_epi16(unsafe { transmute::<[u8; 32], __m256i>(indices) });
        let (low, high) = (look_up(&lows, indices), look_up(&highs, indices));
        let first = _mm512_permutex2var_epi16(low, JOIN[0], high);
        let second = _mm512_permutex2var_epi16(low, JOIN[1], high);
        // SAFETY: both are 128 bytes, of which any are valid.
        *pixels = unsafe { transmute::<[__m512i; 2], [u32; 32]>([first, second]) };
    }
    portable::expand(last_indices, colors, last_pixels);
}

/// Permutes use the low 6 bits of each index, and blends the other two.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn look_up(table: &[__m512i; 8], indices: __m512i) -> __m512i {
    let has = |bit| _mm512_test_epi16_mask(indices, _mm512_set1_epi16(bit));
    let quarter = |at: usize| _mm512_permutex2var_epi16(table[at], indices, table[at + 1]);
    let half = |at| _mm512_mask_blend_epi16(has(64), quarter(at), quarter(at + 2));
    _mm512_mask_blend_epi16(has(128), half(0), half(4))
}
