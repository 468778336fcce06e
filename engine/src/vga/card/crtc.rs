//! The CRT controller: the size of the picture, and where in memory it lies.

use std::ops::{Range, RangeInclusive};

use super::{register, store};
use crate::console::{Cursor, cursor_lines};
use crate::vga::registers::crtc::*;
use crate::vga::registers::{
    CrtcMode, ExtendedMode, MaximumScanLine, Overflow, PresetRowScan, UnderlineLocation,
    VerticalRetraceEnd, extension,
};

/// In the cursor's two registers: its line, and the bits that hide it or move it right.
const CURSOR_LINE: u8 = 0x1f;
const CURSOR_OFF: u8 = 0x20;
const CURSOR_SKEW: u8 = 0x60;

#[derive(Clone)]
pub struct Crtc {
    pub index: u8,
    registers: [u8; extension::BANK as usize + 1],
}

/// How the address counter becomes an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Addressing {
    Byte,
    /// Every second address, with this bit of the counter choosing odd or even.
    Word {
        low_bit: u32,
    },
    Doubleword,
}

/// A register that counts scan lines: its index, and where its bits 8 and 9 are.
#[derive(Clone, Copy)]
struct Vertical(u8, Overflow, (u8, u8));

impl Vertical {
    const TOTAL: Self = Self(
        VERTICAL_TOTAL,
        Overflow::VERTICAL_TOTAL_8,
        (OVERFLOW, Overflow::VERTICAL_TOTAL_9.bits()),
    );
    const DISPLAY_END: Self = Self(
        VERTICAL_DISPLAY_END,
        Overflow::VERTICAL_DISPLAY_END_8,
        (OVERFLOW, Overflow::VERTICAL_DISPLAY_END_9.bits()),
    );
    const BLANKING_START: Self = Self(
        START_VERTICAL_BLANKING,
        Overflow::START_VERTICAL_BLANKING_8,
        (MAXIMUM_SCAN_LINE, MaximumScanLine::START_VERTICAL_BLANKING_9.bits()),
    );
    const RETRACE_START: Self = Self(
        VERTICAL_RETRACE_START,
        Overflow::VERTICAL_RETRACE_START_8,
        (OVERFLOW, Overflow::VERTICAL_RETRACE_START_9.bits()),
    );
    const LINE_COMPARE: Self = Self(
        LINE_COMPARE,
        Overflow::LINE_COMPARE_8,
        (MAXIMUM_SCAN_LINE, MaximumScanLine::LINE_COMPARE_9.bits()),
    );
}

impl Crtc {
    /// A line compare that no scan line of a picture passes.
    pub const NO_SPLIT: i32 = 0x7ff;

    pub fn new(standard: [u8; 25]) -> Self {
        Self { index: 0, registers: std::array::from_fn(|at| register(&standard, at as u8)) }
    }

    pub fn read(&self) -> u8 {
        register(&self.registers, self.index)
    }

    pub fn write(&mut self, value: u8) {
        let is_protected = self.has(VERTICAL_RETRACE_END, VerticalRetraceEnd::PROTECT.bits());
        let writable = match self.index {
            ..OVERFLOW if is_protected => 0,
            OVERFLOW if is_protected => Overflow::LINE_COMPARE_8.bits(),
            ..=LINE_COMPARE | extension::LOCK => 0xff,
            extension::MODE.. if self.get(extension::LOCK) == i32::from(extension::KEY) => 0xff,
            _ => 0,
        };
        store(&mut self.registers, self.index, value, writable);
    }

    /// Sets the bits of `mask` from the low bits of `value`, protected or not.
    fn set_field(&mut self, index: u8, mask: u8, value: i32) {
        store(&mut self.registers, index, (value << mask.trailing_zeros()) as u8, mask);
    }

    #[inline]
    fn get(&self, index: u8) -> i32 {
        self.registers[usize::from(index)].into()
    }

    #[inline]
    fn has(&self, index: u8, bit: u8) -> bool {
        self.field(index, bit) != 0
    }

    #[inline]
    fn field(&self, index: u8, mask: u8) -> i32 {
        (self.get(index) & i32::from(mask)) >> mask.trailing_zeros()
    }

    /// Whether this is a Super VGA mode.
    #[inline]
    pub fn is_extended(&self) -> bool {
        self.has(extension::MODE, ExtendedMode::ENABLE.bits())
    }

    /// A field of the Super VGA's, which counts only in its modes.
    #[inline]
    fn extension(&self, index: u8, mask: u8) -> i32 {
        if self.is_extended() { self.field(index, mask) } else { 0 }
    }

