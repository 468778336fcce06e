//! `primeval render`, as a user calls it.

use std::fs;
use std::process::{Command, Output};

use primeval::formats::Picture;
use tempfile::TempDir;

const SCENE: &str = "size 4 1\ncolor 7 102030\nconvex 7 0,0 3,0 3,1 0,1\nconvex 7 2,0 3,0 3,1 2,1";

fn render(scene: &str, arguments: &[&str]) -> (TempDir, Output) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.scene"), scene).unwrap();
    fs::write(folder.path().join("old.png"), "old").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_primeval"));
    let output = command.current_dir(&folder).args(["render", "a.scene"]).args(arguments).output();
    (folder, output.unwrap())
}

fn written(arguments: &[&str]) -> Vec<u8> {
    let (folder, output) = render(SCENE, arguments);
    assert!(output.status.success(), "{output:?}");
    fs::read(folder.path().join(arguments[1])).unwrap()
}

#[test]
fn the_extension_chooses_the_format() {
    assert_eq!(written(&["-o", "out.raw"]), [7, 7, 7, 0]);
    let ppm = written(&["-o", "out.ppm"]);
    assert!(ppm.starts_with(b"P6") && ppm.ends_with(&[0x10, 0x20, 0x30, 0, 0, 0]));
    let png = Picture::from_bytes(&written(&["-o", "old.png"])).unwrap();
    let (image, palette) = png.into_indexed().unwrap();
    assert_eq!((image.pixels(), palette[7].to_hex()), (&[7, 7, 7, 0][..], 0x102030));
}

#[test]
fn repeating_prints_a_time_and_draws_the_same_frame() {
    let printed = String::from_utf8(render(SCENE, &["--repeat", "3"]).1.stdout).unwrap();
    assert!(printed.strip_suffix(" us\n").unwrap().parse::<f64>().is_ok());
    assert_eq!(written(&["-o", "out.raw", "--repeat", "2"]), [7, 7, 7, 0]);
}

#[test]
fn overdraw_is_summed_up_and_drawn_as_counts() {
    let printed = String::from_utf8(render(SCENE, &["--overdraw"]).1.stdout).unwrap();
    assert_eq!(printed.lines().last(), Some("4 writes to 3 pixels: mean 1.33, most 2"));
    assert_eq!(written(&["-o", "out.raw", "--overdraw"]), [1, 1, 2, 0]);
}

#[test]
fn bad_input_names_its_place_and_leaves_the_output_alone() {
    let (folder, output) = render("clear 1\npolygon 300 0,0", &["-o", "old.png"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("a.scene:2: expected a color"));
    assert_eq!(fs::read(folder.path().join("old.png")).unwrap(), b"old");
}

#[test]
fn a_wrong_call_gives_status_2() {
    for arguments in [&[][..], &["--repeat", "0"], &["--overdraw", "--repeat", "2"]] {
        assert_eq!(render(SCENE, arguments).1.status.code(), Some(2), "{arguments:?}");
    }
}
