//! The depth-tested loops in AVX2. The few pixels whose block would reach past the end of the buffer
//! go to the portable loops.

mod block;
mod colors;
mod flat;
#[cfg(feature = "levels")]
pub(super) mod lightmapped;
mod sampler;
mod shaded;
mod small;
mod strips;

pub(super) use flat::{flat, flat_triangle};
pub(super) use shaded::{hides, shaded, small_triangle};
