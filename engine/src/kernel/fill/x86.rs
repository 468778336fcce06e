//! The two loops that every x86 pen runs, with gaps for its own stores.

use std::ops::Range;

use super::portable::Portable;
use super::{Pen, Surface};
use crate::raster::scan::EdgePair;

/// A pen whose edge stepper is in assembly.
pub trait Stepper<const XOR: bool>: Copy {
    /// The bytes that a short span may rewrite.
    const BLOCK: usize;

    fn color(self) -> u8;

    /// [`Portable::between`] in assembly. Spans are cut to `columns` only if `CUT`.
    ///
    /// # Safety
    ///
    /// There must be a row, and [`has_room`] must hold for columns in which every span then lies.
    unsafe fn step_and_store<const CUT: bool>(
        self,
        surface: &mut Surface,
        pair: EdgePair,
        columns: Range<i32>,
    );

    /// [`Pen::between`].
    #[inline(always)]
    fn between_checked<const N: usize>(
        self,
        surface: &mut Surface,
        pairs: [EdgePair; N],
        columns: Range<i32>,
    ) {
        for mut pair in pairs {
            if !has_room(surface, &pair.rows, &columns, Self::BLOCK) {
                pair = without_last_rows::<XOR>(
                    surface,
                    pair,
                    columns.clone(),
                    Self::BLOCK,
                    self.color(),
                );
            }
            // SAFETY: the rows that are left have room, and spans are cut unless they are within it.
            unsafe {
                match pair {
                    _ if pair.rows.is_empty() => {}
                    // The halves of a triangle are too short to repay the test.
                    _ if N == 1 && is_within(&pair, &columns) => {
                        self.step_and_store::<false>(surface, pair, 0..0)
                    }
                    _ => self.step_and_store::<true>(surface, pair, columns.clone()),
                }
            }
        }
    }
}

/// The body of [`Stepper::step_and_store`].
///
/// `short` paints a block of `$width` bytes at `{row} + {at}`, all but its last `{spare}` pixels.
/// `long` paints more than that, from the address `{at}` to the end of the block at the address
/// `{spare}`, and may change both registers.
macro_rules! between_edges {
    (
        $surface:ident, $pair:ident, $columns:ident, width: $width:literal,
        short: [$($short:literal,)*], long: [$($long:literal,)*], $($operands:tt)*
    ) => {{
        let row = $surface.bytes.as_mut_ptr().wrapping_add($surface.index(0, $pair.rows.start));
        let mirrored = $pair.right.mirrored($width);
        // SAFETY: the promises of `Stepper::step_and_store`.
        unsafe {
            std::arch::asm!(
                ".p2align 5",
                "2:",
                "mov   {at}, {left}",
                "mov   {spare}, {mirrored}",
                "sar   {at}, {fraction}",
                "sar   {spare}, {fraction}",
                ".if {cut}",
                "cmp   {at}, {least_at}",
                "cmovl {at}, {least_at}",
                "cmp   {spare}, {least_spare}",
                "cmovl {spare}, {least_spare}",
                ".endif",
                "add   {left}, {left_slope}",
                "add   {mirrored}, {mirrored_slope}",
                "add   {spare}, {at}",
                "cmp   {spare}, {width}",
                "ja    3f",
                $($short,)*
                "add   {row}, {stride}",
                "cmp   {row}, {end}",
                "jne   2b",
                "jmp   6f",
                // More than a block to spare is an empty row, and less than nothing a long one.
                "3:",
                "jg    5f",
                "add   {at}, {row}",
                "neg   {spare}",
                "add   {spare}, {at}",
                $($long,)*
                "5:",
                "add   {row}, {stride}",
                "cmp   {row}, {end}",
                "jne   2b",
                "6:",
                left = inout(reg) $pair.left.x => _,
                mirrored = inout(reg) mirrored.x => _,
                left_slope = in(reg) $pair.left.slope,
                mirrored_slope = in(reg) mirrored.slope,
                least_at = in(reg) if CUT { i64::from($columns.start) } else { 0 },
                least_spare = in(reg) if CUT { $width - i64::from($columns.end) } else { 0 },
                row = inout(reg) row => _,
                end = in(reg) row.wrapping_add($pair.rows.len() * $surface.stride),
                stride = in(reg) $surface.stride,
                at = out(reg) _,
                spare = out(reg) _,
                fraction = const $crate::raster::scan::FRACTION_BITS,
                width = const $width,
                cut = const CUT as u8,
                xor = const XOR as u8,
                $($operands)*
                options(nostack),
            );
        }
    }};
}
pub(super) use between_edges;

/// Whether no span reaches outside these columns. An edge is straight, so its ends decide.
#[inline(always)]
fn is_within(EdgePair { rows, left, right }: &EdgePair, columns: &Range<i32>) -> bool {
    let last = rows.end - rows.start - 1;
    (left.column().min(left.after(last).column()) >= columns.start)
        & (right.column().max(right.after(last).column()) <= columns.end)
}

/// Whether a block that starts at any of these columns and rows lies inside the buffer.
#[inline(always)]
pub fn has_room(surface: &Surface, rows: &Range<i32>, columns: &Range<i32>, block: usize) -> bool {
    let last = i64::from(rows.end - 1) * i64::from(surface.stride as u32) + i64::from(columns.end);
    (rows.start | columns.start) >= 0 && last + block as i64 <= surface.bytes.len() as i64
}

/// Paints the rows at the end of the buffer, where a block would reach past it, and returns the rest.
#[inline(always)]
fn without_last_rows<const XOR: bool>(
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
