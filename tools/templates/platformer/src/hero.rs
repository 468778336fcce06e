//! Running and jumping. Speeds are pixels a tick.

use primeval::prelude::*;

use crate::art::Art;

const SIZE: (i32, i32) = (10, 16);
const RUN_SPEED: Fixed = Fixed::ratio(7, 4);
const GRIP: Fixed = Fixed::ratio(1, 6);
const JUMP_SPEED: i32 = 5;
const FALL_SPEED: i32 = 6;
pub const GRAVITY: Fixed = Fixed::ratio(6, 25);
/// A jump still counts so many ticks after leaving a ledge, or before landing.
const GRACE_TICKS: u32 = 6;

pub struct Hero {
    pub body: Body,
    facing: Flip,
    ticks_in_air: u32,
    /// Ticks left in which a press of the jump button waits for the ground.
    jump_wish: u32,
    drop_ticks: u32,
}

/// A body of this size that stands at a point.
pub fn standing_at(feet: Point, (width, height): (i32, i32)) -> Body {
    Body::new(feet - (width / 2, height), (width, height))
}

impl Hero {
    pub fn new(feet: Point) -> Self {
        let body = standing_at(feet, SIZE);
        Self { body, facing: Flip::NONE, ticks_in_air: 0, jump_wish: 0, drop_ticks: 0 }
    }

    pub fn update(&mut self, ctx: &mut Context, art: &Art) {
        let direction = ctx.input.direction("left", "right");
        if direction != 0 {
            self.facing = if direction < 0 { Flip::X } else { Flip::NONE };
        }
        let velocity = &mut self.body.velocity;
        velocity.x = velocity.x.approach(RUN_SPEED * direction, GRIP);
        // Letting go of the button cuts a jump short.
        let is_cut = velocity.y < 0 && !ctx.input.held("jump");
        velocity.y = (velocity.y + GRAVITY * if is_cut { 3 } else { 1 }).at_most(FALL_SPEED);
        self.jump(ctx, art);

        self.body.drops = self.drop_ticks > 0;
        self.drop_ticks = self.drop_ticks.saturating_sub(1);
        art.map.walk(&mut self.body);
        self.ticks_in_air = if self.body.ground.is_some() { 0 } else { self.ticks_in_air + 1 };
    }

    fn jump(&mut self, ctx: &mut Context, art: &Art) {
        self.jump_wish = match ctx.input.pressed("jump") {
            true => GRACE_TICKS,
            false => self.jump_wish.saturating_sub(1),
        };
        if self.jump_wish == 0 || self.ticks_in_air >= GRACE_TICKS {
            return;
        }
        if ctx.input.held("down") && self.body.ground.is_some_and(|ground| ground.is_one_way) {
            self.drop_ticks = GRACE_TICKS;
        } else {
            self.bounce();
            ctx.mixer.play(&art.jump);
        }
        (self.jump_wish, self.ticks_in_air) = (0, GRACE_TICKS);
    }

    pub fn bounce(&mut self) {
        self.body.velocity.y = Fixed::int(-JUMP_SPEED);
    }

    pub fn draw(&self, canvas: &mut Canvas, art: &Art, time: Duration, is_hurt: bool) {
        let pose = match self.body.velocity {
            _ if is_hurt => "hurt",
            Point { y, .. } if y < 0 => "jump",
            _ if self.ticks_in_air > 2 => "fall",
            Point { x, .. } if x != 0 => "run",
            _ => "idle",
        };
        canvas.sprite(art.hero.animate(pose, time).flipped(self.facing), self.body.feet());
    }
}
