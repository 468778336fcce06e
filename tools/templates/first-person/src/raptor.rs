//! The enemy: it waits until it sees the player, runs to where they last were, and bites.

use primeval::prelude::*;

use crate::art::Art;
use crate::player::Player;
use crate::world::duration;

const HEALTH: i32 = 14;
const SPEED: Fixed = Fixed::ratio(1, 11);
const SIGHT: i32 = 16;
const HEARING: i32 = 5;
const REACH: Fixed = Fixed::int(2);
const BITE_DAMAGE: i32 = 15;
/// The tick of the attack at which the jaws close.
const BITE_TICK: u32 = 24;

pub struct Raptor {
    pub body: Walker,
    pub yaw: Angle,
    pub state: State,
    ticks_in_state: u32,
    health: i32,
    /// Where it last saw the player.
    goal: Vec3,
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Waiting,
    Chasing,
    Biting,
    Flinching,
    Dead,
}

impl Raptor {
    pub fn new(entity: &Entity) -> Self {
        let mut body = Walker::new(entity.position);
        body.size = Vec3::new(Fixed::ratio(5, 4), body.size.y, Fixed::ratio(5, 4));
        let (yaw, goal) = (entity.angle, entity.position);
        Self { body, yaw, state: State::Waiting, ticks_in_state: 0, health: HEALTH, goal }
    }

    pub fn is_alive(&self) -> bool {
        self.state != State::Dead
    }

    fn enter(&mut self, state: State) {
        (self.state, self.ticks_in_state) = (state, 0);
    }

    fn say(&self, ctx: &mut Context, sound: &Sound) {
        ctx.mixer.play_with(sound, Playback::new().at(self.body.center()));
    }

    fn ahead(&self) -> Vec3 {
        Transform::IDENTITY.rotated_y(self.yaw) * -Vec3::Z
    }

    fn sees(&self, player: &Player, level: &Level) -> bool {
        let (head, target) = (self.body.center() + Vec3::Y / 2, player.eye().position);
        let is_alert = self.state != State::Waiting || player.ticks_since_shot == 0;
        let is_noticed =
            is_alert || self.ahead().dot(target - head) > 0 || head.is_within(target, HEARING);
        is_noticed && head.is_within(target, SIGHT) && level.is_clear(head, target)
    }

    /// Decides what to do, and sets the body's velocity.
    pub fn think(&mut self, ctx: &mut Context, art: &Art, level: &Level, player: &mut Player) {
        self.ticks_in_state += 1;
        self.body.velocity = Vec3::new(0, self.body.velocity.y, 0);
        let sees = self.is_alive() && player.health > 0 && self.sees(player, level);
        let can_bite = sees && self.body.feet.is_within(player.body.feet, REACH);
        let has_lost_trail = self.body.feet.is_within(self.goal, 1) || self.ticks_in_state > 600;
        let is_over = duration(self.ticks_in_state) >= art.raptor.duration(self.animation());
        if sees {
            self.goal = player.body.feet;
        }
        match self.state {
            State::Waiting if sees => {
                self.say(ctx, &art.sounds.screech);
                self.enter(State::Chasing);
            }
            State::Chasing if can_bite => {
                self.say(ctx, &art.sounds.bite);
                self.enter(State::Biting);
            }
            State::Chasing if !sees && has_lost_trail => self.enter(State::Waiting),
            State::Chasing => self.run(),
            State::Biting | State::Flinching if is_over => self.enter(State::Chasing),
            State::Biting if can_bite && self.ticks_in_state == BITE_TICK => {
                player.hurt(ctx, art, BITE_DAMAGE);
            }
            State::Biting => self.turn_to(self.goal - self.body.feet),
            State::Waiting | State::Flinching | State::Dead => {}
        }
    }

    fn run(&mut self) {
        let mut way = self.goal - self.body.feet;
        // Following a wall for a moment gets it around a pillar.
        if let Some(wall) = self.body.wall {
            let along = wall.normal.cross(Vec3::Y);
            way = if along.dot(self.ahead()) < 0 { -along } else { along };
        }
        self.turn_to(way);
        self.body.velocity += self.ahead() * SPEED;
    }

    fn turn_to(&mut self, way: Vec3) {
        self.yaw = self.yaw.approach(way.heading(), Angle::degrees(8));
    }

    /// Takes one pellet, fired from `shooter`.
    pub fn hurt(&mut self, ctx: &mut Context, art: &Art, shooter: Vec3) {
        self.health -= 1;
        self.goal = shooter;
        if self.health == 0 {
            self.say(ctx, &art.sounds.yelp);
            self.enter(State::Dead);
        } else if self.state != State::Biting {
            self.enter(State::Flinching);
        }
    }

    fn animation(&self) -> &'static str {
        match self.state {
            State::Waiting => "idle",
            State::Chasing => "walk",
            State::Biting => "attack",
            State::Flinching => "pain",
            State::Dead => "die",
        }
    }

    pub fn mesh(&self, rig: &Rig) -> Mesh {
        let (name, time) = (self.animation(), duration(self.ticks_in_state));
        let loops = matches!(self.state, State::Waiting | State::Chasing);
        rig.mesh(&if loops { rig.pose(name, time) } else { rig.pose_once(name, time) })
    }
}
