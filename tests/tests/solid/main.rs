//! The 3D pipeline, from vectors to pixels.

mod allocation;
mod camera;
mod coverage;
mod depth;
mod extremes;
mod kernels;
mod light;
mod meshes;
mod pictures;
mod reference;
mod scenes;
mod space;
mod support;
mod textures;
