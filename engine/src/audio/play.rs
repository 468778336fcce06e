//! BASIC's `PLAY` strings.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::time::Duration;

use super::Instrument;
use super::progress::Tempo;
use super::score::{CONCERT_A, Part};
use crate::{Error, Result};

/// Repeats and phrases multiply; these bound the work that a short text can ask for.
const MAX_DEPTH: usize = 16;
const MAX_CHARACTERS: usize = 4_000_000;

/// The semitones from the C of octave 0 to the A of octave 3.
const A3: i32 = 45;

/// Strings that `X` can play, by their names in lower case.
pub(crate) type Phrases = BTreeMap<String, String>;

/// What a voice remembers from one string to the next.
pub(crate) struct Performer {
    pub tempo: u32,
    octave: i32,
    length: u32,
    /// The share of its length for which a note sounds.
    gate: f64,
    volume: u32,
    /// Whether the last note ended in `&`.
    tied: bool,
    characters_read: usize,
}

impl Default for Performer {
    fn default() -> Self {
        Self {
            tempo: 120,
            octave: 4,
            length: 4,
            gate: 7.0 / 8.0,
            volume: 15,
            tied: false,
            characters_read: 0,
        }
    }
}

impl Performer {
    pub const TEMPOS: RangeInclusive<u32> = 32..=255;

    /// Adds a string's notes to the end of `part`.
    pub fn play(&mut self, text: &str, part: &mut Part) -> Result<()> {
        self.play_with(text, &Phrases::new(), part)
    }

    /// As [`Self::play`], with phrases to call on.
    pub fn play_with(&mut self, text: &str, phrases: &Phrases, part: &mut Part) -> Result<()> {
        self.perform(text, phrases, part, 0)
    }

    /// Tries a string for mistakes. Only the work that it took is remembered.
    pub fn rehearse(&mut self, text: &str, phrases: &Phrases) -> Result<()> {
        let (tempo, characters_read) = (*Self::TEMPOS.end(), self.characters_read);
        let mut stand_in = Self { tempo, characters_read, ..Self::default() };
        stand_in.play_with(text, phrases, &mut Part::new(Instrument::Speaker))?;
        self.characters_read = stand_in.characters_read;
        Ok(())
    }

    fn perform(
        &mut self,
        text: &str,
        phrases: &Phrases,
        part: &mut Part,
        depth: usize,
    ) -> Result<()> {
        self.characters_read += text.len() + 1;
        if self.characters_read > MAX_CHARACTERS {
            return Err(Error::too_large(format!(
                "a voice has at most {MAX_CHARACTERS} characters once its repeats are written out"
            )));
        }
        if depth > MAX_DEPTH {
            return Err(Error::too_large(format!(
                "repeats and phrases nest at most {MAX_DEPTH} deep"
            )));
        }
        let mut text = Cursor(text);
        while let Some(command) = text.next() {
            match command {
                '[' => {
                    let inside = text.bracketed()?;
                    for _ in 0..text.number("a repeat count", 1..=999)?.unwrap_or(2) {
                        self.perform(inside, phrases, part, depth + 1)?;
                    }
                }
                'X' => {
                    let name = text.name()?;
                    let phrase = (phrases.get(&name.to_ascii_lowercase()))
                        .ok_or_else(|| Error::new(format!("no phrase is named `{name}`")))?;
                    self.perform(phrase, phrases, part, depth + 1)?;
                }
                _ => self.obey(command, &mut text, part)?,
            }
        }
        Ok(())
    }

