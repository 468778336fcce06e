//! LDtk's tilesets, and those that stand for its IntGrid values.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::fields::color;
use super::schema::{GridValue, Tileset};
use crate::Result;
use crate::draw::{Image, Property, Rgb};
use crate::formats::Picture;
use crate::formats::companions::Companions;
use crate::formats::map::tileset::{Art, TileFile, TilesetFile};

/// LDtk has no notion of what is solid, so these names of values and tags stand in for one.
const SOLID_NAMES: [&str; 3] = ["solid", "wall", "walls"];

/// Gives a tile the name of an IntGrid value or of an enum tag.
fn tag(tile: &mut TileFile, name: &str) {
    tile.is_solid |= SOLID_NAMES.iter().any(|solid| solid.eq_ignore_ascii_case(name));
    tile.properties.set(name, Property::Bool(true));
    if tile.class.is_empty() {
        tile.class = name.into();
    }
}

pub(super) fn of_picture(
    source: &Tileset,
    path: &Path,
    companions: &mut Companions<'_>,
) -> Result<TilesetFile> {
    let mut tileset = TilesetFile::named(&source.identifier, path);
    let side = source.tile_grid_size.max(1);
    let layout = [side, side, source.padding, source.spacing].map(i32::from);
    let picture = source.rel_path.as_ref().map(|name| companions.locate(path, name));
    let art = picture.and_then(|picture| Art::read(&picture, path, companions));
    let art = art.filter(|art| art.holds_a_tile(layout, &source.identifier, path, companions));
    tileset.grid = art.map(|art| (art, layout));

    // LDtk numbers a last column that is cut off too, where a sheet has only whole ones.
    let [own, theirs] = columns(&tileset);
    let mut tiles = BTreeMap::new();
    let number = |id: u32| {
        let (row, column) = (id as usize / theirs, id as usize % theirs);
        Some(row * own + column).filter(|&id| column < own && tileset.size_of(id).is_some())
    };
    for enum_tag in &source.enum_tags {
        companions.spend(
            enum_tag.tile_ids.len().saturating_mul(2 * enum_tag.enum_value_id.len() + 256),
        )?;
        for id in enum_tag.tile_ids.iter().filter_map(|&id| number(id)) {
            tag(tiles.entry(id).or_insert_with(|| TileFile::plain(id)), &enum_tag.enum_value_id);
        }
    }
    for (id, custom) in source.custom_data.iter().filter_map(|c| Some((number(c.tile_id)?, c))) {
        let tile = tiles.entry(id).or_insert_with(|| TileFile::plain(id));
        tile.properties.set("data", Property::Text(custom.data.clone()));
    }
    tileset.tiles = tiles.into_values().collect();
    Ok(tileset)
}

/// The whole columns of a tileset's picture, and those with one that is cut off. Neither is 0.
pub(super) fn columns(tileset: &TilesetFile) -> [usize; 2] {
    let Some((art, [side, _, margin, spacing])) = &tileset.grid else { return [1, 1] };
    let (width, pitch) = (art.picture.width(), side + spacing);
    [(width - margin + spacing) / pitch, (width - 2 * margin + pitch - 1) / pitch]
        .map(|n| n.max(1) as usize)
}

/// Tile N is a square of value N's color, `side` pixels across.
pub(super) fn of_values(
    name: &str,
    values: &[GridValue],
    side: i32,
    path: &Path,
    companions: &mut Companions<'_>,
) -> Result<TilesetFile> {
    const COLUMNS: i32 = 16;
    let values = BTreeMap::from_iter(values.iter().map(|value| (i32::from(value.value), value)));
    let rows = values.keys().next_back().map_or(0, |last| last / COLUMNS) + 1;
    let (width, height) = (COLUMNS * side, rows * side);
    let count = Image::pixel_count(width.into(), height.into())?;
    companions.spend(4 * count)?;
    let colors = Vec::from_iter((0..COLUMNS * rows).map(|value| {
        let known = values.get(&value).and_then(|value| color(&value.color));
        known.map_or([0; 4], |Rgb { r, g, b }| [r, g, b, 255])
    }));
    let pixel = |at: i32| colors[(at / width / side * COLUMNS + at % width / side) as usize];
    let picture =
        Arc::new(Picture::from_rgba(width, height, (0..count as i32).map(pixel).collect())?);

    let mut tileset = TilesetFile::named(name, path);
    tileset.grid = Some((Art { picture, transparent: None }, [side, side, 0, 0]));
    for value in values.into_values() {
        let mut tile = TileFile::plain(value.value.into());
        value.identifier.iter().for_each(|name| tag(&mut tile, name));
        tileset.tiles.push(tile);
    }
    Ok(tileset)
}
