//! The scene commands for fills, and the textbook's cases.

use primeval::draw::Palette;
use primeval::formats::scene::Scene;
use primeval::testing::{assert_pixels, text_picture};

use crate::support::picture;

const FILLERS: [&str; 4] = ["plain", "edge-table", "triangles", "trapezoids"];

/// A scene from lines with `;` between them.
fn scene(lines: &str) -> Scene {
    Scene::parse(&lines.replace(';', "\n")).unwrap()
}

#[track_caller]
fn assert_renders(lines: &str, expected: &str) {
    let mut scene = scene(lines);
    for _ in 0..2 {
        assert_pixels(&scene.render().unwrap(), expected);
    }
}

fn row(lines: &str, y: usize) -> String {
    text_picture(&scene(lines).render().unwrap()).lines().nth(y).unwrap().into()
}

#[test]
fn the_textbook_polygons_with_every_filler() {
    for filler in FILLERS {
        let foley = format!("size 16 13; filler {filler}; polygon 1 2,3 7,1 13,5 13,11 7,7 2,9");
        assert_eq!(row(&foley, 8), "..111....1111...");
        let corners = "10,11 15,11 14,13 19,13 18,11 24,11 24,15 10,15";
        let crossings = format!("size 26 16; filler {filler}; polygon 1 {corners}");
        assert_eq!(row(&crossings, 12), "..........11111....11111..");
    }
    for filler in FILLERS.into_iter().chain(["equations"]) {
        let stepper = format!("size 5 7; filler {filler}; convex 1 0,0 3,7 8,7 8,0");
        assert_renders(&stepper, "11111 .1111 .1111 ..111 ..111 ...11 ...11");
    }
}

#[test]
fn two_triangles_write_each_pixel_of_their_rectangle_once() {
    for filler in FILLERS.into_iter().chain(["equations"]) {
        let lines =
            format!("filler {filler}; convex 1 10,10 47,10 47,33; convex 1 10,10 47,33 10,33");
        let counts = scene(&lines).overdraw().unwrap();
        let with = |writes| counts.pixels().iter().filter(|&&count| count == writes).count();
        assert_eq!([with(0), with(1)], [64_000 - 851, 851]);
    }
}

#[test]
fn floods() {
    let walls = "size 4 3; line 1 2,0 0,2; plot 2 3,2";
    assert_renders(&format!("{walls}; flood 7 0,0"), "771. 71.. 1..2");
    assert_renders(&format!("{walls}; flood 7 0,0 8"), "7717 7177 1772");
    assert_renders(
        &format!("{walls}; offset 3,0; op xor; boundary-fill 4 0,0 1"),
        "..14 .144 1446",
    );
    assert_renders(&format!("{walls}; flood 7 9,9"), "..1. .1.. 1..2");
}

#[test]
fn paints_and_ops_combine() {
    assert_renders("size 4 1; paint stipple 1,0 a000000000000000 2; rect 5 0 0 4 1", "2525");
    assert_renders("size 4 1; clear 1; op xor; paint gradient 0,0,2 3,0,5; rect 0 0 0 4 1", "3254");
    assert_renders("size 4 1; dither on; gouraud 0,0,1.5 4,0,1.5 4,1,1.5 0,1,1.5", "1212");
    assert_renders("size 2 1; paint gradient 0,0,2 3,0,5; clear 1; paint solid; plot 7 0,0", "71");
    let grays = "size 5 1; ramp 0 255 000000 ffffff; clear 8";
    let ops = "op blend 25; plot 0 0,0; op add; plot 3 1,0; op multiply; plot 128 2,0; op copy";
    assert_renders(&format!("{grays}; {ops}; paint shadow 75; plot 0 3,0"), "6b428");
}

#[test]
fn a_texture_file_serves_patterns_and_mapped_rings() {
    let folder = tempfile::tempdir().unwrap();
    picture("12 34").save(folder.path().join("a tile.png"), &Palette::vga()).unwrap();
    let lines = "size 4 3; texture a tile.png; paint pattern 1,0 2; rect 0 0 0 4 1
        paint texture 0,0,0,0 4,0,2,0 0,2,0,2; rect 0 0 1 4 1; mapped 0,2,0,0 4,2,0,2 4,3,1,2 0,3,1,0";
    let path = folder.path().join("a.scene");
    std::fs::write(&path, lines.replace(';', "\n")).unwrap();
    assert_pixels(&Scene::load(path).unwrap().render().unwrap(), ".1.1 3344 1133");
}

#[test]
fn a_batch_lasts_while_polygons_follow_each_other() {
    let (grays, left, right) = (
        "size 3 1; ramp 0 255 000000 ffffff",
        "convex 16 0,0 1.5,0 1.5,1 0,1",
        "polygon 16 1.5,0 3,0 3,1 1.5,1",
    );
    assert_renders(&format!("{grays}; filler antialiased; {left}; {right}"), "gcg");
    assert_renders(&format!("{grays}; filler batch; {left}; {right}"), "ggg");
    assert_renders(&format!("{grays}; filler batch; {left}; offset 0,0; {right}"), "gcg");
    assert_renders(&format!("{grays}; antialiased-line 16 1,0 1,0 2"), "8g8");
}

#[test]
fn overdraw_counts_every_kind_of_write_on_the_last_screen() {
    let mut scene = scene(
        "clear 3; sheet key 9 pixels 0 255 9; sprite 0,0; size 5 1
        rect 0 0 0 2 1; sprite 1,0; flood 4 4,0; op xor; plot 0 4,0; plot 0 4,0",
    );
    let frame = scene.render().unwrap();
    assert_pixels(&scene.overdraw().unwrap(), "12113");
    assert!(scene.render().unwrap() == frame);
}

#[test]
fn mistakes_name_their_line_and_cause() {
    for (lines, cause) in [
        ("clear 0; flood 1 2,2 6", "expected `4` or `8`, found `6`"),
        ("clear 0; boundary-fill 1 2,2", "expected a color"),
        ("clear 0; op blend 101", "a percentage from 0 to 100"),
        ("clear 0; paint plaid", "found `plaid`"),
        ("clear 0; paint stipple 0,0 ff", "16 hexadecimal digits"),
        ("clear 0; paint pattern 0,0", "`texture FILE`"),
        ("clear 0; gouraud 0,0,300", "`x,y,C`"),
        ("clear 0; color 1 ffffff", "must come before"),
        ("size 1 1; ramp 9 3 000000 ffffff", "from 9 to 255"),
        ("size 1 1; palette missing.pal", "missing.pal"),
        ("filler equations; polygon 1 0,0 / 1,1", "one convex ring"),
    ] {
        let error = Scene::parse(&lines.replace(';', "\n")).unwrap_err();
        assert!(error.line() == Some(2) && error.cause().contains(cause), "{lines}: {error}");
    }
}
