//! The flags of every game.

use primeval::formats::{Flipbook, Picture};
use primeval::prelude::*;
use primeval_tests::Probe;

use crate::process::{Folder, Outcome};

#[test]
fn a_screenshot_is_the_last_frame() {
    let folder = Folder::new();
    let mut driver = Driver::new(Probe::TITLE, Probe::new).unwrap();
    driver.advance(7);
    for file in ["a.png", "a.PCX", "a.gif"] {
        let run = folder.headless(&format!("--ticks 7 --hash --screenshot {file}")).succeeds();
        assert_eq!(run.out, format!("7 {:08x}\n", driver.frame_hash()));
        let (image, palette) = Picture::load(folder.path(file)).unwrap().into_indexed().unwrap();
        assert_eq!((image, palette), driver.frame().to_indexed(), "{file}");
    }
}

#[test]
fn a_gif_is_as_long_as_the_run() {
    let folder = Folder::new();
    folder.headless("--ticks 60 --gif run.gif").succeeds();
    let gif = Flipbook::load(folder.path("run.gif")).unwrap();
    assert_eq!(gif.frames().iter().map(|frame| frame.duration.as_millis()).sum::<u128>(), 1000);
    assert!(gif.frames().len() >= 30);
}

#[test]
fn no_ticks_at_all_still_give_pictures() {
    let folder = Folder::new();
    folder.headless("--ticks 0 --gif a.gif --screenshot a.png").succeeds();
    for file in ["a.gif", "a.png"] {
        assert_eq!(Picture::load(folder.path(file)).unwrap().width(), 320);
    }
}

#[test]
fn the_seed_alone_decides_a_headless_run() {
    let hash = |flags| Folder::new().headless(&format!("--ticks 3 --hash {flags}")).succeeds().out;
    assert_eq!(hash(""), hash("--seed 0"));
    assert_ne!(hash(""), hash("--seed 1"));
}

#[test]
fn a_wrong_call_gives_status_2() {
    let folder = Folder::new();
    folder.headless("--tick 5").fails(2, "--tick");
    folder.headless("--ticks -1").fails(2, "--ticks takes a whole number from 0 up, not `-1`");
    folder.headless("stray").fails(2, "stray");
    folder.headless("--crt=yes").fails(2, "--crt");
    folder.headless("--replay a --seed 1").fails(2, "--seed cannot go with --replay");
    folder.script("a", "wait 1");
    folder.headless("--replay a --record ./a").fails(2, "two flags name this one file");
    folder
        .headless("--gif new.gif --screenshot ./new.gif")
        .fails(2, "two flags name this one file");
    assert!(folder.headless("--help").succeeds().out.contains("--record FILE"));
}

#[test]
fn bad_input_gives_status_1_before_anything_is_lost() {
    let folder = Folder::new();
    folder.write("old", "precious");
    // None of these has a number of ticks: one that was refused only at the end would never return.
    folder.headless("--record old --replay missing").fails(1, "missing: no such file");
    folder.headless("--record old --screenshot a.jpg").fails(1, "a.jpg");
    folder.headless("--record old --screenshot nowhere/a.png").fails(1, "nowhere");
    folder.headless("--record old --gif nowhere/a.gif").fails(1, "nowhere");
    let mut probe = folder.probe("--headless --record old");
    Outcome::from(probe.env("PRIMEVAL_KERNEL", "mmx").output().unwrap()).fails(1, "`mmx`");
    assert_eq!(folder.text("old"), "precious");
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_the_game_names_headless() {
    let run = Outcome::from(Folder::new().probe("--ticks 1").output().unwrap());
    assert!(run.err.contains("no display"), "{}", run.err);
    run.fails(1, "--headless");
}

#[test]
fn a_game_can_fail_to_start_and_can_bring_its_own_flags() {
    let config = Config::new("Own").with_flags(["--headless", "--ticks=1"]);
    assert_eq!(primeval::run(config.clone(), Probe::new), ExitCode::SUCCESS);
    let fail = |_: &mut Context| Err::<Probe, _>(primeval::Error::new("no art"));
    assert_eq!(primeval::run(config.clone(), fail), ExitCode::FAILURE);
    assert!(
        Driver::new(config.with_rate(0), Probe::new).unwrap_err().cause().contains("1 to 1000")
    );
}

#[test]
fn the_manual_shows_the_first_program_as_it_is() {
    let (_, program) = include_str!("../../../engine/examples/hello.rs").split_once("\n\n").unwrap();
    for page in [include_str!("../../../README.md"), include_str!("../../../docs/games.md")] {
        assert!(page.contains(program));
    }
}
