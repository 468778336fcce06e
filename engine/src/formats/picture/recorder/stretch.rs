//! A second pass over a GIF in which the mode changed, since only its end tells its size.

use std::io::{BufReader, BufWriter, Read, Write};

use gif::{DecodeOptions, Encoder, Frame, Repeat};

use crate::{Error, Result};

/// Frames of one size, of which the first is written whole.
#[derive(Debug)]
pub(super) struct Take {
    pub size: (u16, u16),
    /// Nothing for frames that are not the monitor's, and stay as they are.
    pub is_square: Option<bool>,
    pub frames: u64,
}

/// A size that loses no pixel of any take. If one fills a monitor, it is no narrower than that.
pub(super) fn common_size(takes: &[Take]) -> (u16, u16) {
    let largest = |side: fn(&Take) -> u16| takes.iter().map(side).max().unwrap_or(0);
    let (width, height) = (largest(|take| take.size.0), largest(|take| take.size.1));
    let is_stretched = takes.len() > 1 && takes.iter().any(|take| take.is_square == Some(false));
    (width.max(if is_stretched { height + height / 3 } else { 0 }), height)
}

/// Where one side of a take goes in the GIF, which is never smaller.
#[derive(Clone, Copy)]
struct Stretch {
    start: u16,
    from: u16,
    to: u16,
}

impl Stretch {
    /// The first pixel of the GIF that shows this one of the take.
    fn at(self, pixel: u16) -> u16 {
        self.start + (u32::from(pixel) * u32::from(self.to)).div_ceil(self.from.into()) as u16
    }

    /// Each of these pixels or rows, as often as it shows.
    fn repeat<T: Clone>(
        self,
        first: u16,
        items: impl Iterator<Item = T>,
    ) -> impl Iterator<Item = T> {
        (first..).zip(items).flat_map(move |(at, item)| {
            std::iter::repeat_n(item, (self.at(at + 1) - self.at(at)).into())
        })
    }
}

pub(super) fn copy(from: impl Read, to: impl Write, takes: &[Take]) -> Result<()> {
    let (width, height) = common_size(takes);
    let mut decoder = DecodeOptions::new().read_info(BufReader::new(from)).map_err(Error::new)?;
    let global_colors = decoder.global_palette().unwrap_or_default().to_vec();
    let mut encoder =
        Encoder::new(BufWriter::new(to), width, height, &global_colors).map_err(Error::new)?;
    encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
    for take in takes {
        let times = (width / take.size.0).min(height / take.size.1);
        let stretch = [(take.size.0, width), (take.size.1, height)].map(|(from, side)| match take
            .is_square
        {
            Some(false) => Stretch { start: 0, from, to: side },
            Some(true) => Stretch { start: (side - from * times) / 2, from, to: from * times },
            None => Stretch { start: 0, from, to: from },
        });
        for number in 0..take.frames {
            let frame = decoder.read_next_frame().map_err(Error::new)?;
            let mut frame = enlarged(frame.ok_or("a frame is missing")?, stretch);
            if number == 0 {
                let black = darkest(frame.palette.as_deref().unwrap_or(&global_colors));
                frame = bordered(&frame, (width, height), black);
            }
            encoder.write_frame(&frame).map_err(Error::new)?;
        }
    }
    Ok(encoder.into_inner().map_err(Error::new)?.flush()?)
}

fn enlarged(frame: &Frame<'_>, [across, down]: [Stretch; 2]) -> Frame<'static> {
    let (left, top) = (across.at(frame.left), down.at(frame.top));
    let rows = down.repeat(frame.top, frame.buffer.chunks(frame.width.into()));
    Frame {
        left,
        top,
        width: across.at(frame.left + frame.width) - left,
        height: down.at(frame.top + frame.height) - top,
        buffer: rows.flat_map(|row| across.repeat(frame.left, row.iter().copied())).collect(),
        palette: frame.palette.clone(),
        ..*frame
    }
}

/// A frame without holes, on a border that covers the take before it.
fn bordered(frame: &Frame<'_>, (width, height): (u16, u16), border: u8) -> Frame<'static> {
    let mut pixels = vec![border; usize::from(width) * usize::from(height)];
    let rows = pixels.chunks_mut(width.into()).skip(frame.top.into());
    for (to, from) in rows.zip(frame.buffer.chunks(frame.width.into())) {
        to[frame.left.into()..][..from.len()].copy_from_slice(from);
    }
    let (buffer, palette) = (pixels.into(), frame.palette.clone());
    Frame { left: 0, top: 0, width, height, transparent: None, buffer, palette, ..*frame }
}

fn darkest(colors: &[u8]) -> u8 {
    let levels = colors.chunks(3).map(|color| color.iter().copied().map(u32::from).sum::<u32>());
    levels.zip(0..=255).min().map_or(0, |(_, index)| index)
}
