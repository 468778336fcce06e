//! The sequencer: which planes the CPU reaches, the width of a cell, and the fonts in use.

use super::{register, store};
use crate::vga::registers::sequencer::{
    CHARACTER_MAP_SELECT, CLOCKING_MODE, MAP_MASK, MEMORY_MODE,
};
use crate::vga::registers::{ClockingMode, MemoryMode, Planes};

#[derive(Clone)]
pub struct Sequencer {
    pub index: u8,
    registers: [u8; 5],
}

impl Sequencer {
    pub fn new(registers: [u8; 5]) -> Self {
        Self { index: 0, registers }
    }

    pub fn read(&self) -> u8 {
        register(&self.registers, self.index)
    }

    #[inline]
    pub fn write(&mut self, value: u8) {
        let writable = if self.index == MAP_MASK { Planes::all().bits() } else { 0xff };
        store(&mut self.registers, self.index, value, writable);
    }

    #[inline]
    pub fn map_mask(&self) -> Planes {
        Planes::from_bits_retain(self.registers[usize::from(MAP_MASK)])
    }

    #[inline]
    pub fn memory_mode(&self) -> MemoryMode {
        MemoryMode::from_bits_retain(self.registers[usize::from(MEMORY_MODE)])
    }

    fn has(&self, bit: ClockingMode) -> bool {
        self.registers[usize::from(CLOCKING_MODE)] & bit.bits() != 0
    }

    pub fn is_screen_off(&self) -> bool {
        self.has(ClockingMode::SCREEN_OFF)
    }

    pub fn cell_width(&self) -> i32 {
        if self.has(ClockingMode::EIGHT_DOT_CLOCKS) { 8 } else { 9 }
    }

    pub fn set_cell_width(&mut self, dots: i32) {
        store(
            &mut self.registers,
            CLOCKING_MODE,
            (dots == 8).into(),
            ClockingMode::EIGHT_DOT_CLOCKS.bits(),
        );
    }

    /// Where in plane 2 the fonts start: for attributes without bit 3, and for those with it.
    pub fn fonts(&self) -> [usize; 2] {
        let select = usize::from(self.registers[usize::from(CHARACTER_MAP_SELECT)]);
        // The EGA had four fonts, 16 KB apart. The VGA put four more in between.
        [(select, select >> 4), (select >> 2, select >> 5)]
            .map(|(low, high)| (low & 3) << 14 | (high & 1) << 13)
    }

    /// Uses font 0, and for attributes with bit 3 perhaps font 1.
    pub fn select_fonts(&mut self, has_two: bool) {
        self.registers[usize::from(CHARACTER_MAP_SELECT)] = u8::from(has_two) << 2;
    }
}
