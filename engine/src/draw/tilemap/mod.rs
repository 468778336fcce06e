//! Tile maps: layers of tiles and of objects, a camera, and what is solid.

mod camera;
mod collision;
mod draw;
mod grid;
mod layer;
mod object;
mod properties;
mod solid;
mod style;
mod tileset;
mod walk;

use std::time::Duration;

pub use camera::MapCamera;
pub(crate) use collision::Collision;
#[cfg(feature = "ldtk")]
pub(crate) use layer::LooseTile;
pub use layer::{Tile, TileLayer};
pub use object::{MapObject, ObjectLayer, ObjectShape};
pub use properties::{Properties, Property};
pub use solid::Slide;
pub(crate) use style::Style;
#[cfg(feature = "maps")]
pub(crate) use tileset::Sizing;
pub use tileset::Tileset;
pub use walk::{Body, Ground};

use self::grid::Grid;
use super::{Flip, Sprite};
use crate::math::{Point, Rect, Wide};
use crate::{Error, ErrorKind, Result};

/// A grid of cells with layers of tiles on it, and the objects that a level editor placed there.
///
/// ```
/// use primeval::draw::{Image, SpriteSheet, Tile, TileMap, Tileset};
///
/// let mut tiles = Tileset::new("cave", SpriteSheet::grid(Image::new(64, 16)?, 16, 16)?);
/// tiles.set_solid(1, true);
///
/// let mut map = TileMap::new(40, 12, 16, 16)?;
/// let cave = map.add_tileset(tiles)?;
/// map.add_layer("ground")?.fill((0, 11, 40, 1), Some(Tile::new(cave, 1)));
/// assert!(map.is_solid(100, 180));
///
/// let mut screen = Image::new(320, 200)?;
/// let mut canvas = screen.canvas();
/// canvas.set_offset((-100, 0));
/// canvas.tile_map(&map);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileMap {
    /// The map's own properties.
    pub properties: Properties,
    /// What kind of map the editor says it is.
    pub class: String,
    /// The layers of objects.
    pub object_layers: Vec<ObjectLayer>,
    /// The color that [`Canvas::whole_map`](super::Canvas::whole_map) puts behind the layers.
    pub background: Option<u8>,
    /// When this point of the map is in the middle of the canvas, layers with parallax line up with
    /// the others. A map from Tiled has one. Without it, they line up when the offset is zero.
    pub parallax_origin: Option<Point>,
    /// Whether a solid tile blocks where it is drawn, and with its collision shapes, as in a map
    /// from Tiled. Otherwise it blocks exactly its cell.
    pub solid_as_drawn: bool,
    /// Which way overlapping tiles are drawn: `X` from the right, `Y` from the bottom.
    pub(crate) render_order: Flip,
    /// Layers and objects name these by number. Number 0 is always plain.
    pub(crate) styles: Vec<Style>,
    grid: Grid,
    tilesets: Vec<Tileset>,
    layers: Vec<TileLayer>,
    time: Duration,
}

impl TileMap {
    /// The most cells that a map can have, in all its layers together.
    pub const MAX_CELLS: usize = 1 << 25;

    /// A map of `width` by `height` cells, with no layers yet.
    ///
    /// # Errors
    ///
    /// If a size is negative, a tile has no pixels, or the map is beyond the limits:
    /// [`MAX_CELLS`](Self::MAX_CELLS), and 32767 cells or pixels to the side of the map or a tile.
    pub fn new(width: i32, height: i32, tile_width: i32, tile_height: i32) -> Result<Self> {
        let sides = |least: i32, sides: [i32; 2]| sides.iter().all(|n| (least..=32767).contains(n));
        if !sides(1, [tile_width, tile_height]) {
            return Err(Error::new(format!(
                "tiles cannot be {tile_width}x{tile_height}: a side is 1 to 32767 pixels"
            )));
        }
        if !sides(0, [width, height]) || (width * height) as usize > Self::MAX_CELLS {
            let kind = if width.min(height) < 0 { ErrorKind::Invalid } else { ErrorKind::TooLarge };
            return Err(Error::of_kind(
                kind,
                format!(
                    "a map cannot be {width}x{height}: the limits are 32767 cells a side and {} in all",
                    Self::MAX_CELLS
                ),
            ));
        }
        Ok(Self {
            properties: Properties::default(),
            class: String::new(),
            object_layers: Vec::new(),
            background: None,
            parallax_origin: None,
            solid_as_drawn: false,
            render_order: Flip::NONE,
            styles: Vec::new(),
            grid: Grid { width, height, tile_width, tile_height, is_isometric: false },
            tilesets: Vec::new(),
            layers: Vec::new(),
            time: Duration::ZERO,
        })
    }

