//! From a model to clip space, and from there to the screen.
//!
//! In clip space z is the distance ahead of the eye, and the picture spans -z to z in x (rightward)
//! and in y (downward). Coordinates there are 40.24 numbers, so nothing is narrowed before it has been
//! clipped.

use super::Camera;
use crate::draw::Image;
use crate::kernel::depth::NEARNESS_BITS;
use crate::math::{Angle, Fixed, Matrix, Point, Rect, Transform, UNIT_BITS, Vec3, Wide};
use crate::raster::scan::{GRID, GridPoint};

pub const CLIP_BITS: u32 = 24;
pub const NEAR: i64 = (Camera::NEAR.to_bits() as i64) << (CLIP_BITS - 16);

/// Faces are cut only where they reach this many times as far out as the picture's sides. Short of
/// that, the stepper's clip is cheaper.
pub const GUARD_BAND: i64 = 2;

/// The greatest coordinate that the clipper can take.
const REACH: i128 = 1 << 56;

/// A point in clip space.
pub type Position = [i64; 3];

/// The distance and the nearness each give the other.
#[inline(always)]
pub fn reciprocal(value: i64) -> i64 {
    ((NEAR << NEARNESS_BITS) as u64 / value.max(1) as u64) as i64
}

/// Which of the planes around the picture a point is outside.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcode(pub u8);

impl Outcode {
    /// The four sides and the near plane: a face that is all outside one of them is unseen.
    pub const UNSEEN: u8 = 0b1_1111;
    /// The near plane and the guard band: a face with a corner outside either must be cut.
    pub const CUT: u8 = 0b11_0000;

    #[inline(always)]
    pub fn of([x, y, z]: Position) -> Self {
        let wild = x.abs().max(y.abs()) > GUARD_BAND * z;
        let bit = |outside: bool, place: u32| u8::from(outside) << place;
        let sides = bit(x < -z, 0) | bit(x > z, 1) | bit(y < -z, 2) | bit(y > z, 3);
        Self(sides | bit(z < NEAR, 4) | bit(wild, 5))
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
    eye: Vec3,
    /// From the world's axes to the camera's.
    turn: Matrix,
    /// From the camera's axes to clip space, with [`UNIT_BITS`] fraction bits.
    zoom: [i128; 3],
}

impl Lens {
    pub fn new(camera: &Camera, (width, height): (i32, i32)) -> Self {
        let mut viewport = camera.viewport.unwrap_or(Rect::new(0, 0, width, height));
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
            zoom: [horizontal.clamp(1, 1 << (UNIT_BITS + 12)), -vertical, -1 << UNIT_BITS],
        }
    }

    /// The direction, in the world, from the middle of the picture back to the eye.
    pub fn backward(&self) -> Wide {
        self.turn.rows()[2]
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
        let zoomed =
            |axis: usize| rows[axis].0.map(|n| ((n * self.zoom[axis]) >> UNIT_BITS) as i64);
        Placement { rows: [0, 1, 2].map(zoomed), origin: self.position(transform.position) }
    }

    /// Where a point inside the near plane and the guard band is on the screen.
    #[inline(always)]
    pub fn project(&self, [x, y, z]: Position) -> Projected {
        let nearness = reciprocal(z);
        let Rect { x: left, y: top, width, height } = self.viewport;
        let place = |coordinate: i64, start: i32, size: i32| {
            let across = ((i128::from(coordinate) * i128::from(nearness)) >> 32) as i64;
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
    rows: [[i64; 3]; 3],
    origin: Position,
}

impl Placement {
    #[inline(always)]
    fn coordinate(&self, axis: usize, vertex: Vec3) -> i128 {
        let (row, bits) = (self.rows[axis], vertex.to_bits());
        let term = |index: usize| i128::from(row[index]) * i128::from(bits[index]);
        ((term(0) + term(1) + term(2)) >> (UNIT_BITS + 16 - CLIP_BITS))
            + i128::from(self.origin[axis])
    }

    /// A vertex in clip space. It must be inside a box that [`shows`](Self::shows).
    #[inline(always)]
    pub fn position(&self, vertex: Vec3) -> Position {
        let coordinate = |axis| self.coordinate(axis, vertex) as i64;
        [coordinate(0), coordinate(1), coordinate(2)]
    }

    /// Whether any of this box may be in the picture, and all of it is within reach.
    pub fn shows(&self, bounds: [Vec3; 2]) -> bool {
        let mut unseen = Outcode::UNSEEN;
        for corner in 0..8 {
            let side = |axis: usize| bounds[corner >> axis & 1];
            let vertex = Vec3 { x: side(0).x, y: side(1).y, z: side(2).z };
            let position = [0, 1, 2].map(|axis| self.coordinate(axis, vertex));
            if position.iter().any(|coordinate| coordinate.abs() > REACH) {
                return false;
            }
            unseen &= Outcode::of(position.map(|coordinate| coordinate as i64)).0;
        }
        unseen == 0
    }
}
