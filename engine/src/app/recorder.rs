//! Writing a replay while the game runs.

use std::fmt::Write;
use std::path::PathBuf;

use super::Config;
use super::crash::Journal;
use super::escape::escape;
use super::event::Event;
use super::host::Host;
use super::replay::VERSION;
use crate::Result;

/// Writes a replay line by line, each before the game acts on it, so that no crash can lose one.
#[derive(Clone)]
pub(crate) enum Recorder {
    /// For `--record`.
    File(Host, PathBuf),
    /// For a crash report.
    Memory(Journal),
}

impl Recorder {
    pub fn start(&self, config: &Config, seed: u64) -> Result<()> {
        let (game, rate) = (escape(config.slug()), config.rate);
        let head = format!("primeval replay {VERSION}\ngame {game}\nrate {rate}\nseed {seed}\n");
        match self {
            Self::File(host, path) => host.write(path, head.as_bytes()),
            Self::Memory(_) => self.append(&head),
        }
    }

    pub fn saved(&self, name: &str, value: &[u8]) {
        self.append_or_say(&format!("saved {} {}\n", escape(name), escape(value)));
    }

    pub fn unsaved(&self, attempt: u64, message: &str) {
        self.append_or_say(&format!("unsaved {attempt} {}\n", escape(message)));
    }

    pub fn events(&self, events: &[Event]) -> Result<()> {
        let mut lines = String::new();
        events.iter().for_each(|event| _ = writeln!(lines, "{event}"));
        if lines.is_empty() { Ok(()) } else { self.append(&lines) }
    }

    pub fn frame(&self, tick: u64, hash: impl FnOnce() -> u32) -> Result<()> {
        /// Every player pays for the journal, so it hashes only enough to show where a replay strays.
        const TICKS_PER_HASH: u64 = 64;
        match self {
            Self::Memory(journal) if !tick.is_multiple_of(TICKS_PER_HASH) => {
                journal.count_tick();
                Ok(())
            }
            _ => self.append(&format!("frame {:08x}\n", hash())),
        }
    }

    pub fn end(&self) -> Result<()> {
        self.append("end\n")
    }

    fn append_or_say(&self, line: &str) {
        if let (Err(error), Self::File(host, _)) = (self.append(line), self) {
            host.say(&format!("cannot record the saved data: {error}"));
        }
    }

    fn append(&self, lines: &str) -> Result<()> {
        match self {
            Self::File(host, path) => host.append(path, lines.as_bytes()),
            Self::Memory(journal) => {
                journal.append(lines);
                Ok(())
            }
        }
    }
}
