//! The ending: dawn comes to the title's landscape, by a blend of palettes.

use primeval::app::Context;
use primeval::draw::{Align, Rgb, Text};
use primeval::math::{Fixed, Point};
use primeval::vga::{Mode, Vga};

use super::title::landscape;
use super::{Next, Screen, Shared, Title, set_mode};
use crate::look::Effects;
use crate::look::colors::{self, Ramp, WHITE};
use crate::rules::{ROUNDS, Run, SECOND};
use crate::sounds::{Effect, Music};

const STORY: [&str; 3] = [
    "THE FIRST SHAPE LIES IN NINETEEN PIECES.",
    "EVERY EDGE IS WALKED, EVERY SPAN FILLED:",
    "NO GAPS, AND NO PIXEL DRAWN TWICE.",
];
const LIFE_BONUS: i32 = 10_000;
/// The tick from which everything is on the screen.
const TOLD: i32 = 8 * SECOND;

pub struct Ending {
    run: Run,
    age: i32,
    fireworks: Effects,
}

impl Ending {
    pub fn new(run: Run) -> Box<Self> {
        Box::new(Self { run, age: 0, fireworks: Effects::new() })
    }

    fn score(&self) -> i32 {
        self.run.score + self.run.lives * LIFE_BONUS
    }
}

impl Screen for Ending {
    fn name(&self) -> &'static str {
        "ending"
    }

    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        set_mode(&mut ctx.vga, Mode::X);
        shared.sounds.set_music(&mut ctx.mixer, Some(Music::Ending));
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        self.age += 1;
        self.fireworks.update();
        if self.age % 40 == 0 {
            let at = Point::int(ctx.rng.range(30..290), ctx.rng.range(44..100));
            let ramp = *ctx.rng.pick(&[Ramp::Rose, Ramp::Gold, Ramp::Lime, Ramp::Red])?;
            self.fireworks.burst(at, 26, ramp);
            shared.sounds.play(&mut ctx.mixer, Effect::Strike);
        }
        let is_done = self.age > TOLD && (ctx.input.pressed("choose") || ctx.input.pressed("back"));
        (is_done || self.age > 60 * SECOND)
            .then(|| Title::after(self.score(), ROUNDS.len(), ctx, shared) as _)
    }

    fn set_colors(&self, vga: &mut Vga, shared: &Shared, darkness: Fixed) {
        let mut dawn = shared.art.palette.clone();
        let shades = |from, to| Ramp::Dusk.shade(from)..=Ramp::Dusk.shade(to);
        dawn.set_ramp(shades(0, 5), Rgb::hex(0x14306c), Rgb::hex(0x5898d8));
        dawn.set_ramp(shades(5, 10), Rgb::hex(0x5898d8), Rgb::hex(0xf8d8b8));
        dawn.set_ramp(shades(10, 15), Rgb::hex(0xf8d8b8), Rgb::hex(0xfffce0));
        let palette = shared.art.palette.lerp(&dawn, Fixed::ratio(self.age, TOLD));
        colors::show(vga, &palette, darkness, shared.clock);
    }

    fn draw(&self, vga: &mut Vga, shared: &Shared) {
        let (art, canvas) = (&shared.art, &mut vga.canvas());
        landscape(canvas, art, shared.clock);
        self.fireworks.draw(canvas, art);
        art.headline(canvas, "AND THERE WAS MORNING", 16);
        for (index, line) in (0..).zip(STORY) {
            // A letter every other tick, as on a terminal.
            let shown = (self.age / 2 - 20 - 60 * index).clamp(0, line.len() as i32);
            let left = 160 - Text::new(line).with_font(&art.small_font).size().0 / 2;
art.label(canvas, &line[..shown as usize], (left, 176 + 10 * index), Align::Left, WHITE);
        }
        if self.age > TOLD {
            let bonus = format!("LIVES LEFT: {} × {LIFE_BONUS}", self.run.lives);
            art.caption(canvas, &bonus, 213, Ramp::Sky.shade(13));
            art.line(
                canvas,
                &format!("FINAL SCORE {}", self.score()),
                (160, 225),
                Align::Center,
                Ramp::Gold,
            );
        }
    }
}
