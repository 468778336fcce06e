//! Drawing: the [`Canvas`], and the images, palettes and paints that it works with.

mod antialias;
mod canvas;
mod figures;
mod filler;
mod flood;
mod image;
mod mixing;
mod paint;
mod palette;
mod polygon;
mod scratch;
mod shapes;
mod sprite;
mod text;
mod tilemap;

pub use antialias::Batch;
pub use canvas::Canvas;
pub use flood::Connectivity;
pub use image::Image;
pub(crate) use mixing::Matcher;
pub use mixing::{BlendTable, CoverageTable, ShadeTable};
pub(crate) use paint::BAYER;
pub use paint::{AffineTexture, Gouraud, Paint, Pattern, Shadow, Translucent, Xor};
pub use palette::{CgaColors, Palette, Rgb};
pub(crate) use scratch::Scratch;
pub use sprite::{Animation, Flip, Repeat, Slice, Sprite, SpriteSheet};
pub use text::{Align, Font, IntoText, Text};
pub(crate) use text::{Glyph, boxes, cp437, is_invisible};
#[cfg(feature = "ldtk")]
pub(crate) use tilemap::LooseTile;
pub use tilemap::{
    Body, Ground, MapCamera, MapObject, ObjectLayer, ObjectShape, Properties, Property, Slide,
    Tile, TileLayer, TileMap, Tileset,
};
#[cfg(feature = "maps")]
pub(crate) use tilemap::{Collision, Sizing, Style};
