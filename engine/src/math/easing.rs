//! Easing curves.

use super::{Angle, Fixed};

/// The shape of a move that starts or ends gently. Each curve takes a time from 0 to 1, and gives
/// exactly 0 at the start and 1 at the end, to use with `lerp`. Times outside count as those ends.
///
/// ```
/// use primeval::math::{Easing, Fixed, Point};
///
/// let (tick, ticks) = (15, 30);
/// let amount = Easing::Quad.ease_out(Fixed::ratio(tick, ticks));
/// assert_eq!(Point::new(0, -40).lerp((0, 40), amount), Point::new(0, 20));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias = "tween")]
pub enum Easing {
    /// At one speed.
    #[default]
    Linear,
    /// A quarter of a sine wave, the gentlest.
    Sine,
    /// The square, as in a fall.
    Quad,
    /// The cube.
    Cubic,
    /// A quarter of a circle.
    Circle,
    /// Doubling ten times.
    Expo,
    /// Goes a tenth the wrong way first.
    Back,
    /// Swings like a spring.
    Elastic,
    /// Bounces like a ball.
    Bounce,
}

impl Easing {
    /// Starts slowly and ends fast.
    pub fn ease_in(self, time: impl Into<Fixed>) -> Fixed {
        let t = time.into().clamped(0, 1);
        match self {
            _ if t == 0 || t == 1 => t,
            Self::Linear => t,
            Self::Sine => 1 - Angle::turns(t / 4).cos(),
            Self::Quad => t * t,
            Self::Cubic => t * t * t,
            Self::Circle => 1 - (1 - t * t).sqrt(),
            Self::Expo => doubled(t),
            Self::Back => t * t * (t * 2.70158 - 1.70158),
            Self::Elastic => doubled(t) * Angle::turns((1 - t) * 10 / 3).cos(),
            Self::Bounce => 1 - bounced(1 - t),
        }
    }

    /// Starts fast and ends slowly.
    pub fn ease_out(self, time: impl Into<Fixed>) -> Fixed {
        1 - self.ease_in(1 - time.into())
    }

    /// Eases in for the first half, and out for the second.
    pub fn ease_in_out(self, time: impl Into<Fixed>) -> Fixed {
        let twice = time.into() * 2;
        if twice < 1 { self.ease_in(twice) / 2 } else { (self.ease_out(twice - 1) + 1) / 2 }
    }
}

/// 2 to the power of `10 * (t - 1)`.
fn doubled(t: Fixed) -> Fixed {
    let (whole, part) = ((t * 10).floor(), (t * 10).fract());
    // A cubic that is within 1/5000 of the power between 0 and 1.
    let power = 1 + part * (0.6958 + part * (0.2251 + part * 0.0791));
    power / (1 << (10 - whole))
}

/// A fall and three bounces, each half as long as the one before.
fn bounced(t: Fixed) -> Fixed {
    // Counted in halves of the last bounce.
    let time = t * 22;
    let (top, half) = match time.floor() {
        ..8 => (0, 8),
        8..16 => (12, 4),
        16..20 => (18, 2),
        _ => (21, 1),
    };
    1 - (half * half - (time - top) * (time - top)) / 64
}
