//! General MIDI: Standard MIDI Files, Doom's MUS, and banks of instruments for them.

mod mus;
mod op2;
mod smf;

use super::SoundFormat;
use crate::Result;
use crate::audio::{Bank, Content, Sound};

pub(super) fn read(bytes: &[u8], format: SoundFormat) -> Result<Sound> {
    let song = if format == SoundFormat::Mus { mus::read(bytes) } else { smf::read(bytes) }?;
    Ok(Sound(Content::Midi(song.into(), Bank::default())))
}
