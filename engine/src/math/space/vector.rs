//! Points and vectors in space.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use crate::math::Fixed;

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
        narrow(Wide::from(self).dot(other.into().into()), 16)
    }

    /// The cross product.
    #[must_use]
    pub fn cross(self, other: impl Into<Self>) -> Self {
        Wide::from(self).cross(other.into().into()).narrow(16)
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

    /// The point `amount` of the way from this one to `other`.
    #[must_use]
    pub fn lerp(self, other: impl Into<Self>, amount: impl Into<Fixed>) -> Self {
        let amount = amount.into();
        self.zip(other.into(), |from, to| from.lerp(to, amount))
    }

    #[inline]
    pub(crate) const fn to_bits(self) -> [i32; 3] {
        [self.x.to_bits(), self.y.to_bits(), self.z.to_bits()]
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
        self.zip(other.into(), Fixed::add)
    }
}

impl<V: Into<Vec3>> Sub<V> for Vec3 {
    type Output = Self;

    #[inline]
    fn sub(self, other: V) -> Self {
        self.zip(other.into(), Fixed::sub)
    }
}

impl<V: Into<Vec3>> AddAssign<V> for Vec3 {
    #[inline]
    fn add_assign(&mut self, other: V) {
        *self = *self + other;
    }
}

impl<V: Into<Vec3>> SubAssign<V> for Vec3 {
    #[inline]
    fn sub_assign(&mut self, other: V) {
        *self = *self - other;
    }
}

impl<T: Into<Fixed>> Mul<T> for Vec3 {
    type Output = Self;

    #[inline]
    fn mul(self, factor: T) -> Self {
        let factor = factor.into();
        Self { x: self.x * factor, y: self.y * factor, z: self.z * factor }
    }
}

impl<T: Into<Fixed>> Div<T> for Vec3 {
    type Output = Self;

    #[inline]
    fn div(self, divisor: T) -> Self {
        let divisor = divisor.into();
        Self { x: self.x / divisor, y: self.y / divisor, z: self.z / divisor }
    }
}

impl Neg for Vec3 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y, z: -self.z }
    }
}

/// Fraction bits of a unit vector, and of the entries of a matrix.
pub(crate) const UNIT_BITS: u32 = 30;

/// A vector with room for exact products. Its binary point is wherever its maker puts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wide(pub [i128; 3]);

impl Wide {
    pub fn dot(self, other: Self) -> i128 {
        let (Self(a), Self(b)) = (self, other);
        a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    }

    pub fn cross(self, other: Self) -> Self {
        let (Self(a), Self(b)) = (self, other);
        Self([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])
    }

    pub fn length(self) -> i128 {
        self.dot(self).isqrt()
    }

    /// The same direction at length 1, with [`UNIT_BITS`] fraction bits, unless this is zero.
    pub fn unit(self) -> Option<Self> {
        let [x, y, z] = self.0.map(i128::unsigned_abs);
        // With 31 bits in the largest coordinate, the rest of the work fits in 64.
        let top = (x | y | z).checked_ilog2()?;
        let scaled =
            self.0.map(|n| (n << 30u32.saturating_sub(top) >> top.saturating_sub(30)) as i64);
        let length = scaled.iter().map(|n| (n * n) as u64).sum::<u64>().isqrt() as i64;
        Some(Self(scaled.map(|n| ((n << UNIT_BITS) / length).into())))
    }

    /// The same direction at length 1; zero for zero.
    pub fn direction(self) -> Vec3 {
        self.unit().unwrap_or_default().narrow(UNIT_BITS - 16)
    }

    /// Rounds away this many bits, and saturates.
    pub fn narrow(self, bits: u32) -> Vec3 {
        let [x, y, z] = self.0.map(|n| narrow(n, bits));
        Vec3 { x, y, z }
    }
}

fn narrow(number: i128, bits: u32) -> Fixed {
    let rounded = (number + (1 << bits >> 1)) >> bits;
    Fixed::from_bits(rounded.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
}

impl From<Vec3> for Wide {
    fn from(vector: Vec3) -> Self {
        Self(vector.to_bits().map(i128::from))
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] + other.0[axis]))
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] - other.0[axis]))
    }
}

impl Mul<i128> for Wide {
    type Output = Self;

    fn mul(self, factor: i128) -> Self {
        Self(self.0.map(|n| n * factor))
    }
}
