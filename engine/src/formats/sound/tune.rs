//! Tune files: music as `PLAY` strings and effects as sliding tones.

use std::ops::RangeInclusive;

use crate::audio::Instrument;
use crate::audio::play::{Performer, Phrases, is_in_name};
use crate::audio::score::{MAX_HERTZ, MAX_SECONDS, Part, Score};
use crate::formats::{decode_text, numbered_lines};
use crate::{Error, Result};

const VERSION: u32 = 1;
const MAX_PHRASES: usize = 10_000;
const COMMANDS: [&str; 8] = ["title", "tempo", "phrase", "voice", "play", "tone", "rest", "loop"];

/// Whether the first command, within the first 16 KB, is `tune`.
pub(super) fn is_tune(bytes: &[u8]) -> bool {
    let text = decode_text(&bytes[..bytes.len().min(16 << 10)]);
    commands(&text).next().is_some_and(|(_, name, _)| name.eq_ignore_ascii_case("tune"))
}

pub(super) fn parse(text: &str) -> Result<Score> {
    let mut commands = commands(text);
    let (line, name, version) = commands.next().unwrap_or((1, "", ""));
    check_version(name, version).map_err(|error| error.at_line(line))?;
    let mut reader = Reader::default();
    for (line, name, rest) in commands {
        reader.command(&name.to_ascii_lowercase(), rest).map_err(|error| error.at_line(line))?;
    }
    Ok(reader.score)
}

