//! The 16.16 number.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use castaway::match_type;
use fixed::types::I16F16;

use super::Wide;
use crate::Error;

/// A 16.16 fixed-point number, from -32768 to just under 32768 in steps of 1/65536.
///
/// Arithmetic saturates, division by zero included, so it never panics and debug and release builds
/// agree. Whole numbers and floats mix in without conversion, and may lie beyond that range as long
/// as the result does not.
///
/// Products round down, and quotients toward zero. For friction, use [`damped`](Self::damped).
///
/// ```
/// use primeval::math::Fixed;
///
/// let speed = Fixed::ratio(3, 2);
/// assert_eq!(speed * 4 + 1, 7);
/// assert_eq!((speed * 0.5).to_string(), "0.75");
/// assert_eq!(60_000 / (speed * 2), 20_000);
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

    /// As [`from_wide_bits`](Self::from_wide_bits), for the results of [`exact_bits`](Self::exact_bits).
    #[inline]
    pub(crate) fn from_exact_bits(bits: i128) -> Self {
        Self::from_bits(bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }

    /// This number times an operand's [`exact_bits`](Self::exact_bits).
    #[inline]
    pub(crate) fn times(self, factor: i128) -> Self {
        Self::from_exact_bits((i128::from(self.to_bits()) * factor) >> 16)
    }

    /// This number over an operand's [`exact_bits`](Self::exact_bits).
    #[inline]
    pub(crate) fn over(self, divisor: i128) -> Self {
        quotient(self.to_bits().into(), divisor)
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
        Self::from_exact_bits(Self::exact_bits(self).rem_euclid(Self::exact_bits(size).max(1)))
    }

    // These cannot be called `min`, `max` and `clamp`. They would hide `Ord`'s, and a call such as
    // `x.min(6.into())` would lose the type that it infers.

    /// Like `min`, and takes a plain number too.
    #[doc(alias = "min")]
    #[inline]
    #[must_use]
    pub fn at_most(self, high: impl Into<Self>) -> Self {
        self.min(high.into())
    }

    /// Like `max`, and takes a plain number too.
    #[doc(alias = "max")]
    #[inline]
    #[must_use]
    pub fn at_least(self, low: impl Into<Self>) -> Self {
        self.max(low.into())
    }

    /// Like `clamp`, and takes plain numbers too. If they are the wrong way around, it is `high`.
    #[doc(alias = "clamp")]
    #[inline]
    #[must_use]
    pub fn clamped(self, low: impl Into<Self>, high: impl Into<Self>) -> Self {
        self.at_least(low).at_most(high)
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

    /// The number `amount` of the way from this one to `other`, rounded down. To close in on a
    /// target tick by tick, use [`ease`](Self::ease).
    #[inline]
    pub fn lerp(self, other: impl Into<Self>, amount: impl Into<Self>) -> Self {
        Wide::of_number(self).lerp(Wide::of_number(other), Self::exact_bits(amount)).to_number()
    }
}

/// Divides the bits of two numbers. Dividing by zero saturates.
#[inline]
fn quotient(dividend: i128, divisor: i128) -> Fixed {
    Fixed::from_exact_bits((dividend << 16).checked_div(divisor).unwrap_or(dividend << 32))
}

/// Makes the plain numbers convert to `Fixed`, and serve as operands without being converted.
macro_rules! plain_numbers {
    (whole: $($whole:ty),*; float: $($float:ty),*) => {
        impl Fixed {
            /// An operand times 65536, within 2⁶². Converting it first would clamp a plain number
            /// to 32767. The types are told apart at compile time.
            #[inline]
            pub(crate) fn exact_bits(operand: impl Into<Self>) -> i128 {
                const LIMIT: i128 = 1 << 62;
                let bits = match_type!(operand, {
                    $($whole as whole => (whole as i128) << 16,)*
                    $($float as float => {
                        i128::from((f64::from(float) * 65536.0).round_ties_even() as i64)
                    },)*
                    other => other.into().to_bits().into(),
                });
                bits.clamp(-LIMIT, LIMIT)
            }
        }

        $(impl From<$whole> for Fixed {
            #[inline]
            fn from(whole: $whole) -> Self {
                Self::from_exact_bits((whole as i128) << 16)
            }
        })*

        $(
            /// The nearest number, and zero for NaN. For literals and values read from files.
            impl From<$float> for Fixed {
                #[inline]
                fn from(float: $float) -> Self {
                    Self::from_bits((f64::from(float) * 65536.0).round_ties_even() as i32)
                }
            }
        )*
    };
}

plain_numbers!(whole: i8, u8, i16, u16, i32, u32, i64, u64, isize, usize; float: f32, f64);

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

/// The float is rounded to 1/65536 first, so that `Fixed::from(0.1) == 0.1`.
impl PartialEq<f64> for Fixed {
    #[inline]
    fn eq(&self, float: &f64) -> bool {
        self.partial_cmp(float) == Some(Ordering::Equal)
    }
}

impl PartialOrd<f64> for Fixed {
    #[inline]
    fn partial_cmp(&self, float: &f64) -> Option<Ordering> {
        (!float.is_nan()).then(|| Self::exact_bits(*self).cmp(&Self::exact_bits(*float)))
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
    ($Op:ident $op:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<T: Into<Fixed>> $Op<T> for Fixed {
            type Output = Self;

            #[inline]
            fn $op(self, other: T) -> Self {
                let ($a, $b) = (Self::exact_bits(self), Self::exact_bits(other));
                $result
            }
        }

        // With a second whole type on the left, `(2 * x).round()` could not infer its literal.
        operator!(i32: $Op $op, |$a, $b| $result);
        operator!(f64: $Op $op, |$a, $b| $result);
    };
    ($plain:ident: $Op:ident $op:ident, |$a:ident, $b:ident| $result:expr) => {
        impl $Op<Fixed> for $plain {
            type Output = Fixed;

            #[inline]
            fn $op(self, other: Fixed) -> Fixed {
                let ($a, $b) = (Fixed::exact_bits(self), Fixed::exact_bits(other));
                $result
            }
        }
    };
}

operator!(Add add, |a, b| Fixed::from_exact_bits(a + b));
operator!(Sub sub, |a, b| Fixed::from_exact_bits(a - b));
operator!(Mul mul, |a, b| Fixed::from_exact_bits((a * b) >> 16));
operator!(Div div, |a, b| quotient(a, b));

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
