//! The engine's one error type.

use std::fmt;
use std::path::{Path, PathBuf};

/// The result of an engine call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong and, for bad input, in which file and where.
///
/// ```
/// let error = primeval::Error::new("300 is not a color").at_line(7).in_file("title.scene");
/// assert_eq!(error.to_string(), "title.scene:7: 300 is not a color");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    cause: String,
    file: Option<PathBuf>,
    place: Option<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Line(usize),
    Offset(usize),
}

impl Error {
    /// An error with this cause, in lower case and without a full stop.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self { cause: cause.to_string(), file: None, place: None }
    }

    /// Names the file. An error that already has one becomes the cause of a new one.
    #[must_use]
    pub fn in_file(self, file: impl AsRef<Path>) -> Self {
        if self.file.as_deref() == Some(file.as_ref()) {
            return self;
        }
        let inner = if self.file.is_some() { Self::new(self) } else { self };
        Self { file: Some(file.as_ref().to_owned()), ..inner }
    }

    /// Names the line, counted from 1.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        self.at(Place::Line(line))
    }

    /// Names the byte, counted from 0.
    #[must_use]
    pub fn at_offset(self, offset: usize) -> Self {
        self.at(Place::Offset(offset))
    }

    fn at(self, place: Place) -> Self {
        // A fault in a texture keeps its own file when the scene that named it adds a line.
        let inner = if self.file.is_some() { Self::new(self) } else { self };
        Self { place: inner.place.or(Some(place)), ..inner }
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

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}
