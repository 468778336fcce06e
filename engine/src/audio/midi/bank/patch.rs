//! An instrument as the OPL's registers have it, and a short way to write one.

/// Registers 20, 40, 60, 80 and E0.
pub type Operator = [u8; 5];

/// What one channel of the chip plays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Layer {
    /// The modulator, and the carrier.
    pub operators: [Operator; 2],
    /// The low half of register C0: feedback, and whether the two are summed.
    pub connection: u8,
    /// Added to the note.
    pub cents: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Program {
    pub first: Layer,
    /// It is left out when the chip is busy.
    pub second: Option<Layer>,
    /// The note that it plays whatever the key.
    pub fixed_key: Option<u8>,
    /// The semitones above its pitch at which a drum's skin starts.
    pub drop: i8,
}

pub const PLAIN: u32 = 0;
/// The level stays at its sustain while the key is down.
pub const HOLD: u32 = 0x20;
pub const VIBRATO: u32 = 0x40;
pub const TREMOLO: u32 = 0x80;
/// High notes die away sooner.
pub const SHORTER: u32 = 0x10;
/// High notes lose 1.5 dB an octave, or 3.
pub const SOFTER: u32 = 0x80 << 8;
pub const MUCH_SOFTER: u32 = 0x40 << 8;
// Waves other than the sine.
pub const HALF_SINE: u32 = 1 << 16;
pub const ABS_SINE: u32 = 2 << 16;
pub const PULSE: u32 = 3 << 16;
pub const SQUARE: u32 = 6 << 16;
pub const SAW: u32 = 7 << 16;

/// A wave at `multiple` times the note (0 is a half), `level` steps of 0.75 dB down. The envelope's
/// four digits are the attack rate, decay rate, sustain level and release rate.
pub const fn op(multiple: u8, level: u8, envelope: u16, flags: u32) -> Operator {
    let ([character, scaling, wave, _], [rates, ending]) =
        (flags.to_le_bytes(), envelope.to_be_bytes());
    [character | multiple, scaling | level, rates, ending, wave]
}

/// The modulator bends the carrier's phase, and its own by `feedback`.
pub const fn fm(feedback: u8, modulator: Operator, carrier: Operator) -> Layer {
    Layer { operators: [modulator, carrier], connection: feedback << 1, cents: 0 }
}

/// Both operators are heard.
pub const fn sum(feedback: u8, first: Operator, second: Operator) -> Layer {
    Layer { connection: feedback << 1 | 1, ..fm(0, first, second) }
}

pub const fn one(first: Layer) -> Program {
    Program { first, second: None, fixed_key: None, drop: 0 }
}

pub const fn two(first: Layer, second: Layer) -> Program {
    Program { second: Some(second), ..one(first) }
}

impl Layer {
    pub const fn cents(self, cents: i32) -> Self {
        Self { cents, ..self }
    }
}

impl Program {
    pub const fn at(self, key: u8, drop: i8) -> Self {
        Self { fixed_key: Some(key), drop, ..self }
    }
}
