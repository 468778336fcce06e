//! The sequencer: which planes the CPU reaches.

use super::{register, store};
use crate::vga::registers::sequencer::{CLOCKING_MODE, MAP_MASK, MEMORY_MODE};
use crate::vga::registers::{ClockingMode, MemoryMode, Planes};

#[derive(Clone)]
pub struct Sequencer {
    pub index: u8,
    registers: [u8; 5],
}

impl Sequencer {
    pub const MODE_13H: Self = Self { index: 0, registers: [0x03, 0x01, 0x0f, 0x00, 0x0e] };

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
    pub fn is_chained(&self) -> bool {
        MemoryMode::from_bits_retain(self.registers[usize::from(MEMORY_MODE)])
            .contains(MemoryMode::CHAIN_4)
    }

    pub fn is_screen_off(&self) -> bool {
        ClockingMode::from_bits_retain(self.registers[usize::from(CLOCKING_MODE)])
            .contains(ClockingMode::SCREEN_OFF)
    }
}
