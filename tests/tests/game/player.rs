//! Someone at the keyboard of a headless game.

use primeval::Result;
use primeval::app::{Button, Config, Context, Driver, Game};
use primeval::vga::{Frame, Vga};
use primeval_game::{Bot, Part, Primeval, Run, TITLE};

/// The game, drawn and heard only when a test asks. Its drawing keeps no state, so that is safe, and
/// it lets a quarter of an hour pass in a second or two.
pub struct Blinkered {
    game: Primeval,
    is_watched: bool,
}

impl Game for Blinkered {
    fn update(&mut self, ctx: &mut Context) {
        self.game.update(ctx);
        if !self.is_watched {
            ctx.mixer.stop_all();
        }
    }

    fn draw(&self, vga: &mut Vga) {
        if self.is_watched {
            self.game.draw(vga);
        }
    }
}

fn blinkered(game: Result<Primeval>) -> Result<Blinkered> {
    Ok(Blinkered { game: game?, is_watched: false })
}

pub struct Player(pub Driver<Blinkered>);

impl Player {
    pub fn at_title(seed: u64) -> Self {
        Self(
            Driver::new(Config::new(TITLE).seed(seed), |ctx| blinkered(Primeval::new(ctx)))
                .unwrap(),
        )
    }

    pub fn in_round(round: usize, part: Part, seed: u64) -> Self {
        let start = |ctx: &mut Context| blinkered(Primeval::starting_at(ctx, round, part));
        Self(Driver::new(Config::new(TITLE).seed(seed), start).unwrap())
    }

    /// Quits, and starts again with what was saved.
    pub fn restart(self) -> Self {
        Self(self.0.restart(|ctx| blinkered(Primeval::new(ctx))).unwrap())
    }

    pub fn screen(&self) -> &'static str {
        self.0.game().game.screen()
    }

    pub fn run(&self) -> Option<Run> {
        self.0.game().game.run()
    }

    /// Taps each button, and waits for any fade that it starts.
    pub fn tap<B: Into<Button> + Copy>(&mut self, buttons: &[B]) -> &mut Self {
        for &button in buttons {
            self.0.tap(button).advance(32);
        }
        self
    }

    /// Runs one tick, and shows it.
    pub fn look(&mut self) -> &Frame {
        self.0.game_mut().is_watched = true;
        self.0.advance(1).game_mut().is_watched = false;
        self.0.frame()
    }

    /// Sets the keys as the bot wants them for the next tick.
    pub fn obey(&mut self, bot: &mut Bot) -> &mut Self {
        self.0.game().game.ask(bot).press(&mut self.0);
        self
    }

    /// Does nothing until this screen comes, which it must within so many seconds.
    pub fn wait_for(&mut self, screen: &str, seconds: u64) -> &mut Self {
        let deadline = self.0.tick() + 60 * seconds;
        while self.screen() != screen {
            assert!(self.0.tick() < deadline, "still at {} instead of {screen}", self.screen());
            self.0.advance(1);
        }
        self
    }
}
