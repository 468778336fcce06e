//! Where a file and its companions come from.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

use super::read_file;
use crate::warning::{edits, quoted};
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
    /// The file system. A map, model or scene can name any file on it.
    Disk,
    /// The file system, but only the files inside this folder: for a map, model or scene from a
    /// stranger. Paths are written as for `Disk`. One that leads out is refused, also through a link.
    ///
    /// ```no_run
    /// use primeval::formats::{Model, Source};
    ///
    /// let ship = Model::load_from(Source::Within("mods".as_ref()), "mods/ship.obj")?;
    /// # Ok::<(), primeval::Error>(())
    /// ```
    #[doc(alias = "sandbox")]
    Within(&'a Path),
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
            Self::Within(folder) if !self.allows(path) => {
                let cause = format!("lies outside the folder {}", folder.display());
                Err(Error::of_kind(ErrorKind::NotFound, cause).in_file(path))
            }
            Self::Disk | Self::Within(_) => read_file(path).map(Cow::Owned),
            Self::Embedded(files) => (find_embedded(files, path).map(Cow::Borrowed))
                .ok_or_else(|| missing(files, path).in_file(path)),
        }
    }

    /// Whether a path on disk may be looked at. It need not exist.
    pub(super) fn allows(self, path: &Path) -> bool {
        let Self::Within(folder) = self else { return true };
        // The spelling comes first: on Windows, just asking about `\\host\file` contacts that host.
        normalized(path).starts_with(normalized(folder))
            && match (path.canonicalize(), Path::new(".").join(folder).canonicalize()) {
                (Ok(path), Ok(folder)) => path.starts_with(folder),
                _ => !path.exists(),
            }
    }

    /// Reads a file and parses it, naming it in any error.
    pub(crate) fn parse<T>(self, path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        parse(&self.read(path)?).map_err(|error| error.in_file(path))
    }
}

/// A path from the root and without `.` or `..`, found without asking the disk.
fn normalized(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::env::current_dir().unwrap_or("/".into()).join(path).components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}

pub(super) fn find_embedded<'a>(files: &[(&str, &'a [u8])], path: &Path) -> Option<&'a [u8]> {
    let wanted = simplify(path);
    let find = |same: fn(&str, &str) -> bool| {
        files.iter().find(|(name, _)| same(&simplify(name), &wanted)).map(|&(_, bytes)| bytes)
    };
    find(|a, b| a == b).or_else(|| find(str::eq_ignore_ascii_case))
}

/// Says that a file is not among these, and which of their names are near to its own.
fn missing(files: &[(&str, &[u8])], path: &Path) -> Error {
    const SHOWN: usize = 3;
    let wanted = simplify(path);
    if wanted.starts_with("../") || path.is_absolute() {
        return Error::of_kind(
            ErrorKind::NotFound,
            "no such file: it lies outside the game's files",
        );
    }
    let stem =
        |path: &str| Path::new(path).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    // The same name in another folder or format is a likelier mistake than several wrong letters.
    let mut names = Vec::from_iter(
        files
            .iter()
            .map(|&(name, _)| (edits(&stem(name), &stem(&wanted)), edits(name, &wanted), name)),
    );
    names.sort_unstable();
    let near = names.iter().take(SHOWN).filter(|(edits, ..)| *edits <= names[0].0 + 1);
    let cause = match Vec::from_iter(near.map(|(.., name)| quoted(name))).as_slice() {
        [] => "no such file, nor any other".to_owned(),
        [only] => format!("no such file; the nearest name is {only}"),
        near => format!("no such file; the nearest names are {}", near.join(", ")),
    };
    Error::of_kind(ErrorKind::NotFound, cause)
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
