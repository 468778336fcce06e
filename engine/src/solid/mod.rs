//! 3D in fixed point: meshes, a camera, clipping, light, depth and textures.
//!
//! A [`Renderer`] starts a [`Pass`] on a canvas through a [`Camera`], and the pass draws each
//! [`Mesh`]. Space is right-handed with +Y up, and coordinates reach to ±32767.

mod boxes;
mod camera;
mod clip;
mod fill;
mod lens;
mod light;
mod material;
mod mesh;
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
pub use light::{Fog, Light};
pub use material::{Mapping, Material, Shading};
pub use mesh::{Corner, Face, Mesh};
pub use ray::{Hit, Ray};
pub use renderer::{Occlusion, Pass, Renderer};
pub use rig::{Pose, Rig};
pub use texture::Texture;
