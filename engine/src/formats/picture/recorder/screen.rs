//! Writing only what has changed from one frame of a GIF to the next.

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use crate::draw::{Image, Palette, Rgb};
use crate::formats::picture::color_table;
use crate::{Error, Result};

/// What a viewer shows after the frames written so far.
pub(super) struct Screen {
    pub encoder: Encoder<Vec<u8>>,
    global_palette: Palette,
    pub width: usize,
    pub height: usize,
    pub has_grown: bool,
    colors: Vec<Option<Rgb>>,
}

impl std::fmt::Debug for Screen {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Screen {
    pub fn new(image: &Image, palette: &Palette) -> Result<Self> {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let table = color_table(palette, 255);
        let mut encoder =
            Encoder::new(Vec::new(), width as u16, height as u16, &table).map_err(Error::new)?;
        encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
        let (global_palette, colors) = (palette.clone(), vec![None; width * height]);
        Ok(Self { encoder, global_palette, width, height, has_grown: false, colors })
    }

    /// Starts afresh at another size, so that the next frame is written whole.
    pub fn resize(&mut self, image: &Image) {
        (self.width, self.height) = (image.width() as usize, image.height() as usize);
        self.colors = vec![None; self.width * self.height];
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

    pub fn show(&mut self, image: &Image, palette: &Palette, delay: u16) -> Result<()> {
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
