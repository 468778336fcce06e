//! Tiled's JSON, and its isometric maps.

use primeval::draw::{ObjectShape, Property};
use primeval::formats::MapFile;
use primeval::prelude::*;
use primeval_tests::{fixture, fixtures};

use crate::{assert_refused, make};

pub const MAP: &str = r#"{ "type": "map", "orientation": "isometric", "infinite": true,
 "width": 2, "height": 2, "tilewidth": 16, "tileheight": 8,
 "properties": [{ "name": "a<b", "type": "string", "value": "\"/><x & y\n" },
  { "name": "stats", "type": "class", "propertytype": "Stats", "value": { "hp": 3, "fast": true, "in": { "x": 0.5 } } }],
 "tilesets": [{ "firstgid": 1, "source": "tiles.tsj" }],
 "layers": [{ "type": "group", "name": "all", "layers": [
  { "type": "tilelayer", "name": "floor", "width": 2, "height": 2, "startx": -1, "starty": 0,
    "chunks": [{ "x": -1, "y": 0, "width": 2, "height": 1, "data": [1, 2147483650] }] },
  { "type": "objectgroup", "name": "cast", "objects": [
    { "id": 1, "name": "room", "x": 0, "y": 0, "width": 8, "height": 16 },
    { "id": 2, "template": "boss.tj", "x": 4, "y": 4 },
    { "id": 3, "name": "sign", "x": 0, "y": 0, "visible": false, "text": { "text": "<hi>", "wrap": true } }] }] }] }
"#;

/// As Tiled 1.1 wrote it.
const TILESET: &str = r#"{ "name": "small", "image": "small.png", "tilewidth": 8, "tileheight": 8,
 "tileproperties": { "1": { "solid": true } }, "tiles": { "0": { "type": "grass" } } }"#;

pub fn load(json: &[u8]) -> primeval::Result<MapFile> {
    let picture = std::fs::read(fixture("tiled/small.png")).unwrap();
    let template = br#"{ "type": "template", "object": { "name": "boss", "point": true } }"#;
    let files = [
        ("a.tmj", json),
        ("tiles.tsj", TILESET.as_bytes()),
        ("boss.tj", template),
        ("small.png", &picture),
    ];
    MapFile::load_from(Source::Embedded(&files), "a.tmj")
}

#[test]
fn what_tiled_exports_as_json_is_the_same_map() {
    let exports = fixtures("tiled", "tmj");
    assert_eq!(exports.len(), 7);
    for path in exports {
        let [json, xml] = [&path, &path.with_extension("tmx")].map(|path| {
            let file = MapFile::load(path).unwrap();
            assert_eq!(file.warnings(), []);
            file.to_tile_map(&Palette::vga()).unwrap()
        });
        assert!(json == xml, "{}", path.display());
    }
}

#[test]
fn chunks_templates_classes_and_awkward_text_come_through() {
    for json in make::spellings(MAP) {
        let file = load(&json).unwrap();
        assert_eq!((file.warnings(), file.origin()), (&[][..], (1, 0)));
        let map = file.to_tile_map(&Palette::vga()).unwrap();
        assert_eq!(map.properties.text("a<b"), Some("\"/><x & y\n"));
        let Some(Property::Group(stats)) = map.properties.get("stats") else { panic!() };
        assert_eq!((stats.int("hp"), stats.bool("fast")), (Some(3), Some(true)));
        assert_eq!(map.object("sign").unwrap().shape, ObjectShape::Text("<hi>".into()));
        assert_eq!(map.tile_class(map.layers()[0].get(0, 0).unwrap()), "grass");
        assert_eq!([0, 1].map(|column| map.is_solid_cell(column, 0)), [false, true]);
    }
}

#[test]
fn isometric_objects_lie_on_the_cells_where_tiled_shows_them() {
    let map = load(MAP.as_bytes()).unwrap().to_tile_map(&Palette::vga()).unwrap();
    assert_eq!(map.cell_at(map.object("boss").unwrap().position), (1, 0));
    let (top, bottom) = (map.cell_bounds(1, 0), map.cell_bounds(1, 1));
    assert_eq!(map.object("room").unwrap().bounds(), Rect::new(bottom.x, top.y, 24, 12));
}

#[test]
fn faults_have_the_line_of_the_json_or_none() {
    let changed = |old, new| load(MAP.replacen(old, new, 1).as_bytes());
    assert_refused(changed("[1, 2", "[1 2"), &["a.tmj:8: damaged JSON"]);
    assert_refused(changed("[1, 2", "[1, 1, 2"), &["a.tmj: 2x1 cells need 2 tiles"]);
    assert_refused(changed("[1, 2", "[-1, 2"), &["a.tmj: `-1` is not a tile id"]);
    assert_refused(changed("objectgroup", "cloud"), &["`cloud`"]);
    let file = changed(r#""infinite""#, r#""a=\"\"><b": [], "infinite""#).unwrap();
    assert_eq!(
        file.warnings()[0].to_string(),
        "a.tmj: the attribute `a_____b` of `map` is not known, and is ignored"
    );
}
