//! The machine that a game runs on.

use std::time::Duration;

use super::input::Bindings;
use super::saves::BINDINGS;
use super::{Display, Input, Saves};
use crate::audio::Mixer;
use crate::math::Rng;
use crate::vga::Vga;

/// The stereo frames a second that a game's sound is mixed at. The platform converts, if it must.
pub const SAMPLE_RATE: u32 = 48_000;

/// Everything that a game can reach. Its parts are fields, so that several can be used at once.
#[derive(Debug)]
pub struct Context {
    /// The keyboard, mouse and gamepads.
    pub input: Input,
    /// Random numbers that a replay repeats.
    pub rng: Rng,
    /// Sound. It moves on by exactly one tick after each update, with or without a device.
    pub mixer: Mixer,
    /// The card that [`draw`](super::Game::draw) gets: here to set a mode or a palette.
    pub vga: Vga,
    /// Data that outlasts the run.
    pub saves: Saves,
    /// How the picture is shown.
    pub display: Display,
    pub(super) tick: u64,
    pub(super) has_quit: bool,
    rate: u32,
}

impl Context {
    pub(super) fn new(rate: u32, seed: u64, saves: Saves) -> Self {
        Self {
            input: Input::new(rate),
            rng: Rng::new(seed),
            mixer: Mixer::new(SAMPLE_RATE),
            vga: Vga::default(),
            saves,
            display: Display::default(),
            tick: 0,
            has_quit: false,
            rate,
        }
    }

    /// The number of ticks before this one.
    pub fn tick(&self) -> u64 {
        self.tick
    }

    /// How long those ticks last. It is counted, not measured, so a replay has the same times.
    pub fn time(&self) -> Duration {
        let (seconds, ticks) = (self.tick / u64::from(self.rate), self.tick % u64::from(self.rate));
        Duration::from_secs(seconds) + Duration::from_secs(ticks) / self.rate
    }

    /// The number of ticks in a second.
    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// Ends the game, once this tick is drawn.
    pub fn quit(&mut self) {
        self.has_quit = true;
    }

    /// Saves the buttons of every action.
    pub fn save_bindings(&mut self) {
        self.saves.write(BINDINGS, &self.input.actions);
    }

    /// Brings back what [`save_bindings`](Self::save_bindings) saved. Bind the defaults first: an
    /// action that was never saved keeps them.
    pub fn load_bindings(&mut self) {
        if let Some(Bindings(saved)) = self.saves.read(BINDINGS) {
            self.input.actions.0.extend(saved);
        }
    }
}
