//! Autodesk Animator's FLI and FLC.
//!
//! The `flic` crate opens a film only by its path, which rules out embedded files and the browser.

mod chunks;

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use super::flipbook::Binder;
use super::{ImageFormat, Picture};
use crate::draw::{Image, Palette, Rgb};
use crate::formats::Source;
use crate::formats::bytes::Bytes;
use crate::{Error, Result};

const HEADER_BYTES: usize = 128;
const FLI: u16 = 0xaf11;
const FRAME: u16 = 0xf1fa;
/// A few bytes can clear a whole frame, so the file's size does not bound the work.
const MAX_TOTAL_PIXELS: u64 = 1 << 35;

/// A FLI or FLC film. It holds the packed file and one frame, however long it is.
///
/// ```no_run
/// # use primeval::formats::Film;
/// # use primeval::prelude::*;
/// # fn show(ctx: &mut Context, vga: &mut Vga) -> primeval::Result<()> {
/// let mut intro = Film::load("intro.flc")?;
/// // In `update`:
/// intro.set_time(ctx.time());
/// // In `draw`:
/// vga.set_palette(intro.palette());
/// vga.canvas().image(intro.image(), (0, 0));
/// # Ok(()) }
/// ```
#[derive(Clone)]
#[doc(alias = "flic")]
pub struct Film {
    file: Vec<u8>,
    /// Where each frame is in the file, and when the next takes over. There is at least one.
    frames: Vec<(Range<usize>, Duration)>,
    /// How many frames have gone into the image.
    decoded: usize,
    image: Image,
    palette: Palette,
}

impl Film {
    /// Reads a film and checks all of it, so that playing cannot fail. It shows its first frame.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is damaged, has more than 256 colors or is beyond the limits.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), Self::from_bytes)
    }

    /// Reads a file's contents.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut reader = Reader::new(bytes)?;
        let (mut frames, mut end) = (Vec::new(), Duration::ZERO);
        for _ in 0..reader.frame_count {
            let (place, duration) = reader.next_frame()?;
            end += duration;
            frames.push((place, end));
        }
        let Reader { image, palette, .. } = reader;
        let mut film = Self { file: bytes.to_vec(), decoded: frames.len(), frames, image, palette };
        film.set_frame(0);
        Ok(film)
    }

    /// The number of frames.
    pub fn frame_count(&self) -> usize {
        self.frames.len()
    }

    /// How long it plays.
    pub fn duration(&self) -> Duration {
        self.frames[self.frames.len() - 1].1
    }

    /// The pixels of the frame that it shows.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// The colors of that frame.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// Shows a frame, counted from 0, or the last if there is no such frame. Each frame is stored
    /// as changes to the one before, so going back starts over from the first.
    pub fn set_frame(&mut self, frame: usize) {
        let wanted = frame.min(self.frames.len() - 1) + 1;
        if wanted < self.decoded {
            self.image.pixels_mut().fill(0);
            (self.palette, self.decoded) = (all_black(), 0);
        }
        for (place, _) in &self.frames[self.decoded..wanted] {
            let frame = Bytes::new(&self.file[place.clone()]);
            // Loading has shown that this succeeds.
            _ = chunks::apply(frame, &mut self.image, &mut self.palette);
        }
        self.decoded = wanted;
    }

    /// Shows the frame that is due this long after the start. After its
    /// [`duration`](Self::duration) the film starts again.
    pub fn set_time(&mut self, time: Duration) {
        let time = time.as_nanos() % self.duration().as_nanos();
        self.set_frame(self.frames.partition_point(|(_, end)| end.as_nanos() <= time));
    }
}

impl fmt::Debug for Film {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Film");
        fields.field("image", &self.image).field("frames", &self.frames.len());
        fields.finish_non_exhaustive()
    }
}

fn all_black() -> Palette {
    Palette::from_fn(|_| Rgb::BLACK)
}

pub(super) fn decode(bytes: &[u8], binder: &mut Binder) -> Result<()> {
    let mut reader = Reader::new(bytes)?;
    binder.check_room(reader.frame_count.into(), reader.image.pixels().len())?;
    for _ in 0..reader.frame_count {
        if binder.wants_more() {
            let (_, duration) = reader.next_frame()?;
            binder.add(Picture::indexed(reader.image.clone(), reader.palette.clone()), duration)?;
        }
    }
    Ok(())
}

/// One pass through a file.
struct Reader<'a> {
    rest: Bytes<'a>,
    /// It leaves out the ring frame, which leads from the last frame back to the first.
    frame_count: u16,
    frame_time: Duration,
    image: Image,
    palette: Palette,
}

impl<'a> Reader<'a> {
    fn new(bytes: &'a [u8]) -> Result<Self> {
        if ImageFormat::of(bytes) != Some(ImageFormat::Flic) {
            return Err(Error::new("not a FLI or FLC film"));
        }
        let mut rest = Bytes::new(bytes);
        let mut header = rest.take(HEADER_BYTES)?;
        let (_length, magic, frame_count) = (header.u32_le()?, header.u16_le()?, header.u16_le()?);
        let (width, height, depth) = (header.u16_le()?, header.u16_le()?, header.u16_le()?);
        let (_flags, speed) = (header.u16_le()?, header.u32_le()?);
        if !matches!(depth, 0 | 8) {
            let cause = format!("the film has {depth} bits a pixel: save it with 256 colors");
            return Err(Error::unsupported(cause).at_offset(12));
        }
        if frame_count == 0 {
            return Err(Error::new("the film has no frames").at_offset(6));
        }
        // The first Animator knew one size, which some files do not state.
        let (width, height) = if width.min(height) == 0 { (320, 200) } else { (width, height) };
        if u64::from(width) * u64::from(height) * u64::from(frame_count) > MAX_TOTAL_PIXELS {
            return Err(Error::too_large(format!(
                "{frame_count} frames of {width}x{height} are beyond the limit of {MAX_TOTAL_PIXELS} pixels"
            )));
        }
        // FLI counts retraces of the VGA, and a speed of 0 is as fast as that shows frames.
        let frame_time = match magic {
            FLI => Duration::from_secs((speed & 0xffff).max(1).into()) / 70,
            _ if speed == 0 => Duration::from_secs(1) / 70,
            _ => Duration::from_millis(speed.into()),
        };
        let image = Image::new(width.into(), height.into()).map_err(|e| e.at_offset(8))?;
        Ok(Self { rest, frame_count, frame_time, image, palette: all_black() })
    }

    /// Decodes a frame, and tells where in the file it is and how long it shows.
    fn next_frame(&mut self) -> Result<(Range<usize>, Duration)> {
        let frame = loop {
            // Animator Pro's settings come before the frames.
            if let (FRAME, frame) = chunks::next(&mut self.rest)? {
                break frame;
            }
        };
        chunks::apply(frame, &mut self.image, &mut self.palette)?;
        let mut header = frame;
        let duration = match (header.u16_le()?, header.u16_le()?) {
            (_, 0) => self.frame_time,
            (_, milliseconds) => Duration::from_millis(milliseconds.into()),
        };
        Ok((frame.range(), duration))
    }
}