    fn obey(&mut self, command: char, text: &mut Cursor, part: &mut Part) -> Result<()> {
        match command {
            'A'..='G' => {
                let natural = [9, 11, 0, 2, 4, 5, 7][command as usize - 'A' as usize];
                let accidental = if text.take("#+") { 1 } else { -i32::from(text.take("-")) };
                let length = text.number("a length", 1..=64)?;
                self.note(Some(12 * self.octave + natural + accidental), length, text, part)?;
            }
            'N' => {
                let number = text.argument("N", "a note number", 0..=84)? as i32;
                self.note((number > 0).then_some(number - 1), None, text, part)?;
            }
            'P' | 'R' => {
                let length = text.number("a length", 1..=64)?;
                self.note(None, length, text, part)?;
            }
            'O' => self.octave = text.argument("O", "an octave", 0..=6)? as i32,
            '>' => self.octave = (self.octave + 1).min(6),
            '<' => self.octave = (self.octave - 1).max(0),
            'L' => self.length = text.argument("L", "a length", 1..=64)?,
            'T' => self.tempo = text.argument("T", "a tempo", Self::TEMPOS)?,
            'V' => self.volume = text.argument("V", "a volume", 0..=15)?,
            'M' => match text.next() {
                Some('N') => self.gate = 7.0 / 8.0,
                Some('L') => self.gate = 1.0,
                Some('S') => self.gate = 3.0 / 4.0,
                // Foreground and background: a game never waits for its music.
                Some('F' | 'B') => {}
                _ => return Err(Error::new("`M` needs one of N, L, S, F and B after it")),
            },
            ';' | '|' => {}
            ']' => return Err(Error::new("`]` has no `[` before it")),
            _ => {
                let command = command.escape_debug();
                return Err(Error::new(format!("`{command}` is not a note or a PLAY command")));
            }
        }
        Ok(())
    }

    /// Plays a note, or a rest if there is no `semitone`.
    fn note(
        &mut self,
        semitone: Option<i32>,
        length: Option<u32>,
        text: &mut Cursor,
        part: &mut Part,
    ) -> Result<()> {
        let mut seconds = 240.0 / f64::from(self.tempo * length.unwrap_or(self.length));
        let beat = Duration::from_secs(60) / self.tempo;
        Tempo::change(&mut part.tempos, Duration::from_secs_f64(part.seconds), beat);
        let mut dot = seconds;
        while text.take(".") {
            dot /= 2.0;
            seconds += dot;
        }
        let tied_over = std::mem::replace(&mut self.tied, text.take("&") && semitone.is_some());
        if let Some(semitone) = semitone {
            let hertz = [CONCERT_A * ((semitone - A3) as f32 / 12.0).exp2(); 2];
            let sounding = seconds * if self.tied { 1.0 } else { self.gate };
            match part.tones.last_mut() {
                Some(last) if tied_over && last.hertz == hertz && self.volume > 0 => {
                    last.seconds = part.seconds + sounding - last.start;
                }
                _ => part.strike(sounding, hertz, [self.volume as f32 / 15.0; 2])?,
            }
        }
        part.wait(seconds)
    }
}

/// The text that is left. Blanks and letter case mean nothing.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn next(&mut self) -> Option<char> {
        let mut characters = self.0.trim_start().chars();
        let next = characters.next();
        self.0 = characters.as_str();
        next.map(|character| character.to_ascii_uppercase())
    }

    /// Steps over the next character if it is one of these.
    fn take(&mut self, any_of: &str) -> bool {
        self.0 = self.0.trim_start();
        self.0.starts_with(|next| any_of.contains(next)) && self.next().is_some()
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let text = self.0.trim_start();
        self.0 = text.trim_start_matches(wanted);
        &text[..text.len() - self.0.len()]
    }

    fn number(&mut self, what: &str, range: RangeInclusive<u32>) -> Result<Option<u32>> {
        let digits = self.take_while(|next| next.is_ascii_digit());
        match digits.parse() {
            _ if digits.is_empty() => Ok(None),
            Ok(number) if range.contains(&number) => Ok(Some(number)),
            _ => {
                let (low, high) = range.into_inner();
                Err(Error::new(format!("{digits:.20} is not {what} from {low} to {high}")))
            }
        }
    }

    fn argument(&mut self, command: &str, what: &str, range: RangeInclusive<u32>) -> Result<u32> {
        (self.number(what, range)?)
            .ok_or_else(|| Error::new(format!("`{command}` needs {what} after it")))
    }

    fn name(&mut self) -> Result<&'a str> {
        match self.take_while(is_in_name) {
            "" => Err(Error::new("`X` needs the name of a phrase after it")),
            name => Ok(name),
        }
    }

    /// What lies between a `[` that was just read and its `]`.
    fn bracketed(&mut self) -> Result<&'a str> {
        let mut open = 1;
        let (inside, rest) = (self.0)
            .split_once(|next| {
                open += i32::from(next == '[') - i32::from(next == ']');
                open == 0
            })
            .ok_or_else(|| Error::new("`[` has no `]` after it"))?;
        self.0 = rest;
        Ok(inside)
    }
}

/// Whether a phrase's name may hold this character.
pub(crate) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
