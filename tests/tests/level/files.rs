//! Maps as editors and people really leave them.

use primeval::ErrorKind;
use primeval::formats::{FileKind, ImageFormat, LevelFile};
use primeval::prelude::*;

use crate::make::*;

/// From 0,0,0 to 64,32,16, with `TOP` for the rest of its top side.
const SLAB: &str = "{
( 0 0 0 ) ( 0 1 0 ) ( 0 0 1 ) gray 0 0 0 1 1
( 0 0 0 ) ( 0 0 1 ) ( 1 0 0 ) gray 0 0 0 1 1
( 0 0 0 ) ( 1 0 0 ) ( 0 1 0 ) gray 0 0 0 1 1
( 64 32 16 ) ( 64 33 16 ) ( 65 32 16 ) TOP
( 64 32 16 ) ( 65 32 16 ) ( 64 32 17 ) gray 0 0 0 1 1
( 64 32 16 ) ( 64 32 17 ) ( 64 33 16 ) gray 0 0 0 1 1
}
";

fn slab(top: &str) -> String {
    SLAB.replace("TOP", top)
}

/// The texel at the map point 40,10 of the slab's top.
fn top_texel(level: &Level) -> u8 {
    seen(level, (1.25, 3, -0.3125), (1.25, 0, -0.3125))
}

#[test]
fn both_forms_of_texture_coordinates_are_read() {
    for (top, column, row) in [
        ("tiles 0 0 0 1 1", 40, -10),
        ("Tiles 20 -30 0 2 0", 40, -40),
        ("tiles 0 0 90 1 -1", 10, -40),
        ("tiles 0 0 -3.3e2 1 1 0 0 0", 39, 11),
        ("tiles [ 0 2 0 5 ] [ 1e0 0 0 -3.5 ] 45 1 0.5", 25, 76),
        ("\"tiles\" [1 0 0 0] [0 -1 0 0] 0 1 1 8 0 100 // flags", 40, -10),
    ] {
        assert_eq!(top_texel(&unlit(&world("", &slab(top)))), tile(column, row), "{top}");
    }
}

#[test]
fn entities_come_in_the_engines_axes() {
    let pivot = brush(&block((-1, -1, -1), (1, 1, 3)), "origin");
    let map =
        entity("info_player_start", "origin=32 64 -16;angle=180;spawnflags=6;speed=1.5e2", "")
            + &entity("func_plat", "angle=-2", &slab("gray 0 0 0 1 1"))
            + &entity("func_detail_wall", "", &slab("gray 0 0 0 1 1"))
            + &entity("func_rotating", "", &(slab("gray 0 0 0 1 1") + &pivot))
            + &world("message=last", "");
    let (file, level) = (read(&map).unwrap(), unlit(&map));
    assert_eq!((file.brush_count(), file.entity_count()), (4, 5));
    let [world, start, lift, wheel] = level.entities() else { panic!("{:?}", level.entities()) };
    let extent = Some([Vec3::new(0, 0, -1), Vec3::new(2, 0.5, 0)]);
    assert_eq!((world.text("message"), world.bounds()), (Some("last"), extent));
    assert_eq!(
        (start.position, start.direction(), start.bounds()),
        (Vec3::new(1, -0.5, -2), -Vec3::X, None)
    );
    assert_eq!(Transform::IDENTITY.rotated_y(start.angle) * -Vec3::Z, -Vec3::X);
    assert_eq!([1, 2, 4].map(|flag| start.has_flag(flag)), [false, true, true]);
    assert_eq!((start.number("speed"), start.number("classname")), (Some(Fixed::int(150)), None));
    assert_eq!(
        (lift.position, lift.direction(), lift.bounds()),
        (Vec3::new(1, 0.25, -0.5), -Vec3::Y, extent)
    );
    assert_eq!((wheel.position, wheel.bounds()), (Vec3::Z, extent));
}

#[test]
fn layers_that_are_omitted_from_export_are_left_out_with_their_groups() {
    let brush = slab("gray 0 0 0 1 1");
    let map = world("", "")
        + &entity("func_group", "_tb_type=_tb_group;_tb_id=3;_tb_group=2", &brush)
        + &entity("func_group", "_tb_type=_tb_group;_tb_id=2;_tb_layer=1", &brush)
        + &entity("func_group", "_tb_type=_tb_layer;_tb_id=1;_tb_layer_omit_from_export=1", &brush)
        + &entity("gone", "_tb_group=3", "")
        + &entity("kept", "", "");
    let (file, level) = (read(&map).unwrap(), unlit(&map));
    assert_eq!((file.brush_count(), file.entity_count(), file.face_count()), (3, 6, 0));
    assert_eq!(Vec::from_iter(level.entities().iter().map(|it| &it.class)), ["worldspawn", "kept"]);
}

#[test]
fn values_may_hold_anything() {
    let map = b"// x\r{\"classname\" \"a\" \"b\" \"{ } // \x01\xe9\"\r\"c\" \"say \\\"hi\\\" \"\n\"d\" \"C:\\art\\\"\n\"e\" \"\"}";
    assert_eq!(FileKind::of(map, "a.txt"), Ok(FileKind::Level));
    let level = read(map).unwrap().to_level(&palette());
    let values = Vec::from_iter(level.entities()[1].properties().map(|(_, value)| value));
    assert_eq!(values, ["a", "{ } // \u{1}é", "say \"hi\" ", "C:\\art\\", ""]);
    let wide = Vec::from_iter(
        world("", &slab("tiles 0 0 0 1 1")).encode_utf16().flat_map(u16::to_le_bytes),
    );
    assert_eq!(read(wide).unwrap().face_count(), 6);
}

