//! How the picture is shown.

use std::str::FromStr;

use crate::{Error, Result};

/// How the picture is shown. A game may change it at any time; the frames stay the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Display {
    /// Fills the monitor. Alt+Enter changes it too.
    pub fullscreen: bool,
    /// Shows square pixels at a whole multiple, instead of a monitor's 4:3.
    pub square_pixels: bool,
    /// Shows scan lines and a phosphor mask.
    pub crt: bool,
    /// Hides the system's pointer, for a game that draws its own.
    pub hide_pointer: bool,
    /// Captures the mouse, so that [its motion](super::Input::raw_mouse_motion) never meets an edge.
    pub relative_mouse: bool,
}

/// What the player can change about a [`Display`] behind the game's back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Fullscreen,
    SquarePixels,
    Crt,
}

impl Choice {
    pub const ALL: [Self; 3] = [Self::Fullscreen, Self::SquarePixels, Self::Crt];

    /// Its name as a flag and in a replay.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fullscreen => "fullscreen",
            Self::SquarePixels => "square-pixels",
            Self::Crt => "crt",
        }
    }
}

impl FromStr for Choice {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        (Self::ALL.into_iter().find(|choice| choice.name().eq_ignore_ascii_case(name)))
            .ok_or_else(|| Error::new(format!("no display choice is called `{name}`")))
    }
}

impl Display {
    pub(crate) fn choose(&mut self, choice: Choice, on: bool) {
        match choice {
            Choice::Fullscreen => self.fullscreen = on,
            Choice::SquarePixels => self.square_pixels = on,
            Choice::Crt => self.crt = on,
        }
    }
}
