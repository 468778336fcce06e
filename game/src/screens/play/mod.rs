//! One part of one round: its rules, fed by a player or the bot, with cards before and after.

mod cards;
mod feedback;

use primeval::app::Context;
use primeval::vga::{Mode, Vga};

use super::ending::Ending;
use super::menu::{Act, Menu};
use super::options::Options;
use super::{Next, Screen, Shared, Title, set_mode};
use crate::look::{self, Effects, FIELD_HEIGHT, HEIGHT, WIDTH};
use crate::rules::claim::Claim;
use crate::rules::descent::Descent;
use crate::rules::{Controls, Part, ROUNDS, Run, SECOND};
use crate::sounds::{Effect, Music};
use crate::{Bot, controls};

/// How long each card shows, and a demo lasts.
const INTRO: i32 = 2 * SECOND;
const TALLY: i32 = 4 * SECOND;
const GAME_OVER: i32 = 4 * SECOND;
const DEMO: i32 = 25 * SECOND;

enum Rules {
    Claim(Claim),
    Descent(Descent),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Intro,
    Playing,
    Tally,
    GameOver,
}

enum Pause {
    Menu(Menu),
    Options(Options),
}

pub struct Play {
    run: Run,
    rules: Rules,
    phase: Phase,
    /// Ticks in this phase.
    age: i32,
    pause: Option<Pause>,
    /// The player of a demo.
    bot: Option<Bot>,
    effects: Effects,
    /// The score on the status bar, which runs up to the real one.
    shown_score: i32,
    /// What hints call the fire button.
    fire: String,
}

impl Play {
    pub fn new(run: Run, ctx: &mut Context) -> Box<Self> {
        let rules = match run.part {
            Part::Claim => Rules::Claim(Claim::new(run.rules(), ctx.rng.next_u64())),
            Part::Descent => Rules::Descent(Descent::new(run.rules(), ctx.rng.next_u64())),
        };
        let (phase, effects, shown_score) = (Phase::Intro, Effects::new(), run.score);
        Box::new(Self {
            run,
            rules,
            phase,
            age: 0,
            pause: None,
            bot: None,
            effects,
            shown_score,
            fire: controls::fire_name(&ctx.input),
        })
    }

    /// The attract mode's demo of this number. They go through both parts of all but the last round.
    pub fn demo(number: usize, ctx: &mut Context) -> Box<Self> {
        let run = Run::new(number % (ROUNDS.len() - 1), [Part::Claim, Part::Descent][number % 2]);
        Box::new(Self { bot: Some(Bot::new(0)), phase: Phase::Playing, ..*Self::new(run, ctx) })
    }

    pub fn run(&self) -> Run {
        self.run
    }

    pub fn ask(&self, bot: &mut Bot) -> Controls {
        match (&self.rules, self.phase) {
            (Rules::Claim(claim), Phase::Playing) => bot.claim(claim),
            (Rules::Descent(descent), Phase::Intro | Phase::Playing) => bot.descent(descent),
            _ => bot.rest(),
        }
    }

    fn controls(&mut self, ctx: &Context) -> Controls {
        let Some(mut bot) = self.bot.take() else { return controls::read(&ctx.input) };
        let controls = self.ask(&mut bot);
        self.bot = Some(bot);
        controls
    }

    /// Plays one tick of the rules, and returns whether they are won.
    fn advance(&mut self, ctx: &mut Context, shared: &mut Shared) -> bool {
        let controls = self.controls(ctx);
        let sounds = &mut shared.sounds;
        let mut feedback = feedback::Feedback {
            run: &mut self.run,
            effects: &mut self.effects,
            sounds,
            mixer: &mut ctx.mixer,
        };
        match &mut self.rules {
            Rules::Claim(claim) => {
                let mut events = Vec::new();
                claim.update(controls, &mut events);
                feedback.claim(claim, events, self.age);
                claim.is_over()
            }
            Rules::Descent(descent) => {
                let (mut events, multiplier) = (Vec::new(), descent.multiplier());
                descent.update(controls, &mut events);
                feedback.descent(descent, events, multiplier);
                descent.is_over()
            }
        }
    }

    fn begin(&mut self, phase: Phase, ctx: &mut Context, shared: &mut Shared) {
        (self.phase, self.age) = (phase, 0);
        let jingle = match phase {
            Phase::Intro | Phase::Playing => return,
            Phase::Tally => Effect::Clear,
            Phase::GameOver => Effect::GameOver,
        };
        shared.sounds.set_music(&mut ctx.mixer, None);
        shared.sounds.play(&mut ctx.mixer, jingle);
    }

