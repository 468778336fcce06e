//! An instrument on the AdLib's OPL2.

use oplon::{OPL_NATIVE_RATE, Opl2};

use super::Instrument;
use super::patches::{self, Drum, Patch};
use super::score::{CONCERT_A, slide};
use super::synth::Generator;

/// From the chip's 13-bit output to a level at which five voices seldom clip.
const GAIN: f32 = 2.0;

/// Notes take turns on this many channels, so that one rings on under the next.
const CHANNELS_IN_TURN: usize = 3;

/// One chip for each voice, which can then be panned and scaled freely. Idle channels cost little.
pub(super) struct Fm {
    chip: Opl2,
    rate: f32,
    /// `None` for the drum kit.
    melodic: Option<&'static Patch>,
    /// The channel of the latest note.
    channel: usize,
    /// The latest drum, and its age in frames.
    drum: Option<(&'static Drum, usize)>,
}

impl Fm {
    pub fn new(instrument: Instrument, rate: u32) -> Self {
        let melodic = patches::melodic(instrument);
        Self { chip: Opl2::new(rate), rate: rate as f32, melodic, channel: 0, drum: None }
    }

    fn patch(&self) -> Option<&'static Patch> {
        self.melodic.or(self.drum.map(|(drum, _)| &drum.patch))
    }

    fn tune(&mut self, hertz: f32) {
        // The chip plays number * 2^block / 2^20 cycles a sample. The lowest block is the finest.
        let number = (hertz * (1 << 20) as f32 / OPL_NATIVE_RATE as f32) as u32;
        let block = (u32::BITS - number.leading_zeros()).saturating_sub(10).min(7);
        let number = ((number + (1 << block >> 1)) >> block).min(1023);
        self.chip.set_frequency(self.channel, number as u16, block as u8);
    }
}

impl Generator for Fm {
    fn strike(&mut self, hertz: f32) {
        if self.melodic.is_some() {
            self.channel = (self.channel + 1) % CHANNELS_IN_TURN;
        } else {
            let above_c = (12.0 * (hertz / CONCERT_A).log2()).round() as i32 + 9;
            let drum = patches::drum(above_c.rem_euclid(12));
            (self.channel, self.drum) = (drum.channel, Some((drum, 0)));
        }
        if let Some(patch) = self.patch() {
            self.chip.set_patch(self.channel, patch);
        }
        self.tune(self.drum.map_or(hertz, |(drum, _)| drum.hertz[0]));
        self.chip.key_on(self.channel);
    }

    fn set(&mut self, hertz: f32, level: f32) {
        let Some(patch) = self.patch() else { return };
        if self.melodic.is_some() {
            self.tune(hertz);
        }
        // Attenuation comes in steps of 0.75 dB. A modulator's sets the timbre, so it stays.
        let steps = (-20.0 / 0.75 * level.log10()).round() as u8;
        let quieter = |attenuation: u8| attenuation.saturating_add(steps).min(63);
        self.chip.set_rhythm_operator_tl(self.channel, true, quieter(patch.carrier.tl));
        if patch.additive {
            self.chip.set_rhythm_operator_tl(self.channel, false, quieter(patch.modulator.tl));
        }
    }

    fn release(&mut self) {
        self.chip.key_off(self.channel);
    }

    fn is_sounding(&self) -> bool {
        self.chip.any_active()
    }

    fn render(&mut self, out: &mut [f32]) {
        if let Some((drum, age)) = self.drum {
            let progress = (age as f32 / self.rate / drum.slide_seconds).min(1.0);
            self.tune(slide(drum.hertz, progress));
            self.drum = Some((drum, age.saturating_add(out.len())));
        }
        out.fill_with(|| self.chip.render_frame().0 as f32 * GAIN);
    }
}
