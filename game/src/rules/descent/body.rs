//! Everything that floats in the tunnel.

use primeval::math::{Fixed, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rock,
    Shard,
    /// Bursts into shards.
    Crystal,
    /// Keeps ahead of the ship for a while and shoots.
    Sentry,
    /// An enemy's shot.
    Bolt,
    /// The ship's shot.
    Shot,
    Gem,
    Repair,
}

impl Kind {
    pub fn radius(self) -> Fixed {
        let hundredths = match self {
            Self::Shot => 35,
            Self::Bolt => 25,
            Self::Shard => 42,
            Self::Rock | Self::Sentry => 65,
            Self::Gem | Self::Repair => 80,
            Self::Crystal => 95,
        };
        Fixed::ratio(hundredths, 100)
    }

    /// How many hits it takes; shots pass through what takes none.
    fn armor(self) -> i32 {
        match self {
            Self::Shard => 1,
            Self::Rock => 2,
            Self::Crystal | Self::Sentry => 4,
            Self::Bolt | Self::Shot | Self::Gem | Self::Repair => 0,
        }
    }

    pub fn is_pickup(self) -> bool {
        matches!(self, Self::Gem | Self::Repair)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub kind: Kind,
    /// Where it is in the tunnel's cross-section, and how that changes in a tick.
    pub place: Point,
    pub drift: Point,
    /// The distance ahead of the ship, and how much that shrinks in a tick.
    pub depth: Fixed,
    pub closing: Fixed,
    pub armor: i32,
    pub age: i32,
    /// Ticks for which it still glows from a hit.
    pub glow: i32,
}

impl Body {
    pub fn new(kind: Kind, place: Point, depth: Fixed, closing: Fixed) -> Self {
        let armor = kind.armor();
        Self { kind, place, drift: Point::ZERO, depth, closing, armor, age: 0, glow: 0 }
    }

    /// A bolt that will arrive at `target`, late enough to be dodged.
    pub fn bolt(place: Point, depth: Fixed, target: Point) -> Self {
        const TICKS: i32 = 75;
        Self {
            drift: (target - place) / TICKS,
            ..Self::new(Kind::Bolt, place, depth, depth / TICKS)
        }
    }

    pub fn advance(&mut self) {
        self.place += self.drift;
        self.depth -= self.closing;
        self.age += 1;
        self.glow = (self.glow - 1).max(0);
        let leaves = (self.place + self.drift).length() > self.place.length().max(super::REACH);
        if leaves && self.kind != Kind::Bolt {
            self.drift = -self.drift;
        }
    }

    /// Whether it lies in the path of something of this radius that flies along the tunnel.
    pub fn is_in_line(&self, place: Point, radius: Fixed) -> bool {
        (self.place - place).length() < self.kind.radius() + radius
    }
}
