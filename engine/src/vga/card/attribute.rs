//! The attribute controller: panning, and the last changes to a pixel before the DAC.

use super::{register, store};
use crate::vga::registers::attribute::*;
use crate::vga::registers::{AttributeAddress, AttributeMode};

#[derive(Clone)]
pub struct Attribute {
    pub address: AttributeAddress,
    /// The flip-flop: one port takes an index and data by turns.
    expects_data: bool,
    registers: [u8; 21],
}

impl Attribute {
    pub const MODE_13H: Self = Self {
        address: AttributeAddress::PALETTE_ADDRESS_SOURCE,
        expects_data: false,
        registers: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0x41, 0, 0x0f, 0, 0],
    };

    pub fn expect_index(&mut self) {
        self.expects_data = false;
    }

    pub fn read(&self) -> u8 {
        register(&self.registers, self.index())
    }

    pub fn write(&mut self, value: u8) {
        if self.expects_data {
            let index = self.index();
            let writable = match index {
                // The picture has the internal palette, or the CPU has; never both.
                ..MODE_CONTROL if self.shows_picture() => 0,
                ..MODE_CONTROL => 0x3f,
                HORIZONTAL_PEL_PANNING => 0x0f,
                _ => 0xff,
            };
            store(&mut self.registers, index, value, writable);
        } else {
            self.address = AttributeAddress::from_bits_truncate(value);
        }
        self.expects_data = !self.expects_data;
    }

    fn index(&self) -> u8 {
        (self.address & AttributeAddress::INDEX).bits()
    }

    fn get(&self, index: u8) -> u8 {
        self.registers[usize::from(index)]
    }

    fn shows_picture(&self) -> bool {
        self.address.contains(AttributeAddress::PALETTE_ADDRESS_SOURCE)
    }

    /// In pixels, each of which is two of the dots that the register counts.
    pub fn panning(&self) -> i32 {
        i32::from(self.get(HORIZONTAL_PEL_PANNING) & 7) / 2
    }

    pub fn set_panning(&mut self, pixels: i32) {
        self.registers[usize::from(HORIZONTAL_PEL_PANNING)] = 2 * pixels as u8;
    }

    pub fn pans_below_split(&self) -> bool {
        self.get(MODE_CONTROL) & AttributeMode::PEL_PANNING_COMPATIBILITY.bits() == 0
    }

    pub fn set_pans_below_split(&mut self, pans: bool) {
        let bit = AttributeMode::PEL_PANNING_COMPATIBILITY.bits();
        store(&mut self.registers, MODE_CONTROL, if pans { 0 } else { bit }, bit);
    }

    /// What a pixel becomes: each half goes through the internal palette.
    pub fn translate(&self, pixel: u8) -> u8 {
        if !self.shows_picture() {
            return self.get(OVERSCAN_COLOR);
        }
        let half = |bits: u8| self.get(bits & self.get(COLOR_PLANE_ENABLE) & 0xf) & 0xf;
        half(pixel >> 4) << 4 | half(pixel)
    }

    /// Whether [`translate`](Self::translate) is sure to change nothing.
    pub fn is_transparent(&self) -> bool {
        self.shows_picture()
            && self.get(COLOR_PLANE_ENABLE) & 0xf == 0xf
            && self.registers[..16] == Self::MODE_13H.registers[..16]
    }
}
