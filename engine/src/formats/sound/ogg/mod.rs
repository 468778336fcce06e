//! Ogg Vorbis files, whose pages `ogg` reads and whose packets `lewton` decodes.

mod codebooks;

use std::fs::File;
use std::io::{ErrorKind as IoKind, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use lewton::audio::get_decoded_sample_count;
use lewton::header::{read_header_ident, read_header_setup};
use ogg::{OggReadError, Packet, PacketReader};

use super::SoundFormat;
use crate::audio::recording::{LoopDirection, Recording};
use crate::audio::vorbis::{Reader, SHORTEST_STREAMED_LOOP, Store, Vorbis, VorbisStream};
use crate::audio::{Content, Sound};
use crate::formats::bytes::Bytes;
use crate::formats::limits::{MAX_FILE_BYTES, contain};
use crate::{Error, Result};

/// A sound up to this length is decoded once, so that many voices can play it for next to nothing.
const MAX_DECODED_FRAMES: usize = 1 << 19;
const LONG_FILE_BYTES: u64 = 4 << 20;
/// Twelve hours at 48,000 Hz.
const MAX_FRAMES: u64 = 1 << 31;
const LONGEST_BLOCK: u64 = 8192;

/// The file, if it is an Ogg file that is better left on the disk.
pub(super) fn open_if_long(path: &Path) -> Option<Store> {
    path.metadata().ok().filter(|file| {
        file.is_file() && (LONG_FILE_BYTES..=MAX_FILE_BYTES as u64).contains(&file.len())
    })?;
    let (mut file, mut signature) = (File::open(path).ok()?, [0; 5]);
    file.read_exact(&mut signature).ok()?;
    (SoundFormat::of(&signature) == Some(SoundFormat::Ogg)).then(|| Store::Disk(file.into()))
}

pub(super) fn read(store: Store) -> Result<Sound> {
    let vorbis = Arc::new(contain(|| survey(Reader::new(store)))?);
    if vorbis.frames > MAX_DECODED_FRAMES {
        return Ok(Sound(Content::Vorbis(vorbis)));
    }
    let (mut stream, mut frames) = (VorbisStream::new(vorbis.clone()), Vec::new());
    while let Some(run) = stream.next_run(usize::MAX, false) {
        frames.extend_from_slice(run);
    }
    if frames.len() as u64 + LONGEST_BLOCK < vorbis.frames as u64
        || frames.is_empty() && vorbis.frames > 0
    {
        return Err(Error::new(format!(
            "the Vorbis stream is damaged after {} frames",
            frames.len()
        )));
    }
    let kept = vorbis.channels().min(2);
    let mut recording = Recording::new(
        vorbis.rate(),
        kept,
        frames.len(),
        frames.iter().flat_map(|frame| &frame[..kept]).copied(),
    )?;
    recording.channels = vorbis.channels();
    Ok(Sound::from_recording(
        recording.with_loop(vorbis.marked_loop.clone().unwrap_or_default(), LoopDirection::Forward),
    ))
}

/// Reads the headers, and checks every page without decoding it.
fn survey(file: Reader) -> Result<Vorbis> {
    let mut packets = Packets(PacketReader::new(file.clone()));
    let first = packets.vorbis_header()?;
    let serial = first.stream_serial();
    let damaged = |error| Error::new(format!("a Vorbis header is damaged ({error})"));
    let identity = read_header_ident(&first.data).map_err(damaged)?;
    Recording::check(identity.audio_sample_rate, identity.audio_channels.into(), 0)?;
    let mut header = || {
        packets
            .next_of(serial)?
            .ok_or_else(|| Error::new("the Ogg file is cut short in its headers"))
    };
    let (comments, setup) = (header()?.data, header()?.data);
    codebooks::check(&setup)?;
    let setup = read_header_setup(
        &setup,
        identity.audio_channels,
        (identity.blocksize_0, identity.blocksize_1),
    )
    .map_err(damaged)?;

    // A page says how many frames there are up to its end. Those of a broadcast do not count from 0.
    let (mut counted, mut first_frame, mut last_frame) = (0, None, 0);
    while let Some(packet) = packets.next_of(serial)? {
        if first_frame.is_none() {
            counted +=
                get_decoded_sample_count(&identity, &setup, &packet.data).unwrap_or(0) as u64;
        }
        if packet.last_in_page() && packet.absgp_page() != u64::MAX {
            last_frame = packet.absgp_page();
            first_frame.get_or_insert(
                Some(last_frame.saturating_sub(counted))
                    .filter(|&lead| lead > LONGEST_BLOCK)
                    .unwrap_or(0),
            );
        }
    }
    let frames = last_frame.saturating_sub(first_frame.unwrap_or(0));
    if frames > MAX_FRAMES {
        return Err(Error::too_large(format!(
            "the sound is longer than the limit of {MAX_FRAMES} frames"
        )));
    }
    let frames = frames as usize;
    let shortest = if frames > MAX_DECODED_FRAMES { SHORTEST_STREAMED_LOOP } else { 1 };
    let marked_loop = marked_loop(&comments, frames).filter(|frames| frames.len() >= shortest);
    Ok(Vorbis { file, serial, identity, setup, frames, marked_loop })
}

struct Packets(PacketReader<Reader>);

impl Packets {
    /// A file that is cut short ends with its last whole page.
    fn next(&mut self) -> Result<Option<Packet>> {
        let offset = self.0.get_mut().position() as usize;
        match self.0.read_packet() {
            Ok(packet) => Ok(packet),
            Err(OggReadError::NoCapturePatternFound) => Ok(None),
            Err(OggReadError::ReadError(error)) if error.kind() == IoKind::UnexpectedEof => {
                Ok(None)
            }
            Err(OggReadError::ReadError(error)) => Err(error.into()),
            Err(_) => Err(Error::new("a page of the Ogg file is damaged").at_offset(offset)),
        }
    }

    fn next_of(&mut self, serial: u32) -> Result<Option<Packet>> {
        while let Some(packet) = self.next()? {
            if packet.first_in_stream() && packet.data.starts_with(b"\x01vorbis") {
                return Err(Error::unsupported(
                    "this Ogg file has several Vorbis streams: export it as one",
                ));
            }
            if packet.stream_serial() == serial {
                return Ok(Some(packet));
            }
        }
        Ok(None)
    }

    /// Each of a file's streams says at the start what it is.
    fn vorbis_header(&mut self) -> Result<Packet> {
        let mut other = None;
        while let Some(packet) = self.next()?.filter(Packet::first_in_stream) {
            other = Some(match &packet.data[..] {
                [1, b'v', b'o', b'r', b'b', b'i', b's', ..] => return Ok(packet),
                [b'O', b'p', b'u', b's', ..] => "Opus",
                [0x7f, b'F', b'L', b'A', b'C', ..] => "FLAC",
                _ => "another codec",
            });
        }
        Err(match other {
            Some(codec) => Error::unsupported(format!(
                "this Ogg file holds {codec}, which is not read: export it as Ogg Vorbis"
            )),
            None => Error::new("the Ogg file is cut short in its headers"),
        })
    }
}

/// The frames from LOOPSTART on: LOOPLENGTH of them, or up to LOOPEND, or else all.
///
/// The library's reader of comments takes as much memory as their lengths claim, so this is our own.
fn marked_loop(header: &[u8], frames: usize) -> Option<Range<usize>> {
    let mut rest = Bytes::new(header.strip_prefix(b"\x03vorbis")?);
    let string = |rest: &mut Bytes<'_>| {
        rest.u32_le()
            .and_then(|length| rest.take(length as usize))
            .ok()
            .map(|text| String::from_utf8_lossy(text.rest()).into_owned())
    };
    let (_vendor, count) = (string(&mut rest)?, rest.u32_le().ok()?);
    let (mut start, mut length, mut end) = (None, None, None);
    for comment in (0..count).map_while(|_| string(&mut rest)) {
        let Some((name, value)) = comment.split_once('=') else { continue };
        let value = value.trim().parse::<usize>().ok();
        match name.to_ascii_uppercase().replace('_', "").as_str() {
            "LOOPSTART" => start = value,
            "LOOPLENGTH" => length = value.filter(|&length| length > 0),
            "LOOPEND" => end = value.filter(|&end| end > 0),
            _ => {}
        }
    }
    let start = start.or(length.or(end).map(|_| 0))?;
    Some(
        start
            ..length
                .map(|length| start.saturating_add(length))
                .or(end)
                .unwrap_or(frames)
                .min(frames),
    )
}
