//! Maps look as they do in Tiled, or say why not.

use std::collections::BTreeSet;

use primeval::ErrorKind;
use primeval::draw::{Image, Palette, Rgb, Tile, TileMap};
use primeval::formats::{MapFile, Picture, Source};
use primeval::math::{Point, Rect};
use primeval_tests::{fixture, fixtures};

pub const SMALL: &str = r#"name="small" tilewidth="8" tileheight="8"><image source="small.png"/>"#;
pub const TALL: &str = r#"name="tall" tilewidth="12" tileheight="20"><image source="tall.png"/>"#;

/// A map of 4x4 cells of 8x8 pixels, with one tileset, whose tag is open.
pub fn file(attributes: &str, tileset: &str, layers: &str) -> MapFile {
    let tmx = format!(
        r#"<map orientation="orthogonal" width="4" height="4" tilewidth="8" tileheight="8" {attributes}>
<tileset firstgid="1" {tileset}</tileset>
{layers}</map>"#
    );
    let [small, tall] =
        ["tiled/small.png", "tiled/tall.png"].map(|name| std::fs::read(fixture(name)).unwrap());
    let soft = Picture::from_rgba(1, 1, vec![[9, 9, 9, 99]]).unwrap();
    let files = [
        ("a.tmx", tmx.as_bytes()),
        ("small.png", &small),
        ("tall.png", &tall),
        ("soft.png", &soft.to_bytes(primeval::formats::ImageFormat::Png).unwrap()),
        (
            "boss.tx",
            br#"<template><tileset firstgid="1" source="boss.tsx"/>
            <object type="boss" gid="1"><properties><property name="hp" type="int" value="9"/>
            <property name="speed" type="int" value="9"/></properties></object></template>"#,
        ),
        (
            "boss.tsx",
            br#"<tileset tilewidth="8" tileheight="8" glow="1"><image source="small.png"/>
            <tile id="0"><properties><property name="speed" type="int" value="1"/>
            <property name="worth" type="int" value="5"/></properties></tile></tileset>"#,
        ),
    ];
    MapFile::load_from(Source::Embedded(&files), "a.tmx").unwrap()
}

pub fn map(attributes: &str, tileset: &str, layers: &str) -> TileMap {
    file(attributes, tileset, layers).to_tile_map(&Palette::vga()).unwrap()
}

/// A layer with one tile, at column 1 and row 2.
pub fn lone(id: u32, attributes: &str, properties: &str) -> String {
    format!(
        r#"<layer name="lone" width="4" height="4" {attributes}><properties>{properties}</properties>
<data encoding="csv">0,0,0,0, 0,0,0,0, 0,{id},0,0, 0,0,0,0</data></layer>"#
    )
}

/// The least rectangle around the pixels from -40 to 200 for which this holds.
pub fn extent(holds: impl Fn(i32, i32) -> bool) -> Rect {
    let all = (-40..200).flat_map(|y| (-40..200).map(move |x| (x, y)));
    let (xs, ys): (BTreeSet<_>, BTreeSet<_>) = all.filter(|&(x, y)| holds(x, y)).unzip();
    let (Some(&x), Some(&y)) = (xs.first(), ys.first()) else { return Rect::default() };
    Rect::new(x, y, xs.last().unwrap() + 1 - x, ys.last().unwrap() + 1 - y)
}

fn shown(map: &TileMap, offset: (i32, i32)) -> Image {
    let mut screen = Image::new(320, 240).unwrap();
    let mut canvas = screen.canvas();
    canvas.set_offset(offset);
    canvas.whole_map(map);
    screen
}

pub fn drawn_at(map: &TileMap, offset: (i32, i32)) -> Rect {
    let screen = shown(map, offset);
    extent(|x, y| screen.pixel(x, y).is_some_and(|index| index != 0))
}

