//! The one type for everything that can be played.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::chip::Chip;
#[cfg(feature = "midi")]
use super::midi::{self, bank::Bank};
use super::play::Performer;
use super::progress::Tempo;
use super::recording::{Recording, RecordingStream};
use super::score::{MAX_HERTZ, MAX_SECONDS, Part, Score, Tone};
use super::sequence::{Sequence, SequenceStream, Write};
use super::synth::ScoreStream;
#[cfg(feature = "trackers")]
use super::tracker::{Song, SongStream};
#[cfg(feature = "ogg")]
use super::vorbis::{Vorbis, VorbisStream};
use super::{Instrument, Progress, Stream};
use crate::{Error, Result};

/// A recording, a tune, a synthesized effect, MIDI or a tracker module. Clones share their data.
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
pub struct Sound(pub(crate) Content);

#[derive(Clone)]
pub(crate) enum Content {
    Recording(Arc<Recording>),
    /// A recording that is decoded as it plays.
    #[cfg(feature = "ogg")]
    Vorbis(Arc<Vorbis>),
    Score(Arc<Score>),
    #[cfg(feature = "midi")]
    Midi(Arc<midi::Song>, Bank),
    /// Writes to the OPL2, and a title.
    Registers(Arc<Sequence<Write>>, Option<Arc<str>>),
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

    /// The same MIDI song on other instruments. Any other kind of sound stays as it is.
    #[cfg(feature = "midi")]
    #[must_use]
    pub fn with_bank(self, bank: &Bank) -> Self {
        match self.0 {
            Content::Midi(song, _) => Self(Content::Midi(song, bank.clone())),
            _ => self,
        }
    }

    /// How long it plays once through. The last notes of an FM instrument ring a little longer.
    pub fn duration(&self) -> Duration {
        match &self.0 {
            Content::Recording(recording) => time_of(recording.frames(), recording.rate),
            #[cfg(feature = "ogg")]
            Content::Vorbis(vorbis) => time_of(vorbis.frames, vorbis.rate()),
            Content::Score(score) => Duration::from_secs_f64(score.seconds()),
            #[cfg(feature = "midi")]
            Content::Midi(song, _) => song.sequence.end,
            Content::Registers(sequence, _) => sequence.end,
            #[cfg(feature = "trackers")]
            Content::Song(song) => song.duration,
        }
    }

    /// The channels of a recording, a tracker module or the AdLib, those of MIDI that have notes, or
    /// the voices of a tune.
    pub fn channels(&self) -> usize {
        match &self.0 {
            Content::Recording(recording) => recording.channels,
            #[cfg(feature = "ogg")]
            Content::Vorbis(vorbis) => vorbis.channels(),
            Content::Score(score) => score.parts.len(),
            #[cfg(feature = "midi")]
            Content::Midi(song, _) => {
                song.notes().fold(0u16, |used, channel| used | 1 << channel).count_ones() as usize
            }
            Content::Registers(..) => 9,
            #[cfg(feature = "trackers")]
            Content::Song(song) => song.channels,
        }
    }

    /// The number of notes in MIDI or a tune.
    pub fn notes(&self) -> Option<usize> {
        match &self.0 {
            Content::Score(score) => Some(score.parts.iter().map(|part| part.tones.len()).sum()),
            #[cfg(feature = "midi")]
            Content::Midi(song, _) => Some(song.notes().count()),
            _ => None,
        }
    }

    /// A recording's frames a second.
    pub fn rate(&self) -> Option<u32> {
        self.as_recorded().map(|(rate, ..)| rate)
    }

    /// A recording's length, in frames of one sample for each channel.
    pub fn frames(&self) -> Option<usize> {
        self.as_recorded().map(|(_, frames, _)| frames)
    }

    /// The frames that a recording's file marks as its loop.
    pub fn loop_frames(&self) -> Option<Range<usize>> {
        self.as_recorded()?.2
    }

    /// The title of a tracker module, even an empty one, or of other music that has one.
    pub fn title(&self) -> Option<&str> {
        match &self.0 {
            Content::Score(score) => score.title.as_deref(),
            #[cfg(feature = "midi")]
            Content::Midi(song, _) => song.title.as_deref(),
            Content::Registers(_, title) => title.as_deref(),
            #[cfg(feature = "trackers")]
            Content::Song(song) => Some(&song.title),
            _ => None,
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
    pub(crate) fn stream(&self, rate: u32) -> Box<dyn Stream> {
        match self.0.clone() {
            Content::Recording(recording) => Box::new(RecordingStream::new(recording)),
            #[cfg(feature = "ogg")]
            Content::Vorbis(vorbis) => Box::new(VorbisStream::new(vorbis)),
            Content::Score(score) => Box::new(ScoreStream::new(score, rate)),
            #[cfg(feature = "midi")]
            Content::Midi(song, bank) => Box::new(SequenceStream::new(
                song.sequence.clone(),
                midi::Synth::new(bank, rate),
                rate,
            )),
            Content::Registers(sequence, _) => {
                Box::new(SequenceStream::new(sequence, Chip::new(rate), rate))
            }
            #[cfg(feature = "trackers")]
            Content::Song(song) => Box::new(SongStream::new(song, rate)),
        }
    }

    /// A recording's rate, frames and marked loop.
    fn as_recorded(&self) -> Option<(u32, usize, Option<Range<usize>>)> {
        match &self.0 {
            Content::Recording(it) => Some((it.rate, it.frames(), it.marked_loop.clone())),
            #[cfg(feature = "ogg")]
            Content::Vorbis(it) => Some((it.rate(), it.frames, it.marked_loop.clone())),
            _ => None,
        }
    }

    /// What a looping voice repeats.
    pub(super) fn loop_start_and_end(&self, duration: Duration) -> Range<Duration> {
        match (&self.0, self.as_recorded()) {
            (_, Some((rate, _, Some(frames)))) => {
                time_of(frames.start, rate)..time_of(frames.end, rate)
            }
            (Content::Score(score), _) => Duration::from_secs_f64(score.loop_start)..duration,
            #[cfg(feature = "midi")]
            (Content::Midi(song, _), _) => song.sequence.loop_start..duration,
            _ => Duration::ZERO..duration,
        }
    }

    pub(super) fn progress(&self, time: Duration, loops: u32) -> Progress {
        let (tempos, row): (&[Tempo], _) = match &self.0 {
            Content::Score(score) => (
                score
                    .parts
                    .iter()
                    .map(|part| &part.tempos[..])
                    .find(|tempos| !tempos.is_empty())
                    .unwrap_or_default(),
                None,
            ),
            #[cfg(feature = "midi")]
            Content::Midi(song, _) => (&song.tempos, None),
            #[cfg(feature = "trackers")]
            Content::Song(song) => (&song.tempos, song.row_at(time)),
            _ => (&[], None),
        };
        Progress { time, loops, beat: Tempo::beat(tempos, time), row }
    }
}

fn time_of(frames: usize, rate: u32) -> Duration {
    Duration::from_secs(frames as u64) / rate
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
