//! GIF, through the `gif` crate, which leaves the stacking of frames to us.

use std::borrow::Cow;
use std::io::Cursor;
use std::num::NonZeroU64;
use std::time::Duration;

use gif::{DecodeOptions, DecodingError, DisposalMethod, Encoder, Frame, MemoryLimit, Repeat};

use super::flipbook::Binder;
use super::recorder::SHORTEST_DELAY;
use super::{Picture, Rgba, color_table, is_clear, palette_of, with_alpha};
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::cut_short;
use crate::{Error, Result};

pub(super) fn decode(bytes: &[u8], binder: &mut Binder) -> Result<()> {
    let patched = with_global_palette(bytes);
    let mut cursor = Cursor::new(&*patched);
    decode_from(&mut cursor, binder).map_err(|error| {
        // The library reads ahead, so this is where it had got to and not quite the faulty byte.
        error.at_offset((cursor.position() as usize).saturating_sub(patched.len() - bytes.len()))
    })
}

/// A GIF may have no palette at all, which the library refuses. Viewers show such a file in grays.
fn with_global_palette(bytes: &[u8]) -> Cow<'_, [u8]> {
    const FLAGS: usize = 10;
    match bytes.split_first_chunk::<13>() {
        Some((&(mut header), rest)) if header[FLAGS] & 0x80 == 0 => {
            header[FLAGS] |= 0x87;
            let grays = color_table(&Palette::from_fn(|v| Rgb::new(v, v, v)), 255);
            [&header[..], &grays, rest].concat().into()
        }
        _ => bytes.into(),
    }
}

fn decode_from(cursor: &mut Cursor<&[u8]>, binder: &mut Binder) -> Result<()> {
    let mut options = DecodeOptions::new();
    options.allow_unknown_blocks(true);
    options.set_memory_limit(MemoryLimit::Bytes(NonZeroU64::MIN.saturating_add(1 << 26)));
    let mut decoder = options.read_info(cursor).map_err(damaged)?;
    let global_palette = palette_of(decoder.global_palette().unwrap_or(&[0; 3]))?;
    let mut screen: Option<Screen> = None;
    while binder.wants_more() {
        let mut frame = match decoder.next_frame_info().map_err(damaged) {
            Ok(Some(frame)) => frame.clone(),
            // Many files lack their last byte, the trailer.
            Err(error) if screen.is_none() || error != cut_short() => return Err(error),
            _ => break,
        };
        let count = Image::pixel_count(frame.width.into(), frame.height.into())?;
        let palette = frame.palette.as_deref().map_or(Ok(global_palette.clone()), palette_of)?;
        let screen = match &mut screen {
            Some(screen) => screen,
            none => {
                let background = decoder.bg_color().filter(|_| frame.palette.is_none());
                let size = (decoder.width(), decoder.height());
                none.insert(Screen::new(size, &frame, &palette, background.unwrap_or(0) as u8)?)
            }
        };
        binder.check_room(1, screen.cells.len())?;
        frame.buffer = vec![0; count].into();
        if count > 0 {
            decoder.read_into_buffer(frame.buffer.to_mut()).map_err(damaged)?;
        }
        let duration = Duration::from_millis(10 * u64::from(frame.delay));
        binder.add(screen.show(&frame, palette)?, duration)?;
    }
    Ok(())
}

fn damaged(error: DecodingError) -> Error {
    match error {
        DecodingError::Io(_) | DecodingError::UnexpectedEof => cut_short(),
        other => Error::new(format!("damaged GIF: {other}")),
    }
}

/// What a viewer shows, and the index that each pixel was drawn with.
struct Screen {
    width: usize,
    height: usize,
    cells: Vec<(u8, Rgba)>,
    /// The first frame's transparent index, which later frames keep if they can.
    key: Option<u8>,
}

impl Screen {
    fn new(size: (u16, u16), first: &Frame<'_>, palette: &Palette, background: u8) -> Result<Self> {
        // Some writers leave the screen's size at zero.
        let width = usize::from(size.0).max(usize::from(first.left) + usize::from(first.width));
        let height = usize::from(size.1).max(usize::from(first.top) + usize::from(first.height));
        let (index, alpha) = first.transparent.map_or((background, 255), |key| (key, 0));
        let count = Image::pixel_count(width as i64, height as i64)?;
        let cells = vec![(index, with_alpha(palette[index], alpha)); count];
        Ok(Self { width, height, cells, key: first.transparent })
    }

