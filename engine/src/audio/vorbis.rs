//! Ogg Vorbis, decoded by `lewton` as it plays.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use lewton::audio::{PreviousWindowRight, read_audio_packet};
use lewton::header::{IdentHeader, SetupHeader};
use ogg::PacketReader;

use super::recording::fold_to_stereo;
use super::{Frame, Stream};

pub(crate) struct Vorbis {
    pub file: Reader,
    /// Which of the file's streams it is.
    pub serial: u32,
    pub identity: IdentHeader,
    pub setup: SetupHeader,
    pub frames: usize,
    pub marked_loop: Option<Range<usize>>,
}

impl Vorbis {
    pub fn rate(&self) -> u32 {
        self.identity.audio_sample_rate
    }

    pub fn channels(&self) -> usize {
        self.identity.audio_channels.into()
    }
}

/// Each turn of a streamed loop reads some pages again, so a shorter one would take too much time.
pub(crate) const SHORTEST_STREAMED_LOOP: usize = 4096;

/// A place of one's own in a file that all voices share.
#[derive(Clone)]
pub(crate) struct Reader {
    store: Arc<Store>,
    position: u64,
}

pub(crate) enum Store {
    Memory(Vec<u8>),
    Disk(Mutex<File>),
}

impl Reader {
    pub fn new(store: Store) -> Self {
        Self { store: store.into(), position: 0 }
    }

    pub fn position(&self) -> u64 {
        self.position
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match &*self.store {
            Store::Memory(bytes) => {
                bytes.get(self.position as usize..).unwrap_or_default().read(buffer)?
            }
            Store::Disk(file) => {
                let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
                file.seek(SeekFrom::Start(self.position))?;
                file.read(buffer)?
            }
        };
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Reader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::Current(step) => self.position.saturating_add_signed(step),
            SeekFrom::End(_) => return Err(io::ErrorKind::Unsupported.into()),
        };
        Ok(self.position)
    }
}

/// A way back to one packet. The reader can start only at a page, and drops a packet that began on
/// the page before, so it starts early and counts from the end of a later one.
#[derive(Clone, Copy, Default)]
struct Bookmark {
    /// Where the last three pages end, the latest last.
    page_ends: [u64; 3],
    /// The stream's packets since then.
    packets: usize,
}

pub(crate) struct VorbisStream {
    vorbis: Arc<Vorbis>,
    reader: PacketReader<Reader>,
    overlap: PreviousWindowRight,
    /// The next packet, and the one before it.
    places: [Bookmark; 2],
    /// The last packet's frames, and the number of the first.
    decoded: Vec<[i16; 2]>,
    first: usize,
    /// The next frame to play.
    position: usize,
    /// The packet before the one that the loop starts in, and the first frame after it.
    loop_entry: Option<(Bookmark, usize)>,
}

impl VorbisStream {
    pub fn new(vorbis: Arc<Vorbis>) -> Self {
        Self {
            reader: PacketReader::new(vorbis.file.clone()),
            vorbis,
            overlap: PreviousWindowRight::new(),
            places: Default::default(),
            decoded: Vec::new(),
            first: 0,
            position: 0,
            loop_entry: None,
        }
    }

    fn next_packet(&mut self) -> Option<Vec<u8>> {
        loop {
            let packet = self.reader.read_packet().ok()??;
            if packet.stream_serial() == self.vorbis.serial {
                let (place, end) = (self.places[0], self.reader.get_mut().position());
                let next = match packet.last_in_page() {
                    true => Bookmark {
                        page_ends: [place.page_ends[1], place.page_ends[2], end],
                        packets: 0,
                    },
                    false => Bookmark { packets: place.packets + 1, ..place },
                };
                self.places = [next, place];
                return Some(packet.data);
            }
        }
    }

    /// Decodes the next packet. The first after a jump gives no frames, and only overlaps the second.
    fn decode(&mut self) -> Option<()> {
        let before = self.places[1];
        let packet = std::iter::from_fn(|| self.next_packet())
            .find(|packet| packet.first().is_some_and(|kind| kind & 1 == 0))?;
        let Self { vorbis, overlap, decoded, .. } = self;
        // A packet that trips the library ends its own music, not the game.
        let read = || read_audio_packet(&vorbis.identity, &vorbis.setup, &packet, overlap);
        let mut channels = catch_unwind(AssertUnwindSafe(read)).ok()?.ok()?;
        if matches!(channels.len(), 3 | 5..=8) {
            // Vorbis has the center between left and right.
            channels.swap(1, 2);
        }
        self.first += decoded.len();
        decoded.clear();
        decoded.extend((0..channels.first()?.len()).map(|at| match &channels[..] {
            [mono] => [mono[at]; 2],
            _ => fold_to_stereo(channels.iter().map(|channel| channel[at]), channels.len()),
        }));
        let start = vorbis.marked_loop.as_ref().map_or(0, |frames| frames.start);
        if self.loop_entry.is_none() && start < self.first + decoded.len() {
            self.loop_entry = Some((before, self.first));
        }
        Some(())
    }

    /// Goes back to the start of the loop, to the very frame.
    fn rewind(&mut self, start: usize) -> Option<()> {
        let (Bookmark { page_ends, packets }, first) = self.loop_entry?;
        self.reader.seek_bytes(SeekFrom::Start(page_ends[0])).ok()?;
        self.places = Default::default();
        while self.places[0].page_ends[2] < page_ends[2] {
            self.next_packet()?;
        }
        (0..packets).try_for_each(|_| self.next_packet().map(drop))?;
        self.decoded.clear();
        (self.overlap, self.first, self.position) = (PreviousWindowRight::new(), first, start);
        Some(())
    }

    /// The next frames, up to the end of a packet, the loop or the sound.
    pub fn next_run(&mut self, most: usize, looping: bool) -> Option<&[[i16; 2]]> {
        let frames = self.vorbis.frames;
        let Range { start, end } = self.vorbis.marked_loop.clone().unwrap_or(0..frames);
        if looping && [end, frames].contains(&self.position) {
            self.rewind(start)?;
        }
        let end = if looping && self.position < end { end } else { frames };
        while self.position < end && self.position >= self.first + self.decoded.len() {
            if self.decode().is_none() {
                // Some files count more frames than they have.
                (looping && self.position >= start + SHORTEST_STREAMED_LOOP).then_some(())?;
                self.rewind(start)?;
            }
        }
        let rest = self.decoded.get(self.position.checked_sub(self.first)?..)?;
        let run = &rest[..rest.len().min(most).min(end - self.position)];
        self.position += run.len();
        (!run.is_empty()).then_some(run)
    }
}

impl Stream for VorbisStream {
    fn rate(&self) -> u32 {
        self.vorbis.rate()
    }

    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize {
        let mut done = 0;
        while done < out.len()
            && let Some(run) = self.next_run(out.len() - done, looping)
        {
            out[done..].iter_mut().zip(run).for_each(|(out, frame)| *out = frame.map(f32::from));
            done += run.len();
        }
        done
    }
}
