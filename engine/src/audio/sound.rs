//! The one type for everything that can be played.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::play::Performer;
use super::recording::{Recording, RecordingStream};
use super::score::{MAX_HERTZ, MAX_SECONDS, Part, Score, Tone};
use super::synth::ScoreStream;
#[cfg(feature = "trackers")]
use super::tracker::{Song, SongStream};
use super::{Instrument, Stream};
use crate::{Error, Result};

/// A recording, a tune, a synthesized effect or a tracker module. Clones share their data.
///
/// [`Sound::load`] reads all of them from files. The default is silence of no length.
///
/// ```
/// use primeval::audio::{Instrument, Sound};
///
/// let fanfare = Sound::tune(&[(Instrument::Speaker, "T120 O3 L8 C E G >C")])?;
/// assert_eq!(fanfare.duration().as_millis(), 1000);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone)]
pub struct Sound(Content);

#[derive(Clone)]
enum Content {
    Recording(Arc<Recording>),
    Score(Arc<Score>),
    #[cfg(feature = "trackers")]
    Song(Arc<Song>),
}

impl Sound {
    /// A recording of `rate` frames a second, from interleaved samples.
    ///
    /// # Errors
    ///
    /// If the samples are not whole frames, or the rate, channels or length are beyond the limits.
    pub fn from_samples(rate: u32, channels: usize, samples: &[i16]) -> Result<Self> {
        Recording::check(rate, channels, 0)?;
        if !samples.len().is_multiple_of(channels) {
            let count = samples.len();
            return Err(Error::new(format!("{count} samples do not fill {channels} channels")));
        }
        Recording::new(rate, channels, samples.len() / channels, samples.iter().copied())
            .map(Self::from_recording)
    }

    /// A tune from a BASIC `PLAY` string for each voice. Each string sets its own tempo.
    ///
    /// | Command | Meaning |
    /// | --- | --- |
    /// | `A` to `G` | a note; then `#`, `+` or `-`, a length, dots, and `&` to tie it to the next |
    /// | `N0` to `N84` | a note by number; 0 is a rest |
    /// | `P`, `R` | a rest; then a length and dots |
    /// | `O0` to `O6`, `<`, `>` | the octave, at first 4; middle C starts octave 3 |
    /// | `L1` to `L64` | the length of notes that name none, at first 4, a quarter note |
    /// | `T32` to `T255` | quarter notes a minute, at first 120 |
    /// | `MN`, `ML`, `MS` | notes sound for 7/8, all or 3/4 of their length |
    /// | `V0` to `V15` | the volume, at first 15 |
    /// | `[` ... `]4` | plays what is inside that many times, or twice |
    ///
    /// # Errors
    ///
    /// If a string is malformed, or the tune is beyond the limits.
    pub fn tune(voices: &[(Instrument, &str)]) -> Result<Self> {
        let mut score = Score::default();
        for (number, &(instrument, text)) in (1..).zip(voices) {
            let mut part = Part::new(instrument);
            (Performer::default().play(text, &mut part))
                .and_then(|()| score.add(part))
                .map_err(|error| error.after(format_args!("voice {number}: ")))?;
        }
        Ok(Self::from_score(score))
    }

    /// An effect that slides from one frequency to another while it fades out: a laser on
    /// [`Instrument::Speaker`], an explosion on [`Instrument::Noise`].
    ///
    /// Frequencies are clamped to between 1 and 20,000 Hz, and the length to an hour.
    pub fn sweep(
        instrument: Instrument,
        from_hertz: i32,
        to_hertz: i32,
        milliseconds: i32,
    ) -> Self {
        let hertz = [from_hertz, to_hertz].map(|hertz| (hertz as f32).clamp(1.0, MAX_HERTZ));
        let seconds = (f64::from(milliseconds) / 1000.0).clamp(0.0, MAX_SECONDS);
        let tone = Tone { start: 0.0, seconds, hertz, level: [1.0, 0.0] };
        let part = Part { tones: vec![tone], seconds, ..Part::new(instrument) };
        Self::from_score(Score { parts: vec![part], ..Score::default() })
    }

    /// How long it plays once through. The last notes of an FM instrument ring a little longer.
    pub fn duration(&self) -> Duration {
        match &self.0 {
            Content::Recording(recording) => {
                Duration::from_secs(recording.frames() as u64) / recording.rate
            }
            Content::Score(score) => Duration::from_secs_f64(score.seconds()),
            #[cfg(feature = "trackers")]
            Content::Song(song) => song.duration,
        }
    }

    /// The channels of a recording or a tracker module, or the voices of a tune.
    pub fn channels(&self) -> usize {
        match &self.0 {
            Content::Recording(recording) => recording.channels,
            Content::Score(score) => score.parts.len(),
            #[cfg(feature = "trackers")]
            Content::Song(song) => song.channels,
        }
    }

    /// A recording's frames a second.
    pub fn rate(&self) -> Option<u32> {
        self.recording().map(|recording| recording.rate)
    }

    /// A recording's length, in frames of one sample for each channel.
    pub fn frames(&self) -> Option<usize> {
        self.recording().map(Recording::frames)
    }

    /// The frames that a recording's file marks as its loop.
    pub fn loop_frames(&self) -> Option<Range<usize>> {
        self.recording()?.marked_loop.clone()
    }

    /// The title of a tracker module, even an empty one, or of a tune that has one.
    pub fn title(&self) -> Option<&str> {
        match &self.0 {
            Content::Recording(_) => None,
            Content::Score(score) => score.title.as_deref(),
            #[cfg(feature = "trackers")]
            Content::Song(song) => Some(&song.title),
        }
    }

    pub(crate) fn from_recording(recording: Recording) -> Self {
        Self(Content::Recording(Arc::new(recording)))
    }

    pub(crate) fn from_score(score: Score) -> Self {
        Self(Content::Score(Arc::new(score)))
    }

    #[cfg(feature = "trackers")]
    pub(crate) fn from_song(song: Song) -> Self {
        Self(Content::Song(Arc::new(song)))
    }

    /// Starts it. What is synthesized is made at `rate`, so that it needs no resampling.
    pub(super) fn stream(&self, rate: u32) -> Box<dyn Stream> {
        match self.0.clone() {
            Content::Recording(recording) => Box::new(RecordingStream::new(recording)),
            Content::Score(score) => Box::new(ScoreStream::new(score, rate)),
            #[cfg(feature = "trackers")]
            Content::Song(song) => Box::new(SongStream::new(song, rate)),
        }
    }

    fn recording(&self) -> Option<&Recording> {
        if let Content::Recording(recording) = &self.0 { Some(recording) } else { None }
    }
}

impl Default for Sound {
    fn default() -> Self {
        Self::from_score(Score::default())
    }
}

impl fmt::Debug for Sound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Sound"))
            .field("title", &self.title())
            .field("channels", &self.channels())
            .field("duration", &self.duration())
            .finish_non_exhaustive()
    }
}
