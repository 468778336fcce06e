//! Binary angles and table trigonometry.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use super::Fixed;

/// An angle in 2³² parts of a turn, so that it wraps around by itself.
///
/// ```
/// use primeval::math::{Angle, Fixed};
///
/// assert_eq!(Angle::degrees(30).sin(), Fixed::HALF);
/// assert_eq!(Angle::degrees(90) * 5, Angle::turns(0.25));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Angle(u32);

const QUARTER: u32 = 1 << 30;
const TABLE_BITS: u32 = 10;
const STEP_BITS: u32 = 30 - TABLE_BITS;

/// A quarter wave as 2.30 numbers, with a spare entry for interpolating at the top.
static SINES: [i32; (1 << TABLE_BITS) + 2] = {
    const HALF_PI: i128 = 0x1921_fb54_442d_1847; // 4.60
    let mut table = [0; (1 << TABLE_BITS) + 2];
    let mut index = 0;
    while index < table.len() {
        let x = (HALF_PI * index as i128) >> TABLE_BITS;
        let (mut sum, mut term, mut power) = (0, x, 1);
        while term != 0 {
            sum += term;
            term = -((((term * x) >> 60) * x) >> 60) / ((power + 1) * (power + 2));
            power += 2;
        }
        table[index] = ((sum + (1 << 29)) >> 30) as i32;
        index += 1;
    }
    table
};

impl Angle {
    /// No turn.
    pub const ZERO: Self = Self(0);

    /// This many degrees, which may be many turns' worth, such as a count of ticks.
    pub fn degrees(degrees: impl Into<Fixed>) -> Self {
        let in_a_turn = Fixed::exact_bits(degrees).rem_euclid(360 << 16) as u64;
        Self((((in_a_turn << 16) + 180) / 360) as u32)
    }

    /// This many whole turns; only the fraction counts.
    pub fn turns(turns: impl Into<Fixed>) -> Self {
        Self((Fixed::exact_bits(turns) as u32) << 16)
    }

    /// `bits` 2³²nds of a turn.
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// This angle in 2³²nds of a turn.
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// This angle in degrees, from -180 to 180.
    pub const fn to_degrees(self) -> Fixed {
        Fixed::from_wide_bits((self.0 as i32 as i64 * 360 + 0x8000) >> 16)
    }

    /// The sine.
    pub fn sin(self) -> Fixed {
        Self::narrow(self.sin_wide() << 16)
    }

    /// The cosine.
    pub fn cos(self) -> Fixed {
        Self::narrow(self.cos_wide() << 16)
    }

    /// The direction of the vector (x, y); zero when both are zero.
    pub fn atan2(y: impl Into<Fixed>, x: impl Into<Fixed>) -> Self {
        let (y, x) = (Fixed::exact_bits(y), Fixed::exact_bits(x));
        let is_short = |sin: i64, cos: i64| i128::from(sin) * x.abs() < i128::from(cos) * y.abs();
        // Bisects the first quadrant for the least angle that is not short of the vector.
        let (mut low, mut high) = (0, QUARTER);
        while low < high {
            let middle = Self(low.midpoint(high));
            if is_short(middle.sin_wide(), middle.cos_wide()) {
                low = middle.0 + 1;
            } else {
                high = middle.0;
            }
        }
        let upper = if x < 0 { Self(2 * QUARTER - low) } else { Self(low) };
        if y < 0 { -upper } else { upper }
    }

    /// The sine as a 2.30 number, within 2⁻²¹.
    pub(crate) fn sin_wide(self) -> i64 {
        let in_half = self.0 % (2 * QUARTER);
        let in_quarter = in_half.min(2 * QUARTER - in_half);
        let index = (in_quarter >> STEP_BITS) as usize;
        let (below, above) = (i64::from(SINES[index]), i64::from(SINES[index + 1]));
        let past = i64::from(in_quarter % (1 << STEP_BITS));
        let sine = below + (((above - below) * past) >> STEP_BITS);
        if self.0 == in_half { sine } else { -sine }
    }

    /// The cosine as a 2.30 number.
    pub(crate) fn cos_wide(self) -> i64 {
        (self + Self(QUARTER)).sin_wide()
    }

    /// Rounds the product of a 16.16 number and a 2.30 sine.
    pub(crate) fn narrow(product: i64) -> Fixed {
        Fixed::from_wide_bits((product + (1 << 29)) >> 30)
    }
}

impl Add for Angle {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Angle {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

impl AddAssign for Angle {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Angle {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Neg for Angle {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.wrapping_neg())
    }
}

impl Mul<i32> for Angle {
    type Output = Self;

    fn mul(self, times: i32) -> Self {
        Self(self.0.wrapping_mul(times as u32))
    }
}

/// Divides the angle taken from -180 to 180 degrees. Dividing by zero gives zero.
impl Div<i32> for Angle {
    type Output = Self;

    fn div(self, parts: i32) -> Self {
        Self(i64::from(self.0 as i32).checked_div(parts.into()).unwrap_or(0) as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sines_are_within_one_step_of_the_real_ones() {
        for bits in (0..=u32::MAX).step_by(999_983) {
            let radians = f64::from(bits) / 2f64.powi(32) * std::f64::consts::TAU;
            assert!((f64::from(Angle(bits).sin()) - radians.sin()).abs() < 1.0 / 65536.0);
            assert!((f64::from(Angle(bits).cos()) - radians.cos()).abs() < 1.0 / 65536.0);
        }
        assert_eq!([0, 90, 180, 270].map(|degrees| Angle::degrees(degrees).sin()), [0, 1, 0, -1]);
    }

    #[test]
    fn atan2_undoes_sine_and_cosine() {
        for degrees in -179..180 {
            let angle = Angle::degrees(degrees);
            let found = Angle::atan2(angle.sin(), angle.cos()).to_degrees();
            assert!((found - degrees).abs() < Fixed::ratio(1, 500), "{degrees}: {found}");
        }
        assert_eq!(Angle::atan2(0, 0), Angle::ZERO);
    }
}
