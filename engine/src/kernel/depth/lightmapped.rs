//! Spans of a level's faces: textured, mip-mapped and lit from a light map.
//!
//! A level's faces arrive as the few spans that are not hidden, so there are no cells to share a
//! division among. Each span is cut into segments instead, with a division at each end of a segment
//! and even steps between. The texel and the light are looked up for each pixel, so there is no
//! cache of lit surfaces to go cold, and a light can change in any frame.

#[cfg(target_arch = "x86_64")]
use super::{Isa, avx2};
use super::{Table, Target, Texels};
use crate::math::{Each, Rect};
use crate::raster::{Plane, Span, View};

/// What a shader does beside texturing, as a set of the flags below. Each set gets loops of its own.
pub(crate) type Effects = u8;

pub(crate) const LIGHT: Effects = 1;
pub(crate) const RIPPLE: Effects = 2;
pub(crate) const FOG: Effects = 4;

/// Fraction bits of a distance.
pub(crate) const DISTANCE_BITS: u32 = 20;
/// A depth plane holds 2 to this power over the distance.
pub(crate) const DEPTH_BITS: u32 = 59;
/// Fraction bits of a [`Coordinate::rate`].
pub(crate) const RATE_BITS: u32 = 32;
/// Fraction bits of a [`Coordinate`]. Its whole part wraps, which a texture does anyway.
pub(crate) const COORDINATE_BITS: u32 = RATE_BITS + DISTANCE_BITS;

/// The longest segment has 2 to this power pixels.
pub(super) const SEGMENT_BITS: u32 = 6;
/// Nothing on the screen is deeper than this, 2¹⁷ units away.
const DEEPEST: i64 = 1 << (DEPTH_BITS - 17);

/// A quantity that is linear in space. At a distance z along a pixel's ray it is `at_eye + z * rate`,
/// and the rate is linear on the screen.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Coordinate {
    pub at_eye: i64,
    pub rate: Plane,
}

/// The part of a texture that lies on a face. A pixel at the face's edge must not take a texel from
/// beyond it, where the other side of the picture or another tile begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextureWindow {
    /// U and v are stepped with so many fraction bits fewer than 32, to have room for whole repeats.
    pub whole_bits: u32,
    /// The least and the greatest u, and v.
    pub limits: [[i32; 2]; 2],
}

impl TextureWindow {
    pub const OPEN: Self = Self { whole_bits: 0, limits: [[i32::MIN, i32::MAX]; 2] };
}

/// Fog, whose level is `at_eye + z * rate` with 16 more fraction bits than a 16.16 number.
#[derive(Clone, Copy)]
pub(crate) struct SpanFog<'a> {
    pub table: Table<'a>,
    pub at_eye: i64,
    pub rate: i64,
}

/// The shade on a grid of luxels: 0 at the brightest and 255 in the dark.
#[derive(Clone, Copy)]
pub(crate) struct Lightmap<'a> {
    /// Each luxel beside the one below it, so that one load of four bytes has all corners of a square.
    pub(super) pairs: &'a [[u8; 2]],
    pub(super) width: i32,
    /// The greatest s and t, as 8.8 numbers.
    pub(super) limits: [i16; 2],
}

impl<'a> Lightmap<'a> {
    /// The most luxels on a side.
    pub const MAX_SIDE: usize = 128;
    /// The level of the shade table that the darkest luxel picks.
    pub const DARKEST: usize = (255 * 63 * 63) >> 14;

    /// Panics unless there are whole rows of at least two pairs.
    #[inline]
    pub fn new(pairs: &'a [[u8; 2]], width: usize, height: usize) -> Self {
        assert!((2..=Self::MAX_SIDE).contains(&width) && (2..=Self::MAX_SIDE).contains(&height));
        assert_eq!(pairs.len(), width * (height - 1));
        let limits = [width, height].each(|side| ((side - 1) * 256 - 1) as i16);
        Self { pairs, width: width as i32, limits }
    }

    /// The level of shade at 8.8 coordinates, blended from four luxels. The weights have 6 bits and add
    /// up to 63, so that each is the other's complement and the sums fit in 16 bits.
    #[inline(always)]
    pub fn level(&self, s: i16, t: i16) -> i32 {
        let [s, t] = [s.clamp(0, self.limits[0]), t.clamp(0, self.limits[1])].each(i32::from);
        let index = ((t >> 8) * self.width + (s >> 8)) as usize;
        let mix = |[from, to]: [i32; 2], at: i32| from * (!at >> 2 & 63) + to * (at >> 2 & 63);
        mix([index, index + 1].each(|index| mix(self.pairs[index].each(i32::from), t)), s) >> 14
    }
}

