//! Transforms in floating point. Sums, products and square roots are the same on every machine.

use std::array::from_fn;
use std::ops::Mul;

/// The top three rows of a 4x4 matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub [[f64; 4]; 3]);

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The same direction at length 1, unless it has none.
pub fn normalized<const N: usize>(vector: [f64; N]) -> Option<[f64; N]> {
    let length = vector.iter().map(|n| n * n).sum::<f64>().sqrt();
    length.is_normal().then(|| vector.map(|n| n / length))
}

/// A quaternion at length 1; no rotation for zero.
pub fn rotation(quaternion: [f64; 4]) -> [f64; 4] {
    normalized(quaternion).unwrap_or([0.0, 0.0, 0.0, 1.0])
}

impl Matrix {
    pub const IDENTITY: Self = Self::translation([0.0; 3]);

    pub const fn translation([x, y, z]: [f64; 3]) -> Self {
        Self([[1.0, 0.0, 0.0, x], [0.0, 1.0, 0.0, y], [0.0, 0.0, 1.0, z]])
    }

    pub fn from_columns(numbers: [f64; 16]) -> Self {
        Self(from_fn(|row| from_fn(|column| numbers[4 * column + row])))
    }

    /// Scales, then turns by a quaternion of length 1, then moves.
    pub fn from_parts(translation: [f64; 3], [x, y, z, w]: [f64; 4], scale: [f64; 3]) -> Self {
        let rows = [
            [1.0 - 2.0 * (y * y + z * z), 2.0 * (x * y - z * w), 2.0 * (x * z + y * w)],
            [2.0 * (x * y + z * w), 1.0 - 2.0 * (x * x + z * z), 2.0 * (y * z - x * w)],
            [2.0 * (x * z - y * w), 2.0 * (y * z + x * w), 1.0 - 2.0 * (x * x + y * y)],
        ];
        Self(from_fn(|row| {
            let [a, b, c] = from_fn(|column| rows[row][column] * scale[column]);
            [a, b, c, translation[row]]
        }))
    }

    /// With the 3x3 part times one factor, and the translation times another.
    pub fn scaled(self, linear: f64, translation: f64) -> Self {
        Self(self.0.map(|[a, b, c, d]| [a * linear, b * linear, c * linear, d * translation]))
    }

    pub fn place(&self, point: [f64; 3]) -> [f64; 3] {
        self.0.map(|[a, b, c, shift]| dot([a, b, c], point) + shift)
    }

    /// A normal, carried along. If space is flattened, it stays as it was.
    pub fn turn(&self, normal: [f64; 3]) -> [f64; 3] {
        let [a, b, c] = self.linear();
        let sign = if self.mirrors() { -1.0 } else { 1.0 };
        let cofactors = [cross(b, c), cross(c, a), cross(a, b)];
        normalized(cofactors.map(|row| sign * dot(row, normal))).unwrap_or(normal)
    }

    pub fn mirrors(&self) -> bool {
        let [a, b, c] = self.linear();
        dot(a, cross(b, c)) < 0.0
    }

    fn linear(&self) -> [[f64; 3]; 3] {
        self.0.map(|[a, b, c, _]| [a, b, c])
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, Self([x, y, z]): Self) -> Self {
        Self(self.0.map(|[a, b, c, shift]| {
            let [p, q, r, s] = from_fn(|n| dot([a, b, c], [x[n], y[n], z[n]]));
            [p, q, r, s + shift]
        }))
    }
}
