//! Depth-tested faces: flat, shaded and textured.
//!
//! The depth buffer holds nearness, the reciprocal of the distance, because that is linear on the
//! screen. A pixel is drawn if it is strictly nearer than what is there.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod band;
mod cells;
mod gradients;
mod lamp;
#[cfg(feature = "levels")]
pub(crate) mod lightmapped;
mod portable;
mod shader;
mod varying;

use std::cell::LazyCell;

pub(crate) use gradients::{Gradients, NEARNESS_BITS, Triangle};
pub(crate) use lamp::Lamp;
pub(crate) use shader::{
    FOG, FOGGY, GOURAUD, Look, PHONG, Ramp, SHADE, Shader, TEXTURE, Table, Texels, U, Uses, V,
};
pub(crate) use varying::{Perspective, Varying, Weight};

#[cfg(target_arch = "x86_64")]
use super::Isa;
use super::Kernel;
use crate::raster::scan::GridPoint;
use crate::raster::{Plane, View};

/// What a cleared depth buffer holds: anything is nearer. Its bytes are equal, so clearing is a `memset`.
pub(crate) const FARTHEST: i32 = i32::from_ne_bytes([0x80; 4]);

/// Pixels and their depths, at the same indices.
pub(crate) struct Target<'a> {
    pub pixels: &'a mut [u8],
    /// Empty if there is no depth test.
    pub depths: &'a mut [i32],
    pub stride: usize,
    /// The pixels that may be drawn.
    pub clip: View,
    pub viewport: View,
    pub kernel: Kernel,
}

impl Target<'_> {
    #[inline(always)]
    fn index(&self, x: i32, y: i32) -> usize {
        y as usize * self.stride + x as usize
    }

    /// Draws one pixel, if it is inside the clip and passes the depth test.
    pub fn plot(&mut self, x: i32, y: i32, nearness: i64, color: u8) {
        if self.clip.contains(x, y) {
            portable::pixel(self, self.index(x, y), nearness << gradients::PLANE_BITS, || {
                Some(color)
            });
        }
    }

    /// Fills a triangle with one color.
    #[inline(always)]
    pub fn flat_triangle(&mut self, triangle: &Triangle, color: u8) {
        match self.kernel.isa() {
            // SAFETY: holding this kernel proves that the CPU has the features.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 => unsafe { avx2::flat_triangle(self, triangle, color) },
            _ => portable::flat_triangle(self, triangle, color),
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

    /// Fills a convex ring with a shader whose varyings `fit` finds from the gradients of its `basis`.
    /// A face that is hidden is spared the fitting.
    #[inline(always)]
    pub fn shaded<const USES: Uses>(
        &mut self,
        ring: &[GridPoint],
        basis: &Triangle,
        look: &Look,
        fit: impl Fn(&Gradients, &mut Shader<USES>),
    ) {
        #[cfg(target_arch = "x86_64")]
        if self.kernel.isa() >= Isa::Avx2 && USES & PHONG == 0 && ring.len() == 3 {
            // SAFETY: holding this kernel proves that the CPU has the features.
            if unsafe { avx2::small_triangle(self, basis, look, &fit) } {
                return;
            }
        }
        self.shaded_bands(ring, basis, look, &fit);
    }

    #[inline(never)]
    fn shaded_bands<const USES: Uses>(
        &mut self,
        ring: &[GridPoint],
        basis: &Triangle,
        look: &Look,
        fit: &impl Fn(&Gradients, &mut Shader<USES>),
    ) {
        let gradients = basis.gradients();
        let depth = gradients.plane(basis.nearness);
        let shader = LazyCell::new(|| {
            let mut shader = Shader { depth, ..Shader::new(look) };
            fit(&gradients, &mut shader);
            shader
        });
        band::bands(ring, &[self.viewport, self.clip], &mut |band| match self.kernel.isa() {
            // SAFETY: holding this kernel proves that the CPU has the features.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 if USES & PHONG == 0 => unsafe {
                if !avx2::hides(self, band, &depth) {
                    avx2::shaded(self, band, &shader);
                }
            },
            _ if portable::hides(self, band, &depth) => {}
            _ => portable::shaded(self, band, &shader),
        });
    }
}
