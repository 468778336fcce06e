//! How a sound starts out.

use std::time::Duration;

use super::Position;
use crate::math::Fixed;

/// How [`Mixer::play_with`](super::Mixer::play_with) plays a sound. Values out of range are clamped.
///
/// ```
/// # use primeval::audio::Playback;
/// let engine = Playback::new().with_volume(0.4).with_pitch(1.5).looping();
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Playback {
    pub(super) volume: f32,
    pub(super) pan: f32,
    pub(super) pitch: f32,
    pub(super) looping: bool,
    pub(super) music: bool,
    pub(super) position: Option<Position>,
    pub(super) fade_in: Duration,
}

impl Playback {
    /// Once, as an effect, centered, at the sound's own volume and pitch.
    pub const fn new() -> Self {
        Self {
            volume: 1.0,
            pan: 0.0,
            pitch: 1.0,
            looping: false,
            music: false,
            position: None,
            fade_in: Duration::ZERO,
        }
    }

    /// Scales the amplitude, from 0 to 16.
    pub fn with_volume(self, volume: impl Into<Fixed>) -> Self {
        Self { volume: gain(volume.into()), ..self }
    }

    /// Places the sound, from -1 (left) to 1 (right), by turning the other side down.
    pub fn with_pan(self, pan: impl Into<Fixed>) -> Self {
        Self { pan: clamped(pan.into(), -1.0, 1.0), ..self }
    }

    /// Scales the speed as a tape would, from 1/16 to 16: 2 is an octave up and half as long.
    pub fn with_pitch(self, pitch: impl Into<Fixed>) -> Self {
        Self { pitch: clamped(pitch.into(), 1.0 / 16.0, 16.0), ..self }
    }

    /// Starts over at the end, without a gap, until it is stopped. A sound that marks a loop plays
    /// up to its end once, and then repeats only that.
    pub const fn looping(self) -> Self {
        Self { looping: true, ..self }
    }

    /// Gives it a place in the world, from which the [listener](super::Listener) gets its pan and volume.
    /// Its own pan is added to that, and its own volume scales it.
    pub fn at(self, position: impl Into<Position>) -> Self {
        Self { position: Some(position.into()), ..self }
    }

    /// Rises from silence over this time.
    pub const fn fading_in(self, time: Duration) -> Self {
        Self { fade_in: time, ..self }
    }

    /// Follows the music volume instead of the effects volume.
    pub const fn music(self) -> Self {
        Self { music: true, ..self }
    }
}

impl Default for Playback {
    fn default() -> Self {
        Self::new()
    }
}

pub(super) fn gain(volume: Fixed) -> f32 {
    clamped(volume, 0.0, 16.0)
}

fn clamped(value: Fixed, low: f32, high: f32) -> f32 {
    (f64::from(value) as f32).clamp(low, high)
}
