//! Antialiased fills in safe Rust.

use super::{BLOCK, FULL, Mixtures, level};

#[inline]
pub(super) fn blend(
    blocks: &mut [[i16; BLOCK]],
    pixels: &mut [u8],
    length: usize,
    mixtures: &Mixtures,
) {
    let (mut coverage, mut runs) = (0i16, pixels[..length].chunks_mut(BLOCK));
    for block in blocks {
        let (cells, run) = (std::mem::take(block), runs.next().unwrap_or_default());
        match (cells == [0; BLOCK], level(coverage), run.first_chunk_mut::<BLOCK>()) {
            (true, 0, _) => {}
            (true, FULL, Some(run)) => *run = [mixtures[FULL][0]; BLOCK],
            _ => {
                for (pixel, cell) in run.iter_mut().zip(cells) {
                    coverage = coverage.wrapping_add(cell);
                    *pixel = mixtures[level(coverage)][usize::from(*pixel)];
                }
            }
        }
    }
}
