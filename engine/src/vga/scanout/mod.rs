//! Scan-out: from the registers and video memory to the monitor's picture.

mod colors;
mod counters;
mod fetch;

use std::time::Duration;

pub(super) use colors::Colors;
pub(super) use counters::Counters;

use super::card::{Card, Format, Geometry};
use super::memory::Memory;
use super::scanline::Effect;
use super::{Frame, Vga};
use crate::kernel::Kernel;

impl Vga {
    /// Sends one frame to the monitor, which uses up the [raster effects](Self::scanlines) or the
    /// [race](Self::race). It allocates only when the size of the picture changes.
    pub fn scan_out(&mut self, frame: &mut Frame) {
        if !self.race.hand_over(frame) {
            self.settle_memory();
            self.scan(frame);
        }
        self.effects.clear();
    }

    /// The picture that the next [scan-out](Self::scan_out) would give.
    pub fn frame(&self) -> Frame {
        self.race.picture().cloned().unwrap_or_else(|| {
            let mut frame = Frame::default();
            self.scan(&mut frame);
            frame
        })
    }

    /// Packs memory that a mode set by hand has left unpacked, so that it is not copied for each look.
    pub(super) fn settle_memory(&mut self) {
        if !matches!(self.card.format(), Format::Planar(_)) {
            self.memory.bytes_mut();
        }
    }

    fn scan(&self, frame: &mut Frame) {
        let mut card = self.card.clone();
        let top @ Geometry { height, lines_per_row, .. } = card.geometry();
        let (mut geometry, mut colors) = (top, Colors::of(&card));
        let mut counters = Counters::at_top(&card.crtc, card.crtc.start_address());
        let mut effects = self.effects.iter().peekable();
        let mut scanner = Scanner::new(&self.memory, self.kernel, self.time());
        frame.begin(&card, &colors);

        for y in 0..height {
            let (mut shifted, mut is_recolored) = (counters, false);
            // A DOS program would have read the status port to find this row.
            card.attribute.expect_index();
            while let Some(&(_, effect)) = effects.next_if(|&&(row, _)| row == y) {
                match effect {
                    Effect::Color(index, color) => card.set_color(index, color),
                    Effect::Out(port, value) => {
                        card.outb(port, value);
                        geometry = card.geometry();
                    }
                    Effect::Shift(dx, dy) => {
                        shifted.shift(&geometry, dx, dy);
                        continue;
                    }
                }
                is_recolored = true;
            }
            if is_recolored {
                colors = Colors::of(&card);
                frame.has_one_palette = false;
            }
            scanner.row(&card, &geometry, &colors, &shifted, frame.row_mut(y));
            (0..lines_per_row).for_each(|_| counters.next_line(&card.crtc));
        }
    }
}

impl Frame {
    /// Takes the size and the colors that the card has at the top of the picture.
    pub(super) fn begin(&mut self, card: &Card, colors: &Colors) {
        let Geometry { width, height, .. } = card.geometry();
        self.resize(width, height);
        self.palette = colors.palette(card);
        (self.has_one_palette, self.has_square_pixels) = (true, card.crtc.has_square_pixels());
    }

    #[inline]
    pub(super) fn row_mut(&mut self, y: i32) -> (&mut [u8], &mut [u32]) {
        let row = (y * self.width()) as usize..((y + 1) * self.width()) as usize;
        (&mut self.indices.pixels_mut()[row.clone()], &mut self.pixels[row])
    }
}

/// Makes rows of the picture.
pub(super) struct Scanner<'a> {
    memory: &'a Memory,
    kernel: Kernel,
    time: Duration,
    /// Whole steps, of which panning shows a part.
    steps: [u8; fetch::MAX_WIDTH + 2 * 9],
    cells: Option<fetch::CellRow>,
}

impl<'a> Scanner<'a> {
    pub fn new(memory: &'a Memory, kernel: Kernel, time: Duration) -> Self {
        Self { memory, kernel, time, steps: [0; _], cells: None }
    }

    /// The row keeps the frame's width, even if the registers have changed since the top.
    #[inline(always)]
    pub fn row(
        &mut self,
        card: &Card,
        geometry: &Geometry,
        colors: &Colors,
        counters: &Counters,
        (indices, pixels): (&mut [u8], &mut [u32]),
    ) {
        let start = counters.start(card, geometry);
        match geometry.format {
            Format::Packed => self.packed(geometry, start, indices),
            Format::Planar(shift) => self.planar(card, geometry, shift, start, indices),
            Format::Text => self.text(card, geometry, start, indices),
        }
        colors.expand(card, self.kernel, indices, pixels);
    }
}
