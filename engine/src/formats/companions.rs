//! The files that a model, map, sheet or font names: materials, tilesets, pictures.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::source::find_embedded;
use super::{Flipbook, Picture, Source};
use crate::{Error, ErrorKind, Result};

const MAX_FILES: usize = 1 << 14;
pub(super) const MAX_WARNINGS: usize = 100;

/// Finds and reads the companions of one file, within limits that hold for all of them together.
pub(super) struct Companions<'a> {
    source: Source<'a>,
    bytes: usize,
    pictures: HashMap<PathBuf, Option<Arc<Picture>>>,
    /// Every file that was asked for, found or not.
    pub(super) files: Vec<PathBuf>,
    pub(super) warnings: Vec<Error>,
    /// Warnings of what has no effect. They are kept apart so that they crowd out no others.
    #[cfg(feature = "maps")]
    pub(super) ignored: Vec<Error>,
}

impl<'a> Companions<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        let (pictures, files, warnings) = Default::default();
        Self {
            source,
            bytes: 0,
            pictures,
            files,
            warnings,
            #[cfg(feature = "maps")]
            ignored: Vec::new(),
        }
    }

    /// Warns of something in a file that has no effect, once for each cause.
    #[cfg(feature = "maps")]
    pub(super) fn ignore(&mut self, cause: &str, file: &Path, line: Option<usize>) {
        let is_told = |told: &Error| told.cause() == cause && told.file() == Some(file);
        if self.ignored.len() < MAX_WARNINGS && !self.ignored.iter().any(is_told) {
            let warning = Error::of_kind(ErrorKind::Ignored, cause);
            self.ignored.push(line.into_iter().fold(warning, Error::at_line).in_file(file));
        }
    }

    pub(super) fn warn(&mut self, warning: Error) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning);
        }
    }

    pub(super) fn exists(&self, path: &Path) -> bool {
        match self.source {
            Source::Embedded(files) => find_embedded(files, path).is_some(),
            _ if cfg!(target_family = "wasm") => self.source.read(path).is_ok(),
            _ => self.source.allows(path) && path.is_file(),
        }
    }

    /// Where the file is that `owner` calls `name`.
    pub(super) fn locate(&self, owner: &Path, name: &str) -> PathBuf {
        self.search(&owner.parent().unwrap_or(owner).join(name.trim_matches('"')), owner)
    }

    /// Where a file really is. Its name may have been written on Windows, in any letter case, or as
    /// a path on the artist's own disk to a file that now lies beside the one that names it.
    pub(super) fn search(&self, path: &Path, owner: &Path) -> PathBuf {
        let forward = path.to_string_lossy().replace('\\', "/");
        let beside = owner.with_file_name(forward.rsplit('/').next().unwrap_or_default());
        let forward: PathBuf = Path::new(&forward).components().collect();
        let find = |path: &Path| match self.source {
            _ if self.exists(path) => Some(path.components().collect()),
            Source::Embedded(_) => None,
            _ if !self.source.allows(path) => None,
            _ => in_any_case(path).filter(|path| self.exists(path)),
        };
        find(&forward).or_else(|| find(path)).or_else(|| find(&beside)).unwrap_or(forward)
    }

    pub(super) fn read(&mut self, path: &Path) -> Result<Cow<'a, [u8]>> {
        if self.files.len() >= MAX_FILES {
            return Err(Error::too_large(format!(
                "more than the limit of {MAX_FILES} files are named"
            )));
        }
        self.files.push(path.to_owned());
        self.spend(0)?;
        // Reading a pipe could wait for ever.
        let is_on_disk = !matches!(self.source, Source::Embedded(_)) && self.source.allows(path);
        if is_on_disk && path.exists() && !path.is_file() {
            return Err(Error::of_kind(ErrorKind::Io, "is not an ordinary file").in_file(path));
        }
        let bytes = self.source.read(path)?;
        self.spend(bytes.len()).map(|()| bytes)
    }

    /// Counts memory that the files ask for.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > Flipbook::MAX_BYTES {
            let limit = Flipbook::MAX_BYTES >> 20;
            return Err(Error::too_large(format!(
                "the named files exceed the limit of {limit} MB"
            )));
        }
        Ok(())
    }

    pub(super) fn read_picture(&mut self, path: &Path) -> Result<Picture> {
        let picture =
            Picture::from_bytes(&self.read(path)?).map_err(|error| error.in_file(path))?;
        self.spend(4 * picture.rgba().len())?;
        Ok(picture)
    }

    /// A picture, read once however often it is named. If it cannot be, `place` words the warning.
    pub(super) fn picture(
        &mut self,
        path: &Path,
        place: impl FnOnce(Error) -> Error,
    ) -> Option<Arc<Picture>> {
        if let Some(known) = self.pictures.get(path) {
            // Each user will make a copy in its palette.
            let known = known.clone()?;
            let paid = self.spend(known.rgba().len());
            return paid.map(|()| known).map_err(|error| self.warn(place(error))).ok();
        }
        let picture = self.read_picture(path).map(Arc::new);
        let picture = picture.map_err(|error| self.warn(place(error))).ok();
        self.pictures.insert(path.to_owned(), picture.clone());
        picture
    }
}

/// The path on disk that differs from this one only in letter case.
fn in_any_case(path: &Path) -> Option<PathBuf> {
    let mut found = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) if !found.join(name).exists() => {
                let names =
                    Path::new(".").join(&found).read_dir().ok()?.flatten().map(|e| e.file_name());
                found.push(names.filter(|other| other.eq_ignore_ascii_case(name)).min()?);
            }
            _ => found.push(part),
        }
    }
    Some(found)
}
