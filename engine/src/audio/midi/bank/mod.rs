//! The instruments that MIDI is played on.

mod drums;
pub(crate) mod patch;
mod programs;

use std::fmt;
use std::sync::Arc;

use patch::Program;

/// General MIDI's drums are keys 35 to 81.
const FIRST_DRUM: u8 = 35;

/// FM sounds for the 128 General MIDI programs and its 47 drums. The default is the built-in bank.
///
/// [`Bank::load`] reads one in the OP2 format of Doom's GENMIDI, and
/// [`Sound::with_bank`](crate::audio::Sound::with_bank) plays a song on it. Clones share their data.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Bank(pub(crate) Option<Arc<[Program; Self::SOUNDS]>>);

impl Bank {
    pub(crate) const SOUNDS: usize = 128 + 47;

    pub(super) fn is_built_in(&self) -> bool {
        self.0.is_none()
    }

    pub(super) fn program(&self, number: u8) -> Program {
        self.0.as_ref().map_or(&programs::PROGRAMS[..], |own| &own[..])[usize::from(number)]
    }

    pub(super) fn drum(&self, key: u8) -> Option<Program> {
        // Roland's further drums get their nearest relatives.
        let key = match key {
            27..FIRST_DRUM => [76, 39, 73, 74, 37, 75, 77, 53][usize::from(key - 27)],
            82..=87 => [69, 54, 81, 75, 43, 41][usize::from(key - 82)],
            _ => key,
        };
        let drums = self.0.as_ref().map_or(&drums::DRUMS[..], |own| &own[128..]);
        drums.get(usize::from(key.checked_sub(FIRST_DRUM)?)).copied()
    }
}

impl fmt::Debug for Bank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_built_in() { "Bank(built-in)" } else { "Bank(loaded)" })
    }
}
