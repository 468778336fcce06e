//! The files and the console of whatever the game runs on.

use std::path::{Path, PathBuf};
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

    /// Deletes a kept file, if it is there.
    fn remove(&self, path: &Path) -> Result<()>;

    /// The names of the kept files in a folder, which need not exist.
    fn list(&self, folder: &Path) -> Result<Vec<String>>;

    /// Whether a name is taken.
    fn exists(&self, path: &Path) -> bool;
}

/// The first of `name(1)`, `name(2)` and so on that is not taken.
pub(crate) fn free_name<P: AsRef<Path>>(host: &Host, name: impl Fn(u32) -> P) -> P {
    (1..u32::MAX).map(&name).find(|path| !host.exists(path.as_ref())).unwrap_or_else(|| name(0))
}

/// The path of a file or folder that is named `stem` and then `ending`.
///
/// Windows takes `con`, `nul.sav` and the like for devices, so their first letter is escaped. One
/// that is there under its plain name keeps it; a device is never listed.
pub(crate) fn portable_path(host: &Host, folder: &Path, stem: &str, ending: &str) -> PathBuf {
    let is_device = match stem.split_at_checked(3) {
        Some(("con" | "prn" | "aux" | "nul", "")) => true,
        Some(("com" | "lpt", port)) => {
            port.parse().is_ok_and(|c| matches!(c, '0'..='9' | '¹' | '²' | '³'))
        }
        _ => false,
    };
    let plain = format!("{stem}{ending}");
    if is_device && !host.list(folder).is_ok_and(|names| names.contains(&plain)) {
        return folder.join(format!("%{:02X}{}", plain.as_bytes()[0], &plain[1..]));
    }
    folder.join(plain)
}
