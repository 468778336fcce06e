//! A face's depth and coordinates across the screen.
//!
//! They come from its plane and the pixels' rays, and not from its corners. So they are as exact for
//! a sliver as for a wall, and faces in one plane agree to the last bit.

use std::time::Duration;

use super::view::{RAY_BITS, View};
use crate::kernel::depth::lightmapped::{
    COORDINATE_BITS, Coordinate, DEPTH_BITS, DISTANCE_BITS, RATE_BITS, SpanFog, log_eighths,
};
use crate::level::geometry::{Face, TextureAxis};
use crate::level::light::Grid;
use crate::math::Each;
use crate::raster::Plane;
use crate::solid::collision::hull::NORMAL_BITS;
use crate::solid::light::DepthCue;

/// A face whose plane passes nearer the eye than this is seen edge on: 1/4096 of a unit.
pub const EDGE_ON: i64 = 1 << (NORMAL_BITS + 4);

impl Plane {
    #[inline(always)]
    fn map(self, change: impl Fn(i64) -> i64) -> Self {
        Self { origin: change(self.origin), right: change(self.right), down: change(self.down) }
    }
}

impl View<'_> {
    /// The product of each pixel's ray with a vector that has so many fraction bits.
    #[inline(always)]
    fn along(&self, vector: [i64; 3], bits: u32) -> Plane {
        let product = |part: fn(&Plane) -> i64| {
            let term = |n: usize| i128::from(vector[n]) * i128::from(part(&self.rays[n]));
            ((term(0) + term(1) + term(2)) >> bits) as i64
        };
        Plane {
            origin: product(|ray| ray.origin),
            right: product(|ray| ray.right),
            down: product(|ray| ray.down),
        }
    }

    /// A ray meets a plane that is `height` below the eye at that height over its rate of fall.
    #[inline(always)]
    pub fn depth(&self, face: &Face, height: i64) -> Plane {
        // Shifted, the height and its reciprocal both have 31 bits or so.
        let spare = height.ilog2() - 31;
        let reciprocal = i128::from((1u64 << 63) / (height >> spare) as u64);
        let shift = 63 + spare + RAY_BITS - DEPTH_BITS - (NORMAL_BITS + 16);
        let fall = self.along(face.plane.normal.each(|part| -i64::from(part)), NORMAL_BITS);
        fall.map(|part| ((i128::from(part) * reciprocal) >> shift) as i64)
    }

    #[inline(always)]
    pub fn texture_coordinate(&self, TextureAxis { along, offset }: &TextureAxis) -> Coordinate {
        let term = |n: usize| along[n].wrapping_mul(self.eye[n]);
        let at_eye = term(0).wrapping_add(term(1)).wrapping_add(term(2)).wrapping_add(offset << 16);
        let rate = self.along(*along, 32 + RAY_BITS - RATE_BITS);
        Coordinate { at_eye: at_eye << (COORDINATE_BITS - 48), rate }
    }

    /// S or t. Luxels lie along an axis of the world, so this takes only shifts.
    #[inline(always)]
    pub fn light_coordinate(&self, grid: &Grid, n: usize) -> Coordinate {
        // 256 luxels are 2 to this power units.
        let (axis, bits) = (usize::from(grid.axes[n]), u32::from(grid.spacing_bits) - 8);
        let at_eye = (self.eye[axis] - i64::from(grid.origin[n])) << (COORDINATE_BITS - 16 - bits);
        Coordinate { at_eye, rate: self.rate(axis).map(|part| part >> bits) }
    }

    /// The rate at which the rays go along an axis.
    #[inline(always)]
    fn rate(&self, axis: usize) -> Plane {
        self.rays[axis].map(|part| part >> (RAY_BITS - RATE_BITS))
    }

    /// A pixel covers (z / f)² z / height of a face, for a distance z and a focal length f. The mip level
    /// is half the logarithm of the texels in that.
    #[inline(always)]
    pub fn mip_bias(&self, face: &Face, height: i64) -> i32 {
        const ROUNDING: i32 = 8;
        let height = log_eighths(height as u64) - 8 * (NORMAL_BITS as i32 + 16);
        3 * 8 * DEPTH_BITS as i32 + face.density + self.pixel_area - height + ROUNDING
    }

    /// The rays to a sky, which is a dome a third as high as it is wide.
    pub fn dome(&self) -> [Plane; 3] {
        [self.rate(0), self.rate(1).map(|part| part * 3), self.rate(2)]
    }

    /// U and v on a layer of the sky that drifts by its own size in `period`.
    pub fn sky_coordinates(&self, time: Duration, period: Duration) -> [Coordinate; 2] {
        const REPEATS_TO_THE_HORIZON: i64 = 2;
        let at_eye = i64::from(cycle(time, period)) << (COORDINATE_BITS - 32);
        [0, 2].each(|axis| Coordinate {
            at_eye,
            rate: self.rate(axis).map(|part| part * REPEATS_TO_THE_HORIZON),
        })
    }
}

/// The part of a period that has passed, with 32 fraction bits.
pub fn cycle(time: Duration, period: Duration) -> u32 {
    let period = period.as_millis() as u64;
    (((time.as_millis() as u64 % period) << 32) / period) as u32
}

pub fn span_fog<'a>(&DepthCue { table, start, rate, .. }: &DepthCue<'a>) -> SpanFog<'a> {
    // A cue's rate has 32 fraction bits, and is for distances with 16.
    let rate = rate >> DISTANCE_BITS;
    SpanFog { table, at_eye: (-start << (DISTANCE_BITS - 16)).saturating_mul(rate), rate }
}
