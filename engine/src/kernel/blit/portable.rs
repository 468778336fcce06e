//! The blit in safe Rust, eight pixels to a 64-bit word.

use super::{Block, Transfer};

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

pub fn blit(block: Block, transfer: Transfer) {
    match transfer {
        Transfer::Opaque => by_width(block, |new, _| new),
        Transfer::Keyed { key } => by_width(block, |new, old| where_equal(new, key, old, new)),
        Transfer::Silhouette { key, color } => {
            by_width(block, |new, old| where_equal(new, key, old, u64::from(color) * EACH_BYTE));
        }
    }
}

/// `yes` in the bytes where `word` holds `key`, and `no` in the others.
#[inline(always)]
fn where_equal(word: u64, key: u8, yes: u64, no: u64) -> u64 {
    const LOW_BITS: u64 = 0x7f * EACH_BYTE;
    let difference = word ^ (u64::from(key) * EACH_BYTE);
    // Any low bit carries into the top bit of its own byte, and no further.
    let differs = (((difference & LOW_BITS) + LOW_BITS) | difference) & !LOW_BITS;
    yes ^ ((yes ^ no) & ((differs >> 7) * 0xff))
}

#[inline(always)]
fn by_width(block: Block, merge: impl Fn(u64, u64) -> u64) {
    match (block.width, block.flip_x) {
        (8.., false) => rows::<8, false>(block, merge),
        (8.., true) => rows::<8, true>(block, merge),
        (1.., false) => rows::<1, false>(block, merge),
        (1.., true) => rows::<1, true>(block, merge),
        (0, _) => {}
    }
}

/// Merges rows of at least `N` pixels, `N` at a time.
fn rows<const N: usize, const FLIP_X: bool>(block: Block, merge: impl Fn(u64, u64) -> u64) {
    let Block { target, target_stride, source, source_stride, width, height, flip_y, .. } = block;
    let merged = |new: &[u8; N], old: &[u8; N]| {
        let [new, old] = [new, old].map(|pixels| {
            let mut bytes = [0; 8];
            bytes[..N].copy_from_slice(pixels);
            u64::from_le_bytes(bytes)
        });
        let new = if FLIP_X { new.swap_bytes() >> (64 - 8 * N) } else { new };
        let bytes = merge(new, old).to_le_bytes();
        std::array::from_fn(|lane| bytes[lane])
    };
    for y in 0..height {
        let source_y = if flip_y { height - 1 - y } else { y };
        let source = &source[source_y * source_stride..][..width];
        let target = &mut target[y * target_stride..][..width];
        let words = target.as_chunks_mut().0.iter_mut();
        let merge_word = |(old, new): (&mut [u8; N], _)| *old = merged(new, old);
        let last = if FLIP_X {
            words.zip(source.as_rchunks().1.iter().rev()).for_each(merge_word);
            source.first_chunk()
        } else {
            words.zip(source.as_chunks().0).for_each(merge_word);
            source.last_chunk()
        };
        if let Some(pair) = target.last_chunk_mut().zip(last).filter(|_| width % N != 0) {
            merge_word(pair);
        }
    }
}
