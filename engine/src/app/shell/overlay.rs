//! What the engine draws over a game. It goes to the window alone: frames, screenshots and replays
//! never hold it.

use std::collections::VecDeque;
use std::time::Duration;

use super::{Size, rgba};
use crate::Result;
use crate::app::Context;
use crate::draw::{Canvas, Image, Rgb};

const HISTORY: usize = 128;

// The overlay's own colors, which no palette of the game's can hide. The rest is clear.
const PAPER: u8 = 1;
const INK: u8 = 2;
const RED: u8 = 3;
const SWATCH: u8 = 4;

#[derive(Default)]
pub(super) struct Overlay {
    pub shows_figures: bool,
    pub shows_filming: bool,
    /// What the last ticks took to update, draw and mix.
    costs: VecDeque<Duration>,
    /// When the frames of the last second were shown.
    shown: VecDeque<Duration>,
    /// A line of text, and when it goes away.
    notice: Option<(String, Duration)>,
}

impl Overlay {
    pub fn count_tick(&mut self, cost: Duration) {
        if self.costs.len() == HISTORY {
            self.costs.pop_front();
        }
        self.costs.push_back(cost);
    }

    pub fn count_frame(&mut self, now: Duration) {
        self.shown.retain(|&then| then + Duration::from_secs(1) > now);
        self.shown.push_back(now);
        self.notice.take_if(|(_, until)| now > *until);
    }

    pub fn notify(&mut self, text: &str, until: Duration) {
        self.notice = Some((text.to_owned(), until));
    }

    pub fn draw(&self, pixels: &mut [[u8; 4]], (width, height): Size, ctx: &Context) -> Result<()> {
        if !self.shows_figures && !self.shows_filming && self.notice.is_none() {
            return Ok(());
        }
        let (mut layer, swatches) = (Image::new(width, height)?, HISTORY as i32 + 8);
        let mut canvas = layer.canvas();
        if self.shows_figures {
            canvas.rect((0, 0, swatches + 66, 68), PAPER);
            canvas.rect((swatches, 2, 64, 64), SWATCH);
            self.draw_times(&mut canvas, Duration::from_secs(1) / ctx.rate());
        }
        if self.shows_filming {
            canvas.rect((width - 8, 2, 6, 6), RED);
        }
        if let Some((text, _)) = &self.notice {
            canvas.rect((0, height - 10, width, 10), PAPER);
            canvas.text(text.as_str(), (2, height - 9), INK);
        }
        let palette = ctx.vga.palette();
        for ((at, pixel), &ink) in (0..).zip(pixels).zip(layer.pixels()) {
            *pixel = rgba(match ink {
                PAPER => Rgb::BLACK,
                INK => Rgb::WHITE,
                RED => Rgb::hex(0xff_3030),
                SWATCH => palette[((at / width - 2) / 4 * 16 + (at % width - swatches) / 4) as u8],
                _ => continue,
            });
        }
        Ok(())
    }

    fn draw_times(&self, canvas: &mut Canvas<'_>, budget: Duration) {
        const BUDGET_HEIGHT: i32 = 32;
        let mean = self.costs.iter().sum::<Duration>() / self.costs.len().max(1) as u32;
        let worst = self.costs.iter().max().copied().unwrap_or_default();
        let [mean, worst] = [mean, worst].map(|time| time.as_secs_f32() * 1000.0);
        let frames = self.shown.len();
        canvas.text(format!("tick {mean:7.2} ms"), (2, 2), INK);
        canvas.text(format!("worst{worst:7.2} ms"), (2, 11), INK);
        canvas.text(format!("shown{frames:7} /s"), (2, 20), INK);
        canvas.rect((2, 65 - BUDGET_HEIGHT, HISTORY as i32, 1), RED);
        for (x, &cost) in (2..).zip(&self.costs) {
            let bar = (cost.div_duration_f32(budget).min(1.0) * BUDGET_HEIGHT as f32) as i32 + 1;
            canvas.rect((x, 66 - bar, 1, bar), if cost > budget { RED } else { INK });
        }
    }
}
