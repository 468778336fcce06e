//! The pictures of tiles, and what is known about each.

use std::collections::BTreeMap;
use std::time::Duration;

use super::{Collision, MapObject, ObjectShape, Properties, Tile};
use crate::draw::{Animation, Flip, Repeat, SpriteSheet};
use crate::math::{Point, Rect};
use crate::{Error, Result};

/// The frames of a sheet as tiles. [`SpriteSheet::spaced_grid`] cuts an image that has a margin
/// and spacing.
///
/// Tiles may differ in size from the map's cells. Each stands on the bottom-left corner of its
/// cell, as in Tiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tileset {
    /// What the game calls it.
    pub name: String,
    /// What kind of tileset the editor says it is.
    pub class: String,
    /// How far its tiles are drawn from their cells, in pixels.
    pub offset: Point,
    /// The tileset's own properties.
    pub properties: Properties,
    pub(crate) sizing: Sizing,
    pub(crate) classes: BTreeMap<usize, String>,
    pub(super) collisions: BTreeMap<usize, Collision>,
    /// How far a collision shape sticks out of its tile's picture, at most.
    shape_reach: i32,
    sheet: SpriteSheet,
    /// The least and the greatest width or height of a tile.
    sides: (i32, i32),
    solid: Vec<bool>,
    animations: BTreeMap<usize, Animation>,
    tile_properties: BTreeMap<usize, Properties>,
}

/// How large a tile is drawn in a layer. By default, each frame has its own size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sizing {
    /// An animation's frames take the size of the tile that has it.
    pub to_tile: bool,
    /// Tiles take the size of their cells.
    pub to_cell: bool,
    /// A picture is fitted into the middle of that size, not stretched to it.
    pub keeps_aspect: bool,
}

/// Beyond any position, and small enough to add to one.
const FAR: i64 = 1 << 20;

/// `length * to / from`, to the nearest pixel.
fn scale(length: i32, from: i32, to: i32) -> i32 {
    let [length, from, to] = [length, from.max(1), to].map(i64::from);
    (2 * length * to + from).div_euclid(2 * from).clamp(-FAR, FAR) as i32
}

/// The rectangle with its axes swapped, if the tile's are.
#[inline]
fn turned(rect @ Rect { x, y, width, height }: Rect, tile: Tile) -> Rect {
    if tile.flip().contains(Flip::DIAGONAL) { Rect::new(y, x, height, width) } else { rect }
}

impl Tileset {
    /// A tileset in which nothing is solid or animated yet.
    pub fn new(name: impl Into<String>, sheet: SpriteSheet) -> Self {
        let parts = (0..sheet.frame_count()).filter_map(|tile| sheet.part(tile));
        let sides = parts.flat_map(|part| [part.width, part.height]).filter(|&side| side > 0);
        Self {
            name: name.into(),
            class: String::new(),
            offset: Point::ZERO,
            properties: Properties::default(),
            sizing: Sizing::default(),
            classes: BTreeMap::new(),
            collisions: BTreeMap::new(),
            shape_reach: 0,
            sides: (sides.clone().min().unwrap_or(1), sides.max().unwrap_or(0)),
            solid: vec![false; sheet.frame_count()],
            animations: BTreeMap::new(),
            tile_properties: BTreeMap::new(),
            sheet,
        }
    }

    /// The pictures.
    pub fn sheet(&self) -> &SpriteSheet {
        &self.sheet
    }

    /// Changes the pictures' colors, as [`SpriteSheet::recolor`] does.
    pub fn recolor(&mut self, colors: &[u8; 256]) {
        self.sheet.recolor(colors);
    }

    /// Whether a tile blocks movement.
    pub fn is_solid(&self, tile: usize) -> bool {
        self.solid.get(tile) == Some(&true)
    }

    /// Chooses whether a tile blocks movement, if the set has that tile.
    pub fn set_solid(&mut self, tile: usize, solid: bool) {
        if let Some(flag) = self.solid.get_mut(tile) {
            *flag = solid;
        }
    }

    /// Makes a tile solid inside a polygon, such as a slope, whose corners are measured from the top
    /// left of its picture. Shapes count in a map that is
    /// [`solid_as_drawn`](super::TileMap::solid_as_drawn).
    ///
    /// # Errors
    ///
    /// If the polygon is too large to trace.
    pub fn set_shape(&mut self, tile: usize, corners: &[impl Into<Point> + Copy]) -> Result<()> {
        let shape = ObjectShape::Polygon(corners.iter().map(|&corner| corner.into()).collect());
        let shapes = vec![MapObject::new("", Point::ZERO, shape)];
        self.set_collision(tile, Collision::trace(shapes, |_| Ok(()))?);
        self.set_solid(tile, true);
        Ok(())
    }

    pub(crate) fn set_collision(&mut self, tile: usize, collision: Collision) {
        let Rect { width, height, .. } = self.sheet.part(tile).unwrap_or_default();
        let beyond = |b: &Rect| [-b.x, -b.y, b.right() - width, b.bottom() - height];
        self.shape_reach =
            collision.blocks.iter().flat_map(beyond).fold(self.shape_reach, i32::max);
        self.collisions.insert(tile, collision);
    }

