//! A list with a cursor, worked by keyboard or gamepad.

use primeval::app::Context;
use primeval::draw::{Align, Canvas};
use primeval::math::{Angle, Point};

use super::Shared;
use crate::controls;
use crate::look::WIDTH;
use crate::look::colors::{Ramp, Tint};
use crate::sounds::Effect;

/// The rows from one item to the next.
pub const SPACING: i32 = 12;

/// What the player did to a menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Act {
    Choose(usize),
    /// Left or right on an item: -1 or 1.
    Adjust(usize, i32),
    Back,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Menu {
    pub cursor: usize,
}

impl Menu {
    pub fn update(&mut self, count: usize, ctx: &mut Context, shared: &Shared) -> Option<Act> {
        let (across, down) = controls::nudge(&ctx.input);
        self.cursor = (self.cursor as i32 + down).rem_euclid(count as i32) as usize;
        let (act, effect) = match () {
            () if ctx.input.pressed("back") => (Some(Act::Back), Effect::Move),
            () if ctx.input.pressed("choose") => (Some(Act::Choose(self.cursor)), Effect::Choose),
            () if across != 0 => (Some(Act::Adjust(self.cursor, across)), Effect::Move),
            () if down != 0 => (None, Effect::Move),
            () => return None,
        };
        shared.sounds.play(&mut ctx.mixer, effect);
        act
    }

    /// Draws each item's name and value at the sides of a column; a name alone goes in the middle.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        shared: &Shared,
        items: &[(&str, &str)],
        width: i32,
        top: i32,
    ) {
        let (left, right) = ((WIDTH - width) / 2, (WIDTH + width) / 2);
        for (index, &(name, value)) in items.iter().enumerate() {
            let y = top + SPACING * index as i32;
            let ramp = if index == self.cursor { Ramp::Gold } else { Ramp::Slate };
            if index == self.cursor {
                canvas.rect((left - 3, y - 2, width + 6, 11), Tint(3));
                let sway = (Angle::degrees(6) * shared.clock).sin() * 1.5;
                for (x, side) in [(left - 7, -1), (right + 7, 1)] {
                    let tip = Point::new(sway * side + x, y + 3);
                    canvas.triangle(
                        [tip, tip + (6 * side, -4.5), tip + (6 * side, 4.5)],
                        Ramp::Orange.shade(12),
                    );
                }
            }
            if value.is_empty() {
                shared.art.line(canvas, name, (WIDTH / 2, y), Align::Center, ramp);
            } else {
                shared.art.line(canvas, name, (left, y), Align::Left, ramp);
                let ramp = if index == self.cursor { Ramp::Gold } else { Ramp::Sky };
                shared.art.line(canvas, value, (right, y), Align::Right, ramp);
            }
        }
    }
}
