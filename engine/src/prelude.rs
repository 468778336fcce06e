//! What most games use: `use primeval::prelude::*;`.
//!
//! [`Result`](crate::Result) and [`Error`](crate::Error) are left out, since programs have their own.

pub use std::process::ExitCode;

pub use crate::app::{
    Button, Config, Context, Driver, Game, Input, Key, MouseButton, PadAxis, PadButton,
};
pub use crate::audio::{Mixer, Playback, Sound};
pub use crate::draw::{Align, Canvas, Font, Image, Paint, Palette, Rgb, Sprite, Text, Xor};
pub use crate::math::{Angle, Fixed, Point, Rect, Rng, Transform, Vec3};
pub use crate::raster::FillRule;
pub use crate::vga::{Frame, Mode, Vga};
