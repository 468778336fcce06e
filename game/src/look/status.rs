//! The status bar, below the VGA's split: it neither flips nor shakes.

use primeval::draw::{Align, Canvas};

use super::Art;
use super::colors::{Ramp, WHITE};
use crate::rules::Run;

/// The middle of the bar: a meter, with words above either end.
pub struct Meter {
    pub left: String,
    pub right: String,
    /// Thousandths.
    pub level: i32,
    pub mark: Option<i32>,
    pub ramp: Ramp,
    /// How many of the ship's three shield cells are lit.
    pub shield: Option<i32>,
}

pub fn draw(bar: &mut Canvas, art: &Art, run: &Run, score: i32, meter: &Meter) {
    let dim = Ramp::Slate.shade(11);
    bar.image(&art.status_bar, (0, 0));
    art.label(bar, &format!("ROUND {}", run.round + 1), (41, 5), Align::Center, dim);
    art.line(bar, &format!("{score:07}"), (13, 13), Align::Left, Ramp::Gold);

    art.label(bar, &meter.left, (87, 6), Align::Left, dim);
    let width = if meter.shield.is_some() { 104 } else { 146 };
    art.label(bar, &meter.right, (87 + width + 1, 6), Align::Right, WHITE);
    bar.rect((87, 15, width, 5), Ramp::Slate.shade(4));
    bar.rect((87, 15, width * meter.level / 1000, 5), meter.ramp.fall((15, 14), (19, 8)));
    if let Some(mark) = meter.mark {
        bar.rect((87 + width * mark / 1000, 14, 1, 7), WHITE);
    }
    if let Some(shield) = meter.shield {
        art.label(bar, "SHIELD", (199, 6), Align::Left, dim);
        let ramp = [Ramp::Red, Ramp::Gold, Ramp::Lime][(shield - 1).clamp(0, 2) as usize];
        for cell in 0..3 {
            let paint = if cell < shield {
                ramp.fall((15, 14), (19, 9))
            } else {
                Ramp::Slate.fall((15, 4), (19, 4))
            };
            bar.rect((199 + 12 * cell, 15, 10, 5), paint);
        }
    }

    if run.lives > 4 {
        bar.sprite(art.life(), (266, 13));
        art.line(bar, &format!("×{}", run.lives), (278, 10), Align::Left, Ramp::Sky);
    } else {
        (0..run.lives).for_each(|life| bar.sprite(art.life(), (255 + 16 * life, 13)));
    }
}
