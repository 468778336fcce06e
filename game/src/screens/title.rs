//! The title: the main menu and the pages that open over it, and the start of the attract mode.

use primeval::app::Context;
use primeval::draw::{Canvas, Sprite};
use primeval::math::{Angle, Fixed, Point};
use primeval::vga::{Mode, Vga};

use super::chapter::{Book, SlowMotion};
use super::menu::{Act, Menu};
use super::options::Options;
use super::scores::Table;
use super::{Next, Play, Screen, Shared, set_mode};
use crate::look::colors::{Ramp, Tint};
use crate::look::{Art, WIDTH};
use crate::rules::{Part, ROUNDS, Run, SECOND};
use crate::sounds::Music;

/// How long the title waits for a player before it shows a demo.
const PATIENCE: i32 = 12 * SECOND;

enum Page {
    Main,
    Chapter(Menu),
    Scores(Table),
    Options(Options),
}

pub struct Title {
    page: Page,
    menu: Menu,
    /// The round that a new game starts at.
    round: usize,
    idle: i32,
}

impl Title {
    pub fn new() -> Box<Self> {
        Box::new(Self { page: Page::Main, menu: Menu::default(), round: 0, idle: 0 })
    }

    /// The title after a game that ended in this round.
    pub fn after(score: i32, round: usize, ctx: &mut Context, shared: &mut Shared) -> Box<Self> {
        let place = shared.scores.insert(score, round);
        ctx.saves.write("scores", &shared.scores);
        let page = Page::Scores(Table { place, letter: place.map(|_| 0) });
        Box::new(Self { page, round: round % ROUNDS.len(), ..*Self::new() })
    }

    /// The title between two demos.
    pub fn with_scores() -> Box<Self> {
        Box::new(Self { page: Page::Scores(Table::default()), idle: PATIENCE / 2, ..*Self::new() })
    }

    /// The title with the chapter's menu open at this item.
    pub fn at_chapter(cursor: usize) -> Box<Self> {
        Box::new(Self {
            page: Page::Chapter(Menu { cursor }),
            menu: Menu { cursor: 1 },
            ..*Self::new()
        })
    }

    fn update_main(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        match self.menu.update(5, ctx, shared)? {
            Act::Choose(0) => return Some(Play::new(Run::new(self.round, Part::Claim), ctx)),
            Act::Adjust(0, step) => {
                let rounds = shared.settings.reached as i32 + 1;
                self.round = (self.round as i32 + step).rem_euclid(rounds) as usize;
            }
            Act::Choose(1) => self.page = Page::Chapter(Menu::default()),
            Act::Choose(2) => self.page = Page::Scores(Table::default()),
            Act::Choose(3) => self.page = Page::Options(Options::new(ctx, shared)),
            Act::Choose(_) => ctx.quit(),
            Act::Back => self.menu.cursor = 4,
            Act::Adjust(..) => {}
        }
        None
    }
}

