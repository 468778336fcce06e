//! Points and vectors in the plane.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::wide::narrow;
use super::{Angle, Fixed, Wide};

/// A position or a vector in pixels, with y growing downward.
///
/// Calls that take a point also take a pair of numbers, such as `(10, 20.5)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// Rightward.
    pub x: Fixed,
    /// Downward.
    pub y: Fixed,
}

impl Point {
    /// The origin.
    pub const ZERO: Self = Self::int(0, 0);

    /// The point at these coordinates.
    #[inline]
    pub fn new(x: impl Into<Fixed>, y: impl Into<Fixed>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// A point on whole pixels. Unlike [`new`](Self::new), it works in constants.
    #[inline]
    pub const fn int(x: i32, y: i32) -> Self {
        Self { x: Fixed::int(x), y: Fixed::int(y) }
    }

    /// The vector of this length at this angle, clockwise on the screen from rightward.
    pub fn polar(angle: Angle, length: impl Into<Fixed>) -> Self {
        let length = Fixed::exact_bits(length);
        let [x, y] =
            [angle.cos_wide(), angle.sin_wide()].map(|n| narrow(length * i128::from(n), 30));
        Self { x, y }
    }

    /// This point turned about the origin, clockwise on the screen.
    #[must_use]
    pub fn rotated(self, angle: Angle) -> Self {
        let (sin, cos) = (angle.sin_wide(), angle.cos_wide());
        let (x, y) = self.wide_bits();
        Self { x: Angle::narrow(x * cos - y * sin), y: Angle::narrow(x * sin + y * cos) }
    }

    /// The distance from the origin.
    pub fn length(self) -> Fixed {
        let (x, y) = self.wide_bits();
        Fixed::from_wide_bits(((x * x) as u64 + (y * y) as u64).isqrt() as i64)
    }

    /// The vector of length 1 in this direction; zero for zero.
    #[must_use]
    pub fn normalized(self) -> Self {
        let direction = Wide::of_point(self).direction();
        Self { x: direction.x, y: direction.y }
    }

    /// The dot product.
    pub fn dot(self, other: impl Into<Self>) -> Fixed {
        narrow(Wide::of_point(self).dot(Wide::of_point(other)), 16)
    }

    /// The cross product's z, which is positive if `other` points clockwise of this vector.
    pub fn cross(self, other: impl Into<Self>) -> Fixed {
        Wide::of_point(self).cross(Wide::of_point(other)).narrow(16).z
    }

    /// The distance to another point.
    pub fn distance(self, other: impl Into<Self>) -> Fixed {
        Fixed::from_exact_bits((Wide::of_point(other) - Wide::of_point(self)).length())
    }

    /// Whether another point is at most `radius` away. This is exact at any distance, and faster
    /// than [`distance`](Self::distance).
    ///
    /// ```
    /// let turret = primeval::math::Point::new(1000, 1000);
    /// assert!(turret.is_within((1300, 1400), 500) && !turret.is_within((1300, 1401), 500));
    /// ```
    pub fn is_within(self, other: impl Into<Self>, radius: impl Into<Fixed>) -> bool {
        (Wide::of_point(other) - Wide::of_point(self)).is_within(Fixed::exact_bits(radius))
    }

    /// The direction from the origin; zero for the origin itself.
    pub fn angle(self) -> Angle {
        Angle::atan2(self.y, self.x)
    }

    /// The point `amount` of the way from this one to `other`.
    #[must_use]
    pub fn lerp(self, other: impl Into<Self>, amount: impl Into<Fixed>) -> Self {
        Wide::of_point(self).lerp(Wide::of_point(other), Fixed::exact_bits(amount)).to_point()
    }

    /// The nearest whole coordinates, halves upward.
    #[inline]
    pub const fn round(self) -> (i32, i32) {
        (self.x.round(), self.y.round())
    }

    fn wide_bits(self) -> (i64, i64) {
        (self.x.to_bits().into(), self.y.to_bits().into())
    }
}

impl<X: Into<Fixed>, Y: Into<Fixed>> From<(X, Y)> for Point {
    #[inline]
    fn from((x, y): (X, Y)) -> Self {
        Self::new(x, y)
    }
}

impl<P: Into<Point>> Add<P> for Point {
    type Output = Self;

    #[inline]
    fn add(self, other: P) -> Self {
        (Wide::of_point(self) + Wide::of_point(other)).to_point()
    }
}

impl<P: Into<Point>> Sub<P> for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: P) -> Self {
        (Wide::of_point(self) - Wide::of_point(other)).to_point()
    }
}

impl<T: Into<Fixed>> Mul<T> for Point {
    type Output = Self;

    #[inline]
    fn mul(self, factor: T) -> Self {
        let factor = Fixed::exact_bits(factor);
        Self { x: self.x.times(factor), y: self.y.times(factor) }
    }
}

impl<T: Into<Fixed>> Div<T> for Point {
    type Output = Self;

    #[inline]
    fn div(self, divisor: T) -> Self {
        let divisor = Fixed::exact_bits(divisor);
        Self { x: self.x.over(divisor), y: self.y.over(divisor) }
    }
}

impl Neg for Point {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y }
    }
}
