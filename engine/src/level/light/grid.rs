//! Where a face's luxels lie.

use crate::kernel::depth::lightmapped::Lightmap;
use crate::math::Vec3;
use crate::solid::boxes::around;
use crate::solid::collision::hull::{Coordinates, HalfSpace, NORMAL_BITS, coordinates};

/// Luxels are 2 to this power 65536ths apart, which is 16 map units, unless a face is too large.
const FINEST: u32 = 15;

/// A point of a face, by the two of its coordinates that the grid runs along.
pub type Flat = [i64; 2];

/// The points at which a face's light is known. They line up with the world's axes and not with the
/// texture, so faces in one plane share them, and no seam shows.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    /// Those of s and t, and then the one that the face looks along most.
    pub axes: [u8; 3],
    /// Luxels are 2 to this power 65536ths apart.
    pub spacing_bits: u8,
    pub size: [u8; 2],
    /// The first luxel.
    pub origin: [i32; 2],
}

impl Grid {
    pub fn around(corners: &[Vec3], plane: &HalfSpace) -> Self {
        let facing = (0..3).max_by_key(|&axis| plane.normal[axis].abs()).unwrap_or(0);
        let axes = [(facing + 1) % 3, (facing + 2) % 3];
        let [least, most] = around(corners.iter().map(|corner| [corner.to_bits(); 2]));
        let size = |bits: u32| {
            axes.map(|axis| (((most[axis] - 1) >> bits) - (least[axis] >> bits) + 2).max(2))
        };
        let fits = |&bits: &u32| size(bits).iter().all(|&side| side as usize <= Lightmap::MAX_SIDE);
        let bits = (FINEST..31).find(fits).unwrap_or(31);
        Self {
            axes: [axes[0], axes[1], facing].map(|axis| axis as u8),
            spacing_bits: bits as u8,
            size: size(bits).map(|side| side as u8),
            origin: axes.map(|axis| least[axis] >> bits << bits),
        }
    }

    pub fn width(&self) -> usize {
        self.size[0].into()
    }

    pub fn height(&self) -> usize {
        self.size[1].into()
    }

    pub fn len(&self) -> usize {
        self.width() * self.height()
    }

    /// Each luxel, row by row.
    pub fn luxels(&self) -> impl Iterator<Item = Flat> {
        let along = move |n: usize| {
            (0..i64::from(self.size[n]))
                .map(move |step| i64::from(self.origin[n]) + (step << self.spacing_bits))
        };
        along(1).flat_map(move |t| along(0).map(move |s| [s, t]))
    }

    pub fn flatten(&self, point: Coordinates) -> Flat {
        [point[usize::from(self.axes[0])], point[usize::from(self.axes[1])]]
    }

    /// The point that lies `height` in front of a point of the face.
    pub fn raise(&self, [s, t]: Flat, plane: &HalfSpace, height: i64) -> Coordinates {
        let ([across, down, facing], mut point) = (self.axes.map(usize::from), [0; 3]);
        (point[across], point[down]) = (s, t);
        point[facing] = -plane.height(point) / i64::from(plane.normal[facing]);
        [0, 1, 2].map(|n| point[n] + ((i64::from(plane.normal[n]) * height) >> NORMAL_BITS))
    }

    /// A face's edges, each with how far a point is inside it, times its length.
    #[inline]
    fn edges(
        &self,
        corners: &[Vec3],
        plane: &HalfSpace,
        at: Flat,
    ) -> impl Iterator<Item = (Flat, Flat, i64)> {
        let flat = |corner: &Vec3| self.flatten(coordinates(*corner));
        let winding = i64::from(plane.normal[usize::from(self.axes[2])].signum());
        let mut previous = flat(&corners[corners.len() - 1]);
        corners.iter().map(flat).map(move |b| {
            let a = std::mem::replace(&mut previous, b);
            (a, b, ((b[0] - a[0]) * (at[1] - a[1]) - (b[1] - a[1]) * (at[0] - a[0])) * winding)
        })
    }

    /// Whether a point of a face's plane is on the face, or as near as rounding can put it.
    pub fn holds(&self, corners: &[Vec3], plane: &HalfSpace, point: Coordinates) -> bool {
        let mut edges = self.edges(corners, plane, self.flatten(point));
        edges.all(|(a, b, inside)| inside >= -8 * ((b[0] - a[0]).abs() + (b[1] - a[1]).abs()))
    }

    /// The luxel at a point of the face, blended from the four around it.
    pub fn blend(&self, luxels: &[u8], point: Coordinates) -> u8 {
        let [s, t] = [0, 1].map(|n| {
            let at =
                (self.flatten(point)[n] - i64::from(self.origin[n])) >> (self.spacing_bits - 8);
            at.clamp(0, i64::from(self.size[n] - 1) * 256 - 1) as usize
        });
        let mix = |from: usize, to: usize, at: usize| from * (256 - at % 256) + to * (at % 256);
        let row = |t: usize| &luxels[t * self.width() + s / 256..];
        let [upper, lower] =
            [t / 256, t / 256 + 1].map(|t| mix(row(t)[0].into(), row(t)[1].into(), s));
        (mix(upper, lower, t) >> 16) as u8
    }

    /// The point of a face's outline that is nearest to this one, unless this one is inside.
    pub fn nearest_on_rim(&self, corners: &[Vec3], plane: &HalfSpace, at: Flat) -> Option<Flat> {
        let nearest = self.edges(corners, plane, at).filter(|edge| edge.2 < 0).map(|(a, b, _)| {
            let side = [b[0] - a[0], b[1] - a[1]];
            let square = side[0] * side[0] + side[1] * side[1];
            let along = (side[0] * (at[0] - a[0]) + side[1] * (at[1] - a[1])).clamp(0, square);
            [0, 1].map(|n| {
                a[n] + (i128::from(side[n]) * i128::from(along) / i128::from(square)) as i64
            })
        });
        nearest.min_by_key(|&point| square_distance(point, at))
    }
}

pub fn square_distance(one: Flat, other: Flat) -> i64 {
    (one[0] - other[0]).pow(2) + (one[1] - other[1]).pow(2)
}
