//! The driver: from MIDI messages to the chip's 18 channels, here called voices.

use super::bank::Bank;
use super::bank::patch::{Layer, Program, VIBRATO};
use super::channel::{ALL_NOTES_OFF, ALL_SOUND_OFF, Channel};
use super::{DRUMS, Event, Message};
use crate::audio::Frame;
use crate::audio::chip::{CHANNELS, Chip};
use crate::audio::sequence::Player;

/// From the chip's 13 bits to the level of the other kinds of music.
const GAIN: f32 = 1.6;
/// Louder samples are bent toward the limit, so that no chord clips.
const KNEE: f32 = 24_000.0;
const LIMIT: f32 = 32_000.0;
/// The time in which a drum's pitch falls most of the way.
const DROP_SECONDS: f32 = 0.025;
/// The closed, pedal and open hi-hat, which are one instrument.
const HI_HATS: [u8; 3] = [42, 44, 46];
/// In seconds. Many files let go of a drum on the tick that strikes it.
const SHORTEST_DRUM: f32 = 0.01;

/// In the order in which voices are given up for a new note.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Released,
    /// Only the pedal holds it, or it is a drum that has hardly begun.
    Sustained,
    Held,
}

#[derive(Clone, Copy)]
struct Note {
    channel: u8,
    key: u8,
    velocity: u8,
    layer: Layer,
    is_second_layer: bool,
    /// As a MIDI key, before bends; and how far above that a drum still is.
    pitch: f32,
    drop: f32,
    state: State,
    /// When it began or, if it is released, when it ended, in messages.
    since: u64,
    /// The seconds for which it has sounded.
    age: f32,
    /// Whether it cut off a held note of its key, whose end is still to come.
    is_restruck: bool,
}

pub(crate) struct Synth {
    chip: Chip,
    bank: Bank,
    channels: [Channel; 16],
    voices: [Option<Note>; CHANNELS],
    messages: u64,
    rate: f32,
}

impl Synth {
    pub fn new(bank: Bank, rate: u32) -> Self {
        let (channels, voices) = ([Channel::default(); 16], [None; CHANNELS]);
        Self {
            chip: Chip::in_opl3_mode(rate),
            bank,
            channels,
            voices,
            messages: 0,
            rate: rate as f32,
        }
    }

    /// The voices that have notes.
    fn notes(&self) -> impl Iterator<Item = (usize, &Note)> + Clone {
        self.voices.iter().enumerate().filter_map(|(voice, note)| Some((voice, note.as_ref()?)))
    }

    fn for_notes(&mut self, is_meant: impl Fn(&Note) -> bool, act: impl Fn(&mut Self, usize)) {
        for voice in 0..CHANNELS {
            if self.voices[voice].as_ref().is_some_and(&is_meant) {
                act(self, voice);
            }
        }
    }

    fn press(&mut self, channel: u8, key: u8, velocity: u8) {
        let program = match channel {
            DRUMS => self.bank.drum(key),
            _ => Some(self.bank.program(self.channels[usize::from(channel)].program)),
        };
        let Some(Program { first, second, fixed_key, drop }) = program else { return };
        let is_same = |note: &Note| (note.channel, note.key) == (channel, key);
        let is_restruck = self.notes().any(|(_, note)| is_same(note) && note.state == State::Held);
        self.for_notes(is_same, Self::release);
        if channel == DRUMS && HI_HATS.contains(&key) {
            self.for_notes(
                |note| note.channel == DRUMS && HI_HATS.contains(&note.key),
                Self::choke,
            );
        }
        let played = fixed_key.unwrap_or(if channel == DRUMS { 60 } else { key });
        for (layer, is_second_layer) in
            [(first, false)].into_iter().chain(second.map(|layer| (layer, true)))
        {
            let Some(voice) =
                self.idle_voice().or_else(|| self.least_missed().filter(|_| !is_second_layer))
            else {
                return;
            };
            let (pitch, drop) = (f32::from(played) + layer.cents as f32 / 100.0, drop.into());
            let (state, since) = (State::Held, self.messages);
            self.voices[voice] = Some(Note {
                channel,
                key,
                velocity,
                layer,
                is_second_layer,
                pitch,
                drop,
                state,
                since,
                age: 0.0,
                is_restruck,
            });
            self.chip.set_key(voice, false);
            self.update(voice);
            self.chip.set_key(voice, true);
        }
    }

    /// A silent one, or else the one that has been fading the longest.
    fn idle_voice(&self) -> Option<usize> {
        let released = || self.notes().filter(|(_, note)| note.state == State::Released);
        (0..CHANNELS)
            .find(|&voice| self.chip.is_silent(voice))
            .or_else(|| released().min_by_key(|(_, note)| note.since).map(|(voice, _)| voice))
    }

    /// The ear follows the top note of each part, and the bass. Doublings and inner notes go first,
    /// the oldest before the others.
    fn least_missed(&self) -> Option<usize> {
        let tuned = self.notes().map(|(_, note)| note).filter(|note| note.channel != DRUMS);
        let held = tuned.filter(|note| note.state == State::Held);
        let cost = |note: &Note| {
            let is_top =
                held.clone().all(|other| other.channel != note.channel || other.key <= note.key);
            let is_bass = held.clone().all(|other| other.key >= note.key);
            let is_outer = note.channel != DRUMS && (is_top || is_bass);
            (!note.is_second_layer, note.state, is_outer, note.since)
        };
        self.notes().min_by_key(|(_, note)| cost(note)).map(|(voice, _)| voice)
    }

