//! Saved values as files.

use std::path::{Path, PathBuf};

use crate::app::escape::{escape, unescape_text};
use crate::app::host::{Host, free_name, portable_path};
use crate::{Error, Result};

/// A folder of files, each a line with the version and a checksum, and then the value.
pub(super) struct Folder {
    pub host: Host,
    pub path: PathBuf,
    /// Files that could be neither read nor moved, and so must not be written.
    untouchable: Vec<PathBuf>,
}

const MAGIC: &str = "primeval save 1";
const ENDING: &str = ".sav";

fn header(value: &[u8]) -> String {
    format!("{MAGIC} {:08x}\n", crc32fast::hash(value))
}

impl Folder {
    pub fn new(host: Host, path: PathBuf) -> Self {
        Self { host, path, untouchable: Vec::new() }
    }

    pub fn file(&self, name: &str) -> PathBuf {
        portable_path(&self.host, &self.path, &escape(name), ENDING)
    }

    /// The names that its files may hold values for.
    pub fn names(&self) -> Result<Vec<String>> {
        let files = self.host.list(&self.path)?;
        Ok(files.iter().filter_map(|file| unescape_text(file.strip_suffix(ENDING)?).ok()).collect())
    }

    pub fn read(&mut self, name: &str) -> Option<Vec<u8>> {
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

    pub fn set_aside(&mut self, file: &Path, fault: &str) {
        let outcome = match self.move_away(file) {
            Ok(aside) => format!("it is now {}", aside.display()),
            Err(_) => {
                self.untouchable.push(file.to_owned());
                "it is left as it is, and nothing is saved there until it can be moved".to_owned()
            }
        };
        self.host.say(&format!("cannot use {}: {fault}; {outcome}", file.display()));
    }

    fn move_away(&self, file: &Path) -> Result<PathBuf> {
        let aside = free_name(&self.host, |n| file.with_extension(format!("damaged-{n}")));
        self.host.rename(file, &aside).map(|()| aside)
    }

    /// Writes a value, or without one deletes its file.
    pub fn store(&mut self, name: &str, value: Option<&[u8]>) -> Result<()> {
        let file = self.file(name);
        if self.untouchable.contains(&file) {
            // The game has not seen what is there, so it is not the game's to overwrite.
            if !matches!(self.host.read(&file), Ok(None)) {
                let aside = self.move_away(&file).map_err(|_| {
                    Error::new("it can be neither used nor set aside").in_file(&file)
                })?;
                self.host.say(&format!("{} is now {}", file.display(), aside.display()));
            }
            self.untouchable.retain(|other| *other != file);
        }
        match value {
            Some(value) => self.host.keep(&file, &[header(value).as_bytes(), value].concat()),
            None => self.host.remove(&file),
        }
    }
}
