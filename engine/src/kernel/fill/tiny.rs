//! Triangles of up to 16 x 16 pixels by edge equations, in AVX2.
//!
//! At this size the stepper spends its time on set-up and two mispredicted loop exits. Edge equations
//! need no slopes and one loop, and their values fit in 16 bits, so two registers hold two rows.
//! The readable twin is the edge-equation filler in `raster`.

use std::arch::asm;
use std::arch::x86_64::*;

use super::Surface;

pub const SIDE: usize = 16;

/// Fills a triangle inside the clip, if the buffer goes on below it. Its corners come as a, b, c, a, and
/// its bounding box as the first pixel in it and the first past it.
#[target_feature(enable = "avx2")]
#[inline]
pub fn triangle<const XOR: bool>(
    surface: &mut Surface,
    [ab, ca]: [__m128i; 2],
    [low, high]: [__m128i; 2],
    color: u8,
) -> bool {
    let size = _mm_sub_epi32(high, low);
    // Rows go four at a time. Those below the triangle are outside it, and stay as they are.
    let passes = (_mm_extract_epi32::<1>(size) as usize).div_ceil(4);
    let start = surface.index(_mm_cvtsi128_si32(low), _mm_extract_epi32::<1>(low));
    let stride = surface.stride;
    if passes == 0
        || stride < SIDE
        || start + (4 * passes - 1) * stride + SIDE > surface.bytes.len()
    {
        return passes == 0;
    }

    let origin = _mm_slli_epi32::<4>(low);
    let [a, b, c] =
        equations(_mm_packs_epi32(_mm_sub_epi32(ab, origin), _mm_sub_epi32(ca, origin)));
    // SAFETY: it touches 16 bytes in each of `4 * passes` rows, which was just checked.
    unsafe {
        asm!(
            "2:",
            ".rept 2",
            // A pixel is outside if any equation is negative, and packing keeps the signs.
            "vpaddw       {old}, {a}, {a_right}",
            "vpaddw       {outside}, {b}, {b_right}",
            "vpor         {old}, {old}, {outside}",
            "vpaddw       {outside}, {c}, {c_right}",
            "vpor         {old}, {old}, {outside}",
            "vpor         {outside}, {a}, {b}",
            "vpor         {outside}, {outside}, {c}",
            "vpacksswb    {outside}, {outside}, {old}",
            "vpaddw       {a}, {a}, {a_down}",
            "vpaddw       {b}, {b}, {b_down}",
            "vpaddw       {c}, {c}, {c_down}",
            "vmovdqu      {old:x}, [{row}]",
            "vinserti128  {old}, {old}, [{row} + {stride}], 1",
            ".if {xor}",
            "vpxor        {new}, {colors}, {old}",
            "vpblendvb    {new}, {new}, {old}, {outside}",
            ".else",
            "vpblendvb    {new}, {colors}, {old}, {outside}",
            ".endif",
            "vmovdqu      [{row}], {new:x}",
            "vextracti128 [{row} + {stride}], {new}, 1",
            "lea          {row}, [{row} + 2 * {stride}]",
            ".endr",
            "dec          {passes}",
            "jnz          2b",
            xor = const XOR as u8,
            row = inout(reg) surface.bytes.as_mut_ptr().add(start) => _,
            stride = in(reg) stride,
            passes = inout(reg) passes => _,
            a = inout(ymm_reg) a.values => _,
            b = inout(ymm_reg) b.values => _,
            c = inout(ymm_reg) c.values => _,
            a_right = in(ymm_reg) a.right,
            b_right = in(ymm_reg) b.right,
            c_right = in(ymm_reg) c.right,
            a_down = in(ymm_reg) a.down,
            b_down = in(ymm_reg) b.down,
            c_down = in(ymm_reg) c.down,
            colors = in(ymm_reg) _mm256_set1_epi8(color as i8),
            outside = out(ymm_reg) _,
            old = out(ymm_reg) _,
            new = out(ymm_reg) _,
            options(nostack),
        );
    }
    true
}

/// One edge's equation, negative outside.
struct Equation {
    /// At the first eight columns of the first two rows.
    values: __m256i,
    /// The change over eight columns.
    right: __m256i,
    /// The change over two rows.
    down: __m256i,
}

/// The equations of the corners a, b, c, a: 16-bit x and y, in grid steps from the first sample point.
#[inline]
#[target_feature(enable = "avx2")]
fn equations(from: __m128i) -> [Equation; 3] {
    let pairs = |x: i16, y: i16| _mm_setr_epi16(x, y, x, y, x, y, x, y);
    let along = _mm_sub_epi16(_mm_shuffle_epi32::<0b01_00_10_01>(from), from);
    // Each edge turned by a quarter, then all of them turned to point inward. A triangle of no
    // area gets zero normals, which leave every pixel outside.
    let swapped = _mm_shuffle_epi8(
        along,
        _mm_setr_epi8(2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13),
    );
    let normals = _mm_sign_epi16(swapped, pairs(-1, 1));
    let area = _mm_madd_epi16(normals, _mm_shuffle_epi32::<0b01_01_01_01>(along));
    let normals = _mm_sign_epi16(normals, _mm_broadcastw_epi16(_mm_packs_epi32(area, area)));
    // The fill rule: a point on an edge is inside if the normal points right or, failing that, down.
    let owns_ties = _mm_cmpgt_epi32(_mm_madd_epi16(normals, pairs(1024, 1)), _mm_setzero_si128());
    let at_origin =
        _mm_sub_epi32(_mm_set1_epi32(-1), _mm_add_epi32(_mm_madd_epi16(normals, from), owns_ties));
    // Sample points are 16 grid steps apart, so the low four bits never change the sign.
    let at_origin = _mm256_broadcastsi128_si256(_mm_srai_epi32::<4>(at_origin));
    let normals = _mm256_broadcastsi128_si256(normals);

    let splat =
        |words, index: i16| _mm256_shuffle_epi8(words, _mm256_set1_epi16(0x0100 + 0x0202 * index));
    let columns = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7);
    let equation = |edge: i16| {
        let (per_column, per_row) = (splat(normals, 2 * edge), splat(normals, 2 * edge + 1));
        let first_row =
            _mm256_add_epi16(splat(at_origin, 2 * edge), _mm256_mullo_epi16(per_column, columns));
        Equation {
            values: _mm256_add_epi16(
                first_row,
                _mm256_blend_epi32::<0x0f>(per_row, _mm256_setzero_si256()),
            ),
            right: _mm256_slli_epi16::<3>(per_column),
            down: _mm256_add_epi16(per_row, per_row),
        }
    };
    [equation(0), equation(1), equation(2)]
}
