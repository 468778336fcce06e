//! The OPL3's registers, over the `oplon` library's operators.
//!
//! The library restarts a note at every write that has its key bit, and leaves the second half of a
//! four-operator voice without pitch or key. The chip does neither, so those registers are kept here.

use oplon::Opl3;

use super::Frame;

pub(super) const CHANNELS: usize = 18;

const FREQUENCY: u16 = 0xa0;
const KEY_AND_BLOCK: u16 = 0xb0;
const RHYTHM: u16 = 0xbd;
const FOUR_OPERATORS: u16 = 0x104;
const OPL3_MODE: u16 = 0x105;
const KEY_ON: u8 = 0x20;
const RHYTHM_ON: u8 = 0x20;
const DRUM_KEYS: u8 = 0x1f;
const BOTH_SPEAKERS: u8 = 0x30;

/// Where the card's coupling capacitor starts to cut. Half of the waves have a constant part.
const CUTOFF_HERTZ: f32 = 8.0;

pub(crate) struct Chip {
    core: Opl3,
    registers: [u8; 0x200],
    /// The constant part of each side, and the share of a sample by which it follows.
    offset: Frame,
    leak: f32,
}

/// The register of a channel, in the block that starts at `first`.
fn of_channel(first: u16, channel: usize) -> u16 {
    first + (channel / 9 * 0x100 + channel % 9) as u16
}

/// The same for its modulator, 0, or its carrier, 1.
fn of_operator(first: u16, channel: usize, operator: usize) -> u16 {
    first + (channel / 9 * 0x100 + channel % 9 / 3 * 8 + channel % 3 + 3 * operator) as u16
}

impl Chip {
    /// A release of some 10 ms, which is the fastest that does not click.
    pub const QUICK_RELEASE: u8 = 0xc;

    /// As after a reset: an OPL2.
    pub fn new(rate: u32) -> Self {
        let leak = std::f32::consts::TAU * CUTOFF_HERTZ / rate as f32;
        Self { core: Opl3::new(rate), registers: [0; 0x200], offset: [0.0; 2], leak }
    }

    /// The same settings at another rate. Notes start again.
    pub fn at_rate(&self, rate: u32) -> Self {
        let mut chip = Self::new(rate);
        for register in [OPL3_MODE, FOUR_OPERATORS].into_iter().chain(0..0x200) {
            chip.write(register, self.get(register));
        }
        chip
    }

    fn get(&self, register: u16) -> u8 {
        self.registers[usize::from(register)]
    }

    pub fn is_opl3(&self) -> bool {
        self.get(OPL3_MODE) & 1 != 0
    }

    /// Registers from 100h are the second set.
    pub fn write(&mut self, register: u16, mut value: u8) {
        let (register, low) = (register & 0x1ff, register as u8);
        let old = std::mem::replace(&mut self.registers[usize::from(register)], value);
        match low {
            0xa0..=0xa8 | 0xb0..=0xb8 => {
                let has_key_changed = low >= 0xb0 && (old ^ value) & KEY_ON != 0;
                return self.follow(
                    usize::from(register >> 8) * 9 + usize::from(low & 0xf),
                    has_key_changed,
                );
            }
            // The library keeps the drums' keys down when their mode ends.
            0xbd if register == RHYTHM && old & !value & RHYTHM_ON != 0 => {
                self.core.write_reg(low, old & !DRUM_KEYS)
            }
            0xc0..=0xc8 if !self.is_opl3() => value |= BOTH_SPEAKERS,
            _ => {}
        }
        if register < 0x100 {
            self.core.write_reg(low, value)
        } else {
            self.core.write_reg_high(low, value)
        }
    }

