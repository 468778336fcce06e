//! Triangles that the clip does not cut, in AVX2.
//!
//! A triangle's set-up costs as much as its rows. Here one vector test of its bounding box stands in
//! for every later test against the clip and the end of the buffer.

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::x86::{Stepper, has_room};
use super::{Surface, tiny};
use crate::math::Point;
use crate::raster::View;
use crate::raster::scan::{GridPoint, first_pixel, halves_at_rows};

/// Fills the triangle if the clip does not cut it and the buffer goes on after it.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub fn triangle<const XOR: bool>(
    surface: &mut Surface,
    view: &View,
    corners: &[Point; 3],
    color: u8,
) -> bool {
    // A register holds two corners as x, y, x, y. This is `View::place`.
    let offset = _mm_setr_epi32(view.offset.x, view.offset.y, view.offset.x, view.offset.y);
    let place = |one: Point, other: Point| {
        let bits =
            _mm_setr_epi32(one.x.to_bits(), one.y.to_bits(), other.x.to_bits(), other.y.to_bits());
        let halves = _mm_add_epi32(_mm_srai_epi32::<11>(bits), _mm_set1_epi32(1));
        _mm_add_epi32(_mm_srai_epi32::<1>(halves), offset)
    };
    let (ab, bc) = (place(corners[0], corners[1]), place(corners[1], corners[2]));
    let ca = _mm_alignr_epi8::<8>(ab, bc);

    let first_pixels = |grid| _mm_srai_epi32::<4>(_mm_add_epi32(grid, _mm_set1_epi32(15)));
    let low = first_pixels(_mm_min_epi32(_mm_min_epi32(ab, bc), ca));
    let high = first_pixels(_mm_max_epi32(_mm_max_epi32(ab, bc), ca));
    let clip = _mm_setr_epi32(view.left, view.top, view.right, view.bottom);
    let is_cut = _mm_cmpgt_epi32(
        _mm_blend_epi32::<0b1100>(clip, high),
        _mm_blend_epi32::<0b1100>(low, clip),
    );
    let is_large = _mm_cmpgt_epi32(_mm_sub_epi32(high, low), _mm_set1_epi32(tiny::SIDE as i32));
    if _mm_movemask_epi8(_mm_or_si128(is_cut, is_large)) == 0 {
        return tiny::triangle::<XOR>(surface, [ab, ca], [low, high], color);
    }
    let first = |pair| _mm_cvtsi128_si64(pair);
    let (low, high) = (unpack(first(low)), unpack(first(high)));
    let fits = _mm_movemask_epi8(is_cut) == 0
        && has_room(surface, &(low.y..high.y), &(low.x..high.x), Avx2::<XOR>::BLOCK);
    if fits {
        // SAFETY: that was just checked.
        unsafe { step::<XOR>(surface, first(ab), first(bc), first(ca), color) };
    }
    fits
}

#[inline(always)]
fn unpack(bits: i64) -> GridPoint {
    GridPoint { x: bits as i32, y: (bits >> 32) as i32 }
}

/// The corners come packed, and one by one, so that they stay in registers.
///
/// # Safety
///
/// [`has_room`] must hold for the triangle's bounding box.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline(never)]
unsafe fn step<const XOR: bool>(surface: &mut Surface, a: i64, b: i64, c: i64, color: u8) {
    for half in halves_at_rows([a, b, c].map(unpack), first_pixel) {
        if !half.rows.is_empty() {
            // SAFETY: the stepper is exact, so its spans lie in the bounding box.
            unsafe { Avx2::<XOR>::new(color).step_and_store::<false>(surface, half, 0..0) };
        }
    }
}
