//! Saved data.

use std::fs;

use primeval::prelude::*;
use primeval_tests::Probe;

use crate::process::Folder;

fn visit(folder: &Folder) -> String {
    folder.headless("--ticks 1 --saves saves").succeeds().err
}

#[test]
fn values_outlast_the_run_in_a_versioned_file() {
    let folder = Folder::new();
    assert_eq!([visit(&folder), visit(&folder)], ["", ""]);
    assert_eq!(folder.text("saves/visits.sav"), "primeval save 1 1ad5be0d\n2");
    assert_eq!(fs::read_dir(folder.path("saves")).unwrap().count(), 1);
}

#[test]
fn each_damaged_file_is_set_aside_with_a_message() {
    let folder = Folder::new();
    let damaged = [
        "",
        "primeval save 1 1ad5be0d\n3",
        "primeval save 2 1ad5be0d\n2",
        // Whole, but no number.
        "primeval save 1 8cdc1683\nx",
    ];
    for (n, contents) in (1..).zip(damaged) {
        folder.write("saves/visits.sav", contents);
        let message = visit(&folder);
        assert!(message.contains(&format!("visits.damaged-{n}")), "{message}");
        assert_eq!(message.contains("what the game expects"), n == 4, "{message}");
        assert!(folder.text("saves/visits.sav").ends_with("\n1"));
    }
    for (n, contents) in (1..).zip(damaged) {
        assert_eq!(folder.text(&format!("saves/visits.damaged-{n}")), contents);
    }
}

#[test]
fn a_game_that_cannot_save_says_so_and_runs_on() {
    let folder = Folder::new();
    folder.write("saves", "a file is in the way");
    assert!(visit(&folder).contains("cannot save"));
    assert_eq!(folder.text("saves"), "a file is in the way");
}

#[test]
fn a_headless_run_leaves_the_players_data_alone() {
    let folder = Folder::new();
    folder.headless("--ticks 1").succeeds();
    assert!(!folder.path("data").exists());
}

#[test]
fn any_name_stays_inside_the_folder_and_apart_from_the_others() {
    let folder = Folder::new();
    let names = ["", "../up", "a/b", "Best", "best", "%42est", "é"];
    let flags =
        ["--headless".into(), "--ticks=0".into(), "--saves".into(), folder.path("in/saves")];
    let config = Config::new("Names").flags(flags);
    let write = |ctx: &mut Context| {
        names.iter().for_each(|name| ctx.saves.write(name, name));
        Probe::new(ctx)
    };
    let read = |ctx: &mut Context| {
        assert_eq!(names.map(|name| ctx.saves.read::<String>(name).unwrap()), names);
        Probe::new(ctx)
    };
    assert_eq!(primeval::run(config.clone(), write), ExitCode::SUCCESS);
    assert_eq!(primeval::run(config, read), ExitCode::SUCCESS);
    assert_eq!(fs::read_dir(folder.path("in")).unwrap().count(), 1);
}

#[test]
fn rebound_actions_outlast_a_restart() {
    let mut driver = Driver::new(Probe::TITLE, Probe::new).unwrap();
    driver
        .context_mut()
        .input
        .rebind("right", Key::D)
        .bind("odd name\n", Button::Pad(2, PadButton::North));
    driver.context_mut().save_bindings();
    let mut driver = driver.restart(Probe::new).unwrap();
    assert_eq!(driver.game().visits, 2);
    assert_eq!(driver.tap(Key::Right).game().at.0, 100);
    assert_eq!(driver.tap(Key::D).tap(PadButton::Right).game().at.0, 140);
    assert_eq!(driver.context().input.bindings("odd name\n"), [Button::Pad(2, PadButton::North)]);
}
