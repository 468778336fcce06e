//! Points and vectors in the plane.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use super::{Angle, Fixed};

/// A position or a vector in pixels, with y growing downward.
///
/// Calls that take a point also take a pair of numbers, such as `(10, 20.5)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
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
        Self::new(length, 0).rotated(angle)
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

    /// The direction from the origin; zero for the origin itself.
    pub fn angle(self) -> Angle {
        Angle::atan2(self.y, self.x)
    }

    /// The point `amount` of the way from this one to `other`.
    #[must_use]
    pub fn lerp(self, other: impl Into<Self>, amount: impl Into<Fixed>) -> Self {
        let (other, amount) = (other.into(), amount.into());
        Self { x: self.x.lerp(other.x, amount), y: self.y.lerp(other.y, amount) }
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
        let other = other.into();
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<P: Into<Point>> Sub<P> for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: P) -> Self {
        let other = other.into();
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<P: Into<Point>> AddAssign<P> for Point {
    #[inline]
    fn add_assign(&mut self, other: P) {
        *self = *self + other;
    }
}

impl<P: Into<Point>> SubAssign<P> for Point {
    #[inline]
    fn sub_assign(&mut self, other: P) {
        *self = *self - other;
    }
}

impl<T: Into<Fixed>> Mul<T> for Point {
    type Output = Self;

    #[inline]
    fn mul(self, factor: T) -> Self {
        let factor = factor.into();
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl<T: Into<Fixed>> Div<T> for Point {
    type Output = Self;

    #[inline]
    fn div(self, divisor: T) -> Self {
        let divisor = divisor.into();
        Self { x: self.x / divisor, y: self.y / divisor }
    }
}

impl Neg for Point {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y }
    }
}
