//! Layers of tiles.

use std::fmt;
use std::num::NonZeroU16;

use super::Properties;
use crate::draw::Flip;
use crate::math::{Point, Rect};

/// What a cell shows: a tile of one of the map's tilesets, perhaps flipped.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tile {
    index: u32,
    /// One more than its number, so that an empty cell takes no more room than a tile.
    tileset: NonZeroU16,
    flip: Flip,
}

impl Tile {
    /// Tile `index` of a tileset, both counted from 0. One that the map lacks draws nothing.
    pub fn new(tileset: usize, index: usize) -> Self {
        let tileset = u16::try_from(tileset).ok().and_then(|n| NonZeroU16::MIN.checked_add(n));
        let index = u32::try_from(index).ok().filter(|_| tileset.is_some()).unwrap_or(u32::MAX);
        Self { index, tileset: tileset.unwrap_or(NonZeroU16::MAX), flip: Flip::NONE }
    }

    /// The same tile with this flip.
    #[must_use]
    pub const fn with_flip(self, flip: Flip) -> Self {
        Self { flip, ..self }
    }

    /// The number of its tileset.
    pub const fn tileset(self) -> usize {
        self.tileset.get() as usize - 1
    }

    /// Its number in that tileset.
    pub const fn index(self) -> usize {
        self.index as usize
    }

    /// How it is flipped.
    pub const fn flip(self) -> Flip {
        self.flip
    }
}

impl fmt::Debug for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tile");
        fields.field("tileset", &self.tileset()).field("index", &self.index);
        fields.field("flip", &self.flip).finish()
    }
}

/// One tile or none for each cell of a map.
#[derive(Clone, PartialEq, Eq)]
pub struct TileLayer {
    /// What the game calls it.
    pub name: String,
    /// What kind of layer the editor says it is.
    pub class: String,
    /// Whether [`Canvas::tile_map`](crate::draw::Canvas::tile_map) draws it. A hidden layer can
    /// still be solid.
    pub visible: bool,
    /// Whether all its tiles are solid, and not just those that their tileset marks.
    pub solid: bool,
    /// How far it is drawn from its cells, in pixels. What is solid moves along if the map is
    /// [`solid_as_drawn`](super::TileMap::solid_as_drawn).
    pub offset: Point,
    /// How fast it scrolls along each axis: 1 with the map, less for what is far away. A layer
    /// that scrolls at another speed is scenery, and never solid.
    pub parallax: Point,
    /// The layer's own properties.
    pub properties: Properties,
    pub(crate) style: usize,
    /// Drawn after the cells, in this order.
    pub(crate) loose: Vec<LooseTile>,
    cells: Rect,
    tiles: Vec<Option<Tile>>,
    tilesets: TilesetsSeen,
}

/// A tile that LDtk has put on top of another or between the cells, or made translucent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LooseTile {
    pub tile: Tile,
    /// The bottom-left corner of its picture, in pixels.
    pub foot: (i32, i32),
    /// It goes when this cell is changed.
    pub cell: (i32, i32),
    pub style: usize,
}

/// A bit for each tileset that a layer has held a tile of, modulo 64, so that the large tiles of one
/// layer do not slow the others. It is a hint, and no part of the layer's value.
#[derive(Clone, Copy, Eq)]
struct TilesetsSeen(u64);

impl PartialEq for TilesetsSeen {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl TileLayer {
    pub(crate) const WITH_THE_MAP: Point = Point::int(1, 1);

    pub(super) fn new(name: String, width: i32, height: i32) -> Self {
        Self {
            name,
            class: String::new(),
            visible: true,
            solid: false,
            offset: Point::ZERO,
            parallax: Self::WITH_THE_MAP,
            properties: Properties::default(),
            style: 0,
            loose: Vec::new(),
            cells: Rect::new(0, 0, width, height),
            tiles: vec![None; (width * height) as usize],
            tilesets: TilesetsSeen(0),
        }
    }

    /// The tile in a cell, unless it is empty or off the map.
    #[inline]
    pub fn get(&self, column: i32, row: i32) -> Option<Tile> {
        self.tiles[self.index(column, row)?]
    }

    /// Changes a cell, unless it is off the map.
    pub fn set(&mut self, column: i32, row: i32, tile: Option<Tile>) {
        if let Some(index) = self.index(column, row) {
            self.tiles[index] = tile;
            self.loose.retain(|loose| loose.cell != (column, row));
            self.tilesets.0 |= tile.map_or(0, |tile| 1 << (tile.tileset() % 64));
        }
    }

    /// Changes a rectangle of cells.
    pub fn fill(&mut self, cells: impl Into<Rect>, tile: Option<Tile>) {
        let cells = cells.into().intersection(self.cells);
        for row in cells.y..cells.bottom() {
            (cells.x..cells.right()).for_each(|column| self.set(column, row, tile));
        }
    }

    /// The column, row and tile of each cell that has one, row by row.
    pub fn tiles(&self) -> impl Iterator<Item = (i32, i32, Tile)> + Clone {
        let width = self.cells.width;
        (0..).zip(&self.tiles).filter_map(move |(n, &tile)| Some((n % width, n / width, tile?)))
    }

    #[inline]
    pub(super) fn may_use(&self, tileset: usize) -> bool {
        self.tilesets.0 >> (tileset % 64) & 1 == 1
    }

    #[inline]
    fn index(&self, column: i32, row: i32) -> Option<usize> {
        self.cells.contains(column, row).then(|| (row * self.cells.width + column) as usize)
    }
}

impl fmt::Debug for TileLayer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TileLayer").field("name", &self.name).finish_non_exhaustive()
    }
}
