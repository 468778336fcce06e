//! How the bot plays Descent.

use primeval::math::{Angle, Fixed, Point};

use super::Bot;
use crate::rules::Controls;
use crate::rules::descent::{Descent, Panel, Ship};

/// How many ticks ahead it looks.
const HORIZON: usize = 90;

impl Bot {
    pub(super) fn decide_descent(&mut self, descent: &Descent) -> Controls {
        if self.ticks.is_multiple_of(5) {
            let around = (0..12).map(|hour| Point::polar(Angle::degrees(30 * hour), 2));
            let bodies =
                descent.bodies.iter().filter(|body| body.armor > 0 || body.kind.is_pickup());
            let sights = bodies.map(|body| body.place).chain(descent.boss.map(|boss| boss.place));
            let targets = around.chain([Point::ZERO]).chain(sights).chain([self.target]);
            let best = targets.max_by_key(|&target| self.prospects(descent, target));
            self.target = best.unwrap_or(self.target);
        }
        let mut ship = descent.ship;
        self.pending.iter().for_each(|&controls| ship.steer(controls));
        let bodies = descent.bodies.iter().filter(|body| body.armor > 0 && body.depth < 30);
        let has_prey = descent.boss.is_some()
            || bodies.into_iter().any(|body| body.is_in_line(ship.place, Fixed::ONE))
            || descent
                .gates
                .iter()
                .any(|gate| gate.depth < 30 && gate.panels.contains(&Panel::Ice));
        Controls { fire: has_prey, ..toward(ship, self.target) }
    }

    /// How well flying to `target` would turn out.
    fn prospects(&self, descent: &Descent, target: Point) -> i32 {
        let (mut ship, mut path) = (descent.ship, [Point::ZERO; HORIZON]);
        for (tick, place) in path.iter_mut().enumerate() {
            ship.steer(self.pending.get(tick).copied().unwrap_or_else(|| toward(ship, target)));
            *place = ship.place;
        }
        let place_at = |tick: i32| path[(tick.max(1) as usize).min(HORIZON) - 1];
        let mut worth = -((target - descent.ship.place).length() * 4).round();

        if let Some(gate) = descent.gates.first() {
            let tick = (gate.depth / descent.round.speed).ceil();
            let gate = gate.on_arrival(descent.round.speed);
            for margin in [(0.0, 0.0), (0.3, 0.0), (-0.3, 0.0), (0.0, 0.3), (0.0, -0.3)] {
                let is_wall = gate.panels[gate.panel_at(place_at(tick) + margin)] == Panel::Wall;
                worth -= i32::from(is_wall) * 40_000 / (tick + 20);
            }
        }
        for body in descent.bodies.iter().filter(|body| body.depth > 0) {
            let tick = (body.depth / body.closing).ceil();
            let miss =
                (body.place + body.drift * tick - place_at(tick)).length() - body.kind.radius();
            let can_shoot = body.armor > 0 && tick > 30 + 10 * body.armor;
            worth += match () {
                () if body.kind.is_pickup() && miss < 0 => 3000 / (tick + 20),
                () if can_shoot && body.is_in_line(target, Fixed::ZERO) => 6000 / (tick + 20),
                () if !can_shoot && !body.kind.is_pickup() && miss < Fixed::HALF => {
                    -((Fixed::ONE - miss) * 100).round() * 600 / (tick + 20)
                }
                () => 0,
            };
        }
        worth - descent.boss.map_or(0, |boss| ((boss.place - target).length() * 40).round())
    }
}

/// The controls that bring a ship to rest at `target`.
fn toward(ship: Ship, target: Point) -> Controls {
    let gap = target - (ship.place + ship.velocity * 4);
    let push = |gap: Fixed| if gap.abs() > Fixed::ratio(1, 10) { gap.signum() } else { 0 };
    Controls { x: push(gap.x), y: push(gap.y), fire: false }
}
