//! Where a file and its companions come from.

use std::borrow::Cow;
use std::path::Path;

use super::read_file;
use crate::{Error, ErrorKind, Result};

/// Where files come from, so that a scene finds its textures and a map its tilesets.
///
/// ```
/// use primeval::formats::Source;
///
/// const ASSETS: Source = Source::Embedded(&[("art/sky.hex", b"000040\n4080ff\n")]);
/// assert_eq!(ASSETS.read(r"levels\..\art\SKY.HEX")?.len(), 14);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Source<'a> {
    /// The file system.
    Disk,
    /// Pairs of a path with `/` between its parts and the contents, as `include_bytes!` gives them.
    /// They are found through `.`, `..` and `\`, and in any letter case.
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
            Self::Embedded(files) => {
                (find_embedded(files, path).map(Cow::Borrowed)).ok_or_else(|| {
                    Error::of_kind(ErrorKind::NotFound, "no such embedded file").in_file(path)
                })
            }
        }
    }

    /// Reads a file and parses it, naming it in any error.
    pub(crate) fn parse<T>(self, path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        parse(&self.read(path)?).map_err(|error| error.in_file(path))
    }
}

fn find_embedded<'a>(files: &[(&str, &'a [u8])], path: &Path) -> Option<&'a [u8]> {
    let wanted = simplify(path);
    let find = |same: fn(&str, &str) -> bool| {
        files.iter().find(|(name, _)| same(&simplify(name), &wanted)).map(|&(_, bytes)| bytes)
    };
    find(|a, b| a == b).or_else(|| find(str::eq_ignore_ascii_case))
}

/// The same path with `/` between its parts, and without the `.` and `..` that it can do without.
pub(super) fn simplify(path: impl AsRef<Path>) -> String {
    let path = path.as_ref().to_string_lossy();
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
