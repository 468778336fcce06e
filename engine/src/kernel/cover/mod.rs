//! Antialiased fills: a row's cells are summed into coverage, and each pixel is looked up by its own.

mod portable;
#[cfg(target_arch = "x86_64")]
mod sse2;

#[cfg(target_arch = "x86_64")]
use super::Isa;
use super::Kernel;
use crate::raster::coverage::{AREA_BITS, BLOCK, WHOLE};

/// The level of a pixel that is wholly covered.
pub(crate) const FULL: usize = 16;
/// What coverage is shifted by to give a level.
const LEVEL_SHIFT: u32 = AREA_BITS - FULL.ilog2();
/// Half a level. A sum that starts from it is rounded by the shift.
const ROUNDING: i16 = 1 << (LEVEL_SHIFT - 1);

/// What one color makes of each other, at each level.
pub(crate) type Mixtures = [[u8; 256]; FULL + 1];

/// The level nearest to a coverage.
#[inline]
pub(crate) fn level(coverage: i16) -> usize {
    ((coverage.clamp(0, WHOLE) + ROUNDING) >> LEVEL_SHIFT) as usize
}

/// Mixes a color into the first `length` pixels by the running sum of the cells, and zeroes those.
/// Later pixels may be rewritten with the values that they have.
#[inline(always)]
pub(crate) fn blend(
    kernel: Kernel,
    blocks: &mut [[i16; BLOCK]],
    pixels: &mut [u8],
    length: usize,
    mixtures: &Mixtures,
) {
    match kernel.isa() {
        // Nearly all of the time goes to the pixels on edges, which wider vectors do not speed up.
        #[cfg(target_arch = "x86_64")]
        Isa::Sse2 | Isa::Avx2 | Isa::Avx512 if pixels.len() >= blocks.len() * BLOCK => {
            // SAFETY: every x86-64 CPU has SSE2.
            unsafe { sse2::blend(blocks, pixels, length, mixtures) }
        }
        _ => portable::blend(blocks, pixels, length, mixtures),
    }
}
