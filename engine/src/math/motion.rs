//! Friction and pursuit that treat both directions alike, and come to rest.

use super::{Angle, Fixed, Point, Vec3, Wide};

const ONE: i128 = 1 << 16;

impl Wide {
    /// Division rounds toward zero, where a shift would round down.
    fn damped(self, factor: i128) -> Self {
        Self((self * factor).0.map(|n| n / ONE))
    }

    fn approach(self, target: Self, step: i128) -> Self {
        let (way, step) = (target - self, step.max(0));
        if way.is_within(step) {
            return target;
        }
        // Rounding to the nearest lets even the least step make headway.
        let length = way.length();
        self + Self((way * step).0.map(|n| (n + n.signum() * (length / 2)) / length))
    }

    fn ease(self, target: Self, amount: i128) -> Self {
        target + (self - target).damped(ONE - amount.clamp(0, ONE))
    }
}

macro_rules! motion {
    ($Type:ident, $widen:ident, $narrow:ident) => {
        impl $Type {
            /// This times `factor`, rounded toward zero: friction that stops a body whichever way
            /// it moves. The `*` operator rounds down, so it never brings a negative speed to zero.
            #[must_use]
            pub fn damped(self, factor: impl Into<Fixed>) -> Self {
                Wide::$widen(self).damped(Fixed::exact_bits(factor)).$narrow()
            }

            /// Moved straight toward `target` by `step`, or onto it if it is no farther than that.
            #[must_use]
            pub fn approach(self, target: impl Into<Self>, step: impl Into<Fixed>) -> Self {
                Wide::$widen(self).approach(Wide::$widen(target), Fixed::exact_bits(step)).$narrow()
            }

            /// Moved `amount` (0 to 1) of the way to `target`. Unlike [`lerp`](Self::lerp), it
            /// rounds toward the target, so repeating it arrives.
            #[must_use]
            pub fn ease(self, target: impl Into<Self>, amount: impl Into<Fixed>) -> Self {
                Wide::$widen(self).ease(Wide::$widen(target), Fixed::exact_bits(amount)).$narrow()
            }
        }
    };
}

motion!(Fixed, of_number, to_number);
motion!(Point, of_point, to_point);
motion!(Vec3, of_vector, to_vector);

impl Angle {
    /// Turned toward `target` by `step`, the shorter way around, or onto it if it is no farther.
    ///
    /// ```
    /// use primeval::math::Angle;
    ///
    /// let turned = Angle::degrees(45).approach(Angle::degrees(270), Angle::degrees(90));
    /// assert_eq!(turned, Angle::degrees(315));
    /// ```
    #[must_use]
    pub fn approach(self, target: Self, step: Self) -> Self {
        let (way, step) = (i64::from((target - self).to_bits() as i32), i64::from(step.to_bits()));
        self + Self::from_bits(way.clamp(-step, step) as u32)
    }
}
