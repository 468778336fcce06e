//! A level of an LDtk project as a map.

mod fields;
mod schema;
mod tilesets;

use std::collections::BTreeMap;
use std::path::Path;

use self::fields::{Ids, color, properties};
use self::schema::{Entity, Layer, LayerDefinition, Level, Project, TileRect};
use super::MapFile;
use super::look::Look;
use super::tileset::{Art, TileFile, TilesetFile};
use crate::draw::{
    Flip, LooseTile, MapObject, ObjectLayer, ObjectShape, Property, Tile, TileLayer, TileMap,
};
use crate::formats::companions::Companions;
use crate::formats::json;
use crate::math::{Point, Rect};
use crate::warning::{quoted, unknown_name};
use crate::{Error, Result};

pub(super) fn read(
    bytes: &[u8],
    path: &Path,
    wanted: Option<&str>,
    mut companions: Companions<'_>,
) -> Result<MapFile> {
    let Project { defs, mut levels, worlds } = json::parse(bytes)?;
    levels.extend(worlds.into_iter().flat_map(|world| world.levels));
    let names = Vec::from_iter(levels.iter().map(|level| level.identifier.clone()));
    let chosen =
        levels.into_iter().find(|level| wanted.is_none_or(|name| name == level.identifier));
    let mut level = chosen.ok_or_else(|| match wanted {
        Some(name) => unknown_name("level", name, names.iter().map(String::as_str)),
        None => "the project has no levels".into(),
    })?;
    if let (None, Some(name)) = (&level.layer_instances, &level.external_rel_path) {
        let file = companions.locate(path, name);
        level = json::parse(&companions.read(&file)?).map_err(|error| error.in_file(file))?;
    }

    let layers = level.layer_instances.as_deref().unwrap_or_default();
    let entities = layers.iter().rev().flat_map(|layer| &layer.entity_instances);
    let ids = entities.zip(1..).map(|(entity, id)| (entity.iid.as_str(), id)).collect();
    let (tilesets, tile_count, by_uid, entity_tiles, last_id) = Default::default();
    let (map, looks) = (empty_map(&level, &ids)?, vec![Look::PLAIN]);
    let mut builder = Builder {
        path,
        map,
        tilesets,
        tile_count,
        looks,
        by_uid,
        entity_tiles,
        ids,
        last_id,
        companions,
    };
    for source in &defs.tilesets {
        let tileset = tilesets::of_picture(source, path, &mut builder.companions)?;
        let number = builder.add_tileset(tileset)?;
        builder.by_uid.insert(source.uid, (number, source.rel_path.is_some()));
    }
    builder.add_background(&level)?;
    let definitions = BTreeMap::from_iter(defs.layers.iter().map(|layer| (layer.uid, layer)));
    for layer in layers.iter().rev() {
        let definition = definitions.get(&layer.layer_def_uid).ok_or("it has no definition".into());
        (definition.and_then(|definition| builder.add_layer(layer, definition)))
            .map_err(|error| error.after(format_args!("layer {}: ", quoted(&layer.name))))?;
    }

    let Builder { map, tilesets, looks, companions, .. } = builder;
    let background = level.background.as_deref().and_then(color);
    Ok(MapFile { levels: names, ..MapFile::new(map, tilesets, looks, background, companions)? })
}

/// Layers may differ in their grids. The map's cells are the largest that fit into all of them.
fn empty_map(level: &Level, ids: &Ids<'_>) -> Result<TileMap> {
    fn gcd(a: i32, b: i32) -> i32 {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    let layers = level.layer_instances.iter().flatten();
    let of_tiles = layers.clone().filter(|layer| layer.kind != "Entities");
    let side = (of_tiles.map(|layer| layer.grid_size.into()).reduce(gcd))
        .unwrap_or_else(|| layers.map(|layer| layer.grid_size.into()).fold(0, gcd).max(1));
    let cells = |pixels: u16| (i32::from(pixels) + side - 1) / side.max(1);
    let mut map = TileMap::new(cells(level.px_wid), cells(level.px_hei), side, side)?;
    map.solid_as_drawn = true;
    map.parallax_origin = Some(Point::new(level.px_wid / 2, level.px_hei / 2));
    map.properties = properties(&level.field_instances, ids);
    map.properties.set("identifier", Property::Text(level.identifier.clone()));
    map.properties.set("worldX", Property::Int(level.world_x));
    map.properties.set("worldY", Property::Int(level.world_y));
    Ok(map)
}

struct Builder<'a> {
    path: &'a Path,
    map: TileMap,
    tilesets: Vec<TilesetFile>,
    tile_count: usize,
    looks: Vec<Look>,
    /// Each tileset's number, and whether it names a picture.
    by_uid: BTreeMap<i32, (usize, bool)>,
    entity_tiles: BTreeMap<TileRect, Tile>,
    ids: Ids<'a>,
    last_id: u32,
    companions: Companions<'a>,
}

fn parallax(definition: &LayerDefinition) -> Point {
    Point::new(1.0 - definition.parallax_factor_x, 1.0 - definition.parallax_factor_y)
}

