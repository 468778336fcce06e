//! The 16.16 number.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

use fixed::types::I16F16;

use crate::Error;

/// A 16.16 fixed-point number, from -32768 to just under 32768 in steps of 1/65536.
///
/// Arithmetic saturates, division by zero included, so it never panics and debug and release builds
/// agree. Whole numbers and decimal literals mix in without conversion.
///
/// ```
/// use primeval::math::Fixed;
///
/// let speed = Fixed::ratio(3, 2);
/// assert_eq!(speed * 4 + 1, 7);
/// assert_eq!((speed * 0.5).to_string(), "0.75");
/// assert_eq!(speed / 0, Fixed::MAX);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Fixed(I16F16);

impl Fixed {
    /// 0.
    pub const ZERO: Self = Self(I16F16::ZERO);
    /// 1/2.
    pub const HALF: Self = Self::ratio(1, 2);
    /// 1.
    pub const ONE: Self = Self(I16F16::ONE);
    /// -32768.
    pub const MIN: Self = Self(I16F16::MIN);
    /// 32768 - 1/65536.
    pub const MAX: Self = Self(I16F16::MAX);

    /// A whole number. Unlike `Fixed::from`, it works in constants.
    #[inline]
    pub const fn int(whole: i32) -> Self {
        Self::from_wide_bits((whole as i64) << 16)
    }

    /// `numerator / denominator`, rounded toward zero.
    #[inline]
    pub const fn ratio(numerator: i32, denominator: i32) -> Self {
        match ((numerator as i64) << 16).checked_div(denominator as i64) {
            Some(bits) => Self::from_wide_bits(bits),
            None => Self::from_wide_bits((numerator as i64) << 32),
        }
    }

    /// The number `bits / 65536`.
    #[inline]
    pub const fn from_bits(bits: i32) -> Self {
        Self(I16F16::from_bits(bits))
    }

    /// The number `bits / 65536`, saturated: the way back from a wider intermediate.
    #[inline]
    pub(crate) const fn from_wide_bits(bits: i64) -> Self {
        if bits > i32::MAX as i64 {
            Self::MAX
        } else if bits < i32::MIN as i64 {
            Self::MIN
        } else {
            Self::from_bits(bits as i32)
        }
    }

    /// This number times 65536.
    #[inline]
    pub const fn to_bits(self) -> i32 {
        self.0.to_bits()
    }

    /// The greatest whole number that is not above this one.
    #[inline]
    pub const fn floor(self) -> i32 {
        self.to_bits() >> 16
    }

    /// The least whole number that is not below this one.
    #[inline]
    pub const fn ceil(self) -> i32 {
        ((self.to_bits() as i64 + 0xffff) >> 16) as i32
    }

    /// The nearest whole number, halves upward.
    #[inline]
    pub const fn round(self) -> i32 {
        ((self.to_bits() >> 15) + 1) >> 1
    }

    /// The distance above [`floor`](Self::floor).
    #[inline]
    pub const fn fract(self) -> Self {
        Self(self.0.frac())
    }

    /// The distance from zero.
    #[inline]
    pub const fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }

    /// This number brought into `0..size` by whole sizes, as for a world whose sides join. A size of
    /// zero or less gives zero.
    ///
    /// ```
    /// use primeval::math::Fixed;
    ///
    /// assert_eq!([-0.5, 320.0, 641.0].map(|x| Fixed::from(x).wrapped(320)), [319.5, 0.0, 1.0].map(Fixed::from));
    /// ```
    #[inline]
    pub fn wrapped(self, size: impl Into<Self>) -> Self {
        Self::from_bits(self.to_bits().rem_euclid(size.into().to_bits().max(1)))
    }

    /// -1, 0 or 1.
    #[inline]
    pub const fn signum(self) -> i32 {
        self.to_bits().signum()
    }

    /// The square root, rounded down; zero for a negative number.
    pub const fn sqrt(self) -> Self {
        if self.0.is_negative() { Self::ZERO } else { Self(self.0.sqrt()) }
    }

    /// The number `amount` of the way from this one to `other`.
    #[inline]
    pub fn lerp(self, other: impl Into<Self>, amount: impl Into<Self>) -> Self {
        Self(amount.into().0.saturating_lerp(self.0, other.into().0))
    }
}

