//! Descent: fly down the tunnel.
//!
//! The rules see a straight tunnel; its bends are only drawn. A thing's position is a place in the
//! cross-section, with y growing downward as on the screen, and a depth ahead of the ship.
//!
//! A course is a string, with a letter for each beat:
//!
//! | Letter | What comes |
//! | --- | --- |
//! | `w` `n` `y` `o` | a gate with a wide gap, a narrow one, three gaps, or an open hub |
//! | `s` `i` | a spinning gate; a gate sealed with ice |
//! | `r` `t` `c` `g` | rocks; a train of shards; a crystal; a sentry |
//! | `*` `+` `.` | gems; a repair; nothing |

mod body;
mod boss;
mod course;
mod gate;

use primeval::math::{Angle, Fixed, Point, Rng};

pub use body::{Body, Kind};
pub use boss::Boss;
pub use gate::{Gate, Panel};

use super::{Controls, Round, SECOND};

/// The distance from the tunnel's axis to its corners, and how far from the axis the ship can go.
pub const RADIUS: Fixed = Fixed::int(4);
pub const REACH: Fixed = Fixed::ratio(13, 5);
/// The depth at which things appear.
pub const FAR: Fixed = Fixed::int(45);
/// The distance after which the tunnel repeats itself.
pub const LAP: i32 = 2880;
/// Ticks for each letter of a course.
const BEAT: i32 = 50;

/// How far the tunnel has twisted at this distance from its start.
pub fn roll_at(distance: Fixed) -> Angle {
    Angle::turns(distance / 240)
}

