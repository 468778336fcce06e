//! LDtk's projects.

use primeval::draw::{ObjectShape, Property};
use primeval::formats::{ImageFormat, MapFile};
use primeval::prelude::*;
use primeval::testing::assert_pixels;

use crate::{assert_refused, make};

pub const PROJECT: &str = r##"{ "jsonVersion": "1.5.3", "defs": {
 "layers": [{ "uid": 1 }, { "uid": 2, "intGridValues": [
   { "value": 1, "identifier": "Wall", "color": "#AA0000" }, { "value": 2, "identifier": "one_way", "color": "#00AA00" },
   { "value": 3, "identifier": "dirt", "color": "#0000AA" }] }],
 "tilesets": [{ "uid": 7, "identifier": "T", "relPath": "t.png", "tileGridSize": 2,
   "enumTags": [{ "enumValueId": "Ice", "tileIds": [1] }], "customData": [{ "tileId": 0, "data": "hi" }] }] },
 "levels": [], "worlds": [{ "levels": [
  { "identifier": "Cave", "pxWid": 8, "pxHei": 4, "worldX": 64, "__bgColor": "#000000", "layerInstances": [
   { "__identifier": "Cast", "__type": "Entities", "__cWid": 1, "__cHei": 1, "__gridSize": 16, "layerDefUid": 1, "visible": false,
     "entityInstances": [
      { "__identifier": "Door", "iid": "d", "px": [0, 0], "width": 2, "height": 2, "__tile": { "tilesetUid": 7, "x": 1, "y": 0, "w": 2, "h": 2 } },
      { "__identifier": "Key", "iid": "k", "px": [6, 4], "width": 4, "height": 2, "__pivot": [0.5, 1], "__tags": ["loot"], "fieldInstances": [
       { "__identifier": "opens", "__type": "EntityRef", "__value": { "entityIid": "d" } },
       { "__identifier": "speeds", "__type": "Array<Float>", "__value": [null, 2] },
       { "__identifier": "unset", "__type": "Int", "__value": null }] }] },
   { "__identifier": "Fine", "__type": "AutoLayer", "__cWid": 4, "__cHei": 2, "__gridSize": 2, "layerDefUid": 1, "__tilesetDefUid": 7,
     "autoLayerTiles": [{ "px": [0, 0], "src": [0, 0], "f": 1 }, { "px": [0, 0], "src": [2, 0] },
       { "px": [3, 1], "src": [0, 0] }, { "px": [4, 2], "src": [2, 0], "f": 2 }] },
   { "__identifier": "Coarse", "__type": "IntGrid", "__cWid": 2, "__cHei": 1, "__gridSize": 4, "layerDefUid": 2, "intGridCsv": [3, 1] }] },
  { "identifier": "Sky", "pxWid": 0, "pxHei": 0, "layerInstances": null, "externalRelPath": "world/Sky.ldtkl" }] }] }
"##;

const SKY: &str = r#"{ "identifier": "Sky", "pxWid": 4, "pxHei": 4, "layerInstances": [
 { "__identifier": "Grid", "__type": "IntGrid", "__cWid": 1, "__cHei": 1, "__gridSize": 4, "layerDefUid": 2, "intGridCsv": [2] }] }"#;

pub fn load(json: &[u8], level: &str) -> primeval::Result<MapFile> {
    let mut tiles = Image::from_pixels(4, 2, vec![5, 6, 9, 0, 7, 8, 0, 0])?;
    tiles.set_key(Some(0));
    let tiles = Picture::indexed(tiles, Palette::vga()).to_bytes(ImageFormat::Png)?;
    let files = [("a.ldtk", json), ("t.png", &tiles), ("world/Sky.ldtkl", SKY.as_bytes())];
    MapFile::load_level(Source::Embedded(&files), "a.ldtk", level)
}

fn level(name: &str) -> TileMap {
    load(PROJECT.as_bytes(), name).unwrap().to_tile_map(&Palette::vga()).unwrap()
}

