//! Lights that move. They are added to the light maps of the faces that they reach, as those are drawn.

use crate::level::geometry::Face;
use crate::math::{Each, Fixed, Vec3};
use crate::solid::collision::hull::{Coordinates, NORMAL_BITS, coordinates, difference};

/// Distances are squared here, so they keep only 8 fraction bits.
const DROPPED_BITS: u32 = 8;

#[derive(Clone, Copy, Debug)]
pub struct MovingLight {
    position: Coordinates,
    radius: i64,
    /// The luxel at its center. A light that reaches farther is brighter.
    peak: i64,
    /// 2⁴⁸ over the square of the radius.
    reciprocal: i64,
}

impl MovingLight {
    pub fn new(position: Vec3, radius: Fixed) -> Option<Self> {
        let (peak, radius) = (
            i64::from((radius * 24).round().min(255)),
            i64::from(radius.to_bits() >> DROPPED_BITS),
        );
        (radius > 0).then(|| Self {
            position: coordinates(position),
            radius,
            peak,
            reciprocal: (1 << 48) / radius.pow(2),
        })
    }

    /// The same light, as an entity that has been moved sees it.
    pub fn relative_to(self, offset: Vec3) -> Self {
        Self { position: difference(coordinates(offset), self.position), ..self }
    }

    /// Its brightness at the distance with this square. The curve needs no square root.
    #[inline(always)]
    fn at_square(&self, square: i64) -> u16 {
        let left = ((self.radius.pow(2) - square).max(0) * self.reciprocal) >> 32;
        ((left * left * self.peak) >> 32) as u16
    }

    pub fn at(&self, point: Coordinates) -> u16 {
        self.at_square(
            difference(point, self.position).iter().map(|part| (part >> DROPPED_BITS).pow(2)).sum(),
        )
    }

    /// Its height over a face and its place on the face's grid, if it reaches any luxel.
    #[inline]
    pub fn over(&self, Face { plane, grid, .. }: &Face) -> Option<(i64, [i64; 2])> {
        let height = plane.height(self.position) >> NORMAL_BITS;
        if height < 0 || height >> DROPPED_BITS >= self.radius {
            return None;
        }
        let foot = [0, 1, 2]
            .each(|n| self.position[n] - ((i64::from(plane.normal[n]) * height) >> NORMAL_BITS));
        let place =
            [0, 1].each(|n| (grid.flatten(foot)[n] - i64::from(grid.origin[n])) >> DROPPED_BITS);
        let side =
            |n: usize| i64::from(grid.size[n] - 1) << (u32::from(grid.spacing_bits) - DROPPED_BITS);
        let reaches = |n: usize| (-self.radius..side(n) + self.radius).contains(&place[n]);
        (reaches(0) && reaches(1)).then_some((height >> DROPPED_BITS, place))
    }

    pub fn add_to(&self, face: &Face, luxels: &mut [u16]) {
        let Some((height, [s, t])) = self.over(face) else { return };
        let spacing_bits = u32::from(face.grid.spacing_bits) - DROPPED_BITS;
        for (row, luxels) in (0i64..).zip(luxels.chunks_mut(face.grid.width())) {
            let square = height.pow(2) + ((row << spacing_bits) - t).pow(2);
            if square < self.radius.pow(2) {
                for (column, luxel) in (0i64..).zip(luxels) {
                    *luxel += self.at_square(square + ((column << spacing_bits) - s).pow(2));
                }
            }
        }
    }
}