    /// The same map with diamonds for cells, as in Tiled's isometric maps. Cell 0,0 is at the top;
    /// columns run down to the right and rows down to the left. Positions stay pixels of the
    /// picture, so [`cell_at`](Self::cell_at) picks the cell under the mouse.
    #[must_use]
    pub fn isometric(mut self) -> Self {
        self.grid.is_isometric = true;
        self
    }

    /// Whether its cells are diamonds.
    pub fn is_isometric(&self) -> bool {
        self.grid.is_isometric
    }

    /// The number of columns of cells.
    pub fn width(&self) -> i32 {
        self.grid.width
    }

    /// The number of rows of cells.
    pub fn height(&self) -> i32 {
        self.grid.height
    }

    /// The width of a cell in pixels.
    pub fn tile_width(&self) -> i32 {
        self.grid.tile_width
    }

    /// The height of a cell in pixels.
    pub fn tile_height(&self) -> i32 {
        self.grid.tile_height
    }

    /// The whole map in pixels.
    pub fn bounds(&self) -> Rect {
        self.grid.bounds()
    }

    /// The column and row of the cell that holds a point, on the map or not.
    pub fn cell_at(&self, point: impl Into<Point>) -> (i32, i32) {
        let [x, y, _] = Wide::of_point(point).0.map(|bits| (bits >> 16) as i32);
        self.grid.cell_at(x, y)
    }

    /// The pixels of a cell, or the rectangle around an isometric one.
    #[inline]
    pub fn cell_bounds(&self, column: i32, row: i32) -> Rect {
        self.grid.cell_bounds(column, row)
    }

    /// The column and row of each cell of the map that a rectangle of pixels overlaps, row by row.
    /// It does not borrow the map, so the cells can be changed on the way.
    pub fn cells_under<R: Into<Rect>>(
        &self,
        rect: R,
    ) -> impl Iterator<Item = (i32, i32)> + Clone + use<R> {
        let (grid, rect) = (self.grid, rect.into());
        let (columns, rows) = grid.cells_near(rect, 0);
        let cells = rows.flat_map(move |row| columns.clone().map(move |column| (column, row)));
        cells.filter(move |&(column, row)| {
            !grid.is_isometric
                || grid.diamond(column, row, rect.y..rect.bottom()).any(|run| run.overlaps(rect))
        })
    }

    /// How far a tile of this layer, or its collision shapes, can stick out of its cell.
    #[inline]
    fn reach(&self, layer: &TileLayer) -> i32 {
        let in_use = (0..).zip(&self.tilesets).filter(|&(number, _)| layer.may_use(number));
        in_use.map(|(_, tileset)| tileset.reach(self.cell_bounds(0, 0))).max().unwrap_or(0)
    }

    fn style(&self, number: usize) -> Option<&Style> {
        self.styles.get(number).filter(|_| number > 0)
    }

    /// Adds a tileset, and returns the number by which a [`Tile`] names it.
    ///
    /// # Errors
    ///
    /// If the map has 65535 already.
    pub fn add_tileset(&mut self, tileset: Tileset) -> Result<usize> {
        if self.tilesets.len() == usize::from(u16::MAX) {
            return Err(Error::too_large("a map holds at most 65535 tilesets"));
        }
        self.tilesets.push(tileset);
        Ok(self.tilesets.len() - 1)
    }

