//! The tangle: a writhing, self-crossing polygon that roams the open.

use primeval::math::{Angle, Fixed, Point, Rng};
use primeval::raster::{self, FillRule};

use super::{Cell, Field};
use crate::rules::SECOND;

const ARMS: usize = 7;
/// How near its center comes to a wall before it turns away.
const SHY: i32 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mood {
    Roaming,
    /// Still and drawn in: the warning of a lunge.
    Coiled,
    Lunging,
}

#[derive(Clone, Debug)]
pub struct Tangle {
    pub center: Point,
    pub corners: [Point; ARMS],
    pub mood: Mood,
    heading: Angle,
    turn: Angle,
    speed: Fixed,
    arms: [Fixed; ARMS],
    age: i32,
    /// Ticks until the mood can change.
    patience: i32,
}

impl Tangle {
    /// The furthest that a corner gets from the center.
    pub const RADIUS: i32 = 27;

    pub fn new(center: Point, speed: Fixed, rng: &mut Rng) -> Self {
        Self {
            center,
            corners: [center; ARMS],
            mood: Mood::Roaming,
            heading: rng.angle(),
            turn: Angle::ZERO,
            speed,
            arms: [Fixed::ZERO; ARMS],
            age: rng.range(0..1000),
            patience: 3 * SECOND,
        }
    }

    pub fn velocity(&self) -> Point {
        let pace = match self.mood {
            Mood::Roaming => self.speed,
            Mood::Coiled => Fixed::ZERO,
            Mood::Lunging => self.speed * 5 / 2,
        };
        Point::polar(self.heading, pace)
    }

    /// Moves for one tick; if there is `prey`, it may coil and then lunge at it.
    pub fn roam(&mut self, field: &Field, prey: Option<Point>, rng: &mut Rng) {
        self.patience = (self.patience - 1).max(0);
        match (self.mood, prey) {
            _ if self.patience > 0 => {}
            (Mood::Roaming, None) => {}
            (Mood::Roaming, Some(_)) => (self.mood, self.patience) = (Mood::Coiled, SECOND),
            (Mood::Coiled, Some(prey)) => {
                (self.mood, self.patience) = (Mood::Lunging, 2 * SECOND / 3);
                (self.heading, self.turn) = ((prey - self.center).angle(), Angle::ZERO);
            }
            _ => (self.mood, self.patience) = (Mood::Roaming, 4 * SECOND),
        }

        if self.mood == Mood::Roaming && rng.one_in(50) {
            self.turn = Angle::degrees(rng.fixed(-1, 1));
        }
        self.heading += self.turn;
        if field.reach(self.center, self.heading, SHY) < SHY {
            let ways = [(); 4].map(|()| rng.angle());
            let roomiest = ways.into_iter().max_by_key(|&way| field.reach(self.center, way, 60));
            self.heading = roomiest.unwrap_or(self.heading);
        }
        if field.reach(self.center, self.heading, 4) == 4 {
            let next = self.center + self.velocity();
            self.center = if field.is_open(next.into()) { next } else { self.center };
        }
    }

    /// Moves the corners for one tick. Each arm sways at its own rate, and stops at walls.
    pub fn writhe(&mut self, field: &Field) {
        self.age = self.age.wrapping_add(1);
        for (arm, (length, corner)) in (0..).zip(self.arms.iter_mut().zip(&mut self.corners)) {
            let wave = |rate: i32| (Angle::degrees(Fixed::ratio(rate, 10)) * self.age).sin();
            // Joining every third of seven points makes a star that crosses itself.
            let place = Angle::degrees(Fixed::ratio(3 * 360, 7)) * arm;
            let angle =
                place + Angle::degrees(1) * self.age + Angle::degrees(wave(17 + 4 * arm) * 24);
            let wanted = match self.mood {
                Mood::Coiled => 12,
                _ => Self::RADIUS - 5 + (wave(53 - 5 * arm) * 5).round(),
            };
            *length = (*length + 1).min(field.reach(self.center, angle, wanted).into());
            *corner = self.center + Point::polar(angle, *length);
        }
    }

    pub fn touches(&self, cell: Cell) -> bool {
        let steps = cell.steps_to(self.center.into());
        steps <= 1
            || (steps <= Self::RADIUS && raster::contains(&self.corners, cell, FillRule::NonZero))
    }
}
