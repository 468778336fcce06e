//! What most games use: `use primeval::prelude::*;`.
//!
//! [`Result`](crate::Result) and [`Error`](crate::Error) are left out, since programs have their own.

pub use std::process::ExitCode;
pub use std::time::Duration;

pub use crate::app::{
    Assets, Button, Config, Context, Driver, Game, Input, Key, MouseButton, PadAxis, PadButton,
    Replay, Watch,
};
pub use crate::audio::{Instrument, Mixer, Playback, Sound};
pub use crate::draw::{
    AffineTexture, Align, Animation, BlendTable, Body, Canvas, CoverageTable, Flip, Font, Gouraud,
    Image, MapCamera, Paint, Palette, Pattern, Repeat, Rgb, ShadeTable, Shadow, Sprite,
    SpriteSheet, Text, TileMap, Translucent, Xor,
};
pub use crate::formats::{Dither, Picture, Source};
#[cfg(feature = "levels")]
pub use crate::level::{Entity, Level};
pub use crate::math::{Angle, Easing, Fixed, Point, Rect, Rng, Transform, Vec3};
pub use crate::raster::{FillRule, Polygon};
pub use crate::solid::{
    Camera, Fog, Light, Material, Mesh, Obstacle, Pose, Renderer, Rig, Shading, Texture, Walker,
};
pub use crate::vga::{Frame, Mode, Vga};
