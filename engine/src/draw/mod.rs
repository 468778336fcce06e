//! Drawing: the [`Canvas`], and the images, palettes and paints that it works with.

mod canvas;
mod figures;
mod image;
mod paint;
mod palette;
mod polygon;
mod scratch;
mod sprite;
mod text;
mod tilemap;

pub use canvas::Canvas;
pub use image::Image;
pub use paint::{Paint, Xor};
pub use palette::{Palette, Rgb};
pub(crate) use scratch::Scratch;
pub use sprite::*;
pub use text::*;
pub use tilemap::*;
