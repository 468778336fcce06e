//! Moving boxes against things: sweeps, and a walker on top of them.

pub(crate) mod hull;
mod mesh;
mod obstacle;
mod walker;

pub use obstacle::{Contact, Obstacle};
pub use walker::Walker;