#[test]
fn maps_look_as_tmxrasterizer_draws_them() {
    let maps = fixtures("tiled", "tmx");
    assert_eq!(maps.len(), 13);
    for path in maps {
        let file = MapFile::load(&path).unwrap();
        assert_eq!(file.warnings(), []);
        let expected = Picture::load(path.with_extension("tiled.png")).unwrap();
        let pixels = file.pictures().chain([&expected]).flat_map(Picture::rgba);
        let colors = BTreeSet::from_iter(pixels.map(|[r, g, b, _]| [r, g, b]).chain([[0; 3]]));
        let colors = Vec::from_iter(colors.into_iter().map(|[r, g, b]| Rgb { r, g, b }));
        let palette = Palette::new(&colors).unwrap();

        let mut image = Image::new(expected.width(), expected.height()).unwrap();
        image.canvas().whole_map(&file.to_tile_map(&palette).unwrap());
        for (at, (&index, [r, g, b, alpha])) in
            image.pixels().iter().zip(expected.rgba()).enumerate()
        {
            // Tiled has nothing to blend with where a translucent layer lies over no other.
            let drawn = palette[index];
            let errors = [drawn.r.abs_diff(r), drawn.g.abs_diff(g), drawn.b.abs_diff(b)];
            let is_right = match alpha {
                0 => index == 0,
                255 => errors.iter().all(|&error| error <= 1),
                _ => true,
            };
            assert!(is_right, "{}: pixel {at} is {drawn:?}", path.display());
        }
    }
}

