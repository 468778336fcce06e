//! From the library's tree of layers to a flat map.

use std::collections::HashMap;

use tiled::{LayerType, ObjectAlignment, TilesetLocation};

use super::MapFile;
use super::cells::Cells;
use super::prepare::Grids;
use super::tileset::TilesetFile;
use super::values::{point, properties};
use crate::draw::{Flip, MapObject, ObjectLayer, ObjectShape, SpriteSheet, Tile, TileMap};
use crate::formats::companions::Companions;
use crate::formats::source::simplify;
use crate::math::{Angle, Fixed, Point};
use crate::warning::quoted;
use crate::{Error, Result};

/// The top bits of a global tile id. The fourth turns hexagons, and means nothing here.
const FLIP_BITS: [(u32, Flip); 3] =
    [(1 << 31, Flip::X), (1 << 30, Flip::Y), (1 << 29, Flip::DIAGONAL)];
const ID_MASK: u32 = (1 << 28) - 1;

pub(super) struct Builder<'a> {
    source: &'a tiled::Map,
    map: TileMap,
    tilesets: Vec<TilesetFile>,
    tile_count: usize,
    /// The number of each tileset by its file, for templates, which name their own.
    by_file: HashMap<String, usize>,
    /// Each tileset's first global id and number, in the order of the ids.
    first_ids: Vec<(u32, usize)>,
    layers: std::vec::IntoIter<Vec<Cells>>,
    origin: (i32, i32),
    companions: Companions<'a>,
}

/// What a layer gets from the groups that it is in.
#[derive(Clone, Copy)]
struct Inherited {
    visible: bool,
    offset: Point,
    parallax: Point,
}

impl<'a> Builder<'a> {
    pub(super) fn build(
        source: &'a tiled::Map,
        grids: Grids,
        companions: Companions<'a>,
    ) -> Result<MapFile> {
        let lengths = [source.width, source.height, source.tile_width, source.tile_height];
        let [width, height, tile_width, tile_height] =
            lengths.map(|n| n.try_into().unwrap_or(i32::MAX));
        let (mut left, mut top, mut right, mut bottom) = (0, 0, width, height);
        for (x, y, _) in
            grids.layers.iter().flatten().flat_map(Cells::filled).filter(|_| source.infinite())
        {
            (left, top, right, bottom) =
                (left.min(x), top.min(y), right.max(x + 1), bottom.max(y + 1));
        }
        let mut map = TileMap::new(
            right.saturating_sub(left),
            bottom.saturating_sub(top),
            tile_width,
            tile_height,
        )?;
        map.properties = properties(&source.properties);

        let mut first_ids: Vec<_> = grids.first_ids.into_iter().zip(0..).collect();
        first_ids.sort_unstable();
        let (tilesets, by_file, tile_count) = Default::default();
        let (layers, origin) = (grids.layers.into_iter(), (-left, -top));
        let mut builder = Self {
            source,
            map,
            tilesets,
            tile_count,
            by_file,
            first_ids,
            layers,
            origin,
            companions,
        };
        for tileset in source.tilesets() {
            let file = TilesetFile::new(tileset, &mut builder.companions);
            let number = builder.add_tileset(file)?;
            builder.by_file.insert(simplify(&tileset.source), number);
        }
        let root = Inherited { visible: true, offset: Point::ZERO, parallax: Point::int(1, 1) };
        source.layers().try_for_each(|layer| builder.add_layer(layer, root))?;

        let Self { map, tilesets, companions: Companions { files, warnings, .. }, .. } = builder;
        Ok(MapFile { map, tilesets, size: (width, height), origin, files, warnings })
    }

    fn add_tileset(&mut self, tileset: TilesetFile) -> Result<usize> {
        self.tile_count = self.tile_count.saturating_add(tileset.tile_count().max(1));
        if self.tile_count > SpriteSheet::MAX_FRAMES {
            let limit = SpriteSheet::MAX_FRAMES;
            return Err(Error::too_large(format!(
                "the tilesets have more than the limit of {limit} tiles"
            )));
        }
        self.tilesets.push(tileset);
        Ok(self.tilesets.len() - 1)
    }

    fn add_layer(&mut self, layer: tiled::Layer<'a>, group: Inherited) -> Result<()> {
        let speed = point(layer.parallax_x, layer.parallax_y);
        let own = Inherited {
            visible: group.visible && layer.visible,
            offset: group.offset + point(layer.offset_x, layer.offset_y),
            parallax: Point::new(group.parallax.x * speed.x, group.parallax.y * speed.y),
        };
        let mut objects = match layer.layer_type() {
            LayerType::Group(inner) => {
                return inner.layers().try_for_each(|layer| self.add_layer(layer, own));
            }
            LayerType::Tiles(_) => return self.add_tiles(&layer, own),
            LayerType::Objects(inner) => {
                inner.objects().map(|o| self.object(&o)).collect::<Result<_>>()?
            }
            LayerType::Image(inner) => {
                Vec::from_iter(self.image(&layer.name, inner.image.as_ref())?)
            }
        };
        let origin = self.map.cell_bounds(self.origin.0, self.origin.1);
        objects.iter_mut().for_each(|object| object.position += own.offset + (origin.x, origin.y));
        let is_far = |at: Point| at.x.abs().max(at.y.abs()) == Fixed::MAX;
        for MapObject { id, name, .. } in objects.iter().filter(|object| is_far(object.position)) {
            let cause = format!(
                "object {id}, {}, is beyond 32767 pixels, and was moved there",
                quoted(name)
            );
            self.companions.warn(Error::new(cause).in_file(&self.source.source));
        }
        let mut added = ObjectLayer::new(&layer.name);
        (added.visible, added.properties, added.objects) =
            (own.visible, properties(&layer.properties), objects);
        (added.parallax, added.tile_layers_below) = (own.parallax, self.map.layers().len());
        added.is_scenery = matches!(layer.layer_type(), LayerType::Image(_));
        self.map.object_layers.push(added);
        Ok(())
    }

