//! What is solid, and movement against it.

use super::{Tile, TileLayer, TileMap};
use crate::math::{Fixed, Point, Rect, Wide};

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
    /// Whether any pixel of this cell is solid.
    pub fn is_solid_cell(&self, column: i32, row: i32) -> bool {
        let cell = self.cell_bounds(column, row);
        match self.grid.is_isometric {
            true => self.is_solid(
                cell.x.saturating_add(cell.width / 2),
                cell.y.saturating_add(cell.height / 2),
            ),
            false => self.overlaps_solid(cell),
        }
    }

    /// Whether a solid tile blocks this pixel.
    pub fn is_solid(&self, x: i32, y: i32) -> bool {
        self.overlaps_solid((x, y, 1, 1))
    }

    /// Whether any pixel of a rectangle is solid.
    pub fn overlaps_solid(&self, rect: impl Into<Rect>) -> bool {
        self.any_block(rect.into(), |_| true)
    }

    /// Whether `test` holds for one of the solid rectangles that overlap an area.
    #[inline]
    fn any_block(&self, area: Rect, mut test: impl FnMut(Rect) -> bool) -> bool {
        self.any_block_of(
            area,
            |layer, tile| self.is_solid_in(layer, tile),
            |block, _, _| test(block),
        )
    }

    #[inline]
    pub(super) fn is_solid_in(&self, layer: &TileLayer, tile: Tile) -> bool {
        layer.solid
            || self
                .tilesets
                .get(tile.tileset())
                .is_some_and(|tileset| tileset.is_solid(tile.index()))
    }

    /// The same for the rectangles of the tiles that are `chosen`. `test` gets the tile and its cell too.
    #[inline]
    pub(super) fn any_block_of(
        &self,
        area: Rect,
        chosen: impl Fn(&TileLayer, Tile) -> bool,
        mut test: impl FnMut(Rect, Tile, (i32, i32)) -> bool,
    ) -> bool {
        let as_drawn = self.solid_as_drawn && !self.grid.is_isometric;
        // Most layers are not moved and have tiles that fit their cells, so they share this.
        let cells_under = self.grid.cells_near(area, 0);
        for layer in self.layers.iter().filter(|layer| layer.parallax == TileLayer::WITH_THE_MAP) {
            let (dx, dy) = if as_drawn { layer.offset.round() } else { (0, 0) };
            let reach = if as_drawn { self.reach(layer) } else { 0 };
            let (columns, rows) = match dx | dy | reach {
                0 => cells_under.clone(),
                _ => self.grid.cells_near(area.moved(-dx, -dy), reach),
            };
            for row in rows {
                for column in columns.clone() {
                    if let Some(tile) = layer.get(column, row)
                        && chosen(layer, tile)
                        && self.any_block_in_cell(tile, (column, row), (dx, dy), &mut |block| {
                            block.overlaps(area) && test(block, tile, (column, row))
                        })
                    {
                        return true;
                    }
                }
            }
        }
        false
    }

    #[inline(never)]
    fn any_block_in_cell(
        &self,
        tile: Tile,
        (column, row): (i32, i32),
        (dx, dy): (i32, i32),
        test: &mut impl FnMut(Rect) -> bool,
    ) -> bool {
        if self.grid.is_isometric {
            return self.grid.diamond(column, row, i32::MIN..i32::MAX).any(test);
        }
        let cell = self.cell_bounds(column, row).moved(dx, dy);
        match self.tilesets.get(tile.tileset()).filter(|_| self.solid_as_drawn) {
            Some(tileset) => tileset.any_block(tile, cell, test),
            None => test(cell),
        }
    }

    /// Moves a box of this width and height, first across and then down, each time as far as what is
    /// solid lets it. However fast it goes, it passes through nothing. A box that starts in something
    /// solid can leave it. For slopes and one-way platforms there is [`walk`](Self::walk).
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
        let (position, Wide(motion)) = (position.into(), Wide::of_point(motion));
        let mut extents = [Extent::new(position.x, size.0), Extent::new(position.y, size.1)];
        let [blocked_x, blocked_y] =
            [0, 1].map(|axis| self.advance(&mut extents, axis, motion[axis]));
        let [x, y] = extents.map(|extent| Fixed::from_wide_bits(extent.start));
        Slide { position: Point { x, y }, blocked_x, blocked_y }
    }

    /// Moves a box along one axis up to the first thing in its way, and tells whether there was one.
    fn advance(&self, extents: &mut [Extent; 2], axis: usize, motion: i128) -> bool {
        let Extent { start, length } = extents[axis];
        // That is from one end of the range to the other.
        let goal = start + motion.clamp(-1 << 32, 1 << 32) as i64;
        let mut swept = *extents;
        swept[axis] = match goal > start {
            true => Extent { start: start + length, length: goal - start },
            false => Extent { start: goal, length: start - goal },
        };
        let [(x, width), (y, height)] = swept.map(Extent::pixels);

        let mut stop = goal;
        self.any_block(Rect::new(x, y, width, height), |block| {
            let sides = [[block.x, block.right()], [block.y, block.bottom()]][axis];
            let [low, high] = sides.map(|side| i64::from(side) << 16);
            if low >= start + length {
                stop = stop.min(low - length);
            } else if high <= start {
                stop = stop.max(high);
            }
            false
        });
        extents[axis].start = stop;
        stop != goal
    }
}

/// A box along one axis of the map, in the bits of 16.16 numbers.
#[derive(Clone, Copy)]
struct Extent {
    start: i64,
    length: i64,
}

impl Extent {
    fn new(start: Fixed, length: i32) -> Self {
        // A box of no size is a point, which walls stop too. No map is longer than the limit.
        Self {
            start: start.to_bits().into(),
            length: (i64::from(length.min(1 << 30)) << 16).max(1),
        }
    }

    /// The first pixel that it touches, and how many.
    fn pixels(self) -> (i32, i32) {
        let (first, end) = (self.start >> 16, (self.start + self.length + 0xffff) >> 16);
        (first as i32, (end - first) as i32)
    }
}
