//! Vectors, matrices and transforms in right-handed space with +Y up.

mod matrix;
mod transform;
mod vector;

pub use matrix::Matrix;
pub use transform::Transform;
pub use vector::Vec3;