/// Something that the player should see or hear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Fired,
    /// A shot hit something that is still there, and did or did not harm it.
    Struck {
        place: Point,
        depth: Fixed,
        harmed: bool,
    },
    Destroyed {
        place: Point,
        depth: Fixed,
        kind: Kind,
        points: i32,
    },
    Shattered {
        place: Point,
        depth: Fixed,
    },
    Collected {
        kind: Kind,
        points: i32,
    },
    Passed {
        points: i32,
    },
    EnemyFired,
    Hurt,
    Died,
    BossArrived,
    BossDied {
        points: i32,
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Ship {
    pub place: Point,
    pub velocity: Point,
}

impl Ship {
    /// Smaller than the ship looks, so that a near miss is a miss.
    pub const RADIUS: Fixed = Fixed::ratio(1, 5);

    pub fn steer(&mut self, controls: Controls) {
        let speed = if controls.x != 0 && controls.y != 0 { 0.06 } else { 0.08 };
        let wanted = Point::int(controls.x.signum(), controls.y.signum()) * speed;
        self.velocity += (wanted - self.velocity) / 5;
        self.place += self.velocity;
        let distance = self.place.length();
        if distance > REACH {
            self.place = self.place * (REACH / distance);
        }
    }
}

/// One game of Descent.
#[derive(Clone, Debug)]
pub struct Descent {
    pub round: &'static Round,
    pub ship: Ship,
    /// The hits that the ship can still take; the last one costs a life.
    pub shield: i32,
    /// Nearest first.
    pub gates: Vec<Gate>,
    /// The gate that has just gone by.
    pub passed: Option<Gate>,
    pub bodies: Vec<Body>,
    pub shots: Vec<Body>,
    pub boss: Option<Boss>,
    pub flown: Fixed,
    /// Things scored since the ship was last hit.
    pub chain: i32,
    pub hits_taken: i32,
    /// Ticks left of each state.
    pub dead: i32,
    pub immune: i32,
    reload: i32,
    age: i32,
    rng: Rng,
}

impl Descent {
    pub const SHIELD: i32 = 3;

    pub fn new(round: &'static Round, seed: u64) -> Self {
        Self {
            round,
            ship: Ship::default(),
            shield: Self::SHIELD,
            gates: Vec::new(),
            passed: None,
            bodies: Vec::new(),
            shots: Vec::new(),
            boss: None,
            flown: Fixed::ZERO,
            chain: 0,
            hits_taken: 0,
            dead: 0,
            immune: 0,
            reload: 0,
            age: 0,
            rng: Rng::new(seed),
        }
    }

    /// How much of the course is behind the ship, in thousandths.
    pub fn progress(&self) -> i32 {
        let ticks = self.round.course.len() as i32 * BEAT + (FAR / self.round.speed).ceil();
        self.age.min(ticks) * 1000 / ticks
    }

    pub fn is_over(&self) -> bool {
        let is_guarded = self.round.boss && self.boss.is_none_or(|boss| boss.dying < Boss::DYING);
        self.progress() == 1000 && !is_guarded && self.dead == 0
    }

    /// What the chain multiplies points by.
    pub fn multiplier(&self) -> i32 {
        (1 + self.chain / 10).min(5)
    }

    fn score(&mut self, points: i32) -> i32 {
        self.chain += 1;
        points * self.multiplier()
    }

    /// Plays one tick.
    pub fn update(&mut self, controls: Controls, events: &mut Vec<Event>) {
        if self.age % BEAT == 0 {
            let letter = self.round.course.as_bytes().get((self.age / BEAT) as usize);
            self.spawn(*letter.unwrap_or(&b'.'));
        }
        self.age = self.age.saturating_add(1);
        self.flown += self.round.speed;
        if self.flown >= LAP {
            self.flown -= LAP;
        }
        self.fly(controls, events);
        self.move_boss(events);
        self.move_gates(events);
        self.move_bodies(events);
        self.move_shots(events);
    }

    fn fly(&mut self, controls: Controls, events: &mut Vec<Event>) {
        if self.dead == 1 {
            self.shield = Self::SHIELD;
        }
        for timer in [&mut self.dead, &mut self.immune, &mut self.reload] {
            *timer = (*timer - 1).max(0);
        }
        self.ship.steer(if self.dead > 0 { Controls::default() } else { controls });
        if controls.fire && self.reload == 0 && self.dead == 0 {
            self.reload = 9;
            self.shots.push(Body::new(Kind::Shot, self.ship.place, Fixed::HALF, -Fixed::ONE));
            events.push(Event::Fired);
        }
    }

    fn hurt(&mut self, events: &mut Vec<Event>) {
        if self.immune > 0 {
            return;
        }
        (self.shield, self.chain) = (self.shield - 1, 0);
        self.hits_taken += 1;
        if self.shield > 0 {
            self.immune = 3 * SECOND / 2;
            events.push(Event::Hurt);
        } else {
            (self.dead, self.immune) = (3 * SECOND / 2, 4 * SECOND);
            events.push(Event::Died);
        }
    }

    fn move_boss(&mut self, events: &mut Vec<Event>) {
        if let Some(boss) = &mut self.boss {
            let before = self.bodies.len();
            boss.advance(self.ship.place, &mut self.bodies);
            events.extend((self.bodies.len() > before).then_some(Event::EnemyFired));
        } else if self.round.boss && self.progress() == 1000 {
            self.boss = Some(Boss::ARRIVING);
            events.push(Event::BossArrived);
        }
    }

    fn move_gates(&mut self, events: &mut Vec<Event>) {
        self.passed.take_if(|gate| gate.depth < -2);
        for gate in self.gates.iter_mut().chain(&mut self.passed) {
            gate.depth -= self.round.speed;
            gate.angle += gate.spin;
        }
        if self.gates.first().is_some_and(|gate| gate.depth <= 0) {
            let gate = *self.passed.insert(self.gates.remove(0));
            if gate.panels[gate.panel_at(self.ship.place)] != Panel::Open {
                self.hurt(events);
            } else if self.dead == 0 {
                events.push(Event::Passed { points: self.score(100) });
            }
        }
    }

    fn move_bodies(&mut self, events: &mut Vec<Event>) {
        for index in (0..self.bodies.len()).rev() {
            self.bodies[index].advance();
            let body = self.bodies[index];
            if body.kind == Kind::Sentry {
                self.stand_guard(index, events);
            }
            let arrives = body.depth <= 0 && body.depth + body.closing > 0;
            let meets = arrives && self.dead == 0 && body.is_in_line(self.ship.place, Ship::RADIUS);
            if meets && body.kind.is_pickup() {
                let repair = i32::from(body.kind == Kind::Repair);
                self.shield = (self.shield + repair).min(Self::SHIELD);
                events.push(Event::Collected { kind: body.kind, points: self.score(50) });
            } else if meets {
                self.hurt(events);
            }
            if meets || body.depth < -2 {
                self.bodies.swap_remove(index);
            }
        }
    }

    /// A sentry slows down once it is near enough to be seen well, and fires as it comes.
    fn stand_guard(&mut self, index: usize, events: &mut Vec<Event>) {
        let sentry = &mut self.bodies[index];
        let is_on_guard = sentry.depth < 20 && sentry.depth > 11;
        sentry.closing = if is_on_guard { self.round.speed / 4 } else { self.round.speed };
        if is_on_guard && sentry.age % 40 == 0 {
            let bolt = Body::bolt(sentry.place, sentry.depth, self.ship.place);
            self.bodies.push(bolt);
            events.push(Event::EnemyFired);
        }
    }

    fn move_shots(&mut self, events: &mut Vec<Event>) {
        let mut shots = std::mem::take(&mut self.shots);
        shots.retain_mut(|shot| {
            shot.advance();
            shot.depth < 30 && !self.strike(shot, events)
        });
        self.shots = shots;
    }

    /// Lets a shot hit whatever it has reached. Returns whether it is spent.
    fn strike(&mut self, shot: &Body, events: &mut Vec<Event>) -> bool {
        let is_level = |depth: Fixed| (depth - shot.depth).abs() <= 1;
        let Body { place, depth, .. } = *shot;
        if let Some(gate) = self.gates.iter_mut().find(|gate| is_level(gate.depth)) {
            let panel = gate.panel_at(place);
            match gate.panels[panel] {
                Panel::Open => return false,
                Panel::Wall => events.push(Event::Struck { place, depth, harmed: false }),
                Panel::Ice => {
                    gate.panels[panel] = Panel::Open;
                    events.push(Event::Shattered { place: gate.middle(panel), depth: gate.depth });
                }
            }
            return true;
        }
        let is_hit = |body: &Body| {
            body.armor > 0 && is_level(body.depth) && body.is_in_line(place, Kind::Shot.radius())
        };
        if let Some(index) = self.bodies.iter().position(is_hit) {
            self.damage(index, events);
            return true;
        }
        let Some(boss) = self.boss.as_mut().filter(|boss| boss.health > 0 && is_level(boss.depth))
        else {
            return false;
        };
        let miss = (boss.place - place).length();
        let harmed = miss < Boss::EYE_RADIUS && boss.has_arrived();
        if harmed {
            (boss.health, boss.glow) = (boss.health - 1, 4);
        }
        if boss.health == 0 {
            self.bodies.clear();
            events.push(Event::BossDied { points: 50_000 });
        } else if miss < Boss::RADIUS {
            events.push(Event::Struck { place, depth, harmed });
        }
        miss < Boss::RADIUS
    }

    fn damage(&mut self, index: usize, events: &mut Vec<Event>) {
        let body = &mut self.bodies[index];
        (body.armor, body.glow) = (body.armor - 1, 4);
        let Body { kind, place, depth, armor, .. } = *body;
        if armor > 0 {
            events.push(Event::Struck { place, depth, harmed: true });
            return;
        }
        self.bodies.swap_remove(index);
        let points = self.score(if matches!(kind, Kind::Rock | Kind::Shard) { 100 } else { 400 });
        events.push(Event::Destroyed { place, depth, kind, points });
        if kind == Kind::Crystal {
            let bearing = self.rng.angle();
            self.bodies.extend((0..4).map(|quarter| Body {
                drift: Point::polar(bearing + Angle::degrees(90 * quarter), 0.025),
                ..Body::new(Kind::Shard, place, depth + 1, self.round.speed * 2 / 3)
            }));
        }
    }
}
