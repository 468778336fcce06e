//! The FM instruments, as settings of the OPL2's two operators.

use oplon::OpPatch;

use super::Instrument;

pub(super) type Patch = oplon::ChannelPatch;

/// A sine at `multiple` times the note's frequency, `attenuation` steps of 0.75 dB down, that holds
/// its sustain level. The envelope is the attack rate, decay rate, sustain attenuation (in steps of
/// 3 dB) and release rate; each step of a rate doubles its speed.
const fn held(multiple: u8, attenuation: u8, envelope: [u8; 4]) -> OpPatch {
    let [attack, decay, sustain, release] = envelope;
    OpPatch {
        mul: multiple,
        tl: attenuation,
        attack,
        decay,
        sustain,
        release,
        sustaining: true,
        waveform: 0,
        ksl: 0,
        ksr: false,
        am: false,
        vib: false,
    }
}

/// One that dies away whether or not the note is held.
const fn struck(multiple: u8, attenuation: u8, envelope: [u8; 4]) -> OpPatch {
    OpPatch { sustaining: false, ..held(multiple, attenuation, envelope) }
}

const fn vibrato(operator: OpPatch) -> OpPatch {
    OpPatch { vib: true, ..operator }
}

/// The modulator bends the carrier's phase, and its own by `feedback`.
const fn modulated(feedback: u8, modulator: OpPatch, carrier: OpPatch) -> Patch {
    Patch { modulator, carrier, feedback, additive: false }
}

/// Both operators are heard.
const fn added(feedback: u8, first: OpPatch, second: OpPatch) -> Patch {
    Patch { modulator: first, carrier: second, feedback, additive: true }
}

static PIANO: Patch = modulated(6, held(1, 32, [15, 3, 4, 5]), held(1, 0, [14, 3, 15, 7]));
static PLUCK: Patch = modulated(4, held(3, 24, [15, 6, 6, 6]), held(1, 0, [15, 4, 15, 7]));
static BELL: Patch = modulated(0, struck(7, 30, [15, 4, 15, 4]), struck(1, 1, [15, 4, 15, 5]));
static MARIMBA: Patch = modulated(0, struck(5, 22, [15, 8, 15, 8]), struck(1, 0, [15, 5, 15, 6]));
static ORGAN: Patch = added(4, held(2, 9, [13, 0, 0, 9]), held(1, 6, [13, 0, 0, 9]));
static BASS: Patch = modulated(5, held(1, 14, [15, 6, 3, 7]), held(1, 0, [14, 4, 2, 9]));
static BRASS: Patch = modulated(6, held(1, 22, [7, 3, 1, 7]), held(1, 2, [9, 3, 1, 8]));
static STRINGS: Patch =
    modulated(7, vibrato(held(1, 34, [8, 0, 0, 4])), vibrato(held(1, 4, [6, 0, 0, 6])));
static FLUTE: Patch = modulated(5, held(2, 38, [9, 5, 2, 7]), vibrato(held(1, 6, [8, 0, 0, 8])));
static LEAD: Patch =
    modulated(6, vibrato(held(2, 23, [15, 4, 1, 7])), vibrato(held(1, 2, [13, 4, 1, 8])));

/// The patch of an FM instrument that plays notes.
pub(super) fn melodic(instrument: Instrument) -> Option<&'static Patch> {
    Some(match instrument {
        Instrument::Piano => &PIANO,
        Instrument::Pluck => &PLUCK,
        Instrument::Bell => &BELL,
        Instrument::Marimba => &MARIMBA,
        Instrument::Organ => &ORGAN,
        Instrument::Bass => &BASS,
        Instrument::Brass => &BRASS,
        Instrument::Strings => &STRINGS,
        Instrument::Flute => &FLUTE,
        Instrument::Lead => &LEAD,
        Instrument::Speaker | Instrument::Noise | Instrument::Drums => return None,
    })
}

/// A sound that makes up a drum, alone or with another.
pub(super) struct Layer {
    pub patch: Patch,
    /// It cuts off the last sound on this channel.
    pub channel: usize,
    /// A skin's pitch falls as it slackens after the blow.
    pub hertz: [f32; 2],
    pub slide_seconds: f32,
}

const fn skin(channel: usize, hertz: [f32; 2], slide_seconds: f32, level: [u8; 2]) -> Layer {
    let [attenuation, decay] = level;
    let click = struck(1, 14, [15, 10, 15, 10]);
    let patch = modulated(3, click, struck(1, attenuation, [15, decay, 15, decay]));
    Layer { patch, channel, hertz, slide_seconds }
}

/// With the most feedback, a loud modulator turns into noise.
const fn metal(channel: usize, level: [u8; 2]) -> Layer {
    let [attenuation, decay] = level;
    let hiss = held(15, 0, [15, 0, 0, 0]);
    let patch = modulated(7, hiss, struck(10, attenuation, [15, decay, 15, decay]));
    Layer { patch, channel, hertz: [1130.0; 2], slide_seconds: 1.0 }
}

static BASS_DRUM: [Layer; 1] = [skin(0, [170.0, 50.0], 0.05, [0, 6])];
static SNARE: [Layer; 2] = [skin(1, [260.0, 180.0], 0.03, [4, 7]), metal(2, [3, 7])];
static LOW_TOM: [Layer; 1] = [skin(3, [150.0, 95.0], 0.15, [0, 6])];
static HIGH_TOM: [Layer; 1] = [skin(4, [230.0, 150.0], 0.15, [0, 6])];
static CLOSED_HAT: [Layer; 1] = [metal(5, [10, 8])];
static OPEN_HAT: [Layer; 1] = [metal(5, [12, 6])];
static CRASH: [Layer; 1] = [metal(6, [6, 5])];

/// The drum for the note this many semitones above C.
pub(super) fn drum(semitone: i32) -> &'static [Layer] {
    match semitone {
        0 | 1 => &BASS_DRUM,
        2 | 3 => &SNARE,
        4 => &LOW_TOM,
        5 | 6 => &CLOSED_HAT,
        7 | 8 => &HIGH_TOM,
        9 | 10 => &OPEN_HAT,
        _ => &CRASH,
    }
}
