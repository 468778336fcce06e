//! A moving box against a convex hull.
//!
//! Pushing each of the hull's planes out by the reach of the box shrinks the box to its center, and
//! the sweep to a line segment. That is exact if the hull also has bevels: planes that only touch it,
//! along the axes and along each edge. Without them, sharp corners would stick out too far.

use super::Contact;
use crate::math::{Each, Fixed, UNIT_BITS, Vec3, Wide};
use crate::solid::boxes::Bounds;

/// Fraction bits of a normal. With a coordinate's 32 bits, a few heights add up within an `i64`.
pub const NORMAL_BITS: u32 = 28;

/// A box stops this far short of a surface, so that rounding cannot put it inside.
pub const SKIN: Fixed = Fixed::ratio(1, 1024);

/// A point or a direction, in the bits of 16.16 numbers but with more range.
pub type Coordinates = [i64; 3];

pub fn coordinates(vector: Vec3) -> Coordinates {
    vector.to_bits().each(i64::from)
}

pub fn difference(from: Coordinates, to: Coordinates) -> Coordinates {
    [0, 1, 2].each(|axis| to[axis] - from[axis])
}

/// All that lies behind a plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct HalfSpace {
    /// Outward, and of length 1.
    pub normal: [i32; 3],
    pub distance: i64,
}

impl HalfSpace {
    /// The one that faces in this direction and just holds these points.
    pub fn around(direction: Wide, points: &[Coordinates]) -> Option<Self> {
        let normal =
            direction.unit()?.0.each(|part| (part / (1 << (UNIT_BITS - NORMAL_BITS))) as i32);
        let plane = Self { normal, distance: 0 };
        Some(Self { normal, distance: points.iter().map(|&point| plane.along(point)).max()? })
    }

    /// How far a vector goes along the normal, with 16 + [`NORMAL_BITS`] fraction bits.
    #[inline(always)]
    pub fn along(&self, [x, y, z]: Coordinates) -> i64 {
        let [a, b, c] = self.normal.each(i64::from);
        a * x + b * y + c * z
    }

    /// How far a point is in front of the plane.
    #[inline(always)]
    pub fn height(&self, point: Coordinates) -> i64 {
        self.along(point) - self.distance
    }

    /// How far a box of this half size reaches along the normal from its center.
    #[inline(always)]
    fn reach(&self, half: Coordinates) -> i64 {
        Self { normal: self.normal.each(i32::abs), distance: 0 }.along(half)
    }
}

/// Yields the bevels of the convex hull of some points. Edges are pairs of those points.
pub fn bevels(
    points: &[Coordinates],
    edges: impl IntoIterator<Item = [Coordinates; 2]>,
    mut emit: impl FnMut(HalfSpace),
) {
    let axes = [Vec3::X, -Vec3::X, Vec3::Y, -Vec3::Y, Vec3::Z, -Vec3::Z].map(Wide::from);
    axes.iter().filter_map(|&axis| HalfSpace::around(axis, points)).for_each(&mut emit);
    for [from, to] in edges {
        let edge = Wide(difference(from, to).each(i128::from));
        let slanted = (axes.iter().map(|&axis| edge.cross(axis)))
            .filter(|normal| normal.0.iter().filter(|&&part| part != 0).count() > 1);
        // Only a plane that rests on the edge cuts anything off.
        (slanted.filter_map(|normal| HalfSpace::around(normal, points)))
            .filter(|plane| plane.height(from) >= -8 << NORMAL_BITS)
            .for_each(&mut emit);
    }
}

/// A box on its way, or with no size a line segment.
#[derive(Clone, Copy, Debug)]
pub struct Sweep {
    pub start: Coordinates,
    pub motion: Coordinates,
    pub half: Coordinates,
    skin: i64,
}

/// A part of a sweep's motion, kept as a ratio so that comparing needs no division.
#[derive(Clone, Copy, Debug)]
struct Fraction(i64, i64);

impl Fraction {
    #[inline(always)]
    fn is_before(self, other: Self) -> bool {
        i128::from(self.0) * i128::from(other.1) < i128::from(other.0) * i128::from(self.1)
    }
}

/// Where a sweep meets a hull.
#[derive(Clone, Copy, Debug)]
pub struct Impact {
    when: Fraction,
    pub normal: [i32; 3],
    /// How far inside the hull it starts, or zero.
    depth: i64,
}

impl Impact {
    /// Starting deeper inside comes first, and then meeting sooner.
    pub fn is_before(&self, other: &Self) -> bool {
        self.depth > other.depth || self.depth == other.depth && self.when.is_before(other.when)
    }
}

/// The first of the impacts that it is offered.
#[derive(Default)]
pub struct First(pub Option<(Impact, usize)>);

