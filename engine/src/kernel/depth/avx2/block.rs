//! Blocks of eight pixels.
//!
//! A block is read, blended and written whole, so it reaches up to seven pixels past its span.

use std::arch::x86_64::*;

use crate::kernel::avx2::{narrowed, opaque, select};
use crate::kernel::depth::Target;

pub const BLOCK: usize = 8;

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
        colors: __m128i,
    ) {
        // SAFETY: the caller's promise.
        unsafe {
            self.write_depths(index, visible, nearness);
            self.write_pixels(index, narrowed(visible), colors);
        }
    }

    /// # Safety
    ///
    /// As [`test`](Self::test).
    #[target_feature(enable = "avx2")]
    #[inline]
    pub unsafe fn write_depths(&mut self, index: usize, visible: __m256i, nearness: __m256i) {
        if !self.depths.is_empty() {
            // SAFETY: `up_to` checked that the block is in the buffer.
            unsafe {
                let depths = self.depths.as_mut_ptr().add(index).cast();
                let nearest = select(visible, nearness, _mm256_loadu_si256(depths));
                _mm256_storeu_si256(depths, opaque(nearest));
            }
        }
    }

    /// Writes the pixels whose word of `visible` is negative.
    ///
    /// # Safety
    ///
    /// As [`test`](Self::test).
    #[target_feature(enable = "avx2")]
    #[inline]
    pub unsafe fn write_pixels(&mut self, index: usize, visible: __m128i, colors: __m128i) {
        let visible = _mm_packs_epi16(visible, _mm_setzero_si128());
        // SAFETY: `up_to` checked that the block is in the buffer.
        unsafe {
            let pixels = self.pixels.as_mut_ptr().add(index).cast();
            _mm_storel_epi64(pixels, _mm_blendv_epi8(_mm_loadl_epi64(pixels), colors, visible));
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
        colors: __m128i,
    ) {
        // SAFETY: the caller's promise.
        unsafe { self.write(index, self.test(index, inside, nearness), nearness, colors) }
    }
}
