//! Rotations, scales and shears.

use std::fmt;
use std::ops::Mul;

use super::Vec3;
use crate::math::{Angle, UNIT_BITS, Wide};

const ONE: i64 = 1 << UNIT_BITS;

/// A 3x3 matrix that acts on column vectors: `a * b` does `b` first.
///
/// Its entries have the range of a [`Fixed`](crate::math::Fixed) and 30 fraction bits, so long
/// chains of rotations stay true. Rotations are counterclockwise, seen from the tip of the axis.
///
/// ```
/// use primeval::math::{Angle, Matrix, Vec3};
///
/// let turn = Matrix::rotation_y(Angle::degrees(90));
/// assert_eq!(turn * Vec3::Z, Vec3::X);
/// assert_eq!(turn * turn * Vec3::Z, -Vec3::Z);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Matrix {
    rows: [[i64; 3]; 3],
}

impl Matrix {
    /// The matrix that changes nothing.
    pub const IDENTITY: Self = Self { rows: [[ONE, 0, 0], [0, ONE, 0], [0, 0, ONE]] };

    /// The matrix that takes the X, Y and Z axes to these vectors.
    pub fn from_columns(columns: [Vec3; 3]) -> Self {
        Self::from_rows(columns.map(|column| Wide::from(column) * (1 << (UNIT_BITS - 16))))
            .transposed()
    }

    /// Where the X, Y and Z axes go.
    pub fn columns(self) -> [Vec3; 3] {
        self.transposed().rows().map(|column| column.narrow(UNIT_BITS - 16))
    }

    /// A stretch along each axis.
    pub fn scale(factors: impl Into<Vec3>) -> Self {
        let Vec3 { x, y, z } = factors.into();
        Self::from_columns([Vec3::X * x, Vec3::Y * y, Vec3::Z * z])
    }

    /// A rotation about the X axis: pitch.
    pub fn rotation_x(angle: Angle) -> Self {
        let (sin, cos) = sin_cos(angle);
        Self { rows: [[ONE, 0, 0], [0, cos, -sin], [0, sin, cos]] }
    }

    /// A rotation about the Y axis: yaw.
    pub fn rotation_y(angle: Angle) -> Self {
        let (sin, cos) = sin_cos(angle);
        Self { rows: [[cos, 0, sin], [0, ONE, 0], [-sin, 0, cos]] }
    }

    /// A rotation about the Z axis: roll.
    pub fn rotation_z(angle: Angle) -> Self {
        let (sin, cos) = sin_cos(angle);
        Self { rows: [[cos, -sin, 0], [sin, cos, 0], [0, 0, ONE]] }
    }

    /// A rotation about any axis; none about the zero vector.
    pub fn rotation(axis: impl Into<Vec3>, angle: Angle) -> Self {
        Self::facing_wide(Wide::of_vector(axis), Vec3::Y.into())
            .map_or(Self::IDENTITY, |frame| frame * Self::rotation_z(-angle) * frame.transposed())
    }

    /// The rotation that points -Z along `ahead`, with +Y as near to `up` as it can be.
    ///
    /// If the two are parallel, the result is that of pitching straight up or down from facing -Z.
    /// If `ahead` is zero, it is no rotation.
    pub fn facing(ahead: impl Into<Vec3>, up: impl Into<Vec3>) -> Self {
        Self::facing_wide(Wide::of_vector(ahead), Wide::of_vector(up)).unwrap_or(Self::IDENTITY)
    }

    pub(crate) fn facing_wide(ahead: Wide, up: Wide) -> Option<Self> {
        let back = (ahead * -1).unit()?;
        let spare_ups = [Wide([0, 1, 0]), Wide([0, 0, ahead.0[1].signum()])];
        let right = [up].into_iter().chain(spare_ups).find_map(|up| ahead.cross(up).unit())?;
        Some(Self::from_rows([right, back.cross(right).unit()?, back]).transposed())
    }

    /// Rows for columns. For a rotation, that is the opposite rotation.
    #[must_use]
    pub fn transposed(self) -> Self {
        Self { rows: [0, 1, 2].map(|column| self.rows.map(|row| row[column])) }
    }

    /// The matrix that undoes this one, unless this one flattens space.
    pub fn inverse(self) -> Option<Self> {
        let cofactors = self.cofactors();
        let determinant = self.rows()[0].dot(cofactors[0]);
        let divide = |row: Wide| Wide(row.0.map(|n| (n << (2 * UNIT_BITS)) / determinant));
        (determinant != 0).then(|| Self::from_rows(cofactors.map(divide)).transposed())
    }

    /// Each entry times a factor that has 16 fraction bits.
    pub(super) fn scaled(self, factor: i128) -> Self {
        Self::from_rows(self.rows().map(|row| Wide((row * factor).0.map(|n| (n + 0x8000) >> 16))))
    }

    /// -1 if it mirrors space, otherwise 1.
    pub(crate) fn handedness(self) -> i64 {
        if self.rows()[0].dot(self.cofactors()[0]) < 0 { -1 } else { 1 }
    }

    /// The rows of the matrix that carries normals along, at some positive scale.
    pub(crate) fn cofactors(self) -> [Wide; 3] {
        let [a, b, c] = self.rows();
        [b.cross(c), c.cross(a), a.cross(b)].map(|row| Wide(row.0.map(|n| n >> UNIT_BITS)))
    }

    /// The rows, with [`UNIT_BITS`] fraction bits.
    pub(crate) fn rows(self) -> [Wide; 3] {
        self.rows.map(|row| Wide(row.map(i128::from)))
    }

    /// The exact product, which has [`UNIT_BITS`] more fraction bits than `vector`.
    pub(crate) fn times(self, vector: Wide) -> Wide {
        Wide(self.rows().map(|row| row.dot(vector)))
    }

    pub(crate) fn from_rows(rows: [Wide; 3]) -> Self {
        const LIMIT: i128 = (ONE as i128) << 15;
        Self { rows: rows.map(|row| row.0.map(|n| n.clamp(-LIMIT, LIMIT) as i64)) }
    }
}

/// The table's sine and cosine, pulled back onto the unit circle so that rotations never shrink.
fn sin_cos(angle: Angle) -> (i64, i64) {
    let (sin, cos) = (angle.sin_wide(), angle.cos_wide());
    let shortfall = (ONE * ONE - sin * sin - cos * cos) >> UNIT_BITS;
    let correct = |n: i64| n + ((n * shortfall + ONE) >> (UNIT_BITS + 1));
    (correct(sin), correct(cos))
}

impl Default for Matrix {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, first: Self) -> Self {
        let columns = first.transposed();
        let round = |n: i128| (n + (1 << (UNIT_BITS - 1))) >> UNIT_BITS;
        Self::from_rows(self.rows().map(|row| Wide(columns.times(row).0.map(round))))
    }
}

impl Mul<Vec3> for Matrix {
    type Output = Vec3;

    fn mul(self, vector: Vec3) -> Vec3 {
        self.times(vector.into()).narrow(UNIT_BITS)
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matrix").field("columns", &self.columns()).finish()
    }
}
