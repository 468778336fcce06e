//! Tiled's maps.

use std::time::Duration;

use primeval::draw::{Flip, Image, ObjectShape, Property, Tile, TileMap};
use primeval::formats::{ImageFormat, MapFile, Source};
use primeval::math::Point;

use crate::assert_refused;
use crate::make::{self, spellings};

/// Written as Tiled 0.9 did, without counts and sizes.
pub const TSX: &str = r#"<tileset name="pré" tilewidth="2" tileheight="1" spacing="1">
 <image source="..\art\tiles.png" trans="00ff00"/>
 <tile id="0" type="coin"><animation><frame tileid="0" duration="50"/><frame tileid="1" duration="50"/></animation></tile>
 <tile id="1"><objectgroup><object x="0" y="0" width="2" height="1"/></objectgroup></tile>
 <wangsets><wangset name="old" tile="-1"><wangtile tileid="0" wangid="0x10101010"/></wangset></wangsets>
</tileset>
"#;
const TEMPLATE: &str = r#"<template><tileset firstgid="1" source="../sets/tiles.tsx"/>
 <object name="prize" gid="1" width="2" height="1"/></template>"#;

pub const LEVEL: &str = r#"<properties><property name="title" value="Café &amp; bar"/></properties>
<group offsetx="4" visible="0" parallaxx="0.5">
 <layer name="walls" width="2" height="2" offsetx="1" parallaxx="0.5">
  <properties><property name="solid" type="bool" value="true"/></properties>
  <data encoding="csv">
1,2,
0,0
  </data>
 </layer>
 <objectgroup name="cast" offsety="10">
  <object id="3" name="door" type="exit" x="1.5" y="2" width="3" height="4">
   <properties><property name="keys" type="int" value="2"/></properties>
  </object>
  <object name="path" x="1" y="1"><polyline points="0,0 5,-2"/></object>
  <object template="../things/prize.tx" x="6" y="8"/>
 </objectgroup>
</group>
<imagelayer name="sky"><image source="../art/tiles.png"/></imagelayer>"#;

pub fn tmx(attributes: &str, body: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" width="2" height="2" tilewidth="2" tileheight="1" {attributes}>
<tileset firstgid="1" source="../sets/tiles.tsx"/>
{body}
</map>
"#
    )
}

