//! Antialiased fills with AVX2. A first pass sums whole rows, fills what is wholly covered and lists
//! what is partly covered; a second looks those up, with no branch that depends on the shape.

use std::arch::x86_64::*;
use std::mem::{MaybeUninit, take, transmute};

use super::{Block, FULL, LANES, LEVEL_SHIFT, Mixtures, ROUNDING};

/// Rows in one round of the two passes.
const ROWS: usize = 64;
/// Pixels are listed this many at a time, whether or not there are so many.
const BURST: usize = 8;

#[target_feature(enable = "avx2")]
pub(super) fn prepare(mixtures: &Mixtures) {
    for line in mixtures[1..FULL].as_flattened().chunks(64) {
        _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast());
    }
}

/// # Safety
///
/// `pixels` must hold `LANES` bytes from the start of the row of each block.
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) unsafe fn blend(
    blocks: &mut [Block],
    pixels: &mut [u8],
    stride: usize,
    mixtures: &Mixtures,
) {
    let color = _mm256_set1_epi8(mixtures[FULL][0] as i8);
    let mut sums = [_mm256_set1_epi16(ROUNDING); 2];
    let mut levels = [MaybeUninit::<__m256i>::uninit(); ROWS];
    let mut listed = [MaybeUninit::<u16>::uninit(); ROWS * LANES + BURST];
    for (round, blocks) in blocks.chunks_mut(ROWS).enumerate() {
        let (pixels, mut count) = (pixels[round * ROWS * stride..].as_mut_ptr(), 0);
        let mut rows = blocks.iter_mut().enumerate();
        let mut next = rows.next();
        while let Some((row, block)) = next {
            let cells = halves(take(block));
            next = rows.next();
            sums = [_mm256_add_epi16(sums[0], cells[0]), _mm256_add_epi16(sums[1], cells[1])];
            let low = _mm256_srai_epi16::<{ LEVEL_SHIFT as i32 }>(sums[0]);
            let high = _mm256_srai_epi16::<{ LEVEL_SHIFT as i32 }>(sums[1]);
            let level = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packus_epi16(low, high));
            levels[row].write(level);

            let full = _mm256_cmpgt_epi8(level, _mm256_set1_epi8(FULL as i8 - 1));
            // SAFETY: the caller promises these bytes.
            unsafe {
                let run = pixels.add(row * stride).cast();
                _mm256_storeu_si256(run, _mm256_blendv_epi8(_mm256_loadu_si256(run), color, full));
            }

            let partial =
                _mm256_andnot_si256(full, _mm256_cmpgt_epi8(level, _mm256_setzero_si256()));
            let mut partial = _mm256_movemask_epi8(partial) as u32;
            if partial != 0 {
                // The pixels of one edge lie together, so most rows take one burst.
                while partial != 0 {
                    let lane = partial.trailing_zeros();
                    let lanes = (partial >> lane) as u8;
                    let first = _mm_set1_epi16((row * LANES) as i16 + lane as i16);
                    // SAFETY: each pixel is counted once at most, which leaves room for a burst.
                    unsafe {
                        let places = _mm_loadu_si128(SET_BITS[usize::from(lanes)].as_ptr().cast());
                        let end = listed.as_mut_ptr().add(count);
                        _mm_storeu_si128(end.cast(), _mm_add_epi16(places, first));
                    }
                    count += lanes.count_ones() as usize;
                    partial &= !0xff << lane;
                }
            } else if _mm256_movemask_epi8(full) == !0 {
                // Inside the shape, nothing changes until the next edge.
                while let Some((row, block)) = &next {
                    let [low, high] = halves(**block);
                    let any = _mm256_or_si256(low, high);
                    if _mm256_testz_si256(any, any) == 0 {
                        break;
                    }
                    // SAFETY: the caller promises these bytes.
                    unsafe { _mm256_storeu_si256(pixels.add(row * stride).cast(), color) };
                    next = rows.next();
                }
            }
        }
        for place in &listed[..count] {
            // SAFETY: the first `count` places were written, and each is a lane of a row whose levels
            // were written and whose bytes the caller promises.
            unsafe {
                let place = usize::from(place.assume_init());
                let level = levels.as_ptr().cast::<u8>().add(place).read();
                let pixel = pixels.add(place / LANES * stride + place % LANES);
                *pixel = mixtures[usize::from(level) % FULL][usize::from(*pixel)];
            }
        }
    }
}

#[inline(always)]
fn halves(block: Block) -> [__m256i; 2] {
    // SAFETY: the sizes are equal, and any bits are valid in both types.
    unsafe { transmute(block.0) }
}

/// The positions of each byte's set bits, lowest first.
static SET_BITS: [[u16; BURST]; 256] = {
    let (mut table, mut byte) = ([[0; BURST]; 256], 0);
    while byte < 256 {
        let (mut bits, mut count) = (byte as u8, 0);
        while bits != 0 {
            table[byte][count] = bits.trailing_zeros() as u16;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        byte += 1;
    }
    table
};
