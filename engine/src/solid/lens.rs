//! From a model to clip space, and from there to the screen.
//!
//! In clip space z is the distance ahead of the eye, and the picture spans -z to z in x (rightward)
//! and in y (downward). Coordinates there are 44.20 numbers, so nothing is narrowed before it has been
//! clipped.

use super::{Camera, Screen};
use crate::draw::Image;
use crate::kernel::depth::NEARNESS_BITS;
use crate::math::{Angle, Fixed, Matrix, Point, Rect, Transform, UNIT_BITS, Vec3, Wide};
use crate::raster::scan::{GRID, GridPoint};

pub const CLIP_BITS: u32 = 20;
pub const NEAR: i64 = (Camera::NEAR.to_bits() as i64) << (CLIP_BITS - 16);

/// Faces are cut only where they reach this many times as far out as the picture's sides. Short of
/// that, the stepper's clip is cheaper.
pub const GUARD_BAND: i64 = 2;

/// The greatest coordinate that the clipper can take.
const REACH: i64 = 1 << 56;

/// Fraction bits of a placement: the high half of a product with a vertex is then in clip space.
pub const PLACEMENT_BITS: u32 = CLIP_BITS + 16;

/// A point in clip space.
pub type Position = [i64; 3];

/// The distance and the nearness each give the other.
#[inline(always)]
pub fn reciprocal(value: i64) -> i64 {
    ((NEAR << NEARNESS_BITS) as u64 / value.max(1) as u64) as i64
}

bitflags::bitflags! {
    /// Which of the planes around the picture a point is outside.
    #[derive(Clone, Copy, Debug)]
    pub struct Outcode: u8 {
        const LEFT = 1;
        const RIGHT = 2;
        const TOP = 4;
        const BOTTOM = 8;
        const NEAR = 16;
        /// Any side of the guard band.
        const GUARD = 32;
    }
}

impl Outcode {
    #[inline(always)]
    pub fn of([x, y, z]: Position) -> Self {
        let flag =
            |flag: Self, outside: bool| Self::from_bits_retain(flag.bits() * u8::from(outside));
        let reach = x.abs().max(y.abs());
        if reach <= z && z >= NEAR {
            return Self::empty();
        }
        flag(Self::LEFT, x < -z)
            | flag(Self::RIGHT, x > z)
            | flag(Self::TOP, y < -z)
            | flag(Self::BOTTOM, y > z)
            | flag(Self::NEAR, z < NEAR)
            | flag(Self::GUARD, reach > GUARD_BAND * z)
    }

    /// For what all corners have in common: whether none of the shape is in the picture.
    #[inline(always)]
    pub fn is_outside(self) -> bool {
        !self.difference(Self::GUARD).is_empty()
    }

    /// For what any corner has: whether the shape must be clipped before it is projected.
    #[inline(always)]
    pub fn needs_cutting(self) -> bool {
        self.intersects(Self::NEAR | Self::GUARD)
    }
}

/// A point on the screen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Projected {
    pub at: GridPoint,
    pub nearness: i64,
}

/// A camera, fitted to a screen.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub viewport: Rect,
    pub eye: Vec3,
    /// From the world's axes to the camera's.
    pub turn: Matrix,
    /// From the camera's axes to clip space, with [`UNIT_BITS`] fraction bits.
    zoom: [i128; 3],
}

impl Lens {
    pub fn new(camera: &Camera, Screen { bounds, monitor: (width, height) }: Screen) -> Self {
        let mut viewport = camera.viewport.unwrap_or(bounds);
        viewport.width = viewport.width.clamp(0, Image::MAX_SIDE);
        viewport.height = viewport.height.clamp(0, Image::MAX_SIDE);
        let positive = |number: i32| i128::from(number.max(1));
        let (pixel_width, pixel_height) = match camera.pixel_aspect {
            Some(aspect) => (positive(aspect.to_bits()), 1 << 16),
            None => (4 * positive(height), 3 * positive(width)),
        };
        let half = Angle::from_bits(camera.fov.to_bits() / 2);
        let vertical = i128::from((half.cos_wide() << UNIT_BITS) / half.sin_wide());
        let horizontal = vertical * positive(viewport.height) * pixel_height
            / (positive(viewport.width) * pixel_width);
        Self {
            viewport,
            eye: camera.eye(),
            turn: camera.pose.matrix.transposed(),
            zoom: [horizontal.clamp(1, 1 << (UNIT_BITS + 11)), -vertical, -1 << UNIT_BITS],
        }
    }

    /// The direction, in the world, from the middle of the picture back to the eye.
    pub fn backward(&self) -> Wide {
        self.turn.rows()[2]
    }

