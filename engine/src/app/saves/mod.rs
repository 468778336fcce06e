//! Data that outlasts a run.

mod folder;
#[cfg(feature = "serde")]
mod structs;

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use self::folder::Folder;
use super::Replay;
use super::host::Host;
use super::recorder::Recorder;
use crate::{Error, ErrorKind};

/// The name that the engine saves bindings under.
pub(super) const BINDINGS: &str = "primeval-bindings";

/// Named values that outlast a run, each in a file of the platform's data folder.
///
/// A game goes on when the disk is full: a value that cannot be saved is kept in memory and tried
/// again, and [`error`](Self::error) says why. A file is written whole or not at all. A damaged one is
/// set aside and reads as missing. Replays and headless runs work on a copy in memory, and leave the
/// player's files alone.
///
/// ```
/// fn finish(ctx: &mut primeval::app::Context, score: u32) {
///     let best: u32 = ctx.saves.read("best").unwrap_or(0);
///     ctx.saves.write("best", best.max(score));
/// }
/// ```
#[derive(Default)]
pub struct Saves {
    /// Whatever was read or written so far. Each file is read once, so a recording holds one value.
    known: BTreeMap<String, Option<Vec<u8>>>,
    /// Whether every file has been read, so that a name that is not known has no value.
    knows_all: bool,
    /// The names whose last change has not reached the folder, and why.
    unsaved: BTreeMap<String, Error>,
    /// Why a struct could not be turned into bytes. Trying again would not help.
    refused: BTreeMap<String, Error>,
    /// How many changes were tried. A replay names those that failed by this number.
    attempts: u64,
    replayed_failures: BTreeMap<u64, String>,
    folder: Option<Folder>,
    recorders: Vec<Recorder>,
}

impl Saves {
    pub(crate) fn of_replay(replay: &Replay) -> Self {
        let known = replay.saved.iter().map(|(name, bytes)| (name.clone(), Some(bytes.clone())));
        Self {
            known: known.collect(),
            replayed_failures: replay.unsaved.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn in_folder(host: Host, path: PathBuf) -> Self {
        Self { folder: Some(Folder::new(host, path)), ..Self::default() }
    }

    /// Puts every value that a game could see into a recording.
    pub(crate) fn record(&mut self, recorder: Recorder) {
        for (name, bytes) in &self.known {
            bytes.iter().for_each(|bytes| recorder.saved(name, bytes));
        }
        self.recorders.push(recorder);
    }

    /// The value saved under this name. One that does not parse counts as damaged.
    pub fn read<T: FromStr>(&mut self, name: &str) -> Option<T> {
        self.parse(name, |bytes| {
            let value = str::from_utf8(bytes).ok().and_then(|text| text.parse().ok());
            value.ok_or_else(|| "it does not hold what the game expects".into())
        })
    }

    /// A value that cannot be parsed is set aside, with the fault, and reads as missing.
    fn parse<T>(
        &mut self,
        name: &str,
        parse: impl FnOnce(&[u8]) -> Result<T, String>,
    ) -> Option<T> {
        let value = parse(self.read_bytes(name)?);
        if let Err(fault) = &value {
            self.known.insert(name.to_owned(), None);
            if let Some(folder) = &mut self.folder {
                folder.set_aside(&folder.file(name), fault);
            }
        }
        value.ok()
    }

    /// Saves a value as it prints.
    pub fn write(&mut self, name: &str, value: impl fmt::Display) {
        self.write_bytes(name, value.to_string().as_bytes());
    }

    /// The bytes saved under this name.
    pub fn read_bytes(&mut self, name: &str) -> Option<&[u8]> {
        if !self.known.contains_key(name) {
            let folder = self.folder.as_mut().filter(|_| !self.knows_all);
            let bytes = folder.and_then(|folder| folder.read(name));
            if let Some(bytes) = &bytes {
                self.recorders.iter().for_each(|recorder| recorder.saved(name, bytes));
            }
            self.known.insert(name.to_owned(), bytes);
        }
        self.known[name].as_deref()
    }

    /// Saves bytes. Saving what is there already costs nothing.
    pub fn write_bytes(&mut self, name: &str, bytes: &[u8]) {
        self.change(name, Some(bytes));
    }

    /// Deletes the value of this name, if there is one.
    #[doc(alias = "delete")]
    pub fn remove(&mut self, name: &str) {
        self.change(name, None);
    }

    /// The names that have a value, in order: for a menu of saved games. The bindings are left out.
    #[doc(alias = "list")]
    pub fn names(&mut self) -> Vec<String> {
        if let Some(folder) = self.folder.as_ref().filter(|_| !self.knows_all) {
            // Reading each file weeds out the damaged ones, and puts the rest into a recording.
            let listed = folder.names().inspect_err(|error| {
                folder.host.say(&format!("cannot list the saved data: {error}"))
            });
            listed.iter().flatten().for_each(|name| _ = self.read_bytes(name));
            self.knows_all = listed.is_ok();
        }
        let saved = self.known.iter().filter(|(name, value)| value.is_some() && *name != BINDINGS);
        saved.map(|(name, _)| name.clone()).collect()
    }

    /// Why a change has not been saved, while there is one. The engine tries again each second, when
    /// the value is next written, and at the end of the run. A replay repeats the same answers.
    ///
    /// ```
    /// fn save(ctx: &mut primeval::app::Context, level: u32) -> &'static str {
    ///     ctx.saves.write("slot 1", level);
    ///     if ctx.saves.error().is_some() { "Could not save!" } else { "Saved" }
    /// }
    /// ```
    pub fn error(&self) -> Option<&Error> {
        self.unsaved.values().chain(self.refused.values()).next()
    }

    /// Tries again all that could not be saved.
    pub(super) fn retry(&mut self) {
        Vec::from_iter(self.unsaved.keys().cloned()).iter().for_each(|name| self.store(name));
    }

    fn change(&mut self, name: &str, value: Option<&[u8]>) {
        self.refused.remove(name);
        // Reading first gets a damaged file out of harm's way.
        if self.read_bytes(name) != value || self.unsaved.contains_key(name) {
            self.known.insert(name.to_owned(), value.map(Vec::from));
            self.store(name);
        }
    }

    fn store(&mut self, name: &str) {
        self.attempts += 1;
        // Only a failure's words are kept, so that a game cannot tell it from a replayed one.
        let failure = match &mut self.folder {
            Some(folder) => {
                folder.store(name, self.known[name].as_deref()).err().map(|error| error.to_string())
            }
            None => self.replayed_failures.remove(&self.attempts),
        };
        let Some(message) = failure else { return drop(self.unsaved.remove(name)) };
        self.recorders.iter().for_each(|recorder| recorder.unsaved(self.attempts, &message));
        let earlier = self.unsaved.insert(name.to_owned(), Error::of_kind(ErrorKind::Io, &message));
        if let (Some(folder), None) = (&self.folder, earlier) {
            folder.host.say(&format!("cannot save: {message}"));
        }
    }
}

impl fmt::Debug for Saves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let folder = self.folder.as_ref().map(|folder| &folder.path);
        f.debug_struct("Saves").field("folder", &folder).finish_non_exhaustive()
    }
}
