//! Planes and convex polygons, in floating point.

use crate::math::Vec3;
use crate::solid::boxes::{Bounds, around};
use crate::solid::collision::hull::{HalfSpace, NORMAL_BITS};

/// A point this near a plane is on it. The gaps that this leaves are closed when faces are drawn.
pub const THICKNESS: f64 = 1.0 / 16384.0;

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

pub fn length(vector: Vector) -> f64 {
    dot(vector, vector).sqrt()
}

pub fn to_fixed([x, y, z]: Vector) -> Vec3 {
    Vec3::new(x, y, z)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    pub normal: Vector,
    pub distance: f64,
}

impl Plane {
    /// The plane through three points that run clockwise from its front, unless they lie on a line.
    pub fn through([a, b, c]: [Vector; 3]) -> Option<Self> {
        let across = cross(minus(a, b), minus(c, b));
        let normal = across.map(|part| part / length(across));
        let is_sound = length(across) > 1e-12 && length(across).is_finite();
        is_sound.then(|| Self { normal, distance: dot(normal, b) })
    }

    pub fn height(&self, point: Vector) -> f64 {
        dot(self.normal, point) - self.distance
    }

    pub fn flipped(self) -> Self {
        Self { normal: self.normal.map(|part| -part), distance: -self.distance }
    }

    pub fn is_axial(&self) -> bool {
        self.normal.iter().filter(|&&part| part != 0.0).count() == 1
    }

    pub fn to_fixed(self) -> HalfSpace {
        let one = f64::from(1 << NORMAL_BITS);
        let normal = self.normal.map(|part| (part * one).round() as i32);
        HalfSpace { normal, distance: (self.distance * one * 65536.0).round() as i64 }
    }
}

/// Where a polygon lies, as a plane sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Front,
    Back,
    On,
    Across,
}

/// Counterclockwise from the front.
#[derive(Clone, Debug)]
pub struct Polygon(pub Vec<Vector>);

impl Polygon {
    /// A square on a plane, `reach` each way from the point nearest the origin.
    pub fn covering(&Plane { normal, distance }: &Plane, reach: f64) -> Self {
        let is_level = normal[1].abs() > 0.5;
        let across = cross(if is_level { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] }, normal);
        let across = across.map(|part| part / length(across) * reach);
        let up = cross(normal, across);
        let corner = |(a, b): (f64, f64)| {
            [0, 1, 2].map(|n| normal[n] * distance + a * across[n] + b * up[n])
        };
        Self([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner).into())
    }

    pub fn place(&self, plane: &Plane) -> Place {
        let (mut front, mut back) = (false, false);
        for height in self.0.iter().map(|&corner| plane.height(corner)) {
            (front, back) = (front | (height > THICKNESS), back | (height < -THICKNESS));
        }
        match (front, back) {
            (true, false) => Place::Front,
            (false, true) => Place::Back,
            (false, false) => Place::On,
            (true, true) => Place::Across,
        }
    }

    pub fn edges(&self) -> impl Iterator<Item = [Vector; 2]> + '_ {
        let next = self.0.iter().cycle().skip(1);
        self.0.iter().zip(next).map(|(&from, &to)| [from, to])
    }

    /// The parts in front of a plane that it lies across, and behind.
    pub fn split(&self, plane: &Plane) -> [Self; 2] {
        let [mut front, mut back] = [(); 2].map(|()| Vec::with_capacity(self.0.len() + 1));
        for [from, to] in self.edges() {
            let (start, end) = (plane.height(from), plane.height(to));
            front.extend((start >= -THICKNESS).then_some(from));
            back.extend((start <= THICKNESS).then_some(from));
            if start.min(end) < -THICKNESS && start.max(end) > THICKNESS {
                let crossing =
                    [0, 1, 2].map(|n| from[n] + (to[n] - from[n]) * (start / (start - end)));
                front.push(crossing);
                back.push(crossing);
            }
        }
        [Self(front), Self(back)]
    }

    /// The two as one, if they share an edge and that is convex. Both lie in a plane with this normal.
    pub fn joined(&self, other: &Self, normal: Vector) -> Option<Self> {
        let is_same = |a: Vector, b: Vector| (0..3).all(|n| (a[n] - b[n]).abs() < THICKNESS);
        let (own, others) = self.edges().enumerate().find_map(|(own, [a, b])| {
            Some((own, other.edges().position(|[c, d]| is_same(a, d) && is_same(b, c))?))
        })?;
        let around = |ring: &[Vector], edge: usize| {
            Vec::from_iter(ring.iter().copied().cycle().skip(edge + 1).take(ring.len() - 1))
        };
        let ring = [around(&self.0, own), around(&other.0, others)].concat();
        let mut corners = Vec::with_capacity(ring.len());
        for (index, &corner) in ring.iter().enumerate() {
            let [before, after] = [index + ring.len() - 1, index + 1].map(|n| ring[n % ring.len()]);
            let chord = minus(after, before);
            let bulge = dot(cross(minus(corner, before), chord), normal) / length(chord);
            if bulge < -THICKNESS {
                return None;
            }
            corners.extend((bulge > THICKNESS).then_some(corner));
        }
        (corners.len() >= 3).then_some(Self(corners))
    }

    /// The box around it, with a margin for [`THICKNESS`].
    pub fn bounds(&self) -> Bounds {
        let [least, most] = around(self.0.iter().map(|&corner| [to_fixed(corner).to_bits(); 2]));
        [least.map(|at| at.saturating_sub(8)), most.map(|at| at.saturating_add(8))]
    }
}