/// The line number, first word and remainder of each line that says something.
fn commands(text: &str) -> impl Iterator<Item = (usize, &str, &str)> {
    numbered_lines(text.trim_start_matches('\u{feff}')).filter_map(|(number, line)| {
        // Straight after a note, `#` is a sharp.
        let starts_comment =
            |&at: &usize| line[..at].chars().next_back().is_none_or(char::is_whitespace);
        let comment = line.match_indices('#').map(|(at, _)| at).find(starts_comment);
        let (name, rest) = first_word(&line[..comment.unwrap_or(line.len())]);
        (!name.is_empty()).then_some((number, name, rest))
    })
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

fn check_version(name: &str, version: &str) -> Result<()> {
    match version.parse::<u32>().ok().filter(|_| name.eq_ignore_ascii_case("tune")) {
        Some(1..=VERSION) => Ok(()),
        Some(newer @ 1..) => Err(Error::unsupported(format!(
            "tune version {newer} is too new; this engine reads up to {VERSION}"
        ))),
        _ => Err(Error::new(format!("a tune starts with `tune {VERSION}`"))),
    }
}

#[derive(Default)]
struct Reader {
    score: Score,
    phrases: Phrases,
    tempo: Option<u32>,
    has_loop: bool,
    /// Of the latest voice.
    performer: Performer,
}

impl Reader {
    fn command(&mut self, name: &str, rest: &str) -> Result<()> {
        let mut words = rest.split_whitespace();
        match name {
            "title" => {
                self.score.title = Some(rest.replace(char::is_control, " "));
                return Ok(());
            }
            "phrase" => return self.phrase(rest),
            "play" => {
                let part = latest(&mut self.score, name)?;
                return self.performer.play_with(rest, &self.phrases, part);
            }
            "tempo" if self.score.parts.is_empty() => {
                let (slowest, fastest) = Performer::TEMPOS.into_inner();
                let tempo = number(words.next(), "a tempo", slowest.into()..=fastest.into())?;
                if tempo.fract() != 0.0 {
                    return Err(Error::new(format!("the tempo {tempo} is not a whole number")));
                }
                self.tempo = Some(tempo as u32);
            }
            "tempo" => {
                return Err(Error::new("`tempo` comes before the voices; `T` changes it in one"));
            }
            "voice" => self.voice(&mut words)?,
            "tone" => {
                let hertz = slide(words.next(), "a frequency", 1.0..=MAX_HERTZ.into())?;
                let seconds = seconds(words.next())?;
                let volume = slide(words.next().or(Some("100")), "a volume", 0.0..=100.0)?;
                let part = latest(&mut self.score, name)?;
                part.strike(seconds, hertz, volume.map(|percent| percent / 100.0))?;
                part.wait(seconds)?;
            }
            "rest" => latest(&mut self.score, name)?.wait(seconds(words.next())?)?,
            "loop" if self.has_loop => return Err(Error::new("a tune has only one `loop`")),
            "loop" => {
                self.score.loop_start = latest(&mut self.score, name)?.seconds;
                self.has_loop = true;
            }
            _ => return Err(unknown("a command", name, COMMANDS.into_iter())),
        }
        match words.next() {
            Some(extra) => Err(Error::new(format!("`{extra:.40}` is more than `{name}` takes"))),
            None => Ok(()),
        }
    }

    fn phrase(&mut self, rest: &str) -> Result<()> {
        let (name, notes) = first_word(rest);
        if name.is_empty() || !name.chars().all(is_in_name) {
            return Err(Error::new("`phrase` needs a name of letters, digits and `_`, then notes"));
        }
        if self.phrases.len() == MAX_PHRASES {
            return Err(Error::too_large(format!("a tune has at most {MAX_PHRASES} phrases")));
        }
        let key = name.to_ascii_lowercase();
        if self.phrases.contains_key(&key) {
            return Err(Error::new(format!("there is already a phrase named `{name:.40}`")));
        }
        // A rehearsal finds a mistake on the line where it was made.
        self.performer.rehearse(notes, &self.phrases)?;
        self.phrases.insert(key, notes.to_owned());
        Ok(())
    }

    fn voice<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> Result<()> {
        let name = words.next().ok_or_else(|| Error::new("`voice` needs an instrument"))?;
        let names = Instrument::ALL.iter().map(|instrument| instrument.name());
        let instrument = (Instrument::ALL.iter())
            .find(|instrument| instrument.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| unknown("an instrument", name, names))?;
        let mut part = Part::new(*instrument);
        while let Some(setting) = words.next() {
            let mut share =
                |what, range| number(words.next(), what, range).map(|n| n as f32 / 100.0);
            match &*setting.to_ascii_lowercase() {
                "volume" => part.volume = share("a volume", 0.0..=400.0)?,
                "pan" => part.pan = share("a pan", -100.0..=100.0)?,
                _ => return Err(unknown("a setting", setting, ["volume", "pan"].into_iter())),
            }
        }
        self.performer = Performer::default();
        self.performer.tempo = self.tempo.unwrap_or(self.performer.tempo);
        self.score.add(part)
    }
}

fn latest<'a>(score: &'a mut Score, command: &str) -> Result<&'a mut Part> {
    let error = || Error::new(format!("`{command}` needs a `voice` line before it"));
    score.parts.last_mut().ok_or_else(error)
}

fn number(word: Option<&str>, what: &str, range: RangeInclusive<f64>) -> Result<f64> {
    let word = word.ok_or_else(|| Error::new(format!("{what} is missing")))?;
    word.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        Error::new(format!("`{word:.40}` is not {what} from {} to {}", range.start(), range.end()))
    })
}

fn seconds(word: Option<&str>) -> Result<f64> {
    Ok(number(word, "a length in milliseconds", 1.0..=1000.0 * MAX_SECONDS)? / 1000.0)
}

/// `440`, or `440..880`.
fn slide(word: Option<&str>, what: &str, range: RangeInclusive<f64>) -> Result<[f32; 2]> {
    let (from, to) = word.map(|word| word.split_once("..").unwrap_or((word, word))).unzip();
    Ok([number(from, what, range.clone())? as f32, number(to, what, range)? as f32])
}

fn unknown<'a>(what: &str, word: &str, known: impl Iterator<Item = &'a str> + Clone) -> Error {
    let word = format!("{word:.40}").to_lowercase();
    let nearest = crate::warning::nearest(&word, known.clone());
    let word = word.escape_debug();
    Error::new(match nearest {
        Some((..=2, name)) => format!("`{word}` is not {what}; did you mean `{name}`?"),
        _ => format!("`{word}` is not {what}; there are {}", known.collect::<Vec<_>>().join(", ")),
    })
}
