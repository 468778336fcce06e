//! Sound files: recordings, tunes, MIDI, IMF and tracker modules.

mod adpcm;
mod amiga;
mod imf;
#[cfg(feature = "midi")]
mod midi;
#[cfg(feature = "ogg")]
mod ogg;
mod pcm;
#[cfg(feature = "trackers")]
mod tracker;
mod tune;
mod voc;
mod wav;
mod write;

use std::fmt;
use std::path::Path;

use super::files::extension;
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
    /// An Impulse Tracker module.
    It,
    /// An Ogg file, of which Vorbis is read.
    Ogg,
    /// A Standard MIDI File, bare or in RIFF.
    Midi,
    /// The music of Doom and its kin.
    Mus,
    /// id Software's writes to the AdLib.
    Imf,
}

impl SoundFormat {
    /// Tells the format from the start of a file. IMF and the oldest MOD files have no signature
    /// and are told by plausible contents, so try formats that have one first.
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
            () if has(0, b"OggS\0") => Self::Ogg,
            () if has(0, b"MThd\0") || has(0, b"RIFF") && has(8, b"RMID") => Self::Midi,
            () if has(0, b"MUS\x1a") => Self::Mus,
            // A MOD starts with its title, which may be anything.
            () if has(0, b"IMPM") && amiga::tagged_channels(bytes).is_none() => Self::It,
            () if amiga::is_mod(bytes) => Self::Mod,
            () if tune::is_tune(bytes) => Self::Tune,
            () if imf::is_imf(bytes) => Self::Imf,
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
            Self::It => "IT",
            Self::Ogg => "Ogg Vorbis",
            Self::Midi => "MIDI",
            Self::Mus => "MUS",
            Self::Imf => "IMF",
        })
    }
}

impl Sound {
    /// Reads a file in any [`SoundFormat`], whatever its name. A long Ogg file is kept open, and read as
    /// it plays.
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
        let path = path.as_ref();
        #[cfg(feature = "ogg")]
        if !matches!(source, Source::Embedded(_))
            && source.allows(path)
            && let Some(file) = ogg::open_if_long(path)
        {
            return ogg::read(file).map_err(|error| error.in_file(path));
        }
        source.parse(path, |bytes| match (SoundFormat::of(bytes), extension(path).as_str()) {
            (None | Some(SoundFormat::Imf), "wlf") => Self::from_imf(bytes, imf::WLF_RATE),
            // Some games write to registers that the chip lacks.
            (None, "imf") if foreign(bytes).is_none() => Self::from_imf(bytes, imf::USUAL_RATE),
            _ => Self::from_bytes(bytes),
        })
    }

    /// Reads the contents of a file in any [`SoundFormat`].
    ///
    /// # Errors
    ///
    /// If it is in another format, damaged or beyond the limits, or its feature is off.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        match SoundFormat::of(bytes).ok_or_else(|| unknown(bytes))? {
            SoundFormat::Wav => wav::read(bytes).map(Self::from_recording),
            SoundFormat::Voc => voc::read(bytes).map(Self::from_recording),
            SoundFormat::Tune => Self::parse(&decode_text(bytes)),
            SoundFormat::Imf => Self::from_imf(bytes, imf::USUAL_RATE),
            #[cfg(feature = "ogg")]
            SoundFormat::Ogg => ogg::read(crate::audio::vorbis::Store::Memory(bytes.into())),
            #[cfg(not(feature = "ogg"))]
            SoundFormat::Ogg => Err(Error::needs_feature("an Ogg sound", "ogg")),
            #[cfg(feature = "midi")]
            format @ (SoundFormat::Midi | SoundFormat::Mus) => midi::read(bytes, format),
            #[cfg(not(feature = "midi"))]
            format @ (SoundFormat::Midi | SoundFormat::Mus) => {
                Err(Error::needs_feature(format_args!("{format} music"), "midi"))
            }
            #[cfg(feature = "trackers")]
            format => tracker::read(bytes, format).map(Self::from_song),
            #[cfg(not(feature = "trackers"))]
            format => Err(Error::needs_feature(format_args!("{format} music"), "trackers")),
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
            "not a WAV, VOC, Ogg, MIDI, MUS, IMF, MOD, S3M, XM or IT file, nor a tune, which starts with `tune 1`",
        ),
    })
}
