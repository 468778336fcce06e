//! The options of `info`, `convert` and `view` that say how to read a file.

use std::path::Path;

use primeval::formats::FileKind;
use primeval::{Error, Result};

#[derive(Clone, clap::Args)]
pub struct Reading {
    /// Take this level of an LDtk project, instead of the first
    #[arg(long, value_name = "NAME")]
    pub level: Option<String>,
    /// Draw a TrueType font at this many pixels to the em
    #[arg(long, value_name = "PIXELS")]
    pub size: Option<i32>,
    /// Read it as a font: for a picture of boxed glyphs, or a raw font of any name
    #[arg(long)]
    font: bool,
}

impl Reading {
    pub fn kind(&self, bytes: &[u8], path: &Path) -> Result<FileKind> {
        match if self.font { FileKind::Font } else { FileKind::of(bytes, path)? } {
            kind if self.level.is_some() && kind != FileKind::Map => {
                Err("`--level` goes with an LDtk project")
            }
            kind if self.size.is_some() && kind != FileKind::Font => {
                Err("`--size` goes with a TrueType font")
            }
            kind => Ok(kind),
        }
        .map_err(|cause| Error::new(cause).in_file(path))
    }
}
