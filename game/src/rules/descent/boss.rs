//! The 19-vertex shape. Only its eye can be hurt, and it gets angrier with each third of its health.

use primeval::math::{Angle, Fixed, Point};

use super::{Body, FAR, Kind};

#[derive(Clone, Copy, Debug)]
pub struct Boss {
    pub place: Point,
    pub depth: Fixed,
    pub health: i32,
    pub age: i32,
    /// Ticks for which it still glows from a hit.
    pub glow: i32,
    /// Ticks since its last health went.
    pub dying: i32,
}

impl Boss {
    pub const HEALTH: i32 = 150;
    pub const EYE_RADIUS: Fixed = Fixed::ratio(9, 10);
    pub const RADIUS: Fixed = Fixed::int(2);
    pub const DYING: i32 = 160;
    const STATION: Fixed = Fixed::int(10);

    pub(super) const ARRIVING: Self =
        Self { place: Point::ZERO, depth: FAR, health: Self::HEALTH, age: 0, glow: 0, dying: 0 };

    /// 0, 1 or 2.
    pub fn anger(&self) -> i32 {
        ((Self::HEALTH - self.health) * 3 / Self::HEALTH).min(2)
    }

    pub fn has_arrived(&self) -> bool {
        self.depth == Self::STATION
    }

    /// Moves for one tick, and adds what it fires at a ship at `target`.
    pub(super) fn advance(&mut self, target: Point, bodies: &mut Vec<Body>) {
        self.age = self.age.wrapping_add(1);
        self.glow = (self.glow - 1).max(0);
        self.depth = (self.depth - 0.2).max(Self::STATION);
        let wave = |degrees: Fixed| (Angle::degrees(degrees) * self.age).sin();
        self.place = Point::new(wave(Fixed::ratio(7, 10)) * 1.3, wave(Fixed::ratio(11, 10)) * 1.1);
        self.dying = (self.dying + i32::from(self.health == 0)).min(Self::DYING);
        if !self.has_arrived() || self.health == 0 {
            return;
        }

        let mut fire = |target| bodies.push(Body::bolt(self.place, self.depth, target));
        let spoke = |index: i32| Angle::degrees(self.age % 360 + 60 * index);
        match (self.anger(), self.age.rem_euclid(240)) {
            (_, 0 | 20 | 40) | (2, 60) => fire(target),
            (1 | 2, 110) => (0..6).for_each(|index| fire(target + Point::polar(spoke(index), 1.6))),
            (2, beat @ 140..220) if beat % 8 == 0 => fire(Point::polar(spoke(0) * 5, 1.8)),
            (0 | 1, 170) => bodies.extend((0..6).step_by(2).map(|index| {
                let shard = Body::new(Kind::Shard, self.place, self.depth - 1, Fixed::ratio(1, 12));
                Body { drift: Point::polar(spoke(index), 0.02), ..shard }
            })),
            _ => {}
        }
    }
}
