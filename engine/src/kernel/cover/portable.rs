//! Antialiased fills in safe Rust, in loops that compile to whatever vectors the CPU has.

use super::{Block, FULL, LANES, LEVEL_SHIFT, Mixtures, ROUNDING};

pub(super) fn blend(blocks: &mut [Block], pixels: &mut [u8], stride: usize, mixtures: &Mixtures) {
    let (color, mut sums) = (mixtures[FULL][0], [ROUNDING; LANES]);
    let (mut levels, mut is_inside) = ([0; LANES], false);
    for (row, block) in blocks.iter_mut().enumerate() {
        if !is_inside || block.0.iter().fold(0, |any, cell| any | cell) != 0 {
            sum(&mut sums, block, &mut levels);
            is_inside = levels == [FULL as u8; LANES];
        }
        let pixels = &mut pixels[row * stride..];
        match pixels.first_chunk_mut::<LANES>() {
            Some(run) if is_inside => *run = [color; LANES],
            Some(run) => {
                let mut partial = fill(run, &levels, color);
                while partial != 0 {
                    let lane = partial.trailing_zeros() as usize;
                    run[lane] = mixtures[usize::from(levels[lane]) % FULL][usize::from(run[lane])];
                    partial &= partial - 1;
                }
            }
            None => {
                for (pixel, level) in pixels.iter_mut().zip(levels) {
                    *pixel = mixtures[usize::from(level)][usize::from(*pixel)];
                }
            }
        }
    }
}

// Inlined, these two are taken apart lane by lane before the vectorizer sees them.

#[inline(never)]
fn sum(sums: &mut [i16; LANES], block: &mut Block, levels: &mut [u8; LANES]) {
    for lane in 0..LANES {
        sums[lane] = sums[lane].wrapping_add(std::mem::take(&mut block.0[lane]));
        levels[lane] = (sums[lane] >> LEVEL_SHIFT).clamp(0, FULL as i16) as u8;
    }
}

/// Sets the pixels that are wholly covered, and returns a bit for each that is partly covered.
#[inline(never)]
fn fill(run: &mut [u8; LANES], levels: &[u8; LANES], color: u8) -> u32 {
    // The product gathers the low bit of each of eight bytes in its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    const LOW_BITS: u64 = u64::from_le_bytes([1; 8]);
    for lane in 0..LANES {
        let full = u8::from(levels[lane] == FULL as u8).wrapping_neg();
        run[lane] = (color & full) | (run[lane] & !full);
    }
    levels.as_chunks().0.iter().rev().fold(0, |bits, &eight| {
        // Any of the four low bits of a level carries into the fifth.
        let flags = ((u64::from_le_bytes(eight) & (15 * LOW_BITS)) + 15 * LOW_BITS) >> 4 & LOW_BITS;
        bits << 8 | (flags.wrapping_mul(GATHER) >> 56) as u32
    })
}