    /// Gives a channel's operators its pitch and its key.
    fn follow(&mut self, channel: usize, has_key_changed: bool) {
        let (set, place) = (channel / 9, channel % 9);
        let is_paired = place < 6
            && self.is_opl3()
            && self.get(FOUR_OPERATORS) >> (3 * set + place % 3) & 1 != 0;
        if is_paired && place >= 3 {
            return;
        }
        let (low, high) = (
            self.get(of_channel(FREQUENCY, channel)),
            self.get(of_channel(KEY_AND_BLOCK, channel)),
        );
        let is_drum = (6..9).contains(&channel) && self.get(RHYTHM) & RHYTHM_ON != 0;
        for channel in [channel].into_iter().chain(is_paired.then_some(channel + 3)) {
            self.core.set_frequency(channel, u16::from_le_bytes([low, high & 3]), high >> 2 & 7);
            match (has_key_changed, high & KEY_ON != 0) {
                (true, true) if !is_drum => self.core.key_on(channel),
                (true, false) => self.core.key_off(channel),
                _ => {}
            }
        }
    }

    pub fn set_key(&mut self, channel: usize, is_down: bool) {
        let register = of_channel(KEY_AND_BLOCK, channel);
        self.write(register, self.get(register) & !KEY_ON | if is_down { KEY_ON } else { 0 });
    }

    /// Lets go of every key, the drums' too.
    pub fn release_all(&mut self) {
        (0..CHANNELS).for_each(|channel| self.set_key(channel, false));
        self.write(RHYTHM, self.get(RHYTHM) & !DRUM_KEYS);
    }

    /// Ends a channel's sound at once, even one that would ring for ever.
    pub fn choke(&mut self, channel: usize) {
        for register in [0, 1].map(|operator| of_operator(0x80, channel, operator)) {
            self.write(register, self.get(register) | Self::QUICK_RELEASE);
        }
        self.set_key(channel, false);
    }

    pub fn is_sounding(&self) -> bool {
        self.core.any_active() || self.offset.iter().any(|side| side.abs() >= 0.25)
    }

    pub fn render(&mut self, out: &mut [Frame], gain: f32) {
        for frame in out {
            let (left, right) = self.core.render_frame();
            let sides = [left as f32 - self.offset[0], right as f32 - self.offset[1]];
            self.offset = [0, 1].map(|side| self.offset[side] + sides[side] * self.leak);
            *frame = sides.map(|side| side * gain);
        }
        // Numbers that dwindle for ever become slow to compute with.
        self.offset = self.offset.map(|side| if side.abs() < 1e-6 { 0.0 } else { side });
    }
}

/// What a MIDI driver needs.
#[cfg(feature = "midi")]
impl Chip {
    pub fn in_opl3_mode(rate: u32) -> Self {
        let mut chip = Self::new(rate);
        chip.write(OPL3_MODE, 1);
        chip
    }

    pub fn is_silent(&self, channel: usize) -> bool {
        self.core.channel_is_silent(channel)
    }

    /// Registers 20, 40, 60, 80 and E0 of each operator, and C0.
    pub fn set_sound(&mut self, channel: usize, operators: [[u8; 5]; 2], connection: u8) {
        for (operator, values) in operators.into_iter().enumerate() {
            for (first, value) in [0x20, 0x40, 0x60, 0x80, 0xe0].into_iter().zip(values) {
                self.write(of_operator(first, channel, operator), value);
            }
        }
        self.write(of_channel(0xc0, channel), connection);
    }

    /// A note above the chip's 6.2 kHz sounds some octaves lower.
    pub fn set_hertz(&mut self, channel: usize, hertz: f32) {
        // The chip plays number * 2^block / 2^20 cycles a sample. The lowest block is the finest.
        let (mut number, mut block) =
            (hertz.min(1e6) * (1 << 20) as f32 / oplon::OPL_NATIVE_RATE as f32, 0);
        while number >= 1023.5 {
            (number, block) = (number / 2.0, (block + 1).min(7));
        }
        // Block 0 drops the lowest bit.
        let number = if block == 0 {
            ((number / 2.0).round() as u16 * 2).min(1022)
        } else {
            number.round() as u16
        };
        let ([low, high], register) = (number.to_le_bytes(), of_channel(KEY_AND_BLOCK, channel));
        self.write(of_channel(FREQUENCY, channel), low);
        self.write(register, self.get(register) & KEY_ON | block << 2 | high);
    }
}
