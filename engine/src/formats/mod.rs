//! Files to engine types and back.
//!
//! Every type that can be read has `load` for a path, `load_from` for a [`Source`] and, unless its
//! files name other files, `from_bytes`. Formats are told by content.

mod atlas;
mod bytes;
mod companions;
#[cfg_attr(target_family = "wasm", path = "../platform/web/files.rs")]
mod files;
mod font;
mod foreign;
#[cfg(any(feature = "sheets", feature = "tiled-json", feature = "ldtk"))]
mod json;
mod kind;
#[cfg(feature = "levels")]
mod level;
mod limits;
#[cfg(feature = "maps")]
mod map;
mod model;
mod palette;
mod picture;
mod scene;
mod screen;
#[cfg(feature = "sheets")]
mod sheet;
mod sound;
mod source;
mod text;
mod trace;

pub use files::{read_file, write_file};
pub use font::{FontFile, FontFormat};
pub use kind::FileKind;
#[cfg(feature = "levels")]
pub use level::LevelFile;
pub use limits::MAX_FILE_BYTES;
#[cfg(feature = "maps")]
pub use map::MapFile;
pub use model::{Model, ModelFormat};
pub use palette::{PaletteFile, PaletteFormat};
#[cfg(feature = "flic")]
pub use picture::Film;
pub use picture::{
    ColorCycle, Dither, Flipbook, FlipbookFrame, FlipbookTag, GifRecorder, ImageFormat, Picture,
};
pub use scene::Scene;
pub use screen::{ScreenFile, ScreenFormat};
#[cfg(feature = "sheets")]
pub use sheet::SheetFile;
pub use sound::SoundFormat;
pub use source::Source;
pub(crate) use text::{decode_text, numbered_lines};
pub use trace::Trace;
