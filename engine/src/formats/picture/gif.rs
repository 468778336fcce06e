//! GIF, through the `gif` crate, which leaves the stacking of frames to us.

use std::time::Duration;

use gif::{Decoder, DecodingError, DisposalMethod, Encoder, Frame, Repeat};

use super::flipbook::Binder;
use super::recorder::SHORTEST_DELAY;
use super::{Picture, Rgba, is_clear, palette_of, with_alpha};
use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::Bytes;
use crate::{Error, Result};

const EXTENSION: u8 = 0x21;
const GRAPHIC_CONTROL: u8 = 0xf9;
const APPLICATION: u8 = 0xff;
const IMAGE: u8 = 0x2c;
const TRAILER: u8 = 0x3b;
const HAS_PALETTE: u8 = 0x80;

/// A GIF counts time in these.
const HUNDREDTH: Duration = Duration::from_millis(10);

/// Finds the frames and hands them to the library one by one. By itself it would refuse what viewers
/// show: stray bytes between blocks, a control block that is too long, no palette, or no trailer.
pub(super) fn decode(bytes: &[u8], binder: &mut Binder) -> Result<()> {
    let mut file = Bytes::new(bytes);
    file.take(6)?;
    let (size, [flags, background, _]) = ((file.u16_le()?, file.u16_le()?), file.array()?);
    let global_palette = read_palette(&mut file, flags)?;
    let (mut screen, mut control, mut passes) = (None, [0; 4], 1);
    while binder.wants_more() && (screen.is_none() || !file.rest().is_empty()) {
        let start = file;
        match file.u8()? {
            EXTENSION => match (file.u8()?, sub_blocks(&mut file)?) {
                (GRAPHIC_CONTROL, &[4..=255, a, b, c, d, ..]) => control = [a, b, c, d],
                (APPLICATION, blocks) => passes = read_passes(blocks).unwrap_or(passes),
                _ => {}
            },
            IMAGE => {
                let (frame, local_palette) = read_frame(&mut file, std::mem::take(&mut control))?;
                let background = if local_palette.is_none() && global_palette.is_some() {
                    background
                } else {
                    0
                };
                let palette = (local_palette.or_else(|| global_palette.clone()))
                    .unwrap_or_else(|| Palette::from_fn(|v| Rgb::new(v, v, v)));
                let screen = match &mut screen {
                    Some(screen) => screen,
                    none => none.insert(
                        Screen::new(size, &frame, &palette, background)
                            .map_err(|e| start.error(e))?,
                    ),
                };
                let duration = HUNDREDTH * frame.delay.into();
                binder.add(screen.show(&frame, palette)?, duration).map_err(|e| start.error(e))?;
            }
            TRAILER => break,
            _ => {}
        }
    }
    // As in browsers.
    let is_too_short = |duration| duration < HUNDREDTH * SHORTEST_DELAY.into();
    binder.set_timing(passes, |own| if is_too_short(own) { 10 * HUNDREDTH } else { own });
    Ok(())
}

/// Netscape's extension counts the passes after the first, with 0 for no end.
fn read_passes(blocks: &[u8]) -> Option<u32> {
    let names = [b"\x0bNETSCAPE2.0", b"\x0bANIMEXTS1.0"];
    match *names.iter().find_map(|name| blocks.strip_prefix(*name))? {
        [3..=255, 1, 0, 0, ..] => Some(0),
        [3..=255, 1, low, high, ..] => Some(u32::from(u16::from_le_bytes([low, high])) + 1),
        _ => None,
    }
}

fn read_palette(file: &mut Bytes<'_>, flags: u8) -> Result<Option<Palette>> {
    if flags & HAS_PALETTE == 0 {
        return Ok(None);
    }
    palette_of(file.take(6 << (flags & 7))?.rest()).map(Some)
}

/// A run of blocks with their lengths, up to and with the empty one that ends it.
fn sub_blocks<'a>(file: &mut Bytes<'a>) -> Result<&'a [u8]> {
    let start = file.rest();
    while let length @ 1.. = file.u8()? {
        file.take(length.into())?;
    }
    Ok(&start[..start.len() - file.rest().len()])
}

fn read_frame(file: &mut Bytes<'_>, control: [u8; 4]) -> Result<(Frame<'static>, Option<Palette>)> {
    const TWO_COLOR_HEADER: &[u8] = b"GIF89a\0\0\0\0\x80\0\0\0\0\0\0\0\0";
    let start = *file;
    let (area, flags) = (file.array::<8>()?, file.u8()?);
    let palette = read_palette(file, flags)?;
    let (code_size, data) = (file.u8()?, sub_blocks(file)?);
    let control = [&[EXTENSION, GRAPHIC_CONTROL, 4], &control[..], &[0, IMAGE]].concat();
    let alone =
        [TWO_COLOR_HEADER, &control, &area, &[flags & !HAS_PALETTE, code_size], data, &[TRAILER]]
            .concat();

    let damaged = |error: DecodingError| {
        start.error(format!("the frame is damaged: {error}")).with_source(error)
    };
    let mut decoder = Decoder::new(&alone[..]).map_err(damaged)?;
    let mut frame = decoder.next_frame_info().map_err(damaged)?.cloned().unwrap_or_default();
    let count = Image::pixel_count(frame.width.into(), frame.height.into());
    frame.buffer = vec![0; count.map_err(|error| start.error(error))?].into();
    if !frame.buffer.is_empty() {
        decoder.read_into_buffer(frame.buffer.to_mut()).map_err(damaged)?;
    }
    Ok((frame, palette))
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
pub(super) fn encode(frames: &[(&Picture, Duration)], passes: u32) -> Result<Vec<u8>> {
    let (width, height) = (frames[0].0.width() as u16, frames[0].0.height() as u16);
    let global_table = indices_and_table(frames[0].0)?.1;
    let mut encoder = Encoder::new(Vec::new(), width, height, &global_table).map_err(Error::new)?;
    let is_animated = frames.len() > 1;
    if is_animated && passes != 1 {
        let more = passes.checked_sub(1).map(|more| more.try_into().unwrap_or(u16::MAX));
        encoder.set_repeat(more.map_or(Repeat::Infinite, Repeat::Finite)).map_err(Error::new)?;
    }
    // What rounding takes from one frame goes to the next, so that the whole keeps its length.
    let mut owed_micros = 0;
    for (picture, duration) in frames {
        let (image, table) = indices_and_table(picture)?;
        owed_micros += duration.as_micros() as i128;
        let least = if is_animated && !duration.is_zero() { SHORTEST_DELAY } else { 0 };
        let delay = ((owed_micros + 5000) / 10_000).clamp(least.into(), u16::MAX.into());
        owed_micros = (owed_micros - delay * 10_000).min(5000 - 1);
        let frame = Frame {
            width,
            height,
            delay: delay as u16,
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