/// Everything that decides the pixels of one face.
pub(crate) struct SpanShader<'a> {
    pub depth: Plane,
    /// U and v in repeats of the texture, and s and t in 256 luxels.
    pub coordinates: [Coordinate; 4],
    pub window: TextureWindow,
    pub texels: &'a Texels,
    /// Sixteen times the mip level, plus three times the [`log_eighths`] of the depth.
    pub mip_bias: i32,
    /// For a sky: the rays' directions. A texture lies where they reach a length of 1.
    pub dome: Option<[Plane; 3]>,
    pub light: Option<(Lightmap<'a>, Table<'a>)>,
    /// For a liquid: how far its waves have run, in 65536ths of their length.
    pub ripple: Option<i16>,
    pub fog: Option<SpanFog<'a>>,
}

/// Eight times the base 2 logarithm, to within 2.
#[inline(always)]
pub(crate) fn log_eighths(value: u64) -> i32 {
    let zeros = (value | 1).leading_zeros();
    (8 * (63 - zeros) + (value << zeros >> 60 & 7) as u32) as i32
}

/// Pixels of one row across which each coordinate is linear.
#[derive(Clone, Copy)]
pub(super) struct Segment<'a> {
    pub span: Span,
    pub depth: i64,
    /// U and v as the window has them, the fractions of s and t, and a 16.16 level of fog.
    pub start: [i32; 5],
    pub step: [i32; 5],
    pub texels: &'a Texels,
}

impl Segment<'_> {
    /// Steps on to a column, or to its own end, so that clipping moves no texel.
    #[inline(always)]
    fn skip_to(&mut self, column: i32, depth_step: i64) {
        let count = column.min(self.span.right) - self.span.left;
        self.span.left += count;
        self.depth = self.depth.wrapping_add(depth_step.wrapping_mul(count.into()));
        self.start =
            std::array::from_fn(|n| self.start[n].wrapping_add(self.step[n].wrapping_mul(count)));
    }
}

impl<'a> SpanShader<'a> {
    /// The true coordinates and fog at a pixel.
    #[inline(always)]
    fn at<const EFFECTS: Effects>(&self, x: i32, y: i32, depth: i64) -> [i64; 5] {
        let divisor = depth.max(DEEPEST) >> (DEPTH_BITS + DISTANCE_BITS - 63);
        let distance = match &self.dome {
            Some(rays) if EFFECTS == 0 => inverse_length(rays, x, y),
            _ => ((1u64 << 63) / divisor as u64) as i64,
        };
        let value = |n: usize| {
            let Coordinate { at_eye, rate } = &self.coordinates[n];
            at_eye.wrapping_add(rate.at(x, y).wrapping_mul(distance))
        };
        let [s, t] = if EFFECTS & LIGHT != 0 { [value(2), value(3)] } else { [0; 2] };
        let fog = self.fog.filter(|_| EFFECTS & FOG != 0).map_or(
            0,
            |SpanFog { at_eye, rate, .. }| {
                let level = at_eye.saturating_add(rate.saturating_mul(distance)) >> 16;
                level.clamp(-1 << 29, 1 << 29) << (COORDINATE_BITS - 32)
            },
        );
        [value(0) >> self.window.whole_bits, value(1) >> self.window.whole_bits, s, t, fog]
    }

