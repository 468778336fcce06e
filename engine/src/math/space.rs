//! Vectors and matrices in space.
