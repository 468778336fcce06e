//! Creative Voice files: a chain of blocks that the Sound Blaster's driver played in turn.

use std::ops::Range;

use super::pcm::Coding;
use crate::audio::recording::{LoopDirection, Recording};
use crate::{Error, Result};

const HEADER_BYTES: usize = 26;
const MAX_BLOCKS: usize = 1 << 20;
/// The count of a repeat that has no end.
const ENDLESS: u16 = 0xffff;

pub(super) fn read(bytes: &[u8]) -> Result<Recording> {
    let Some(header) = bytes.first_chunk::<HEADER_BYTES>() else {
        return Err(Error::new("the VOC header is cut short").at_offset(bytes.len()));
    };
    let mut offset = usize::from(u16::from_le_bytes([header[20], header[21]])).max(HEADER_BYTES);
    // Type 9 came with version 1.20, but SoX writes it under 1.10.
    let is_from_sox = header[22..24] == [10, 1];
    let mut chain = Chain::default();
    // Type 0 is the end; after any other that is unknown comes junk.
    while let Some(&[kind @ 1..=9, low, middle, high, ref rest @ ..]) = bytes.get(offset..) {
        let size = u32::from_le_bytes([low, middle, high, 0]) as usize;
        // SoX counts a last block of type 9 as if its header were as short as the older kind's.
        let size = if kind == 9 && rest.len() == size + 9 && is_from_sox { size + 8 } else { size };
        let body = &rest[..size.min(rest.len())];
        chain.add(kind, body).map_err(|error| error.at_offset(offset))?;
        offset += 4 + body.len();
    }
    chain.join().map_err(|error| error.at_offset(offset.min(bytes.len())))
}

#[derive(Clone, Copy)]
struct Format {
    rate: u32,
    channels: usize,
    coding: Coding,
    width: usize,
}

impl Format {
    fn new(rate: u32, channels: usize, codec: u16) -> Result<Self> {
        Recording::check(rate, channels, 0)?;
        let (coding, width) = match codec {
            0 => (Coding::Integer, 1),
            4 => (Coding::Integer, 2),
            6 => (Coding::ALaw, 1),
            7 => (Coding::MuLaw, 1),
            1..=3 | 0x200 => {
                return Err(Error::unsupported(
                    "VOC files in ADPCM are not read; export PCM instead",
                ));
            }
            _ => return Err(Error::new(format!("{codec} is not a VOC codec"))),
        };
        Ok(Self { rate, channels, coding, width })
    }
}

/// A stretch of sound, or of silence if it has no bytes.
#[derive(Clone, Copy)]
struct Piece<'a> {
    format: Format,
    bytes: &'a [u8],
    frames: usize,
}

#[derive(Default)]
struct Chain<'a> {
    pieces: Vec<Piece<'a>>,
    latest: Option<Format>,
    /// From a block of type 8, which overrides the next of type 1.
    extended: Option<Format>,
    /// The first piece to repeat, and how many more times.
    repeat: Option<(usize, u16)>,
    /// The first pieces that repeat without end: the recording's loop.
    endless: Option<Range<usize>>,
}

impl<'a> Chain<'a> {
    fn add(&mut self, kind: u8, body: &'a [u8]) -> Result<()> {
        match (kind, body) {
            (1, &[divisor, codec, ref samples @ ..]) => {
                let own = || Format::new(rate_of(divisor), 1, codec.into());
                let format = self.extended.take().map_or_else(own, Ok)?;
                self.sound(format, samples);
            }
            (2, samples) => {
                let orphan = || Error::new("a block continues a sound that never began");
                self.sound(self.latest.ok_or_else(orphan)?, samples);
            }
            (3, &[low, high, divisor, ..]) => self.pieces.push(Piece {
                format: Format::new(rate_of(divisor), 1, 0)?,
                bytes: &[],
                frames: usize::from(u16::from_le_bytes([low, high])) + 1,
            }),
            // Markers and text.
            (4 | 5, _) => {}
            (6, &[low, high, ..]) => {
                self.repeat = Some((self.pieces.len(), u16::from_le_bytes([low, high])));
            }
            (7, _) => {
                let (first, count) = self.repeat.take().unwrap_or_default();
                let repeated = first..self.pieces.len();
                if count == ENDLESS {
                    self.endless.get_or_insert(repeated);
                    return Ok(());
                }
                check_blocks(repeated.len().saturating_mul(count.into()))?;
                for _ in 0..if repeated.is_empty() { 0 } else { count } {
                    self.pieces.extend_from_within(repeated.clone());
                }
            }
            (8, &[low, high, codec, stereo, ..]) => {
                let channels = if stereo == 0 { 1 } else { 2 };
                let period = 65536 - u32::from(u16::from_le_bytes([low, high]));
                let rate = 256_000_000 / period / channels;
                self.extended = Some(Format::new(rate, channels as usize, codec.into())?);
            }
            (9, &[a, b, c, d, bits, channels, low, high, _, _, _, _, ref samples @ ..]) => {
                let codec = match u16::from_le_bytes([low, high]) {
                    0 if bits == 16 => 4,
                    codec => codec,
                };
                let format = Format::new(u32::from_le_bytes([a, b, c, d]), channels.into(), codec)?;
                self.sound(format, samples);
            }
            _ => return Err(Error::new(format!("a block of type {kind} is cut short"))),
        }
        check_blocks(self.pieces.len())
    }

    fn sound(&mut self, format: Format, bytes: &'a [u8]) {
        self.latest = Some(format);
        let frames = bytes.len() / (format.width * format.channels);
        self.pieces.push(Piece { format, bytes, frames });
    }

    /// Strings the pieces together at the rate and in the channels of the first that has sound.
    fn join(&self) -> Result<Recording> {
        let first = self.pieces.iter().find(|piece| !piece.bytes.is_empty());
        let Format { rate, channels, .. } = (first.or(self.pieces.first()))
            .ok_or_else(|| Error::new("the VOC file ends without any sound"))?
            .format;
        let length =
            |piece: &Piece| piece.frames as u64 * u64::from(rate) / u64::from(piece.format.rate);
        let frames = self.pieces.iter().map(length).fold(0, u64::saturating_add);
        let samples = self.pieces.iter().flat_map(|piece| {
            (0..length(piece)).flat_map(move |frame| {
                let frame = (frame * u64::from(piece.format.rate) / u64::from(rate)) as usize;
                (0..channels).map(move |channel| piece.sample(frame, channel))
            })
        });
        let recording =
            Recording::new(rate, channels, frames.try_into().unwrap_or(usize::MAX), samples)?;
        let Range { start, end } = self.endless.clone().unwrap_or_default();
        let frames_before = |piece| self.pieces[..piece].iter().map(length).sum::<u64>() as usize;
        Ok(recording.with_loop(frames_before(start)..frames_before(end), LoopDirection::Forward))
    }
}

impl Piece<'_> {
    fn sample(&self, frame: usize, channel: usize) -> i16 {
        let Format { channels, coding, width, .. } = self.format;
        let start = (frame * channels + channel % channels) * width;
        self.bytes.get(start..start + width).map_or(0, |sample| coding.decode(sample, false))
    }
}

/// The first Sound Blaster counted microseconds up from `divisor` to 256 between samples.
fn rate_of(divisor: u8) -> u32 {
    1_000_000 / (256 - u32::from(divisor))
}

fn check_blocks(count: usize) -> Result<()> {
    if count > MAX_BLOCKS {
        return Err(Error::too_large(format!(
            "more than the limit of {MAX_BLOCKS} blocks, with repeats"
        )));
    }
    Ok(())
}
