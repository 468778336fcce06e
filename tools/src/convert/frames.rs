//! Any file that has a look, as the frames to write.

use std::ops::Range;
use std::path::Path;

use primeval::console::TextScreen;
use primeval::formats::{FileKind, Film, Flipbook, ImageFormat, PaletteFormat, SheetFile};
use primeval::prelude::*;
use primeval::{Error, Result};

use super::{Args, palettes};
use crate::output::warn;
use crate::{map, specimen};

pub type Frame = (Picture, Duration);

/// One or more frames, and how many times they play. Without `all` or `--frame`, it is the first.
pub fn read(args: &Args, bytes: &[u8], kind: FileKind, all: bool) -> Result<(Vec<Frame>, u32)> {
    let (path, wanted) = (&args.image, args.frame.or((!all).then_some(0)));
    let still = |picture| (vec![(picture, Duration::ZERO)], 0);
    let source = args.reading.disk.source();
    let read = || {
        let (mut frames, passes) = match kind {
            FileKind::Font => {
                still(specimen::boxed_glyphs(&specimen::read(source, path, args.reading.size)?)?)
            }
            FileKind::Screen => (screen_frames(screen(bytes, path)?)?, 0),
            FileKind::Sheet => (sheet_frames(&SheetFile::load_from(source, path)?)?, 0),
            FileKind::Palette => {
                let palette = palettes::from_bytes(
                    bytes,
                    path,
                    args.raw_bits.filter(|_| args.palette.is_none()),
                )?;
                still(Picture::from_bytes(&palette.to_bytes(PaletteFormat::Image)?)?)
            }
            FileKind::Map => {
                let file = map::read(source, path, args.reading.level.as_deref())?;
                warn(file.warnings());
                still(map::picture(&file)?)
            }
            _ if wanted == Some(0) => still(Picture::from_bytes(bytes)?),
            _ if let (Some(ImageFormat::Flic), Some(frame)) = (ImageFormat::of(bytes), wanted) => {
                let mut film = Film::from_bytes(bytes)?;
                chosen(wanted, film.frame_count())?;
                film.set_frame(frame);
                return Ok(still(Picture::indexed(film.image().clone(), film.palette().clone())));
            }
            _ => {
                let book = Flipbook::from_bytes(bytes)?;
                let chosen = &book.frames()[chosen(wanted, book.frames().len())?];
                let frames = chosen.iter().map(|frame| (frame.picture.clone(), frame.duration));
                return Ok((frames.collect(), book.passes()));
            }
        };
        let chosen = chosen(wanted, frames.len())?;
        Ok((frames.drain(chosen).collect(), passes))
    };
    read().map_err(|error: Error| error.in_file(path))
}

/// The numbers of the frames to write, of `count`: the wanted one, or all.
fn chosen(wanted: Option<usize>, count: usize) -> Result<Range<usize>> {
    match wanted {
        None => Ok(0..count),
        Some(frame) if frame < count => Ok(frame..frame + 1),
        Some(frame) => {
            Err(format!("there is no frame {frame}: it has {count}, counted from 0").into())
        }
    }
}

/// Its name can decide its format, and a pipe can be read only once.
pub fn screen(bytes: &[u8], path: &Path) -> Result<TextScreen> {
    TextScreen::load_from(Source::Embedded(&[(&path.to_string_lossy(), bytes)]), path)
}

/// One frame, or two if anything blinks.
fn screen_frames(mut screen: TextScreen) -> Result<Vec<Frame>> {
    let half_blink = Duration::from_secs(16) / 70;
    let mut images = vec![screen.to_image()?];
    screen.set_time(half_blink);
    images.push(screen.to_image()?);
    images.dedup();
    let duration = if images.len() > 1 { half_blink } else { Duration::ZERO };
    Ok(images
        .into_iter()
        .map(|image| (Picture::indexed(image, screen.palette().clone()), duration))
        .collect())
}

/// Each at the top left of a picture that fits the largest.
fn sheet_frames(file: &SheetFile) -> Result<Vec<Frame>> {
    let palette = palettes::with_transparency(file.pictures(), 256)?;
    let sheet = file.to_sheet(&palette)?;
    let numbers = 0..sheet.frame_count();
    let parts = numbers.clone().filter_map(|frame| sheet.part(frame));
    let (width, height) =
        parts.fold((1, 1), |(w, h), part| (part.width.max(w), part.height.max(h)));
    let mut blank = Image::new(width, height)?;
    blank.set_key(Some(0));
    if blank.pixels().len().saturating_mul(numbers.len()) > Flipbook::MAX_BYTES {
        return Err(format!(
            "the frames take more than the limit of {} MB",
            Flipbook::MAX_BYTES >> 20
        )
        .into());
    }
    let frames = numbers.map(|frame| {
        let mut image = blank.clone();
        image.canvas().sprite(sheet.frame(frame), (0, 0));
        (Picture::indexed(image, palette.clone()), sheet.duration(frame).unwrap_or_default())
    });
    Ok(frames.collect())
}
