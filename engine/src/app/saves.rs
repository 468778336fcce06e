//! Data that outlasts a run.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::escape::escape;
use super::host::{Host, free_name};
use super::replay::Recorder;

/// Named values that outlast a run, each in a file of the platform's data folder.
///
/// Nothing here fails, so that a game plays the same on a full disk: the player is told instead. A
/// file is written whole or not at all. A damaged one is set aside and reads as missing. Replays and
/// headless runs work on a copy in memory, and leave the player's files alone.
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
    folder: Option<Folder>,
    recorder: Option<Recorder>,
}

impl Saves {
    pub(crate) fn in_memory(values: impl IntoIterator<Item = (String, Vec<u8>)>) -> Self {
        let known = values.into_iter().map(|(name, bytes)| (name, Some(bytes))).collect();
        Self { known, ..Self::default() }
    }

    pub(crate) fn in_folder(host: Host, path: PathBuf) -> Self {
        Self { folder: Some(Folder { host, path, untouchable: Vec::new() }), ..Self::default() }
    }

    /// Puts every value that a game could see into a recording.
    pub(crate) fn record(&mut self, recorder: Recorder) {
        for (name, bytes) in &self.known {
            bytes.iter().for_each(|bytes| recorder.saved(name, bytes));
        }
        self.recorder = Some(recorder);
    }

    /// The value saved under this name. One that does not parse counts as damaged.
    pub fn read<T: FromStr>(&mut self, name: &str) -> Option<T> {
        let value = str::from_utf8(self.read_bytes(name)?).ok().and_then(|text| text.parse().ok());
        if value.is_none() {
            self.known.insert(name.to_owned(), None);
            if let Some(folder) = &mut self.folder {
                folder.set_aside(&folder.file(name), "it does not hold what the game expects");
            }
        }
        value
    }

    /// Saves a value as it prints.
    pub fn write(&mut self, name: &str, value: impl fmt::Display) {
        self.write_bytes(name, value.to_string().as_bytes());
    }

    /// The bytes saved under this name.
    pub fn read_bytes(&mut self, name: &str) -> Option<&[u8]> {
        if !self.known.contains_key(name) {
            let bytes = self.folder.as_mut().and_then(|folder| folder.read(name));
            if let (Some(recorder), Some(bytes)) = (&self.recorder, &bytes) {
                recorder.saved(name, bytes);
            }
            self.known.insert(name.to_owned(), bytes);
        }
        self.known[name].as_deref()
    }

    /// Saves bytes. Saving what is there already costs nothing.
    pub fn write_bytes(&mut self, name: &str, bytes: &[u8]) {
        // Reading first gets a damaged file out of harm's way.
        if self.read_bytes(name) != Some(bytes) {
            self.known.insert(name.to_owned(), Some(bytes.to_vec()));
            if let Some(folder) = &mut self.folder {
                folder.write(name, bytes);
            }
        }
    }
}

impl fmt::Debug for Saves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let folder = self.folder.as_ref().map(|folder| &folder.path);
        f.debug_struct("Saves").field("folder", &folder).finish_non_exhaustive()
    }
}

/// A folder of files, each a line with the version and a checksum, and then the value.
struct Folder {
    host: Host,
    path: PathBuf,
    /// Files that could be neither read nor moved, and so must not be written.
    untouchable: Vec<PathBuf>,
}

const MAGIC: &str = "primeval save 1";

fn header(value: &[u8]) -> String {
    format!("{MAGIC} {:08x}\n", crc32fast::hash(value))
}

impl Folder {
    fn file(&self, name: &str) -> PathBuf {
        self.path.join(escape(name) + ".sav")
    }

    fn read(&mut self, name: &str) -> Option<Vec<u8>> {
        let file = self.file(name);
        let fault = match self.host.read(&file) {
            Ok(bytes) => match bytes?.split_at_checked(header(&[]).len()) {
                Some((head, value)) if head == header(value).as_bytes() => {
                    return Some(value.into());
                }
                _ => "it is damaged, or from a later version".to_owned(),
            },
            Err(error) => error.cause().to_owned(),
        };
        self.set_aside(&file, &fault);
        None
    }

    fn set_aside(&mut self, file: &Path, fault: &str) {
        let aside = free_name(&self.host, |n| file.with_extension(format!("damaged-{n}")));
        let outcome = match self.host.rename(file, &aside) {
            Ok(()) => format!("it is now {}", aside.display()),
            Err(_) => {
                self.untouchable.push(file.to_owned());
                "it is left as it is, and nothing will be saved there".to_owned()
            }
        };
        self.host.say(&format!("cannot use {}: {fault}; {outcome}", file.display()));
    }

    fn write(&mut self, name: &str, value: &[u8]) {
        let file = self.file(name);
        if !self.untouchable.contains(&file)
            && let Err(error) = self.host.keep(&file, &[header(value).as_bytes(), value].concat())
        {
            self.host.say(&format!("cannot save: {error}"));
        }
    }
}
