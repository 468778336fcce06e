//! Primeval, the sample game of the Primeval engine. `docs/game.md` is a guide to this source.
//!
//! ```
//! use primeval::app::Driver;
//! use primeval_game::{Part, Primeval, TITLE};
//!
//! let mut driver = Driver::new(TITLE, |ctx| Primeval::starting_at(ctx, 0, Part::Claim))?;
//! assert_eq!(driver.advance(60).game().run().map(|run| run.score), Some(0));
//! # Ok::<(), primeval::Error>(())
//! ```

mod bot;
mod controls;
mod look;
mod profile;
#[doc(hidden)]
pub mod rules;
mod screens;
mod shapes;
mod sounds;

use primeval::Result;
use primeval::app::{Context, Game};
use primeval::formats::Source;
use primeval::math::Fixed;
use primeval::vga::Vga;

pub use bot::Bot;
pub use rules::{Controls, Part, Run};
use screens::{Play, Screen, Shared, Title};

/// The name of the game's window, saved data and replays.
pub const TITLE: &str = "Primeval";

const FILES: Source = Source::Embedded(primeval_assets::FILES);

/// The ticks that a screen takes to fade in or out.
const FADE: i32 = 14;

/// The game: one screen at a time, with a palette fade between them.
pub struct Primeval {
    shared: Shared,
    screen: Box<dyn Screen>,
    /// The screen that follows once this one has faded out.
    next: Option<Box<dyn Screen>>,
    darkness: i32,
}

impl Primeval {
    /// The game at its title.
    ///
    /// # Errors
    ///
    /// If one of the embedded files cannot be read.
    pub fn new(ctx: &mut Context) -> Result<Self> {
        Self::showing(Title::new(), ctx)
    }

    /// A new game that starts at one part of a round, counted from 0.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn starting_at(ctx: &mut Context, round: usize, part: Part) -> Result<Self> {
        Self::showing(Play::new(Run::new(round, part), ctx), ctx)
    }

    fn showing(screen: Box<dyn Screen>, ctx: &mut Context) -> Result<Self> {
        controls::bind_defaults(&mut ctx.input);
        ctx.load_bindings();
        let mut game = Self { shared: Shared::load(ctx)?, screen, next: None, darkness: FADE };
        game.screen.enter(ctx, &mut game.shared);
        Ok(game)
    }

    /// The name of what is on the screen, such as `"title"`, `"claim"` or `"game over"`.
    pub fn screen(&self) -> &'static str {
        self.screen.name()
    }

    /// The round, score and lives, while a game is being played.
    pub fn run(&self) -> Option<Run> {
        self.screen.play().map(Play::run)
    }

    /// What a bot would do in the next tick.
    pub fn ask(&self, bot: &mut Bot) -> Controls {
        match self.screen.play() {
            Some(play) => play.ask(bot),
            None => bot.rest(),
        }
    }
}

impl Game for Primeval {
    fn update(&mut self, ctx: &mut Context) {
        self.shared.clock = self.shared.clock.wrapping_add(1) & i32::MAX;
        if self.next.is_none() {
            self.darkness = (self.darkness - 1).max(0);
            self.next = self.screen.update(ctx, &mut self.shared);
        } else if self.darkness < FADE {
            self.darkness += 1;
        } else if let Some(next) = self.next.take() {
            self.screen = next;
            self.screen.enter(ctx, &mut self.shared);
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let darkness = Fixed::ratio(self.darkness, FADE);
        self.screen.set_colors(vga, &self.shared, darkness);
        self.screen.draw(vga, &self.shared);
        vga.flip();
    }
}
