//! Bounded reads, atomic writes, and where a file's companions come from.

use std::borrow::Cow;
use std::io::{Read, Write};
use std::path::Path;

use crate::{Error, Result};

/// The size of the largest file that the engine reads.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// Where files come from, so that a scene finds its textures and a map its tilesets.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Source<'a> {
    /// The file system.
    Disk,
    /// Pairs of a path with `/` between its parts and the contents, as `include_bytes!` gives them.
    Embedded(&'a [(&'a str, &'a [u8])]),
}

impl<'a> Source<'a> {
    /// The contents of a file.
    ///
    /// # Errors
    ///
    /// As [`read_file`].
    pub fn read(self, path: impl AsRef<Path>) -> Result<Cow<'a, [u8]>> {
        let path = path.as_ref();
        match self {
            Self::Disk => read_file(path).map(Cow::Owned),
            Self::Embedded(files) => (files.iter().find(|(name, _)| Path::new(name) == path))
                .map(|&(_, bytes)| Cow::Borrowed(bytes))
                .ok_or_else(|| Error::new("no such embedded file").in_file(path)),
        }
    }
}

/// The contents of a file.
///
/// # Errors
///
/// If it cannot be read or is larger than [`MAX_FILE_BYTES`].
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    let read = || {
        let mut bytes = Vec::new();
        std::fs::File::open(&path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_FILE_BYTES {
            return Err(Error::new(format!(
                "larger than the limit of {} MB",
                MAX_FILE_BYTES >> 20
            )));
        }
        Ok(bytes)
    };
    read().map_err(|error| error.in_file(&path))
}

/// Writes a file whole or not at all.
///
/// # Errors
///
/// If it cannot be written; a file that was there is then left as it was.
pub fn write_file(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    let path = path.as_ref();
    let write = || -> Result<()> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let mut file = tempfile::Builder::new()
            .make_in(folder.unwrap_or(Path::new(".")), |name| std::fs::File::create_new(name))?;
        file.write_all(bytes)?;
        file.persist(path).map_err(Error::new)?;
        Ok(())
    };
    write().map_err(|error| error.in_file(path))
}
