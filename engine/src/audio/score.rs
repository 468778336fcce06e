//! Tunes and effects as tones in time.

use super::Instrument;
use super::progress::Tempo;
use crate::{Error, Result};

pub(crate) const MAX_HERTZ: f32 = 20_000.0;
pub(crate) const MAX_SECONDS: f64 = 3600.0;
const MAX_PARTS: usize = 18;
const MAX_TONES: usize = 100_000;

/// The frequency of the A above middle C.
pub(super) const CONCERT_A: f32 = 440.0;

#[derive(Default)]
pub(crate) struct Score {
    pub title: Option<String>,
    pub parts: Vec<Part>,
    /// Where a loop starts over, in seconds; what comes before is an introduction.
    pub loop_start: f64,
}

impl Score {
    pub fn add(&mut self, part: Part) -> Result<()> {
        if self.parts.len() == MAX_PARTS {
            return Err(Error::too_large(format!("a tune has at most {MAX_PARTS} voices")));
        }
        self.parts.push(part);
        Ok(())
    }

    pub fn seconds(&self) -> f64 {
        self.parts.iter().map(|part| part.seconds).fold(0.0, f64::max)
    }
}

/// One voice of a tune: an instrument that plays one tone after another.
pub(crate) struct Part {
    pub instrument: Instrument,
    pub volume: f32,
    pub pan: f32,
    pub tones: Vec<Tone>,
    pub seconds: f64,
    /// Those of its `PLAY` strings.
    pub tempos: Vec<Tempo>,
}

impl Part {
    pub fn new(instrument: Instrument) -> Self {
        Self {
            instrument,
            volume: 1.0,
            pan: 0.0,
            tones: Vec::new(),
            seconds: 0.0,
            tempos: Vec::new(),
        }
    }

    /// Starts a tone at the end. It takes no time until a [`Self::wait`].
    pub fn strike(&mut self, seconds: f64, hertz: [f32; 2], level: [f32; 2]) -> Result<()> {
        if self.tones.len() == MAX_TONES {
            return Err(Error::too_large(format!("a voice has at most {MAX_TONES} notes")));
        }
        if level != [0.0; 2] {
            self.tones.push(Tone { start: self.seconds, seconds, hertz, level });
        }
        Ok(())
    }

    pub fn wait(&mut self, seconds: f64) -> Result<()> {
        self.seconds += seconds;
        if self.seconds > MAX_SECONDS {
            return Err(Error::too_large("a tune lasts at most an hour"));
        }
        Ok(())
    }
}

/// A note, whose frequency and level may slide from a first value to a last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tone {
    pub start: f64,
    pub seconds: f64,
    pub hertz: [f32; 2],
    pub level: [f32; 2],
}

impl Tone {
    /// The frequency and the level when `progress` has gone from 0 toward 1.
    pub(super) fn at(&self, progress: f32) -> (f32, f32) {
        let level = self.level[0] + (self.level[1] - self.level[0]) * progress;
        (slide(self.hertz, progress), level)
    }
}

/// Slides by equal musical intervals.
pub(super) fn slide([from, to]: [f32; 2], progress: f32) -> f32 {
    if from == to { from } else { from * (to / from).powf(progress) }
}
