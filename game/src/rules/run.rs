//! What is carried from one part of the game to the next.

use super::{ROUNDS, Round};

/// The two halves of a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Cutting an arena away from the tangle.
    Claim,
    /// Flying down the tunnel.
    Descent,
}

/// One player's way through the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The round, counted from 0.
    pub round: usize,
    /// The half of it.
    pub part: Part,
    /// The points so far.
    pub score: i32,
    /// The lives, counting the one in play.
    pub lives: i32,
}

impl Run {
    /// The points that earn each extra life.
    const LIFE_EVERY: i32 = 50_000;

    pub(crate) fn new(round: usize, part: Part) -> Self {
        Self { round: round.min(ROUNDS.len() - 1), part, score: 0, lives: 4 }
    }

    pub(crate) fn rules(&self) -> &'static Round {
        &ROUNDS[self.round]
    }

    /// Adds points, and returns whether they earned a life.
    pub(crate) fn earn(&mut self, points: i32) -> bool {
        let before = self.score / Self::LIFE_EVERY;
        self.score = (self.score + points).min(9_999_999);
        let lives = self.score / Self::LIFE_EVERY - before;
        self.gain_lives(lives);
        lives > 0
    }

    /// Points that come in after the last life is lost do not bring it back.
    pub(crate) fn gain_lives(&mut self, lives: i32) {
        if self.lives > 0 {
            self.lives = (self.lives + lives).min(9);
        }
    }

    /// The run at its next part, unless this was the last.
    pub(crate) fn onward(self) -> Option<Self> {
        match self.part {
            Part::Claim => Some(Self { part: Part::Descent, ..self }),
            Part::Descent if self.round + 1 == ROUNDS.len() => None,
            Part::Descent => Some(Self { round: self.round + 1, part: Part::Claim, ..self }),
        }
    }
}