    /// The key comes up, unless that is meant for the note that this one has just cut off.
    fn note_off(&mut self, voice: usize) {
        match &mut self.voices[voice] {
            Some(note) if note.is_restruck && note.age == 0.0 => note.is_restruck = false,
            _ => self.lift(voice),
        }
    }

    fn lift(&mut self, voice: usize) {
        match self.voices[voice] {
            Some(note) if note.state != State::Held => {}
            Some(note) if self.sustains(&note) => {
                self.voices[voice] = Some(Note { state: State::Sustained, ..note })
            }
            _ => self.release(voice),
        }
    }

    fn sustains(&self, note: &Note) -> bool {
        match note.channel {
            DRUMS => note.age < SHORTEST_DRUM,
            channel => self.channels[usize::from(channel)].is_sustained,
        }
    }

    /// Releases the notes that nothing holds any more.
    fn damp(&mut self) {
        for voice in 0..CHANNELS {
            if self.voices[voice]
                .is_some_and(|note| note.state == State::Sustained && !self.sustains(&note))
            {
                self.release(voice);
            }
        }
    }

    fn release(&mut self, voice: usize) {
        if let Some(note) = self.voices[voice].as_mut().filter(|note| note.state != State::Released)
        {
            (note.state, note.since) = (State::Released, self.messages);
            self.chip.set_key(voice, false);
        }
    }

    fn choke(&mut self, voice: usize) {
        self.chip.choke(voice);
        self.voices[voice] = self.voices[voice].map(|mut note| {
            note.layer.operators.iter_mut().for_each(|operator| operator[3] |= Chip::QUICK_RELEASE);
            Note { state: State::Released, since: 0, ..note }
        });
    }

    /// Writes a voice's registers from its note and its channel.
    fn update(&mut self, voice: usize) {
        let Some(Note { channel, velocity, layer, pitch, drop, .. }) = self.voices[voice] else {
            return;
        };
        let controls = &self.channels[usize::from(channel)];
        // General MIDI squares each of the three, and the chip counts steps of 0.75 dB.
        let steps = |level: f32| (-40.0 / 0.75 * level.log10()).round() as u8;
        let touch = f32::from(velocity) / 127.0;
        let attenuation = steps(touch * controls.level());
        let modulator = match layer.connection & 1 {
            1 => attenuation,
            // A soft note is a dull one, but another bank's sounds and all noises need their modulators.
            _ if self.bank.is_built_in() && layer.operators[0][1] & 0x3f > 12 => steps(touch) / 4,
            _ => 0,
        };
        let mut operators = layer.operators;
        for (operator, attenuation) in operators.iter_mut().zip([modulator, attenuation]) {
            operator[0] |= if controls.has_vibrato { VIBRATO as u8 } else { 0 };
            operator[1] =
                operator[1] & 0xc0 | (operator[1] & 0x3f).saturating_add(attenuation).min(0x3f);
        }
        // The lowest level is still to be heard, so silence is no speaker at all.
        let speakers = if attenuation < 80 { controls.speakers() } else { 0 };
        self.chip.set_sound(voice, operators, layer.connection | speakers);
        let key = pitch + drop + controls.detune();
        self.chip.set_hertz(voice, 440.0 * ((key - 69.0) / 12.0).exp2());
    }
}

impl Player for Synth {
    type Event = Event;

    fn play(&mut self, Event { channel, message }: Event) {
        self.messages += 1;
        let (controls, is_own) =
            (&mut self.channels[usize::from(channel)], |note: &Note| note.channel == channel);
        match message {
            Message::Key { key, velocity: 0 } => {
                self.for_notes(|note| is_own(note) && note.key == key, Self::note_off)
            }
            Message::Key { key, velocity } => self.press(channel, key, velocity),
            Message::Program(program) => controls.program = program,
            Message::Bend(bend) => {
                controls.bend = bend;
                self.for_notes(is_own, Self::update);
            }
            Message::Control { number: ALL_SOUND_OFF, .. } => self.for_notes(is_own, Self::choke),
            Message::Control { number: ALL_NOTES_OFF.., .. } => self.for_notes(is_own, Self::lift),
            Message::Control { number, value } => {
                controls.control(number, value);
                self.damp();
                self.for_notes(is_own, Self::update);
            }
        }
    }

    fn rewind(&mut self, is_to_start: bool) {
        self.for_notes(|_| true, Self::release);
        if is_to_start {
            self.channels = [Channel::default(); 16];
        }
    }

    fn chip(&mut self) -> &mut Chip {
        &mut self.chip
    }

    fn render(&mut self, out: &mut [Frame]) {
        self.chip.render(out, GAIN);
        for sample in out.as_flattened_mut().iter_mut().filter(|sample| sample.abs() > KNEE) {
            let excess = (sample.abs() - KNEE) / (LIMIT - KNEE);
            *sample = (KNEE + (LIMIT - KNEE) * excess / (1.0 + excess)).copysign(*sample);
        }
        let seconds = out.len() as f32 / self.rate;
        self.voices.iter_mut().flatten().for_each(|note| note.age += seconds);
        self.damp();
        let kept = (-seconds / DROP_SECONDS).exp();
        self.for_notes(
            |note| note.drop.abs() > 0.01,
            |synth, voice| {
                synth.voices[voice].iter_mut().for_each(|note| note.drop *= kept);
                synth.update(voice);
            },
        );
    }
}
