//! Walking, looking and getting hurt. Speeds are in units a tick, and a unit is 32 of the map's.

use primeval::prelude::*;

use crate::art::Art;
use crate::controls;

pub const FULL_HEALTH: i32 = 100;
const SPEED: Fixed = Fixed::ratio(1, 8);
const JUMP_SPEED: Fixed = Fixed::ratio(9, 64);
const EYE_HEIGHT: Fixed = Fixed::ratio(3, 2);
const RELOAD_TICKS: u32 = 42;

#[derive(Clone, Copy)]
pub struct Player {
    pub body: Walker,
    pub yaw: Angle,
    /// In degrees above the horizon.
    pub pitch: Fixed,
    pub health: i32,
    pub shells: i32,
    pub has_key: bool,
    pub ticks_since_shot: u32,
    /// How red and how golden the picture is, from 0 to 1.
    pub pain: Fixed,
    pub joy: Fixed,
    /// A line of text, and the ticks for which it still shows.
    pub news: (&'static str, u32),
    /// Goes around once in two steps.
    stride: Angle,
    /// It follows the feet a little late, which smooths the stairs.
    eye_level: Fixed,
}

impl Player {
    pub fn new(start: &Entity) -> Self {
        // A start's origin is 24 map units above the floor.
        let feet = start.position - Vec3::Y * 24 / Entity::MAP_UNITS;
        Self {
            body: Walker::new(feet),
            yaw: start.angle,
            pitch: Fixed::ZERO,
            health: FULL_HEALTH,
            shells: 10,
            has_key: false,
            ticks_since_shot: RELOAD_TICKS,
            pain: Fixed::ZERO,
            joy: Fixed::ZERO,
            news: ("Find the key to the temple", 180),
            stride: Angle::ZERO,
            eye_level: feet.y + EYE_HEIGHT,
        }
    }

    pub fn eye(&self) -> Transform {
        let position = Vec3 { y: self.eye_level + self.bob().y, ..self.body.feet };
        Transform::at(position).rotated_y(self.yaw).rotated_x(Angle::degrees(self.pitch))
    }

    /// How far the steps swing the body to the side and up.
    pub fn bob(&self) -> Vec3 {
        Vec3::new(self.stride.sin(), (self.stride * 2).cos() / 2, 0) * self.speed() / 2
    }

    fn speed(&self) -> Fixed {
        Point::new(self.body.velocity.x, self.body.velocity.z).length()
    }

    pub fn update(&mut self, ctx: &mut Context, art: &Art, obstacles: &impl Obstacle) {
        let mut eye_height = EYE_HEIGHT;
        if self.health > 0 {
            self.steer(&ctx.input);
            self.pain = self.pain.approach(0, Fixed::ratio(1, 30));
        } else {
            self.body.velocity = Vec3::new(0, self.body.velocity.y, 0);
            eye_height /= 3;
        }
        self.body.advance(obstacles);
        self.eye_level = self.eye_level.ease(self.body.feet.y + eye_height, Fixed::ratio(1, 3));

        if self.body.ground.is_some() {
            let was_left = self.stride.sin() < 0;
            self.stride += Angle::degrees(self.speed() * 72);
            if was_left != (self.stride.sin() < 0) {
                ctx.mixer.play(&art.sounds.step);
            }
        }
        self.ticks_since_shot += 1;
        self.joy = self.joy.approach(0, Fixed::ratio(1, 20));
        self.news.1 = self.news.1.saturating_sub(1);
    }

    fn steer(&mut self, input: &Input) {
        let look = controls::look(input);
        self.yaw -= Angle::degrees(look.x);
        self.pitch = (self.pitch - look.y).clamped(-80, 80);

        let wish = Transform::IDENTITY.rotated_y(self.yaw) * controls::walk(input) * SPEED;
        let Walker { velocity, ground, .. } = &mut self.body;
        *velocity = velocity.approach(Vec3 { y: velocity.y, ..wish }, SPEED / 8);
        if ground.is_some() && input.pressed("jump") {
            velocity.y = JUMP_SPEED;
        }
    }

    /// Whether the gun goes off in this tick.
    pub fn fires(&mut self, ctx: &mut Context, art: &Art) -> bool {
        if self.health == 0 || self.ticks_since_shot < RELOAD_TICKS || !ctx.input.held("fire") {
            return false;
        }
        if self.shells == 0 {
            if ctx.input.pressed("fire") {
                ctx.mixer.play(&art.sounds.empty);
                self.tell("Out of shells");
            }
            return false;
        }
        ctx.mixer.play(&art.sounds.shot);
        self.shells -= 1;
        self.ticks_since_shot = 0;
        true
    }

    pub fn hurt(&mut self, ctx: &mut Context, art: &Art, damage: i32) {
        if self.health > 0 {
            ctx.mixer.play(&art.sounds.hurt);
            self.health = (self.health - damage).max(0);
            self.pain = Fixed::ONE;
        }
    }

    pub fn tell(&mut self, text: &'static str) {
        self.news = (text, 120);
    }
}
