//! Sounds, and a mixer that fills a sample buffer and knows no device.
//!
//! A [`Sound`] is a recording, a tune, a synthesized effect, MIDI or a tracker module. A [`Mixer`]
//! plays any number of them, each as a [`Voice`].
//!
//! ```
//! use primeval::audio::{Instrument, Mixer, Playback, Sound};
//!
//! let theme = Sound::tune(&[(Instrument::Brass, "T140 O3 L8 C E G >C2"), (Instrument::Bass, "T140 O1 C4. G2")])?;
//! let laser = Sound::sweep(Instrument::Speaker, 1800, 300, 120);
//!
//! let mut mixer = Mixer::new(48_000);
//! mixer.play_music(&theme);
//! mixer.play_with(&laser, Playback::new().with_pan(-0.5));
//!
//! let mut samples = [0; 2 * 4800];
//! mixer.fill(&mut samples);
//! assert!(samples.iter().any(|&sample| sample != 0));
//! # Ok::<(), primeval::Error>(())
//! ```

mod chip;
mod fm;
mod instrument;
mod listener;
#[cfg(feature = "midi")]
pub(crate) mod midi;
mod mixer;
mod opl;
mod patches;
pub(crate) mod play;
mod playback;
mod playing;
pub(crate) mod progress;
pub(crate) mod recording;
mod resample;
pub(crate) mod score;
pub(crate) mod sequence;
mod sound;
mod speaker;
mod synth;
#[cfg(feature = "trackers")]
pub(crate) mod tracker;
#[cfg(feature = "ogg")]
pub(crate) mod vorbis;

use std::ops::Range;
use std::time::Duration;

pub use instrument::Instrument;
pub use listener::{Listener, Position};
#[cfg(feature = "midi")]
pub use midi::bank::Bank;
pub use mixer::{Mixer, Voice};
pub use opl::Opl;
pub use playback::Playback;
pub use progress::Progress;
pub(crate) use sound::Content;
pub use sound::Sound;

/// A left and a right sample, on the scale of an `i16`.
pub(crate) type Frame = [f32; 2];

/// One playing of a sound, at a rate of its own.
pub(crate) trait Stream: Send {
    /// Frames a second.
    fn rate(&self) -> u32;

    /// Writes the next frames and counts them. A count short of `out` is the end.
    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize;

    /// For a module: when the row that is playing starts and ends, and how often it has looped.
    fn row(&self) -> Option<(Range<Duration>, u32)> {
        None
    }
}

/// The gains that turn one side down as `pan` goes from 0 toward -1 (left) or 1 (right).
fn balance(pan: f32) -> Frame {
    [(1.0 - pan).min(1.0), (1.0 + pan).min(1.0)]
}