    fn update_phase(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        let is_skipped =
            self.age > SECOND / 2 && (ctx.input.pressed("choose") || ctx.input.pressed("fire"));
        // The tunnel flies on behind its cards, but an arena waits.
        let is_running = self.phase == Phase::Playing
            || (self.run.part == Part::Descent && self.phase != Phase::GameOver);
        let is_won = is_running && self.advance(ctx, shared);
        match self.phase {
            Phase::Intro if self.age > INTRO || is_skipped => {
                self.begin(Phase::Playing, ctx, shared)
            }
            Phase::Playing if self.run.lives == 0 => self.begin(Phase::GameOver, ctx, shared),
            Phase::Playing if is_won => self.begin(Phase::Tally, ctx, shared),
            Phase::Tally if self.age == SECOND / 2 => {
                let won_a_life = self.run.earn(self.bonuses().iter().map(|bonus| bonus.1).sum());
                if won_a_life {
                    shared.sounds.play(&mut ctx.mixer, Effect::Life);
                }
            }
            Phase::Tally if self.age > TALLY || (is_skipped && self.age > 2 * SECOND) => {
                return Some(match self.run.onward() {
                    Some(run) => Self::new(run, ctx),
                    None => Ending::new(self.run),
                });
            }
            Phase::GameOver if self.age > GAME_OVER => return Some(self.leave(ctx, shared)),
            _ => {}
        }
        None
    }

    fn update_pause(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        match self.pause.as_mut()? {
            Pause::Options(options) => {
                if options.update(ctx, shared) {
                    self.pause = Some(Pause::Menu(Menu { cursor: 1 }));
                    self.fire = controls::fire_name(&ctx.input);
                }
            }
            Pause::Menu(_) if ctx.input.pressed("pause") => self.pause = None,
            Pause::Menu(menu) => match menu.update(3, ctx, shared)? {
                Act::Choose(0) | Act::Back => self.pause = None,
                Act::Choose(1) => self.pause = Some(Pause::Options(Options::new(ctx, shared))),
                Act::Choose(_) => return Some(self.leave(ctx, shared)),
                Act::Adjust(..) => {}
            },
        }
        None
    }

    fn leave(&self, ctx: &mut Context, shared: &mut Shared) -> Box<dyn Screen> {
        Title::after(self.run.score, self.run.round, ctx, shared)
    }
}

impl Screen for Play {
    fn name(&self) -> &'static str {
        match (&self.pause, self.phase, self.run.part) {
            _ if self.bot.is_some() => "demo",
            (Some(Pause::Menu(_)), ..) => "pause",
            (Some(Pause::Options(_)), ..) => "options",
            (_, Phase::Intro, _) => "intro",
            (_, Phase::Playing, Part::Claim) => "claim",
            (_, Phase::Playing, Part::Descent) => "descent",
            (_, Phase::Tally, _) => "tally",
            (_, Phase::GameOver, _) => "game over",
        }
    }

    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        let vga = &mut ctx.vga;
        set_mode(vga, Mode::X);
        vga.set_split(HEIGHT - FIELD_HEIGHT)
            .and_then(|()| {
                vga.set_virtual_size(WIDTH + Effects::MARGIN, FIELD_HEIGHT + Effects::MARGIN)
            })
            .expect("two pages and the status bar fit in video memory");
        let music = match self.run.part {
            Part::Claim => [Music::Claim, Music::Thicket][self.run.round % 2],
            Part::Descent => Music::Descent,
        };
        shared.sounds.set_music(&mut ctx.mixer, Some(music));
        if self.bot.is_none() && self.run.round > shared.settings.reached {
            shared.settings.reached = self.run.round;
            shared.settings.save(ctx);
        }
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        if self.bot.is_some() {
            if ctx.input.any_pressed().is_some() {
                return Some(Title::new());
            }
            if self.age > DEMO || self.phase != Phase::Playing {
                return Some(if self.run.part == Part::Claim {
                    Title::with_scores()
                } else {
                    Title::new()
                });
            }
        } else if self.pause.is_some() {
            return self.update_pause(ctx, shared);
        } else if ctx.input.pressed("pause") && self.phase != Phase::GameOver {
            self.pause = Some(Pause::Menu(Menu::default()));
            return None;
        }

        self.age = self.age.saturating_add(1);
        self.effects.update();
        let behind = self.run.score - self.shown_score;
        self.shown_score += (behind / 12 + 7).min(behind);
        if self.phase == Phase::Tally && behind > 0 && self.age % 4 == 0 {
            shared.sounds.play(&mut ctx.mixer, Effect::Count);
        }
        self.update_phase(ctx, shared)
    }

    fn draw(&self, vga: &mut Vga, shared: &Shared) {
        let (art, theme) = (&shared.art, &shared.art.themes[self.run.round]);
        let canvas = &mut vga.canvas();
        match &self.rules {
            Rules::Claim(claim) => look::claim::draw(canvas, claim, art, theme, shared.clock),
            Rules::Descent(descent) => {
                look::descent::View::new(descent).draw(canvas, art, theme, shared.clock)
            }
        }
        self.effects.draw(canvas, art);
        self.draw_card(canvas, shared);
        look::status::draw(&mut vga.status_bar(), art, &self.run, self.shown_score, &self.meter());

        let (x, y) =
            if shared.settings.shake && self.pause.is_none() { self.effects.jolt } else { (0, 0) };
        vga.scroll_to(x, y);
    }

    fn play(&self) -> Option<&Play> {
        Some(self)
    }
}
