//! One row of pixel values from video memory, in each format.

use super::Scanner;
use super::counters::Start;
use crate::console::{Attribute, CellPainter, GLYPH_BYTES, shows_cursor};
use crate::kernel::scanout::Shift;
use crate::vga::card::{Addressing, Card, Geometry};
use crate::vga::memory::{PADDING, STANDARD_BYTES};
use crate::vga::registers::AttributeMode;

/// The widest row, with a step to pan into and one to round up to.
pub const MAX_ROW_BYTES: usize = (255 + 2) * 9;
/// What chain-4 addressing reaches.
const CHAINED_BYTES: usize = 64 << 10;

impl Scanner<'_> {
    #[inline]
    pub(super) fn packed(&self, geometry: &Geometry, start: Start, row: &mut [u8]) {
        let (memory, position) =
            (self.memory.bytes(), start.counter.wrapping_mul(4) + start.pixel as u32);
        let size = match geometry.addressing {
            // A raster effect can ask for the Super VGA's memory, and not get it.
            Addressing::Byte => geometry.memory_bytes().min(memory.len() - PADDING),
            Addressing::Doubleword => CHAINED_BYTES,
            Addressing::Word { .. } => {
                let address = geometry.addresses(0);
                for (x, pixel) in (0..).zip(row) {
                    let position = position.wrapping_add(x);
                    *pixel = memory[4 * address(position / 4) + position as usize % 4];
                }
                return;
            }
        };
        let first = position as usize & (size - 1);
        let (before_end, wrapped) = row.split_at_mut(row.len().min(size - first));
        before_end.copy_from_slice(&memory[first..][..before_end.len()]);
        if !wrapped.is_empty() {
            wrapped.copy_from_slice(&memory[..wrapped.len()]);
        }
    }

    pub(super) fn planar(
        &mut self,
        card: &Card,
        geometry: &Geometry,
        shift: Shift,
        start: Start,
        row: &mut [u8],
    ) {
        let steps = &mut self.steps.as_chunks_mut().0[..(start.pixel + row.len()).div_ceil(8)];
        let address = geometry.addresses(start.row_scan);
        let addresses =
            (0..steps.len() as u32).map(|step| address(start.counter.wrapping_add(step)));
        self.memory.read_pixels(shift, addresses, steps);
        self.pan(card, start, row);
    }

    pub(super) fn text(&mut self, card: &Card, geometry: &Geometry, start: Start, row: &mut [u8]) {
        let Card { attribute: controller, crtc, sequencer, .. } = card;
        let memory = &self.memory.bytes().as_chunks::<4>().0[..STANDARD_BYTES / 4];
        let painter = CellPainter::new(
            controller.has(AttributeMode::ENABLE_BLINK),
            controller.has(AttributeMode::ENABLE_LINE_GRAPHICS),
            self.time,
        )
        .underlining(start.row_scan == crtc.underline());
        let fonts = sequencer.fonts().map(|font| font + start.row_scan as usize);
        let (address, width) = (geometry.addresses(start.row_scan), geometry.step_width as usize);
        let cell = |column: usize| memory[address(start.counter.wrapping_add(column as u32))];

        let columns = (start.pixel + row.len()).div_ceil(width);
        for column in 0..columns {
            let [code, attribute, ..] = cell(column);
            let glyph = fonts[usize::from(attribute >> 3 & 1)] + GLYPH_BYTES * usize::from(code);
            let dots = painter.dots(code, Attribute(attribute), memory[glyph & 0xffff][2]);
            // In cells of 8 dots, the next one overwrites the ninth.
            self.steps[column * width..][..9].copy_from_slice(&dots);
        }
        if let Some((cursor, lines)) = crtc.cursor()
            && let column = usize::from((cursor as u32).wrapping_sub(start.counter) as u16)
            && column < columns
            && lines.contains(&start.row_scan)
            && shows_cursor(self.time)
        {
            self.steps[column * width..][..width].fill(Attribute(cell(column)[1]).foreground());
        }
        self.pan(card, start, row);
    }

    #[inline]
    fn pan(&self, card: &Card, start: Start, row: &mut [u8]) {
        let planes = card.attribute.enabled_planes();
        row.iter_mut()
            .zip(&self.steps[start.pixel..])
            .for_each(|(pixel, value)| *pixel = value & planes);
    }
}
