//! Baked light, and what changes it.

use primeval::ErrorKind;
use primeval::formats::LevelFile;
use primeval::prelude::*;
use primeval_tests::fixture;

use crate::drawing::busy_map;
use crate::make::*;

fn room(keys: &str, more_brushes: &[Planes], lights: &str) -> Level {
    lit(&(world(keys, &(brushes(&shell(), "gray") + &brushes(more_brushes, "gray"))) + lights))
}

/// The light on the floor, in the units of the `light` key.
fn on_floor(level: &Level, x: f64, z: f64) -> i32 {
    (level.light_at((x, 0, z)) * 256).round()
}

#[track_caller]
fn assert_near(found: i32, expected: i32) {
    assert!((found - expected).abs() <= 5, "{found} is not near {expected}");
}

#[test]
fn each_falloff_follows_its_formula() {
    // The light is 128 map units above the origin, and 160 from the second point, at a cosine of 0.8.
    for (keys, below, aside) in [
        ("", 300 - 128, 300 - 160),
        ("light=400;wait=2", 400 - 256, 400 - 320),
        ("delay=1", 300, 300 * 128 / 160),
        ("delay=2", 300, 300 * 128 * 128 / (160 * 160)),
        ("delay=3;light=100", 100, 100),
        ("delay=5", 300 / 4, 300 * 128 * 128 / (288 * 288)),
        ("mangle=0 -90 0;angle=60", 300 - 128, 0),
        ("delay=3;_color=255 0 0", 200, 200),
    ] {
        let level = room("", &[], &light((0, 4, 0), keys));
        assert_near(on_floor(&level, 0.0, 0.0), below);
        assert_near(on_floor(&level, 3.0, 0.0), aside * 9 / 10);
    }
    let darkened = light((0, 4, 0), "delay=3") + &light((0, 4, 0), "light=-228");
    assert_near(on_floor(&room("", &[], &darkened), 0.0, 0.0), 200);
}

#[test]
fn no_light_leaks_under_a_thin_wall_and_a_bounce_gets_around_one() {
    let lamp = light((-2, 2, 0), "light=600");
    let level = room("", &[block((0.1, 0, -8), (0.2, 6, 8))], &lamp);
    assert!(on_floor(&level, 0.09, 0.0) > 400, "no shadow leaks either");
    assert_eq!(colors(&frame(&level, &Camera::look_at((4, 2, 3), (0, 0, 0)))), [0]);

    let screen = [block((0, 0, -2), (1, 4, 2))];
    assert_eq!(on_floor(&room("", &screen, &lamp), 2.0, 0.0), 0);
    assert!((20..150).contains(&on_floor(&room("_bounce=1", &screen, &lamp), 2.0, 0.0)));
    assert_eq!(on_floor(&room("_minlight=30", &screen, &lamp), 2.0, 0.0), 30);
}

#[test]
fn the_sun_shines_only_through_the_sky() {
    let roof = brush(&block((-9, 6, -9), (0, 7, 9)), "sky1")
        + &brush(&block((0, 6, -9), (9, 7, 9)), "gray");
    let with = |keys: &str| lit(&world(keys, &(brushes(&shell()[..5], "gray") + &roof)));
    let noon = with("_sunlight=200");
    assert_eq!([-1.0, 1.0].map(|x| on_floor(&noon, x, 0.0)), [200, 0]);
    // Shining toward +X at 45 degrees, it reaches 6 under the roof.
    let evening = with("_sunlight=200;_sunlight_mangle=0 -45 0");
    assert_eq!([-4.0, 5.0, 7.0].map(|x| on_floor(&evening, x, 0.0)), [0, 170, 0]);
    let overcast = with("_sunlight2=400");
    assert!(on_floor(&overcast, -4.0, 0.0) > 2 * on_floor(&overcast, 4.0, 0.0).max(1));
}

#[test]
fn lights_flicker_switch_and_move() {
    let lights = light((-4, 2, 0), "style=4;light=200")
        + &light((4, 2, 0), "light=200;targetname=hall;spawnflags=1");
    let mut level = room("", &[], &lights);
    let shown = |level: &Level| [-4, 4].map(|x| seen(level, (x, 3, 0.1), (x, 0, 0)));
    let [strobe, switched] = shown(&level);
    assert!(strobe > 60 && switched == 0);
    level.set_time(Duration::from_millis(100));
    level.entities_mut()[2].is_hidden = false;
    assert_eq!(shown(&level), [0, strobe]);
    assert_eq!(on_floor(&level, -4.0, 0.0), 0);

    level.set_moving_lights([(Vec3::new(-4, 1, 0), Fixed::int(5))]);
    assert!(
        shown(&level)[0] > strobe
            && shown(&level)[1] == strobe
            && on_floor(&level, -4.0, 0.0) > 200
    );
    level.set_moving_lights([]);
    assert_eq!(shown(&level), [0, strobe]);
}

#[test]
fn lamps_stay_bright_in_the_dark_unless_the_level_says_otherwise() {
    let wall =
        |keys: &str| seen(&lit(&world(keys, &brushes(&shell(), "lamp"))), (0, 2, 0), (0, 2, -8));
    assert_eq!([wall("_minlight=2"), wall("_minlight=2;_fullbright=240 255")], [LAMP, 0]);
    assert_eq!(wall("_fullbright=240 255"), LAMP, "a level with no light at all is unlit");
}