impl From<i32> for Fixed {
    #[inline]
    fn from(whole: i32) -> Self {
        Self::int(whole)
    }
}

/// For literals and values read from files: the nearest number, and zero for NaN.
impl From<f64> for Fixed {
    #[inline]
    fn from(value: f64) -> Self {
        Self::from_bits((value * 65536.0).round_ties_even() as i32)
    }
}

impl From<Fixed> for f64 {
    fn from(value: Fixed) -> Self {
        value.0.into()
    }
}

/// Reads a decimal number exactly, to the nearest 1/65536.
impl FromStr for Fixed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match I16F16::overflowing_from_str(text) {
            Ok((number, false)) => Ok(Self(number)),
            Ok((_, true)) => Err(Error::new(format!("{text} is beyond the range of +-32767"))),
            Err(_) => Err(Error::new(format!("`{text}` is not a number"))),
        }
    }
}

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl PartialEq<i32> for Fixed {
    #[inline]
    fn eq(&self, whole: &i32) -> bool {
        self.0 == *whole
    }
}

impl PartialOrd<i32> for Fixed {
    #[inline]
    fn partial_cmp(&self, whole: &i32) -> Option<Ordering> {
        self.0.partial_cmp(whole)
    }
}

impl Neg for Fixed {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

macro_rules! operator {
    ($Op:ident $op:ident $OpAssign:ident $op_assign:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<T: Into<Fixed>> $Op<T> for Fixed {
            type Output = Self;

            #[inline]
            fn $op(self, other: T) -> Self {
                let ($a, $b) = (self, other.into());
                $result
            }
        }

        impl<T: Into<Fixed>> $OpAssign<T> for Fixed {
            #[inline]
            fn $op_assign(&mut self, other: T) {
                *self = self.$op(other);
            }
        }

        impl $Op<Fixed> for i32 {
            type Output = Fixed;

            #[inline]
            fn $op(self, other: Fixed) -> Fixed {
                Fixed::int(self).$op(other)
            }
        }
    };
}

operator!(Add add AddAssign add_assign, |a, b| Fixed(a.0.saturating_add(b.0)));
operator!(Sub sub SubAssign sub_assign, |a, b| Fixed(a.0.saturating_sub(b.0)));
operator!(Mul mul MulAssign mul_assign, |a, b| Fixed(a.0.saturating_mul(b.0)));
operator!(Div div DivAssign div_assign, |a, b| Fixed::ratio(a.to_bits(), b.to_bits()));

#[cfg(test)]
mod tests {
    use super::Fixed;

    #[test]
    fn arithmetic_saturates() {
        assert_eq!(Fixed::MAX + 1, Fixed::MAX);
        assert_eq!(Fixed::MIN - 1, Fixed::MIN);
        assert_eq!(Fixed::int(300) * -300, Fixed::MIN);
        assert_eq!(Fixed::MIN / -1, Fixed::MAX);
        assert_eq!(-Fixed::MIN, Fixed::MAX);
        assert_eq!(Fixed::int(i32::MAX), Fixed::MAX);
        assert_eq!([-1, 0, 1].map(|n| n / Fixed::ZERO), [Fixed::MIN, Fixed::ZERO, Fixed::MAX]);
    }

    #[test]
    fn rounding_goes_the_named_way() {
        let number = Fixed::from(-2.5);
        assert_eq!((number.floor(), number.round(), number.ceil()), (-3, -2, -2));
        assert_eq!(number.fract(), Fixed::HALF);
        assert_eq!((Fixed::MAX.round(), Fixed::MAX.ceil()), (32768, 32768));
    }

    #[test]
    fn text_is_read_or_refused_with_its_cause() {
        assert_eq!("-.25".parse(), Ok(Fixed::ratio(-1, 4)));
        assert!("40000".parse::<Fixed>().unwrap_err().cause().contains("range"));
        assert!("1x".parse::<Fixed>().unwrap_err().cause().contains("not a number"));
    }
}
