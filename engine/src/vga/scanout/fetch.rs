//! One row of pixel values from video memory, in each format.

use super::Scanner;
use super::counters::Start;
use crate::console::{Attribute, CellInk, CellPainter, GLYPH_BYTES, shows_cursor};
use crate::kernel::scanout::Shift;
use crate::vga::card::{Addressing, Card, Geometry};
use crate::vga::memory::{PADDING, STANDARD_BYTES};
use crate::vga::registers::AttributeMode;

/// The most pixels that a row has.
pub const MAX_WIDTH: usize = 255 * 9;
/// A raster effect can narrow its cells to 8 dots, and panning shows two in part.
const MAX_STEPS: usize = MAX_WIDTH / 8 + 2;
/// What chain-4 addressing reaches.
const CHAINED_BYTES: usize = 64 << 10;

/// A row of cells, which is the same on most of its scan lines.
pub struct CellRow {
    /// Its first counter value, and all else that the cells depend on.
    read_for: Option<(u32, Geometry, [usize; 2], CellPainter)>,
    /// Where each glyph is in plane 2, and its colors.
    cells: [(u16, CellInk); MAX_STEPS],
}

impl Default for CellRow {
    fn default() -> Self {
        Self { read_for: None, cells: [Default::default(); MAX_STEPS] }
    }
}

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

    #[inline(never)]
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
        let address = |step: usize| address(start.counter.wrapping_add(step as u32));
        let (last, gap) = (steps.len() - 1, geometry.addresses_per_step() as usize);
        if address(last) == address(0) + last * gap {
            self.memory.read_pixels(shift, address(0), gap, steps);
        } else {
            // The counter wraps around in this row.
            (0..).zip(steps).for_each(|(step, pixels)| {
                *pixels = shift.pixels(self.memory.planes(address(step)))
            });
        }
        self.pan(card, start, row);
    }

    #[inline(never)]
    pub(super) fn text(&mut self, card: &Card, geometry: &Geometry, start: Start, row: &mut [u8]) {
        let Card { attribute: controller, crtc, sequencer, .. } = card;
        let memory =
            self.memory.bytes().as_chunks::<4>().0.first_chunk().expect("it has 256 KB or more");
        let painter = CellPainter::new(
            controller.has(AttributeMode::ENABLE_BLINK),
            controller.has(AttributeMode::ENABLE_LINE_GRAPHICS),
            self.time,
        )
        .underlining(start.row_scan == crtc.underline());
        let (address, width) = (geometry.addresses(start.row_scan), geometry.step_width as usize);
        let cell = |column: usize| memory[address(start.counter.wrapping_add(column as u32))];

        let (fonts, CellRow { read_for, cells }) =
            (sequencer.fonts(), self.cells.get_or_insert_default());
        let needs = (start.counter, *geometry, fonts, painter);
        if read_for.replace(needs) != Some(needs) || geometry.bank_bits != 0 {
            for (column, read) in cells[..row.len() / width + 2].iter_mut().enumerate() {
                let [code, attribute, ..] = cell(column);
                let glyph =
                    fonts[usize::from(attribute >> 3 & 1)] + GLYPH_BYTES * usize::from(code);
                *read = (glyph as u16, painter.ink(code, Attribute(attribute)));
            }
        }
        let columns = (start.pixel + row.len()).div_ceil(width);
        let paint = if width == 8 { paint_cells::<8> } else { paint_cells::<9> };
        paint(&cells[..columns], memory, start.row_scan as u16, &mut self.steps);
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

/// On its own, this loop keeps everything in registers.
#[inline(never)]
fn paint_cells<const WIDTH: usize>(
    cells: &[(u16, CellInk)],
    memory: &[[u8; 4]; STANDARD_BYTES / 4],
    row_scan: u16,
    dots: &mut [u8],
) {
    for (&(glyph, ink), dots) in cells.iter().zip(dots.as_chunks_mut::<WIDTH>().0) {
        ink.paint(memory[usize::from(glyph | row_scan)][2], dots);
    }
}
