//! General MIDI on the OPL3.

pub(crate) mod bank;
mod channel;
mod synth;

use std::sync::Arc;
use std::time::Duration;

pub(super) use self::synth::Synth;
use super::progress::Tempo;
use super::sequence::Sequence;

/// The channel whose keys are drums.
pub(crate) const DRUMS: u8 = 9;

/// A song from a MIDI or MUS file.
pub(crate) struct Song {
    pub sequence: Arc<Sequence<Event>>,
    pub title: Option<String>,
    pub tempos: Vec<Tempo>,
}

/// A message to one of the 16 channels. Every number has 7 bits.
#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub channel: u8,
    pub message: Message,
}

#[derive(Clone, Copy)]
pub(crate) enum Message {
    /// A velocity of 0 releases the key.
    Key {
        key: u8,
        velocity: u8,
    },
    Control {
        number: u8,
        value: u8,
    },
    Program(u8),
    /// From -8192 to 8191.
    Bend(i16),
}

impl Song {
    /// The channel of each note.
    pub fn notes(&self) -> impl Iterator<Item = u8> {
        let is_note = |event: &&(Duration, Event)| {
            matches!(event.1.message, Message::Key { velocity: 1.., .. })
        };
        self.sequence.events.iter().filter(is_note).map(|(_, event)| event.channel)
    }
}
