//! PCM samples.

use std::ops::Range;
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
    pub samples: Vec<i16>,
    /// The frames that a looping voice repeats, if not all. It is never empty.
    pub marked_loop: Option<Range<usize>>,
    pub direction: LoopDirection,
}

/// The way that a loop is played after its first pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoopDirection {
    Forward,
    PingPong,
    Backward,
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
        Ok(Self {
            rate,
            channels,
            samples: kept,
            marked_loop: None,
            direction: LoopDirection::Forward,
        })
    }

    /// Marks as much of a loop as lies in the recording, if any does.
    pub fn with_loop(self, frames: Range<usize>, direction: LoopDirection) -> Self {
        let frames = frames.start..frames.end.min(self.frames());
        // One frame has no room to turn around in.
        let direction = if frames.len() > 1 { direction } else { LoopDirection::Forward };
        Self { marked_loop: Some(frames).filter(|frames| !frames.is_empty()), direction, ..self }
    }

    /// Refuses what is beyond the limits.
    pub fn check(rate: u32, channels: usize, frames: usize) -> Result<()> {
        Err(if !(1..=MAX_RATE).contains(&rate) {
            Error::new(format!("a sample rate of {rate} Hz is outside 1 to {MAX_RATE}"))
        } else if !(1..=MAX_CHANNELS).contains(&channels) {
            Error::new(format!("{channels} channels are outside 1 to {MAX_CHANNELS}"))
        } else if frames > MAX_FRAMES {
            Error::too_large(format!("the sound is longer than the limit of {MAX_FRAMES} frames"))
        } else {
            return Ok(());
        })
    }

    pub fn frames(&self) -> usize {
        self.samples.len() / self.channels.min(2)
    }
}

/// The first two channels are left and right in every layout; the others go to both sides.
pub(super) fn fold_to_stereo(mut frame: impl Iterator<Item = i16>, channels: usize) -> [i16; 2] {
    let front = [frame.next(), frame.next()].map(|sample| i32::from(sample.unwrap_or(0)));
    let others: i32 = frame.map(i32::from).sum();
    front.map(|side| ((2 * side + others) / channels as i32) as i16)
}

pub(super) struct RecordingStream {
    recording: Arc<Recording>,
    /// The border between two frames that it has reached.
    position: usize,
    is_backward: bool,
}

impl RecordingStream {
    pub fn new(recording: Arc<Recording>) -> Self {
        Self { recording, position: 0, is_backward: false }
    }

    /// Goes around the loop if it is at one end, and gives the frames up to the next such place.
    fn next_run(&mut self, looping: bool) -> Range<usize> {
        let (Recording { marked_loop, direction, .. }, frames) =
            (&*self.recording, self.recording.frames());
        let Range { start, end } = marked_loop.clone().unwrap_or(0..frames);
        // A frame at which a loop turns around is played once.
        (self.position, self.is_backward) = match (self.is_backward, direction) {
            (true, LoopDirection::Backward) if self.position == start && looping => (end, true),
            (true, _) if self.position == start => (start + 1, false),
            (false, _) if !looping || ![end, frames].contains(&self.position) => {
                return self.position..if looping && self.position < end { end } else { frames };
            }
            (false, LoopDirection::Forward) => (start, false),
            (false, _) => (end - 1, true),
            (true, _) => (self.position, true),
        };
        if self.is_backward { start..self.position } else { self.position..end }
    }
}

impl Stream for RecordingStream {
    fn rate(&self) -> u32 {
        self.recording.rate
    }

    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize {
        let (width, mut done) = (self.recording.channels.min(2), 0);
        while done < out.len() {
            let run = self.next_run(looping);
            let count = run.len().min(out.len() - done);
            if count == 0 {
                break;
            }
            let first = if self.is_backward { run.end - count } else { run.start };
            let samples = self.recording.samples[first * width..].chunks_exact(width);
            let out = &mut out[done..done + count];
            for (out, frame) in out.iter_mut().zip(samples) {
                *out = [frame[0].into(), frame[width - 1].into()];
            }
            if self.is_backward {
                out.reverse();
            }
            self.position = if self.is_backward { first } else { first + count };
            done += count;
        }
        done
    }
}
