//! Mistakes are told once on standard error, and the game goes on.

use std::process::Command;
use std::time::Duration;

use primeval::draw::Repeat;
use primeval::kernel::Kernel;
use primeval::prelude::*;
use primeval_tests::Probe;

use crate::process::Outcome;

/// Runs the calling test again in a process of its own, which makes the mistakes three times.
#[track_caller]
fn assert_warns(variables: &[(&str, &str)], mistakes: impl Fn(), expected: &[&str]) {
    if std::env::var_os("MAKE_MISTAKES").is_some() {
        return (0..3).for_each(|_| mistakes());
    }
    let mut test = Command::new(std::env::current_exe().unwrap());
    test.args(["--exact", std::thread::current().name().unwrap()]);
    test.env("MAKE_MISTAKES", "1").envs(variables.iter().copied());
    let told = Outcome::from(test.output().unwrap()).succeeds().err;
    assert_eq!(told.lines().count(), expected.len(), "{told}");
    assert!(told.lines().zip(expected).all(|(line, start)| line.starts_with(start)), "{told}");
}

#[test]
fn a_misspelt_name_is_told_with_the_nearest() {
    let mistakes = || {
        let mut driver = Driver::new(Probe::TITLE, Probe::new).unwrap();
        let input = driver.context_mut().input.bind("jump", Key::Space);
        assert!(!input.held("jmup") && !input.pressed("jmup") && !input.held("jump"));

        let mut sheet = SpriteSheet::grid(Image::new(2, 1).unwrap(), 1, 1).unwrap();
        sheet.add_animation("idle", [0], Repeat::LOOP).unwrap();
        sheet.add_animation("run", [1], Repeat::LOOP).unwrap();
        _ = sheet.animate("Run", Duration::ZERO);

        let mut map = TileMap::new(1, 1, 8, 8).unwrap();
        map.add_layer("ground").unwrap();
        Image::new(8, 8).unwrap().canvas().tile_layer(&map, "gruond");
    };
    let expected = [
        "warning: there is no action `jmup`; the nearest name is `jump`",
        "warning: there is no animation `Run`; the nearest name is `run`",
        "warning: there is no layer `gruond`; the nearest name is `ground`",
    ];
    assert_warns(&[], mistakes, &expected);
}

#[test]
fn the_library_goes_on_after_a_bad_kernel_and_a_driver_refuses_it() {
    let mistakes = || {
        assert_eq!(Some(Kernel::default()), Kernel::available().next());
        let error = Driver::new(Probe::TITLE, Probe::new).unwrap_err();
        assert!(error.cause().contains("`mmx`"));
    };
    assert_warns(&[("PRIMEVAL_KERNEL", "mmx")], mistakes, &["warning: PRIMEVAL_KERNEL: "]);
}

#[test]
#[cfg(feature = "files")]
fn the_short_way_to_load_a_map_tells_what_it_ignores() {
    let tmx = br#"<map orientation="orthogonal" width="1" height="1" tilewidth="8" tileheight="8">
        <imagelayer mode="overlay"/></map>"#;
    let load = || {
        let source = primeval::formats::Source::Embedded(&[("cave.tmx", tmx)]);
        TileMap::load_from(source, "cave.tmx", &Palette::vga()).unwrap();
    };
    assert_warns(&[], load, &["warning: cave.tmx:2: the blend mode `overlay`"]);
}
