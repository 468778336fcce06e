//! Noticing that a file was saved.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Links can make a folder its own ancestor.
const MAX_DEPTH: u32 = 8;

/// Watches files and folders, so that a game in development can load its art again when it is saved.
///
/// What it reports is no part of a replay. In the browser nothing ever changes.
///
/// ```
/// let mut watch = primeval::app::Watch::new(["assets/hero.png", "assets/maps"]);
/// // In `update`:
/// if watch.changed() {
///     // Load them again, and keep the old ones if that fails.
/// }
/// ```
#[derive(Clone, Debug, Default)]
pub struct Watch {
    roots: Vec<PathBuf>,
    stamps: Vec<Stamp>,
}

type Stamp = (PathBuf, Option<SystemTime>, u64);

impl Watch {
    /// Watches these files, which need not exist yet, and all that is in these folders.
    pub fn new(paths: impl IntoIterator<Item: Into<PathBuf>>) -> Self {
        let roots = paths.into_iter().map(Into::into).collect();
        let mut watch = Self { roots, stamps: Vec::new() };
        watch.changed();
        watch
    }

    /// Whether a file was written, replaced, made or removed since the last call. It asks the file
    /// system about each one, so call it only every few ticks if there are hundreds.
    pub fn changed(&mut self) -> bool {
        let mut stamps = Vec::with_capacity(self.stamps.len());
        self.roots.iter().for_each(|root| stamp(root, 0, &mut stamps));
        stamps.sort();
        std::mem::replace(&mut self.stamps, stamps) != self.stamps
    }

    /// The files as of the last look, with their lengths.
    pub(super) fn files(&self) -> impl Iterator<Item = (&Path, u64)> {
        self.stamps.iter().map(|(path, _, length)| (path.as_path(), *length))
    }
}

fn stamp(path: &Path, depth: u32, stamps: &mut Vec<Stamp>) {
    let Ok(facts) = path.metadata() else { return };
    if !facts.is_dir() {
        stamps.push((path.to_owned(), facts.modified().ok(), facts.len()));
    } else if depth < MAX_DEPTH {
        for entry in path.read_dir().into_iter().flatten().flatten() {
            stamp(&entry.path(), depth + 1, stamps);
        }
    }
}
