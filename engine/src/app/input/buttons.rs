//! Everything that can be pressed, and its name in replays and saved bindings.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// The number of gamepads that can be connected at once.
pub const MAX_PADS: usize = 4;

/// Declares an enum that prints and parses as the names of its variants.
macro_rules! named {
    ($(#[$meta:meta])* $kind:ident, $noun:literal: $($name:ident $(= $number:literal)?),* $(,)?) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $kind {
            $(#[doc = concat!("The `", stringify!($name), "` ", $noun, ".")] $name $(= $number)?,)*
        }

        impl $kind {
            /// Every one of them.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The name of the variant, which `parse` takes in any letter case.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $kind {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self> {
                (Self::ALL.iter().copied().find(|one| one.name().eq_ignore_ascii_case(name)))
                    .ok_or_else(|| Error::new(format!("no {} is called `{name}`", $noun)))
            }
        }
    };
}

named! {
    /// A position on the keyboard, named for what a US keyboard has there. `Key::W` is the key above
    /// `Key::S` in every country; [`Input::text`](super::Input::text) tells what it types.
    ///
    /// The values are the usage numbers of USB keyboards.
    Key, "key":
    A = 4, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
    Digit1 = 30, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9, Digit0,
    Enter = 40, Escape, Backspace, Tab, Space, Minus, Equal, BracketLeft, BracketRight, Backslash,
    Semicolon = 51, Quote, Backquote, Comma, Period, Slash, CapsLock,
    F1 = 58, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
    PrintScreen = 70, ScrollLock, Pause, Insert, Home, PageUp, Delete, End, PageDown,
    Right = 79, Left, Down, Up,
    NumLock = 83, NumpadDivide, NumpadMultiply, NumpadSubtract, NumpadAdd, NumpadEnter,
    Numpad1 = 89, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6, Numpad7, Numpad8, Numpad9, Numpad0,
    NumpadDecimal = 99, IntlBackslash, ContextMenu,
    ControlLeft = 224, ShiftLeft, AltLeft, MetaLeft, ControlRight, ShiftRight, AltRight, MetaRight,
}

named! {
    /// A button of the mouse.
    MouseButton, "mouse button": Left, Middle, Right, Back, Forward,
}

named! {
    /// A button of a gamepad, by position: `South` is A on an Xbox pad. Sticks and triggers count as
    /// buttons too, once they are pushed halfway.
    PadButton, "gamepad button":
    South, East, West, North, Select, Start, Up, Down, Left, Right,
    LeftShoulder, RightShoulder, LeftTrigger, RightTrigger, LeftStick, RightStick,
    LeftStickUp, LeftStickDown, LeftStickLeft, LeftStickRight,
    RightStickUp, RightStickDown, RightStickLeft, RightStickRight,
}

named! {
    /// One direction of a stick, positive to the right and downward, or a trigger.
    PadAxis, "gamepad axis": LeftX, LeftY, RightX, RightY, LeftTrigger, RightTrigger,
}

impl PadAxis {
    /// The buttons at its negative and positive ends.
    pub(super) const fn ends(self) -> [Option<PadButton>; 2] {
        use PadButton::*;
        match self {
            Self::LeftX => [Some(LeftStickLeft), Some(LeftStickRight)],
            Self::LeftY => [Some(LeftStickUp), Some(LeftStickDown)],
            Self::RightX => [Some(RightStickLeft), Some(RightStickRight)],
            Self::RightY => [Some(RightStickUp), Some(RightStickDown)],
            Self::LeftTrigger => [None, Some(LeftTrigger)],
            Self::RightTrigger => [None, Some(RightTrigger)],
        }
    }
}

/// A button of any device. It prints and parses as `Space`, `Mouse.Left`, `Pad.South` or `Pad0.South`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Button {
    /// A key.
    Key(Key),
    /// A button of the mouse.
    Mouse(MouseButton),
    /// A button of whichever gamepad.
    AnyPad(PadButton),
    /// A button of one gamepad, counted from 0.
    Pad(usize, PadButton),
}

impl Button {
    /// Whether asking about this button is asking about `real`, which names its gamepad.
    pub(super) fn covers(self, real: Self) -> bool {
        self == real || self == real.on_any_pad()
    }

    /// This button, but on whichever gamepad.
    #[must_use]
    pub const fn on_any_pad(self) -> Self {
        match self {
            Self::Pad(_, button) => Self::AnyPad(button),
            other => other,
        }
    }

    /// Whether it belongs to a gamepad.
    pub const fn is_on_a_pad(self) -> bool {
        matches!(self, Self::AnyPad(_) | Self::Pad(..))
    }
}

impl From<Key> for Button {
    fn from(key: Key) -> Self {
        Self::Key(key)
    }
}

impl From<MouseButton> for Button {
    fn from(button: MouseButton) -> Self {
        Self::Mouse(button)
    }
}

impl From<PadButton> for Button {
    fn from(button: PadButton) -> Self {
        Self::AnyPad(button)
    }
}

impl fmt::Display for Button {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => key.fmt(f),
            Self::Mouse(button) => f.pad(&format!("Mouse.{button}")),
            Self::AnyPad(button) => f.pad(&format!("Pad.{button}")),
            Self::Pad(pad, button) => f.pad(&format!("Pad{pad}.{button}")),
        }
    }
}

impl FromStr for Button {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((device, name)) = text.split_once('.') else { return text.parse().map(Self::Key) };
        let lower = device.to_ascii_lowercase();
        match (lower.as_str(), lower.strip_prefix("pad").map(str::parse)) {
            ("mouse", _) => name.parse().map(Self::Mouse),
            ("pad", _) => name.parse().map(Self::AnyPad),
            (_, Some(Ok(pad))) => Ok(Self::Pad(pad, name.parse()?)),
            _ => Err(Error::new(format!("no device is called `{device}`"))),
        }
    }
}
