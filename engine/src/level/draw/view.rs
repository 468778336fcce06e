//! A level as one camera sees it: boxes and faces on the screen.

use super::outline::{ScreenPoint, pixels_between};
use crate::kernel::depth::NEARNESS_BITS;
use crate::kernel::depth::lightmapped::log_eighths;
use crate::level::geometry::Node;
use crate::math::{Each, Point, Rect, UNIT_BITS, Vec3, Wide};
use crate::raster::Plane;
use crate::solid::clip::{ClipCorner, clip_ring};
use crate::solid::collision::hull::{Coordinates, coordinates, difference};
use crate::solid::lens::{CLIP_BITS, Lens, NEAR, Outcode, PLACEMENT_BITS, Placement, reciprocal};

/// Fraction bits of a ray's direction.
pub const RAY_BITS: u32 = 40;

pub struct View<'a> {
    lens: &'a Lens,
    /// The pixels that are worked out. They do not depend on the clip's sides, so it moves no texel.
    pub area: Rect,
    /// The x, y and z of each pixel's ray, which goes 1 ahead.
    pub rays: [Plane; 3],
    /// The `log_eighths` of the area of a pixel at a distance of 1, less 16 fraction bits.
    pub pixel_area: i32,
    /// How much faces grow on the screen: more than the rounding of a corner moves it.
    pub margin: i64,
    /// These two are as the body that is being drawn sees them.
    pub eye: Coordinates,
    placement: Placement,
}

/// Working memory for one face's corners.
#[derive(Default)]
pub struct Ring {
    pub points: Vec<ScreenPoint>,
    corners: Vec<ClipCorner>,
    spare: Vec<ClipCorner>,
}

impl Ring {
    pub fn reserve(&mut self) {
        const CORNERS: usize = 64;
        self.points.reserve(CORNERS.saturating_sub(self.points.len()));
        for corners in [&mut self.corners, &mut self.spare] {
            corners.reserve(CORNERS.saturating_sub(corners.len()));
        }
    }
}

impl<'a> View<'a> {
    pub fn new(lens: &'a Lens, area: Rect) -> Self {
        const APART_BITS: u32 = 10;
        let ray = |x: i32, y: i32| lens.turn.transposed().times(lens.direction(Point::new(x, y)));
        let [origin, right, below] = [ray(0, 0), ray(1 << APART_BITS, 0), ray(0, 1 << APART_BITS)];
        let narrow = |ray: Wide, bits: u32| {
            Wide(ray.0.each(|part| part >> (2 * UNIT_BITS - RAY_BITS + bits)))
        };
        let [right, down] = [right, below].each(|ray| narrow(ray - origin, APART_BITS));
        let origin = narrow(origin, 0);
        let rays = [0, 1, 2].each(|n| Plane {
            origin: origin.0[n] as i64,
            right: right.0[n] as i64,
            down: down.0[n] as i64,
        });
        let [width, height] =
            [right, down].each(|step| Wide(step.0.each(|part| part >> 8)).length().max(1) as u64);
        Self {
            lens,
            area,
            rays,
            pixel_area: log_eighths(width) + log_eighths(height)
                - 8 * (2 * (RAY_BITS as i32 - 8) + 16),
            margin: ((1 << (RAY_BITS - 8 + 4)) / width.min(height)).clamp(1 << 8, 1 << 15) as i64,
            eye: coordinates(lens.eye),
            placement: lens.placement(&Vec3::ZERO.into()),
        }
    }

    /// Turns to a body that has been moved by this much.
    pub fn place(&mut self, offset: Vec3) {
        self.eye = difference(coordinates(offset), coordinates(self.lens.eye));
        self.placement.origin = self.lens.position(offset);
    }

    /// Where a coordinate that is inside the guard band falls along one axis of the screen.
    #[inline(always)]
    fn project(&self, axis: usize, coordinate: i64, nearness: i64) -> i64 {
        let Rect { x, y, width, height } = self.lens.viewport;
        let (start, size) = ([x, y][axis], i64::from([width, height][axis]));
        let across = (coordinate * nearness) >> (NEAR.ilog2() + NEARNESS_BITS - 30);
        // Half a pixel less, since a fill samples a pixel's corner and not its center.
        ((across * size) >> 15) + (i64::from(start) << 16) + ((size - 1) << 15)
    }

    /// The pixels that a node's box may cover, and the greatest nearness that it may have there.
    #[inline(always)]
    pub fn cover(&self, node: &Node) -> Option<(Rect, i64)> {
        let center = self.placement.position(node.center);
        let [x, y, z] = self.placement.rows.each(|row| {
            let term = |n: usize| i128::from(row[n].abs()) * i128::from(node.half[n]);
            ((term(0) + term(1) + term(2)) >> (PLACEMENT_BITS + 16 - CLIP_BITS)) as i64 + 4
        });
        let (near, far) = ((center[2] - z).max(NEAR), center[2] + z);
        let is_aside = center[0].abs() - x > far || center[1].abs() - y > far;
        if far < NEAR || is_aside {
            return None;
        }
        let [near, far] = [near, far].each(|z| (z, reciprocal(z)));
        // A side of the box reaches farthest out where it is nearest, and farthest in where it is not.
        let side = |axis: usize, outward: i64| {
            let at = center[axis] + outward * [x, y][axis];
            let (z, nearness) = if at * outward > 0 { near } else { far };
            self.project(axis, at.clamp(-z, z), nearness)
        };
        let (least, most) = ([side(0, -1), side(1, -1)], [side(0, 1), side(1, 1)]);
        Some((pixels_between(least, most, 2 * self.margin, self.area)?, near.1))
    }

    /// Clips and projects a face into `ring.points`, and gives the pixels of the box around them.
    #[inline(always)]
    pub fn outline(
        &self,
        vertices: &[Vec3],
        Ring { points, corners, spare }: &mut Ring,
    ) -> Option<Rect> {
        let (mut any, mut all) = (Outcode::empty(), Outcode::all());
        corners.clear();
        corners.extend(vertices.iter().map(|&vertex| {
            let position = self.placement.position(vertex);
            let outcode = Outcode::of(position);
            (any, all) = (any | outcode, all & outcode);
            ClipCorner { position, ..ClipCorner::default() }
        }));
        if all.is_outside() {
            return None;
        } else if any.needs_cutting() {
            clip_ring(corners, spare);
        }
        let (mut least, mut most) = ([i64::MAX; 2], [i64::MIN; 2]);
        points.clear();
        points.extend(corners.iter().map(|&ClipCorner { position: [x, y, z], .. }| {
            let nearness = reciprocal(z);
            let point = [self.project(0, x, nearness), self.project(1, y, nearness)];
            (least, most) =
                ([0, 1].each(|n| least[n].min(point[n])), [0, 1].each(|n| most[n].max(point[n])));
            point
        }));
        (points.len() >= 3).then(|| pixels_between(least, most, self.margin, self.area))?
    }
}
