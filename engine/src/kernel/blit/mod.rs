//! Rectangles of bytes, copied whole or around a color key.

mod portable;

use super::Kernel;

/// A rectangle of a source and the one of a target that it lands on. Each slice starts at its
/// rectangle's top-left byte.
pub(crate) struct Block<'a> {
    pub target: &'a mut [u8],
    pub target_stride: usize,
    pub source: &'a [u8],
    pub source_stride: usize,
    pub width: usize,
    pub height: usize,
    pub flip_x: bool,
    pub flip_y: bool,
}

/// What a source byte does to the target's.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Transfer {
    /// It replaces it.
    Opaque,
    /// It replaces it, unless it is the key.
    Keyed { key: u8 },
    /// It sets it to one color, unless it is the key.
    Silhouette { key: u8, color: u8 },
}

#[inline]
pub(crate) fn blit(_: Kernel, block: Block, transfer: Transfer) {
    portable::blit(block, transfer);
}
