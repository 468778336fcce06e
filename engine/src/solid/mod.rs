//! 3D in fixed point: meshes, a camera, clipping, light, depth, textures and collision.
//!
//! A [`Renderer`] starts a [`Pass`] on a canvas through a [`Camera`], and the pass draws each
//! [`Mesh`]. Space is right-handed with +Y up, and coordinates reach to ±32767.

pub(crate) mod boxes;
mod camera;
pub(crate) mod clip;
pub(crate) mod collision;
mod fill;
pub(crate) mod lens;
pub(crate) mod light;
mod material;
mod mesh;
pub(crate) mod mipmaps;
mod model;
mod normals;
mod parts;
mod piece;
mod pipeline;
mod queue;
mod ray;
mod renderer;
pub(crate) mod rig;
mod shapes;
mod sieve;
mod texture;

pub use camera::{Camera, Screen};
pub use collision::{Contact, Obstacle, Walker};
pub use light::{Fog, Light};
pub use material::{Mapping, Material, Shading};
pub use mesh::{Corner, Face, Mesh};
pub use ray::{Hit, Ray};
pub use renderer::{Occlusion, Pass, Renderer};
pub use rig::{Pose, Rig};
pub use texture::Texture;
