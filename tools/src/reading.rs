//! The options of `info`, `convert` and `view` that say how to read a file.

use std::path::{Path, PathBuf};

use primeval::audio::{Bank, Sound};
use primeval::formats::{FileKind, SoundFormat, Source};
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
    /// Play MIDI or MUS on the instruments of this OP2 file, or of this WAD
    #[arg(long, value_name = "FILE")]
    pub bank: Option<PathBuf>,
    #[command(flatten)]
    pub disk: Disk,
}

#[derive(Clone, clap::Args)]
pub struct Disk {
    /// Read nothing that the file names outside this folder: for a file from a stranger
    #[arg(long, value_name = "FOLDER")]
    within: Option<PathBuf>,
}

impl Disk {
    pub fn source(&self) -> Source<'_> {
        self.within.as_deref().map_or(Source::Disk, Source::Within)
    }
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
            _ if self.bank.is_some()
                && !matches!(
                    SoundFormat::of(bytes),
                    Some(SoundFormat::Midi | SoundFormat::Mus)
                ) =>
            {
                Err("`--bank` goes with MIDI or MUS")
            }
            kind => Ok(kind),
        }
        .map_err(|cause| Error::new(cause).in_file(path))
    }

    /// Its name can decide a sound's speed, and a pipe can be read only once.
    pub fn sound(&self, bytes: &[u8], path: &Path) -> Result<Sound> {
        let piped = [(&*path.to_string_lossy(), bytes)];
        let source = if path.is_file() { self.disk.source() } else { Source::Embedded(&piped) };
        let sound = Sound::load_from(source, path)?;
        Ok(sound.with_bank(&self.bank.as_ref().map(Bank::load).transpose()?.unwrap_or_default()))
    }
}
