//! The words around a game: its opening card, hint, tally, pause menu and meter.

use primeval::draw::{Align, Canvas};

use super::{Pause, Phase, Play, Rules};
use crate::look::colors::{Ramp, WHITE};
use crate::look::status::Meter;
use crate::rules::claim::GOAL;
use crate::rules::descent::{Boss, Descent};
use crate::rules::{Part, SECOND};
use crate::screens::Shared;

impl Play {
    /// What a won part earns, and for what.
    pub(super) fn bonuses(&self) -> [(String, i32); 2] {
        let round = self.run.round as i32 + 1;
        let feat = match &self.rules {
            Rules::Claim(claim) => {
                let claimed = claim.result.unwrap_or(GOAL);
                (format!("{}.{}% CLAIMED", claimed / 10, claimed % 10), (claimed - GOAL) * 50)
            }
            Rules::Descent(descent) if descent.hits_taken == 0 => ("NOT A SCRATCH".into(), 5000),
            Rules::Descent(descent) => ("SHIELD LEFT".into(), 500 * descent.shield),
        };
        [(format!("ROUND {round}"), 1000 * round), feat]
    }

    pub(super) fn meter(&self) -> Meter {
        match &self.rules {
            Rules::Claim(claim) => {
                let level = claim.result.unwrap_or(claim.field.claimed());
                let (left, ramp) = match (claim.frozen, claim.haste) {
                    (0, 0) => ("CLAIMED".into(), Ramp::Jade),
                    (0, ticks) => (format!("HASTE {}", ticks / SECOND + 1), Ramp::Lime),
                    (ticks, _) => (format!("FREEZE {}", ticks / SECOND + 1), Ramp::Sky),
                };
                let right = format!("{}% OF {}%", level / 10, GOAL / 10);
                Meter { left, right, level, mark: Some(GOAL), ramp, shield: None }
            }
            Rules::Descent(descent) => {
                let (left, level, ramp) = match descent.boss {
                    Some(boss) => ("THE SHAPE", boss.health * 1000 / Boss::HEALTH, Ramp::Red),
                    None => ("DEPTH", descent.progress(), Ramp::Sky),
                };
                let right = format!("CHAIN ×{}", descent.multiplier());
                Meter {
                    left: left.into(),
                    right,
                    level,
                    mark: None,
                    ramp,
                    shield: Some(descent.shield),
                }
            }
        }
    }

    /// The line that teaches what is new, for as long as it is needed.
    fn hint(&self) -> Option<&'static str> {
        let round = self.run.rules();
        match &self.rules {
            _ if self.bot.is_some() => Some("DEMO - PRESS ANY KEY"),
            Rules::Claim(claim) if claim.patches.len() < 2 => Some(round.claim_hint),
            Rules::Claim(claim) if self.run.round == 0 && claim.patches.len() < 5 => {
                Some("ONE BIG CUT SCORES FAR MORE THAN MANY SMALL ONES")
            }
            Rules::Claim(_) => None,
            Rules::Descent(Descent { boss: Some(boss), .. }) => {
                (boss.age < 7 * SECOND).then_some("SHOOT ITS EYE")
            }
            Rules::Descent(descent) => (descent.progress() < 170).then_some(round.descent_hint),
        }
    }

    pub(super) fn draw_card(&self, canvas: &mut Canvas, shared: &Shared) {
        let (art, round) = (&shared.art, self.run.rules());
        match (&self.pause, self.phase) {
            (Some(Pause::Options(options)), _) => options.draw(canvas, shared, 7),
            (Some(Pause::Menu(menu)), _) => {
                art.panel(canvas, 140, 68, 76);
                art.headline(canvas, "PAUSED", 75);
                let items = ["RESUME", "OPTIONS", "END GAME"];
                menu.draw(canvas, shared, &items.map(|name| (name, "")), 84, 102);
            }
            (None, Phase::Intro) => {
                // The tunnel is already moving, so its card keeps out of the way.
                let (part, hint, top) = match self.run.part {
                    Part::Claim => ("CLAIM", round.claim_hint, 72),
                    Part::Descent => ("DESCENT", round.descent_hint, 8),
                };
                art.panel(canvas, 296, top, 62);
                art.line(
                    canvas,
                    &format!("ROUND {} ∙ {part}", self.run.round + 1),
                    (160, top + 8),
                    Align::Center,
                    Ramp::Sky,
                );
                art.headline(canvas, round.name, top + 22);
                art.caption(canvas, &hint.replace("FIRE", &self.fire), top + 47, WHITE);
            }
            (None, Phase::Playing) => match self.hint() {
                Some(hint) => art.caption(canvas, &hint.replace("FIRE", &self.fire), 4, WHITE),
                None if self.run.part == Part::Claim => {
                    art.caption(canvas, round.name, 4, Ramp::Slate.shade(11))
                }
                None => {}
            },
            (None, Phase::Tally) => {
                art.panel(canvas, 220, 56, 64);
                art.headline(
                    canvas,
                    if self.run.part == Part::Claim { "CLAIMED!" } else { "THROUGH!" },
                    63,
                );
                for (y, (feat, points)) in [90, 103].into_iter().zip(self.bonuses()) {
                    art.line(canvas, &feat, (68, y), Align::Left, Ramp::Slate);
                    art.line(canvas, &format!("+{points}"), (252, y), Align::Right, Ramp::Gold);
                }
            }
            (None, Phase::GameOver) if self.age > SECOND / 2 => {
                art.panel(canvas, 200, 78, 50);
                art.headline(canvas, "GAME OVER", 86);
                art.line(
                    canvas,
                    &format!("SCORE {}", self.run.score),
                    (160, 111),
                    Align::Center,
                    Ramp::Slate,
                );
            }
            (None, Phase::GameOver) => {}
        }
    }
}
