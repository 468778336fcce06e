//! Recording a run as an animated GIF.

mod screen;
mod stretch;

use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use self::screen::Screen;
use self::stretch::Take;
use crate::draw::{Image, Palette};
use crate::formats::files::Draft;
use crate::vga::Frame;
use crate::{Error, Result};

/// Writes a looping GIF frame by frame, storing only what changed.
///
/// Frames go straight to disk, and the file appears on [`finish`](Self::finish). A GIF counts
/// hundredths of a second and viewers slow down a frame shorter than two, so some frames of a 60 or
/// 70 Hz run are left out; its length stays true. The palette may change at any time. So may the
/// size: the GIF is as large as its largest frame, and smaller ones sit at its top left, unless
/// they are [screens](Self::add_screen). Color keys are ignored.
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
    /// The frames written so far, by their size.
    takes: Vec<Take>,
}

#[derive(Debug)]
struct Held {
    image: Image,
    palette: Palette,
    /// When it appears, in hundredths of a second.
    start: u128,
    /// For a frame of the monitor, whether its pixels are square.
    is_square: Option<bool>,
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
        Ok(Self {
            path,
            draft,
            elapsed: Duration::ZERO,
            held: None,
            screen: None,
            takes: Vec::new(),
        })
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
        self.add(image, palette, duration, None)
    }

    /// Adds what the monitor shows. If the mode changes, each picture is stretched to fill the
    /// GIF, as on a monitor. One of square pixels is centered, at a whole multiple.
    ///
    /// # Errors
    ///
    /// As [`add_frame`](Self::add_frame).
    pub fn add_screen(&mut self, frame: &Frame, duration: Duration) -> Result<()> {
        let (image, palette) = frame.to_indexed();
        self.add(&image, &palette, duration, Some(frame.has_square_pixels()))
    }

    fn add(
        &mut self,
        image: &Image,
        palette: &Palette,
        duration: Duration,
        is_square: Option<bool>,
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
        self.held = Some(Held { image: image.clone(), palette: palette.clone(), start, is_square });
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
        let Some(Held { image, palette, start, is_square }) = self.held.take() else {
            return Ok(());
        };
        let screen = match &mut self.screen {
            Some(screen) => screen,
            none => none.insert(Screen::new(&image, &palette)?),
        };
        let size = (image.width() as u16, image.height() as u16);
        let goes_on =
            |take: &Take| take.is_square == is_square && (take.size == size || is_square.is_none());
        if !self.takes.last().is_some_and(goes_on) {
            screen.resize(&image);
            self.takes.push(Take { size, is_square, frames: 0 });
        }
        let mut left = (end - start).max(SHORTEST_DELAY.into());
        while left > 0 {
            let delay = u16::try_from(left).unwrap_or(u16::MAX - SHORTEST_DELAY);
            screen.show(&image, &palette, delay)?;
            left -= u128::from(delay);
            if let Some(take) = self.takes.last_mut() {
                (take.size, take.frames) =
                    ((screen.width as u16, screen.height as u16), take.frames + 1);
            }
        }
        Ok(self.draft.file.write_all(&std::mem::take(screen.encoder.get_mut()))?)
    }

    fn write_end(mut self) -> Result<()> {
        self.write_held(self.now())?;
        let screen = self.screen.ok_or_else(|| Error::new("no frame was recorded"))?;
        let file = &mut self.draft.file;
        file.write_all(&screen.encoder.into_inner().map_err(Error::new)?)?;
        let size = stretch::common_size(&self.takes);
        if screen.has_grown || self.takes.len() > 1 {
            file.seek(SeekFrom::Start(SCREEN_SIZE_OFFSET))?;
            file.write_all([size.0, size.1].map(u16::to_le_bytes).as_flattened())?;
        }
        if self.takes.len() > 1 {
            let mut stretched = Draft::create(&self.path)?;
            file.rewind()?;
            stretch::copy(file, &mut stretched.file, &self.takes)?;
            return stretched.publish();
        }
        self.draft.publish()
    }
}
