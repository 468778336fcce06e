//! Points and vectors in space.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::math::wide::narrow;
use crate::math::{Angle, Fixed, Wide};

/// A position or a vector in right-handed space with +Y up.
///
/// Calls that take one also take three numbers, such as `(0, 1.5, -4)`. Arithmetic saturates.
///
/// ```
/// use primeval::math::Vec3;
///
/// assert_eq!(Vec3::X.cross(Vec3::Y), Vec3::Z);
/// assert_eq!((Vec3::new(1, 2, 2) * 2).length(), 6);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Vec3 {
    /// Rightward.
    pub x: Fixed,
    /// Upward.
    pub y: Fixed,
    /// Toward a viewer who sees +X on the right and +Y above.
    pub z: Fixed,
}

impl Vec3 {
    /// The origin.
    pub const ZERO: Self = Self::int(0, 0, 0);
    /// One unit along +X.
    pub const X: Self = Self::int(1, 0, 0);
    /// One unit along +Y.
    pub const Y: Self = Self::int(0, 1, 0);
    /// One unit along +Z.
    pub const Z: Self = Self::int(0, 0, 1);

    /// The vector of these coordinates.
    #[inline]
    pub fn new(x: impl Into<Fixed>, y: impl Into<Fixed>, z: impl Into<Fixed>) -> Self {
        Self { x: x.into(), y: y.into(), z: z.into() }
    }

    /// A vector of whole numbers. Unlike [`new`](Self::new), it works in constants.
    #[inline]
    pub const fn int(x: i32, y: i32, z: i32) -> Self {
        Self { x: Fixed::int(x), y: Fixed::int(y), z: Fixed::int(z) }
    }

    /// The dot product.
    pub fn dot(self, other: impl Into<Self>) -> Fixed {
        narrow(Wide::from(self).dot(Wide::of_vector(other)), 16)
    }

    /// The cross product. It can saturate once both vectors are about 181 long; for its direction,
    /// use [`normal`](Self::normal).
    #[must_use]
    pub fn cross(self, other: impl Into<Self>) -> Self {
        Wide::from(self).cross(Wide::of_vector(other)).narrow(16)
    }

    /// The normal of a triangle of any size: the vector of length 1 that points to the side from
    /// which its corners run counterclockwise. It is zero if they lie on a line.
    ///
    /// ```
    /// use primeval::math::Vec3;
    ///
    /// assert_eq!(Vec3::normal((0, 0, 0), (9000, 0, 0), (0, 0, -9000)), Vec3::Y);
    /// ```
    pub fn normal(a: impl Into<Self>, b: impl Into<Self>, c: impl Into<Self>) -> Self {
        let a = Wide::of_vector(a);
        (Wide::of_vector(b) - a).cross(Wide::of_vector(c) - a).direction()
    }

    /// The distance to another point.
    pub fn distance(self, other: impl Into<Self>) -> Fixed {
        Fixed::from_exact_bits((Wide::of_vector(other) - self.into()).length())
    }

    /// Whether another point is at most `radius` away. This is exact at any distance, and faster
    /// than [`distance`](Self::distance).
    pub fn is_within(self, other: impl Into<Self>, radius: impl Into<Fixed>) -> bool {
        (Wide::of_vector(other) - self.into()).is_within(Fixed::exact_bits(radius))
    }

    /// The distance from the origin.
    pub fn length(self) -> Fixed {
        Fixed::from_wide_bits(Wide::from(self).length() as i64)
    }

    /// The vector of length 1 in this direction; zero for zero.
    #[must_use]
    pub fn normalized(self) -> Self {
        Wide::from(self).direction()
    }

    /// The turn about +Y that makes -Z point the way that this does, as seen from above.
    ///
    /// ```
    /// use primeval::math::{Angle, Vec3};
    ///
    /// assert_eq!(Vec3::new(-3, 7, 0).heading(), Angle::degrees(90));
    /// ```
    #[doc(alias = "yaw")]
    pub fn heading(self) -> Angle {
        Angle::atan2(-self.x, -self.z)
    }

    /// The point `amount` of the way from this one to `other`.
    #[must_use]
    pub fn lerp(self, other: impl Into<Self>, amount: impl Into<Fixed>) -> Self {
        Wide::from(self).lerp(Wide::of_vector(other), Fixed::exact_bits(amount)).to_vector()
    }

    #[inline]
    pub(crate) const fn to_bits(self) -> [i32; 3] {
        [self.x.to_bits(), self.y.to_bits(), self.z.to_bits()]
    }

    /// The upright part.
    #[inline]
    pub(crate) const fn y_only(self) -> Self {
        Self { y: self.y, ..Self::ZERO }
    }

    #[inline]
    pub(crate) fn zip(self, other: Self, join: impl Fn(Fixed, Fixed) -> Fixed) -> Self {
        Self { x: join(self.x, other.x), y: join(self.y, other.y), z: join(self.z, other.z) }
    }
}

impl<X: Into<Fixed>, Y: Into<Fixed>, Z: Into<Fixed>> From<(X, Y, Z)> for Vec3 {
    #[inline]
    fn from((x, y, z): (X, Y, Z)) -> Self {
        Self::new(x, y, z)
    }
}

impl<V: Into<Vec3>> Add<V> for Vec3 {
    type Output = Self;

    #[inline]
    fn add(self, other: V) -> Self {
        (Wide::from(self) + Wide::of_vector(other)).to_vector()
    }
}

impl<V: Into<Vec3>> Sub<V> for Vec3 {
    type Output = Self;

    #[inline]
    fn sub(self, other: V) -> Self {
        (Wide::from(self) - Wide::of_vector(other)).to_vector()
    }
}

impl<T: Into<Fixed>> Mul<T> for Vec3 {
    type Output = Self;

    #[inline]
    fn mul(self, factor: T) -> Self {
        let factor = Fixed::exact_bits(factor);
        Self { x: self.x.times(factor), y: self.y.times(factor), z: self.z.times(factor) }
    }
}

impl<T: Into<Fixed>> Div<T> for Vec3 {
    type Output = Self;

    #[inline]
    fn div(self, divisor: T) -> Self {
        let divisor = Fixed::exact_bits(divisor);
        Self { x: self.x.over(divisor), y: self.y.over(divisor), z: self.z.over(divisor) }
    }
}

impl Neg for Vec3 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y, z: -self.z }
    }
}
