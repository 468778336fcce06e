//! A DOS-era game engine: exact polygon fills, a simulated VGA and fixed-point 3D.

#![deny(unsafe_code)]

pub mod app;
pub mod audio;
pub mod bench;
mod cache;
pub mod console;
pub mod draw;
mod error;
pub mod formats;
#[allow(unsafe_code)]
pub mod kernel;
#[cfg(feature = "levels")]
pub mod level;
pub mod math;
#[allow(unsafe_code)]
mod platform;
pub mod prelude;
pub mod raster;
pub mod solid;
pub mod testing;
pub mod vga;
mod warning;

pub use error::{Error, ErrorKind, Result};
pub use platform::run;

/// For the expansion of [`assets!`].
#[cfg(feature = "assets")]
#[doc(hidden)]
pub use include_dir;

/// Where this engine was built from, for `primeval new`.
#[doc(hidden)]
pub const SOURCE_FOLDER: &str = env!("CARGO_MANIFEST_DIR");
