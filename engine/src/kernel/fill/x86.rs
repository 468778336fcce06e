//! The two loops that every x86 pen runs, with gaps for its own stores.

use std::ops::Range;

use super::portable::Portable;
use super::{Pen, Surface};
use crate::raster::scan::EdgePair;

/// Steps two edges down the rows and paints between them: [`Portable::between`] in assembly.
///
/// `short` paints `{count}` pixels at `{at}`, from none to `$width`, and may rewrite `$width` bytes.
/// `long` paints more than `$width`, from `{at}` to the end of the block at `{count}`, and may
/// change both registers.
macro_rules! between_edges {
    (
        $surface:ident, $pairs:ident, $columns:ident, color: $color:expr, width: $width:literal,
        short: [$($short:literal,)*], long: [$($long:literal,)*], $($operands:tt)*
    ) => {for mut pair in $pairs {
        use $crate::kernel::fill::x86::{has_room, without_last_rows};
        if !has_room($surface, &pair.rows, &$columns, $width) {
            pair = without_last_rows::<XOR>($surface, pair, $columns.clone(), $width, $color);
        }
        if !pair.rows.is_empty() {
            let first = $surface.index(0, pair.rows.start);
            // SAFETY: every span is cut to `columns`, and `has_room` holds: each row has those
            // columns and a block after them inside the buffer.
            unsafe {
                std::arch::asm!(
                    "2:",
                    "mov   {at}, {left}",
                    "mov   {count}, {right}",
                    "sar   {at}, {fraction}",
                    "sar   {count}, {fraction}",
                    "cmp   {at}, {first_column}",
                    "cmovl {at}, {first_column}",
                    "cmp   {count}, {end_column}",
                    "cmovg {count}, {end_column}",
                    "add   {left}, {left_slope}",
                    "add   {right}, {right_slope}",
                    "sub   {count}, {at}",
                    "add   {at}, {row}",
                    "add   {row}, {stride}",
                    "cmp   {count}, {width}",
                    "ja    3f",
                    $($short,)*
                    "dec   {rows:e}",
                    "jnz   2b",
                    "jmp   6f",
                    // Unsigned, a negative count was above a block too: that row is empty.
                    "3:",
                    "jl    5f",
                    "lea   {count}, [{at} + {count} - {width}]",
                    $($long,)*
                    "5:",
                    "dec   {rows:e}",
                    "jnz   2b",
                    "6:",
                    left = inout(reg) pair.left.x => _,
                    right = inout(reg) pair.right.x => _,
                    left_slope = in(reg) pair.left.slope,
                    right_slope = in(reg) pair.right.slope,
                    first_column = in(reg) i64::from($columns.start),
                    end_column = in(reg) i64::from($columns.end),
                    row = inout(reg) $surface.bytes.as_mut_ptr().add(first) => _,
                    stride = in(reg) $surface.stride,
                    rows = inout(reg) pair.rows.end - pair.rows.start => _,
                    at = out(reg) _,
                    count = out(reg) _,
                    fraction = const $crate::raster::scan::FRACTION_BITS,
                    width = const $width,
                    xor = const XOR as u8,
                    $($operands)*
                    options(nostack),
                );
            }
        }
    }};
}
pub(super) use between_edges;

/// Whether a block that starts at any of these columns and rows lies inside the buffer.
#[inline(always)]
pub fn has_room(surface: &Surface, rows: &Range<i32>, columns: &Range<i32>, block: usize) -> bool {
    let last = i64::from(rows.end - 1) * i64::from(surface.stride as u32) + i64::from(columns.end);
    (rows.start | columns.start) >= 0 && last + block as i64 <= surface.bytes.len() as i64
}

/// Paints the rows at the end of the buffer, where a block would reach past it, and returns the rest.
#[inline(always)]
pub fn without_last_rows<const XOR: bool>(
    surface: &mut Surface,
    mut pair: EdgePair,
    columns: Range<i32>,
    block: usize,
    color: u8,
) -> EdgePair {
    #[cold]
    fn paint<const XOR: bool>(surface: &mut Surface, y: i32, left: i32, right: i32, color: u8) {
        if left < right {
            let start = surface.index(left, y);
            Portable::<XOR>::new(color).span(&mut surface.bytes[start..], (right - left) as usize);
        }
    }
    while !pair.rows.is_empty() && !has_room(surface, &pair.rows, &columns, block) {
        pair.rows.end -= 1;
        let [left, right] = [pair.left, pair.right]
            .map(|edge| edge.after(pair.rows.end - pair.rows.start).column());
        paint::<XOR>(
            surface,
            pair.rows.end,
            left.max(columns.start),
            right.min(columns.end),
            color,
        );
    }
    pair
}

/// Runs `row` on each row of two strips, at `{pixels}` and `{turns}`: the loop of [`Pen::wind`].
macro_rules! down_strips {
    ($pixels:ident, $turns:ident, $rows:ident, row: [$($row:literal,)*], $($operands:tt)*) => {{
        for strip in [&$pixels, &$turns] {
            assert!($rows > 0 && ($rows - 1) * strip.stride + $crate::raster::scan::STRIP <= strip.bytes.len());
        }
        // SAFETY: each row touches a strip's width of both buffers, which was just checked.
        unsafe {
            std::arch::asm!(
                "2:",
                $($row,)*
                "add {pixels}, {stride}",
                "add {turns}, {pitch}",
                "dec {rows}",
                "jnz 2b",
                pixels = inout(reg) $pixels.bytes.as_mut_ptr() => _,
                turns = inout(reg) $turns.bytes.as_mut_ptr() => _,
                stride = in(reg) $pixels.stride,
                pitch = in(reg) $turns.stride,
                rows = inout(reg) $rows => _,
                xor = const XOR as u8,
                $($operands)*
                options(nostack),
            );
        }
    }};
}
pub(super) use down_strips;