impl Builder<'_> {
    fn ignore(&mut self, layer: &Layer, cause: &str) {
        self.companions.ignore(&format!("layer {} {cause}", quoted(&layer.name)), self.path, None);
    }

    fn style(&mut self, layer: &Layer, opacity: Option<f32>) -> usize {
        let look = [layer.opacity, opacity].into_iter().flatten().fold(Look::PLAIN, Look::faded);
        look.number(&mut self.looks, self.path, &mut self.companions)
    }

    fn add_tileset(&mut self, tileset: TilesetFile) -> Result<usize> {
        tileset.add_to(&mut self.tilesets, &mut self.tile_count)
    }

    /// A tile that shows any rectangle of a picture.
    fn add_part(&mut self, name: &str, art: Art, part: Rect) -> Result<Tile> {
        self.companions.spend(art.picture.rgba().len())?;
        let part = part.intersection(Rect::new(0, 0, art.picture.width(), art.picture.height()));
        let (mut tileset, mut tile) = (TilesetFile::named(name, self.path), TileFile::plain(0));
        tile.art = Some((art, part));
        tileset.tiles.push(tile);
        Ok(Tile::new(self.add_tileset(tileset)?, 0))
    }

    fn add_background(&mut self, level: &Level) -> Result<()> {
        const NAME: &str = "background";
        let (Some(file), Some(place)) = (&level.bg_rel_path, &level.background_place) else {
            return Ok(());
        };
        let file = self.companions.locate(self.path, file);
        let Some(art) = Art::read(&file, self.path, &mut self.companions) else { return Ok(()) };
        let [x, y, width, height] = place.crop_rect.map(|length| length.round() as i32);
        let tile = self.add_part(NAME, art, Rect::new(x, y, width, height))?;
        let ([left, top], [across, down], [.., width, height]) =
            (place.top_left_px, place.scale, place.crop_rect);
        let size = Point::new(width * across, height * down);
        let objects =
            vec![MapObject { size, ..MapObject::new(NAME, (left, top), ObjectShape::Tile(tile)) }];
        let layer = ObjectLayer {
            is_scenery: true,
            tile_layers_below: 0,
            objects,
            ..ObjectLayer::new(NAME)
        };
        self.map.object_layers.push(layer);
        Ok(())
    }

    fn add_layer(&mut self, layer: &Layer, definition: &LayerDefinition) -> Result<()> {
        if definition.parallax_scaling && parallax(definition) != TileLayer::WITH_THE_MAP {
            self.ignore(layer, "scrolls with its parallax, but is not scaled by it");
        }
        match &*layer.kind {
            "Entities" => self.add_entities(layer, definition),
            "IntGrid" if layer.tileset.is_none() => self.add_values(layer, definition),
            "IntGrid" => {
                self.add_values(layer, definition).and_then(|()| self.add_tiles(layer, definition))
            }
            "Tiles" | "AutoLayer" => self.add_tiles(layer, definition),
            other => Err(Error::unsupported(format!("{} is not a type of layer", quoted(other)))),
        }
    }

    fn add_empty(
        &mut self,
        name: String,
        layer: &Layer,
        definition: &LayerDefinition,
    ) -> Result<&mut TileLayer> {
        let style = self.style(layer, None);
        let added = self.map.add_layer(name)?;
        (added.class, added.visible) = (layer.kind.clone(), layer.visible != Some(false));
        (added.offset, added.style) = (Point::int(layer.offset_x, layer.offset_y), style);
        added.parallax = parallax(definition);
        Ok(added)
    }

    fn add_values(&mut self, layer: &Layer, definition: &LayerDefinition) -> Result<()> {
        let (columns, rows, count) =
            (usize::from(layer.columns), layer.rows, layer.int_grid_csv.len());
        if count != columns * usize::from(rows) {
            return Err(format!(
                "{columns}x{rows} cells need as many values in `intGridCsv`, not {count}"
            )
            .into());
        }
        let (name, side) = (format!("{}.values", layer.name), self.map.tile_width());
        let tileset = tilesets::of_values(
            &name,
            &definition.int_grid_values,
            side,
            self.path,
            &mut self.companions,
        )?;
        let tileset = self.add_tileset(tileset)?;
        let added = self.add_empty(name, layer, definition)?;
        // The editor shows the values' colors only while there are no tiles to show.
        added.visible &= layer.tileset.is_none();
        let span = i32::from(layer.grid_size) / side;
        for (at, &value) in layer.int_grid_csv.iter().enumerate().filter(|&(_, &value)| value != 0)
        {
            let [column, row] = [at % columns, at / columns].map(|n| span.saturating_mul(n as i32));
            added.fill((column, row, span, span), Some(Tile::new(tileset, value.into())));
        }
        Ok(())
    }

    fn add_tiles(&mut self, layer: &Layer, definition: &LayerDefinition) -> Result<()> {
        let tiles = layer.grid_tiles.iter().chain(&layer.auto_layer_tiles);
        let known = layer.tileset.and_then(|uid| self.by_uid.get(&uid).copied());
        if !known.is_some_and(|(_, has_picture)| has_picture) && tiles.clone().next().is_some() {
            self.ignore(layer, "is not drawn, since its tileset names no picture");
        }
        let grid =
            known.and_then(|(number, _)| Some((number, self.tilesets[number].grid.as_ref()?.1)));
        let Some((number, [size, _, margin, spacing])) = grid else {
            return self.add_empty(layer.name.clone(), layer, definition).map(drop);
        };
        let [columns, _] = tilesets::columns(&self.tilesets[number]);
        let spare = f64::from(i32::from(layer.grid_size) - size);
        let shift =
            Point::new(spare * definition.tile_pivot_x, spare * definition.tile_pivot_y).round();
        let (side, mut placed) = (self.map.tile_width(), Vec::new());
        for source in tiles {
            let [column, row] =
                source.src.map(|at| ((i32::from(at) - margin).max(0) / (size + spacing)) as usize);
            // A column that is cut off by the picture's edge has no tiles.
            if column < columns {
                let flip = Flip::from_bits_truncate(source.flips & 3);
                let tile = Tile::new(number, row * columns + column).with_flip(flip);
                let foot =
                    (i32::from(source.px[0]) + shift.0, i32::from(source.px[1]) + shift.1 + size);
                let cell = (foot.0.div_euclid(side), (foot.1 - 1).div_euclid(side));
                placed.push(LooseTile {
                    tile,
                    foot,
                    cell,
                    style: self.style(layer, source.opacity),
                });
            }
        }
        // Bounds the time that marking the cells under them takes.
        self.companions.spend(placed.len().saturating_mul((size / side + 1).pow(2) as usize))?;
        let empty = TileMap::new(self.map.width(), self.map.height(), side, side)?;
        settle(placed, size, &empty, self.add_empty(layer.name.clone(), layer, definition)?);
        Ok(())
    }

    fn add_entities(&mut self, layer: &Layer, definition: &LayerDefinition) -> Result<()> {
        let mut added = ObjectLayer::new(&layer.name);
        (added.class, added.visible) = (layer.kind.clone(), layer.visible != Some(false));
        (added.parallax, added.tile_layers_below) = (parallax(definition), self.map.layers().len());
        added.is_scenery = added.parallax != TileLayer::WITH_THE_MAP;
        for entity in &layer.entity_instances {
            let mut object = self.object(entity)?;
            object.position += (layer.offset_x, layer.offset_y);
            added.objects.push(MapObject { style: self.style(layer, None), ..object });
        }
        self.map.object_layers.push(added);
        Ok(())
    }

    fn object(&mut self, entity: &Entity) -> Result<MapObject> {
        let tile =
            entity.tile.map(|rect| self.entity_tile(&entity.name, rect)).transpose()?.flatten();
        let size = Point::new(entity.width, entity.height);
        let corner = Point::int(entity.px[0], entity.px[1])
            - (size.x * entity.pivot[0], size.y * entity.pivot[1]);
        let mut properties = properties(&entity.field_instances, &self.ids);
        for tag in &entity.tags {
            properties.set(tag, properties.get(tag).cloned().unwrap_or(Property::Bool(true)));
        }
        properties.set("iid", Property::Text(entity.iid.clone()));
        self.last_id += 1;
        let object =
            MapObject::new(&entity.name, corner, tile.map_or(ObjectShape::Rect, ObjectShape::Tile));
        Ok(MapObject { id: self.last_id, class: entity.name.clone(), size, properties, ..object })
    }

    fn entity_tile(&mut self, name: &str, rect: TileRect) -> Result<Option<Tile>> {
        let grid = self
            .by_uid
            .get(&rect.tileset_uid)
            .and_then(|&(number, _)| self.tilesets[number].grid.clone());
        if let (Some((art, _)), None) = (grid, self.entity_tiles.get(&rect)) {
            let [x, y, width, height] = [rect.x, rect.y, rect.w, rect.h].map(i32::from);
            let tile = self.add_part(name, art, Rect::new(x, y, width, height))?;
            self.entity_tiles.insert(rect, tile);
        }
        Ok(self.entity_tiles.get(&rect).copied())
    }
}

/// Puts each tile of `size` pixels into its cell, where games can find and change it. One that lies
/// off the grid, over an earlier one or in another style stays loose, so the picture is the editor's.
fn settle(tiles: Vec<LooseTile>, size: i32, grid: &TileMap, layer: &mut TileLayer) {
    let (width, side) = (grid.width(), grid.tile_width());
    let (mut is_covered, mut loose) = (vec![false; (width * grid.height()) as usize], Vec::new());
    for placed @ LooseTile { tile, foot: (x, y), cell, style } in tiles {
        let mut is_alone = true;
        for (column, row) in grid.cells_under((x, y - size, size, size)) {
            is_alone &= !std::mem::replace(&mut is_covered[(row * width + column) as usize], true);
        }
        if is_alone
            && x % side == 0
            && y % side == 0
            && style == layer.style
            && grid.bounds().contains(x, y - 1)
        {
            layer.set(cell.0, cell.1, Some(tile));
        } else {
            loose.push(placed);
        }
    }
    layer.loose = loose;
}
