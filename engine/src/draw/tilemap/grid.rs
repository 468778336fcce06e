//! Between the pixels of a map and its cells, which are rectangles or isometric diamonds.

use std::ops::Range;

use crate::math::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Grid {
    pub width: i32,
    pub height: i32,
    pub tile_width: i32,
    pub tile_height: i32,
    /// Cell 0,0 is at the top. Columns run down to the right, and rows down to the left.
    pub is_isometric: bool,
}

fn narrow(number: i64) -> i32 {
    number.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

impl Grid {
    pub fn bounds(self) -> Rect {
        let Self { width, height, tile_width, tile_height, .. } = self;
        match self.is_isometric {
            true => {
                let across = |side: i32| ((width + height) * side + 1) / 2;
                Rect::new(0, 0, across(tile_width), across(tile_height))
            }
            false => Rect::new(0, 0, width * tile_width, height * tile_height),
        }
    }

    /// The cell that holds the center of a pixel.
    pub fn cell_at(self, x: i32, y: i32) -> (i32, i32) {
        if !self.is_isometric {
            return (x.div_euclid(self.tile_width), y.div_euclid(self.tile_height));
        }
        let [x, y, rows, width, height] =
            [x, y, self.height, self.tile_width, self.tile_height].map(i64::from);
        // From the top corner, in units that make both diagonals of a cell `2 * width * height` long.
        let (across, down) = ((2 * x + 1 - rows * width) * height, (2 * y + 1) * width);
        let cell = |along: i64| narrow(along.div_euclid(2 * width * height));
        (cell(down + across), cell(down - across))
    }

    /// The rectangle around a cell.
    #[inline]
    pub fn cell_bounds(self, column: i32, row: i32) -> Rect {
        let (width, height) = (self.tile_width, self.tile_height);
        if !self.is_isometric {
            return Rect::new(
                column.saturating_mul(width),
                row.saturating_mul(height),
                width,
                height,
            );
        }
        let [column, row, rows] = [column, row, self.height].map(i64::from);
        let halves = |count: i64, side: i32| narrow((count * i64::from(side)) >> 1);
        Rect::new(
            halves(column - row + rows - 1, width),
            halves(column + row, height),
            width,
            height,
        )
    }

    /// The columns and the rows of the map that come within `reach` pixels of a rectangle.
    #[inline]
    pub fn cells_near(&self, rect: Rect, reach: i32) -> (Range<i32>, Range<i32>) {
        if rect.is_empty() {
            return (0..0, 0..0);
        }
        if self.is_isometric {
            return self.diamonds_near(rect, reach);
        }
        let cells = |start: i32, end: i32, side: i32, count: i32| {
            let start = start.saturating_sub(reach).max(0).min(side * count);
            let end = end.saturating_add(reach).max(0).min(side * count);
            start / side..(end + side - 1) / side
        };
        (
            cells(rect.x, rect.right(), self.tile_width, self.width),
            cells(rect.y, rect.bottom(), self.tile_height, self.height),
        )
    }

    fn diamonds_near(&self, rect: Rect, reach: i32) -> (Range<i32>, Range<i32>) {
        let [left, top] = [rect.x, rect.y].map(|side| side.saturating_sub(reach));
        let [right, bottom] =
            [rect.right(), rect.bottom()].map(|side| side.saturating_add(reach - 1));
        let cells =
            |first: i32, last: i32, count: i32| first.max(0)..last.saturating_add(1).min(count);
        (
            cells(self.cell_at(left, top).0, self.cell_at(right, bottom).0, self.width),
            cells(self.cell_at(right, top).1, self.cell_at(left, bottom).1, self.height),
        )
    }

    /// The pixels of an isometric cell in these rows, as a rectangle for each row.
    pub fn diamond(self, column: i32, row: i32, rows: Range<i32>) -> impl Iterator<Item = Rect> {
        let around = self.cell_bounds(column, row);
        let [column, row, count, width, height] =
            [column, row, self.height, self.tile_width, self.tile_height].map(i64::from);
        let side = 2 * width * height;
        // Halves of odd sizes were rounded down, so a cell can have one more row than its bounds.
        (rows.start.max(around.y)..rows.end.min(around.bottom() + 1)).filter_map(move |y| {
            // These are the bounds that `cell_at` puts on its `across`, solved for x.
            let down = (2 * i64::from(y) + 1) * width;
            let start = (column * side - down).max(down - (row + 1) * side + 1);
            let end = ((column + 1) * side - down).min(down - row * side + 1);
            let first_x = |across: i64| {
                narrow(-((1 - count * width) * height - across).div_euclid(2 * height))
            };
            Some(Rect::new(first_x(start), y, first_x(end) - first_x(start), 1))
                .filter(|row| row.width > 0)
        })
    }
}
