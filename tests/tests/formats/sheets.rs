//! Sprite sheets in JSON.

use primeval::formats::{FileKind, ImageFormat};
use primeval::prelude::*;
use primeval::testing::assert_pixels;

use crate::assert_refused;
use crate::make;

pub const ASEPRITE: &str = r#"{ "frames": {
  "hero 9": { "frame": { "x": 0, "y": 0, "w": 2, "h": 2 }, "duration": 50 },
  "hero 10": { "frame": { "x": 1, "y": 0, "w": 2, "h": 2 }, "duration": 70 } },
 "meta": { "image": "C:\\art\\old.png",
  "frameTags": [{ "name": "walk", "from": 0, "to": 1, "direction": "reverse", "repeat": "1" }],
  "slices": [{ "name": "sword", "keys": [{ "frame": 1, "bounds": { "x": 1, "y": 0, "w": 1, "h": 2 }, "pivot": { "x": 0, "y": 2 } }] }] } }
"#;

pub const PACKED: &str = r#"{ "frames": [
  { "filename": "turned", "frame": { "x": 0, "y": 0, "w": 2, "h": 3 }, "rotated": true,
    "spriteSourceSize": { "x": 1, "y": 0, "w": 2, "h": 3 }, "sourceSize": { "w": 4, "h": 4 },
    "anchor": { "x": 0.5, "y": 1 } },
  { "filename": "bar", "frame": { "x": 0, "y": 0, "w": 3, "h": 1 },
    "borders": { "left": 1, "top": 0, "right": 1, "bottom": 0 } } ],
 "animations": { "spin": ["bar", "turned", "bar"] }, "meta": { "image": "a.png" } }
"#;

pub fn load(json: &[u8]) -> primeval::Result<SpriteSheet> {
    let picture =
        Picture::indexed(Image::from_pixels(3, 2, vec![1, 2, 3, 4, 5, 0])?, Palette::vga());
    let files = [("a.json", json), ("a.png", &picture.to_bytes(ImageFormat::Png)?)];
    SpriteSheet::load_from(Source::Embedded(&files), "a.json", &Palette::vga())
}

fn on_nines(sprite: Sprite) -> Image {
    let mut image = Image::from_pixels(4, 4, vec![9; 16]).unwrap();
    image.canvas().sprite(sprite, (0, 0));
    image
}

#[test]
fn aseprites_frames_keep_the_order_of_the_file() {
    for json in make::spellings(ASEPRITE) {
        assert_eq!(FileKind::of(&json, "a.json"), Ok(FileKind::Sheet));
        let sheet = load(&json).unwrap();
        assert_eq!(
            (sheet.frame_number("hero 10"), sheet.part(1)),
            (Some(1), Some((1, 0, 2, 2).into()))
        );
        let walk = sheet.animation("walk").unwrap();
        assert_eq!([69, 70, 999].map(|time| walk.frame_at(Duration::from_millis(time))), [1, 0, 0]);
        assert_eq!(sheet.slice("sword", 0), None);
        assert_eq!(sheet.slice("sword", 1).unwrap().pivot, Some((1, 2).into()));
    }
}

#[test]
fn packed_frames_get_their_size_and_direction_back() {
    let mut sheet = load(PACKED.as_bytes()).unwrap();
    assert_pixels(&on_nines(sheet.named("turned")), "93.9 9259 9149 9999");
    assert_eq!(Vec::from_iter(sheet.animation("spin").unwrap().frames()), [1, 0, 1]);

    let mut bar = Image::new(5, 1).unwrap();
    bar.canvas().panel(&sheet, "bar", (0, 0, 5, 1));
    assert_pixels(&bar, "12223");

    sheet.pivot_on("pivot").unwrap();
    assert_eq!(
        [0, 1].map(|frame| sheet.frame(frame).bounds((0, 0))),
        [(-2, -4, 4, 4).into(), (0, 0, 3, 1).into()]
    );
}

#[test]
fn faults_are_named() {
    let refused =
        |old, new, parts| assert_refused(load(PACKED.replacen(old, new, 1).as_bytes()), parts);
    refused("true", "false", &["a.json", "`turned`", "3x2"]);
    refused(r#""turned", "bar""#, r#""turnde""#, &["`spin`", "`turnde`", "`turned`"]);
    refused(r#""w": 3, "#, "", &["a.json:5:", "`w`"]);
    refused(r#""w": 4, "h": 4"#, r#""w": 30000, "h": 30000"#, &["limits"]);
    assert_refused(load(&PACKED.as_bytes()[..90]), &["a.json:2:", "damaged JSON"]);
}

#[test]
fn the_habits_of_other_exporters_do_no_harm() {
    let loose = PACKED
        .replace(r#""filename": "bar""#, r#""name": "bar", "duration": 83.3"#)
        .replace(r#""x": 0,"#, r#""x": 0.0,"#);
    let sheet = load(loose.as_bytes()).unwrap();
    assert_eq!(
        (sheet.frame_number("bar"), sheet.duration(1)),
        (Some(1), Some(Duration::from_millis(83)))
    );

    let multipack = PACKED
        .replace(r#"["bar","#, r#"["elsewhere","#)
        .replace(r#""image""#, r#""related_multi_packs": ["b.json"], "image""#);
    let emptied = ASEPRITE.replace(r#""from": 0, "to": 1"#, r#""from": 5, "to": 6"#);
    for json in [multipack, emptied] {
        assert_eq!(load(json.as_bytes()).unwrap().animations().len(), 0);
    }
}
