//! From the library's tree of layers to a flat map.

use std::collections::HashMap;

use tiled::{DrawOrder, LayerType, Orientation, RenderOrder, TilesetLocation};

use super::MapFile;
use super::attributes::ISOMETRIC_GRID;
use super::cells::Cells;
use super::look::Look;
use super::object::{object, project, show_tile};
use super::prepare::Grids;
use super::tileset::TilesetFile;
use super::values::{color, inherit, point, properties};
use crate::draw::{
    Flip, MapObject, ObjectLayer, ObjectShape, Properties, Tile, TileLayer, TileMap,
};
use crate::formats::companions::Companions;
use crate::formats::source::simplify;
use crate::math::{Fixed, Point};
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
    looks: Vec<Look>,
    /// The number of each tileset by its file, for templates, which name their own.
    by_file: HashMap<String, usize>,
    /// Each tileset's first global id and number, in the order of the ids.
    first_ids: Vec<(u32, usize)>,
    layers: std::vec::IntoIter<Vec<Cells>>,
    origin: (i32, i32),
    /// The same in pixels.
    corner: Point,
    companions: Companions<'a>,
}

/// What a layer gets from the groups that it is in.
struct Inherited {
    visible: bool,
    offset: Point,
    parallax: Point,
    look: Look,
    properties: Properties,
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
        (map.class, map.properties) = (source.user_type.clone(), properties(&source.properties));
        if source.orientation == Orientation::Isometric {
            map = map.isometric();
        }
        // Where the top left of Tiled's picture of the stated cells is.
        let corner =
            Point::int(map.cell_bounds(-left, height - 1 - top).x, map.cell_bounds(-left, -top).y);
        map.parallax_origin =
            Some(point(source.parallax_origin_x, source.parallax_origin_y) + corner);
        map.solid_as_drawn = true;
        map.render_order = match source.render_order {
            RenderOrder::RightDown => Flip::NONE,
            RenderOrder::RightUp => Flip::Y,
            RenderOrder::LeftDown => Flip::X,
            RenderOrder::LeftUp => Flip::X | Flip::Y,
        };

        let mut first_ids: Vec<_> = grids.first_ids.into_iter().zip(0..).collect();
        first_ids.sort_unstable();
        let (tilesets, by_file, tile_count) = Default::default();
        let (layers, origin) = (grids.layers.into_iter(), (-left, -top));
        let mut builder = Self {
            source,
            map,
            tilesets,
            tile_count,
            looks: vec![Look::PLAIN],
            by_file,
            first_ids,
            layers,
            origin,
            corner,
            companions,
        };
        for tileset in source.tilesets() {
            let file = TilesetFile::new(tileset, &mut builder.companions)?;
            let number = builder.add_tileset(file)?;
            builder.by_file.insert(simplify(&tileset.source), number);
        }
        let root = Inherited {
            visible: true,
            offset: Point::ZERO,
            parallax: TileLayer::WITH_THE_MAP,
            look: Look::PLAIN,
            properties: Properties::default(),
        };
        source.layers().try_for_each(|layer| builder.add_layer(layer, &root))?;
        let background = source.background_color.filter(|color| color.alpha > 0);
        if background.is_some_and(|color| color.alpha < 255) {
            builder.ignore("the partly transparent background color is drawn opaque");
        }

        if builder.map.is_isometric() {
            builder.companions.ignored.retain(|warning| warning.cause() != ISOMETRIC_GRID);
            if source
                .tilesets()
                .iter()
                .flat_map(|set| set.tiles())
                .any(|(_, tile)| tile.collision.is_some())
            {
                builder.ignore(
                    "in an isometric map, a tile with collision shapes blocks its whole cell",
                );
            }
        }

