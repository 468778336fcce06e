//! The spans of a level's faces, eight pixels at a time.

use std::arch::x86_64::*;
use std::mem::MaybeUninit;

use super::block::{BLOCK, Buffers};
use super::sampler::{Sampler, look_up};
use crate::kernel::avx2::{Precise, first_lanes, lanes, narrowed, splat, stepped};
use crate::kernel::depth::lightmapped::{
    Effects, FOG, LIGHT, Lightmap, RIPPLE, SEGMENT_BITS, Segment, SpanShader,
};
use crate::kernel::depth::{Table, Target};
use crate::math::Each;
use crate::raster::Span;

/// So many segments are set up before any is drawn. In one loop, the pixels would wait for each
/// division, and the next division for their look-ups: more work than the CPU can hold in flight.
const BATCH: usize = 32;

/// It is compiled without AVX2, which has no 64-bit multiply: the compiler would piece one together.
///
/// # Safety
///
/// The CPU must have AVX2 all the same.
#[target_feature(enable = "bmi1,bmi2,lzcnt")]
pub(in crate::kernel::depth) unsafe fn spans<const EFFECTS: Effects>(
    target: &mut Target,
    spans: &[Span],
    shader: &SpanShader,
) {
    let (mut batch, mut count) = ([const { MaybeUninit::uninit() }; BATCH], 0);
    let clip = target.clip;
    for &span in spans {
        if !Buffers::fit(target, target.index(span.right, span.y)) {
            shader.draw_portably::<EFFECTS>(target, span);
            continue;
        }
        shader.cut::<EFFECTS>(
            span,
            &clip,
            #[inline(always)]
            |segment| {
                if count == BATCH {
                    // SAFETY: the caller's promise, and all of the batch has been written.
                    unsafe { draw::<EFFECTS>(target, batch.assume_init_ref(), shader) };
                    count = 0;
                }
                batch[count].write(segment);
                count += 1;
            },
        );
    }
    // SAFETY: the caller's promise, and so many have been written.
    unsafe { draw::<EFFECTS>(target, batch[..count].assume_init_ref(), shader) };
}

/// A block whose depths are written, and whose colors wait for the shade and the fog.
#[derive(Clone, Copy)]
struct Block {
    index: usize,
    /// A word for each pixel.
    visible: __m128i,
    shade_levels: __m128i,
    fog_levels: __m128i,
    /// A byte for each pixel.
    texels: __m128i,
}

/// Draws a batch of segments, in the order of their pixels, whose blocks fit in the buffers.
///
/// The shade depends on the texel and the light, each of them a slow look-up. With the shade in a
/// loop of its own, each loop's chain is short enough for the CPU to overlap several blocks.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
fn draw<const EFFECTS: Effects>(target: &mut Target, segments: &[Segment], shader: &SpanShader) {
    let blank = (Lightmap::new(&[[0; 2]; 2], 2, 2), Table::NONE);
    let (lightmap, shades) = shader.light.unwrap_or(blank);
    let (luxels, fog) = (Luxels::new(lightmap), shader.fog.map_or(Table::NONE, |fog| fog.table));
    let phase = _mm256_set1_epi16(shader.ripple.unwrap_or(0));
    let depths = Precise::ramp(shader.depth.right);
    let (whole_bits, limits) = (splat(shader.window.whole_bits as i32 & 31), shader.window.limits);
    let limits = limits.each(|[least, most]| [splat(least), splat(most)]);
    let windowed = |n: usize, at: __m256i| {
        _mm256_sllv_epi32(
            _mm256_min_epi32(_mm256_max_epi32(at, limits[n][0]), limits[n][1]),
            whole_bits,
        )
    };
    let stride = target.stride;
    let place = |x: i32, y: i32| y as usize * stride + x as usize;
    let Some(limit) = segments.last().map(|last| place(last.span.right, last.span.y)) else {
        return;
    };
    let mut buffers = Buffers::up_to(target, limit).expect("the segments fit");

    let (mut blocks, mut count) =
        ([const { MaybeUninit::uninit() }; (BATCH << SEGMENT_BITS) / BLOCK], 0);
    for segment in segments {
        let Span { y, left, right } = segment.span;
        let (mut index, end) = (place(left, y), place(right, y).min(limit));
        let ramp = |n: usize| stepped(splat(segment.start[n]), splat(segment.step[n]), lanes());
        let mut at = [ramp(0), ramp(1), ramp(2), ramp(3), ramp(4)];
        let (mut depths, sampler) = (depths.plus(segment.depth), Sampler::new(segment.texels));
        while index < end {
            let (inside, nearness) = (first_lanes((end - index) as i32), depths.high_halves());
            // SAFETY: the block starts before the end that was given to `up_to`.
            let visible = unsafe { buffers.test(index, inside, nearness) };
            let uv = high_words(windowed(0, at[0]), windowed(1, at[1]));
            let (texels, visible) =
                sampler.get(if EFFECTS & RIPPLE != 0 { rippled(uv, phase) } else { uv }, visible);
            // SAFETY: as above.
            unsafe { buffers.write_depths(index, visible, nearness) };
            let [mut shade_levels, mut fog_levels] = [_mm_setzero_si128(); 2];
            if EFFECTS & LIGHT != 0 {
                shade_levels = luxels.levels(high_words(at[2], at[3]));
            }
            if EFFECTS & FOG != 0 {
                let rounded = _mm256_add_epi32(_mm256_max_epi32(at[4], splat(0)), splat(1 << 15));
                fog_levels = narrowed(_mm256_srai_epi32::<16>(rounded));
            }
            blocks[count].write(Block {
                index,
                visible: narrowed(visible),
                shade_levels,
                fog_levels,
                texels,
            });
            for (at, step) in at.iter_mut().zip(segment.step) {
                *at = _mm256_add_epi32(*at, _mm256_slli_epi32::<3>(splat(step)));
            }
            (depths, index, count) =
                (depths.plus(shader.depth.right << 3), index + BLOCK, count + 1);
        }
    }
    // SAFETY: so many have been written.
    for block in unsafe { blocks[..count].assume_init_ref() } {
        let mut colors = block.texels;
        if EFFECTS & LIGHT != 0 {
            colors = look_up(&shades, block.shade_levels, colors);
        }
        if EFFECTS & FOG != 0 {
            colors = look_up(&fog, block.fog_levels, colors);
        }
        // SAFETY: the block starts before the end that was given to `up_to`.
        unsafe { buffers.write_pixels(block.index, block.visible, colors) };
    }
}

