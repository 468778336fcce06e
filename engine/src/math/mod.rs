//! Numbers that give the same result on every machine: 16.16 fixed point, binary angles, vectors
//! and a seeded generator.

mod angle;
mod array;
mod assign;
mod easing;
mod motion;
mod number;
mod point;
mod random;
mod rect;
#[cfg(feature = "serde")]
mod serialize;
mod space;
mod wide;

pub use angle::Angle;
pub(crate) use array::Each;
pub use easing::Easing;
pub use number::Fixed;
pub use point::Point;
pub use random::Rng;
pub use rect::Rect;
pub use space::{Matrix, Transform, Vec3};
pub(crate) use wide::{UNIT_BITS, Wide};