impl First {
    pub fn offer(&mut self, impact: Option<Impact>, part: usize) {
        // The lesser part breaks a tie, so the order of the offers does not matter.
        let beats = |impact: &Impact, (best, best_part): (Impact, usize)| {
            impact.is_before(&best) || !best.is_before(impact) && part < best_part
        };
        if let Some(impact) = impact.filter(|it| self.0.is_none_or(|best| beats(it, best))) {
            self.0 = Some((impact, part));
        }
    }
}

impl Sweep {
    pub fn of_box(center: Vec3, size: Vec3, motion: Vec3) -> Self {
        let half = coordinates(size).each(|side| side.abs() / 2);
        let skin = i64::from(SKIN.to_bits()) << NORMAL_BITS;
        Self { start: coordinates(center), motion: coordinates(motion), half, skin }
    }

    #[cfg(feature = "levels")]
    pub fn of_line(start: Coordinates, motion: Coordinates) -> Self {
        Self { start, motion, half: [0; 3], skin: 0 }
    }

    /// The same, for a cube that reaches this far from its center.
    #[cfg(feature = "levels")]
    pub fn widened(self, reach: i64) -> Self {
        Self { half: [reach; 3], ..self }
    }

    /// Whether it may touch something in a box. They are apart if they are along an axis, or across
    /// the motion as it is seen along an axis.
    #[inline]
    pub fn nears(&self, [least, most]: &Bounds) -> bool {
        // In steps of 1/256, rounded outward, so that the products fit.
        let coarse = |doubled: i64| doubled >> 9;
        let margin = 2;
        let (mut gap, mut reach, mut way) = ([0; 3], [0; 3], [0; 3]);
        for n in 0..3 {
            let (low, high) = (i64::from(least[n]), i64::from(most[n]));
            gap[n] = coarse(2 * self.start[n] + self.motion[n] - low - high);
            reach[n] = coarse(high - low + 2 * self.half[n]) + 2 * margin;
            way[n] = coarse(self.motion[n]);
        }
        let is_near = |n: usize| gap[n].abs() <= reach[n] + way[n].abs();
        let crosses = |a: usize, b: usize| {
            (gap[a] * way[b] - gap[b] * way[a]).abs()
                <= reach[a] * way[b].abs() + reach[b] * way[a].abs()
        };
        is_near(0) & is_near(1) & is_near(2) && crosses(0, 1) & crosses(1, 2) & crosses(2, 0)
    }

    /// Where it first meets what is behind all of these planes. It is inside from when it has gone in
    /// through the last plane until it comes out through the first.
    #[inline]
    pub fn against(&self, planes: &[HalfSpace]) -> Option<Impact> {
        let (mut entry, mut exit) = (None::<Impact>, Fraction(1, 1));
        let mut way_out = Impact { when: Fraction(0, 1), normal: [0; 3], depth: i64::MAX };
        for plane in planes {
            let before = plane.height(self.start) - plane.reach(self.half);
            let fall = -plane.along(self.motion);
            // A line along the seam of two hulls is inside one of them: the upper, if there is one.
            let [x, y, z] = plane.normal;
            if (before, fall, self.skin) == (0, 0, 0) && [y, x, z] < [0; 3] {
                continue;
            } else if before >= 0 {
                // With half of the skin to spare, a box can slide along what stopped it.
                if fall <= 0 || before - fall >= self.skin / 2 {
                    return None;
                }
                let when = Fraction(before - self.skin, fall);
                if entry.is_none_or(|latest| latest.when.is_before(when)) {
                    entry = Some(Impact { when, normal: plane.normal, depth: 0 });
                }
                continue;
            }
            if before - fall > 0 && Fraction(-before, -fall).is_before(exit) {
                exit = Fraction(-before, -fall);
            }
            if -before < way_out.depth {
                (way_out.depth, way_out.normal) = (-before, plane.normal);
            }
        }
        match entry {
            Some(entry) if entry.when.is_before(exit) => {
                Some(Impact { when: Fraction(entry.when.0.max(0), entry.when.1), ..entry })
            }
            Some(_) => None,
            None => Some(way_out),
        }
    }

    /// Where the center is at an impact.
    pub fn position(&self, Impact { when: Fraction(done, all), .. }: &Impact) -> Coordinates {
        let share = ((i128::from(*done) << 30) / i128::from(*all)) as i64;
        [0, 1, 2].each(|n| self.start[n] + self.motion[n] * share / (1 << 30))
    }

    pub fn contact(&self, impact: &Impact, part: Option<usize>) -> Contact {
        let depth = (impact.depth as u64).div_ceil(1 << NORMAL_BITS);
        Contact {
            position: Wide(self.position(impact).each(i128::from)).to_vector(),
            normal: Wide(impact.normal.each(i128::from)).narrow(NORMAL_BITS - 16),
            depth: Fixed::from_wide_bits(depth as i64),
            part,
        }
    }
}