#[test]
fn parallax_is_measured_from_the_middle_of_the_view_and_the_origin() {
    let layer = lone(1, r#"parallaxx="0.5" parallaxy="0.5""#, "");
    assert_eq!(drawn_at(&map("", SMALL, &layer), (0, 0)), Rect::new(8 + 80, 16 + 60, 8, 8));
    let mut moved = map(r#"parallaxoriginx="64" parallaxoriginy="32""#, SMALL, &layer);
    assert_eq!(drawn_at(&moved, (0, 0)), Rect::new(8 + 48, 16 + 44, 8, 8));
    // With the origin in the middle of the view, it is where it would be without parallax.
    assert_eq!(drawn_at(&moved, (96, 88)), Rect::new(8 + 96, 16 + 88, 8, 8));
    moved.parallax_origin = None;
    assert_eq!(drawn_at(&moved, (20, 20)), Rect::new(8 + 10, 16 + 10, 8, 8));

    let chunk = r#"<layer width="4" height="4" parallaxx="0.5"><data encoding="csv">
        <chunk x="-2" y="0" width="1" height="1">1</chunk></data></layer>"#;
    assert_eq!(drawn_at(&map(r#"infinite="1""#, SMALL, chunk), (-16, 0)).x, -16 + 80);
}

#[test]
fn tile_map_leaves_the_background_and_the_cast_to_the_game() {
    let objects = r#"<objectgroup parallaxx="0"><object gid="1" x="-160" y="8"/></objectgroup>
        <objectgroup><object gid="2" x="8" y="8"/></objectgroup>"#;
    let file = file(r##"backgroundcolor="#0000aa""##, SMALL, objects);
    assert_eq!(file.background(), Some(Rgb::hex(0xaa)));
    assert!(file.pictures().flat_map(Picture::rgba).any(|color| color == [0, 0, 0xaa, 255]));

    let map = file.to_tile_map(&Palette::vga()).unwrap();
    let whole = shown(&map, (0, 0));
    assert_eq!(extent(|x, y| whole.pixel(x, y).is_some_and(|c| c != 1)), Rect::new(0, 0, 16, 8));
    let mut scenery = Image::new(320, 240).unwrap();
    scenery.canvas().tile_map(&map);
    assert_eq!(extent(|x, y| scenery.pixel(x, y).is_some_and(|c| c != 0)), Rect::new(0, 0, 8, 8));
}

#[test]
fn a_repeated_image_fills_the_view_wherever_it_scrolls() {
    let sky = r#"<imagelayer repeatx="1" offsety="3"><image source="small.png"/></imagelayer>"#;
    let map = map("", SMALL, sky);
    assert_eq!(drawn_at(&map, (-30_001, 0)), Rect::new(0, 3, 200, 8));
    assert_eq!(shown(&map, (-30_001, 0)), shown(&map, (-30_001 + 32 * 1000, 0)));

    let mut fast = map.clone();
    fast.object_layers[0].parallax.x *= 2;
    assert_eq!(shown(&fast, (-30_001, 0)), shown(&map, (-2, 0)));
}

#[test]
fn an_animation_stops_on_a_frame_without_a_duration() {
    let tileset = format!(
        r#"{SMALL}<tile id="0"><animation><frame tileid="0" duration="100"/>
        <frame tileid="1" duration="0"/><frame tileid="2" duration="100"/></animation></tile>"#
    );
    let mut animated = map("", &tileset, &lone(1, "", ""));
    for (milliseconds, id) in [(50, 1), (150, 2), (250, 2), (99_000_050, 2)] {
        animated.set_time(std::time::Duration::from_millis(milliseconds));
        assert_eq!(shown(&animated, (0, 0)), shown(&map("", SMALL, &lone(id, "", "")), (0, 0)));
    }
}

#[test]
fn an_object_that_the_game_moves_is_sorted_again() {
    let objects = r#"<objectgroup><object gid="1" y="10"/><object gid="2" y="12"/></objectgroup>"#;
    let mut map = map("", SMALL, objects);
    let blue = shown(&map, (0, 0)).pixel(4, 5);
    map.object_layers[0].objects[0].position.y += 3;
    assert_ne!(shown(&map, (0, 0)).pixel(4, 5), blue);
    map.object_layers[0].is_top_down = false;
    assert_eq!(shown(&map, (0, 0)).pixel(4, 5), blue);
}

#[test]
fn tiles_can_take_the_size_of_the_grid() {
    let sized = |attributes: &str, layers: &str| {
        drawn_at(&map("", &format!("{attributes} {TALL}"), layers), (0, 0))
    };
    let (tile, fit) = (lone(1, "", ""), r#"fillmode="preserve-aspect-fit""#);
    assert_eq!(sized("", &tile), Rect::new(8, 4, 12, 20));
    assert_eq!(sized(r#"tilerendersize="grid""#, &tile), Rect::new(8, 16, 8, 8));
    assert_eq!(sized(&format!(r#"tilerendersize="grid" {fit}"#), &tile), Rect::new(9, 16, 5, 8));
    let object = r#"<objectgroup><object gid="1" y="40" width="40" height="40"/></objectgroup>"#;
    assert_eq!(sized(fit, object), Rect::new(8, 0, 24, 40));
}

#[test]
fn layers_add_and_multiply_and_objects_fade() {
    let colors = [0, 0xf05050, 0x50a0f0, 0xfff0ff, 0x4b324b, 0xa078a0].map(Rgb::hex);
    let over_red = |layer: &str| {
        let file = file("", SMALL, &(lone(1, "", "") + layer));
        shown(&file.to_tile_map(&Palette::new(&colors).unwrap()).unwrap(), (0, 0)).pixel(12, 17)
    };
    assert_eq!(over_red(&lone(2, r#"mode="normal""#, "")), Some(2));
    assert_eq!(over_red(&lone(2, r#"mode="add""#, "")), Some(3));
    assert_eq!(over_red(&lone(2, r#"mode="multiply""#, "")), Some(4));
    assert_eq!(over_red(&lone(2, r#"opacity="0""#, "")), Some(1));
    let ghost = r#"<objectgroup><object gid="2" x="8" y="24" opacity="0.5"/></objectgroup>"#;
    assert_eq!(over_red(ghost), Some(5));
}

#[test]
fn classes_and_properties_are_inherited() {
    let tileset = format!(
        r#"class="set" {SMALL}<tile id="0" type="coin"><properties>
        <property name="worth" type="int" value="5"/><property name="hp" type="int" value="1"/>
        </properties></tile><tile id="1" class="spike"/>"#
    );
    let hp = r#"<properties><property name="hp" type="int" value="2"/></properties>"#;
    let layers = format!(
        r#"<group><properties><property name="depth" type="int" value="3"/></properties>
        {}<objectgroup class="cast"><object name="coin" gid="1">{hp}</object>
        <object name="boss" template="boss.tx" class="king">{hp}</object></objectgroup></group>"#,
        lone(2, r#"class="floor""#, "")
    );
    let map = map(r#"class="cave""#, &tileset, &layers);
    let stats = |name| {
        let object = map.object(name).unwrap();
        (&*object.class, ["hp", "speed", "worth"].map(|name| object.properties.int(name)))
    };
    assert_eq!(stats("coin"), ("coin", [Some(2), None, Some(5)]));
    assert_eq!(stats("boss"), ("king", [Some(2), Some(9), Some(5)]));
    assert_eq!(map.object("boss").unwrap().size, Point::int(8, 8));

    let (floor, cast) = (&map.layers()[0], &map.object_layers[0]);
    assert_eq!([&floor.properties, &cast.properties].map(|all| all.int("depth")), [Some(3); 2]);
    assert_eq!(
        [&map.class, &map.tilesets()[0].class, &floor.class, &cast.class],
        ["cave", "set", "floor", "cast"]
    );
    assert_eq!([1, 2].map(|index| map.tile_class(Tile::new(0, index))), ["spike", ""]);
}

#[test]
fn nothing_is_dropped_in_silence() {
    let solid = r#"<property name="solid" type="bool" value="true"/>"#;
    let object = |object: &str| format!("<objectgroup name=\"o\">{object}</objectgroup>");
    let shaped = format!(
        r#"{SMALL}<tile id="0"><objectgroup><object width="8" height="8"/></objectgroup></tile>"#
    );
    let animated = format!(
        r#"{SMALL}<tile id="0"><animation><frame tileid="7" duration="1"/></animation></tile>"#
    );
    let in_layers = [
        (lone(1, r#"blur="2""#, ""), "a.tmx:3: the attribute `blur` of `layer` is not known"),
        ("<light/>".into(), "a.tmx:3: the element `light` is not known"),
        (lone(1, r#"mode="screen""#, ""), "blend mode `screen` is drawn as normal"),
        (r#"<group mode="add"/>"#.into(), "a group's blend mode"),
        (lone(1, r#"x="2""#, ""), "a layer's `x` is ignored"),
        (lone(1, r#"offsetx="1e6""#, ""), "`offsetx` is `1e6`"),
        (lone(5, "", ""), "a.tmx:4: layer `lone` has a tile at 1,2 that its tileset lacks"),
        (lone(1, "", r#"<property name="solid" value="true"/>"#), "make its type bool"),
        (lone(1, "", r#"<property name="gold" type="float" value="5e4"/>"#), "limited to 32767"),
        (lone(1, r#"parallaxx="2""#, solid), "layer `lone` is not solid"),
        (lone(1, "", "").replace(r#""4" height="4""#, r#""2" height="8""#), "off the map"),
        (object("<object><text>Hello</text></object>"), "text objects of layer `o`"),
        (object("<object><capsule/></object>"), "capsule"),
        (object(r#"<object id="4" gid="9"/>"#), "object 4 shows a tile that its tileset lacks"),
        (object(&format!("<properties>{solid}</properties><object/>")), "block nothing"),
        (object(r#"<object template="boss.tx"/>"#), "boss.tsx:1: the attribute `glow`"),
        (r#"<imagelayer><image source="soft.png"/></imagelayer>"#.into(), "soft.png: partly"),
        ((1..99).map(|n| lone(1, &format!(r#"opacity="0.{n:02}""#), "")).collect(), "first 64"),
    ];
    let others = [
        (file(r##"backgroundcolor="#80ffffff""##, SMALL, ""), "drawn opaque"),
        (file("", &format!(r#"columns="3" {SMALL}"#), ""), "had 3 columns"),
        (file("", &format!(r#"{SMALL}<grid orientation="isometric"/>"#), ""), "isometric"),
        (file("", &format!("{SMALL}<properties>{solid}</properties>"), ""), "no effect here"),
        (file("", &shaped, &lone(1, "", &solid.replace("true", "false"))), "block although"),
        (file("", &animated, ""), "animated with tile 7"),
        (file("", &shaped, &object(r#"<object gid="1"/><object gid="1"/>"#)), "block nothing"),
    ];
    for (file, words) in
        in_layers.map(|(layers, words)| (file("", SMALL, &layers), words)).into_iter().chain(others)
    {
        let [warning] = file.warnings() else { panic!("{words}: {:?}", file.warnings()) };
        assert!(warning.to_string().contains(words), "{warning}");
        assert_eq!(warning.kind(), ErrorKind::Ignored);
    }
}

#[test]
fn what_matters_only_while_editing_gives_no_warning() {
    let tileset = format!(
        r##"backgroundcolor="#ff00ff" columns="4" {SMALL}<grid orientation="orthogonal" width="1"/>
        <transformations hflip="1"/><terraintypes><terrain name="a" tile="0"/></terraintypes>
        <tile id="0" probability="0.5" terrain="0,0,0,0"/>"##
    );
    let layers = r##"<editorsettings><export target="a.json" format="json"/></editorsettings>
        <objectgroup color="#ff0000" locked="1" x="0" y="0"/>"##;
    let attributes = r#"xmlns:xsi="x" nextlayerid="3" compressionlevel="9" staggeraxis="x""#;
    assert_eq!(file(attributes, &tileset, layers).warnings(), []);
}
