//! PCM samples.

use std::sync::Arc;

use super::{Frame, Stream};
use crate::{Error, Result};

/// The length of the longest recording: 23 minutes at 48,000 Hz.
pub(crate) const MAX_FRAMES: usize = 1 << 26;

const MAX_RATE: u32 = 1_000_000;
const MAX_CHANNELS: usize = 256;

/// Mono or stereo samples.
pub(crate) struct Recording {
    pub rate: u32,
    /// As recorded, though more than two are kept as two.
    pub channels: usize,
    samples: Vec<i16>,
}

impl Recording {
    /// Takes `frames` frames from interleaved `samples`, once the numbers have proved sane.
    pub fn new(
        rate: u32,
        channels: usize,
        frames: usize,
        mut samples: impl Iterator<Item = i16>,
    ) -> Result<Self> {
        Self::check(rate, channels, frames)?;
        let mut kept = Vec::with_capacity(frames * channels.min(2));
        if channels <= 2 {
            kept.extend(samples.take(frames * channels));
        } else {
            for _ in 0..frames {
                kept.extend(fold_to_stereo(samples.by_ref().take(channels), channels));
            }
        }
        Ok(Self { rate, channels, samples: kept })
    }

    /// Refuses what is beyond the limits.
    pub fn check(rate: u32, channels: usize, frames: usize) -> Result<()> {
        Err(Error::new(if !(1..=MAX_RATE).contains(&rate) {
            format!("a sample rate of {rate} Hz is outside 1 to {MAX_RATE}")
        } else if !(1..=MAX_CHANNELS).contains(&channels) {
            format!("{channels} channels are outside 1 to {MAX_CHANNELS}")
        } else if frames > MAX_FRAMES {
            format!("the sound is longer than the limit of {MAX_FRAMES} frames")
        } else {
            return Ok(());
        }))
    }

    pub fn frames(&self) -> usize {
        self.samples.len() / self.channels.min(2)
    }
}

/// The first two channels are left and right in every layout; the others go to both sides.
fn fold_to_stereo(mut frame: impl Iterator<Item = i16>, channels: usize) -> [i16; 2] {
    let front = [frame.next(), frame.next()].map(|sample| i32::from(sample.unwrap_or(0)));
    let others: i32 = frame.map(i32::from).sum();
    front.map(|side| ((2 * side + others) / channels as i32) as i16)
}

pub(super) struct RecordingStream {
    pub recording: Arc<Recording>,
    pub next_frame: usize,
}

impl Stream for RecordingStream {
    fn rate(&self) -> u32 {
        self.recording.rate
    }

    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize {
        let (width, frames) = (self.recording.channels.min(2), self.recording.frames());
        let mut done = 0;
        while done < out.len() {
            if looping && self.next_frame == frames {
                self.next_frame = 0;
            }
            let count = (out.len() - done).min(frames - self.next_frame);
            if count == 0 {
                break;
            }
            let samples = self.recording.samples[self.next_frame * width..].chunks_exact(width);
            for (out, frame) in out[done..].iter_mut().zip(samples) {
                *out = [frame[0].into(), frame[width - 1].into()];
            }
            self.next_frame += count;
            done += count;
        }
        done
    }
}
