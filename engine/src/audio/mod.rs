//! Sounds, and a mixer that fills a sample buffer and knows no device.
//!
//! A [`Sound`] is a recording, a tune, a synthesized effect or a tracker module. A [`Mixer`] plays
//! any number of them, each as a [`Voice`].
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

mod fm;
mod instrument;
mod mixer;
mod patches;
pub(crate) mod play;
mod playback;
pub(crate) mod recording;
mod resample;
pub(crate) mod score;
mod sound;
mod speaker;
mod synth;
#[cfg(feature = "trackers")]
pub(crate) mod tracker;

pub use instrument::Instrument;
pub use mixer::{Mixer, Voice};
pub use playback::Playback;
pub use sound::Sound;

/// A left and a right sample, on the scale of an `i16`.
type Frame = [f32; 2];

/// One playing of a sound, at a rate of its own.
trait Stream: Send {
    /// Frames a second.
    fn rate(&self) -> u32;

    /// Writes the next frames and counts them. A count short of `out` is the end.
    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize;
}

/// The gains that turn one side down as `pan` goes from 0 toward -1 (left) or 1 (right).
fn balance(pan: f32) -> Frame {
    [(1.0 - pan).min(1.0), (1.0 + pan).min(1.0)]
}
