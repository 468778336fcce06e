//! Antialiased fills with SSE2: sixteen pixels are summed and filled at once, and only those that an
//! edge passes through are looked up one by one.

use std::arch::x86_64::*;
use std::mem::{take, transmute};

use super::{BLOCK, FULL, LEVEL_SHIFT, Mixtures, ROUNDING};

#[inline]
#[target_feature(enable = "sse2")]
pub(super) fn blend(
    blocks: &mut [[i16; BLOCK]],
    pixels: &mut [u8],
    length: usize,
    mixtures: &Mixtures,
) {
    let lanes = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    let (color, last_partial) =
        (_mm_set1_epi8(mixtures[FULL][0] as i8), _mm_set1_epi8(FULL as i8 - 1));
    let (mut carry, mut remaining) = (_mm_set1_epi16(ROUNDING), length);
    for (block, run) in blocks.iter_mut().zip(pixels.as_chunks_mut::<BLOCK>().0) {
        // SAFETY: the sizes are equal, and any bits are valid in both types.
        let halves = unsafe { transmute::<[i16; BLOCK], [__m128i; 2]>(take(block)) };
        let [low, high] = halves.map(|cells| {
            let sums = running_sum(cells);
            let coverage = _mm_add_epi16(sums, carry);
            carry =
                _mm_add_epi16(carry, _mm_shuffle_epi32::<0xff>(_mm_shufflehi_epi16::<0xff>(sums)));
            _mm_srai_epi16::<{ LEVEL_SHIFT as i32 }>(coverage)
        });
        let within = _mm_cmpgt_epi8(_mm_set1_epi8(remaining.min(BLOCK) as i8), lanes);
        let levels = _mm_and_si128(_mm_packus_epi16(low, high), within);
        remaining = remaining.saturating_sub(BLOCK);

        let full = _mm_cmpgt_epi8(levels, last_partial);
        let partial = _mm_andnot_si128(full, _mm_cmpgt_epi8(levels, _mm_setzero_si128()));
        let under = *run;
        *run =
            bytes(_mm_or_si128(_mm_and_si128(full, color), _mm_andnot_si128(full, vector(under))));
        let (levels, mut partial) = (bytes(levels), _mm_movemask_epi8(partial));
        while partial != 0 {
            let lane = partial.trailing_zeros() as usize % BLOCK;
            run[lane] = mixtures[usize::from(levels[lane]) % FULL][usize::from(under[lane])];
            partial &= partial - 1;
        }
    }
}

#[inline]
#[target_feature(enable = "sse2")]
fn running_sum(cells: __m128i) -> __m128i {
    let pairs = _mm_add_epi16(cells, _mm_slli_si128::<2>(cells));
    let fours = _mm_add_epi16(pairs, _mm_slli_si128::<4>(pairs));
    _mm_add_epi16(fours, _mm_slli_si128::<8>(fours))
}

#[inline(always)]
fn vector(bytes: [u8; BLOCK]) -> __m128i {
    // SAFETY: the sizes are equal, and any bits are valid in both types.
    unsafe { transmute(bytes) }
}

#[inline(always)]
fn bytes(vector: __m128i) -> [u8; BLOCK] {
    // SAFETY: the sizes are equal, and any bits are valid in both types.
    unsafe { transmute(vector) }
}
