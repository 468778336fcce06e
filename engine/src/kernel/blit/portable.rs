//! The blit in safe Rust.

use super::{Block, Transfer};

pub fn blit(block: Block, transfer: Transfer) {
    match transfer {
        Transfer::Opaque => rows(block, |new, _| new),
        Transfer::Keyed { key } => rows(block, |new, old| if new == key { old } else { new }),
        Transfer::Silhouette { key, color } => {
            rows(block, |new, old| if new == key { old } else { color });
        }
    }
}

fn rows(block: Block, merge: impl Fn(u8, u8) -> u8) {
    for y in 0..block.height {
        let source_y = if block.flip_y { block.height - 1 - y } else { y };
        let source = &block.source[source_y * block.source_stride..][..block.width];
        let target = block.target[y * block.target_stride..][..block.width].iter_mut();
        let merge = |(old, &new): (&mut u8, &u8)| *old = merge(new, *old);
        if block.flip_x {
            target.zip(source.iter().rev()).for_each(merge);
        } else {
            target.zip(source).for_each(merge);
        }
    }
}
