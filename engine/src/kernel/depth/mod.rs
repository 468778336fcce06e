//! Depth-tested faces: flat, shaded and textured.
//!
//! The depth buffer holds nearness, the reciprocal of the distance, because that is linear on the
//! screen. A pixel is drawn if it is strictly nearer than what is there.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod lamp;
mod plane;
mod portable;
mod runs;
mod shader;

pub(crate) use lamp::Lamp;
pub(crate) use plane::{Gradients, NEARNESS_BITS, Plane};
pub(crate) use runs::{Perspective, Varying};
pub(crate) use shader::{PHONG, SHADED, Shader, TEXTURED, Table, Texels};

#[cfg(target_arch = "x86_64")]
use super::Isa;
use super::Kernel;
use crate::raster::View;
use crate::raster::scan::GridPoint;

/// What a cleared depth buffer holds: anything is nearer.
pub(crate) const FARTHEST: i32 = i32::MIN;

/// Pixels and their depths, at the same indices.
pub(crate) struct Target<'a> {
    pub pixels: &'a mut [u8],
    /// Empty if there is no depth test.
    pub depths: &'a mut [i32],
    pub stride: usize,
    /// The pixels that may be drawn.
    pub clip: View,
    /// The clip's rows and the viewport's columns. Runs start from here, so no clip can move a texel.
    pub unclipped: View,
    pub kernel: Kernel,
}

impl Target<'_> {
    #[inline(always)]
    fn index(&self, x: i32, y: i32) -> usize {
        y as usize * self.stride + x as usize
    }

    /// Draws one pixel, if it is inside the clip and passes the depth test.
    pub fn plot(&mut self, x: i32, y: i32, nearness: i64, color: u8) {
        if self.clip.clip().contains(x, y) {
            portable::pixel(self, self.index(x, y), Plane::scaled(nearness), || Some(color));
        }
    }

    /// Fills a convex ring with one color.
    #[inline]
    pub fn flat(&mut self, ring: &[GridPoint], depth: Plane, color: u8) {
        match self.kernel.isa() {
            // SAFETY: holding this kernel proves that the CPU has the features.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 => unsafe { avx2::flat(self, ring, depth, color) },
            _ => portable::flat(self, ring, depth, color),
        }
    }

    /// Fills a convex ring, finding each pixel's color from `N` varyings.
    #[inline]
    pub fn shaded<const N: usize>(&mut self, ring: &[GridPoint], shader: &Shader<N>) {
        match self.kernel.isa() {
            // SAFETY: holding this kernel proves that the CPU has the features.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 if N != PHONG => unsafe { avx2::shaded(self, ring, shader) },
            _ => portable::shaded(self, ring, shader),
        }
    }
}