    /// A vertical register, joined with its high bits.
    fn line(&self, Vertical(index, bit_8, bit_9): Vertical) -> i32 {
        self.get(index)
            | self.field(OVERFLOW, bit_8.bits()) << 8
            | self.field(bit_9.0, bit_9.1) << 9
            | self.extension(extension::OVERFLOW, bit_8.bits()) << 10
    }

    fn set_line(&mut self, Vertical(index, bit_8, bit_9): Vertical, line: i32) {
        self.set_field(index, 0xff, line);
        self.set_field(OVERFLOW, bit_8.bits(), line >> 8);
        self.set_field(bit_9.0, bit_9.1, line >> 9);
        if self.is_extended() {
            self.set_field(extension::OVERFLOW, bit_8.bits(), line >> 10);
        }
    }

    /// Programs a Super VGA mode of this size, with the margins of 640x480.
    pub fn extend(&mut self, (width, height): (i32, i32), has_square_pixels: bool) {
        let characters = (width + 7) / 8;
        for (index, mask, value) in [
            (extension::LOCK, 0xff, extension::KEY.into()),
            (extension::MODE, ExtendedMode::ENABLE.bits(), 1),
            (extension::MODE, ExtendedMode::SQUARE_PIXELS.bits(), has_square_pixels.into()),
            (extension::MODE, ExtendedMode::TRIM.bits(), 8 * characters - width),
            (HORIZONTAL_TOTAL, 0xff, characters + 15),
            (HORIZONTAL_DISPLAY_END, 0xff, characters - 1),
            (START_HORIZONTAL_BLANKING, 0xff, characters),
            (START_HORIZONTAL_RETRACE, 0xff, characters + 4),
            (OFFSET, 0xff, characters),
            (MAXIMUM_SCAN_LINE, MaximumScanLine::MAXIMUM_SCAN_LINE.bits(), 0),
            (VERTICAL_RETRACE_END, VerticalRetraceEnd::VERTICAL_RETRACE_END.bits(), height + 12),
            (END_VERTICAL_BLANKING, 0xff, height + 36),
            (UNDERLINE_LOCATION, 0xff, 0),
            (MODE_CONTROL, CrtcMode::BYTE_MODE.bits(), 1),
        ] {
            self.set_field(index, mask, value);
        }
        self.set_line(Vertical::TOTAL, height + 43);
        self.set_line(Vertical::DISPLAY_END, height - 1);
        self.set_line(Vertical::BLANKING_START, height + 7);
        self.set_line(Vertical::RETRACE_START, height + 10);
        self.set_line_compare(Self::NO_SPLIT);
    }

    /// Makes cells this high, and shows as many whole rows of them as fit in `lines`.
    pub fn set_cell_height(&mut self, height: i32, lines: i32) {
        let (cursor_start, cursor_end) = cursor_lines(height).into_inner();
        self.set_field(MAXIMUM_SCAN_LINE, MaximumScanLine::MAXIMUM_SCAN_LINE.bits(), height - 1);
        self.set_field(CURSOR_START, CURSOR_LINE, cursor_start);
        self.set_field(CURSOR_END, CURSOR_LINE, cursor_end);
        let row = height << i32::from(self.is_double_scanned());
        self.set_line(Vertical::DISPLAY_END, (lines / row).max(1) * row - 1);
    }

    /// The scan lines of a frame, shown or not.
    pub fn total_lines(&self) -> i32 {
        self.line(Vertical::TOTAL) + 2
    }

    /// The scan lines that are displayed and not blanked.
    pub fn shown_lines(&self) -> i32 {
        let (displayed, lit) =
            (self.line(Vertical::DISPLAY_END), self.line(Vertical::BLANKING_START));
        // Blanking that ends inside the picture does not shorten it.
        let last_blanked = lit + ((self.get(END_VERTICAL_BLANKING) - lit) & 0xff);
        let last = if last_blanked >= displayed { displayed.min(lit) } else { displayed };
        (last + 1).min(self.total_lines())
    }

    /// The scan lines of vertical retrace. Whatever the registers hold, a frame has some that are
    /// and some that are not, so that no wait loop hangs.
    pub fn retrace_lines(&self) -> Range<i32> {
        let start = self.line(Vertical::RETRACE_START);
        let end = self.field(VERTICAL_RETRACE_END, VerticalRetraceEnd::VERTICAL_RETRACE_END.bits());
        let length = ((end - start - 1) & 15) + 1;
        let start = start.clamp(1, self.total_lines() - 1);
        start..start + length
    }

    pub fn line_compare(&self) -> i32 {
        self.line(Vertical::LINE_COMPARE)
    }

    pub fn set_line_compare(&mut self, line: i32) {
        self.set_line(Vertical::LINE_COMPARE, line);
    }

