//! Textured, Gouraud-shaded and fogged faces.

use std::arch::x86_64::*;

use super::block::{BLOCK, Buffers};
use super::colors::Colors;
use super::sampler::Sampler;
use super::small;
use super::strips::{Strip, holds, limits, rows_in};
use crate::kernel::avx2::{Precise, bits, lanes, splat, stepped};
use crate::kernel::depth::band::Band;
use crate::kernel::depth::cells::{self, Blend, Cell};
use crate::kernel::depth::shader::{TEXTURE, Uses, VARYINGS, each_varying};
use crate::kernel::depth::{Gradients, Look, Shader, Target, Triangle, portable};
use crate::raster::Plane;

/// Draws a triangle that is one band tall, as most of a detailed mesh are. Does nothing and says so
/// if it is larger.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub fn small_triangle<const USES: Uses>(
    target: &mut Target,
    triangle: &Triangle,
    look: &Look,
    fit: &impl Fn(&Gradients, &mut Shader<USES>),
) -> bool {
    small::with_band(target, &triangle.corners, |target, band| {
        let mut shader = Shader::new(look);
        fit_to(triangle, &mut shader, fit);
        shaded(target, band, &shader);
    })
}

/// Kept apart, the set-up and the loops each have the registers to themselves.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline(never)]
fn fit_to<const USES: Uses>(
    triangle: &Triangle,
    shader: &mut Shader<USES>,
    fit: &impl Fn(&Gradients, &mut Shader<USES>),
) {
    let gradients = triangle.gradients();
    shader.depth = gradients.plane(triangle.nearness);
    fit(&gradients, shader);
}

/// Whether all of a band is known to fail the depth test.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(in crate::kernel::depth) fn hides(target: &mut Target, band: &Band, depth: &Plane) -> bool {
    let (columns, stride) = (band.columns(&target.clip), target.stride);
    let rows = rows_in(band, 0..i16::MAX.into());
    let Some(all) = Strip::new(band, columns.start, columns.end, rows) else { return true };
    let mut row_start = target.index(columns.start, all.top);
    let end = row_start + (all.height() - 1) * stride + columns.len();
    let Some(buffers) = Buffers::up_to(target, end) else { return false };
    // A face that shows at all mostly shows in its first row.
    let mut row = Precise::ramp(depth.right).plus(depth.at(columns.start, all.top));
    let first_limits = limits(columns.start);
    for &ends in all.spans {
        let (mut depths, mut limits, mut index) = (row, first_limits, row_start);
        while index < row_start + columns.len() {
            // SAFETY: the block starts before `end`.
            if bits(unsafe { buffers.test(index, holds(ends, limits), depths.high_halves()) }) != 0
            {
                return false;
            }
            (depths, index) = (depths.plus(depth.right << 3), index + BLOCK);
            limits = _mm256_add_epi16(limits, splat(-(BLOCK as i32) << 16 | BLOCK as i32));
        }
        (row, row_start) = (row.plus(depth.down), row_start + stride);
    }
    true
}

/// What every cell of a band needs, worked out once.
struct Face<'a, const USES: Uses> {
    band: &'a Band,
    shader: &'a Shader<'a, USES>,
    colors: Colors<'a, USES>,
    depths: Precise,
    /// 1 unless the face is so large that skipping hidden blocks repays a branch that may not be predicted.
    draws_every_block: u32,
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline]
pub(in crate::kernel::depth) fn shaded<const USES: Uses>(
    target: &mut Target,
    band: &Band,
    shader: &Shader<USES>,
) {
    let is_narrow = band.extent[1] - band.extent[0] <= 3 * BLOCK as i32;
    let face = &mut Face {
        band,
        shader,
        colors: Colors::new(shader),
        depths: Precise::ramp(shader.depth.right),
        draws_every_block: u32::from(is_narrow),
    };
    let mut blends = [Blend::default(); VARYINGS];
    cells::cut(
        band,
        &[target.viewport, target.clip],
        &shader.weight,
        #[inline(always)]
        |cell| {
            let own_rows = ((1 << cell.height()) - 1) << (cell.y - band.top);
            let rows = own_rows & rows_in(band, cell.columns.clone());
            if rows != 0 {
                cell.blend(shader, &mut blends);
                if let Some(mipmap) = shader.mipmap(&blends) {
                    face.colors.sampler = Sampler::new(mipmap);
                }
                draw_cell(target, face, cell, &blends, rows);
            }
        },
    );
}

/// Draws a cell, given a bit for each of its rows that has a pixel.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline]
fn draw_cell<const USES: Uses>(
    target: &mut Target,
    face: &Face<USES>,
    cell: &Cell,
    blends: &[Blend; VARYINGS],
    rows: u32,
) {
    let (mut x, end) = (cell.columns.start, cell.columns.end);
    if x < end && end - x <= BLOCK as i32 {
        return draw_strip(target, face, cell, blends, x, rows);
    }
    while x < end {
        let rows = rows & rows_in(face.band, x..end.min(x + BLOCK as i32));
        if rows != 0 {
            draw_strip(target, face, cell, blends, x, rows);
        }
        x += BLOCK as i32;
    }
}

/// Inlined, it would have the compiler copy all of the face to the stack for the sake of one strip.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline(never)]
fn draw_strip<const USES: Uses>(
    target: &mut Target,
    face: &Face<USES>,
    cell: &Cell,
    blends: &[Blend; VARYINGS],
    x: i32,
    rows: u32,
) {
    let Some(strip) = Strip::new(face.band, x, cell.columns.end, rows) else { return };
    let (mut index, stride, depth) = (target.index(x, strip.top), target.stride, face.shader.depth);
    let last = index + (strip.height() - 1) * stride;
    let Some(mut buffers) = Buffers::up_to(target, last + 1) else {
        return portable::draw_cell(target, face.band, &cell.strip(x, BLOCK as i32), face.shader);
    };
    let [mut values, mut downs] = [[splat(0); VARYINGS]; 2];
    let (across, skipped) =
        (_mm256_add_epi32(lanes(), splat(x - cell.x)), splat(strip.top - cell.y));
    each_varying::<USES>(|n| {
        let Blend { start, right, down, twist } = blends[n];
        downs[n] = stepped(splat(down), splat(twist), across);
        values[n] = stepped(stepped(splat(start), splat(right), across), downs[n], skipped);
    });
    let mut depths = face.depths.plus(depth.at(x, strip.top));
    for &ends in strip.spans {
        let nearness = depths.high_halves();
        // SAFETY: the block starts at or before `last`.
        let visible = unsafe { buffers.test(index, holds(ends, strip.limits), nearness) };
        if USES & TEXTURE == 0 || bits(visible) | face.draws_every_block != 0 {
            let (colors, visible) = face.colors.of(&values, visible);
            // SAFETY: as above.
            unsafe { buffers.write(index, visible, nearness, colors) };
        }
        each_varying::<USES>(|n| values[n] = _mm256_add_epi32(values[n], downs[n]));
        (depths, index) = (depths.plus(depth.down), index + stride);
    }
}
