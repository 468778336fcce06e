//! A level of an LDtk project as a map.

mod fields;
mod project;
mod schema;
mod tiles;
mod tilesets;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use self::fields::{Ids, color, properties};
pub(super) use self::schema::Project;
use self::schema::{Entity, Layer, LayerDefinition, Level, TileRect};
use super::MapFile;
use super::look::Look;
use super::tileset::{Art, TileFile, TilesetFile};
use crate::draw::{MapObject, ObjectLayer, ObjectShape, Property, Tile, TileLayer, TileMap};
use crate::formats::companions::Companions;
use crate::formats::{Source, json};
use crate::math::{Point, Rect};
use crate::warning::quoted;
use crate::{Error, Result};

pub(super) fn read(
    project: &Project,
    number: usize,
    source: Source<'_>,
    path: &Path,
) -> Result<MapFile> {
    let (defs, mut companions) = (&project.defs, Companions::new(source));
    let (mut level, external) = (&project.levels[number], &mut None);
    if let (None, Some(name)) = (&level.layer_instances, &level.external_rel_path) {
        let file = companions.locate(path, name);
        level = external
            .insert(json::parse(&companions.read(&file)?).map_err(|error| error.in_file(file))?);
    }

    let layers = level.layer_instances.as_deref().unwrap_or_default();
    let entities = layers.iter().rev().flat_map(|layer| &layer.entity_instances);
    let ids = entities.zip(1..).map(|(entity, id)| (entity.iid.as_str(), id)).collect();
    let (tilesets, tile_count, by_uid, entity_tiles, last_id) = Default::default();
    let (map, looks) = (empty_map(level, &ids)?, vec![Look::PLAIN]);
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
    let of_entities = layers
        .iter()
        .flat_map(|layer| &layer.entity_instances)
        .filter_map(|entity| Some(entity.tile?.tileset_uid));
    let used =
        BTreeSet::from_iter(layers.iter().filter_map(|layer| layer.tileset).chain(of_entities));
    for source in defs.tilesets.iter().filter(|tileset| used.contains(&tileset.uid)) {
        let tileset = tilesets::of_picture(source, path, &mut builder.companions)?;
        let number = builder.add_tileset(tileset)?;
        builder.by_uid.insert(source.uid, (number, source.rel_path.is_some()));
    }
    builder.add_background(level)?;
    let definitions = BTreeMap::from_iter(defs.layers.iter().map(|layer| (layer.uid, layer)));
    for layer in layers.iter().rev() {
        let definition = definitions.get(&layer.layer_def_uid).ok_or("it has no definition".into());
        (definition.and_then(|definition| builder.add_layer(layer, definition)))
            .map_err(|error| error.after(format_args!("layer {}: ", quoted(&layer.name))))?;
    }

    let Builder { map, tilesets, looks, companions, .. } = builder;
    let background = level.background.as_deref().and_then(color);
    let levels = project.names().map(String::from).collect();
    Ok(MapFile { levels, ..MapFile::new(map, tilesets, looks, background, companions)? })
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
        let repeats = level.bg_pos.as_deref() == Some("Repeat");
        let layer = ObjectLayer {
            is_scenery: true,
            repeats_x: repeats,
            repeats_y: repeats,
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
