//! What the registers of all units, taken together, make of video memory.

use super::{Addressing, Card};
use crate::kernel::scanout::Shift;
use crate::vga::memory::{EXTENDED_BYTES, STANDARD_BYTES};
use crate::vga::registers::{AttributeMode, GraphicsMode};

/// What the four bytes at an address are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// A character and its attribute.
    Text,
    /// Eight pixels of 4 bits.
    Planar(Shift),
    /// Four pixels of 8 bits.
    Packed,
}

/// The picture, and the way that the CRT controller's address counter steps through it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Geometry {
    pub format: Format,
    pub width: i32,
    pub height: i32,
    /// The scan lines that repeat one row of pixels.
    pub lines_per_row: i32,
    /// The pixels that one value of the counter stands for: a cell of text, or a run of graphics,
    /// which on the CGA has a row in each bank.
    pub step_width: i32,
    pub step_height: i32,
    /// The steps from one row of them to the next.
    pub stride: i32,
    pub addressing: Addressing,
    /// The bits of an address that the row scan counter gives.
    pub bank_bits: u32,
    /// The pixels by which the picture falls short of whole characters.
    pub trim: i32,
    pub is_extended: bool,
}

impl Card {
    /// Two units each have a bit for 256 colors. Where they disagree, a real card shows noise.
    #[inline]
    pub fn format(&self) -> Format {
        let Self { attribute, graphics, crtc, .. } = self;
        if graphics.has(GraphicsMode::COLOR_256)
            || attribute.has(AttributeMode::PEL_WIDTH)
            || crtc.is_extended()
        {
            Format::Packed
        } else if !attribute.has(AttributeMode::GRAPHICS) {
            Format::Text
        } else if graphics.has(GraphicsMode::SHIFT_REGISTER_MODE) {
            Format::Planar(Shift::Interleaved)
        } else {
            Format::Planar(Shift::Single)
        }
    }

    #[inline(always)]
    pub fn geometry(&self) -> Geometry {
        let (format, crtc) = (self.format(), &self.crtc);
        let (step_width, bank_bits) = match format {
            Format::Text => (self.sequencer.cell_width(), crtc.bank_bits()),
            Format::Planar(_) => (8, crtc.bank_bits()),
            Format::Packed => (4, 0),
        };
        // The scan lines of a step either differ, or are one row of pixels over and over.
        let lines = crtc.maximum_scan_line() + 1;
        let (step_height, repeats) =
            if format == Format::Text || bank_bits != 0 { (lines, 1) } else { (1, lines) };
        let lines_per_row = repeats << i32::from(crtc.is_double_scanned());
        let is_extended = crtc.is_extended();
        Geometry {
            format,
            width: crtc.characters() * if is_extended { 8 } else { step_width } - crtc.trim(),
            height: (crtc.lines().shown / lines_per_row).max(1),
            lines_per_row,
            step_width,
            step_height,
            stride: crtc.stride(),
            addressing: crtc.addressing(),
            bank_bits,
            trim: crtc.trim(),
            is_extended,
        }
    }
}

impl Geometry {
    /// Turns the counter into an address, on one scan line of a step.
    #[inline]
    pub fn addresses(&self, row_scan: i32) -> impl Fn(u32) -> usize + use<> {
        let (shift, low_bit, wrap) = match self.addressing {
            Addressing::Byte => (0, 0, 0xffff),
            Addressing::Word { low_bit } => (1, low_bit, 0xffff),
            Addressing::Doubleword => (0, 0, 0x3fff),
        };
        let (kept, bank) = (wrap & !self.bank_bits, (row_scan as u32) << 13 & self.bank_bits);
        move |counter| {
            usize::from(((counter << shift | counter >> low_bit & shift) & kept | bank) as u16)
        }
    }

    /// The steps that pages can have before the counter comes to an address again, or in text to
    /// one that the CPU does not reach.
    pub fn reach(&self) -> i32 {
        let addresses = match (self.format, self.addressing) {
            (_, Addressing::Doubleword) if self.bank_bits == 0 => return 0x4000,
            (Format::Packed, _) => return self.memory_bytes() as i32 / 4,
            _ if self.bank_bits != 0 => 0x2000,
            (Format::Text, _) => 0x8000,
            _ => 0x1_0000,
        };
        addresses / self.addresses_per_step()
    }

    pub fn addresses_per_step(&self) -> i32 {
        if matches!(self.addressing, Addressing::Word { .. }) { 2 } else { 1 }
    }

    pub fn memory_bytes(&self) -> usize {
        if self.is_extended { EXTENDED_BYTES } else { STANDARD_BYTES }
    }

    /// The pixels from one row to the next.
    pub fn row_pixels(&self) -> i32 {
        self.stride * self.step_width
    }

    /// The rows of pixels that a canvas or a console can have.
    pub fn rows(&self) -> i32 {
        let steps = if self.format == Format::Packed {
            self.memory_bytes() as i32 / 4
        } else {
            self.reach()
        };
        steps.checked_div(self.stride).unwrap_or(0) * self.step_height
    }

    /// So many rows of pixels, rounded up to whole steps.
    pub fn whole_rows(&self, rows: i32) -> i32 {
        match self.step_height {
            1 => rows,
            height => rows.saturating_add(height - 1) / height * height,
        }
    }
}