fn drawn(map: &TileMap) -> Image {
    let mut image = Image::new(8, 4).unwrap();
    image.canvas().whole_map(map);
    image
}

#[test]
fn stacked_and_stray_tiles_keep_their_order_and_go_with_their_cell() {
    let mut map = level("Cave");
    assert_pixels(&drawn(&map), "95114444 87156444 11178444 11119444");
    map.layer_mut("Fine").unwrap().set(0, 0, None);
    assert_pixels(&drawn(&map), "11114444 11156444 11178444 11119444");
}

#[test]
fn int_grid_values_are_tiles_that_are_solid_by_name() {
    let mut map = level("Cave");
    assert_eq!((map.width(), map.height(), map.tile_width()), (4, 2, 2));
    let dirt = map.layer("Coarse.values").unwrap().get(1, 1).unwrap();
    assert_eq!((dirt.index(), map.tile_class(dirt)), (3, "dirt"));
    assert_eq!([map.is_solid(3, 3), map.is_solid(4, 0)], [false, true]);
    map.set_class_solid("dirt", true);
    assert!(map.is_solid(3, 3));
    assert_eq!(map.tilesets()[0].tile_properties(1).unwrap().bool("Ice"), Some(true));
    assert_eq!(map.tilesets()[0].tile_properties(0).unwrap().text("data"), Some("hi"));

    let mut body = Body::new((0, -9), (2, 2));
    body.velocity.y = Fixed::int(50);
    level("Sky").walk(&mut body);
    assert!(body.ground.unwrap().is_one_way);
}

#[test]
fn entities_are_objects_with_their_fields() {
    let map = level("Cave");
    let [door, key] = ["Door", "Key"].map(|name| map.object(name).unwrap());
    assert!(matches!(door.shape, ObjectShape::Tile(_)));
    assert_eq!((key.bounds(), &*key.class), (Rect::new(4, 2, 4, 2), "Key"));
    assert_eq!(
        (key.properties.int("opens"), key.properties.bool("loot")),
        (Some(door.id as i32), Some(true))
    );
    let speeds = Property::Group([("1", Property::Number(Fixed::int(2)))].into_iter().collect());
    assert_eq!((key.properties.get("speeds"), key.properties.get("unset")), (Some(&speeds), None));
    assert_eq!(map.properties.int("worldX"), Some(64));
}

#[test]
fn levels_are_found_by_name_and_faults_are_named() {
    for json in make::spellings(PROJECT) {
        let file = load(&json, "Sky").unwrap();
        assert_eq!(
            (file.levels(), file.warnings()),
            (&["Cave".to_owned(), "Sky".to_owned()][..], &[][..])
        );
    }
    assert_refused(load(PROJECT.as_bytes(), "Skye"), &["a.ldtk", "`Skye`", "`Sky`"]);
    let changed = |old, new| load(PROJECT.replacen(old, new, 1).as_bytes(), "Cave");
    assert_refused(changed("[3, 1] }] }", "[3] }] }"), &["layer `Coarse`", "2x1", "not 1"]);
    assert_refused(changed(r#""pxWid": 8"#, r#""pxWid": -8"#), &["a.ldtk:8:", "-8"]);
    assert_refused(
        changed(r#""pxWid": 8, "pxHei": 4"#, r#""pxWid": 65000, "pxHei": 65000"#),
        &["limits"],
    );
}

#[test]
fn a_level_needs_only_its_own_tilesets_and_is_known_by_its_world() {
    let json = PROJECT
        .replace("t.png", "gone.png")
        .replace(r#""worlds": [{"#, r#""worlds": [{ "levels": [] }, { "identifier": "Up","#);
    for name in ["Sky", "Up/Sky"] {
        let file = load(json.as_bytes(), name).unwrap();
        assert_eq!((&*file.levels()[1], file.warnings()), ("Up/Sky", &[][..]));
    }
    assert_eq!(load(json.as_bytes(), "Cave").unwrap().warnings().len(), 1);
}
