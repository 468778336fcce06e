//! Recording a run as an animated GIF.

use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use super::color_table;
use crate::draw::{Image, Palette, Rgb};
use crate::formats::files::Draft;
use crate::{Error, Result};

/// Writes a looping GIF frame by frame, storing only what changed.
///
/// Frames go straight to disk, and the file appears on [`finish`](Self::finish). A GIF counts
/// hundredths of a second and viewers slow down a frame shorter than two, so some frames of a 60 or
/// 70 Hz run are left out; its length stays true. The palette may change at any time. So may the
/// size: the GIF is as large as its largest frame, and smaller ones sit at its top left. Color keys
/// are ignored.
///
/// ```
/// use std::time::Duration;
/// use primeval::draw::{Image, Palette};
/// use primeval::formats::GifRecorder;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("wipe.gif");
/// let mut recorder = GifRecorder::create(path)?;
/// let mut frame = Image::new(70, 1)?;
/// for tick in 0..70 {
///     frame.pixels_mut()[tick] = 14;
///     recorder.add_frame(&frame, &Palette::vga(), Duration::from_secs(1) / 70)?;
/// }
/// recorder.finish()?;
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Debug)]
pub struct GifRecorder {
    path: PathBuf,
    draft: Draft,
    elapsed: Duration,
    /// The newest frame, which cannot be written until its end is known.
    held: Option<Held>,
    screen: Option<Screen>,
}

#[derive(Debug)]
struct Held {
    image: Image,
    palette: Palette,
    /// When it appears, in hundredths of a second.
    start: u128,
}

/// Viewers show a frame with a shorter delay for a tenth of a second.
pub(super) const SHORTEST_DELAY: u16 = 2;
const SCREEN_SIZE_OFFSET: u64 = 6;

impl GifRecorder {
    /// Starts a recording.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref().to_owned();
        let draft = Draft::create(&path).map_err(|error| error.in_file(&path))?;
        Ok(Self { path, draft, elapsed: Duration::ZERO, held: None, screen: None })
    }

    /// Adds a frame that shows for this long.
    ///
    /// # Errors
    ///
    /// If the frame is empty or lasts more than a day, or the file cannot be written.
    pub fn add_frame(
        &mut self,
        image: &Image,
        palette: &Palette,
        duration: Duration,
    ) -> Result<()> {
        if image.pixels().is_empty() || duration > Duration::from_secs(24 * 60 * 60) {
            return Err(
                Error::new("a frame needs pixels and lasts a day at most").in_file(&self.path)
            );
        }
        let now = self.now();
        self.elapsed += duration;
        let start = match &self.held {
            Some(held) if held.image == *image && held.palette == *palette => return Ok(()),
            Some(held) if now - held.start < u128::from(SHORTEST_DELAY) => held.start,
            _ => self.write_held(now).map(|()| now).map_err(|error| error.in_file(&self.path))?,
        };
        self.held = Some(Held { image: image.clone(), palette: palette.clone(), start });
        Ok(())
    }

    /// Completes the file. Without this, nothing is written.
    ///
    /// # Errors
    ///
    /// If there was no frame, or the file cannot be written.
    pub fn finish(self) -> Result<()> {
        let path = self.path.clone();
        self.write_end().map_err(|error| error.in_file(path))
    }

    fn now(&self) -> u128 {
        (self.elapsed.as_micros() + 5000) / 10_000
    }

    fn write_held(&mut self, end: u128) -> Result<()> {
        let Some(Held { image, palette, start }) = self.held.take() else { return Ok(()) };
        let screen = match &mut self.screen {
            Some(screen) => screen,
            none => none.insert(Screen::new(&image, &palette)?),
        };
        let mut left = (end - start).max(SHORTEST_DELAY.into());
        while left > 0 {
            let delay = u16::try_from(left).unwrap_or(u16::MAX - SHORTEST_DELAY);
            screen.show(&image, &palette, delay)?;
            left -= u128::from(delay);
        }
        Ok(self.draft.file.write_all(&std::mem::take(screen.encoder.get_mut()))?)
    }

    fn write_end(mut self) -> Result<()> {
        self.write_held(self.now())?;
        let screen = self.screen.ok_or_else(|| Error::new("no frame was recorded"))?;
        let file = &mut self.draft.file;
        file.write_all(&screen.encoder.into_inner().map_err(Error::new)?)?;
        if screen.has_grown {
            file.seek(SeekFrom::Start(SCREEN_SIZE_OFFSET))?;
            let size = [screen.width, screen.height].map(|side| (side as u16).to_le_bytes());
            file.write_all(size.as_flattened())?;
        }
        self.draft.publish()
    }
}

