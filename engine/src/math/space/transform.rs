//! Where a thing is, and how it is turned and stretched.

use std::ops::Mul;

use super::{Matrix, Vec3};
use crate::math::{Angle, Fixed, UNIT_BITS, Wide};

/// A matrix followed by a move. Transforms nest: `parent * child` places the child in the world.
///
/// The `rotated` and `scaled` steps act about the thing's own origin and axes, and leave it where
/// it is.
///
/// ```
/// use primeval::math::{Angle, Transform, Vec3};
///
/// let tank = Transform::at((10, 0, 0)).rotated_y(Angle::degrees(90));
/// let turret = tank * Transform::at((0, 1, -2));
/// assert_eq!(turret.position, Vec3::new(8, 1, 0));
/// assert_eq!(turret * Vec3::new(0, 0, -1), Vec3::new(7, 1, 0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Transform {
    /// The rotation and scale.
    pub matrix: Matrix,
    /// Where the origin goes.
    pub position: Vec3,
}

impl Transform {
    /// The transform that changes nothing.
    pub const IDENTITY: Self = Self { matrix: Matrix::IDENTITY, position: Vec3::ZERO };

    /// A move to this position.
    pub fn at(position: impl Into<Vec3>) -> Self {
        Self { matrix: Matrix::IDENTITY, position: position.into() }
    }

    /// Pitched about its own X axis.
    #[must_use]
    pub fn rotated_x(self, angle: Angle) -> Self {
        self * Matrix::rotation_x(angle)
    }

    /// Yawed about its own Y axis.
    #[must_use]
    pub fn rotated_y(self, angle: Angle) -> Self {
        self * Matrix::rotation_y(angle)
    }

    /// Rolled about its own Z axis.
    #[must_use]
    pub fn rotated_z(self, angle: Angle) -> Self {
        self * Matrix::rotation_z(angle)
    }

    /// Turned about any axis of its own.
    #[must_use]
    pub fn rotated(self, axis: impl Into<Vec3>, angle: Angle) -> Self {
        self * Matrix::rotation(axis, angle)
    }

    /// Grown by this factor. To stretch, multiply by [`Matrix::scale`].
    #[must_use]
    pub fn scaled(self, factor: impl Into<Fixed>) -> Self {
        Self { matrix: self.matrix.scaled(Fixed::exact_bits(factor)), ..self }
    }

    /// The transform that undoes this one, unless this one flattens space.
    pub fn inverse(self) -> Option<Self> {
        let matrix = self.matrix.inverse()?;
        Some(Self { matrix, position: matrix * -self.position })
    }
}

impl From<Matrix> for Transform {
    fn from(matrix: Matrix) -> Self {
        Self { matrix, position: Vec3::ZERO }
    }
}

impl From<Vec3> for Transform {
    fn from(position: Vec3) -> Self {
        Self::at(position)
    }
}

impl<X: Into<Fixed>, Y: Into<Fixed>, Z: Into<Fixed>> From<(X, Y, Z)> for Transform {
    fn from(position: (X, Y, Z)) -> Self {
        Self::at(position)
    }
}

impl Mul for Transform {
    type Output = Self;

    fn mul(self, child: Self) -> Self {
        Self { matrix: self.matrix * child.matrix, position: self * child.position }
    }
}

impl Mul<Matrix> for Transform {
    type Output = Self;

    fn mul(self, matrix: Matrix) -> Self {
        Self { matrix: self.matrix * matrix, ..self }
    }
}

impl Mul<Vec3> for Transform {
    type Output = Vec3;

    fn mul(self, point: Vec3) -> Vec3 {
        let position = Wide::from(self.position) * (1 << UNIT_BITS);
        (self.matrix.times(point.into()) + position).narrow(UNIT_BITS)
    }
}