#[test]
fn what_is_untidy_warns_with_its_line_and_the_rest_loads() {
    let twice = "nothing 0 0 0 1 1\n( 0 0 16 ) ( 0 9 16 ) ( 9 0 16 ) gray 0 0 0 1 1\n( 0 0 0 ) ( 1 1 1 ) ( 2 2 2 ) gray 0 0 0 1 1";
    let open = brush(&block((0, 0, 0), (1, 1, 1))[..5].into(), "gray");
    let flat = brush(&block((0, 0, 0), (1, 0, 1)), "gray");
    let file = read(
        entity("worldspawn", "wad=lost.wad", &[slab(twice), open, flat].concat())
            .replace("lost.wad", "lost.wad;test.wad"),
    )
    .unwrap();
    let expected = [
        "a.map: the WAD `lost.wad` does not exist",
        "a.map:8: the texture `nothing`",
        "a.map:10: the three points",
        "a.map:4: this brush repeats a plane",
        "a.map:14: this brush is open",
        "a.map:21: this brush encloses nothing",
    ];
    assert_eq!(file.warnings().len(), expected.len(), "{:?}", file.warnings());
    for (warning, start) in file.warnings().iter().zip(expected) {
        assert!(warning.to_string().starts_with(start), "{warning}");
    }
    assert_eq!(file.face_count(), 6);
}

#[test]
fn a_broken_file_is_refused_with_its_line() {
    let good = world("", &slab("gray 0 0 0 1 1"));
    for (map, message) in [
        (String::new(), "a.map:1: expected `{` to start an entity before the end"),
        (
            good.replace("65 32 16 ) gray", "65 nan 16 ) gray"),
            "a.map:8: expected a number, found `nan`",
        ),
        (
            good.replace("( 64 33 16 ) ( 65", "( 64 33 ) ( 65").replace('\n', "\r"),
            "a.map:8: expected a number, found `)`",
        ),
        (
            good.replace("}\n}\n", "}"),
            "a.map:11: expected a key in quotes, `{` or `}` before the end",
        ),
        ("{\n\"a\" \"b\n}".into(), "a.map:2: this quote is never closed"),
        ("{\n{\npatchDef2\n".into(), "a.map:3: Quake 3's patches"),
        ("{}".repeat(40_000), "a.map:1: more than the limit of 32768 entities"),
    ] {
        let error = read(map).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn brushes_that_shred_each_other_are_refused() {
    let sheets = (0..600).flat_map(|n| {
        let [from, to] = [f64::from(n), f64::from(n) + 0.5];
        [
            block((from, 0, 0), (to, 600, 600)),
            block((0, from, 0), (600, to, 600)),
            block((0, 0, from), (600, 600, to)),
        ]
    });
    assert_eq!(
        read(world("", &brushes(&Vec::from_iter(sheets), "gray"))).unwrap_err().kind(),
        ErrorKind::TooLarge
    );
}

#[test]
fn pictures_in_a_folder_are_matched_to_the_palette() {
    let picture =
        Picture::from_rgb(1, 1, &[77, 77, 77]).unwrap().to_bytes(ImageFormat::Png).unwrap();
    for (texture, file) in
        [("castle/Wall", "textures/castle/wall.png"), ("*tar", "maps/textures/#tar.png")]
    {
        let map = entity("worldspawn", "", &slab(&format!("{texture} 0 0 0 1 1")));
        let files = [("maps/a.map", map.as_bytes()), (file, &picture)];
        assert_eq!(
            top_texel(
                &Level::load_from(Source::Embedded(&files), "maps/a.map", &palette()).unwrap()
            ),
            77
        );
    }
}

#[test]
fn a_damaged_wad_only_warns() {
    let (map, mut rng) = (world("", &slab("tiles 0 0 0 1 1")), Rng::new(1));
    let mut warned = 0;
    for turn in 0..300 {
        let mut wad = wad();
        let at = if turn % 2 == 0 {
            rng.range(0..52) as usize
        } else {
            wad.len() - 320 + rng.range(0..32) as usize
        };
        wad[at] = rng.byte();
        let file = LevelFile::load_from(
            Source::Embedded(&[("a.map", map.as_bytes()), ("test.wad", &wad)]),
            "a.map",
        )
        .unwrap();
        warned += usize::from(!file.warnings().is_empty());
    }
    assert!(warned > 50, "{warned}");
}

#[test]
fn a_value_may_be_json_and_a_cameras_mangle_starts_with_its_pitch() {
    let level = unlit(
        &(entity("info_intermission", r#"mangle=0 90 0;data={ \"a\": {\"b\"} }"#, "")
            + &entity("light", "mangle=0 90 0", "")),
    );
    assert_eq!(level.entities()[1].text("data"), Some(r#"{ "a": {"b"} }"#));
    assert_eq!([1, 2].map(|index| level.entities()[index].direction()), [-Vec3::Z, Vec3::Y]);
}

#[test]
fn the_editors_backups_are_no_assets() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("autosave")).unwrap();
    for name in ["a.map", "autosave/a.1.map", "autosave/notes.txt"] {
        std::fs::write(folder.path().join(name), "{}").unwrap();
    }
    assert!(
        Assets::from_folder(folder.path()).unwrap().names().eq(["a.map", "autosave/notes.txt"])
    );
}