    /// Yields the segments of a span, less what is beside the clip.
    ///
    /// Stepping evenly for n pixels, at d pixels from where the face would vanish, strays by n²/4d
    /// pixels. So a segment is about √d long. The last one reaches past the span, which makes every
    /// length a power of two and saves a division.
    #[inline(always)]
    pub(super) fn cut<const EFFECTS: Effects>(
        &self,
        Span { y, mut left, right }: Span,
        clip: &View,
        mut emit: impl FnMut(Segment<'a>),
    ) {
        let right = right.min(clip.right);
        let slope_zeros = self.depth.right.unsigned_abs().leading_zeros();
        let mut depth = self.depth.at(left, y);
        let mut from = self.at::<EFFECTS>(left, y, depth);
        while left < right {
            let positive = depth.max(DEEPEST) as u64;
            let bits = (slope_zeros.saturating_sub(positive.leading_zeros()) / 2).min(SEGMENT_BITS);
            let (next, next_depth) =
                (left + (1 << bits), depth.wrapping_add(self.depth.right << bits));
            let to = self.at::<EFFECTS>(next, y, next_depth);
            let mip_level = (self.mip_bias - 3 * log_eighths(positive)).max(0) >> 4;
            let fraction = |value: i64, bits: u32| (value >> (COORDINATE_BITS - 32 + bits)) as i32;
            let mut segment = Segment {
                span: Span { y, left, right: next.min(right) },
                depth,
                start: std::array::from_fn(|n| fraction(from[n], 0)),
                step: std::array::from_fn(|n| fraction(to[n].wrapping_sub(from[n]), bits)),
                texels: self.texels.level(mip_level as u32),
            };
            if left < clip.left {
                segment.skip_to(clip.left, self.depth.right);
            }
            emit(segment);
            (left, depth, from) = (next, next_depth, to);
        }
    }

    /// The color at these coordinates, unless it is transparent.
    #[inline(always)]
    fn color<const EFFECTS: Effects>(&self, texels: &Texels, at: &[i32; 5]) -> Option<u8> {
        let TextureWindow { whole_bits, limits } = self.window;
        let [u, v] = [0, 1].each(|n| at[n].max(limits[n][0]).min(limits[n][1]) << whole_bits);
        let [mut u, mut v, s, t] = [u, v, at[2], at[3]].each(|at| (at >> 16) as i16);
        if let Some(phase) = self.ripple.filter(|_| EFFECTS & RIPPLE != 0) {
            (u, v) = (u.wrapping_add(wave(v, phase)), v.wrapping_add(wave(u, phase)));
        }
        let mut color = texels.get(u.into(), v.into())?;
        if let Some((lightmap, shades)) = self.light.as_ref().filter(|_| EFFECTS & LIGHT != 0) {
            color = shades.get(lightmap.level(s, t) << 16, color);
        }
        if let Some(fog) = self.fog.filter(|_| EFFECTS & FOG != 0) {
            color = fog.table.get(at[4].max(0), color);
        }
        Some(color)
    }

    /// The readable twin of the vector loop.
    #[inline(never)]
    pub(super) fn draw_portably<const EFFECTS: Effects>(&self, target: &mut Target, span: Span) {
        let clip = target.clip;
        self.cut::<EFFECTS>(
            span,
            &clip,
            |Segment { span, mut depth, start: mut at, step, texels }| {
                let row = target.index(span.left, span.y)..target.index(span.right, span.y);
                let mut depths = target.depths.get_mut(row.clone()).unwrap_or_default().iter_mut();
                for pixel in &mut target.pixels[row] {
                    let (nearness, nearest) = ((depth >> 32) as i32, depths.next());
                    if nearest.as_ref().is_none_or(|nearest| nearness > **nearest)
                        && let Some(color) = self.color::<EFFECTS>(texels, &at)
                    {
                        *pixel = color;
                        nearest.into_iter().for_each(|nearest| *nearest = nearness);
                    }
                    at = std::array::from_fn(|n| at[n].wrapping_add(step[n]));
                    depth = depth.wrapping_add(self.depth.right);
                }
            },
        );
    }
}

/// Two parabolas that pass for a sine: one wave to a repeat of the texture, and 1/16 of it high.
#[inline(always)]
fn wave(at: i16, phase: i16) -> i16 {
    let angle = at.wrapping_add(phase);
    ((i32::from(angle) * i32::from(i16::MAX.wrapping_sub(angle.wrapping_abs()))) >> 16) as i16
}

/// One over the length of a pixel's ray, as a distance.
#[inline]
fn inverse_length(rays: &[Plane; 3], x: i32, y: i32) -> i64 {
    let square =
        |ray: &Plane| (ray.at(x, y) >> (RATE_BITS - 16)).unsigned_abs().min(1 << 30).pow(2);
    (1 << (16 + DISTANCE_BITS)) / rays.iter().map(square).sum::<u64>().isqrt().max(1) as i64
}

impl Target<'_> {
    /// Draws spans that lie on the canvas, in the clip's rows and in the order of their pixels.
    pub fn lightmapped(&mut self, spans: &[Span], shader: &SpanShader) {
        match (shader.light.is_some(), shader.ripple.is_some(), shader.fog.is_some()) {
            (true, _, false) => self.spans::<LIGHT>(spans, shader),
            (true, _, true) => self.spans::<{ LIGHT | FOG }>(spans, shader),
            (_, true, false) => self.spans::<RIPPLE>(spans, shader),
            (_, true, true) => self.spans::<{ RIPPLE | FOG }>(spans, shader),
            (_, _, false) => self.spans::<0>(spans, shader),
            (_, _, true) => self.spans::<FOG>(spans, shader),
        }
    }

    fn spans<const EFFECTS: Effects>(&mut self, spans: &[Span], shader: &SpanShader) {
        match self.kernel.isa() {
            // SAFETY: holding this kernel proves that the CPU has the features.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 => unsafe {
                avx2::lightmapped::spans::<EFFECTS>(self, spans, shader)
            },
            _ => spans.iter().for_each(|&span| shader.draw_portably::<EFFECTS>(self, span)),
        }
    }

    /// Whether nothing of this nearness could be drawn in a rectangle that lies on the canvas.
    pub fn hides(&self, Rect { x, y, width, height }: Rect, nearness: i64) -> bool {
        let nearness = (nearness << super::gradients::PLANE_BITS >> 32) as i32;
        (y..y + height).all(|y| {
            let row = self.depths.get(self.index(x, y)..self.index(x + width, y));
            // With no early exit within a row, the compiler makes vectors of it.
            row.is_some_and(|row| row.iter().fold(true, |all, &depth| all & (depth >= nearness)))
        })
    }
}
