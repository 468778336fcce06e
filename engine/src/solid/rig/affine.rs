//! The places of nodes.

use std::ops::Mul;

use super::unit::{ONE, cross, narrow, product, rescale, to_vector};
use crate::math::{Each, Matrix, Transform, UNIT_BITS, Wide};

/// The top three rows of a 4x4 matrix, with 30 fraction bits. A [`Transform`]'s position is too
/// coarse for the bones of an armature that is scaled a hundredfold.
#[derive(Clone, Copy, Default)]
pub struct Affine(pub [[i64; 4]; 3]);

impl Affine {
    /// The rows that carry normals along, at much the same length whatever the scale: about 2²⁰.
    pub fn normal_rows(&self) -> [[i64; 3]; 3] {
        let mut rows = self.0.each(|[x, y, z, _]| [x, y, z]);
        rescale(rows.as_flattened_mut(), 27);
        let [a, b, c] = rows;
        let mut cofactors = [cross(b, c), cross(c, a), cross(a, b)];
        if !rescale(cofactors.as_flattened_mut(), 27) {
            return cofactors;
        }
        let determinant = a[0] * cofactors[0][0] + a[1] * cofactors[0][1] + a[2] * cofactors[0][2];
        let length = cofactors.as_flattened().iter().fold(0, |sum, n| sum + n * n).isqrt();
        let factor = (1 << 51) / if determinant < 0 { -length } else { length };
        cofactors.each(|row| row.each(|n| (n * factor) >> 30))
    }
}

impl Mul for Affine {
    type Output = Self;

    fn mul(self, Self([x, y, z]): Self) -> Self {
        Self(self.0.each(|[a, b, c, shift]| {
            let sum = |n: usize| product(a, x[n]) + product(b, y[n]) + product(c, z[n]);
            [narrow(sum(0)), narrow(sum(1)), narrow(sum(2)), narrow(sum(3) + product(shift, ONE))]
        }))
    }
}

impl From<Affine> for Transform {
    fn from(Affine(rows): Affine) -> Self {
        Self {
            matrix: Matrix::from_rows(rows.map(|[x, y, z, _]| Wide([x, y, z].map(i128::from)))),
            position: to_vector(rows.map(|row| row[3]), UNIT_BITS),
        }
    }
}
