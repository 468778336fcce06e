//! Blocks of eight pixels.
//!
//! A block is read, blended and written whole, so it reaches up to seven pixels past its span. A mask
//! picks the lanes in which it is negative.

use std::arch::asm;
use std::arch::x86_64::*;

use crate::kernel::depth::Target;

pub const BLOCK: usize = 8;

/// Eight depths at full precision, in the order that lets one shuffle pick out their high halves.
#[derive(Clone, Copy)]
pub struct Depths([__m256i; 2]);

impl Depths {
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn ramp(step: i64) -> Self {
        let even = _mm256_setr_epi64x(0, step, step << 2, (step << 2).wrapping_add(step));
        Self([even, _mm256_add_epi64(even, _mm256_set1_epi64x(step << 1))])
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn plus(self, amount: i64) -> Self {
        let amount = _mm256_set1_epi64x(amount);
        Self([_mm256_add_epi64(self.0[0], amount), _mm256_add_epi64(self.0[1], amount)])
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn nearness(self) -> __m256i {
        let (one, other) = (_mm256_castsi256_ps(self.0[0]), _mm256_castsi256_ps(self.0[1]));
        _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(one, other))
    }
}

/// A target's buffers, known to hold every block that starts before some index.
pub struct Buffers<'a> {
    pixels: &'a mut [u8],
    depths: &'a mut [i32],
}

impl<'a> Buffers<'a> {
    #[inline(always)]
    pub fn up_to(target: &'a mut Target, end: usize) -> Option<Self> {
        Self::fit(target, end).then_some(Self { pixels: target.pixels, depths: target.depths })
    }

    #[inline(always)]
    pub fn fit(Target { pixels, depths, .. }: &Target, end: usize) -> bool {
        let room = if depths.is_empty() { pixels.len() } else { pixels.len().min(depths.len()) };
        end + BLOCK - 1 <= room
    }

    /// The lanes of `inside` that pass the depth test.
    ///
    /// # Safety
    ///
    /// `index` must be less than the `end` given to [`up_to`](Self::up_to).
    #[target_feature(enable = "avx2")]
    #[inline]
    pub unsafe fn test(&self, index: usize, inside: __m256i, nearness: __m256i) -> __m256i {
        let inside = opaque(inside);
        if self.depths.is_empty() {
            return inside;
        }
        // SAFETY: `up_to` checked that the block is in the buffer.
        let nearest = unsafe { _mm256_loadu_si256(self.depths.as_ptr().add(index).cast()) };
        opaque(_mm256_and_si256(inside, _mm256_cmpgt_epi32(nearness, nearest)))
    }

    /// # Safety
    ///
    /// As [`test`](Self::test).
    #[target_feature(enable = "avx2")]
    #[inline]
    pub unsafe fn write(
        &mut self,
        index: usize,
        visible: __m256i,
        nearness: __m256i,
        colors: __m256i,
    ) {
        // SAFETY: `up_to` checked that the block is in both buffers.
        unsafe {
            if !self.depths.is_empty() {
                let depths = self.depths.as_mut_ptr().add(index).cast();
                let nearest = select(visible, nearness, _mm256_loadu_si256(depths));
                _mm256_storeu_si256(depths, opaque(nearest));
            }
            let pixels = self.pixels.as_mut_ptr().add(index).cast();
            let behind = _mm256_cvtepu8_epi32(_mm_loadl_epi64(pixels));
            _mm_storel_epi64(pixels, low_bytes(select(visible, colors, behind)));
        }
    }

    /// # Safety
    ///
    /// As [`test`](Self::test).
    #[target_feature(enable = "avx2")]
    #[inline]
    pub unsafe fn draw(
        &mut self,
        index: usize,
        inside: __m256i,
        nearness: __m256i,
        colors: __m256i,
    ) {
        // SAFETY: the caller's promise.
        unsafe { self.write(index, self.test(index, inside, nearness), nearness, colors) }
    }
}

#[target_feature(enable = "avx2")]
#[inline]
pub fn splat(value: i32) -> __m256i {
    _mm256_set1_epi32(value)
}

#[target_feature(enable = "avx2")]
#[inline]
pub fn lanes() -> __m256i {
    _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)
}

#[target_feature(enable = "avx2")]
#[inline]
pub fn first_lanes(count: usize) -> __m256i {
    _mm256_cmpgt_epi32(splat(count as i32), lanes())
}

/// The lanes whose column is from `left` up to but not including `right`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn between(left: __m256i, right: __m256i, columns: __m256i) -> __m256i {
    _mm256_andnot_si256(_mm256_cmpgt_epi32(left, columns), _mm256_cmpgt_epi32(right, columns))
}

#[target_feature(enable = "avx2")]
#[inline]
pub fn any(mask: __m256i) -> bool {
    _mm256_movemask_ps(_mm256_castsi256_ps(mask)) != 0
}

/// `chosen` in the lanes whose mask is negative, and `otherwise` in the rest.
#[target_feature(enable = "avx2")]
#[inline]
fn select(mask: __m256i, chosen: __m256i, otherwise: __m256i) -> __m256i {
    let cast = |lanes| _mm256_castsi256_ps(lanes);
    _mm256_castps_si256(_mm256_blendv_ps(cast(otherwise), cast(chosen), cast(mask)))
}

/// The low byte of each lane, side by side.
#[target_feature(enable = "avx2")]
#[inline]
fn low_bytes(lanes: __m256i) -> __m128i {
    let halves = opaque(_mm256_shuffle_epi8(lanes, splat(0x0c08_0400)));
    _mm_unpacklo_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256::<1>(halves))
}

/// Hides where a value came from. Left to itself, the compiler narrows a mask at every branch and
/// widens it again, and makes a blend into a masked store, which is slow on AMD's CPUs.
#[target_feature(enable = "avx2")]
#[inline]
pub fn opaque(mut lanes: __m256i) -> __m256i {
    // SAFETY: it is only a comment.
    unsafe {
        asm!("/* {} */", inout(ymm_reg) lanes, options(pure, nomem, nostack, preserves_flags))
    };
    lanes
}

/// `_mm256_mulhi_epu16`, which the compiler makes into seven instructions if one factor is constant
/// in a loop.
#[target_feature(enable = "avx2")]
#[inline]
pub fn high_products(mut words: __m256i, factors: __m256i) -> __m256i {
    // SAFETY: an AVX2 instruction on registers alone.
    unsafe {
        asm!(
            "vpmulhuw {0}, {0}, {1}",
            inout(ymm_reg) words,
            in(ymm_reg) factors,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    words
}
