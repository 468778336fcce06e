//! The depth-tested loops in AVX2, a block of eight pixels at a time.
//!
//! A block is read, blended and written whole, so it reaches up to seven pixels past its span. The
//! few spans for which that would leave the buffer go to the portable loops.

use std::arch::x86_64::*;

use super::runs::{self, Run};
use super::shader::{FOG, SHADE, U, V};
use super::{Gradients, Plane, SHADED, Shader, Table, Target, Texels, Varying, portable};
use crate::raster::scan::{GRID, GRID_BITS, GridPoint, first_pixel, scan_convex};

const BLOCK: usize = 8;

/// Triangles up to this wide and tall, in pixels, cost less to test than to step.
const SMALL: i32 = 24;

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub fn flat(target: &mut Target, ring: &[GridPoint], depth: Plane, color: u8) {
    if !matches!(*ring, [a, b, c] if small_triangle(target, [a, b, c], depth, color)) {
        flat_spans(target, ring, depth, color);
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline(never)]
fn flat_spans(target: &mut Target, ring: &[GridPoint], depth: Plane, color: u8) {
    let (clip, colors, ramp) = (target.clip, splat(color.into()), Depths::ramp(depth.right));
    scan_convex(
        ring.len(),
        |index| ring[index],
        &clip,
        |span| {
            let (index, length) = (target.index(span.left, span.y), span.right - span.left);
            let (end, start) = (index + length as usize, depth.at(span.left, span.y));
            let Some(mut buffers) = Buffers::up_to(target, end) else {
                return portable::flat_span(target, index..end, [start, depth.right], color);
            };
            let mut depths = ramp.plus(start);
            for index in (index..end).step_by(BLOCK) {
                // SAFETY: the block starts before `end`.
                unsafe { buffers.draw(index, first_lanes(end - index), depths.nearness(), colors) };
                depths = depths.plus(depth.right << 3);
            }
        },
    );
}

/// Draws a triangle by testing its three edge equations on every block of its bounding box, which
/// takes no division and gives the stepper's pixels. Does nothing and says so if it is too large.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline]
fn small_triangle(target: &mut Target, [a, b, c]: [GridPoint; 3], depth: Plane, color: u8) -> bool {
    let (left, right) = (first_pixel(a.x.min(b.x).min(c.x)), first_pixel(a.x.max(b.x).max(c.x)));
    let (top, bottom) = (first_pixel(a.y.min(b.y).min(c.y)), first_pixel(a.y.max(b.y).max(c.y)));
    if (right - left).max(bottom - top) > SMALL {
        return false;
    }
    let (clip, stride) = (target.clip, target.stride);
    let (left, right) = (left.max(clip.left), right.min(clip.right));
    let (top, bottom) = (top.max(clip.top), bottom.min(clip.bottom));
    if left >= right || top >= bottom {
        return true;
    }
    let (corner, end) = (target.index(left, top), target.index(right, bottom - 1));
    let Some(mut buffers) = Buffers::up_to(target, end) else { return false };

    // One edge in each of three lanes, turned so that the inside is positive.
    let sign = _mm_set1_epi32(if Gradients::area([a, b, c]) < 0 { -1 } else { 1 });
    let (xs, ys) = (_mm_setr_epi32(a.x, b.x, c.x, 0), _mm_setr_epi32(a.y, b.y, c.y, 0));
    let next = |corners| _mm_shuffle_epi32::<0b11_00_10_01>(corners);
    let per_x = _mm_sign_epi32(_mm_sub_epi32(ys, next(ys)), sign);
    let per_y = _mm_sign_epi32(_mm_sub_epi32(next(xs), xs), sign);
    let from = |pixel: i32, corners| _mm_sub_epi32(_mm_set1_epi32(pixel * GRID), corners);
    let at_corner = _mm_add_epi32(
        _mm_mullo_epi32(per_x, from(left, xs)),
        _mm_mullo_epi32(per_y, from(top, ys)),
    );
    // The fill rule: a pixel on an edge counts if the inside is to its right or, failing that, below.
    let inward = _mm_add_epi32(_mm_slli_epi32::<16>(per_x), per_y);
    let at_corner = _mm_add_epi32(at_corner, _mm_srai_epi32::<31>(inward));

    let spread = |edges| {
        let lane = |index| _mm256_permutevar8x32_epi32(_mm256_castsi128_si256(edges), splat(index));
        [lane(0), lane(1), lane(2)]
    };
    let per_pixel = |slopes| spread(_mm_slli_epi32::<{ GRID_BITS as i32 }>(slopes));
    let (at_corner, per_x, per_y) = (spread(at_corner), per_pixel(per_x), per_pixel(per_y));
    let (colors, ramp) = (splat(color.into()), Depths::ramp(depth.right));
    let mut x = left;
    while x < right {
        let columns = _mm256_add_epi32(lanes(), splat(x - left));
        let edge = |n: usize| _mm256_add_epi32(at_corner[n], _mm256_mullo_epi32(per_x[n], columns));
        let mut edges = [edge(0), edge(1), edge(2)];
        let mut depths = ramp.plus(depth.at(x, top));
        let mut index = corner + (x - left) as usize;
        let in_clip = first_lanes((right - x) as usize);
        while index < end {
            let signs = _mm256_or_si256(_mm256_or_si256(edges[0], edges[1]), edges[2]);
            let inside = _mm256_andnot_si256(_mm256_srai_epi32::<31>(signs), in_clip);
            // SAFETY: the block starts before `end`.
            unsafe { buffers.draw(index, inside, depths.nearness(), colors) };
            for (edge, step) in edges.iter_mut().zip(per_y) {
                *edge = _mm256_add_epi32(*edge, step);
            }
            depths = depths.plus(depth.down);
            index += stride;
        }
        x += BLOCK as i32;
    }
    true
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub fn shaded<const N: usize>(target: &mut Target, ring: &[GridPoint], shader: &Shader<N>) {
    let ramp = Depths::ramp(shader.depth.right);
    runs::scan(target, ring, shader, |target, run| {
        let end = run.index + run.length;
        let Some(mut buffers) = Buffers::up_to(target, end) else {
            return last_run(target, run, shader);
        };
        let mut depths = ramp.plus(run.depth);
        let mut columns = lanes();
        for index in (run.index..end).step_by(BLOCK) {
            let nearness = depths.nearness();
            // SAFETY: the block starts before `end`.
            let visible = unsafe { buffers.test(index, first_lanes(end - index), nearness) };
            if _mm256_testz_si256(visible, visible) == 0 {
                let value = |n: usize| {
                    let steps = _mm256_mullo_epi32(splat(run.steps[n]), columns);
                    settle(&shader.varyings[n], _mm256_add_epi32(splat(run.values[n]), steps))
                };
                let (mut colors, visible) = match &shader.texels {
                    Some(texels) => fetch(texels, value(U), value(V), visible),
                    None => (splat(shader.color.into()), visible),
                };
                if let (SHADED, Some(shades)) = (N, &shader.shades) {
                    colors = look_up(shades, value(SHADE), colors);
                }
                if let (SHADED, Some(fog)) = (N, &shader.fog) {
                    colors = look_up(fog, value(FOG), colors);
                }
                // SAFETY: the block starts before `end`.
                unsafe { buffers.write(index, visible, nearness, colors) };
            }
            depths = depths.plus(shader.depth.right << 3);
            columns = _mm256_add_epi32(columns, splat(BLOCK as i32));
        }
    });
}

#[cold]
#[inline(never)]
fn last_run<const N: usize>(target: &mut Target, run: Run<N>, shader: &Shader<N>) {
    portable::shaded_run(target, run, shader);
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
    let xy = _mm256_mulhi_epu16(fractions, splat(texels.height << 16 | texels.width));
    let indices = _mm256_madd_epi16(xy, splat(texels.width << 16 | 1));
    // SAFETY: x < width and y < height, and `Texels::new` checked for padding after those texels.
    let colors = unsafe { gather(texels.bytes, indices) };
    let transparent = _mm256_cmpeq_epi32(colors, splat(texels.key.map_or(-1, i32::from)));
    (colors, _mm256_andnot_si256(transparent, visible))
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

/// Eight depths at full precision, in the order that lets one shuffle pick out their high halves.
#[derive(Clone, Copy)]
struct Depths([__m256i; 2]);

impl Depths {
    #[target_feature(enable = "avx2")]
    #[inline]
    fn ramp(step: i64) -> Self {
        let even = _mm256_setr_epi64x(0, step, step << 2, (step << 2).wrapping_add(step));
        Self([even, _mm256_add_epi64(even, _mm256_set1_epi64x(step << 1))])
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    fn plus(self, amount: i64) -> Self {
        let amount = _mm256_set1_epi64x(amount);
        Self([_mm256_add_epi64(self.0[0], amount), _mm256_add_epi64(self.0[1], amount)])
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    fn nearness(self) -> __m256i {
        let (one, other) = (_mm256_castsi256_ps(self.0[0]), _mm256_castsi256_ps(self.0[1]));
        _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(one, other))
    }
}

/// A target's buffers, known to hold every block that starts before some index.
struct Buffers<'a> {
    pixels: &'a mut [u8],
    depths: &'a mut [i32],
}

impl<'a> Buffers<'a> {
    #[inline(always)]
    fn up_to(target: &'a mut Target, end: usize) -> Option<Self> {
        let Target { pixels, depths, .. } = target;
        let room = if depths.is_empty() { pixels.len() } else { pixels.len().min(depths.len()) };
        (end + BLOCK - 1 <= room).then_some(Self { pixels, depths })
    }

    /// The lanes of `inside` that pass the depth test.
    ///
    /// # Safety
    ///
    /// `index` must be less than the `end` given to [`up_to`](Self::up_to).
    #[target_feature(enable = "avx2")]
    #[inline]
    unsafe fn test(&self, index: usize, inside: __m256i, nearness: __m256i) -> __m256i {
        if self.depths.is_empty() {
            return inside;
        }
        // SAFETY: `up_to` checked that the block is in the buffer.
        let nearest = unsafe { _mm256_loadu_si256(self.depths.as_ptr().add(index).cast()) };
        _mm256_and_si256(inside, _mm256_cmpgt_epi32(nearness, nearest))
    }

    /// # Safety
    ///
    /// As [`test`](Self::test).
    #[target_feature(enable = "avx2")]
    #[inline]
    unsafe fn write(&mut self, index: usize, visible: __m256i, nearness: __m256i, colors: __m256i) {
        let narrow = |lanes| {
            let halves = (_mm256_castsi256_si128(lanes), _mm256_extracti128_si256::<1>(lanes));
            _mm_packs_epi32(halves.0, halves.1)
        };
        let (visible_words, colors) = (narrow(visible), narrow(colors));
        let mask = _mm_packs_epi16(visible_words, visible_words);
        // SAFETY: `up_to` checked that the block is in both buffers.
        unsafe {
            if !self.depths.is_empty() {
                let depths = self.depths.as_mut_ptr().add(index).cast();
                let blended = _mm256_blendv_epi8(_mm256_loadu_si256(depths), nearness, visible);
                _mm256_storeu_si256(depths, blended);
            }
            let pixels = self.pixels.as_mut_ptr().add(index).cast();
            let colors = _mm_packus_epi16(colors, colors);
            _mm_storel_epi64(pixels, _mm_blendv_epi8(_mm_loadl_epi64(pixels), colors, mask));
        }
    }

    /// # Safety
    ///
    /// As [`test`](Self::test).
    #[target_feature(enable = "avx2")]
    #[inline]
    unsafe fn draw(&mut self, index: usize, inside: __m256i, nearness: __m256i, colors: __m256i) {
        // SAFETY: the caller's promise.
        unsafe { self.write(index, self.test(index, inside, nearness), nearness, colors) }
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn splat(value: i32) -> __m256i {
    _mm256_set1_epi32(value)
}

#[target_feature(enable = "avx2")]
#[inline]
fn lanes() -> __m256i {
    _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)
}

#[target_feature(enable = "avx2")]
#[inline]
fn first_lanes(count: usize) -> __m256i {
    _mm256_cmpgt_epi32(splat(count as i32), lanes())
}
