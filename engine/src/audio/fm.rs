//! Instruments on the AdLib's OPL2.

use oplon::{OPL_NATIVE_RATE, Opl2};

use super::patches::{self, Layer, Patch};
use super::score::{CONCERT_A, slide};
use super::synth::Generator;

/// From the chip's 13-bit output to a level at which five voices seldom clip.
const GAIN: f32 = 2.0;

/// Notes take turns on this many channels, so that one rings on under the next.
const CHANNELS_IN_TURN: usize = 3;

/// Each voice has a chip of its own, and so can be panned and scaled freely. Idle channels cost
/// next to nothing.
struct Chip(Opl2);

impl Chip {
    fn strike(&mut self, channel: usize, patch: &Patch, hertz: f32) {
        self.0.set_patch(channel, patch);
        self.tune(channel, hertz);
        self.0.key_on(channel);
    }

    fn tune(&mut self, channel: usize, hertz: f32) {
        // The chip plays number * 2^block / 2^20 cycles a sample. The lowest block is the finest.
        let number = (hertz * (1 << 20) as f32 / OPL_NATIVE_RATE as f32) as u32;
        let block = (u32::BITS - number.leading_zeros()).saturating_sub(10).min(7);
        let number = ((number + (1 << block >> 1)) >> block).min(1023);
        self.0.set_frequency(channel, number as u16, block as u8);
    }

    fn set_level(&mut self, channel: usize, patch: &Patch, level: f32) {
        // Attenuation comes in steps of 0.75 dB. A modulator's sets the timbre, so it stays.
        let steps = (-20.0 / 0.75 * level.log10()).round() as u8;
        let quieter = |attenuation: u8| attenuation.saturating_add(steps).min(63);
        self.0.set_rhythm_operator_tl(channel, true, quieter(patch.carrier.tl));
        if patch.additive {
            self.0.set_rhythm_operator_tl(channel, false, quieter(patch.modulator.tl));
        }
    }

    fn render(&mut self, out: &mut [f32]) {
        out.fill_with(|| self.0.render_frame().0 as f32 * GAIN);
    }
}

pub(super) struct Melodic {
    chip: Chip,
    patch: &'static Patch,
    /// Of the latest note.
    channel: usize,
}

impl Melodic {
    pub fn new(patch: &'static Patch, rate: u32) -> Self {
        Self { chip: Chip(Opl2::new(rate)), patch, channel: 0 }
    }
}

impl Generator for Melodic {
    fn strike(&mut self, hertz: f32) {
        self.channel = (self.channel + 1) % CHANNELS_IN_TURN;
        self.chip.strike(self.channel, self.patch, hertz);
    }

    fn set(&mut self, hertz: f32, level: f32) {
        self.chip.tune(self.channel, hertz);
        self.chip.set_level(self.channel, self.patch, level);
    }

    fn release(&mut self) {
        self.chip.0.key_off(self.channel);
    }

    fn is_sounding(&self) -> bool {
        self.chip.0.any_active()
    }

    fn render(&mut self, out: &mut [f32]) {
        self.chip.render(out);
    }
}

pub(super) struct Kit {
    chip: Chip,
    rate: f32,
    /// The latest drum, and the seconds since it was struck.
    drum: &'static [Layer],
    age: f32,
}

impl Kit {
    pub fn new(rate: u32) -> Self {
        Self { chip: Chip(Opl2::new(rate)), rate: rate as f32, drum: &[], age: 0.0 }
    }
}

impl Generator for Kit {
    fn strike(&mut self, hertz: f32) {
        let above_c = (12.0 * (hertz / CONCERT_A).log2()).round() as i32 + 9;
        (self.drum, self.age) = (patches::drum(above_c.rem_euclid(12)), 0.0);
        for layer in self.drum {
            self.chip.strike(layer.channel, &layer.patch, layer.hertz[0]);
        }
    }

    fn set(&mut self, _hertz: f32, level: f32) {
        self.drum.iter().for_each(|layer| self.chip.set_level(layer.channel, &layer.patch, level));
    }

    fn release(&mut self) {
        self.drum.iter().for_each(|layer| self.chip.0.key_off(layer.channel));
    }

    fn is_sounding(&self) -> bool {
        self.chip.0.any_active()
    }

    fn render(&mut self, out: &mut [f32]) {
        for layer in self.drum {
            let progress = (self.age / layer.slide_seconds).min(1.0);
            self.chip.tune(layer.channel, slide(layer.hertz, progress));
        }
        self.age += out.len() as f32 / self.rate;
        self.chip.render(out);
    }
}
