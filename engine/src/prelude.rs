//! What most games use: `use primeval::prelude::*;`.
//!
//! [`Result`](crate::Result) and [`Error`](crate::Error) are left out, since programs have their own.

pub use std::process::ExitCode;

pub use crate::app::{
    Button, Config, Context, Driver, Game, Input, Key, MouseButton, PadAxis, PadButton,
};
pub use crate::audio::{Instrument, Mixer, Playback, Sound};
pub use crate::draw::{
    AffineTexture, Align, Animation, Canvas, Flip, Font, Gouraud, Image, MapCamera, Paint, Palette,
    Pattern, Repeat, Rgb, Sprite, SpriteSheet, Text, TileMap, Xor,
};
pub use crate::math::{Angle, Fixed, Point, Rect, Rng, Transform, Vec3};
pub use crate::raster::{FillRule, Polygon};
pub use crate::solid::{Camera, Fog, Light, Material, Mesh, Renderer, Shading, Texture};
pub use crate::vga::{Frame, Mode, Vga};