/// What a viewer shows after the frames written so far.
struct Screen {
    encoder: Encoder<Vec<u8>>,
    global_palette: Palette,
    width: usize,
    height: usize,
    has_grown: bool,
    colors: Vec<Option<Rgb>>,
}

impl std::fmt::Debug for Screen {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Screen {
    fn new(image: &Image, palette: &Palette) -> Result<Self> {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let table = color_table(palette, 255);
        let mut encoder =
            Encoder::new(Vec::new(), width as u16, height as u16, &table).map_err(Error::new)?;
        encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
        let (global_palette, colors) = (palette.clone(), vec![None; width * height]);
        Ok(Self { encoder, global_palette, width, height, has_grown: false, colors })
    }

    /// The image's pixels on a screen that is large enough, with black around them.
    fn fit(&mut self, image: &Image, palette: &Palette) -> Result<Vec<u8>> {
        let width = self.width.max(image.width() as usize);
        let height = self.height.max(image.height() as usize);
        let count = Image::pixel_count(width as i64, height as i64)?;
        if (width, height) != (self.width, self.height) {
            (self.width, self.height, self.has_grown) = (width, height, true);
            self.colors = vec![None; count];
        }
        let mut indices = vec![palette.nearest(Rgb::BLACK); count];
        for (to, from) in indices.chunks_mut(width).zip(image.rows()) {
            to[..from.len()].copy_from_slice(from);
        }
        Ok(indices)
    }

    fn show(&mut self, image: &Image, palette: &Palette, delay: u16) -> Result<()> {
        let indices = self.fit(image, palette)?;
        let has_changed = |at: usize| self.colors[at] != Some(palette[indices[at]]);

        let (mut left, mut top, mut right, mut bottom) = (self.width, self.height, 0, 0);
        let mut is_needed = [false; 256];
        for at in (0..indices.len()).filter(|&at| has_changed(at)) {
            let (x, y) = (at % self.width, at / self.width);
            (left, top, right, bottom) = (left.min(x), top.min(y), right.max(x), y);
            is_needed[usize::from(indices[at])] = true;
        }
        // With no change, one pixel carries the delay.
        (left, top) = (left.min(right), top.min(bottom));
        let places = (top..=bottom).flat_map(|y| (left..=right).map(move |x| (x, y)));
        let places = places.map(|(x, y)| y * self.width + x);

        let frame = |pixels: Vec<u8>, transparent| {
            let mut frame = Frame {
                left: left as u16,
                top: top as u16,
                width: (right + 1 - left) as u16,
                height: (bottom + 1 - top) as u16,
                delay,
                dispose: DisposalMethod::Keep,
                transparent,
                palette: (*palette != self.global_palette).then(|| color_table(palette, 255)),
                buffer: pixels.into(),
                ..Frame::default()
            };
            frame.make_lzw_pre_encoded();
            frame
        };
        // Holes pay where sprites move over detail, and cost where flat polygons scroll: try both.
        let mut best = frame(places.clone().map(|at| indices[at]).collect(), None);
        if let Some(hole) = (0..=255).find(|&index| !is_needed[usize::from(index)]) {
            let mut last = hole;
            let pixels = places.map(|at| {
                // An unchanged pixel may as well lengthen the run that it follows.
                last = if has_changed(at) || indices[at] == last { indices[at] } else { hole };
                last
            });
            let holed = frame(pixels.collect(), Some(hole));
            if holed.buffer.len() < best.buffer.len() {
                best = holed;
            }
        }
        self.encoder.write_lzw_pre_encoded_frame(&best).map_err(Error::new)?;
        self.colors
            .iter_mut()
            .zip(indices)
            .for_each(|(color, index)| *color = Some(palette[index]));
        Ok(())
    }
}
