//! The grid in which edges leave their areas.

use std::ops::Range;

use super::AREA_BITS;
use super::slant::{COLUMN_BITS, Slant};
use crate::math::Rect;

/// Rows are read this many cells at a time.
pub(crate) const BLOCK: usize = 16;
/// A pixel's width, in the 16.16 that areas are worked out in.
const ONE: i64 = 1 << 16;

/// How much more of each pixel of a slab is covered than of the one to its left. Sums wrap.
#[derive(Debug, Default)]
pub(super) struct Cells {
    /// All zero between shapes. A row has a spare cell for whatever lies right of the slab, and room
    /// for a block to start at any cell.
    cells: Vec<i16>,
    /// The first and last cell that an edge touched in each row.
    extents: Vec<[u16; 2]>,
    slab: Rect,
}

/// The cells of `length` pixels from `x`, `y`. Their running sum is the coverage.
///
/// The receiver must leave every block zero, the cells past the length included.
pub(crate) struct Row<'a> {
    pub x: i32,
    pub y: i32,
    pub length: usize,
    pub blocks: &'a mut [[i16; BLOCK]],
}

impl Cells {
    #[inline]
    pub fn start(&mut self, slab: Rect) {
        if !self.extents.is_empty() {
            // A paint has panicked halfway through the last shape.
            self.cells.clear();
            self.extents.clear();
        }
        self.slab = slab;
        self.cells.resize(self.cells.len().max(self.stride() * slab.height as usize), 0);
        self.extents.resize(slab.height as usize, [u16::MAX, 0]);
    }

    fn stride(&self) -> usize {
        self.slab.width as usize + BLOCK
    }

    /// Adds the area to the right of part of an edge, or with a `sign` of -1 takes it away.
    pub fn add(&mut self, slant: &Slant, heights: Range<i32>, sign: i32) {
        let (stride, width) = (self.stride(), i64::from(self.slab.width));
        let shift = i64::from(self.slab.x) * ONE;
        let column = |height| (slant.column(height) >> (COLUMN_BITS - 16)) - shift;
        let (mut top, mut entry) = (heights.start, column(heights.start));
        let mut row = ((top >> AREA_BITS) - self.slab.y) as usize;
        while top < heights.end {
            let bottom = heights.end.min((top | ((1 << AREA_BITS) - 1)) + 1);
            let exit = column(bottom);
            let (left, right) = (entry.min(exit), entry.max(exit));
            let piece =
                Piece { left, right, height: (bottom - top).into(), steepness: slant.steepness };
            let cells = &mut self.cells[row * stride..][..=width as usize];
            let [first, last] = piece.spread(cells, sign as i16);
            let extent = &mut self.extents[row];
            *extent = [extent[0].min(first as u16), extent[1].max(last as u16)];
            (top, entry, row) = (bottom, exit, row + 1);
        }
    }

    /// Yields the rows that were touched.
    #[inline]
    pub fn drain(&mut self, mut emit: impl FnMut(Row)) {
        let stride = self.stride();
        for (row, extent) in self.extents.iter().enumerate() {
            let [first, last] = extent.map(usize::from);
            let Some(length) = last.checked_sub(first) else { continue };
            let blocks =
                &mut self.cells[row * stride + first..].as_chunks_mut().0[..=length / BLOCK];
            emit(Row {
                x: self.slab.x + first as i32,
                y: self.slab.y + row as i32,
                length,
                blocks,
            });
        }
        self.extents.clear();
    }
}

/// An edge's way through one row.
struct Piece {
    left: i64,
    right: i64,
    height: i64,
    steepness: i64,
}

impl Piece {
    /// Enters its area in a row, and returns the first and last cell that it touched. What lies off
    /// either end piles up in the cell at that end.
    #[inline(always)]
    fn spread(&self, cells: &mut [i16], sign: i16) -> [usize; 2] {
        let end = cells.len() as i64 - 1;
        let cell = |column: i64| column.max(0).min(end) as usize;
        let mut add = |column: i64, area: i64| {
            let cell = &mut cells[cell(column)];
            *cell = cell.wrapping_add((area as i16).wrapping_mul(sign));
        };
        let first = self.left >> 16;
        let (left, right) = (self.left - first * ONE, self.right - first * ONE);
        if right <= 2 * ONE {
            // The area to the piece's left is a trapezoid, whose tip may be in the second pixel.
            let (bare, tip) =
                ((self.height * (left + right) + ONE) >> 17, self.triangle((right - ONE).max(0)));
            add(first, self.height - bare + tip);
            add(first + 1, bare - 2 * tip);
            add(first + 2, tip);
            return [cell(first), cell(first + 2)];
        }
        let last = self.right >> 16;
        let mut covered = self.triangle(ONE - left);
        add(first, covered);
        for column in (first + 1).max(0)..last.min(end + 1) {
            let next = (self.steepness * (column * ONE + ONE / 2 - self.left) + (1 << 31)) >> 32;
            add(column, next - covered);
            covered = next;
        }
        let tip = self.triangle(self.right - last * ONE);
        add(last, self.height - tip - covered);
        add(last + 1, tip);
        [cell(first), cell(last + 1)]
    }

    /// The area of the right triangle that has this much of the piece's width as its base.
    #[inline(always)]
    fn triangle(&self, base: i64) -> i64 {
        (((self.steepness * base) >> 16) * base + (1 << 32)) >> 33
    }
}