pub fn with_files<T>(tmx: &[u8], tsx: &[u8], read: impl FnOnce(Source<'_>, &str) -> T) -> T {
    let tiles =
        make::picture(8, &[1, 3, 0, 3, 2, 0, 1, 1], None).to_bytes(ImageFormat::Png).unwrap();
    let files = [
        ("maps/a.tmx", tmx),
        ("sets/tiles.tsx", tsx),
        ("art/tiles.png", &tiles),
        ("things/prize.tx", TEMPLATE.as_bytes()),
    ];
    read(Source::Embedded(&files), "maps/a.tmx")
}

fn load_with(tmx: &[u8], tsx: &[u8]) -> primeval::Result<TileMap> {
    with_files(tmx, tsx, |source, path| TileMap::load_from(source, path, &make::palette()))
}

fn load(body: &str) -> primeval::Result<TileMap> {
    load_with(tmx("", body).as_bytes(), TSX.as_bytes())
}

fn layer(data: &str) -> String {
    format!(r#"<layer name="ground" width="2" height="2"><data {data}</data></layer>"#)
}

fn drawn(map: &TileMap) -> Vec<u8> {
    let mut screen = Image::from_pixels(4, 2, vec![9; 8]).unwrap();
    screen.canvas().tile_map(map);
    screen.pixels().to_vec()
}

pub const ENCODINGS: [&str; 6] = [
    r#"encoding="csv">1,0,2147483650,1610612739"#,
    r#"><tile gid="1"/><tile/><tile gid="2147483650"></tile><tile gid="1610612739"/>"#,
    r#"encoding="base64">AQAAAAAAAAACAACAAwAAYA=="#,
    r#"encoding="base64" compression="zlib">eJxjZIAAJgaGBmYGhgQAAxwA5w=="#,
    r#"encoding="base64" compression="gzip">H4sIAAAAAAACA2NkgAAmBoYGZgaGBACdoxfuEAAAAA=="#,
    r#"encoding="base64" compression="zstd">KLUv/SAQgQAAAQAAAAAAAAACAACAAwAAYA=="#,
];

pub fn encoded(data: &str) -> String {
    tmx("", &layer(data))
}

#[test]
fn every_encoding_gives_the_same_tiles_and_flips() {
    let expected = [
        (0, 0, Tile::new(0, 0)),
        (0, 1, Tile::new(0, 1).with_flip(Flip::X)),
        (1, 1, Tile::new(0, 2).with_flip(Flip::Y | Flip::DIAGONAL)),
    ];
    for data in ENCODINGS {
        assert_eq!(
            Vec::from_iter(load(&layer(data)).unwrap().layers()[0].tiles()),
            expected,
            "{data}"
        );
    }
}

#[test]
fn tiles_draw_animate_and_block() {
    let mut map = load(&layer(r#"encoding="csv">1,0,2147483650,3"#)).unwrap();
    assert_eq!(drawn(&map), [1, 3, 9, 9, 9, 3, 1, 1]);
    map.set_time(Duration::from_millis(60));
    assert_eq!(drawn(&map)[..2], [3, 9]);
    assert_eq!([map.is_solid(0, 0), map.is_solid(0, 1)], [false, true]);
}

#[test]
fn groups_objects_templates_and_image_layers() {
    let map = load(LEVEL).unwrap();
    assert_eq!(map.properties.text("title"), Some("Café & bar"));
    let walls = map.layer("walls").unwrap();
    assert_eq!((walls.visible, walls.solid), (false, true));
    assert_eq!((walls.offset, walls.parallax), (Point::int(5, 0), Point::new(0.25, 1)));

    let [door, path, prize, sky] =
        ["door", "path", "prize", "sky"].map(|name| map.object(name).unwrap());
    assert_eq!(
        (door.id, &*door.class, door.position, door.size),
        (3, "exit", Point::new(5.5, 12), Point::int(3, 4))
    );
    assert_eq!(door.properties.get("keys"), Some(&Property::Int(2)));
    assert_eq!(path.shape, ObjectShape::Polyline(vec![Point::ZERO, Point::int(5, -2)]));
    assert_eq!((&prize.shape, &*prize.class), (&ObjectShape::Tile(Tile::new(0, 0)), "coin"));
    assert_eq!(prize.position, Point::int(10, 17), "Tiled places it by its bottom");
    assert_eq!((&sky.shape, sky.size), (&ObjectShape::Tile(Tile::new(1, 0)), Point::int(8, 1)));
}

#[test]
fn text_is_the_same_however_it_was_saved() {
    let (tmx, expected) = (tmx("", LEVEL), load(LEVEL));
    for (tmx, tsx) in spellings(&tmx).iter().zip(spellings(TSX)) {
        assert_eq!(load_with(tmx, &tsx), expected);
    }
    assert_eq!(
        load_with(tmx.replace('\n', "").replace("  ", "\t").as_bytes(), TSX.as_bytes()),
        expected
    );
}

#[test]
fn an_infinite_map_grows_to_hold_its_tiles() {
    let chunks = r#"encoding="csv"><chunk x="-2" y="-1" width="2" height="1">0,2</chunk>
        <chunk x="4" y="0" width="2" height="1">1,0</chunk>"#;
    let tmx = tmx(
        r#"infinite="1""#,
        &(layer(chunks) + r#"<objectgroup><object name="o"/></objectgroup>"#),
    );
    let file =
        with_files(tmx.as_bytes(), TSX.as_bytes(), |source, path| MapFile::load_from(source, path))
            .unwrap();
    let map = file.to_tile_map(&make::palette()).unwrap();
    assert_eq!((file.size(), file.origin(), map.width(), map.height()), ((2, 2), (1, 1), 6, 3));
    assert_eq!(
        Vec::from_iter(map.layers()[0].tiles()),
        [(0, 0, Tile::new(0, 1)), (5, 1, Tile::new(0, 0))]
    );
    assert_eq!(map.object("o").unwrap().position, Point::int(2, 1));
}

#[test]
fn a_collection_of_images_may_have_gaps_and_parts() {
    let collection = r#"<tileset firstgid="10" name="c" tilewidth="8" tileheight="1" tilecount="4000000000">
        <tile id="0" x="3" y="0" width="2" height="1"><image source="../art/tiles.png" trans="00ff00"/></tile>
        <tile id="5"><image width="8" height="1" source="../art/tiles.png"/></tile></tileset>"#;
    let map = load(&format!("{collection}{}", layer(r#"encoding="csv">10,12,15,0"#))).unwrap();
    assert_eq!(drawn(&map), [3, 9, 9, 9, 1, 3, 0, 3]);
}

#[test]
fn a_missing_picture_is_a_warning_only_for_those_who_ask() {
    let (tmx, tsx) = (encoded(ENCODINGS[0]), TSX.replace("tiles.png", "gone.png"));
    assert_refused(load_with(tmx.as_bytes(), tsx.as_bytes()), &["a.tmx", "tiles.tsx", "gone.png"]);
    let file =
        with_files(tmx.as_bytes(), tsx.as_bytes(), |source, path| MapFile::load_from(source, path))
            .unwrap();
    assert_eq!(
        (file.warnings().len(), drawn(&file.to_tile_map(&make::palette()).unwrap())),
        (1, vec![9; 8])
    );
}

#[test]
fn what_is_not_read_is_named() {
    let isometric = tmx("", "").replace("orthogonal", "isometric");
    assert_refused(load_with(isometric.as_bytes(), b""), &["a.tmx:2:", "isometric", "orthogonal"]);
    assert_refused(load_with(b" { \"layers\": [] }", b""), &["a.tmx", "JSON", "TMX"]);
    assert_refused(
        load_with(tmx("", "").as_bytes(), b"{}"),
        &["a.tmx:3:", "tiles.tsx", "JSON", "TSX"],
    );
}

#[test]
fn faults_are_placed() {
    assert_refused(load(&layer("encoding=\"csv\">\n1,1,\n1,x")), &["a.tmx:6:", "`x`"]);
    assert_refused(load(&layer("encoding=\"csv\">1,1,1")), &["a.tmx:4:", "4 tiles, not 3"]);
    assert_refused(
        load(&format!("{LEVEL}\n<objectgroup>\n<object x=\"left\"/></objectgroup>")),
        &["a.tmx:23:", "'x'"],
    );
    assert_refused(
        load("<tileset firstgid=\"9\" source=\"gone.tsx\"/>"),
        &["a.tmx:4:", "gone.tsx"],
    );
    assert_refused(load("<group>\n</layer>"), &["a.tmx:5:", "XML"]);
    let tsx = TSX.replace("duration=\"50\"", "");
    assert_refused(
        load_with(tmx("", "").as_bytes(), tsx.as_bytes()),
        &["a.tmx", "tiles.tsx:3:", "duration"],
    );
}

#[test]
fn small_files_cannot_ask_for_much() {
    assert_refused(
        load(&layer(
            r#"encoding="base64" compression="zlib">eNrtwTEBAAAAwqD1T20MH6AAAACAtwEPoAAB"#,
        )),
        &["4 tiles, not more"],
    );
    assert_refused(load(r#"<layer width="30000" height="30000"><data/></layer>"#), &["limits"]);
    assert_refused(load(&"<group>".repeat(100_000)), &["nested"]);
    assert_refused(
        load_with(tmx("", "").as_bytes(), TSX.replace("id=\"1\"", "id=\"4000000000\"").as_bytes()),
        &["limit"],
    );
    let circle = TSX.replace("<object ", "<object template=\"../things/prize.tx\" ");
    assert_refused(load_with(tmx("", "").as_bytes(), circle.as_bytes()), &["circle"]);
}
