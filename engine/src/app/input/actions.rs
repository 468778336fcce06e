//! Named actions, and the buttons that are bound to them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use super::{Button, Input, Key, MouseButton, PadButton};
use crate::app::escape::{escape, unescape_text};
use crate::warning::warn_of_name;
use crate::{Error, Result};

/// What [`Input`] can be asked about: a [`Key`], a [`MouseButton`], a [`PadButton`], a [`Button`], or
/// the name of an action. A name that was never bound is never down, and gives one warning.
pub trait Control: Copy + sealed::Covers {}

mod sealed {
    use super::{Button, Input};

    pub trait Covers: Sized {
        /// Whether `real` works this control.
        fn covers(self, real: Button, input: &Input) -> bool;

        /// Warns if there is no such control.
        fn check(self, _: &Input) {}
    }
}

macro_rules! button_controls {
    ($($kind:ty),*) => {$(
        impl Control for $kind {}

        impl sealed::Covers for $kind {
            fn covers(self, real: Button, _: &Input) -> bool {
                Button::from(self).covers(real)
            }
        }
    )*};
}

button_controls!(Key, MouseButton, PadButton, Button);

impl Control for &str {}

impl sealed::Covers for &str {
    fn covers(self, real: Button, input: &Input) -> bool {
        input.bindings(self).iter().any(|&bound| bound.covers(real))
    }

    fn check(self, input: &Input) {
        if !input.actions.0.contains_key(self) {
            warn_of_name("action", self, input.actions.0.keys().map(String::as_str));
        }
    }
}

/// The buttons of each action. As text: a version, then a line for each action.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bindings(pub BTreeMap<String, Vec<Button>>);

const HEADER: &str = "bindings 1";

impl fmt::Display for Bindings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(HEADER)?;
        for (action, buttons) in &self.0 {
            write!(f, "\n{}", escape(action))?;
            buttons.iter().try_for_each(|button| write!(f, " {button}"))?;
        }
        Ok(())
    }
}

impl FromStr for Bindings {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut lines = text.lines();
        if lines.next() != Some(HEADER) {
            return Err(Error::new(format!("bindings start with `{HEADER}`")));
        }
        let action = |line: &str| {
            let mut words = line.split(' ');
            let name = unescape_text(words.next().unwrap_or_default())?;
            Ok((name, words.map(str::parse).collect::<Result<_>>()?))
        };
        lines.map(action).collect::<Result<_>>().map(Self)
    }
}

impl Input {
    /// Adds a button to those that work an action.
    pub fn bind(&mut self, action: &str, button: impl Into<Button>) -> &mut Self {
        let button = button.into();
        let buttons = self.actions.0.entry(action.to_owned()).or_default();
        if !buttons.contains(&button) {
            buttons.push(button);
        }
        self
    }

    /// Puts a button in place of an action's others of its kind: a gamepad's replaces the gamepad
    /// buttons, and a key or mouse button the rest.
    pub fn rebind(&mut self, action: &str, button: impl Into<Button>) -> &mut Self {
        let button = button.into();
        if let Some(buttons) = self.actions.0.get_mut(action) {
            buttons.retain(|old| old.is_on_a_pad() != button.is_on_a_pad());
        }
        self.bind(action, button)
    }

    /// Takes one button from an action.
    pub fn unbind(&mut self, action: &str, button: impl Into<Button>) -> &mut Self {
        let button = button.into();
        sealed::Covers::check(action, self);
        if let Some(buttons) = self.actions.0.get_mut(action) {
            buttons.retain(|&old| old != button);
        }
        self
    }

    /// Takes all its buttons from an action.
    pub fn unbind_all(&mut self, action: &str) -> &mut Self {
        self.actions.0.insert(action.to_owned(), Vec::new());
        self
    }

    /// The buttons that work an action.
    pub fn bindings(&self, action: &str) -> &[Button] {
        self.actions.0.get(action).map_or(&[], Vec::as_slice)
    }
}