        let Self { map, tilesets, looks, companions, .. } = builder;
        let file = MapFile::new(map, tilesets, looks, background.map(color), companions)?;
        Ok(MapFile { size: (width, height), origin, ..file })
    }

    fn ignore(&mut self, cause: &str) {
        self.companions.ignore(cause, &self.source.source, None);
    }

    /// The number of the style that has this look.
    fn style(&mut self, look: Look) -> usize {
        look.number(&mut self.looks, &self.source.source, &mut self.companions)
    }

    fn add_tileset(&mut self, tileset: TilesetFile) -> Result<usize> {
        tileset.add_to(&mut self.tilesets, &mut self.tile_count)
    }

    fn add_layer(&mut self, layer: tiled::Layer<'a>, group: &Inherited) -> Result<()> {
        let speed = point(layer.parallax_x, layer.parallax_y);
        let mut own = Inherited {
            visible: group.visible && layer.visible,
            offset: group.offset + point(layer.offset_x, layer.offset_y),
            parallax: Point::new(group.parallax.x * speed.x, group.parallax.y * speed.y),
            look: group.look.of_layer(&layer),
            properties: properties(&layer.properties),
        };
        self.companions.spend(inherit(&mut own.properties, &group.properties))?;
        let mut added = ObjectLayer::new(&layer.name);
        match layer.layer_type() {
            LayerType::Group(inner) => {
                return inner.layers().try_for_each(|layer| self.add_layer(layer, &own));
            }
            LayerType::Tiles(_) => return self.add_tiles(&layer, own),
            LayerType::Objects(inner) => {
                added.is_top_down = inner.draw_order == DrawOrder::TopDown;
                added.is_scenery = own.parallax != TileLayer::WITH_THE_MAP;
                let objects = inner.objects().map(|object| self.object(&object, own.look));
                added.objects = objects.collect::<Result<_>>()?;
            }
            LayerType::Image(inner) => {
                (added.repeats_x, added.repeats_y) = (inner.repeat_x, inner.repeat_y);
                added.is_scenery = true;
                let image = self.image(&layer.name, inner.image.as_ref())?;
                added.objects.extend(image.map(|o| MapObject { style: self.style(own.look), ..o }));
            }
        }
        added.objects.iter_mut().for_each(|at| at.position += own.offset + self.corner);
        (added.class, added.properties) = (layer.user_type.clone(), own.properties);
        (added.visible, added.parallax) = (own.visible, own.parallax);
        added.tile_layers_below = self.map.layers().len();
        self.check_objects(&added);
        self.map.object_layers.push(added);
        Ok(())
    }

    fn check_objects(&mut self, layer: &ObjectLayer) {
        let is_far = |at: Point| at.x.abs().max(at.y.abs()) == Fixed::MAX;
        for MapObject { id, name, .. } in layer.objects.iter().filter(|at| is_far(at.position)) {
            let cause = format!(
                "object {id}, {}, is beyond 32767 pixels, and was moved there",
                quoted(name)
            );
            self.companions.warn(Error::new(cause).in_file(&self.source.source));
        }
        let name = quoted(&layer.name);
        let is_text = |at: &MapObject| at.visible && matches!(at.shape, ObjectShape::Text(_));
        if layer.visible && layer.objects.iter().any(is_text) {
            self.ignore(&format!("the text objects of layer {name} are left to the game to draw"));
        }
        let solid = layer.properties.bool("solid");
        let has_solid_tile = |object: &MapObject| matches!(object.shape, ObjectShape::Tile(tile) if is_solid(&self.tilesets, tile));
        let is_meant_solid = |object: &MapObject| {
            object.properties.bool("solid").or(solid).unwrap_or_else(|| has_solid_tile(object))
        };
        if solid != Some(false) && layer.objects.iter().any(is_meant_solid) {
            self.ignore(&format!(
                "the objects of layer {name} block nothing, since only tile layers are solid; if the \
                 game sees to them, set the layer's property `solid` to false"
            ));
        }
    }

    fn add_tiles(&mut self, layer: &tiled::Layer<'_>, own: Inherited) -> Result<()> {
        let (style, name) = (self.style(own.look), quoted(&layer.name));
        let added = self.map.add_layer(&layer.name)?;
        (added.visible, added.offset, added.parallax) = (own.visible, own.offset, own.parallax);
        (added.class, added.properties, added.style) =
            (layer.user_type.clone(), own.properties, style);
        added.solid = added.properties.bool("solid") == Some(true);
        let mut ignore = |cause: String, line: Option<usize>| {
            self.companions.ignore(&cause, &self.source.source, line);
        };
        if added.solid && own.parallax != TileLayer::WITH_THE_MAP {
            ignore(format!("layer {name} is not solid, since it has parallax"), None);
        }

        let (mut missing, mut outside) = (None, None);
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
                let (column, row) = (x + self.origin.0, y + self.origin.1);
                added.set(column, row, Some(tile));
                if added.get(column, row).is_none() {
                    outside.get_or_insert(cells.line);
                } else if self.tilesets.get(tileset).is_none_or(|set| set.lacks(tile.index())) {
                    missing.get_or_insert((x, y, cells.line));
                }
            }
        }
        let is_solid = |(_, _, tile): (i32, i32, Tile)| is_solid(&self.tilesets, tile);
        if added.properties.bool("solid") == Some(false)
            && own.parallax == TileLayer::WITH_THE_MAP
            && added.tiles().any(is_solid)
        {
            ignore(
                format!("layer {name} has solid tiles, which block although its `solid` is false"),
                None,
            );
        }
        if let Some((x, y, line)) = missing {
            ignore(
                format!("layer {name} has a tile at {x},{y} that its tileset lacks"),
                Some(line),
            );
        }
        if outside.is_some() {
            ignore(format!("the tiles of layer {name} that are off the map are dropped"), outside);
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

    fn object(&mut self, source: &tiled::Object<'a>, look: Look) -> Result<MapObject> {
        let mut object = object(source);
        if self.map.is_isometric() {
            project(&mut object, self.source, source.get_tile().is_some());
        }
        let Some(shown) = source.get_tile() else { return Ok(object) };
        let tileset = shown.get_tileset();
        let number = match (shown.tileset_location(), self.by_file.get(&simplify(&tileset.source)))
        {
            (TilesetLocation::Map(number), _) | (_, Some(number)) => *number,
            (_, None) => {
                let file = TilesetFile::new(tileset, &mut self.companions)?;
                let number = self.add_tileset(file)?;
                *self.by_file.entry(simplify(&tileset.source)).or_insert(number)
            }
        };
        let flips = [shown.flip_h, shown.flip_v, shown.flip_d].into_iter().zip(FLIP_BITS);
        let flip = flips.filter_map(|(is_set, (_, flip))| is_set.then_some(flip)).collect();
        let (file, id) = (&self.tilesets[number], shown.id() as usize);

        let usual = point(tileset.tile_width as f32, tileset.tile_height as f32);
        let own = file.size_of(id).map_or(usual, Point::from);
        show_tile(
            &mut object,
            Tile::new(number, id).with_flip(flip),
            own,
            tileset,
            self.map.is_isometric(),
        );
        if let Some(tile) = file.tile(id) {
            let inherited = inherit(&mut object.properties, &tile.properties);
            self.companions.spend(inherited + tile.class.len())?;
            if object.class.is_empty() {
                object.class.clone_from(&tile.class);
            }
        }
        if file.lacks(id) {
            self.ignore(&format!("object {} shows a tile that its tileset lacks", object.id));
        }
        Ok(MapObject { style: self.style(look.faded(source.opacity)), ..object })
    }
}

fn is_solid(tilesets: &[TilesetFile], tile: Tile) -> bool {
    let known = tilesets.get(tile.tileset()).and_then(|tileset| tileset.tile(tile.index()));
    known.is_some_and(|tile| tile.is_solid)
}
