//! WAV files. Their sizes are often wrong, as a recorder that was cut off or wrote to a pipe leaves
//! them, so what is there counts for more than what is declared.

use super::adpcm::Blocks;
use super::pcm::Coding;
use crate::audio::recording::Recording;
use crate::{Error, Result};

const EXTENSIBLE: u16 = 0xfffe;

pub(super) fn read(bytes: &[u8]) -> Result<Recording> {
    let file = Fields { bytes, big_endian: bytes.starts_with(b"RIFX") };
    let (mut format, mut data, mut long_data_size) = (None, None, None);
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
    format.decode(data.ok_or_else(|| missing("data"))?).map_err(|error| error.at_offset(offset))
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
    big_endian: bool,
}

impl Format {
    fn read(chunk: Fields) -> Option<Self> {
        let tag = match chunk.number(0, 2)? as u16 {
            // The real tag starts a GUID. Some big-endian writers swap that by halves.
            EXTENSIBLE => chunk.number(24, 2)?.max(chunk.number(26, 2)?) as u16,
            tag => tag,
        };
        Some(Self {
            tag,
            channels: chunk.number(2, 2)? as usize,
            rate: chunk.number(4, 4)? as u32,
            block_bytes: chunk.number(12, 2)? as usize,
            // The oldest headers end before this.
            bits: chunk.number(14, 2).unwrap_or(0) as usize,
            big_endian: chunk.big_endian,
        })
    }

    fn decode(&self, data: &[u8]) -> Result<Recording> {
        let Self { tag, channels, rate, block_bytes, bits, big_endian } = *self;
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
        let samples = data.chunks_exact(width).map(|sample| coding.decode(sample, big_endian));
        Recording::new(rate, channels, data.len() / (width * channels), samples)
    }
}

fn compressed(tag: u16) -> Error {
    let name = match tag {
        0x02 | 0x11 => "ADPCM of other than 4 bits".to_owned(),
        0x31 => "GSM".to_owned(),
        0x50 | 0x55 => "MPEG".to_owned(),
        _ => format!("format {tag:#06x}"),
    };
    Error::new(format!("WAV files compressed as {name} are not read; export PCM instead"))
}
