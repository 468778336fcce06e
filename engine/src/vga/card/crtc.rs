//! The CRT controller: the size of the picture, and where in memory it lies.

use std::ops::Range;

use super::{register, store};
use crate::vga::registers::crtc::*;
use crate::vga::registers::{
    CrtcMode, MaximumScanLine, Overflow, PresetRowScan, UnderlineLocation, VerticalRetraceEnd,
};

#[derive(Clone)]
pub struct Crtc {
    pub index: u8,
    registers: [u8; 25],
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

impl Crtc {
    pub const MODE_13H: Self = Self {
        index: 0,
        registers: [
            0x5f, 0x4f, 0x50, 0x82, 0x54, 0x80, 0xbf, 0x1f, 0x00, 0x41, 0x00, 0x00, 0x00, 0x00,
            0x00, 0x00, 0x9c, 0x8e, 0x8f, 0x28, 0x40, 0x96, 0xb9, 0xa3, 0xff,
        ],
    };
    /// A line compare that no scan line of a picture passes.
    pub const NO_SPLIT: i32 = 0x3ff;

    pub fn read(&self) -> u8 {
        register(&self.registers, self.index)
    }

    pub fn write(&mut self, value: u8) {
        let is_protected = self.has(VERTICAL_RETRACE_END, VerticalRetraceEnd::PROTECT.bits());
        let writable = match self.index {
            ..OVERFLOW if is_protected => 0,
            OVERFLOW if is_protected => Overflow::LINE_COMPARE_8.bits(),
            _ => 0xff,
        };
        store(&mut self.registers, self.index, value, writable);
    }

    fn get(&self, index: u8) -> i32 {
        self.registers[usize::from(index)].into()
    }

    fn has(&self, index: u8, bit: u8) -> bool {
        self.field(index, bit) != 0
    }

    fn field(&self, index: u8, mask: u8) -> i32 {
        (self.get(index) & i32::from(mask)) >> mask.trailing_zeros()
    }

    /// A vertical register, joined with its two high bits.
    fn ten_bits(&self, index: u8, bit_8: Overflow, bit_9: (u8, u8)) -> i32 {
        self.get(index)
            | self.field(OVERFLOW, bit_8.bits()) << 8
            | self.field(bit_9.0, bit_9.1) << 9
    }

    /// The scan lines of a frame, shown or not.
    pub fn total_lines(&self) -> i32 {
        let bit_9 = (OVERFLOW, Overflow::VERTICAL_TOTAL_9.bits());
        self.ten_bits(VERTICAL_TOTAL, Overflow::VERTICAL_TOTAL_8, bit_9) + 2
    }

    /// The scan lines that are displayed and not blanked.
    pub fn shown_lines(&self) -> i32 {
        let bit_9 = (OVERFLOW, Overflow::VERTICAL_DISPLAY_END_9.bits());
        let displayed =
            self.ten_bits(VERTICAL_DISPLAY_END, Overflow::VERTICAL_DISPLAY_END_8, bit_9);
        let bit_9 = (MAXIMUM_SCAN_LINE, MaximumScanLine::START_VERTICAL_BLANKING_9.bits());
        let lit =
            self.ten_bits(START_VERTICAL_BLANKING, Overflow::START_VERTICAL_BLANKING_8, bit_9);
        // Blanking that ends inside the picture does not shorten it.
        let last_blanked = lit + ((self.get(END_VERTICAL_BLANKING) - lit) & 0xff);
        let last = if last_blanked >= displayed { displayed.min(lit) } else { displayed };
        (last + 1).min(self.total_lines())
    }

    /// The scan lines of vertical retrace. Whatever the registers hold, a frame has some that are
    /// and some that are not, so that no wait loop hangs.
    pub fn retrace_lines(&self) -> Range<i32> {
        let bit_9 = (OVERFLOW, Overflow::VERTICAL_RETRACE_START_9.bits());
        let start =
            self.ten_bits(VERTICAL_RETRACE_START, Overflow::VERTICAL_RETRACE_START_8, bit_9);
        let end = self.field(VERTICAL_RETRACE_END, VerticalRetraceEnd::VERTICAL_RETRACE_END.bits());
        let length = ((end - start - 1) & 15) + 1;
        let start = start.clamp(1, self.total_lines() - 1);
        start..start + length
    }

    pub fn line_compare(&self) -> i32 {
        let bit_9 = (MAXIMUM_SCAN_LINE, MaximumScanLine::LINE_COMPARE_9.bits());
        self.ten_bits(LINE_COMPARE, Overflow::LINE_COMPARE_8, bit_9)
    }

    pub fn set_line_compare(&mut self, line: i32) {
        let bit = |bit: i32| if line >> bit & 1 == 1 { 0xff } else { 0 };
        let registers = &mut self.registers;
        store(registers, LINE_COMPARE, line as u8, 0xff);
        store(registers, OVERFLOW, bit(8), Overflow::LINE_COMPARE_8.bits());
        store(registers, MAXIMUM_SCAN_LINE, bit(9), MaximumScanLine::LINE_COMPARE_9.bits());
    }

    pub fn maximum_scan_line(&self) -> i32 {
        self.field(MAXIMUM_SCAN_LINE, MaximumScanLine::MAXIMUM_SCAN_LINE.bits())
    }

    pub fn is_double_scanned(&self) -> bool {
        self.has(MAXIMUM_SCAN_LINE, MaximumScanLine::DOUBLE_SCANNING.bits())
    }

    pub fn lines_per_row(&self) -> i32 {
        (self.maximum_scan_line() + 1) << i32::from(self.is_double_scanned())
    }

    pub fn preset_row_scan(&self) -> i32 {
        self.field(PRESET_ROW_SCAN, PresetRowScan::STARTING_ROW_SCAN.bits())
    }

    /// In pixels.
    pub fn byte_panning(&self) -> i32 {
        4 * self.field(PRESET_ROW_SCAN, PresetRowScan::BYTE_PANNING.bits())
    }

    /// From 4 to 1020 pixels.
    pub fn width(&self) -> i32 {
        4 * (self.get(HORIZONTAL_DISPLAY_END) + 1).min(self.get(START_HORIZONTAL_BLANKING)).max(1)
    }

    /// From 1 to 1024 rows.
    pub fn height(&self) -> i32 {
        (self.shown_lines() / self.lines_per_row()).max(1)
    }

    /// The pixels from one row to the next.
    pub fn stride(&self) -> i32 {
        8 * self.get(OFFSET)
    }

    pub fn set_stride(&mut self, pixels: i32) {
        self.registers[usize::from(OFFSET)] = (pixels / 8) as u8;
    }

    pub fn start_address(&self) -> i32 {
        self.get(START_ADDRESS_HIGH) << 8 | self.get(START_ADDRESS_LOW)
    }

    pub fn set_start_address(&mut self, address: i32) {
        self.registers[usize::from(START_ADDRESS_HIGH)] = (address >> 8) as u8;
        self.registers[usize::from(START_ADDRESS_LOW)] = address as u8;
    }

    pub fn addressing(&self) -> Addressing {
        if self.has(UNDERLINE_LOCATION, UnderlineLocation::DOUBLEWORD_MODE.bits()) {
            Addressing::Doubleword
        } else if self.has(MODE_CONTROL, CrtcMode::BYTE_MODE.bits()) {
            Addressing::Byte
        } else {
            let wraps_late = self.has(MODE_CONTROL, CrtcMode::ADDRESS_WRAP.bits());
            Addressing::Word { low_bit: if wraps_late { 15 } else { 13 } }
        }
    }
}
