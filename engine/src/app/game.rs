//! What a game is, and what it tells the engine before it starts.

use std::ffi::OsString;

use super::{Button, Context};
use crate::vga::Vga;
use crate::{Error, Result};

/// A game. Each tick is one [`update`](Self::update) and then one [`draw`](Self::draw).
///
/// No draw is ever skipped: a slow machine or monitor only leaves some frames unshown. So a game may
/// build on what it drew before, and frame N is the same everywhere. For replays to hold, take time
/// and chance from the [`Context`] alone.
pub trait Game {
    /// Moves the game on by one tick.
    fn update(&mut self, ctx: &mut Context);

    /// Draws the game. The VGA is as the last tick left it.
    fn draw(&self, vga: &mut Vga);
}

impl<G: Game + ?Sized> Game for Box<G> {
    fn update(&mut self, ctx: &mut Context) {
        (**self).update(ctx);
    }

    fn draw(&self, vga: &mut Vga) {
        (**self).draw(vga);
    }
}

/// What must be known before a game starts. A title alone converts into one.
///
/// ```
/// let config = primeval::app::Config::new("Tar Pits").with_rate(70);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Config {
    pub(crate) title: String,
    pub(crate) rate: u32,
    pub(crate) seed: Option<u64>,
    pub(crate) flags: Option<Vec<OsString>>,
    /// The on-screen pad's directions: up, down, left and right.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only a page has the pad"))]
    pub(crate) touch_dpad: Option<[Button; 4]>,
    pub(crate) touch_buttons: Vec<(String, Button)>,
}

impl Config {
    /// A game of 60 ticks a second. The title names its window, its saved data and its replays.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            rate: 60,
            seed: None,
            flags: None,
            touch_dpad: None,
            touch_buttons: Vec::new(),
        }
    }

    /// Chooses the ticks a second, from 1 to 1000. The VGA shows 200 lines at 70, and 240 at 60.
    pub fn with_rate(self, rate: u32) -> Self {
        Self { rate, ..self }
    }

    /// Fixes the seed of [`Context::rng`]. Otherwise it is new for each run in a window, and 0 without.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Takes the engine's flags from this list, which may be empty, instead of the command line: for a
    /// program that has flags of its own.
    pub fn with_flags(self, flags: impl IntoIterator<Item: Into<OsString>>) -> Self {
        Self { flags: Some(flags.into_iter().map(Into::into).collect()), ..self }
    }

    /// Shows a directional pad on touch screens, in the browser. It presses these buttons for up,
    /// down, left and right, and two of them on a diagonal.
    ///
    /// ```
    /// use primeval::prelude::*;
    ///
    /// let config = Config::new("Tar Pits")
    ///     .with_touch_dpad([Key::Up, Key::Down, Key::Left, Key::Right])
    ///     .with_touch_button("Jump", Key::Space)
    ///     .with_touch_button("Pause", Key::Escape);
    /// ```
    #[doc(alias = "virtual_gamepad", alias = "on_screen_pad")]
    pub fn with_touch_dpad(self, directions: [impl Into<Button>; 4]) -> Self {
        Self { touch_dpad: Some(directions.map(Into::into)), ..self }
    }

    /// Adds a labeled button for touch screens, in the browser. There can be four, and the first is
    /// nearest to the thumb. A gamepad's button is pressed on gamepad 0.
    pub fn with_touch_button(
        mut self,
        label: impl Into<String>,
        button: impl Into<Button>,
    ) -> Self {
        self.touch_buttons.push((label.into(), button.into()));
        self
    }

    /// The title as the name of a file: its words in lower case, joined by `-`.
    pub(crate) fn slug(&self) -> String {
        let words = self.title.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty());
        let slug = words.collect::<Vec<_>>().join("-").to_lowercase();
        if slug.is_empty() { "game".into() } else { slug.chars().take(48).collect() }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if let count @ 5.. = self.touch_buttons.len() {
            return Err(Error::new(format!("a game has at most 4 touch buttons, not {count}")));
        }
        match self.rate {
            1..=1000 => Ok(()),
            rate => Err(Error::new(format!("a game runs at 1 to 1000 ticks a second, not {rate}"))),
        }
    }
}

impl From<&str> for Config {
    fn from(title: &str) -> Self {
        Self::new(title)
    }
}

impl From<String> for Config {
    fn from(title: String) -> Self {
        Self::new(title)
    }
}
