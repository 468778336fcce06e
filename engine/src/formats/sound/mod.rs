//! Sound files: WAV, Creative VOC, tunes and tracker modules.

mod adpcm;
mod amiga;
mod pcm;
#[cfg(feature = "trackers")]
mod tracker;
mod tune;
mod voc;
mod wav;

use std::fmt;
use std::path::Path;

use super::foreign::foreign;
use super::{Source, decode_text};
use crate::audio::Sound;
use crate::{Error, Result};

/// The kinds of sound file that the engine reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SoundFormat {
    /// A RIFF, RIFX or RF64 wave file.
    Wav,
    /// A Creative Voice file.
    Voc,
    /// A tune or effect in the engine's text format.
    Tune,
    /// A module of ProTracker or one of its relatives.
    Mod,
    /// A Scream Tracker 3 module.
    S3m,
    /// A FastTracker 2 module.
    Xm,
}

impl SoundFormat {
    /// Tells the format from the start of a file. The oldest MOD files have no signature and are
    /// told by a plausible header, so try formats that have one first.
    ///
    /// ```
    /// use primeval::formats::SoundFormat;
    ///
    /// assert_eq!(SoundFormat::of(b"tune 1\nvoice bell\nplay C"), Some(SoundFormat::Tune));
    /// assert_eq!(SoundFormat::of(b"GIF89a"), None);
    /// ```
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let has = |offset: usize, signature: &[u8]| {
            bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature))
        };
        Some(match () {
            () if has(8, b"WAVE") && [b"RIFF", b"RIFX", b"RF64"].iter().any(|id| has(0, *id)) => {
                Self::Wav
            }
            () if has(0, b"Creative Voice File\x1a") => Self::Voc,
            () if bytes
                .get(..16)
                .is_some_and(|id| id.eq_ignore_ascii_case(b"Extended Module:")) =>
            {
                Self::Xm
            }
            () if has(44, b"SCRM") && has(29, &[16]) => Self::S3m,
            () if amiga::is_mod(bytes) => Self::Mod,
            () if tune::is_tune(bytes) => Self::Tune,
            () => return None,
        })
    }
}

impl fmt::Display for SoundFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Wav => "WAV",
            Self::Voc => "VOC",
            Self::Tune => "tune",
            Self::Mod => "MOD",
            Self::S3m => "S3M",
            Self::Xm => "XM",
        })
    }
}

impl Sound {
    /// Reads a file in any [`SoundFormat`], whatever its name.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or as [`Sound::from_bytes`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// As [`Sound::load`], from the disk or from embedded files.
    ///
    /// # Errors
    ///
    /// As [`Sound::load`].
    pub fn load_from(source: Source, path: impl AsRef<Path>) -> Result<Self> {
        Self::from_bytes(&source.read(&path)?).map_err(|error| error.in_file(path))
    }

    /// Reads the contents of a file in any [`SoundFormat`].
    ///
    /// # Errors
    ///
    /// If it is in another format, damaged or beyond the limits, or a module and the `trackers`
    /// feature is off.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        match SoundFormat::of(bytes).ok_or_else(|| unknown(bytes))? {
            SoundFormat::Wav => wav::read(bytes).map(Self::from_recording),
            SoundFormat::Voc => voc::read(bytes).map(Self::from_recording),
            SoundFormat::Tune => Self::parse(&decode_text(bytes)),
            #[cfg(feature = "trackers")]
            format => tracker::read(bytes, format).map(Self::from_song),
            #[cfg(not(feature = "trackers"))]
            format => Err(Error::unsupported(format!(
                "{format} music needs the engine's `trackers` feature"
            ))),
        }
    }

    /// Reads the text of a tune file.
    ///
    /// ```
    /// let jingle = primeval::audio::Sound::parse(
    ///     "tune 1
    ///      tempo 150
    ///      voice bell
    ///        play O4 L8 C E G >C
    ///      voice noise volume 50
    ///        tone 2000..200 400 100..0  # hertz, milliseconds, volume",
    /// )?;
    /// assert_eq!(jingle.duration().as_millis(), 800);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With the line and the cause, if it is malformed or beyond the limits.
    pub fn parse(text: &str) -> Result<Self> {
        tune::parse(text).map(Self::from_score)
    }
}

fn unknown(bytes: &[u8]) -> Error {
    foreign(bytes).unwrap_or_else(|| match bytes {
        [] => Error::new("the file is empty"),
        _ => Error::new(
            "not a WAV, VOC, MOD, S3M or XM file, nor a tune, which starts with `tune 1`",
        ),
    })
}
