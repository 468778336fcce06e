//! 3D in fixed point: meshes, a camera, clipping, light, depth and textures.

mod material;
mod mesh;
mod texture;

pub use material::{Mapping, Material, Shading};
pub use mesh::{Corner, Face, Mesh};
pub use texture::Texture;