    /// Whether the tile, or one of its shapes, has the property `one_way`.
    pub(super) fn is_one_way(&self, tile: usize) -> bool {
        let shapes = self.collisions.get(&tile).into_iter().flat_map(|collision| &collision.shapes);
        let of_shapes = shapes.map(|shape| &shape.properties);
        self.tile_properties(tile).into_iter().chain(of_shapes).any(Properties::says_one_way)
    }

    /// Makes a tile show these tiles in a loop, each for its time. With none, it is still again.
    ///
    /// # Errors
    ///
    /// If the set lacks one of the tiles.
    pub fn set_animation(&mut self, tile: usize, frames: &[(usize, Duration)]) -> Result<()> {
        let (name, count) = (&self.name, self.sheet.frame_count());
        if let Some(missing) = frames.iter().map(|f| f.0).chain([tile]).find(|&n| n >= count) {
            return Err(Error::new(format!(
                "tileset `{name}` has no tile {missing}, only {count}"
            )));
        }
        match frames {
            [] => self.animations.remove(&tile),
            _ => self.animations.insert(tile, Animation::new(frames, Repeat::LOOP)),
        };
        Ok(())
    }

    /// A tile's properties, if it was given any.
    pub fn tile_properties(&self, tile: usize) -> Option<&Properties> {
        self.tile_properties.get(&tile)
    }

    /// A tile's properties, to change.
    pub fn tile_properties_mut(&mut self, tile: usize) -> &mut Properties {
        self.tile_properties.entry(tile).or_default()
    }

    pub(super) fn tile_class(&self, tile: usize) -> &str {
        self.classes.get(&tile).map_or("", String::as_str)
    }

    #[inline]
    pub(super) fn frame_at(&self, tile: usize, time: Duration) -> usize {
        self.animations.get(&tile).map_or(tile, |frames| frames.frame_at(time))
    }

    /// Where a tile that stands in this cell shows this frame. It is empty if there is no such frame.
    #[inline(always)]
    pub(super) fn place(&self, tile: Tile, frame: usize, cell: Rect) -> Rect {
        let own = self.sheet.part(frame).unwrap_or_default();
        let room = match self.sizing {
            Sizing { to_cell: true, .. } if !own.is_empty() => cell,
            Sizing { to_tile: true, .. } if frame != tile.index() && !own.is_empty() => {
                self.sheet.part(tile.index()).unwrap_or(own)
            }
            _ => own,
        };
        let (mut picture, mut offset) = (Rect { x: 0, y: 0, ..own }, self.offset.round());
        if (room.width, room.height) != (own.width, own.height) {
            picture = self.fitted(own, room);
            offset.0 = scale(offset.0, own.width, picture.width);
            offset.1 = scale(offset.1, own.height, picture.height);
        }
        let (picture, top) =
            (turned(picture, tile), cell.y + cell.height - turned(room, tile).height);
        Rect { x: cell.x + picture.x + offset.0, y: top + picture.y + offset.1, ..picture }
    }

    /// Where in a room of another size a picture goes.
    fn fitted(&self, own: Rect, room: Rect) -> Rect {
        let (mut width, mut height) = (room.width, room.height);
        if self.sizing.keeps_aspect {
            width = width.min(scale(own.width, own.height, room.height));
            height = height.min(scale(own.height, own.width, room.width));
        }
        Rect::new((room.width - width) / 2, (room.height - height) / 2, width, height)
    }

    /// Whether `test` holds for a rectangle that a solid tile blocks in this cell: one of those of its
    /// shapes, or else its picture.
    #[inline]
    pub(super) fn any_block(
        &self,
        tile: Tile,
        cell: Rect,
        mut test: impl FnMut(Rect) -> bool,
    ) -> bool {
        let place = self.place(tile, tile.index(), cell);
        let blocks = self.collisions.get(&tile.index()).map_or(&[][..], |known| &known.blocks);
        if place.is_empty() || blocks.is_empty() {
            return test(if place.is_empty() { cell } else { place });
        }
        let flip = tile.flip();
        let own = turned(self.sheet.part(tile.index()).unwrap_or_default(), tile);
        let side = |start: i32, end: i32, from: i32, to: i32, mirror: Flip| {
            let ends =
                if flip.contains(mirror) { [from - end, from - start] } else { [start, end] };
            let [start, end] = ends.map(|at| if from == to { at } else { scale(at, from, to) });
            (start, (end - start).max(1))
        };
        blocks.iter().map(|&block| turned(block, tile)).any(|block| {
            let (x, width) = side(block.x, block.right(), own.width, place.width, Flip::X);
            let (y, height) = side(block.y, block.bottom(), own.height, place.height, Flip::Y);
            test(Rect::new(place.x + x, place.y + y, width, height))
        })
    }

    /// How far a tile or its shapes can stick out of a cell of this size.
    #[inline]
    pub(super) fn reach(&self, cell: Rect) -> i32 {
        let ((x, y), (shortest, longest)) = (self.offset.round(), self.sides);
        let longest = if self.sizing.to_cell { cell.width.max(cell.height) } else { longest };
        let mut stray = x.abs().max(y.abs()) + self.shape_reach;
        if stray > 0 && (self.sizing.to_cell || self.sizing.to_tile) {
            stray = scale(stray, shortest, longest) + 1;
        }
        (longest - cell.width.min(cell.height)).max(0) + stray
    }
}
