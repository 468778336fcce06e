//! The PC speaker's square wave, and noise.

use super::synth::Generator;

/// Both waves spend all their time at their peaks, so this is as loud as an FM instrument.
const AMPLITUDE: f32 = 3600.0;

/// Noise takes this many new values in a cycle of its nominal frequency.
const NOISE_STEPS: f32 = 8.0;

pub(super) struct Square {
    rate: f32,
    /// In cycles, like the step.
    phase: f32,
    step: f32,
    amplitude: f32,
}

impl Square {
    pub fn new(rate: u32) -> Self {
        // Starting between two edges, the first sample is already at full height.
        Self { rate: rate as f32, phase: 0.25, step: 0.0, amplitude: 0.0 }
    }

    /// What rounds off a rising edge `phase` ago (a polynomial band-limited step). A sharp edge
    /// falls between samples, and its harmonics would fold back as tones that are out of tune.
    fn rounding(&self, phase: f32) -> f32 {
        if phase < self.step {
            -(1.0 - phase / self.step).powi(2)
        } else if phase > 1.0 - self.step {
            (1.0 - (1.0 - phase) / self.step).powi(2)
        } else {
            0.0
        }
    }
}

impl Generator for Square {
    fn set(&mut self, hertz: f32, level: f32) {
        self.step = hertz / self.rate;
        self.amplitude = if self.step < 0.5 { level * AMPLITUDE } else { 0.0 };
    }

    fn release(&mut self) {
        self.amplitude = 0.0;
    }

    fn is_sounding(&self) -> bool {
        self.amplitude > 0.0
    }

    fn render(&mut self, out: &mut [f32]) {
        for out in out {
            let (side, opposite) = if self.phase < 0.5 { (1.0, 0.5) } else { (-1.0, -0.5) };
            let edges = self.rounding(self.phase) - self.rounding(self.phase + opposite);
            *out = (side + edges) * self.amplitude;
            self.phase += self.step;
            if self.phase >= 1.0 {
                self.phase -= 1.0;
            }
        }
    }
}

pub(super) struct Noise {
    rate: f32,
    phase: f32,
    step: f32,
    amplitude: f32,
    shift_register: u32,
}

impl Noise {
    pub fn new(rate: u32) -> Self {
        Self { rate: rate as f32, phase: 0.0, step: 0.0, amplitude: 0.0, shift_register: 0x5a_c3e1 }
    }
}

impl Generator for Noise {
    fn set(&mut self, hertz: f32, level: f32) {
        self.step = (NOISE_STEPS * hertz / self.rate).min(1.0);
        self.amplitude = level * AMPLITUDE;
    }

    fn release(&mut self) {
        self.amplitude = 0.0;
    }

    fn is_sounding(&self) -> bool {
        self.amplitude > 0.0
    }

    fn render(&mut self, out: &mut [f32]) {
        for out in out {
            let bit = self.shift_register & 1;
            *out = if bit == 1 { self.amplitude } else { -self.amplitude };
            self.phase += self.step;
            if self.phase >= 1.0 {
                self.phase -= 1.0;
                // These taps visit every 24-bit value but zero.
                self.shift_register = (self.shift_register >> 1) ^ (bit * 0xe1_0000);
            }
        }
    }
}
