//! Any sound as a WAV file.

use std::path::Path;

use crate::audio::recording::{LoopDirection, MAX_FRAMES, Recording};
use crate::audio::{Content, Sound};
use crate::formats::files::extension;
use crate::formats::write_file;
use crate::{Error, Result};

/// That of a game's mixer.
const RENDERED_RATE: u32 = 48_000;

impl Sound {
    /// Writes a WAV file of 16 bits. A recording keeps its rate and its loop, and one or two channels.
    /// Other sounds are played once, in stereo at 48,000 Hz, until the last note has died away.
    ///
    /// # Errors
    ///
    /// If the name does not end in `.wav`, the sound is longer than a recording can be, or the file
    /// cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let wav = || {
            if extension(path) != "wav" {
                return Err(Error::unsupported("a sound is written as .wav"));
            }
            match &self.0 {
                Content::Recording(recording) => Ok(wav(recording)),
                _ => self.record().map(|recording| wav(&recording)),
            }
        };
        write_file(path, &wav().map_err(|error| error.in_file(path))?)
    }

    fn record(&self) -> Result<Recording> {
        let rate = self.rate().unwrap_or(RENDERED_RATE);
        let channels = if self.rate().is_some() { self.channels().min(2) } else { 2 };
        Recording::check(
            rate,
            channels,
            (self.duration().as_secs_f64() * f64::from(rate)) as usize,
        )?;
        let (mut stream, mut samples, mut block) = (self.stream(rate), Vec::new(), [[0.0; 2]; 128]);
        loop {
            let count = stream.read(&mut block, false);
            samples.extend(
                block[..count]
                    .iter()
                    .flat_map(|frame| &frame[..channels])
                    .map(|sample| sample.round() as i16),
            );
            if count < block.len() || samples.len() / channels > MAX_FRAMES {
                let recording =
                    Recording::new(rate, channels, samples.len() / channels, samples.into_iter())?;
                return Ok(recording
                    .with_loop(self.loop_frames().unwrap_or_default(), LoopDirection::Forward));
            }
        }
    }
}

fn wav(recording: &Recording) -> Vec<u8> {
    const PCM: u32 = 1;
    let Recording { rate, samples, marked_loop, direction, .. } = recording;
    let channels = recording.channels.min(2) as u32;
    let mut file = b"RIFF    WAVE".to_vec();
    let mut chunk = |name: &[u8; 4], bytes: &mut dyn Iterator<Item = u8>| {
        let start = file.len() + 8;
        file.extend(name.iter().copied().chain([0; 4]).chain(bytes));
        let length = (file.len() - start) as u32;
        file[start - 4..start].copy_from_slice(&length.to_le_bytes());
    };
    let format = [PCM | channels << 16, *rate, 2 * channels * rate, (2 * channels) | 16 << 16];
    chunk(b"fmt ", &mut format.into_iter().flat_map(u32::to_le_bytes));
    chunk(b"data", &mut samples.iter().flat_map(|sample| sample.to_le_bytes()));
    if let Some(frames) = marked_loop {
        let kind = match direction {
            LoopDirection::Forward => 0,
            LoopDirection::PingPong => 1,
            LoopDirection::Backward => 2,
        };
        // The nanoseconds of a frame, middle C and one loop; then that loop, with its last frame.
        let sampler = [0, 0, 1_000_000_000 / rate, 60, 0, 0, 0, 1, 0];
        let only_loop = [0, kind, frames.start as u32, frames.end as u32 - 1, 0, 0];
        chunk(b"smpl", &mut sampler.into_iter().chain(only_loop).flat_map(u32::to_le_bytes));
    }
    let length = file.len() as u32 - 8;
    file[4..8].copy_from_slice(&length.to_le_bytes());
    file
}
