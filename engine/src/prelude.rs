//! What most games use: `use primeval::prelude::*;`.
//!
//! [`Result`](crate::Result) and [`Error`](crate::Error) are left out, since programs have their own. So
//! is `Texture`, which is [one thing](crate::draw::Texture) in 2D and [another](crate::solid::Texture) in 3D.

pub use std::process::ExitCode;

pub use crate::app::{
    Button, Config, Context, Driver, Game, Input, Key, MouseButton, PadAxis, PadButton,
};
pub use crate::audio::{Instrument, Mixer, Playback, Sound};
pub use crate::draw::{
    Align, Animation, Canvas, Flip, Font, Gouraud, Image, Paint, Palette, Pattern, Rgb, Sprite,
    SpriteSheet, Text, TileMap, Xor,
};
pub use crate::math::{Angle, Fixed, Point, Rect, Rng, Transform, Vec3};
pub use crate::raster::{FillRule, Polygon};
pub use crate::solid::{Camera, Light, Material, Mesh, Renderer};
pub use crate::vga::{Frame, Mode, Vga};
