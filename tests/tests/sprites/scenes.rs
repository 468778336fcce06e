use primeval::formats::scene::Scene;
use primeval::prelude::*;
use primeval::testing::{assert_frame, assert_pixels};

use crate::platformer::Platformer;
use crate::support::art;

fn render(text: &str) -> Image {
    Scene::parse(text).unwrap().render().unwrap()
}

#[test]
fn snapshots() {
    for (name, text) in [
        ("figures", include_str!("scenes/figures.scene")),
        ("sprites", include_str!("scenes/sprites.scene")),
        ("text", include_str!("scenes/text.scene")),
    ] {
        assert_frame!(name, &render(text), &Palette::vga());
    }
}

#[test]
fn a_line_obeys_the_offset_the_op_and_the_clip() {
    let scene = "size 6 2 \n clear 1 \n clip 0 0 4 2 \n op xor \n offset 1,1 \n LINE 3 0,0 9,0";
    assert_pixels(&render(scene), "111111 122211");
}

#[test]
fn a_sheet_from_a_file_serves_sprites_tiles_and_fonts() {
    let folder = tempfile::tempdir().unwrap();
    art("1234 5.6.").save(folder.path().join("my art.png"), &Palette::vga()).unwrap();
    let scene = r#"size 12 2
        sheet cell 2 2 file my art.png
        sprite 0,0 frame 1
        tiles 2,0 0,x . 1
        font sheet "ab"
        text 7 8,0 " b""#;
    std::fs::write(folder.path().join("art.scene"), scene).unwrap();
    let image = Scene::load(folder.path().join("art.scene")).unwrap().render().unwrap();
    assert_pixels(&image, "3421..34..77 6..5..6...7.");
}

#[test]
fn mistakes_name_the_line_and_the_cause() {
    for (scene, message) in [
        ("line 7 1,2", "line 1: expected a point `x,y` before the end of the line"),
        ("circle 7 1,2 -3", "line 1: expected a radius from 0 to 32767, found `-3`"),
        ("sprite 0,0", "line 1: this needs a `sheet` command before it"),
        ("sheet pixels 1 2 / 3", "line 1: row 2 has 1 entries, but the first has 2"),
        ("sheet pixels 1\ntiles 0,0 0 1", "line 2: expected a frame from 0 to 0, found `1`"),
        ("text 7 0,0 hello", "line 1: expected a string in double quotes, found `hello`"),
        ("text 7 0,0 \"#1\"", r"line 1: the string has no closing quote; `#` is written `\x23`"),
    ] {
        assert_eq!(Scene::parse(scene).unwrap_err().to_string(), message);
    }
}

#[test]
fn the_platformer_can_be_won() {
    let mut driver = Driver::new("Platformer", Platformer::new).unwrap();
    assert_frame!("platformer_start", driver.advance(10).frame());
    // Hopping along at random, mostly to the right, gets there in the end.
    let mut rng = Rng::new(1);
    while !driver.game().is_home() {
        assert!(driver.tick() < 6000, "the nest is out of reach");
        let key = if rng.one_in(6) { Key::Left } else { Key::Right };
        driver.hold(key).hold(Key::Space).advance(20).release(Key::Space);
        driver.advance(rng.range(1..30) as u64).release(key);
    }
    assert_frame!("platformer_home", driver.advance(30).frame());
}
