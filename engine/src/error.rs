//! The engine's one error type.

use std::fmt;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The result of an engine call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong and, for bad input, in which file and where.
///
/// ```
/// let error = primeval::Error::new("300 is not a color").at_line(7).in_file("title.scene");
/// assert_eq!(error.to_string(), "title.scene:7: 300 is not a color");
/// ```
///
/// Two errors are equal if their cause, file and place are.
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    cause: String,
    file: Option<PathBuf>,
    place: Option<Place>,
    source: Option<Arc<dyn std::error::Error + Send + Sync>>,
}

/// What sort of [`Error`] it is, for a program that handles some of them.
///
/// ```
/// use primeval::ErrorKind;
/// use primeval::draw::Palette;
///
/// let palette = match Palette::load("mods/palette.gpl") {
///     Err(error) if error.kind() == ErrorKind::NotFound => Palette::vga(),
///     other => other?,
/// };
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file does not exist.
    NotFound,
    /// A file was loaded, but something in it has no effect. Only warnings are of this kind.
    Ignored,
    /// A file exists, or should, but cannot be read or written.
    Io,
    /// A file is damaged, or a value makes no sense.
    Invalid,
    /// A format, a version or a feature that this build or this machine does not have.
    Unsupported,
    /// Something is beyond one of the engine's limits.
    TooLarge,
    /// The window or a device cannot be opened.
    Platform,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Line(usize),
    Offset(usize),
}

impl Error {
    /// An [`Invalid`](ErrorKind::Invalid) error with this cause, in lower case and without a full
    /// stop.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self::of_kind(ErrorKind::Invalid, cause)
    }

    pub(crate) fn of_kind(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self { kind, cause: cause.to_string(), file: None, place: None, source: None }
    }

    pub(crate) fn unsupported(cause: impl fmt::Display) -> Self {
        Self::of_kind(ErrorKind::Unsupported, cause)
    }

    /// For a file that this build could read if a feature were on. `what` is a noun phrase.
    pub(crate) fn needs_feature(what: impl fmt::Display, feature: &str) -> Self {
        Self::unsupported(format!(
            "{what} needs the `{feature}` feature: add it to primeval-engine in Cargo.toml"
        ))
    }

    pub(crate) fn too_large(cause: impl fmt::Display) -> Self {
        Self::of_kind(ErrorKind::TooLarge, cause)
    }

    /// Keeps the error of the system or a library that lies behind this one.
    pub(crate) fn with_source(
        self,
        source: impl std::error::Error + Send + Sync + 'static,
    ) -> Self {
        Self { source: Some(Arc::new(source)), ..self }
    }

    /// Puts words before the whole message, which becomes the cause. The kind and source stay.
    pub(crate) fn after(self, words: impl fmt::Display) -> Self {
        Self { cause: format!("{words}{self}"), file: None, place: None, ..self }
    }

    /// Names the file. An error that already has one becomes the cause of a new one.
    #[must_use]
    pub fn in_file(self, file: impl AsRef<Path>) -> Self {
        if self.file.as_deref() == Some(file.as_ref()) {
            return self;
        }
        let inner = if self.file.is_some() { self.after("") } else { self };
        Self { file: Some(file.as_ref().to_owned()), ..inner }
    }

    /// Names the line, counted from 1. Line 0 is no place, and changes nothing.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        if line == 0 { self } else { self.at(Place::Line(line)) }
    }

    /// Names the byte, counted from 0.
    #[must_use]
    pub fn at_offset(self, offset: usize) -> Self {
        self.at(Place::Offset(offset))
    }

    fn at(self, place: Place) -> Self {
        // A fault in a texture keeps its own file when the scene that named it adds a line.
        let inner = if self.file.is_some() { self.after("") } else { self };
        Self { place: inner.place.or(Some(place)), ..inner }
    }

    /// What sort of error it is. That of a texture stays the same in the scene that names it.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, without the file or the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The file that held the bad input.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line that held the bad input.
    pub fn line(&self) -> Option<usize> {
        match self.place {
            Some(Place::Line(line)) => Some(line),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file.as_deref().map(Path::display), self.place) {
            (Some(file), Some(Place::Line(line))) => write!(f, "{file}:{line}: ")?,
            (Some(file), Some(Place::Offset(byte))) => write!(f, "{file}: byte {byte}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(Place::Line(line))) => write!(f, "line {line}: ")?,
            (None, Some(Place::Offset(byte))) => write!(f, "byte {byte}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

// `main` and `unwrap` print errors with `Debug`, and people read them there too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (&self.cause, &self.file, self.place) == (&other.cause, &other.file, other.place)
    }
}

impl Eq for Error {}

// The source is never changed, so no panic can leave it half made.
impl UnwindSafe for Error {}
impl RefUnwindSafe for Error {}

impl std::error::Error for Error {
    /// The error of the system or of a decoding library, if one lies behind this one.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let is_missing = error.kind() == io::ErrorKind::NotFound;
        let kind = if is_missing { ErrorKind::NotFound } else { ErrorKind::Io };
        Self::of_kind(kind, &error).with_source(error)
    }
}

/// For `map.object("start").ok_or("no start")?`.
impl From<&str> for Error {
    fn from(cause: &str) -> Self {
        Self::new(cause)
    }
}

impl From<String> for Error {
    fn from(cause: String) -> Self {
        Self::new(cause)
    }
}
