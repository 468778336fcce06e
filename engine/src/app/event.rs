//! All that reaches a game from outside between two updates, and its form in a replay.

use std::fmt;
use std::str::FromStr;

use super::display::Choice;
use super::escape::{escape, unescape_text};
use super::{Button, PadAxis};
use crate::{Error, Result};

/// Positions are in pixels of the screen and gamepads go by their numbers: no trace of the window or
/// the devices is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Down(Button),
    Up(Button),
    Text(char),
    Mouse(i32, i32),
    Motion(i32, i32),
    /// In the mouse's own counts.
    RawMotion(i32, i32),
    Wheel(i32),
    Plug(usize),
    Unplug(usize),
    Axis(usize, PadAxis, i16),
    /// The window lost the focus.
    Blur,
    /// A game can read its display choices, so the player's changes are input too.
    Choose(Choice, bool),
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Down(button) => write!(f, "down {button}"),
            Self::Up(button) => write!(f, "up {button}"),
            Self::Text(character) => write!(f, "text {}", escape(character.to_string())),
            Self::Mouse(x, y) => write!(f, "mouse {x} {y}"),
            Self::Motion(dx, dy) => write!(f, "motion {dx} {dy}"),
            Self::RawMotion(dx, dy) => write!(f, "raw-motion {dx} {dy}"),
            Self::Wheel(notches) => write!(f, "wheel {notches}"),
            Self::Plug(pad) => write!(f, "plug {pad}"),
            Self::Unplug(pad) => write!(f, "unplug {pad}"),
            Self::Axis(pad, axis, value) => write!(f, "axis {pad} {axis} {value}"),
            Self::Blur => write!(f, "blur"),
            Self::Choose(choice, on) => write!(f, "display {} {}", choice.name(), u8::from(on)),
        }
    }
}

impl Event {
    /// The event that prints as this command, in lower case, and these arguments.
    pub fn parse(command: &str, arguments: &[&str]) -> Result<Self> {
        Ok(match (command, arguments) {
            ("down", [button]) => Self::Down(button.parse()?),
            ("up", [button]) => Self::Up(button.parse()?),
            ("text", [word]) => Self::Text(
                (unescape_text(word)?.parse())
                    .map_err(|_| Error::new(format!("`{word}` is not one character")))?,
            ),
            ("mouse", [x, y]) => Self::Mouse(number(x)?, number(y)?),
            ("motion", [dx, dy]) => Self::Motion(number(dx)?, number(dy)?),
            ("raw-motion", [dx, dy]) => Self::RawMotion(number(dx)?, number(dy)?),
            ("wheel", [notches]) => Self::Wheel(number(notches)?),
            ("plug", [pad]) => Self::Plug(number(pad)?),
            ("unplug", [pad]) => Self::Unplug(number(pad)?),
            ("axis", [pad, axis, value]) => Self::Axis(number(pad)?, axis.parse()?, number(value)?),
            ("blur", []) => Self::Blur,
            ("display", [choice, on @ ("0" | "1")]) => Self::Choose(choice.parse()?, *on == "1"),
            _ => {
                let line = [&[command], arguments].concat().join(" ");
                return Err(Error::new(format!("`{line}` is not a line of a replay")));
            }
        })
    }
}

pub(super) fn number<T: FromStr>(word: &str) -> Result<T> {
    word.parse().map_err(|_| Error::new(format!("`{word}` is not a whole number in range")))
}
