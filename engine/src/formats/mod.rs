//! Files to engine types and back.

mod files;
pub mod scene;
mod sound;
mod text;
mod trace;

pub use files::{MAX_FILE_BYTES, Source, read_file, write_file};
pub use sound::*;
pub(crate) use text::{decode_text, numbered_lines};
pub use trace::*;