    /// Draws a frame, takes the picture, and disposes of the frame.
    fn show(&mut self, frame: &Frame<'_>, palette: Palette) -> Result<Picture> {
        let before = (frame.dispose == DisposalMethod::Previous).then(|| self.cells.clone());
        for (cell, index) in self.under(frame) {
            if Some(index) != frame.transparent {
                *cell = (index, with_alpha(palette[index], 255));
            }
        }
        let picture = self.picture(palette, frame.transparent);
        if let Some(before) = before {
            self.cells = before;
        } else if frame.dispose == DisposalMethod::Background {
            self.under(frame).for_each(|((_, color), _)| color[3] = 0);
        }
        picture
    }

    /// The cells that a frame covers, each with the frame's index for it.
    fn under<'a>(
        &'a mut self,
        frame: &'a Frame<'_>,
    ) -> impl Iterator<Item = (&'a mut (u8, Rgba), u8)> {
        let rows = self.cells.chunks_mut(self.width.max(1)).skip(frame.top.into());
        rows.zip(frame.buffer.chunks(frame.width.max(1).into())).flat_map(|(cells, indices)| {
            cells.iter_mut().skip(frame.left.into()).zip(indices.iter().copied())
        })
    }

    /// Indexed, unless pixels drawn with an earlier palette still show.
    fn picture(&self, palette: Palette, transparent: Option<u8>) -> Result<Picture> {
        let (width, height) = (self.width as i32, self.height as i32);
        let (mut is_used, mut has_holes, mut fits_palette) = ([false; 256], false, true);
        for &(index, color) in &self.cells {
            if is_clear(color[3]) {
                has_holes = true;
            } else {
                is_used[usize::from(index)] = true;
                fits_palette &= color == with_alpha(palette[index], 255);
            }
        }
        let other_keys = transparent.into_iter().chain(0..=255).filter(|_| has_holes);
        let key = self.key.into_iter().chain(other_keys).find(|&key| !is_used[usize::from(key)]);
        if !fits_palette || has_holes && key.is_none() {
            return Picture::from_rgba(width, height, self.cells.iter().map(|c| c.1).collect());
        }
        let index =
            |&(index, color): &(u8, Rgba)| key.filter(|_| is_clear(color[3])).unwrap_or(index);
        let mut image = Image::from_pixels(width, height, self.cells.iter().map(index).collect())?;
        image.set_key(key);
        Ok(Picture::indexed(image, palette))
    }
}

/// Stores each of one or more frames whole, which keeps its indices and its key.
pub(super) fn encode(frames: &[(&Picture, Duration)]) -> Result<Vec<u8>> {
    let (width, height) = (frames[0].0.width() as u16, frames[0].0.height() as u16);
    let global_table = indices_and_table(frames[0].0)?.1;
    let mut encoder = Encoder::new(Vec::new(), width, height, &global_table).map_err(Error::new)?;
    let is_animated = frames.len() > 1;
    if is_animated {
        encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
    }
    for (picture, duration) in frames {
        let (image, table) = indices_and_table(picture)?;
        let delay = u16::try_from((duration.as_millis() + 5) / 10).unwrap_or(u16::MAX);
        let frame = Frame {
            width,
            height,
            delay: if is_animated && !duration.is_zero() {
                delay.max(SHORTEST_DELAY)
            } else {
                delay
            },
            dispose: DisposalMethod::Background,
            transparent: image.key(),
            palette: (table != global_table).then_some(table),
            buffer: image.pixels().into(),
            ..Frame::default()
        };
        encoder.write_frame(&frame).map_err(Error::new)?;
    }
    encoder.into_inner().map_err(Error::new)
}

fn indices_and_table(picture: &Picture) -> Result<(Image, Vec<u8>)> {
    let indexed = picture
        .as_indexed()
        .ok_or_else(|| Error::new("a GIF cannot hold true color: match the image to a palette"))?;
    Ok((picture.clone().into_indexed()?.0, indexed.color_table()))
}
