//! Turns what the rules report into points, lives, sounds and particles.

use primeval::audio::Mixer;
use primeval::math::{Fixed, Point};

use crate::look::colors::Ramp;
use crate::look::descent::View;
use crate::look::{self, Effects};
use crate::rules::Run;
use crate::rules::claim::{self, Claim, Prize};
use crate::rules::descent::{self, Boss, Descent, Kind};
use crate::sounds::{Effect, Music, Sounds};

pub struct Feedback<'a> {
    pub run: &'a mut Run,
    pub effects: &'a mut Effects,
    pub sounds: &'a mut Sounds,
    pub mixer: &'a mut Mixer,
}

impl Feedback<'_> {
    fn play(&mut self, effect: Effect) {
        self.sounds.play(self.mixer, effect);
    }

    fn earn(&mut self, points: i32) {
        if self.run.earn(points) {
            self.effects.say(Point::int(280, 200), "EXTRA LIFE!", Ramp::Rose);
            self.play(Effect::Life);
        }
    }

    fn lose_life(&mut self, at: Point) {
        self.run.lives -= 1;
        self.effects.burst(at, 44, Ramp::Gold);
        self.effects.wave(at, 70, Ramp::Red);
        self.effects.shake(26);
        self.play(Effect::Death);
    }

    pub fn claim(&mut self, claim: &Claim, events: Vec<claim::Event>, tick: i32) {
        if claim.runner.is_cutting() && tick % 3 == 0 {
            let pitch = Fixed::ratio(claim.runner.trail.len().min(300) as i32, 90) + 1;
            self.sounds.play_pitched(self.mixer, Effect::Cut, pitch);
            self.effects.sparks(claim.runner.cell.into(), 2, 0.9, Ramp::Sky);
        }
        if let Some(spark) = look::claim::spark(claim) {
            self.effects.sparks(spark.into(), 1, 1.2, Ramp::Orange);
        }
        for patch in claim.patches.iter().filter(|patch| !patch.is_full()) {
            for span in patch.cells.spans().iter().filter(|span| span.y == patch.scanline) {
                let x = self.effects.rng.range(span.left..span.right);
                self.effects.sparks(Point::int(x, span.y), 2, 1, Ramp::Gold);
            }
        }
        events.into_iter().for_each(|event| self.claim_event(event));
    }

    fn claim_event(&mut self, event: claim::Event) {
        use claim::Event::*;
        match event {
            Claimed { at, share, points } => {
                let praise = match share {
                    ..150 => "",
                    150..300 => "BOLD! ",
                    300..500 => "DARING! ",
                    _ => "COLOSSAL! ",
                };
                if points > 0 {
                    self.effects.say(at, format!("{praise}+{points}"), Ramp::Gold);
                }
                self.effects.shake(share / 30);
                self.play(if praise.is_empty() { Effect::Claim } else { Effect::BigClaim });
                self.earn(points);
            }
            Won { at, prize, points } => {
                let (words, ramp) = match prize {
                    Prize::Gem => (format!("+{points}"), Ramp::Gold),
                    Prize::Freeze => ("FREEZE!".into(), Ramp::Sky),
                    Prize::Haste => ("HASTE!".into(), Ramp::Lime),
                    Prize::Life => ("EXTRA LIFE!".into(), Ramp::Rose),
                };
                self.effects.wave(at, 22, ramp);
                self.effects.sparks(at, 18, 1.8, ramp);
                self.effects.say(at, words, ramp);
                self.play(if prize == Prize::Life { Effect::Life } else { Effect::Prize });
                self.run.gain_lives(i32::from(prize == Prize::Life));
                self.earn(points);
            }
            Buried { at, points } => {
                self.effects.burst(at, 14 + points / 140, Ramp::Rose);
                self.effects.say(at, format!("+{points}"), Ramp::Rose);
                self.play(Effect::Burst);
                self.earn(points);
            }
            Coiled => self.play(Effect::Warning),
            Died { at, trail } => {
                trail
                    .iter()
                    .step_by(2)
                    .for_each(|&cell| self.effects.sparks(cell.into(), 1, 0.8, Ramp::Sky));
                self.lose_life(at);
            }
            Cleared => self.effects.shake(20),
        }
    }

    /// `multiplier` is that of the tick before.
    pub fn descent(&mut self, descent: &Descent, events: Vec<descent::Event>, multiplier: i32) {
        let view = View::new(descent);
        if let Some(boss) = descent.boss.filter(|boss| boss.dying % 8 == 1) {
            let spot = boss.place + Point::polar(self.effects.rng.angle(), 1.2);
            let size = if boss.dying + 8 > Boss::DYING { 110 } else { 30 };
            self.effects.burst(view.locate(spot, boss.depth), size, Ramp::Orange);
            self.effects.shake(20);
            self.play(Effect::Burst);
        }
        if descent.multiplier() > multiplier {
            self.effects.say(
                Point::int(160, 206),
                format!("CHAIN ×{}", descent.multiplier()),
                Ramp::Lime,
            );
        }
        events.into_iter().for_each(|event| self.descent_event(event, descent, &view));
    }

    fn descent_event(&mut self, event: descent::Event, descent: &Descent, view: &View) {
        use descent::Event::*;
        let ship = view.locate(descent.ship.place, 0);
        match event {
            Fired => self.play(Effect::Shot),
            Struck { place, depth, harmed } => {
                self.effects.sparks(
                    view.locate(place, depth),
                    5,
                    1.3,
                    if harmed { Ramp::Gold } else { Ramp::Slate },
                );
                if harmed {
                    self.play(Effect::Strike);
                }
            }
            Destroyed { place, depth, kind, points } => {
                let at = view.locate(place, depth);
                let ramp = match kind {
                    Kind::Rock => Ramp::Earth,
                    Kind::Shard => Ramp::Red,
                    Kind::Sentry => Ramp::Lime,
                    _ => Ramp::Rose,
                };
                self.effects.burst(at, View::pixels(kind.radius() * 3, depth).min(48), ramp);
                self.effects.shake(3);
                self.play(Effect::Burst);
                self.earn(points);
            }
            Shattered { place, depth } => {
                self.effects.burst(
                    view.locate(place, depth),
                    View::pixels(3, depth).min(56),
                    Ramp::Sky,
                );
                self.play(Effect::Shatter);
            }
            Collected { kind, points } => {
                let ramp = if kind == Kind::Repair { Ramp::Jade } else { Ramp::Gold };
                self.effects.sparks(ship, 14, 2.4, ramp);
                self.effects.wave(ship, 30, ramp);
                if kind == Kind::Repair {
                    self.effects.say(ship - (0, 12), "SHIELD", ramp);
                }
                let pitch = Fixed::ratio(8 + descent.chain % 5, 8);
                self.sounds.play_pitched(self.mixer, Effect::Prize, pitch);
                self.earn(points);
            }
            Passed { points } => {
                self.play(Effect::Whoosh);
                self.earn(points);
            }
            EnemyFired => self.play(Effect::Bolt),
            Hurt => {
                self.effects.burst(ship, 34, Ramp::Sky);
                self.effects.shake(16);
                self.play(Effect::Hurt);
            }
            Died => self.lose_life(ship),
            BossArrived => {
                self.play(Effect::Warning);
                self.sounds.set_music(self.mixer, Some(Music::Boss));
            }
            BossDied { points } => {
                self.sounds.set_music(self.mixer, None);
                self.play(Effect::Death);
                self.earn(points);
            }
        }
    }
}
