//! Recorded runs: the file format, its writer and its player.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Config;
use super::escape::{unescape, unescape_text};
use super::event::{Event, number};
use crate::formats::{decode_text, numbered_lines, read_file};
use crate::{Error, Result};

/// Version 2 adds the lines `raw-motion` and `unsaved`.
pub(super) const VERSION: u32 = 2;
/// More than a week at 70 ticks a second.
const MAX_TICKS: u64 = 50_000_000;

/// A recorded run: the seed, the saved data that the game read, the input, and a hash of each frame.
/// [`Driver::replay`](super::Driver::replay) plays one.
///
/// It is text, so one can be written by hand, too:
///
/// ```
/// let text = "primeval replay 1\nseed 7\ndown Right\nwait 30\nup Right\nwait 1\nend";
/// assert_eq!(primeval::app::Replay::from_bytes(text.as_bytes())?.ticks(), 31);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Replay {
    file: Option<PathBuf>,
    game: Option<String>,
    rate: Option<u32>,
    pub(crate) seed: u64,
    pub(crate) saved: BTreeMap<String, Vec<u8>>,
    /// The attempts to save that failed, by their numbers, with the message of each.
    pub(crate) unsaved: BTreeMap<u64, String>,
    /// Each event with the tick that sees it, in order.
    events: Vec<(u32, Event)>,
    /// Each hash with the tick that must give it, in order.
    hashes: Vec<(u32, u32)>,
    ticks: u64,
    /// Whether the run came to an orderly end.
    pub(crate) ended: bool,
}

impl Replay {
    /// Reads a file that `--record` wrote.
    ///
    /// # Errors
    ///
    /// If it cannot be read, and as [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::parse_file(&read_file(&path)?, path.as_ref())
    }

    pub(crate) fn parse_file(bytes: &[u8], path: &Path) -> Result<Self> {
        let replay = Self::from_bytes(bytes).map_err(|error| error.in_file(path))?;
        Ok(Self { file: Some(path.to_owned()), ..replay })
    }

    /// Reads the contents of such a file.
    ///
    /// # Errors
    ///
    /// If it is no replay, is of a later version, or has a line that makes no sense.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let text = decode_text(bytes);
        let mut lines = numbered_lines(&text).filter_map(|(line, text)| {
            let mut words = text.split('#').next()?.split_whitespace();
            Some((line, words.next()?.to_ascii_lowercase(), words.take(4).collect::<Vec<_>>()))
        });
        let (line, command, arguments) = lines.next().unwrap_or_default();
        let version: u32 = match (command.as_str(), &arguments[..]) {
            ("primeval", [kind, version]) if kind.eq_ignore_ascii_case("replay") => {
                number(version).map_err(|error| error.at_line(line))?
            }
            _ => return Err(Error::new("not a replay, which starts with `primeval replay 1`")),
        };
        if !(1..=VERSION).contains(&version) {
            let cause =
                format!("a replay of version {version}; this engine plays versions 1 to {VERSION}");
            return Err(Error::unsupported(cause).at_line(line));
        }
        let mut replay = Self::default();
        for (line, command, arguments) in lines {
            replay.add(&command, &arguments).map_err(|error| error.at_line(line))?;
        }
        Ok(replay)
    }

    fn add(&mut self, command: &str, arguments: &[&str]) -> Result<()> {
        let tick = self.ticks as u32;
        match (command, arguments) {
            _ if self.ended => return Err(Error::new("nothing may follow `end`")),
            ("game", [name]) => self.game = Some(unescape_text(name)?),
            ("rate", [rate]) => self.rate = Some(number(rate)?),
            ("seed", [seed]) => self.seed = number(seed)?,
            ("saved", [name, value]) => {
                _ = self.saved.insert(unescape_text(name)?, unescape(value)?)
            }
            ("unsaved", [attempt, message]) => {
                _ = self.unsaved.insert(number(attempt)?, unescape_text(message)?)
            }
            ("wait", [ticks]) => self.ticks = self.ticks.saturating_add(number(ticks)?),
            ("frame", [word]) => {
                let hash = (u32::from_str_radix(word, 16).ok().filter(|_| word.len() == 8))
                    .ok_or_else(|| Error::new(format!("`{word}` is not 8 hexadecimal digits")))?;
                self.hashes.push((tick, hash));
                self.ticks += 1;
            }
            ("end", []) => self.ended = true,
            _ => self.events.push((tick, Event::parse(command, arguments)?)),
        }
        if self.ticks > MAX_TICKS {
            return Err(Error::too_large(format!("longer than the limit of {MAX_TICKS} ticks")));
        }
        Ok(())
    }

    /// How many ticks it plays. A run that crashed includes the tick that it crashed in.
    pub fn ticks(&self) -> u64 {
        self.ticks + u64::from(!self.ended)
    }

    fn error(&self, cause: String) -> Error {
        self.file.iter().fold(Error::new(cause), |error, file| error.in_file(file))
    }

    /// Refuses another game's replay.
    pub(crate) fn check_game(&self, config: &Config) -> Result<()> {
        let (own_game, own_rate) = (config.slug(), config.rate);
        if let Some(game) = self.game.as_ref().filter(|&game| *game != own_game) {
            return Err(self.error(format!("a replay of `{game}`, not of `{own_game}`")));
        }
        match self.rate.filter(|&rate| rate != own_rate) {
            Some(rate) => {
                Err(self.error(format!("recorded at {rate} ticks a second, not {own_rate}")))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn events(&self, tick: u64) -> impl Iterator<Item = Event> {
        at_tick(&self.events, tick)
    }

    /// Holds a tick's frame, and whether the game quit in it, against the recording.
    pub(crate) fn check_tick(
        &self,
        tick: u64,
        hash: impl FnOnce() -> u32,
        quit: bool,
    ) -> Result<()> {
        let strayed = |how| Err(self.error(format!("the replay strays at tick {tick}: {how}")));
        match at_tick(&self.hashes, tick).next().map(|recorded| (recorded, hash())) {
            Some((recorded, hash)) if recorded != hash => {
                strayed(format!("the frame's hash is {hash:08x}, and was {recorded:08x}"))
            }
            _ if quit && self.hashes.last().is_some_and(|&(last, _)| tick < u64::from(last)) => {
                strayed("the game quit".to_owned())
            }
            _ => Ok(()),
        }
    }
}

fn at_tick<T: Copy>(items: &[(u32, T)], tick: u64) -> impl Iterator<Item = T> {
    let first = items.partition_point(|&(own, _)| u64::from(own) < tick);
    items[first..]
        .iter()
        .take_while(move |&&(own, _)| u64::from(own) == tick)
        .map(|&(_, item)| item)
}
