//! Numbers with 30 fraction bits, and vectors of length 1.

use crate::math::{Each, Fixed, UNIT_BITS, Vec3};

pub const ONE: i64 = 1 << UNIT_BITS;
/// Sums of four products of such numbers fit in 128 bits.
pub const LIMIT: i64 = 1 << 60;

/// 1 / sqrt(x) for x from 1 to 4, in the middle of each step of 1/64.
const INVERSE_ROOTS: [i32; 193] = {
    let (mut roots, mut step) = ([0; 193], 0);
    while step < roots.len() {
        roots[step] = ((128 << (2 * UNIT_BITS)) / (2 * step as u128 + 129)).isqrt() as i32;
        step += 1;
    }
    roots
};

#[inline(always)]
pub fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// Rounds a sum of products, and saturates.
#[inline(always)]
pub fn narrow(products: i128) -> i64 {
    ((products + i128::from(ONE / 2)) >> UNIT_BITS).clamp((-LIMIT).into(), LIMIT.into()) as i64
}

#[inline]
pub fn lerp(from: i64, to: i64, amount: i64) -> i64 {
    narrow(product(from, ONE - amount) + product(to, amount))
}

/// Multiplies by the power of two that moves the highest bit of any of them to `bit`. False if all
/// are zero.
#[inline(always)]
pub fn rescale(numbers: &mut [i64], bit: u32) -> bool {
    let bits = numbers.iter().fold(0, |bits, number| bits | number.unsigned_abs());
    let Some(top) = bits.checked_ilog2() else { return false };
    let (left, right) = (bit.saturating_sub(top), top.saturating_sub(bit));
    for number in numbers {
        *number = *number << left >> right;
    }
    true
}

/// The same direction at length 1, unless it is zero. A pose needs thousands, so this takes no root
/// and does not divide, as `Wide::unit` does.
#[inline(always)]
pub fn normalized<const N: usize>(mut vector: [i64; N]) -> Option<[i64; N]> {
    const { assert!(N <= 4) };
    if !rescale(&mut vector, UNIT_BITS - 1) {
        return None;
    }
    let square = vector.iter().fold(0, |sum, n| sum + n * n);
    let doublings = u32::from(square < ONE * ONE);
    let square = square >> (UNIT_BITS - 2 * doublings);
    let newton = |root: i64| {
        let excess = (square * ((root * root) >> UNIT_BITS)) >> UNIT_BITS;
        (root * (3 * ONE - excess)) >> (UNIT_BITS + 1)
    };
    let guess = INVERSE_ROOTS[(square >> (UNIT_BITS - 6)) as usize - 64];
    let factor = newton(newton(guess.into())) << doublings;
    for n in &mut vector {
        *n = (*n * factor + ONE / 2) >> UNIT_BITS;
    }
    Some(vector)
}

/// The same direction at length 1; zero for zero.
#[inline(always)]
pub fn direction(vector: [i64; 3]) -> Vec3 {
    to_vector(normalized(vector).unwrap_or([0; 3]), UNIT_BITS)
}

/// Rounds numbers that have this many fraction bits, and saturates.
#[inline(always)]
pub fn to_vector(numbers: [i64; 3], bits: u32) -> Vec3 {
    let [x, y, z] =
        numbers.each(|n| Fixed::from_wide_bits((n + (1 << (bits - 17))) >> (bits - 16)));
    Vec3 { x, y, z }
}

#[inline(always)]
pub fn cross(a: [i64; 3], b: [i64; 3]) -> [i64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// As [`Vec3::normal`], but faster.
#[inline(always)]
pub fn triangle_normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    let edge = |to: Vec3| {
        let (from, to) = (a.to_bits(), to.to_bits());
        [0, 1, 2].each(|axis| i64::from(to[axis]) - i64::from(from[axis]))
    };
    let (one, other) = (edge(b), edge(c));
    let bits = |[x, y, z]: [i64; 3]| x.abs() | y.abs() | z.abs();
    if bits(one) | bits(other) < 1 << 31 {
        direction(cross(one, other))
    } else {
        Vec3::normal(a, b, c)
    }
}