#[test]
fn meshes_and_sprites_take_the_light_of_where_they_stand() {
    let level = room("", &[block((0, 0, -8), (1, 6, 8))], &light((-4, 3, 0), "light=300"));
    let (cube, sprite) =
        (Mesh::cuboid((1, 1, 1), 100), Texture::new(&Image::from_pixels(1, 1, vec![100]).unwrap()));
    let shown = |x: i32, is_sprite: bool| {
        let (mut image, renderer) = (blank(320, 200), Renderer::new());
        let mut canvas = image.canvas();
        let mut pass = renderer.begin(&mut canvas, &Camera::look_at((x, 1, 4), (x, 1, 0)));
        pass.set_light_from(&level, (x, 0, 0));
        match is_sprite {
            true => pass.upright_billboard(
                (x, 0, 0),
                (1, 2),
                Angle::ZERO,
                std::slice::from_ref(&sprite),
            ),
            false => pass.mesh(&cube, (x, 1, 0)),
        }
        drop(pass);
        image.pixel(160, 100).unwrap()
    };
    for is_sprite in [false, true] {
        assert!(
            (85..115).contains(&shown(-4, is_sprite)) && (10..35).contains(&shown(4, is_sprite))
        );
    }
}

#[test]
fn a_stored_bake_is_used_until_a_light_or_a_brush_moves() {
    let folder = tempfile::tempdir().unwrap();
    let (path, stored) = (folder.path().join("a.map"), folder.path().join("a.light"));
    std::fs::write(folder.path().join("test.wad"), wad()).unwrap();
    let load = |map: String| {
        std::fs::write(&path, map).unwrap();
        LevelFile::load(&path).unwrap()
    };
    let (mut file, mut steps) = (load(busy_map()), Vec::new());
    assert!(!file.is_baked() && file.save_light().is_err());
    file.bake(|done, all| steps.push((done, all)));
    assert!(steps.is_sorted() && steps.last().is_some_and(|(done, all)| done == all));
    assert_eq!(file.save_light().unwrap(), stored);

    let again = load(busy_map().replace('\n', "\r\n") + &entity("monster", "origin=1 2 3", ""));
    let camera = Camera::look_at((-6, 5, 6), (0, 0, 0));
    assert!(
        frame(&again.to_level(&palette()), &camera) == frame(&file.to_level(&palette()), &camera)
    );
    for changed in [
        busy_map().replace("\"500\"", "\"501\""),
        busy_map() + &entity("func_group", "", &brush(&block((0, 4, 0), (1, 5, 1)), "gray")),
    ] {
        let stale = load(changed);
        assert!(!stale.is_baked() && stale.warnings()[0].cause().contains("has changed"));
    }
    let mut bytes = std::fs::read(&stored).unwrap();
    bytes[100] ^= 1;
    std::fs::write(&stored, &bytes).unwrap();
    assert!(load(busy_map()).warnings()[0].cause().contains("damaged"));
    bytes[8] = 2;
    std::fs::write(&stored, &bytes).unwrap();
    assert_eq!(load(busy_map()).warnings()[0].kind(), ErrorKind::Unsupported);
}

#[test]
fn a_bake_of_version_1_still_fits_and_is_made_again_to_the_byte() {
    let folder = tempfile::tempdir().unwrap();
    let (map, light) = (folder.path().join("cell.map"), fixture("version-1/cell.light"));
    assert!(LevelFile::load(light.with_extension("map")).unwrap().is_baked());
    std::fs::copy(light.with_extension("map"), &map).unwrap();
    let mut file = LevelFile::load(map).unwrap();
    file.bake(|_, _| {});
    assert!(std::fs::read(file.save_light().unwrap()).unwrap() == std::fs::read(light).unwrap());
}

#[test]
fn many_lights_share_a_switch_and_never_crowd_out_the_steady_one() {
    let lamp = |keys: &str| light((0, 4, 0), &format!("delay=3;{keys}"));
    let mut level = room("", &[], &lamp("light=20;targetname=hall").repeat(12));
    assert_near(on_floor(&level, 0.0, 0.0), 240);
    level.entities_mut()[1].is_hidden = true;
    assert_eq!(on_floor(&level, 0.0, 0.0), 0);

    let unlit = String::from_iter((0..80).map(|n| lamp(&format!("targetname=t{n};spawnflags=1"))));
    assert_near(on_floor(&room("", &[], &(unlit + &lamp("light=50"))), 0.0, 0.0), 50);
    assert_near(on_floor(&room("", &[], &lamp("light=60;delay=4").repeat(5)), 3.0, 0.0), 60);
}

#[test]
fn a_glowing_pillar_shines_every_way() {
    let pillar = brush(&block((1, 0, 1), (2, 3, 2)), "lamp");
    let level =
        lit(&(world("", &(brushes(&shell(), "gray") + &pillar))
            + &light((0, 0, 0), "_surface=LAMP")));
    for (x, z) in [(-1.0, 1.5), (4.0, 1.5), (1.5, -1.0), (1.5, 4.0)] {
        assert!(on_floor(&level, x, z) > 120, "{x}, {z}");
    }
}

#[test]
fn one_special_side_does_not_let_light_through_a_brush() {
    let one_side = |planes: Planes, side: usize, texture: &str| {
        let text = brush(&planes, "gray");
        let lines = text.lines().enumerate().map(|(n, line)| {
            line.replace("gray", if n == side + 1 { texture } else { "gray" }) + "\n"
        });
        lines.collect::<String>()
    };
    let roofed = |side: usize| {
        lit(&world(
            "_sunlight=200",
            &(brushes(&shell()[..5], "gray") + &one_side(shell().remove(5), side, "sky1")),
        ))
    };
    assert_eq!([2, 3].map(|side| on_floor(&roofed(side), 0.0, 0.0)), [0, 200]);
    let wall = one_side(block((0, 0, -8), (1, 6, 8)), 3, "{bars");
    assert_eq!(
        on_floor(
            &lit(&(world("", &(brushes(&shell(), "gray") + &wall)) + &light((-2, 2, 0), ""))),
            2.0,
            0.0
        ),
        0
    );
}
