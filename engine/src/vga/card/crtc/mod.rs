//! The CRT controller: the size of the picture, and where in memory it lies.

mod timing;

use std::ops::RangeInclusive;

use self::timing::Lines;
use super::{register, store};
use crate::console::Cursor;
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
    /// What follows from the registers, kept since every poll and every access asks for it.
    lines: Lines,
    bank_start: usize,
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
    /// A line compare that no scan line of a picture passes.
    pub const NO_SPLIT: i32 = 0x7ff;

    pub fn new(standard: [u8; 25]) -> Self {
        let registers = std::array::from_fn(|at| register(&standard, at as u8));
        let mut crtc = Self { index: 0, registers, lines: Lines::default(), bank_start: 0 };
        crtc.derive();
        crtc
    }

    fn derive(&mut self) {
        self.lines = self.count_lines();
        self.bank_start = (self.extension(extension::BANK, 0x3f) as usize) << 16;
    }

    #[inline]
    pub fn lines(&self) -> &Lines {
        &self.lines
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
        // Those that games write most take no part in it.
        if !matches!(self.index, CURSOR_START..=CURSOR_LOCATION_LOW | OFFSET) {
            self.derive();
        }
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
        self.bank_start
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
