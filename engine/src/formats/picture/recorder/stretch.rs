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

pub(super) fn copy(
    from: impl Read,
    to: impl Write,
    takes: &[Take],
    (width, height): (u16, u16),
) -> Result<()> {
    let mut decoder = DecodeOptions::new().read_info(BufReader::new(from)).map_err(Error::new)?;
    let global_colors = decoder.global_palette().unwrap_or_default().to_vec();
    let mut encoder =
        Encoder::new(BufWriter::new(to), width, height, &global_colors).map_err(Error::new)?;
    encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
    for take in takes {
        let (across, down) = (width / take.size.0, height / take.size.1);
        let scale = match take.is_square {
            Some(false) => (across, down),
            Some(true) => (across.min(down), across.min(down)),
            None => (1, 1),
        };
        let spare = (width - take.size.0 * scale.0, height - take.size.1 * scale.1);
        let corner = if take.is_square.is_some() { (spare.0 / 2, spare.1 / 2) } else { (0, 0) };
        for number in 0..take.frames {
            let frame = decoder.read_next_frame().map_err(Error::new)?;
            let mut frame = enlarged(frame.ok_or("a frame is missing")?, scale, corner);
            if number == 0 {
                let black = darkest(frame.palette.as_deref().unwrap_or(&global_colors));
                frame = bordered(&frame, (width, height), black);
            }
            encoder.write_frame(&frame).map_err(Error::new)?;
        }
    }
    Ok(encoder.into_inner().map_err(Error::new)?.flush()?)
}

fn enlarged(
    frame: &Frame<'_>,
    (across, down): (u16, u16),
    (left, top): (u16, u16),
) -> Frame<'static> {
    let rows = frame
        .buffer
        .chunks(frame.width.into())
        .flat_map(|row| std::iter::repeat_n(row, down.into()));
    Frame {
        left: left + frame.left * across,
        top: top + frame.top * down,
        width: frame.width * across,
        height: frame.height * down,
        buffer: rows
            .flatten()
            .flat_map(|&index| std::iter::repeat_n(index, across.into()))
            .collect(),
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
