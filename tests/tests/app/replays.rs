//! Recording and playing back.

use primeval::app::Replay;
use primeval::kernel::Kernel;
use primeval::prelude::*;
use primeval_tests::Probe;

use crate::process::{Folder, Outcome};

const EVERY_EVENT: &str = "seed 99;saved visits 4;wait 2;down Right;text %C3%A9;text %23;text %20;\
    wait 3;up Right;mouse 17 33;motion -4 2;wheel 1;down Mouse.Left;wait 1;plug 1;down Pad1.Right;\
    axis 1 LeftX -32768;wait 2;unplug 1;blur;display crt 1;down F1;wait 2";

/// A folder with `run`, a recording of ten ticks, and the output of `--hash` for it.
fn recorded() -> (Folder, String) {
    let folder = Folder::new();
    folder.script("script", EVERY_EVENT);
    let hash = folder.headless("--replay script --record run --hash").succeeds().out;
    (folder, hash)
}

#[test]
fn a_recording_plays_to_the_same_frames_on_every_kernel() {
    let (folder, hash) = recorded();
    for line in EVERY_EVENT.split(';').filter(|line| !line.starts_with("wait")) {
        assert!(folder.text("run").lines().any(|recorded| recorded == line), "{line}");
    }
    for kernel in Kernel::available() {
        let mut probe = folder.probe("--headless --replay run --record again --hash");
        let run = Outcome::from(probe.env("PRIMEVAL_KERNEL", kernel.name()).output().unwrap());
        assert_eq!(run.succeeds().out, hash);
        assert_eq!(folder.text("again"), folder.text("run"));
    }
    let replay = Replay::load(folder.path("run")).unwrap();
    let driver = Driver::replay(Probe::TITLE, Probe::new, &replay).unwrap();
    assert_eq!(format!("10 {:08x}\n", driver.frame_hash()), hash);
    assert_eq!((driver.game().at, driver.game().visits), ((140, 100), 5));
}

#[test]
fn a_replay_that_strays_names_the_first_tick_and_leaves_its_frame() {
    let (folder, _) = recorded();
    folder.write("run", folder.text("run").replace("mouse 17 33", "mouse 18 33"));
    folder
        .headless("--replay run --screenshot at.png")
        .fails(1, "run: the replay strays at tick 5");
    assert!(folder.path("at.png").exists());
    let replay = Replay::load(folder.path("run")).unwrap();
    let error = Driver::replay(Probe::TITLE, Probe::new, &replay).unwrap_err();
    assert!(error.cause().contains("tick 5"), "{error}");
}

#[test]
fn quitting_early_is_straying() {
    let (folder, _) = recorded();
    folder.write("run", folder.text("run").replace("down Right", "down Escape\ndown Right"));
    folder.headless("--replay run").fails(1, "strays at tick 2: the game quit");
}

#[test]
fn a_run_that_panics_leaves_a_recording_of_the_panic() {
    let folder = Folder::new();
    folder.script("script", "wait 4;down F3;wait 9");
    folder.headless("--replay script --record run").fails(101, "asked to panic at tick 4");
    let run = folder.headless("--replay run");
    assert!(run.err.contains("has no `end`"));
    run.fails(101, "asked to panic at tick 4");
}

#[test]
fn a_replay_brings_its_saved_data_and_leaves_the_players_alone() {
    let folder = Folder::new();
    folder.headless("--ticks 1 --saves saves").succeeds();
    let hash = folder.headless("--ticks 2 --saves saves --record run --hash").succeeds().out;
    let before = folder.text("saves/visits.sav");
    assert_eq!(folder.headless("--replay run --saves saves --hash").succeeds().out, hash);
    assert_eq!(folder.text("saves/visits.sav"), before);
    assert_ne!(folder.headless("--ticks 2 --hash").succeeds().out, hash);
}

#[test]
fn ticks_cut_a_replay_short() {
    let (folder, _) = recorded();
    assert!(folder.headless("--replay run --ticks 4 --hash").succeeds().out.starts_with("4 "));
}

#[test]
fn bad_replays_are_refused_with_the_line() {
    for (lines, message) in [
        ("down Hyper", "line 2: no key is called `Hyper`"),
        ("wait 1\ndown Joy.South", "line 3: no device is called `Joy`"),
        ("wait -1", "line 2: `-1` is not a whole number in range"),
        ("wait 18446744073709551615", "line 2: longer than the limit of 50000000 ticks"),
        ("frame 12ab", "line 2: `12ab` is not 8 hexadecimal digits"),
        ("text ab", "line 2: `ab` is not one character"),
        ("saved a %4", "line 2: two hexadecimal digits must follow `%`"),
        ("mouse 1", "line 2: `mouse 1` is not a line of a replay"),
        ("end\nwait 1", "line 3: nothing may follow `end`"),
    ] {
        let text = format!("primeval replay 1\n{lines}");
        assert_eq!(Replay::parse(text.as_bytes()).unwrap_err().to_string(), message);
    }
    assert!(Replay::parse(b"").unwrap_err().cause().starts_with("not a replay"));
    assert!(Replay::parse(b"primeval replay 2").unwrap_err().cause().contains("version 2"));
}

#[test]
fn another_games_replay_is_refused() {
    let folder = Folder::new();
    folder.script("other", "game pong");
    folder.headless("--replay other").fails(1, "other: a replay of `pong`, not of `probe`");
    folder.script("fast", "rate 70");
    folder.headless("--replay fast").fails(1, "recorded at 70 ticks a second, not 60");
}

#[test]
fn an_editors_habits_make_no_difference() {
    let text = "\u{feff}PRIMEVAL Replay 1\r\n\tDOWN  right # go\r\nWait 3\r\nEND\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        let driver =
            Driver::replay(Probe::TITLE, Probe::new, &Replay::parse(bytes).unwrap()).unwrap();
        assert_eq!((driver.tick(), driver.game().at), (3, (120, 100)));
    }
}

#[test]
fn a_cut_or_altered_replay_never_plays_to_a_wrong_frame_unnoticed() {
    let (folder, hash) = recorded();
    let (whole, mut rng) = (folder.text("run").into_bytes(), Rng::new(1));
    let mut refused = 0;
    for _ in 0..400 {
        let (mut bytes, at) = (whole.clone(), rng.range(0..whole.len() as i32) as usize);
        if rng.one_in(4) {
            bytes.truncate(at)
        } else {
            bytes[at] = rng.byte()
        }
        match Replay::parse(&bytes).and_then(|replay| Driver::replay("Probe", Probe::new, &replay))
        {
            Ok(driver) if bytes.len() == whole.len() && driver.tick() == 10 => {
                assert_eq!(format!("10 {:08x}\n", driver.frame_hash()), hash);
            }
            Ok(_) => {}
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 300, "{refused}");
}
