//! `primeval view`, without a window.

use std::collections::HashSet;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use primeval::formats::{Picture, write_file};

use crate::Folder;

fn shown(folder: &Folder, name: &str) -> Picture {
    folder.succeed(&format!("view {name} -- --headless --ticks 2 --screenshot shot.png"));
    folder.picture("shot.png")
}

fn middle(picture: &Picture) -> [u8; 4] {
    picture
        .rgba()
        .nth((picture.height() / 2 * picture.width() + picture.width() / 2) as usize)
        .unwrap()
}

#[test]
fn a_scene_shows_as_it_renders() {
    let folder = Folder::new();
    folder.write("a.scene", "clear 1\npolygon 14 0,0 319,9 101,200");
    folder.succeed("render a.scene -o a.png");
    assert!(shown(&folder, "a.scene").rgba().eq(folder.picture("a.png").rgba()));
}

#[test]
fn images_models_and_maps_show() {
    let folder = Folder::new();
    folder.write_image("a.png", 200, &[2; 200 * 200]);
    assert_eq!(middle(&shown(&folder, "a.png")), [0, 0xaa, 0, 255]);

    folder.write("a.obj", "v -1e6 -1e6 0 1 0 0\nv 1e6 -1e6 0 1 0 0\nv 0 1e6 0 1 0 0\nf 1 2 3");
    assert!(matches!(middle(&shown(&folder, "a.obj")), [100..=255, 0..20, 0..20, 255]));

    let map = r#"<map orientation="orthogonal" width="1" height="1" tilewidth="200" tileheight="200">
        <tileset firstgid="1" tilewidth="200" tileheight="200"><image source="a.png"/></tileset>
        <layer width="1" height="1"><data encoding="csv">1</data></layer></map>"#;
    folder.write("a.tmx", map);
    assert_eq!(middle(&shown(&folder, "a.tmx")), [0, 0xaa, 0, 255]);
}

#[test]
fn an_error_is_written_in_the_window() {
    let folder = Folder::new();
    folder.write("a.scene", "clear 300");
    let colors: HashSet<_> = shown(&folder, "a.scene").rgba().collect();
    assert_eq!(colors, [[0, 0, 0, 255], [255; 4]].into());
    folder.fail("view gone.scene", "gone.scene");
}

#[test]
fn a_saved_file_is_read_again() {
    let folder = Folder::new();
    folder.write("a.scene", "clear 300");
    let mut command = folder.command("view a.scene -- --headless --ticks 200000");
    let mut viewer = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(viewer.stderr.take().unwrap()).lines().map_while(Result::ok);
    let first = lines.next().unwrap_or_default();
    write_file(folder.path("a.scene"), b"clear 1\nclear 400").unwrap();
    let second = lines.next().unwrap_or_default();
    viewer.kill().unwrap();
    viewer.wait().unwrap();
    assert!(first.contains("a.scene:1:") && second.contains("a.scene:2:"), "{first}\n{second}");
}
