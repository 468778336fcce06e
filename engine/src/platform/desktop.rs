//! An operating system's files, console and command line.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::rc::Rc;

#[cfg(not(feature = "sdl"))]
pub(super) use self::no_display::{play, report_crashes};
#[cfg(feature = "sdl")]
pub(super) use super::sdl::{play, report_crashes};
use crate::app::Config;
use crate::app::host::{Host, System};
use crate::formats::{read_file, write_file};
use crate::{Error, Result};

/// Ends each message about a window that cannot be opened.
pub(super) const HEADLESS_HINT: &str = "to run without a window, pass --headless --ticks N";

pub(super) fn flags() -> Vec<OsString> {
    std::env::args_os().skip(1).collect()
}

pub(super) fn host(config: &Config) -> Host {
    #[cfg(windows)]
    super::windows::attach_console();
    Rc::new(Desktop { name: config.slug() })
}

#[cfg(not(feature = "sdl"))]
mod no_display {
    use super::{Config, Error, HEADLESS_HINT, Host, Result};
    use crate::app::crash::Journal;
    use crate::app::options::Options;
    use crate::app::session::Start;

    pub fn play(_: Config, _: Options, _: Host, _: Option<Journal>, _: Start<'_>) -> Result<()> {
        Err(Error::unsupported(format!(
            "built without the `sdl` feature, so with no display; {HEADLESS_HINT}"
        )))
    }

    pub fn report_crashes(
        _: &Config,
        _: &Options,
        _: &Host,
        play: impl FnOnce(Option<Journal>) -> Result<()>,
    ) -> Result<()> {
        play(None)
    }
}

struct Desktop {
    name: String,
}

impl System for Desktop {
    // Unlike `println!`, these do not panic on a closed pipe.
    fn say(&self, message: &str) {
        _ = writeln!(std::io::stderr(), "{}: {message}", self.name);
    }

    fn print(&self, line: &str) {
        _ = writeln!(std::io::stdout(), "{line}");
    }

    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        match path.metadata() {
            Err(error) if is_missing(&error) => Ok(None),
            _ => read_file(path).map(Some),
        }
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        write_file(path, bytes)
    }

    fn append(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        (File::options().append(true).open(path).and_then(|mut file| file.write_all(bytes)))
            .map_err(|error| Error::from(error).in_file(path))
    }

    fn keep(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        (path.parent().map_or(Ok(()), fs::create_dir_all))
            .map_err(|error| Error::from(error).in_file(path))?;
        write_file(path, bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<()> {
        fs::rename(from, to).map_err(|error| Error::from(error).in_file(from))
    }

    fn remove(&self, path: &Path) -> Result<()> {
        match fs::remove_file(path) {
            Err(error) if !is_missing(&error) => Err(Error::from(error).in_file(path)),
            _ => Ok(()),
        }
    }

    fn list(&self, folder: &Path) -> Result<Vec<String>> {
        match folder.read_dir() {
            Ok(entries) => Ok(entries
                .flatten()
                .filter_map(|entry| entry.file_name().into_string().ok())
                .collect()),
            Err(error) if is_missing(&error) => Ok(Vec::new()),
            Err(error) => Err(Error::from(error).in_file(folder)),
        }
    }

    fn exists(&self, path: &Path) -> bool {
        path.symlink_metadata().is_ok()
    }
}

fn is_missing(error: &std::io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory)
}
