//! The card's units, and the ports that reach them. Video memory is not here, so a card is cheap to
//! copy.

mod attribute;
mod beam;
mod crtc;
mod dac;
mod geometry;
mod graphics;
mod sequencer;

use attribute::Attribute;
pub(super) use beam::Beam;
pub(super) use crtc::{Addressing, Crtc};
use dac::Dac;
pub(super) use geometry::{Format, Geometry};
use graphics::Graphics;
use sequencer::Sequencer;

use super::bios::Registers;
use super::registers::{MiscOutput, port};
use crate::draw::Rgb;

/// What a read gives when nothing answers it.
pub(super) const OPEN_BUS: u8 = 0xff;
const SWITCH_SENSE: u8 = 0x10;

/// Every register of the VGA.
#[derive(Clone)]
pub(super) struct Card {
    pub misc: MiscOutput,
    pub sequencer: Sequencer,
    pub graphics: Graphics,
    pub crtc: Crtc,
    pub attribute: Attribute,
    pub dac: Dac,
    pub beam: Beam,
    feature_control: u8,
}

impl Card {
    pub fn new(registers: &Registers, colors: [u32; 256]) -> Self {
        Self {
            misc: MiscOutput::from_bits_retain(registers.misc),
            sequencer: Sequencer::new(registers.sequencer),
            graphics: Graphics::new(registers.graphics),
            crtc: Crtc::new(registers.crtc),
            attribute: Attribute::new(registers.attribute),
            dac: Dac::new(colors),
            beam: Beam::default(),
            feature_control: 0,
        }
    }

    /// How many colors a game has: the pixel values up to the last that has a DAC entry to itself.
    pub fn color_count(&self) -> usize {
        if self.format() == Format::Packed {
            return 256;
        }
        let entries: [u8; 16] =
            std::array::from_fn(|pixel| self.attribute.translate_4(pixel as u8));
        (1..16)
            .rfind(|&pixel| !entries[..pixel].contains(&entries[pixel]))
            .map_or(1, |last| last + 1)
    }

    /// The DAC entry that holds one of a game's colors.
    #[inline]
    pub fn dac_index(&self, color: u8) -> u8 {
        if self.format() == Format::Packed { color } else { self.attribute.translate_4(color) }
    }

    /// Sets one of a game's colors, if it has that many.
    #[inline]
    pub fn set_color(&mut self, index: u8, color: Rgb) {
        if self.format() == Format::Packed || usize::from(index) < self.color_count() {
            self.dac.set_color(self.dac_index(index), color);
        }
    }

    #[inline]
    pub fn outb(&mut self, port: u16, value: u8) {
        match self.decode(port) {
            port::ATTRIBUTE => self.attribute.write(value),
            port::MISC_OUTPUT => self.misc = MiscOutput::from_bits_retain(value),
            port::SEQUENCER_INDEX => self.sequencer.index = value,
            port::SEQUENCER_DATA => self.sequencer.write(value),
            port::PEL_MASK => self.dac.pel_mask = value,
            port::DAC_READ_INDEX => self.dac.start_reading(value),
            port::DAC_WRITE_INDEX => self.dac.start_writing(value),
            port::DAC_DATA => self.dac.write(value),
            port::GRAPHICS_INDEX => self.graphics.index = value & 0x0f,
            port::GRAPHICS_DATA => self.graphics.write(value),
            port::CRTC_INDEX => self.crtc.index = value,
            port::CRTC_DATA => self.crtc.write(value),
            port::FEATURE_CONTROL => self.feature_control = value,
            _ => {}
        }
    }

    #[inline]
    pub fn outw(&mut self, port: u16, word: u16) {
        let [low, high] = word.to_le_bytes();
        self.outb(port, low);
        self.outb(port.wrapping_add(1), high);
    }

    pub fn inb(&mut self, port: u16) -> u8 {
        match self.decode(port) {
            port::ATTRIBUTE => self.attribute.address.bits(),
            port::ATTRIBUTE_READ => self.attribute.read(),
            port::SEQUENCER_INDEX => self.sequencer.index,
            port::SEQUENCER_DATA => self.sequencer.read(),
            port::PEL_MASK => self.dac.pel_mask,
            port::DAC_READ_INDEX => self.dac.state(),
            port::DAC_WRITE_INDEX => self.dac.write_index(),
            port::DAC_DATA => self.dac.read(),
            port::INPUT_STATUS_0 => SWITCH_SENSE,
            port::FEATURE_CONTROL_READ => self.feature_control,
            port::MISC_OUTPUT_READ => self.misc.bits(),
            port::GRAPHICS_INDEX => self.graphics.index,
            port::GRAPHICS_DATA => self.graphics.read(),
            port::CRTC_INDEX => self.crtc.index,
            port::CRTC_DATA => self.crtc.read(),
            port::INPUT_STATUS => {
                self.attribute.expect_index();
                self.beam.poll(&self.crtc).bits()
            }
            _ => OPEN_BUS,
        }
    }

    /// In monochrome addressing the ports at 3Dx trade places with the empty ones at 3Bx.
    #[inline]
    fn decode(&self, port: u16) -> u16 {
        let is_color = self.misc.contains(MiscOutput::IO_ADDRESS_SELECT);
        match port & !0xf {
            0x3b0 | 0x3d0 if !is_color => port ^ (0x3b0 ^ 0x3d0),
            _ => port,
        }
    }
}

/// The register at `index`; those that do not exist read as 0.
fn register(registers: &[u8], index: u8) -> u8 {
    registers.get(usize::from(index)).copied().unwrap_or(0)
}

/// Writes the `writable` bits of the register at `index`, if there is one.
#[inline]
fn store(registers: &mut [u8], index: u8, value: u8, writable: u8) {
    if let Some(register) = registers.get_mut(usize::from(index)) {
        *register = (*register & !writable) | (value & writable);
    }
}