impl Screen for Title {
    fn name(&self) -> &'static str {
        match self.page {
            Page::Main => "title",
            Page::Chapter(_) => "chapter menu",
            Page::Scores(Table { letter: Some(_), .. }) => "initials",
            Page::Scores(_) => "scores",
            Page::Options(_) => "options",
        }
    }

    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        set_mode(&mut ctx.vga, Mode::X);
        shared.sounds.set_music(&mut ctx.mixer, Some(Music::Title));
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        let may_leave = matches!(self.page, Page::Main | Page::Scores(Table { letter: None, .. }));
        self.idle = if may_leave && ctx.input.any_pressed().is_none() { self.idle + 1 } else { 0 };
        if self.idle > PATIENCE {
            shared.demos += 1;
            return Some(Play::demo(shared.demos - 1, ctx));
        }
        let is_done = match &mut self.page {
            Page::Main => return self.update_main(ctx, shared),
            Page::Scores(table) => table.update(ctx, shared),
            Page::Options(options) => options.update(ctx, shared),
            Page::Chapter(menu) => match menu.update(3, ctx, shared)? {
                Act::Choose(0) => return Some(Book::new()),
                Act::Choose(1) => return Some(SlowMotion::new()),
                Act::Choose(_) | Act::Back => true,
                Act::Adjust(..) => false,
            },
        };
        if is_done {
            self.page = Page::Main;
        }
        None
    }

    fn draw(&self, vga: &mut Vga, shared: &Shared) {
        let Shared { art, clock, .. } = shared;
        let canvas = &mut vga.canvas();
        landscape(canvas, art, *clock);
        if !matches!(self.page, Page::Options(_)) {
            logo(canvas, art, *clock);
        }
        match &self.page {
            Page::Main => {
                let from_round = format!("◄ ROUND {} ►", self.round + 1);
                let play = if self.round > 0 {
                    &from_round
                } else if shared.settings.reached > 0 {
                    "◄ PLAY ►"
                } else {
                    "PLAY"
                };
                let items = [play, "THE CHAPTER", "HIGH SCORES", "OPTIONS", "QUIT"];
                self.menu.draw(canvas, shared, &items.map(|name| (name, "")), 96, 177);
                ripple(vga, *clock);
            }
            Page::Chapter(menu) => {
                art.panel(canvas, 272, 82, 148);
                art.headline(canvas, "THE CHAPTER", 88);
                art.caption(canvas, ABOUT, 116, Ramp::Slate.shade(13));
                let items = ["THE THREE SCREENS", "A FILL IN SLOW MOTION", "BACK"];
                menu.draw(canvas, shared, &items.map(|name| (name, "")), 176, 160);
                let help = [
                    "ANY KEY FOR THE NEXT. AFTER THREE, THEY MOVE",
                    "WATCH A SCANLINE AT WORK",
                    "",
                ];
                art.caption(canvas, help[menu.cursor], 216, Ramp::Slate.shade(10));
            }
            Page::Scores(table) => table.draw(canvas, shared),
            Page::Options(options) => options.draw(canvas, shared, 19),
        }
    }
}

const ABOUT: &str = "EVERY SHAPE IN THIS GAME DESCENDS FROM THE\n\
    POLYGON DEMO IN CHAPTER 38 OF MICHAEL\n\
    ABRASH'S GRAPHICS PROGRAMMING BLACK BOOK.";

/// The picture behind the title and the ending. Its sun and lava move by palette cycling alone.
pub fn landscape(canvas: &mut Canvas, art: &Art, clock: i32) {
    canvas.image(&art.title, (0, 0));
    for (index, (lead, y, size)) in (0..).zip([(150, 92, 9), (128, 84, 6), (110, 97, 5)]) {
        let at = Point::new(Fixed::ratio((clock % 2000 + 5 * lead) % 2000, 5) - 40, y);
        let flap = (Angle::degrees(5) * clock + Angle::degrees(70 * index)).sin();
        let (elbow, tip) = (flap * 0.2 - 0.3, flap * 0.6);
        let wings = [
            (-1.2, tip),
            (-0.4, elbow),
            (0.0, 0.into()),
            (0.4, elbow),
            (1.2, tip),
            (0.4, elbow + 0.3),
            (0.0, 0.35.into()),
            (-0.4, elbow + 0.3),
        ];
        canvas.polygon(&wings.map(|corner| at + Point::from(corner) * size), Ramp::Dusk.shade(0));
    }
}

/// Ripples the lake by shifting rows as the beam draws them; video memory is untouched.
pub fn ripple(vga: &mut Vga, clock: i32) {
    vga.scanlines(|line| {
        if (152..174).contains(&line.y()) {
            let wave = (Angle::degrees(3) * clock + Angle::degrees(50 * line.y())).sin();
            line.shift((wave * 1.4).round(), 0);
        }
    });
}

/// The logo, with a glint that sweeps across it now and then.
pub fn logo(canvas: &mut Canvas, art: &Art, clock: i32) {
    let at = ((WIDTH - art.logo.width()) / 2, 10);
    canvas.image(&art.logo, at);
    let mut canvas = canvas.scoped();
    for band in 0..16 {
        canvas.set_clip((clock % 300 * 5 - 200 - 2 * band, at.1 + 4 * band, 14, 4));
        canvas.silhouette(Sprite::new(&art.logo), at, Tint(3));
    }
}
