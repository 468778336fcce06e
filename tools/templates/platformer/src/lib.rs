//! Gather amber on the way home to the nest.

mod art;
mod hero;
mod menu;
mod save;
mod world;

use primeval::prelude::*;

use crate::art::Art;
use crate::menu::{Choice, Menu};
use crate::save::{Journey, Save};
use crate::world::{Event, World};

pub struct Platformer {
    pub world: World,
    pub save: Save,
    pub screen: Screen,
    title: String,
    assets: Assets,
    art: Art,
}

pub enum Screen {
    Title(Menu),
    Playing,
    Paused(Menu),
    Home(Menu),
}

fn bind(input: &mut Input) {
    input.set_text_input(false);
    input.bind("left", Key::Left).bind("left", Key::A).bind("left", PadButton::Left);
    input.bind("right", Key::Right).bind("right", Key::D).bind("right", PadButton::Right);
    input.bind("up", Key::Up).bind("up", Key::W).bind("up", PadButton::Up);
    input.bind("down", Key::Down).bind("down", Key::S).bind("down", PadButton::Down);
    input.bind("left", PadButton::LeftStickLeft).bind("right", PadButton::LeftStickRight);
    input.bind("up", PadButton::LeftStickUp).bind("down", PadButton::LeftStickDown);
    input.bind("jump", Key::Space).bind("jump", Key::Z).bind("jump", PadButton::South);
    input.bind("choose", Key::Enter).bind("choose", Key::Space).bind("choose", PadButton::South);
    input.bind("pause", Key::Escape).bind("pause", PadButton::Start);
}

fn clock(ticks: u32) -> String {
    format!("{}:{:02}", ticks / 3600, ticks / 60 % 60)
}

impl Platformer {
    pub fn new(ctx: &mut Context, title: &str) -> primeval::Result<Self> {
        bind(&mut ctx.input);
        // Mode X is 320x240, whose pixels are square like those of a paint program.
        ctx.vga.set_mode(Mode::X);
        let assets = primeval::assets!()?;
        let (art, save) = (Art::load(&assets)?, Save::load(ctx));
        let world = World::new(&art, &save.journey);
        let mut game =
            Self { world, save, screen: Screen::Playing, title: title.into(), assets, art };
        game.choose(ctx, Choice::Title);
        game.play_music(ctx);
        Ok(game)
    }

    fn play_music(&self, ctx: &mut Context) {
        ctx.mixer.stop_music();
        if !self.save.is_music_off {
            ctx.mixer.play_music(&self.art.theme);
        }
    }

    fn choose(&mut self, ctx: &mut Context, choice: Choice) {
        match choice {
            Choice::Continue | Choice::Resume => self.screen = Screen::Playing,
            Choice::NewGame => {
                self.save.journey = Journey::default();
                self.world = World::new(&self.art, &self.save.journey);
                self.screen = Screen::Playing;
            }
            Choice::Music => {
                self.save.is_music_off ^= true;
                self.play_music(ctx);
            }
            Choice::Title => {
                if matches!(self.screen, Screen::Home(_)) {
                    self.save.journey = Journey::default();
                }
                let choices = [Choice::Continue, Choice::NewGame, Choice::Quit];
                let skipped = usize::from(self.save.journey.ticks == 0);
                self.screen = Screen::Title(Menu::new(ctx, "", &choices[skipped..]));
                self.world = World::new(&self.art, &self.save.journey);
            }
            Choice::Quit => ctx.quit(),
        }
        self.save.store(ctx);
    }

    fn play(&mut self, ctx: &mut Context) {
        if ctx.input.pressed("pause") || ctx.input.interrupted() {
            let choices = [Choice::Resume, Choice::Music, Choice::Title];
            self.screen = Screen::Paused(Menu::new(ctx, "Paused", &choices));
            return self.save.store(ctx);
        }
        match self.world.update(ctx, &self.art, &mut self.save.journey) {
            Some(Event::LitFire) => self.save.store(ctx),
            Some(Event::ReachedNest) => {
                let ticks = self.save.journey.ticks;
                let best = self.save.best.map_or(ticks, |best| best.min(ticks));
                let (amber, time, best_time) = (self.amber(), clock(ticks), clock(best));
                let heading =
                    format!("Home at last!\nAmber {amber}\nTime {time}   Best {best_time}");
                self.screen =
                    Screen::Home(Menu::new(ctx, heading, &[Choice::NewGame, Choice::Title]));
                self.save.best = Some(best);
                Save { journey: Journey::default(), ..self.save }.store(ctx);
            }
            None => {}
        }
    }

    fn amber(&self) -> String {
        let all = self.art.map.objects().filter(|object| object.class == "amber");
        let found = all.clone().filter(|amber| self.save.journey.amber.contains(&amber.id));
        format!("{}/{}", found.count(), all.count())
    }

    fn draw_title(&self, canvas: &mut Canvas, time: Duration) {
        let Self { art, title, .. } = self;
        let scale = (300 / art.text(title).size().0.max(1)).clamp(1, 4);
        let name = art.text(title).scaled(scale).aligned(Align::Center).shadowed(art.ink.dark);
        let fall = Fixed::ratio(time.as_millis().min(900) as i32, 900);
        canvas.text(
            name,
            (160, Fixed::int(-50).lerp(36, Easing::Bounce.ease_out(fall))),
            art.ink.gold,
        );
        let help = art.text("Arrows run   Space jumps   Esc pauses").aligned(Align::Center);
        canvas.text(help, (160, 224), art.ink.light);
    }

    fn draw_status(&self, canvas: &mut Canvas) {
        let art = &self.art;
        canvas.sprite(art.things.animate("amber", Duration::ZERO), (12, 18));
        canvas.text(art.text(&self.amber()), (21, 7), art.ink.light);
        let time = clock(self.save.journey.ticks);
        canvas.text(art.text(&time).aligned(Align::Right), (313, 7), art.ink.light);
    }
}

impl Game for Platformer {
    fn update(&mut self, ctx: &mut Context) {
        if self.assets.reload(&mut self.art, Art::load) {
            self.world.rebuild(&self.art);
            self.play_music(ctx);
        }
        self.art.map.set_time(ctx.time());
        let choice = match &mut self.screen {
            Screen::Playing => return self.play(ctx),
            Screen::Paused(_) if ctx.input.pressed("pause") => Some(Choice::Resume),
            Screen::Title(menu) | Screen::Paused(menu) | Screen::Home(menu) => menu.update(ctx),
        };
        if let Some(choice) = choice {
            self.choose(ctx, choice);
        }
    }

    fn draw(&self, vga: &mut Vga) {
        vga.set_palette(self.assets.palette());
        let (time, mut canvas) = (vga.time(), vga.canvas());
        self.world.draw(&mut canvas, &self.art, &self.save.journey, time);
        match self.screen {
            Screen::Title(_) => self.draw_title(&mut canvas, time),
            _ => self.draw_status(&mut canvas),
        }
        if let Screen::Title(menu) | Screen::Paused(menu) | Screen::Home(menu) = &self.screen {
            menu.draw(&mut canvas, &self.art, time, self.save.is_music_off);
        }
    }
}
