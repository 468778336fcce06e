//! Taking polygons apart, with one sweep in exact arithmetic.

mod class;
mod corner;
mod sweep;
mod trapezoid;
mod triangles;

pub use class::{Class, classify};
pub(super) use corner::{Corner, turn};
pub use trapezoid::{Trapezoid, trapezoids};
pub use triangles::{triangulate, triangulate_unrounded};