    /// The direction, in the world, of the picture's right side.
    pub fn rightward(&self) -> Vec3 {
        self.turn.rows()[0].narrow(UNIT_BITS - 16)
    }

    /// A point of the world in clip space.
    pub fn position(&self, point: Vec3) -> Position {
        let seen = self.turn.times(Wide::from(point) - self.eye.into());
        [0, 1, 2].map(|axis| self.zoomed(axis, seen.0[axis], UNIT_BITS + 16))
    }

    /// A length along one of the camera's axes, with this many fraction bits, in clip space.
    pub fn zoomed(&self, axis: usize, length: i128, bits: u32) -> i64 {
        ((length * self.zoom[axis]) >> (bits + UNIT_BITS - CLIP_BITS)) as i64
    }

    /// The way to clip space for a model that `transform` puts in the world.
    pub fn placement(&self, transform: &Transform) -> Placement {
        let rows = (self.turn * transform.matrix).rows();
        let zoomed = |axis: usize| {
            rows[axis].0.map(|n| ((n * self.zoom[axis]) >> (2 * UNIT_BITS - PLACEMENT_BITS)) as i64)
        };
        Placement { rows: [0, 1, 2].map(zoomed), origin: self.position(transform.position) }
    }

    /// Where a point inside the near plane and the guard band is on the screen.
    #[inline(always)]
    pub fn project(&self, [x, y, z]: Position) -> Projected {
        let nearness = reciprocal(z);
        let Rect { x: left, y: top, width, height } = self.viewport;
        let place = |coordinate: i64, start: i32, size: i32| {
            let across = (coordinate * nearness) >> (NEAR.ilog2() + NEARNESS_BITS - 30);
            let from_middle = (across * i64::from(size * GRID / 2) + (1 << 29)) >> 30;
            // Half a pixel less, since a fill samples a pixel's corner and not its center.
            from_middle as i32 + start * GRID + (size - 1) * (GRID / 2)
        };
        Projected { at: GridPoint { x: place(x, left, width), y: place(y, top, height) }, nearness }
    }

    /// [`project`](Self::project) for any point of the world, and not rounded to the grid.
    pub fn locate(&self, point: Vec3) -> Option<Point> {
        let [x, y, z] = self.position(point);
        let Rect { x: left, y: top, width, height } = self.viewport;
        let place = |coordinate: i64, start: i32, size: i32| {
            let across = i128::from(coordinate + z) * (i128::from(size) << 16) / i128::from(z);
            let bits = ((across + 1) >> 1) + (i128::from(start) << 16) - (1 << 15);
            Fixed::from_bits(bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
        };
        (z >= NEAR).then(|| Point { x: place(x, left, width), y: place(y, top, height) })
    }

    /// The direction of a pixel, along the camera's axes.
    pub fn direction(&self, pixel: Point) -> Wide {
        let Rect { x: left, y: top, width, height } = self.viewport;
        let slope = |axis: usize, at: Fixed, start: i32, size: i32| {
            let middle = (i128::from(start) << 16) + (i128::from(size - 1) << 15);
            ((i128::from(at.to_bits()) - middle) << (2 * UNIT_BITS - 15))
                / (i128::from(size.max(1)) * self.zoom[axis])
        };
        Wide([slope(0, pixel.x, left, width), slope(1, pixel.y, top, height), -1 << UNIT_BITS])
    }
}

/// A model's transform and the camera's, as one.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// With [`PLACEMENT_BITS`] fraction bits.
    pub rows: [[i64; 3]; 3],
    pub origin: Position,
}

impl Placement {
    /// A vertex in clip space.
    #[inline(always)]
    pub fn position(&self, vertex: Vec3) -> Position {
        let bits = vertex.to_bits();
        let coordinate = |axis: usize| {
            let term = |n: usize| {
                ((i128::from(self.rows[axis][n]) * i128::from(i64::from(bits[n]) << 32)) >> 64)
                    as i64
            };
            term(0) + term(1) + term(2) + self.origin[axis]
        };
        [coordinate(0), coordinate(1), coordinate(2)]
    }

    /// Whether any of this box may be in the picture, and all of it is within reach.
    pub fn shows(&self, bounds: [Vec3; 2]) -> bool {
        let mut common = Outcode::all();
        for corner in 0..8 {
            let side = |axis: usize| bounds[corner >> axis & 1];
            let vertex = Vec3 { x: side(0).x, y: side(1).y, z: side(2).z };
            let position = self.position(vertex);
            if position.iter().any(|coordinate| coordinate.abs() > REACH) {
                return false;
            }
            common &= Outcode::of(position);
        }
        !common.is_outside()
    }
}