    fn add_tiles(&mut self, layer: &tiled::Layer<'_>, own: Inherited) -> Result<()> {
        let added = self.map.add_layer(&layer.name)?;
        (added.visible, added.offset, added.parallax) = (own.visible, own.offset, own.parallax);
        added.properties = properties(&layer.properties);
        added.solid = added.properties.bool("solid") == Some(true);
        for cells in self.layers.next().unwrap_or_default() {
            for (x, y, bits) in cells.filled().filter(|&(_, _, bits)| bits & ID_MASK != 0) {
                let id = bits & ID_MASK;
                let after = self.first_ids.partition_point(|&(first, _)| first <= id);
                let &(first, tileset) = (self.first_ids[..after].last()).ok_or_else(|| {
                    Error::new(format!("tile {id} is in no tileset")).at_line(cells.line)
                })?;
                let flips = FLIP_BITS.into_iter().filter(|(bit, _)| bits & bit != 0);
                let tile = Tile::new(tileset, (id - first) as usize);
                let tile = tile.with_flip(flips.map(|(_, flip)| flip).collect());
                added.set(x + self.origin.0, y + self.origin.1, Some(tile));
            }
        }
        Ok(())
    }

    fn image(&mut self, name: &str, image: Option<&tiled::Image>) -> Result<Option<MapObject>> {
        let file = &self.source.source;
        let loaded =
            image.and_then(|image| TilesetFile::of_image(name, image, file, &mut self.companions));
        let Some((tileset, size)) = loaded else { return Ok(None) };
        let tile = Tile::new(self.add_tileset(tileset)?, 0);
        Ok(Some(MapObject { size, ..MapObject::new(name, Point::ZERO, ObjectShape::Tile(tile)) }))
    }

    fn object(&mut self, source: &tiled::Object<'a>) -> Result<MapObject> {
        use tiled::ObjectShape as Shape;
        let path = |points: &[(f32, f32)]| points.iter().map(|&(x, y)| point(x, y)).collect();
        let (shape, size) = match &source.shape {
            Shape::Rect { width, height } | Shape::Capsule { width, height } => {
                (ObjectShape::Rect, point(*width, *height))
            }
            Shape::Ellipse { width, height } => (ObjectShape::Ellipse, point(*width, *height)),
            Shape::Text { text, width, height, .. } => {
                (ObjectShape::Text(text.clone()), point(*width, *height))
            }
            Shape::Polygon { points } => (ObjectShape::Polygon(path(points)), Point::ZERO),
            Shape::Polyline { points } => (ObjectShape::Polyline(path(points)), Point::ZERO),
            Shape::Point(..) => (ObjectShape::Point, Point::ZERO),
        };
        let mut object = MapObject {
            id: source.id(),
            class: source.user_type.clone(),
            size,
            rotation: Angle::degrees(f64::from(source.rotation % 360.0)),
            visible: source.visible,
            properties: properties(&source.properties),
            ..MapObject::new(&source.name, point(source.x, source.y), shape)
        };
        if let Some(tile) = source.get_tile() {
            self.show_tile(&mut object, &tile)?;
        }
        Ok(object)
    }

    fn show_tile(&mut self, object: &mut MapObject, tile: &tiled::ObjectTile<'a>) -> Result<()> {
        const LONGEST_CLASS: usize = 256;
        let tileset = tile.get_tileset();
        let number = match (tile.tileset_location(), self.by_file.get(&simplify(&tileset.source))) {
            (TilesetLocation::Map(number), _) | (_, Some(number)) => *number,
            (_, None) => {
                let file = TilesetFile::new(tileset, &mut self.companions);
                let number = self.add_tileset(file)?;
                *self.by_file.entry(simplify(&tileset.source)).or_insert(number)
            }
        };
        let flips = [tile.flip_h, tile.flip_v, tile.flip_d].into_iter().zip(FLIP_BITS);
        let flip = flips.filter_map(|(is_set, (_, flip))| is_set.then_some(flip)).collect();
        object.shape = ObjectShape::Tile(Tile::new(number, tile.id() as usize).with_flip(flip));
        if object.class.is_empty()
            && let Some(data) = tile.get_tile()
        {
            object.class = data.user_type.chars().take(LONGEST_CLASS).collect();
        }
        if object.size == Point::ZERO {
            object.size = point(tileset.tile_width as f32, tileset.tile_height as f32);
        }
        // Tiled places a tile object by an anchor, in halves of its size from the top left.
        let (x, y) = match tileset.object_alignment {
            ObjectAlignment::TopLeft => (0, 0),
            ObjectAlignment::Top => (1, 0),
            ObjectAlignment::TopRight => (2, 0),
            ObjectAlignment::Left => (0, 1),
            ObjectAlignment::Center => (1, 1),
            ObjectAlignment::Right => (2, 1),
            ObjectAlignment::Bottom => (1, 2),
            ObjectAlignment::BottomRight => (2, 2),
            _ => (0, 2),
        };
        let anchor =
            Point::new(object.size.x * Fixed::ratio(x, 2), object.size.y * Fixed::ratio(y, 2));
        object.position -= anchor.rotated(object.rotation);
        Ok(())
    }
}
