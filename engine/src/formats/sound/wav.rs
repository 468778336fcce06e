//! WAV files. Their sizes are often wrong, as a recorder that was cut off or wrote to a pipe leaves
//! them, so what is there counts for more than what is declared.

use std::ops::Range;

use super::adpcm::Blocks;
use super::pcm::Coding;
use crate::audio::recording::{LoopDirection, Recording};
use crate::{Error, Result};

const EXTENSIBLE: u16 = 0xfffe;

pub(super) fn read(bytes: &[u8]) -> Result<Recording> {
    let file = Fields { bytes, big_endian: bytes.starts_with(b"RIFX") };
    let (mut format, mut data, mut long_data_size, mut marked_loop) = (None, None, None, None);
    let mut offset = 12;
    while let (Some(id), Some(size)) = (bytes.get(offset..offset + 4), file.number(offset + 4, 4)) {
        let rest = &bytes[offset + 8..];
        let size = match (id, size) {
            (b"data", 0xffff_ffff) => long_data_size.unwrap_or(u64::MAX),
            // A recorder that never came back to fill in the size.
            (b"data", 0) if !starts_with_chunk(rest) => u64::MAX,
            _ => size,
        };
        let chunk = Fields { bytes: &rest[..size.min(rest.len() as u64) as usize], ..file };
        match id {
            b"ds64" => long_data_size = chunk.number(8, 8),
            b"fmt " if format.is_none() => format = Some((offset, chunk)),
            b"data" if data.is_none() => data = Some(chunk.bytes),
            b"smpl" => marked_loop = marked_loop.or_else(|| first_loop(chunk)),
            _ => {}
        }
        offset += 8 + chunk.bytes.len();
        // An odd size is padded, but not by every writer.
        if size % 2 == 1 && !starts_with_chunk(&bytes[offset..]) {
            offset += 1;
        }
    }
    let missing =
        |id| Error::new(format!("the WAV file ends without a `{id}` chunk")).at_offset(bytes.len());
    let (offset, format) = format.ok_or_else(|| missing("fmt"))?;
    let format = Format::read(format).ok_or_else(|| Error::new("the `fmt` chunk is cut short"));
    let format = format.map_err(|error| error.at_offset(offset))?;
    let recording = format.decode(data.ok_or_else(|| missing("data"))?);
    let recording = recording.map_err(|error| error.at_offset(offset))?;
    Ok(match marked_loop {
        Some((frames, direction)) => recording.with_loop(frames, direction),
        None => recording,
    })
}

/// The first loop of a sampler chunk, which names its last frame and not the one after.
fn first_loop(chunk: Fields) -> Option<(Range<usize>, LoopDirection)> {
    let [count, kind, first, last] = [28, 40, 44, 48].map(|offset| chunk.number(offset, 4));
    let direction = match kind? {
        1 => LoopDirection::PingPong,
        2 => LoopDirection::Backward,
        _ => LoopDirection::Forward,
    };
    // Some writers leave a loop from 0 to 0 where there is none.
    let frames = first? as usize..(last? as usize).saturating_add(1);
    (count? > 0 && frames.len() > 1).then_some((frames, direction))
}

fn starts_with_chunk(bytes: &[u8]) -> bool {
    let is_name = |id: &[u8]| id.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b' ');
    bytes.len() >= 8 && bytes[0] != b' ' && is_name(&bytes[..4])
}

#[derive(Clone, Copy)]
struct Fields<'a> {
    bytes: &'a [u8],
    big_endian: bool,
}

impl Fields<'_> {
    fn number(self, offset: usize, width: usize) -> Option<u64> {
        let bytes = self.bytes.get(offset..offset + width)?.iter();
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        Some(if self.big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) })
    }
}

struct Format {
    tag: u16,
    channels: usize,
    rate: u32,
    block_bytes: usize,
    bits: usize,
    /// How many of those hold the sound.
    valid_bits: usize,
    big_endian: bool,
}

impl Format {
    fn read(chunk: Fields) -> Option<Self> {
        // The oldest headers end before this.
        let bits = chunk.number(14, 2).unwrap_or(0);
        let (tag, valid_bits) = match chunk.number(0, 2)? as u16 {
            // The real tag starts a GUID. Some big-endian writers swap that by halves.
            EXTENSIBLE => {
                (chunk.number(24, 2)?.max(chunk.number(26, 2)?) as u16, chunk.number(18, 2)?)
            }
            tag => (tag, bits),
        };
        Some(Self {
            tag,
            channels: chunk.number(2, 2)? as usize,
            rate: chunk.number(4, 4)? as u32,
            block_bytes: chunk.number(12, 2)? as usize,
            bits: bits as usize,
            valid_bits: valid_bits as usize,
            big_endian: chunk.big_endian,
        })
    }

    fn decode(&self, data: &[u8]) -> Result<Recording> {
        let Self { tag, channels, rate, block_bytes, bits, big_endian, .. } = *self;
        Recording::check(rate, channels, 0)?;
        if let Some(blocks) = Blocks::of_tag(tag).filter(|_| bits == 4) {
            return blocks.decode(rate, channels, block_bytes, data);
        }
        let coding = Coding::of_tag(tag).ok_or_else(|| compressed(tag))?;
        // 24 bits may sit in four bytes, which only the block size tells, where it can be believed.
        let (least, room) = (bits.div_ceil(8), block_bytes / channels);
        let padded =
            block_bytes.is_multiple_of(channels) && (least == 0 || (least, room) == (3, 4));
        let width = if padded { room } else { least };
        if !coding.has_width(width) {
            return Err(Error::new(format!("samples of this kind cannot have {bits} bits")));
        }
        let frames = data.len() / (width * channels);
        if coding == Coding::Integer && width == 4 && self.has_spare_bits_on_top(data) {
            let samples = self.words(data).map(|word| (word >> (self.valid_bits - 16)) as i16);
            return Recording::new(rate, channels, frames, samples);
        }
        let samples = data.chunks_exact(width).map(|sample| coding.decode(sample, big_endian));
        Recording::new(rate, channels, frames, samples)
    }

    /// A sample that is shorter than its four bytes belongs at their top. ALSA's S24_LE and S20_LE
    /// put it at the bottom, under zeros or copies of its sign, and only the samples tell which.
    fn has_spare_bits_on_top(&self, data: &[u8]) -> bool {
        if !(17..=24).contains(&self.valid_bits) {
            return false;
        }
        let all = |holds: &dyn Fn(i32) -> bool| self.words(data).all(holds);
        let fits = all(&|word| matches!(word >> (self.valid_bits - 1), 0 | -1))
            || all(&|word| word >> self.valid_bits == 0);
        // So does a very quiet sound at the top, which a proper header is trusted to mean.
        fits && !(self.bits == 32 && all(&|word| word << self.valid_bits == 0))
    }

    fn words(&self, data: &[u8]) -> impl Iterator<Item = i32> {
        let read = if self.big_endian { i32::from_be_bytes } else { i32::from_le_bytes };
        data.as_chunks().0.iter().map(move |&bytes| read(bytes))
    }
}

fn compressed(tag: u16) -> Error {
    let name = match tag {
        0x02 | 0x11 => "ADPCM of other than 4 bits".to_owned(),
        0x31 => "GSM".to_owned(),
        0x50 | 0x55 => "MPEG".to_owned(),
        _ => format!("format {tag:#06x}"),
    };
    Error::unsupported(format!("WAV files compressed as {name} are not read; export PCM instead"))
}
