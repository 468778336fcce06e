//! Bounded reads and atomic writes.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::MAX_FILE_BYTES;
use crate::{Error, ErrorKind, Result};

/// The contents of a file or pipe.
///
/// # Errors
///
/// If it cannot be read, is a folder or a device, or is larger than [`MAX_FILE_BYTES`].
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    read(path.as_ref()).map_err(|error| error.in_file(&path))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let too_large =
        || Error::too_large(format!("larger than the limit of {} MB", MAX_FILE_BYTES >> 20));
    let metadata = fs::metadata(path)?;
    refuse_folder(&metadata)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::FileTypeExt;
        if metadata.file_type().is_char_device() || metadata.file_type().is_block_device() {
            return Err(Error::of_kind(ErrorKind::Io, "is a device, not a file"));
        }
    }
    if metadata.len() > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    // A pipe has no length, and a file may grow while it is read.
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn refuse_folder(metadata: &fs::Metadata) -> Result<()> {
    if metadata.is_dir() {
        Err(Error::of_kind(ErrorKind::Io, "is a folder, not a file"))
    } else {
        Ok(())
    }
}

/// Writes a file whole or not at all.
///
/// A file that is replaced keeps its permissions, and a symbolic link to it stays a link. Devices and
/// pipes are written directly.
///
/// # Errors
///
/// If it cannot be written or is read-only; a file that was there is then left as it was.
pub fn write_file(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    let write = || {
        let mut draft = Draft::create(path.as_ref())?;
        draft.file.write_all(bytes)?;
        draft.publish()
    };
    write().map_err(|error| error.in_file(&path))
}

/// A file that takes its name only when it is complete, and vanishes if it is dropped before.
#[derive(Debug)]
pub(super) struct Draft {
    pub(super) file: File,
    /// Where it is and where it goes; nothing for a device or pipe.
    rename: Option<(TempPath, PathBuf)>,
}

impl Draft {
    pub(super) fn create(path: &Path) -> Result<Self> {
        let permissions = match fs::metadata(path) {
            Ok(old) if !old.is_file() => {
                refuse_folder(&old)?;
                return Ok(Self { file: File::options().write(true).open(path)?, rename: None });
            }
            // A rename would go through, since it asks only the folder.
            Ok(old) if old.permissions().readonly() => {
                return Err(Error::of_kind(ErrorKind::Io, "is read-only"));
            }
            Ok(old) => Some(old.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error.into()),
        };
        let target = follow_links(path);
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new("."));
        if !folder.is_dir() {
            return Err(Error::of_kind(
                ErrorKind::NotFound,
                format!("there is no folder {}", folder.display()),
            ));
        }
        // Opened by hand, since the library's own files ignore the umask.
        let draft = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
        let (file, name) = draft.into_parts();
        if let Some(permissions) = permissions {
            file.set_permissions(permissions)?;
        }
        Ok(Self { file, rename: Some((name, target)) })
    }

    pub(super) fn publish(self) -> Result<()> {
        let Some((name, target)) = self.rename else { return Ok(()) };
        self.file.sync_data()?;
        drop(self.file);
        Ok(name.persist(target).map_err(|failure| failure.error)?)
    }
}

/// The end of a chain of symbolic links, which need not exist.
fn follow_links(path: &Path) -> PathBuf {
    const LONGEST_CHAIN: usize = 64;
    let mut path = path.to_owned();
    for _ in 0..LONGEST_CHAIN {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// The extension in lower case, or nothing.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
