//! Rotations as x, y, z and w, with 30 fraction bits.

use super::unit::{self, ONE};
use crate::math::{Each, UNIT_BITS};

pub type Quaternion = [i64; 4];

/// The same at length 1; no rotation for zero.
pub fn normalized(rotation: Quaternion) -> Quaternion {
    unit::normalized(rotation).unwrap_or([0, 0, 0, ONE])
}

fn dot(a: Quaternion, b: Quaternion) -> i64 {
    (a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]) >> UNIT_BITS
}

/// Turns the shorter way at an even speed. Both have length 1.
pub fn slerp(mut from: Quaternion, mut to: Quaternion, mut amount: i64) -> Quaternion {
    /// The cosine of an arc so short that its chord is off by under a millionth of a turn.
    const SHORT: i64 = ONE - ONE / 1024;
    match amount {
        _ if from == to => return from,
        0 => return from,
        ONE => return to,
        _ if dot(from, to) < 0 => to = to.each(|n| -n),
        _ => {}
    }
    // The middle of an arc needs no sines, so halve the arc until it is nearly straight.
    while dot(from, to) < SHORT {
        let middle = normalized([0, 1, 2, 3].each(|n| from[n] + to[n]));
        (from, to, amount) = if amount < ONE / 2 {
            (from, middle, 2 * amount)
        } else {
            (middle, to, 2 * amount - ONE)
        };
    }
    normalized([0, 1, 2, 3].each(|n| from[n] * (ONE - amount) + to[n] * amount))
}

/// The rows of the matrix.
pub fn to_rows([x, y, z, w]: Quaternion) -> [[i64; 3]; 3] {
    let twice = |products: i64| (products + ONE / 4) >> (UNIT_BITS - 1);
    [
        [ONE - twice(y * y + z * z), twice(x * y - z * w), twice(x * z + y * w)],
        [twice(x * y + z * w), ONE - twice(x * x + z * z), twice(y * z - x * w)],
        [twice(x * z - y * w), twice(y * z + x * w), ONE - twice(x * x + y * y)],
    ]
}