    pub fn maximum_scan_line(&self) -> i32 {
        self.field(MAXIMUM_SCAN_LINE, MaximumScanLine::MAXIMUM_SCAN_LINE.bits())
    }

    pub fn is_double_scanned(&self) -> bool {
        self.has(MAXIMUM_SCAN_LINE, MaximumScanLine::DOUBLE_SCANNING.bits())
    }

    pub fn preset_row_scan(&self) -> i32 {
        self.field(PRESET_ROW_SCAN, PresetRowScan::STARTING_ROW_SCAN.bits())
    }

    pub fn set_preset_row_scan(&mut self, line: i32) {
        self.set_field(PRESET_ROW_SCAN, PresetRowScan::STARTING_ROW_SCAN.bits(), line);
    }

    pub fn byte_panning(&self) -> i32 {
        self.field(PRESET_ROW_SCAN, PresetRowScan::BYTE_PANNING.bits())
    }

    /// Those of a line that are displayed and not blanked: from 1 to 255.
    pub fn characters(&self) -> i32 {
        (self.get(HORIZONTAL_DISPLAY_END) + 1).min(self.get(START_HORIZONTAL_BLANKING)).max(1)
    }

    /// The pixels that the last character lacks.
    pub fn trim(&self) -> i32 {
        self.extension(extension::MODE, ExtendedMode::TRIM.bits())
    }

    pub fn has_square_pixels(&self) -> bool {
        self.extension(extension::MODE, ExtendedMode::SQUARE_PIXELS.bits()) != 0
    }

    /// Where in video memory the CPU's window starts.
    #[inline]
    pub fn bank_start(&self) -> usize {
        (self.extension(extension::BANK, 0x3f) as usize) << 16
    }

    /// The steps of the address counter from one row to the next.
    pub fn stride(&self) -> i32 {
        2 * self.get(OFFSET)
    }

    pub fn set_stride(&mut self, steps: i32) {
        self.set_field(OFFSET, 0xff, steps / 2);
    }

    pub fn start_address(&self) -> i32 {
        self.extension(extension::START_ADDRESS_TOP, 0x0f) << 16
            | self.get(START_ADDRESS_HIGH) << 8
            | self.get(START_ADDRESS_LOW)
    }

    pub fn set_start_address(&mut self, address: i32) {
        self.set_field(START_ADDRESS_LOW, 0xff, address);
        self.set_field(START_ADDRESS_HIGH, 0xff, address >> 8);
        if self.is_extended() {
            self.set_field(extension::START_ADDRESS_TOP, 0x0f, address >> 16);
        }
    }

    /// The counter's value at the cursor, and the lines of the cell that it covers.
    pub fn cursor(&self) -> Option<(i32, RangeInclusive<i32>)> {
        let cell = self.get(CURSOR_LOCATION_HIGH) << 8 | self.get(CURSOR_LOCATION_LOW);
        let lines = self.field(CURSOR_START, CURSOR_LINE)..=self.field(CURSOR_END, CURSOR_LINE);
        (!self.has(CURSOR_START, CURSOR_OFF))
            .then(|| (cell + self.field(CURSOR_END, CURSOR_SKEW), lines))
    }

    pub fn underline(&self) -> i32 {
        self.field(UNDERLINE_LOCATION, UnderlineLocation::START_UNDERLINE.bits())
    }

    /// Bits 13 and 14 of an address, where they come from the row scan counter, as on the CGA.
    pub fn bank_bits(&self) -> u32 {
        let from_counter = CrtcMode::COMPATIBILITY_MODE_SUPPORT | CrtcMode::SELECT_ROW_SCAN_COUNTER;
        (self.field(MODE_CONTROL, from_counter.bits()) as u32 ^ 3) << 13
    }

    pub fn addressing(&self) -> Addressing {
        if self.is_extended() {
            Addressing::Byte
        } else if self.has(UNDERLINE_LOCATION, UnderlineLocation::DOUBLEWORD_MODE.bits()) {
            Addressing::Doubleword
        } else if self.has(MODE_CONTROL, CrtcMode::BYTE_MODE.bits()) {
            Addressing::Byte
        } else {
            let wraps_late = self.has(MODE_CONTROL, CrtcMode::ADDRESS_WRAP.bits());
            Addressing::Word { low_bit: if wraps_late { 15 } else { 13 } }
        }
    }
}

impl Cursor for Crtc {
    fn place(&mut self, cell: Option<usize>) {
        self.set_field(CURSOR_START, CURSOR_OFF, cell.is_none().into());
        if let Some(cell) = cell {
            self.set_field(CURSOR_LOCATION_LOW, 0xff, cell as i32);
            self.set_field(CURSOR_LOCATION_HIGH, 0xff, cell as i32 >> 8);
        }
    }
}
