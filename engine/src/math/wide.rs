//! Vectors with room for exact products.

use std::ops::{Add, Mul, Sub};

use castaway::cast;

use super::{Fixed, Point, Vec3};

/// Fraction bits of a unit vector, and of the entries of a matrix.
pub(crate) const UNIT_BITS: u32 = 30;

/// A vector with room for exact products. Its binary point is wherever its maker puts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wide(pub [i128; 3]);

impl Wide {
    /// A vector in the bits of 16.16 numbers. Whole numbers beyond their range are kept.
    #[inline]
    pub fn of_vector(vector: impl Into<Vec3>) -> Self {
        match cast!(vector, (i32, i32, i32)) {
            Ok((x, y, z)) => Self([x, y, z].map(Fixed::exact_bits)),
            Err(other) => other.into().into(),
        }
    }

    /// As [`of_vector`](Self::of_vector), for a point in the plane z = 0.
    #[inline]
    pub fn of_point(point: impl Into<Point>) -> Self {
        match cast!(point, (i32, i32)) {
            Ok((x, y)) => Self([x, y, 0].map(Fixed::exact_bits)),
            Err(other) => {
                let Point { x, y } = other.into();
                Self([x, y, Fixed::ZERO].map(Fixed::exact_bits))
            }
        }
    }

    /// As [`of_vector`](Self::of_vector), for a point on the X axis.
    #[inline]
    pub fn of_number(number: impl Into<Fixed>) -> Self {
        Self([Fixed::exact_bits(number), 0, 0])
    }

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

    /// Whether it is no longer than `limit`, without rounding.
    pub fn is_within(self, limit: i128) -> bool {
        limit >= 0 && self.dot(self) <= limit * limit
    }

    /// The point `amount` of the way to `other`, rounded down. `amount` has 16 fraction bits.
    #[inline]
    pub fn lerp(self, other: Self, amount: i128) -> Self {
        self + Self(((other - self) * amount).0.map(|n| n >> 16))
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
    #[inline]
    pub fn narrow(self, bits: u32) -> Vec3 {
        let [x, y, z] = self.0.map(|n| narrow(n, bits));
        Vec3 { x, y, z }
    }

    /// Saturates the bits of 16.16 numbers.
    #[inline]
    pub fn to_vector(self) -> Vec3 {
        self.narrow(0)
    }

    /// As [`to_vector`](Self::to_vector), without z.
    #[inline]
    pub fn to_point(self) -> Point {
        Point { x: narrow(self.0[0], 0), y: narrow(self.0[1], 0) }
    }

    /// As [`to_vector`](Self::to_vector), with x alone.
    #[inline]
    pub fn to_number(self) -> Fixed {
        narrow(self.0[0], 0)
    }
}

/// Rounds away this many bits, and saturates.
#[inline]
pub(super) fn narrow(number: i128, bits: u32) -> Fixed {
    Fixed::from_exact_bits((number + (1 << bits >> 1)) >> bits)
}

impl From<Vec3> for Wide {
    #[inline]
    fn from(vector: Vec3) -> Self {
        Self(vector.to_bits().map(i128::from))
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] + other.0[axis]))
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] - other.0[axis]))
    }
}

impl Mul<i128> for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i128) -> Self {
        Self(self.0.map(|n| n * factor))
    }
}
