//! The blit in AVX-512. A masked store leaves the transparent pixels alone, so the target is never
//! read, and a sprite need not wait for the stores of one that it overlaps.

use std::arch::x86_64::*;

use super::{Block, Transfer, avx2};

#[target_feature(enable = "avx2,avx512f,avx512bw,avx512vl")]
pub fn blit(block: Block, transfer: Transfer) {
    match (transfer, block.width, block.flip_x) {
        (Transfer::Keyed { key }, 1..=16, false) => {
            let (key, inside) = (_mm_set1_epi8(key as i8), u16::MAX >> (16 - block.width));
            for (source, target) in block.row_pointers() {
                // SAFETY: the masks hold only lanes within the row, and no other is touched.
                unsafe {
                    let new = _mm_maskz_loadu_epi8(inside, source.cast());
                    _mm_mask_storeu_epi8(
                        target.cast(),
                        _mm_mask_cmpneq_epi8_mask(inside, new, key),
                        new,
                    );
                }
            }
        }
        (Transfer::Keyed { key }, 1..=32, false) => {
            let (key, inside) = (_mm256_set1_epi8(key as i8), u32::MAX >> (32 - block.width));
            for (source, target) in block.row_pointers() {
                // SAFETY: as above.
                unsafe {
                    let new = _mm256_maskz_loadu_epi8(inside, source.cast());
                    let opaque = _mm256_mask_cmpneq_epi8_mask(inside, new, key);
                    _mm256_mask_storeu_epi8(target.cast(), opaque, new);
                }
            }
        }
        _ => avx2::blit(block, transfer),
    }
}
