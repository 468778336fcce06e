//! Textured, Gouraud-shaded and fogged faces.

use std::arch::x86_64::*;
use std::ops::Range;

use super::block::{BLOCK, Buffers, Depths, any, between, lanes, splat};
use super::colors::{Ramp, shade};
use crate::kernel::depth::cells::{self, Band, Cell};
use crate::kernel::depth::{Plane, Shader, Target, portable};

/// Whether all of a band is known to fail the depth test.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(in crate::kernel::depth) fn hides(target: &mut Target, band: &Band, depth: &Plane) -> bool {
    let Some((columns, top, spans)) = band.within(&target.clip) else { return true };
    let (mut row_start, stride) = (target.index(columns.start, top), target.stride);
    let end = target.index(columns.end, top + spans.len() as i32 - 1);
    let Some(buffers) = Buffers::up_to(target, end) else { return false };
    let mut row = Depths::ramp(depth.right).plus(depth.at(columns.start, top));
    let first_columns = _mm256_add_epi32(lanes(), splat(columns.start));
    for &[from, to] in spans {
        let (mut depths, mut xs, mut index) = (row, first_columns, row_start);
        while index < row_start + columns.len() {
            let inside = between(splat(from), splat(to), xs);
            // SAFETY: the block starts before `end`.
            if any(unsafe { buffers.test(index, inside, depths.nearness()) }) {
                return false;
            }
            depths = depths.plus(depth.right << 3);
            (xs, index) = (_mm256_add_epi32(xs, splat(BLOCK as i32)), index + BLOCK);
        }
        (row, row_start) = (row.plus(depth.down), row_start + stride);
    }
    true
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(in crate::kernel::depth) fn shaded<const N: usize>(
    target: &mut Target,
    band: &Band,
    shader: &Shader<N>,
) {
    let ramp = Ramp::of(shader);
    cells::cut(band, &[target.viewport, target.clip], shader, |cell| {
        let rows = shaded_rows(target, cell, shader, ramp.as_ref());
        if rows < cell.spans.len() {
            portable::shaded_rows(target, cell, rows, shader);
        }
    });
}

/// Draws those rows of a cell that are not too near the end of the buffer, and says how many.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline]
fn shaded_rows<const N: usize>(
    target: &mut Target,
    cell: &Cell<N>,
    shader: &Shader<N>,
    ramp: Option<&Ramp>,
) -> usize {
    let Range { start: left, end: right } = cell.columns;
    let (corner, stride) = (target.index(left, cell.top), target.stride);
    let end = |rows: usize| corner + (rows - 1) * stride + (right - left) as usize;
    let fits = |&rows: &usize| Buffers::fit(target, end(rows));
    let Some(rows) = (1..=cell.spans.len()).rfind(fits) else { return 0 };
    let Some(mut buffers) = Buffers::up_to(target, end(rows)) else { return 0 };
    let first_depths = Depths::ramp(shader.depth.right).plus(shader.depth.at(left, cell.top));
    let mut row = Stepper::<N> { values: [lanes(); N], depths: first_depths };
    let [mut downs, mut rights, mut twists] = [[lanes(); N]; 3];
    let along =
        |start, step| _mm256_add_epi32(splat(start), _mm256_mullo_epi32(splat(step), lanes()));
    for (n, blend) in cell.blends.iter().enumerate() {
        (row.values[n], downs[n]) =
            (along(blend.start, blend.right), along(blend.down, blend.twist));
        (rights[n], twists[n]) = (splat(blend.right << 3), splat(blend.twist << 3));
    }
    let first_columns = _mm256_add_epi32(lanes(), splat(left));
    let mut row_start = corner;
    for &[from, to] in &cell.spans[..rows] {
        let (mut block, mut columns, mut index) = (row, first_columns, row_start);
        let (empty_blocks, to) = (from.saturating_sub(left) / BLOCK as i32, to.min(right));
        // A slanted sliver leaves most of a wide cell empty.
        if empty_blocks > 1 {
            let times = splat(empty_blocks);
            let steps = rights.map(|step| _mm256_mullo_epi32(step, times));
            block.step(&steps, (shader.depth.right << 3).wrapping_mul(empty_blocks.into()));
            columns = _mm256_add_epi32(columns, splat(empty_blocks * BLOCK as i32));
            index += empty_blocks as usize * BLOCK;
        }
        let row_end = row_start + (to.max(left) - left) as usize;
        let (from, to) = (splat(from), splat(to));
        while index < row_end {
            let inside = between(from, to, columns);
            let nearness = block.depths.nearness();
            // SAFETY: the block starts before `end`.
            let visible = unsafe { buffers.test(index, inside, nearness) };
            if any(visible) {
                let (colors, visible) = match ramp {
                    Some(ramp) => (ramp.colors(shader, &block.values), visible),
                    None => shade(shader, &block.values, visible),
                };
                // SAFETY: the block starts before `end`.
                unsafe { buffers.write(index, visible, nearness, colors) };
            }
            block.step(&rights, shader.depth.right << 3);
            (columns, index) = (_mm256_add_epi32(columns, splat(BLOCK as i32)), index + BLOCK);
        }
        row.step(&downs, shader.depth.down);
        add(&mut rights, &twists);
        row_start += stride;
    }
    rows
}

/// The varyings and the depths of a block.
#[derive(Clone, Copy)]
struct Stepper<const N: usize> {
    values: [__m256i; N],
    depths: Depths,
}

impl<const N: usize> Stepper<N> {
    #[target_feature(enable = "avx2")]
    #[inline]
    fn step(&mut self, steps: &[__m256i; N], depth_step: i64) {
        add(&mut self.values, steps);
        self.depths = self.depths.plus(depth_step);
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn add<const N: usize>(sums: &mut [__m256i; N], steps: &[__m256i; N]) {
    for (sum, step) in sums.iter_mut().zip(steps) {
        *sum = _mm256_add_epi32(*sum, *step);
    }
}
