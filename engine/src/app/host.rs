//! The files and the console of whatever the game runs on.

use std::path::Path;
use std::rc::Rc;

use crate::Result;

/// A shared [`System`].
pub(crate) type Host = Rc<dyn System>;

/// What the loop needs of a platform, window aside. Errors name their file.
pub(crate) trait System {
    /// Tells the player something.
    fn say(&self, message: &str);

    /// Prints a line of output.
    fn print(&self, line: &str);

    /// Reads a file, unless there is none.
    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>>;

    /// Writes a file for the player, whole or not at all.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    /// Adds to a written file, so that the bytes outlast a crash.
    fn append(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    /// Writes a file for a later run to [`read`](Self::read), whole or not at all, with its folder.
    fn keep(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    /// Moves a kept file.
    fn rename(&self, from: &Path, to: &Path) -> Result<()>;

    /// Whether a name is taken.
    fn exists(&self, path: &Path) -> bool;
}

/// The first of `name(1)`, `name(2)` and so on that is not taken.
pub(crate) fn free_name<P: AsRef<Path>>(host: &Host, name: impl Fn(u32) -> P) -> P {
    (1..u32::MAX).map(&name).find(|path| !host.exists(path.as_ref())).unwrap_or_else(|| name(0))
}
