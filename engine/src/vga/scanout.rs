//! Scan-out: from the registers and video memory to the monitor's picture.

use super::card::{Addressing, Card, Crtc};
use super::scanline::Effect;
use super::{CHAINED_BYTES, Frame, Vga};
use crate::draw::{Palette, Rgb};
use crate::kernel::scanout::expand;

impl Vga {
    /// Sends one frame to the monitor, which uses up the [raster effects](Self::scanlines). It
    /// allocates only when the size of the picture changes.
    pub fn scan_out(&mut self, frame: &mut Frame) {
        self.scan(frame);
        self.effects.clear();
    }

    /// The picture that the next [scan-out](Self::scan_out) would give.
    pub fn frame(&self) -> Frame {
        let mut frame = Frame::default();
        self.scan(&mut frame);
        frame
    }

    fn scan(&self, frame: &mut Frame) {
        let mut card = self.card.clone();
        let (width, lines_per_row) = (card.crtc.width() as usize, card.crtc.lines_per_row());
        let mut counters = Counters::at_top(&card.crtc);
        let mut effects = self.effects.iter().peekable();
        let mut colors = Colors::of(&card);

        frame.resize(card.crtc.width(), card.crtc.height());
        let top_colors = colors.table(&card);
        frame.palette = Palette::from_fn(|index| Rgb::hex(top_colors[usize::from(index)]));
        frame.has_one_palette = true;

        let rows = frame.indices.pixels_mut().chunks_exact_mut(width);
        for (y, (indices, pixels)) in (0..).zip(rows.zip(frame.pixels.chunks_exact_mut(width))) {
            let (mut shift, mut is_recolored) = (0i32, false);
            // A DOS program would have read the status port to find this row.
            card.attribute.expect_index();
            while let Some(&(_, effect)) = effects.next_if(|&&(row, _)| row == y) {
                match effect {
                    Effect::Color(index, color) => card.dac.set_color(index, color),
                    Effect::Out(port, value) => card.outb(port, value),
                    Effect::Shift(dx, dy) => {
                        let rows = dy.wrapping_mul(card.crtc.stride());
                        shift = shift.wrapping_add(rows).wrapping_add(dx);
                        continue;
                    }
                }
                is_recolored = true;
            }
            if is_recolored {
                colors = Colors::of(&card);
                frame.has_one_palette = false;
            }
            let position = counters.position(&card).wrapping_add(shift);
            fetch(self.memory(), card.crtc.addressing(), position as u32, indices);
            expand(self.kernel, indices, colors.table(&card), pixels);
            (0..lines_per_row).for_each(|_| counters.next_line(&card.crtc));
        }
    }
}

/// The CRT controller's counters, at the start of a scan line.
struct Counters {
    line: i32,
    /// The address counter, times 4 so that it counts pixels.
    row_start: i32,
    row_scan: i32,
    is_repeat: bool,
    is_below_split: bool,
}

impl Counters {
    fn at_top(crtc: &Crtc) -> Self {
        Self {
            line: 0,
            row_start: 4 * crtc.start_address(),
            row_scan: crtc.preset_row_scan(),
            is_repeat: false,
            is_below_split: false,
        }
    }

    /// Where the line's first pixel comes from.
    fn position(&self, card: &Card) -> i32 {
        if self.is_below_split && !card.attribute.pans_below_split() {
            return self.row_start;
        }
        self.row_start + card.crtc.byte_panning() + card.attribute.panning()
    }

    fn next_line(&mut self, crtc: &Crtc) {
        if self.line == crtc.line_compare() {
            (self.row_start, self.row_scan) = (0, 0);
            (self.is_repeat, self.is_below_split) = (false, true);
        } else if crtc.is_double_scanned() && !self.is_repeat {
            self.is_repeat = true;
        } else if self.row_scan == crtc.maximum_scan_line() {
            self.row_start += crtc.stride();
            (self.row_scan, self.is_repeat) = (0, false);
        } else {
            (self.row_scan, self.is_repeat) = ((self.row_scan + 1) % 32, false);
        }
        self.line += 1;
    }
}

/// Reads the pixels from `position` on, around the end of memory.
fn fetch(memory: &[u8], addressing: Addressing, position: u32, row: &mut [u8]) {
    let memory = match addressing {
        Addressing::Byte => memory,
        Addressing::Doubleword => &memory[..CHAINED_BYTES],
        Addressing::Word { low_bit } => {
            for (x, pixel) in (0..).zip(row) {
                let position = position.wrapping_add(x);
                let (counter, plane) = (position / 4, position % 4);
                let address = (counter << 1 | counter >> low_bit & 1) & 0xffff;
                *pixel = memory[(4 * address + plane) as usize];
            }
            return;
        }
    };
    let start = position as usize & (memory.len() - 1);
    let (before_end, wrapped) = row.split_at_mut(row.len().min(memory.len() - start));
    before_end.copy_from_slice(&memory[start..][..before_end.len()]);
    if !wrapped.is_empty() {
        wrapped.copy_from_slice(&memory[..wrapped.len()]);
    }
}

/// The color of each pixel value.
struct Colors {
    /// Only when something stands between memory and the DAC is a second table needed.
    translated: Option<[u32; 256]>,
}

impl Colors {
    fn of(card: &Card) -> Self {
        let Card { attribute, dac, sequencer, .. } = card;
        let color = |pixel| dac.color(attribute.translate(pixel as u8) & dac.pel_mask).to_hex();
        let translated = if sequencer.is_screen_off() {
            Some([0; 256])
        } else if attribute.is_transparent() && dac.pel_mask == 0xff {
            None
        } else {
            Some(std::array::from_fn(color))
        };
        Self { translated }
    }

    fn table<'a>(&'a self, card: &'a Card) -> &'a [u32; 256] {
        self.translated.as_ref().unwrap_or(card.dac.colors())
    }
}
