//! Find the key to the sun temple, and get past its raptors to the portal.

mod art;
mod controls;
mod items;
mod movers;
mod player;
mod raptor;
mod status;
mod view;
mod world;

use primeval::prelude::*;

use crate::art::Art;
use crate::world::World;

pub struct Shooter {
    pub world: World,
    pub screen: Screen,
    title: String,
    assets: Assets,
    art: Art,
    renderer: Renderer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Screen {
    Title,
    Playing,
    Paused,
    Dead,
    Won,
}

impl Shooter {
    pub fn new(ctx: &mut Context, title: &str) -> primeval::Result<Self> {
        controls::bind(ctx);
        let assets = primeval::assets!()?;
        let art = Art::load(&assets)?;
        let (world, renderer) = (World::new(ctx, &art), Renderer::new());
        Ok(Self { world, screen: Screen::Title, title: title.into(), assets, art, renderer })
    }

    fn next_screen(&mut self, ctx: &mut Context) -> Screen {
        let [start, pause, quit] = ["start", "pause", "quit"].map(|name| ctx.input.pressed(name));
        match self.screen {
            Screen::Title if start => Screen::Playing,
            Screen::Title if pause || quit => {
                ctx.quit();
                Screen::Title
            }
            Screen::Playing if self.world.player.health == 0 => Screen::Dead,
            Screen::Playing if self.world.is_won => Screen::Won,
            Screen::Playing if pause || ctx.input.interrupted() => Screen::Paused,
            Screen::Paused if start || pause => Screen::Playing,
            Screen::Dead if start => {
                self.world = World::new(ctx, &self.art);
                Screen::Playing
            }
            Screen::Paused | Screen::Dead | Screen::Won if start || pause || quit => {
                self.world = World::new(ctx, &self.art);
                Screen::Title
            }
            screen => screen,
        }
    }
}

impl Game for Shooter {
    fn update(&mut self, ctx: &mut Context) {
        if self.assets.reload(&mut self.art, Art::load) {
            // The player stays put, to look at what has changed.
            self.world = World { player: self.world.player, ..World::new(ctx, &self.art) };
        }
        self.screen = self.next_screen(ctx);
        ctx.display.relative_mouse = self.screen == Screen::Playing;
        self.world.level.set_time(ctx.time());
        if matches!(self.screen, Screen::Playing | Screen::Dead) {
            self.world.update(ctx, &self.art);
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let Self { world, art, renderer, .. } = self;
        vga.set_palette(&status::tinted(self.assets.palette(), &world.player));
        let (time, mut canvas) = (vga.time(), vga.canvas());
        canvas.clear(art.ink.dark);
        if matches!(self.screen, Screen::Title | Screen::Won) {
            view::draw_scenery(&mut canvas, renderer, world, art, time);
        } else {
            view::draw_play(&mut canvas, renderer, world, art, time);
            status::draw_bar(&mut canvas, world, art);
        }
        let (heading, lines) = match self.screen {
            Screen::Playing => return status::draw_aim_and_news(&mut canvas, &world.player, art),
            Screen::Title => (self.title.as_str(), controls::HELP.into()),
            Screen::Paused => ("Paused", "Enter goes on\nQ gives up".into()),
            Screen::Dead => ("You died", "Enter tries again".into()),
            Screen::Won => ("You won", status::score(world)),
        };
        status::draw_notice(&mut canvas, art, heading, &lines);
    }
}
