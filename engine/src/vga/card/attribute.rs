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
    pub fn new(registers: [u8; 21]) -> Self {
        Self { address: AttributeAddress::PALETTE_ADDRESS_SOURCE, expects_data: false, registers }
    }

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

    pub fn has(&self, bit: AttributeMode) -> bool {
        self.get(MODE_CONTROL) & bit.bits() != 0
    }

    pub fn set(&mut self, bit: AttributeMode, on: bool) {
        store(&mut self.registers, MODE_CONTROL, if on { 0xff } else { 0 }, bit.bits());
    }

    fn shows_picture(&self) -> bool {
        self.address.contains(AttributeAddress::PALETTE_ADDRESS_SOURCE)
    }

    /// The color of the whole screen, while the CPU has the internal palette.
    pub fn overscan(&self) -> Option<u8> {
        (!self.shows_picture()).then(|| self.get(OVERSCAN_COLOR))
    }

    /// In pixels, where an address holds this many.
    pub fn panning(&self, pixels_per_address: i32) -> i32 {
        let dots = i32::from(self.get(HORIZONTAL_PEL_PANNING));
        match pixels_per_address {
            4 => (dots & 7) / 2,
            9 => (dots.min(8) + 1) % 9,
            _ => dots & 7,
        }
    }

    pub fn set_panning(&mut self, pixels: i32, pixels_per_address: i32) {
        self.registers[usize::from(HORIZONTAL_PEL_PANNING)] = match pixels_per_address {
            4 => 2 * pixels,
            9 => (pixels + 8) % 9,
            _ => pixels,
        } as u8;
    }

    pub fn enabled_planes(&self) -> u8 {
        self.get(COLOR_PLANE_ENABLE) & 0xf
    }

    fn look_up(&self, nibble: u8) -> u8 {
        self.get(nibble & self.enabled_planes())
    }

    /// The DAC index of a pixel of 8 bits: each half goes through the internal palette.
    pub fn translate_8(&self, pixel: u8) -> u8 {
        self.look_up(pixel >> 4) << 4 | self.look_up(pixel) & 0xf
    }

    /// The DAC index of a pixel of 4 bits: color select gives what the internal palette does not.
    pub fn translate_4(&self, pixel: u8) -> u8 {
        let selected = if self.has(AttributeMode::P5_P4_SELECT) { 0xf0 } else { 0xc0 };
        self.look_up(pixel) & !selected | self.get(COLOR_SELECT) << 4 & selected
    }

    /// Whether [`translate_8`](Self::translate_8) is sure to change nothing.
    pub fn is_transparent(&self) -> bool {
        self.enabled_planes() == 0xf
            && self.registers[..16] == std::array::from_fn::<_, 16, _>(|at| at as u8)
    }
}
