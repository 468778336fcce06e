//! What stands in for `formats::files` in the browser, which has no file system. Reads come from the
//! files that the page fetched before the start, and writes are offered for download.

use std::io::Cursor;
use std::path::{Component, Path, PathBuf};

use crate::platform::web::page;
use crate::{Error, ErrorKind, Result};

/// The contents of a file in the project's `assets` folder.
///
/// # Errors
///
/// If there is no such file.
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    // A map names its tileset as `assets/maps/../tiles.tsx`.
    let mut plain = PathBuf::new();
    for part in path.as_ref().components().filter(|&part| part != Component::CurDir) {
        if part != Component::ParentDir || !plain.pop() {
            plain.push(part);
        }
    }
    page::ask("read", &plain.to_string_lossy(), &[]).ok_or_else(|| {
        Error::of_kind(
            ErrorKind::NotFound,
            "no such file; in the browser there are only those under `assets`",
        )
        .in_file(path)
    })
}

/// Offers a file for download.
///
/// # Errors
///
/// Never, in the browser.
pub fn write_file(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    page::ask("write", &path.as_ref().to_string_lossy(), bytes);
    Ok(())
}

/// A file that is offered only when it is complete.
#[derive(Debug)]
pub(super) struct Draft {
    pub(super) file: Cursor<Vec<u8>>,
    path: PathBuf,
}

impl Draft {
    pub(super) fn create(path: &Path) -> Result<Self> {
        Ok(Self { file: Cursor::default(), path: path.to_owned() })
    }

    pub(super) fn publish(self) -> Result<()> {
        write_file(self.path, self.file.get_ref())
    }
}

/// The extension in lower case, or nothing.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
