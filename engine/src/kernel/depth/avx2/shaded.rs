//! Textured, Gouraud-shaded and fogged faces.

use std::arch::x86_64::*;
use std::ops::Range;

use super::block::{BLOCK, Buffers, Depths, any, between, high_products, lanes, opaque, splat};
use crate::kernel::depth::cells::{self, Band, Cell};
use crate::kernel::depth::shader::{FOG, SHADE, U, V};
use crate::kernel::depth::{Plane, SHADED, Shader, Table, Target, Texels, Varying, portable};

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
    cells::cut(band, &[target.viewport, target.clip], shader, |cell| {
        let rows = shaded_rows(target, cell, shader);
        if rows < cell.spans.len() {
            portable::shaded_rows(target, cell, rows, shader);
        }
    });
}

/// Draws those rows of a cell that are not too near the end of the buffer, and says how many.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline]
fn shaded_rows<const N: usize>(target: &mut Target, cell: &Cell<N>, shader: &Shader<N>) -> usize {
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
        let (from, to) = (splat(from), _mm256_min_epi32(splat(to), splat(right)));
        let (mut block, mut columns, mut index) = (row, first_columns, row_start);
        while index < row_start + (right - left) as usize {
            let inside = between(from, to, columns);
            let nearness = block.depths.nearness();
            // SAFETY: the block starts before `end`.
            let visible = unsafe { buffers.test(index, inside, nearness) };
            if any(visible) {
                let (colors, visible) = shade(shader, &block.values, visible);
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

/// The colors for these stepped values, and the lanes of `visible` that are not transparent.
#[target_feature(enable = "avx2")]
#[inline]
fn shade<const N: usize>(
    shader: &Shader<N>,
    values: &[__m256i; N],
    visible: __m256i,
) -> (__m256i, __m256i) {
    let value = |n: usize| settle(&shader.varyings[n], values[n]);
    let (mut colors, visible) = match &shader.texels {
        Some(texels) => fetch(texels, value(U), value(V), visible),
        None => (splat(shader.color.into()), visible),
    };
    if let (SHADED, Some(lamp)) = (N, shader.light) {
        colors = look_up(&lamp.shades, value(SHADE), colors);
    }
    if let (SHADED, Some(fog)) = (N, &shader.fog) {
        colors = look_up(fog, value(FOG), colors);
    }
    (colors, visible)
}

#[target_feature(enable = "avx2")]
#[inline]
fn settle(varying: &Varying, values: __m256i) -> __m256i {
    let held = _mm256_min_epi32(_mm256_max_epi32(values, splat(varying.low)), splat(varying.high));
    _mm256_srav_epi32(held, splat(varying.extra_bits as i32))
}

/// The texels, and the lanes of `visible` in which they are not transparent.
#[target_feature(enable = "avx2")]
#[inline]
fn fetch(texels: &Texels, u: __m256i, v: __m256i, visible: __m256i) -> (__m256i, __m256i) {
    let fractions = _mm256_blend_epi16::<0b1010_1010>(u, _mm256_slli_epi32::<16>(v));
    let xy = high_products(fractions, splat(texels.height << 16 | texels.width));
    let indices = _mm256_madd_epi16(xy, splat(texels.width << 16 | 1));
    // SAFETY: x < width and y < height, and `Texels::new` checked for padding after those texels.
    let colors = unsafe { gather(texels.bytes, indices) };
    let Some(key) = texels.key else { return (colors, visible) };
    let transparent = _mm256_cmpeq_epi32(colors, splat(key.into()));
    (colors, opaque(_mm256_andnot_si256(transparent, visible)))
}

#[target_feature(enable = "avx2")]
#[inline]
fn look_up(table: &Table, levels: __m256i, colors: __m256i) -> __m256i {
    let levels = _mm256_srai_epi32::<16>(_mm256_add_epi32(levels, splat(1 << 15)));
    let levels = _mm256_min_epu32(levels, splat(table.last as i32));
    // SAFETY: colors are bytes, and `Table::new` found the last level that has padding after it.
    unsafe { gather(table.bytes, _mm256_or_si256(_mm256_slli_epi32::<8>(levels), colors)) }
}

/// # Safety
///
/// `bytes` must hold four bytes from each index on.
#[target_feature(enable = "avx2")]
#[inline]
unsafe fn gather(bytes: &[u8], indices: __m256i) -> __m256i {
    // SAFETY: the caller's promise.
    let words = unsafe { _mm256_i32gather_epi32::<1>(bytes.as_ptr().cast(), indices) };
    _mm256_and_si256(words, splat(0xff))
}
