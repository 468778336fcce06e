//! The blit in safe Rust. It works on arrays of a fixed length, which compilers turn into whatever
//! vectors the target has.

use super::{Block, Transfer};

pub fn blit(block: Block, transfer: Transfer) {
    match transfer {
        Transfer::Opaque => by_width(block, |new, _| new),
        Transfer::Keyed { key } => by_width(block, |new, old| select(new == key, old, new)),
        Transfer::Silhouette { key, color } => {
            by_width(block, |new, old| select(new == key, old, color));
        }
    }
}

/// An `if` here would become a branch around each byte's store.
#[inline(always)]
fn select(condition: bool, yes: u8, no: u8) -> u8 {
    let mask = u8::from(condition).wrapping_neg();
    yes & mask | no & !mask
}

#[inline(always)]
fn by_width(block: Block, merge: impl Fn(u8, u8) -> u8) {
    match (block.width, block.flip_x) {
        (16.., false) => rows::<16, false>(block, merge),
        (8.., false) => rows::<8, false>(block, merge),
        (8.., true) => rows::<8, true>(block, merge),
        (1.., false) => rows::<1, false>(block, merge),
        (1.., true) => rows::<1, true>(block, merge),
        (0, _) => {}
    }
}

/// Merges rows of at least `N` pixels, `N` at a time.
fn rows<const N: usize, const FLIP_X: bool>(block: Block, merge: impl Fn(u8, u8) -> u8) {
    let Block { target, target_stride, source, source_stride, width, height, flip_y, .. } = block;
    let last = width - N;
    for y in 0..height {
        let source_y = if flip_y { height - 1 - y } else { y };
        let source = &source[source_y * source_stride..][..width];
        let target = &mut target[y * target_stride..][..width];
        let merged = |target: &[u8], x: usize| {
            let mut new = [0; N];
            new.copy_from_slice(&source[if FLIP_X { last - x } else { x }..][..N]);
            if FLIP_X {
                new.reverse();
            }
            let old = &target[x..][..N];
            std::array::from_fn::<_, N, _>(|lane| merge(new[lane], old[lane]))
        };
        let (end, mut x) = (merged(target, last), 0);
        while x < last {
            let pixels = merged(target, x);
            target[x..][..N].copy_from_slice(&pixels);
            x += N;
        }
        target[last..].copy_from_slice(&end);
    }
}
