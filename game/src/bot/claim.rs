//! How the bot plays Claim.

use primeval::math::{Fixed, Point, Rng};

use super::Bot;
use crate::rules::claim::{Cell, Claim, Heading, Mood, Tangle};
use crate::rules::{Controls, SECOND};

/// The worth of a future that ends in certain death, before credit for putting it off.
const DOOM: i32 = -10_000;

/// Controls to hold, and for how many ticks: a run along the rim, then a cut of three legs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan([(Controls, i32); 4]);

impl Plan {
    fn random(is_cutting: bool, rng: &mut Rng) -> Self {
        let leg = |heading: Heading, fire, ticks| {
            let (x, y) = heading.step();
            (Controls { x, y, fire }, ticks)
        };
        let run = Heading::RIGHT.turned(2 * rng.range(0..4));
        let running = if is_cutting || rng.one_in(3) { 0 } else { rng.range(1..70) };
        let (out, side) = (Heading::RIGHT.turned(rng.range(0..8)), 2 * rng.range(0..2) - 1);
        let second = out.turned(side * rng.range(1..3));
        let third = second.turned(side * rng.range(0..3));
        let longest = rng.range(8..90);
        let mut plan = [
            leg(run, false, running),
            leg(out, true, rng.range(4..longest)),
            leg(second, true, rng.range(4..longest)),
            leg(third, true, 120),
        ];
        if !is_cutting && rng.one_in(5) {
            plan[1..].iter_mut().for_each(|leg| leg.1 = 0);
        }
        Self(plan)
    }
}

impl Iterator for Plan {
    type Item = Controls;

    fn next(&mut self) -> Option<Controls> {
        let (controls, ticks) = self.0.iter_mut().find(|leg| leg.1 > 0)?;
        *ticks -= 1;
        Some(*controls)
    }
}

impl Bot {
    pub(super) fn decide_claim(&mut self, claim: &Claim) -> Controls {
        let mut runner = claim.runner.clone();
        let closes =
            self.pending.iter().any(|&held| runner.advance(&claim.field, held, claim.haste > 0));
        if closes || claim.dead > 0 || claim.result.is_some() {
            (self.plan, self.waited) = (Plan::default(), 0);
            return Controls::default();
        }
        self.waited += 1;
        if self.ticks.is_multiple_of(4) {
            let mut best = self.worth(claim, self.plan);
            for _ in 0..if best < 0 { 24 } else { 6 } {
                let plan = Plan::random(runner.is_cutting(), &mut self.rng);
                let worth = self.worth(claim, plan);
                if worth > best + best.max(0) / 4 {
                    (self.plan, best) = (plan, worth);
                }
            }
        }
        let controls = self.plan.next().unwrap_or_default();
        if runner.advance(&claim.field, controls, claim.haste > 0) {
            self.plan = Plan::default();
        }
        controls
    }

    /// Plays a plan in the imagination: negative if it is dangerous, else its gain for its time.
    fn worth(&self, claim: &Claim, plan: Plan) -> i32 {
        let (field, mut runner) = (&claim.field, claim.runner.clone());
        let (mut patrols, mut spores) = (claim.patrols.clone(), claim.spores.clone());
        let standing = std::iter::repeat_n(Controls::default(), SECOND as usize * 2 / 3);
        for (tick, controls) in (1..).zip(self.pending.iter().copied().chain(plan).chain(standing))
        {
            if tick >= claim.frozen {
                patrols.iter_mut().for_each(|patrol| patrol.advance(field));
                spores.iter_mut().for_each(|spore| spore.advance(field));
            }
            let closes = runner.advance(field, controls, claim.haste > tick);
            let is_cutting = runner.is_cutting();
            let berth = if closes { 10 + self.pending.len() as i32 } else { 5 };
            let is_near = |spore: Point| {
                runner.trail.iter().step_by(3).any(|cell| cell.steps_to(spore.into()) <= 5)
            };
            if patrols
                .iter()
                .any(|patrol| patrol.egg < 30 && patrol.cell().steps_to(runner.cell) <= berth)
                || (tick % 4 == 0 && spores.iter().any(|spore| is_near(spore.position)))
                || (is_cutting && claim.fuse_after(tick) >= runner.trail.len() as i32 - 2)
            {
                return DOOM + tick;
            }
            if closes {
                let danger = claim
                    .tangles
                    .iter()
                    .map(|tangle| self.danger(claim, tangle, &runner.trail, tick));
                return match danger.max().unwrap_or(0) {
                    danger @ 1.. => -danger,
                    _ => 1 + area(claim, &runner.trail) * 16 / (tick + 2 * SECOND),
                };
            }
        }
        if runner.is_cutting() { 2 * DOOM } else { 0 }
    }

    /// By how many pixels a tangle might overrun this trail within so many ticks.
    fn danger(&self, claim: &Claim, tangle: &Tangle, trail: &[Cell], ticks: i32) -> i32 {
        let ticks = (ticks - claim.frozen).max(0);
        let caution = Fixed::ratio((60 - self.waited / 20).max(10), 100);
        let mut spread = claim.round.tangle_speed * ticks * caution + Tangle::RADIUS;
        if claim.round.hunts {
            let warning = if tangle.mood == Mood::Roaming { SECOND } else { 0 };
            spread += (ticks - warning).clamp(0, SECOND) * caution;
        }
        let likely = tangle.center + tangle.velocity() * ticks * 0.4;
        let nearest = trail.iter().step_by(4).map(|&cell| (likely - cell).length()).min();
        (spread - nearest.unwrap_or(Fixed::MAX)).ceil()
    }
}

/// Roughly what a cut would claim: what it encloses with its chord, and what lies behind that.
fn area(claim: &Claim, trail: &[Cell]) -> i32 {
    let (Some(&first), Some(&last)) = (trail.first(), trail.last()) else { return 0 };
    let cross =
        |a: Cell, b: Cell| (a.x - first.x) * (b.y - first.y) - (a.y - first.y) * (b.x - first.x);
    let enclosed = trail.windows(2).map(|pair| cross(pair[0], pair[1])).sum::<i32>().abs() / 2;

    let chord = Point::from(last) - first;
    let middle = Point::from(first) + chord / 2;
    let side = claim.tangles.first().map_or(1, |tangle| cross(last, tangle.center.into()).signum());
    let away = Point::new(chord.y, -chord.x) * side;
    enclosed + chord.length().round() * claim.field.reach(middle, away.angle(), 100) * 2 / 3
}
