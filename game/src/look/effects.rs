//! Particles, shock waves, floating words and screen shake. None of it touches the rules.

use primeval::draw::{Align, Canvas};
use primeval::math::{Angle, Fixed, Point, Rng};

use super::colors::Ramp;
use super::{Art, WIDTH};
use crate::shapes::regular;

#[derive(Clone, Debug)]
enum Look {
    /// A tumbling triangle of this radius; the smallest are single pixels.
    Chip(Fixed),
    /// A hexagon that grows to this radius.
    Wave(Fixed),
    Words(String),
}

#[derive(Clone, Debug)]
struct Particle {
    look: Look,
    position: Point,
    velocity: Point,
    angle: Angle,
    ramp: Ramp,
    age: i32,
    life: i32,
}

#[derive(Clone, Debug)]
pub struct Effects {
    particles: Vec<Particle>,
    shake: i32,
    /// Where the VGA should start its picture.
    pub jolt: (i32, i32),
    pub rng: Rng,
}

impl Effects {
    /// The furthest that the screen is shaken; pages are this much larger than it.
    pub const MARGIN: i32 = 4;

    pub fn new() -> Self {
        Self { particles: Vec::new(), shake: 0, jolt: (0, 0), rng: Rng::new(38) }
    }

    fn add(&mut self, look: Look, position: Point, velocity: Point, ramp: Ramp, life: i32) {
        let angle = self.rng.angle();
        self.particles.push(Particle { look, position, velocity, angle, ramp, age: 0, life });
    }

    /// Single pixels that fly off at up to `speed`.
    pub fn sparks(&mut self, at: Point, count: i32, speed: impl Into<Fixed>, ramp: Ramp) {
        let speed = speed.into();
        for _ in 0..count {
            let velocity = Point::polar(self.rng.angle(), self.rng.fixed(speed / 4, speed));
            let life = self.rng.range(14..36);
            self.add(Look::Chip(Fixed::ZERO), at, velocity, ramp, life);
        }
    }

    /// An explosion about `size` pixels in radius.
    pub fn burst(&mut self, at: Point, size: i32, ramp: Ramp) {
        let speed = Fixed::ratio(size, 13);
        self.wave(at, size, ramp);
        self.sparks(at, size.min(40), speed * 1.4, Ramp::Gold);
        for _ in 0..(size / 2).clamp(5, 22) {
            let velocity = Point::polar(self.rng.angle(), self.rng.fixed(speed / 4, speed));
            let (radius, life) = (self.rng.fixed(2, 3 + size / 7), self.rng.range(24..50));
            self.add(Look::Chip(radius), at, velocity, ramp, life);
        }
    }

    pub fn wave(&mut self, at: Point, radius: i32, ramp: Ramp) {
        self.add(Look::Wave(radius.into()), at, Point::ZERO, ramp, 18);
    }

    /// Words that rise from a place, moved to stay on the screen and clear of others.
    pub fn say(&mut self, at: Point, words: impl ToString, ramp: Ramp) {
        let words = words.to_string();
        let half = 3 * words.len() as i32 + 4;
        let (x, y) = at.round();
        let mut at = Point::int(x.min(WIDTH - half).max(half), (y - 10).clamp(36, 190));
        let is_taken = |at: Point| {
            let mut others =
                self.particles.iter().filter(|other| matches!(other.look, Look::Words(_)));
            others.any(|other| {
                (other.position.y - at.y).abs() < 9 && (other.position.x - at.x).abs() < half + 30
            })
        };
        let step = if at.y < 110 { 3 } else { -3 };
        while is_taken(at) {
            at.y += step;
        }
        self.add(Look::Words(words), at, Point::new(0, -0.25), ramp, 64);
    }

    pub fn shake(&mut self, ticks: i32) {
        self.shake = self.shake.max(ticks);
    }

    pub fn update(&mut self) {
        self.particles.retain_mut(|particle| {
            particle.position += particle.velocity;
            if let Look::Chip(_) = particle.look {
                particle.velocity = particle.velocity * 0.95 + (0, 0.02);
                particle.angle += Angle::degrees(particle.life - 36);
            }
            particle.age += 1;
            particle.age < particle.life
        });
        self.shake = (self.shake - 1).max(0);
        let reach = ((self.shake + 3) / 4).min(Self::MARGIN);
        self.jolt = (self.rng.range(0..reach + 1), self.rng.range(0..reach + 1));
    }

    pub fn draw(&self, canvas: &mut Canvas, art: &Art) {
        for Particle { look, position, angle, ramp, age, life, .. } in &self.particles {
            let left = Fixed::ratio(life - age, *life);
            let color = ramp.shade(7 + (left * 9).floor());
            let (x, y) = position.round();
            match look {
                Look::Chip(radius) if *radius * left < 1 => canvas.plot(x, y, color),
                Look::Chip(radius) => {
                    canvas.triangle(regular(*position, *radius * left + 0.5, *angle), color)
                }
                Look::Wave(radius) => {
                    let ring = regular::<6>(*position, *radius * (1 - left * left), *angle);
                    canvas.polygon_outline(&ring, color);
                }
                Look::Words(_) => {}
            }
        }
        for Particle { look, position, ramp, age, life, .. } in &self.particles {
            if let Look::Words(words) = look {
                let color = ramp.shade((life - age + 4).min(14));
                art.label(canvas, words, position.round(), Align::Center, color);
            }
        }
    }
}