    /// The tilesets, by number.
    pub fn tilesets(&self) -> &[Tileset] {
        &self.tilesets
    }

    /// The tilesets, to change.
    pub fn tilesets_mut(&mut self) -> &mut [Tileset] {
        &mut self.tilesets
    }

    /// Makes all tiles of a class solid, or none of them: for an IntGrid value of LDtk, by its name.
    pub fn set_class_solid(&mut self, class: &str, solid: bool) {
        for tileset in &mut self.tilesets {
            let tiles = tileset.classes.iter().filter(|(_, known)| *known == class);
            for tile in Vec::from_iter(tiles.map(|(&tile, _)| tile)) {
                tileset.set_solid(tile, solid);
            }
        }
    }

    /// Adds an empty layer in front of the others.
    ///
    /// # Errors
    ///
    /// If that would make more than [`MAX_CELLS`](Self::MAX_CELLS).
    pub fn add_layer(&mut self, name: impl Into<String>) -> Result<&mut TileLayer> {
        let (Grid { width, height, .. }, count) = (self.grid, self.layers.len());
        if (count + 1).saturating_mul((width * height) as usize) > Self::MAX_CELLS {
            return Err(Error::too_large(format!(
                "a {width}x{height} map holds at most {count} layers"
            )));
        }
        self.layers.push(TileLayer::new(name.into(), width, height));
        Ok(&mut self.layers[count])
    }

    /// The layers of tiles, back to front.
    pub fn layers(&self) -> &[TileLayer] {
        &self.layers
    }

    /// The layers of tiles, to change or reorder.
    pub fn layers_mut(&mut self) -> &mut [TileLayer] {
        &mut self.layers
    }

    /// The first layer of tiles that has this name.
    pub fn layer(&self, name: &str) -> Option<&TileLayer> {
        self.layers.iter().find(|layer| layer.name == name)
    }

    /// That layer, to change.
    pub fn layer_mut(&mut self, name: &str) -> Option<&mut TileLayer> {
        self.layers.iter_mut().find(|layer| layer.name == name)
    }

    /// The objects of all layers.
    pub fn objects(&self) -> impl Iterator<Item = &MapObject> + Clone {
        self.object_layers.iter().flat_map(|layer| &layer.objects)
    }

    /// The first object that has this name.
    pub fn object(&self, name: &str) -> Option<&MapObject> {
        self.objects().find(|object| object.name == name)
    }

    /// Sets the time by which animated tiles choose their frames.
    pub fn set_time(&mut self, time: Duration) {
        self.time = time;
    }

    /// The picture that a tile shows now, unless the map lacks its tileset.
    #[inline]
    pub fn sprite(&self, tile: Tile) -> Option<Sprite<'_>> {
        let tileset = self.tilesets.get(tile.tileset())?;
        Some(tileset.sheet().frame(tileset.frame_at(tile.index(), self.time)).flipped(tile.flip()))
    }

    /// The properties that a tile has in its tileset.
    pub fn tile_properties(&self, tile: Tile) -> Option<&Properties> {
        self.tilesets.get(tile.tileset())?.tile_properties(tile.index())
    }

    /// The class that a tile has in its tileset, or an empty string.
    pub fn tile_class(&self, tile: Tile) -> &str {
        self.tilesets.get(tile.tileset()).map_or("", |tileset| tileset.tile_class(tile.index()))
    }

    /// The shapes that were drawn on a tile in Tiled's collision editor. They are measured from the
    /// top-left corner of its picture, before any flip.
    pub fn collision_shapes(&self, tile: Tile) -> &[MapObject] {
        let tileset = self.tilesets.get(tile.tileset());
        let collision = tileset.and_then(|tileset| tileset.collisions.get(&tile.index()));
        collision.map_or(&[], |collision| &collision.shapes)
    }
}