/// The high 16 bits of each lane of both, side by side in that lane.
#[target_feature(enable = "avx2")]
#[inline]
fn high_words(first: __m256i, second: __m256i) -> __m256i {
    _mm256_blend_epi16::<0b1010_1010>(_mm256_srli_epi32::<16>(first), second)
}

/// Moves u by a wave along v, and v by one along u. With the two swapped, one wave does both.
#[target_feature(enable = "avx2")]
#[inline]
fn rippled(uv: __m256i, phase: __m256i) -> __m256i {
    let vu = _mm256_or_si256(_mm256_slli_epi32::<16>(uv), _mm256_srli_epi32::<16>(uv));
    let angle = _mm256_add_epi16(vu, phase);
    let rest = _mm256_sub_epi16(_mm256_set1_epi16(i16::MAX), _mm256_abs_epi16(angle));
    _mm256_add_epi16(uv, _mm256_mulhi_epi16(angle, rest))
}

/// A light map, with all that a block needs of it at hand.
struct Luxels<'a> {
    pairs: &'a [[u8; 2]],
    /// The greatest s and t, and their strides, as pairs of words.
    limits: __m256i,
    strides: __m256i,
}

impl<'a> Luxels<'a> {
    #[target_feature(enable = "avx2")]
    #[inline]
    fn new(Lightmap { pairs, width, limits: [s, t] }: Lightmap<'a>) -> Self {
        Self {
            pairs,
            limits: splat(i32::from(t) << 16 | i32::from(s)),
            strides: splat(width << 16 | 1),
        }
    }

    /// [`Lightmap::level`] for the s and t in each lane, as words side by side.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn levels(&self, st: __m256i) -> __m128i {
        let st = _mm256_min_epi16(_mm256_max_epi16(st, splat(0)), self.limits);
        let indices = _mm256_madd_epi16(_mm256_srli_epi16::<8>(st), self.strides);
        // SAFETY: the limits keep s short of the last column and t short of the last row, and
        // `Lightmap::new` checked that there are so many pairs.
        let corners = unsafe { _mm256_i32gather_epi32::<2>(self.pairs.as_ptr().cast(), indices) };
        // Byte 0 of a lane is now s's weight, and byte 2 is t's. A shuffle copies each to where its
        // multiply wants it, and an exclusive or turns every other copy into 63 less the weight.
        let weights = _mm256_and_si256(_mm256_srli_epi16::<2>(st), splat(63 << 16 | 63));
        let spread = |pattern: i32, complement: i32| {
            let lane_starts =
                _mm256_mullo_epi32(_mm256_and_si256(lanes(), splat(3)), splat(0x0404_0404));
            let copies = _mm256_shuffle_epi8(weights, _mm256_add_epi8(lane_starts, splat(pattern)));
            _mm256_xor_si256(copies, splat(complement))
        };
        let columns = _mm256_maddubs_epi16(corners, spread(0x0202_0202, 0x003f_003f));
        narrowed(_mm256_srli_epi32::<14>(_mm256_madd_epi16(columns, spread(0x0100_0100, 0x3f))))
    }
}
