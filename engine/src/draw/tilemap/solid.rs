//! What is solid, and movement against it.

use super::{TileLayer, TileMap};
use crate::math::{Fixed, Point, Rect};

/// Where [`TileMap::slide`] left a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slide {
    /// Its new top-left corner.
    pub position: Point,
    /// Whether a wall cut the move short.
    pub blocked_x: bool,
    /// Whether a floor or a ceiling did.
    pub blocked_y: bool,
}

impl TileMap {
    /// Whether some layer has a solid tile in this cell. Nothing off the map is solid.
    pub fn is_solid_cell(&self, column: i32, row: i32) -> bool {
        let mut layers =
            self.layers.iter().filter(|layer| layer.parallax == TileLayer::WITH_THE_MAP);
        layers.any(|layer| {
            layer.get(column, row).is_some_and(|tile| {
                let tileset = self.tilesets.get(tile.tileset());
                layer.solid || tileset.is_some_and(|tileset| tileset.is_solid(tile.index()))
            })
        })
    }

    /// Whether this pixel is in a solid cell.
    pub fn is_solid(&self, x: i32, y: i32) -> bool {
        self.is_solid_cell(x.div_euclid(self.tile_width), y.div_euclid(self.tile_height))
    }

    /// Whether any pixel of a rectangle is in a solid cell.
    pub fn overlaps_solid(&self, rect: impl Into<Rect>) -> bool {
        self.cells_under(rect).any(|(column, row)| self.is_solid_cell(column, row))
    }

    /// The column and row of each cell of the map that a rectangle of pixels overlaps, row by row.
    /// It does not borrow the map, so the cells can be changed on the way.
    pub fn cells_under<R: Into<Rect>>(
        &self,
        rect: R,
    ) -> impl Iterator<Item = (i32, i32)> + Clone + use<R> {
        let rect = rect.into().intersection(self.bounds());
        let cells = |start: i32, end: i32, side: i32| start / side..(end + side - 1) / side;
        let columns = cells(rect.x, rect.right(), self.tile_width);
        let rows = cells(rect.y, rect.bottom(), self.tile_height);
        rows.flat_map(move |row| columns.clone().map(move |column| (column, row)))
    }

    /// Moves a box of this width and height, first across and then down, each time as far as solid
    /// cells let it. However fast it goes, it passes through none. A box that starts in a solid
    /// cell can leave it.
    ///
    /// ```
    /// # use primeval::draw::{Tile, TileMap};
    /// let mut map = TileMap::new(20, 12, 16, 16)?;
    /// let floor = map.add_layer("floor")?;
    /// floor.solid = true;
    /// floor.fill((0, 11, 20, 1), Some(Tile::new(0, 0)));
    ///
    /// let landed = map.slide((40, 0), (12, 24), (1.5, 900));
    /// assert_eq!(landed.position, (41.5, 152).into());
    /// assert!(landed.blocked_y && !landed.blocked_x);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    pub fn slide(
        &self,
        position: impl Into<Point>,
        size: (i32, i32),
        motion: impl Into<Point>,
    ) -> Slide {
        let (position, motion) = (position.into(), motion.into());
        let mut x = Extent::new(position.x, size.0, self.tile_width, self.width);
        let mut y = Extent::new(position.y, size.1, self.tile_height, self.height);
        let blocked_x = x.advance(motion.x, |c| y.cells().any(|r| self.is_solid_cell(c, r)));
        let blocked_y = y.advance(motion.y, |r| x.cells().any(|c| self.is_solid_cell(c, r)));
        let position = Point::new(Fixed::from_wide_bits(x.start), Fixed::from_wide_bits(y.start));
        Slide { position, blocked_x, blocked_y }
    }
}

/// A box along one axis of the map, in the bits of 16.16 numbers.
struct Extent {
    start: i64,
    length: i64,
    cell: i64,
    cell_count: i64,
}

impl Extent {
    fn new(start: Fixed, length: i32, cell: i32, cell_count: i32) -> Self {
        // A box of no size is a point, which walls stop too.
        let length = (i64::from(length) << 16).max(1);
        let (cell, cell_count) = (i64::from(cell) << 16, cell_count.into());
        Self { start: start.to_bits().into(), length, cell, cell_count }
    }

    fn cells(&self) -> std::ops::Range<i32> {
        self.cells_at(self.start)
    }

    /// The cells of the map that it would overlap.
    fn cells_at(&self, start: i64) -> std::ops::Range<i32> {
        let cell = |at: i64| at.div_euclid(self.cell).clamp(0, self.cell_count) as i32;
        cell(start)..cell(start + self.length + self.cell - 1)
    }

    /// Moves up to the first new cell that blocks it, and tells whether one did.
    fn advance(&mut self, motion: Fixed, blocks: impl Fn(i32) -> bool) -> bool {
        let goal = self.start + i64::from(motion.to_bits());
        let (now, then) = (self.cells(), self.cells_at(goal));
        let ahead = (now.end..then.end).find(|&cell| blocks(cell));
        let behind = (then.start..now.start).rfind(|&cell| blocks(cell));
        let stop = (ahead.map(|cell| i64::from(cell) * self.cell - self.length))
            .or(behind.map(|cell| i64::from(cell + 1) * self.cell));
        self.start = stop.unwrap_or(goal);
        stop.is_some()
    }
}
