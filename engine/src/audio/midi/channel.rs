//! What a MIDI channel's controllers are set to.

const MODULATION: u8 = 1;
const DATA: u8 = 6;
const VOLUME: u8 = 7;
const PAN: u8 = 10;
const EXPRESSION: u8 = 11;
const FINE_DATA: u8 = 38;
const SUSTAIN: u8 = 64;
const UNREGISTERED_LOW: u8 = 98;
const UNREGISTERED_HIGH: u8 = 99;
const REGISTERED_LOW: u8 = 100;
const REGISTERED_HIGH: u8 = 101;
pub const ALL_SOUND_OFF: u8 = 120;
const RESET: u8 = 121;
/// The changes of mode above it end all notes too.
pub const ALL_NOTES_OFF: u8 = 123;

/// The parameter number that chooses none.
const NONE: [u8; 2] = [127; 2];

#[derive(Clone, Copy)]
pub struct Channel {
    pub program: u8,
    pub bend: i16,
    pub is_sustained: bool,
    pub has_vibrato: bool,
    volume: u8,
    expression: u8,
    pan: u8,
    /// The registered parameter that data goes to, high half first.
    parameter: [u8; 2],
    /// The first three of them: the range of bends, fine tuning and coarse tuning.
    parameters: [[u8; 2]; 3],
}

impl Default for Channel {
    fn default() -> Self {
        Self {
            program: 0,
            bend: 0,
            is_sustained: false,
            has_vibrato: false,
            volume: 100,
            expression: 127,
            pan: 64,
            parameter: NONE,
            parameters: [[2, 0], [64, 0], [64, 0]],
        }
    }
}

impl Channel {
    pub fn control(&mut self, number: u8, value: u8) {
        match (number, self.parameter) {
            (MODULATION, _) => self.has_vibrato = value >= 32,
            (VOLUME, _) => self.volume = value,
            (PAN, _) => self.pan = value,
            (EXPRESSION, _) => self.expression = value,
            (SUSTAIN, _) => self.is_sustained = value >= 64,
            (DATA, [0, which @ ..3]) => self.parameters[usize::from(which)] = [value, 0],
            (FINE_DATA, [0, which @ ..3]) => self.parameters[usize::from(which)][1] = value,
            (REGISTERED_HIGH, _) => self.parameter[0] = value,
            (REGISTERED_LOW, _) => self.parameter[1] = value,
            (UNREGISTERED_HIGH | UNREGISTERED_LOW, _) => self.parameter = NONE,
            (RESET, _) => {
                let Self { program, volume, pan, parameters, .. } = *self;
                *self = Self { program, volume, pan, parameters, ..Self::default() };
            }
            _ => {}
        }
    }

    /// The semitones that are added to each note.
    pub fn detune(&self) -> f32 {
        let [range, fine, coarse] = self.parameters.map(|halves| halves.map(f32::from));
        let bend = f32::from(self.bend) / 8192.0 * (range[0] + range[1] / 100.0);
        bend + (fine[0] + fine[1] / 128.0 - 64.0) / 64.0 + (coarse[0] - 64.0)
    }

    /// Volume times expression, from 0 to 1.
    pub fn level(&self) -> f32 {
        f32::from(self.volume) * f32::from(self.expression) / (127.0 * 127.0)
    }

    /// The bits of register C0 that choose the speakers. The chip knows only left, right and both.
    pub fn speakers(&self) -> u8 {
        match self.pan {
            ..32 => 0x10,
            32..97 => 0x30,
            _ => 0x20,
        }
    }
}
