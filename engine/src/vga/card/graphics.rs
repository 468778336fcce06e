//! The graphics controller: the latches, and the logic between the CPU's byte and the four planes.
//!
//! The card works on all planes at once, and so does this: a `u32` holds one byte of each, plane 0
//! lowest.

use super::{register, store};
use crate::vga::registers::graphics::*;
use crate::vga::registers::{DataRotate, GraphicsMisc, GraphicsMode, Planes};

#[derive(Clone)]
pub struct Graphics {
    pub index: u8,
    registers: [u8; 9],
    latches: u32,
    /// Whether the registers are sure to let the CPU's byte through as it is.
    is_plain: bool,
}

/// The byte in every plane.
#[inline]
fn broadcast(byte: u8) -> u32 {
    u32::from_le_bytes([byte; 4])
}

/// All ones in the planes whose bits are set.
#[inline]
fn spread(planes: u8) -> u32 {
    // The product holds bit p at position 8p, among others that the mask removes.
    ((u32::from(planes & 0xf) * 0x0020_4081) & 0x0101_0101) * 0xff
}

/// The bits of `ones` where `mask` is set, and those of `zeros` elsewhere.
#[inline]
fn select(mask: u32, ones: u32, zeros: u32) -> u32 {
    (ones & mask) | (zeros & !mask)
}

fn is_plain(registers: &[u8; 9]) -> bool {
    let get = |index: u8| registers[usize::from(index)];
    get(ENABLE_SET_RESET)
        | get(DATA_ROTATE)
        | !get(BIT_MASK)
        | get(MODE) & GraphicsMode::WRITE_MODE.bits()
        == 0
}

impl Graphics {
    pub fn new(registers: [u8; 9]) -> Self {
        Self { index: 0, registers, latches: 0, is_plain: is_plain(&registers) }
    }

    pub fn read(&self) -> u8 {
        register(&self.registers, self.index)
    }

    pub fn write(&mut self, value: u8) {
        let writable = match self.index {
            SET_RESET | ENABLE_SET_RESET | COLOR_COMPARE | COLOR_DONT_CARE => 0x0f,
            READ_MAP_SELECT => 0x03,
            _ => 0xff,
        };
        store(&mut self.registers, self.index, value, writable);
        self.is_plain = is_plain(&self.registers);
    }

    #[inline]
    fn get(&self, index: u8) -> u8 {
        self.registers[usize::from(index)]
    }

    #[inline]
    pub fn has(&self, bit: GraphicsMode) -> bool {
        self.get(MODE) & bit.bits() != 0
    }

    #[inline]
    pub fn chains_odd_to_even(&self) -> bool {
        self.get(MISCELLANEOUS) & GraphicsMisc::CHAIN_ODD_EVEN.bits() != 0
    }

    /// The offset of one of the CPU's addresses in the card's window, if it lies there.
    #[inline(always)]
    pub fn window_offset(&self, address: usize) -> Option<usize> {
        let map = (self.get(MISCELLANEOUS) & GraphicsMisc::MEMORY_MAP.bits()) >> 2;
        match (address, map) {
            (0xa_0000..0xb_0000, 0 | 1) | (0xb_0000..0xc_0000, 0) => Some(address & 0xffff),
            (0xb_0000..0xb_8000, 2) | (0xb_8000..0xc_0000, 3) => Some(address & 0x7fff),
            _ => None,
        }
    }

    #[inline]
    pub fn read_plane(&self) -> usize {
        self.get(READ_MAP_SELECT).into()
    }

    /// A CPU read of the four bytes at one address: latches them, and gives what the CPU sees.
    #[inline]
    pub fn load(&mut self, bytes: [u8; 4], plane: usize) -> u8 {
        self.latches = u32::from_le_bytes(bytes);
        if !self.has(GraphicsMode::READ_MODE) {
            return bytes[plane];
        }
        let wrong = self.latches ^ spread(self.get(COLOR_COMPARE));
        let [p0, p1, p2, p3] = (wrong & spread(self.get(COLOR_DONT_CARE))).to_le_bytes();
        !(p0 | p1 | p2 | p3)
    }

    /// What a CPU write of `byte` to these planes does to the four bytes at an address.
    #[inline(always)]
    pub fn writer(&self, byte: u8, planes: Planes) -> impl Fn(&mut [u8; 4]) + use<> {
        let data = if self.is_plain { broadcast(byte) } else { self.data(byte) };
        let enabled = spread(planes.bits());
        move |bytes| *bytes = select(enabled, data, u32::from_le_bytes(*bytes)).to_le_bytes()
    }

    #[inline]
    fn data(&self, byte: u8) -> u32 {
        let rotate = DataRotate::from_bits_retain(self.get(DATA_ROTATE));
        let rotated = byte.rotate_right((rotate & DataRotate::ROTATE_COUNT).bits().into());
        let (set_reset, bit_mask) = (spread(self.get(SET_RESET)), self.get(BIT_MASK));
        let (source, bit_mask) = match self.get(MODE) & GraphicsMode::WRITE_MODE.bits() {
            0 => {
                let forced = spread(self.get(ENABLE_SET_RESET));
                (select(forced, set_reset, broadcast(rotated)), bit_mask)
            }
            1 => return self.latches,
            2 => (spread(byte), bit_mask),
            _ => (set_reset, bit_mask & rotated),
        };
        let result = match rotate & DataRotate::FUNCTION_SELECT {
            DataRotate::AND => source & self.latches,
            DataRotate::OR => source | self.latches,
            DataRotate::XOR => source ^ self.latches,
            _ => source,
        };
        select(broadcast(bit_mask), result, self.latches)
    }
}
