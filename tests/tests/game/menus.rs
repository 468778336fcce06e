//! Every screen around the game, by keyboard and by gamepad, and what they save.

use primeval::app::Key::{self, *};
use primeval::app::{Driver, PadButton};
use primeval::testing::assert_frame;
use primeval_game::{Bot, Part, Primeval, TITLE};

use crate::player::Player;

fn saved(player: &mut Player, name: &str) -> String {
    player.0.context_mut().saves.read(name).unwrap()
}

#[test]
fn the_chapter_shows_a_screen_for_each_key_and_then_moves() {
    let mut player = Player::at_title(0);
    assert_frame!("chapter-menu", player.tap(&[Down, Enter]).look());
    for (key, name) in
        [(Enter, "chapter-1-shape"), (X, "chapter-2-triangles"), (Space, "chapter-3-hexagons")]
    {
        let still = player.tap(&[key]).look().clone();
        assert_frame!(name, still);
        player.0.advance(100);
        assert_eq!(player.look(), &still);
    }
    player.tap(&[Space]).0.advance(200);
    assert_frame!("chapter-in-motion", player.look());
    assert_eq!(player.tap(&[Space]).screen(), "chapter menu");
}

#[test]
fn slow_motion_steps_through_a_polygon_under_either_rule() {
    let mut player = Player::at_title(0);
    player.tap(&[Down, Enter, Down, Enter]).tap(&[Down; 14]);
    assert_frame!("slow-motion-even-odd", player.look());
    assert_frame!("slow-motion-non-zero", player.tap(&[Enter]).look());
    assert_frame!("slow-motion-knot", player.tap(&[Left]).tap(&[Down; 13]).look());
    assert_eq!(player.tap(&[Escape]).screen(), "chapter menu");
}

#[test]
fn the_title_shows_demos_until_a_key_is_pressed() {
    let mut player = Player::at_title(0);
    player.0.advance(60);
    assert_frame!("title", player.look());
    assert_eq!(player.wait_for("demo", 15).run().unwrap().part, Part::Claim);
    player.wait_for("scores", 30).0.advance(20);
    assert_frame!("scores", player.look());
    player.wait_for("demo", 15).0.advance(600);
    assert!(player.run().is_some_and(|run| run.part == Part::Descent && run.score > 0));
    assert_eq!(player.tap(&[J]).screen(), "title");
    assert_eq!(
        player.0.context_mut().saves.read::<String>("settings"),
        None,
        "a demo unlocks nothing"
    );
}

#[test]
fn pausing_stops_the_game() {
    let mut player = Player::in_round(0, Part::Claim, 0);
    player.wait_for("claim", 5).tap(&[Escape]).0.advance(3600);
    assert_frame!("pause", player.look());
    assert_eq!(player.tap(&[Escape]).screen(), "claim");
    assert_eq!(player.run().unwrap().lives, 4);
}

#[test]
fn options_and_keys_are_saved() {
    let mut player = Player::at_title(0);
    player.tap(&[Up, Up, Enter, Left, Left, Down, Down, Down, Down, Enter]);
    // Binding "up" to the fire key hands fire the old key.
    player.tap(&[Down, Down, Enter, Space]);
    assert_frame!("options", player.look());

    let mut player = player.restart();
    assert!(saved(&mut player, "settings").contains("music 5\n"));
    let ctx = player.0.context();
    assert!(ctx.display.crt && !ctx.display.fullscreen);
    for (action, key, old) in [("up", Space, Up), ("fire", Up, Space)] {
        let buttons = ctx.input.bindings(action);
        assert!(
            buttons.contains(&key.into()) && !buttons.contains(&old.into()),
            "{action}: {buttons:?}"
        );
    }
}

/// Plays until there is a score worth keeping, and then lets the patrols win.
fn lose_with_a_score(round: usize) -> Player {
    let (mut player, mut bot) = (Player::in_round(round, Part::Claim, 0), Bot::new(0));
    while player.run().unwrap().score <= 5000 {
        player.obey(&mut bot).0.advance(1);
    }
    primeval_game::Controls::default().press(&mut player.0);
    player.wait_for("game over", 600);
    player
}

#[test]
fn initials_are_typed_and_saved_and_a_reached_round_can_be_started_at() {
    let mut player = lose_with_a_score(1);
    let run = player.run().unwrap();
    player.0.advance(60);
    assert_frame!("game-over", player.look());
    player
        .wait_for("initials", 10)
        .0
        .advance(20)
        .type_text("s")
        .tap(Key::S)
        .type_text("?7")
        .advance(1);
    assert_frame!("initials", player.look());
    player.tap(&[Down, Enter]);
    assert_eq!(player.screen(), "scores");

    let mut player = player.restart();
    assert!(saved(&mut player, "scores").contains(&format!("S7B {} {}\n", run.score, run.round)));
    assert_eq!(player.tap(&[Right, Enter]).run().unwrap().round, 1);
}

#[test]
fn a_gamepad_alone_plays_pauses_and_enters_initials() {
    use PadButton::{Down, East, LeftStickUp, South, Start, Up};
    let mut player = Player::at_title(0);
    player
        .tap(&[South])
        .wait_for("claim", 5)
        .0
        .hold(PadButton::Left)
        .advance(80)
        .release(PadButton::Left);
    player
        .0
        .hold(South)
        .hold(LeftStickUp)
        .advance(15)
        .release(LeftStickUp)
        .hold(PadButton::Left)
        .advance(30);
    player.0.release(South).release(PadButton::Left);
    assert!(player.run().unwrap().score > 0);
    assert_eq!(player.tap(&[Start, Down, South]).screen(), "options");
    assert_eq!(player.tap(&[East, Down, South, South]).screen(), "title");

    let mut player = lose_with_a_score(1);
    player.wait_for("initials", 10).tap(&[Down, South, Down, Down, South, Up, South]);
    assert!(saved(&mut player, "scores").contains("BC- "));
}

#[test]
fn damaged_saves_give_way_to_the_defaults() {
    let fresh = Player::at_title(0).tap(&[Down, Down, Enter]).look().clone();
    for (name, text) in [
        ("scores", "scores 1\nTOOLONG 5 1"),
        ("scores", "scores 2"),
        ("settings", "settings 1\nmusic loud"),
    ] {
        let mut player = Player::at_title(0);
        player.0.context_mut().saves.write(name, text);
        assert_eq!(player.restart().tap(&[Down, Down, Enter]).look(), &fresh, "{text}");
    }
}

#[test]
fn music_plays_without_clipping_until_it_is_turned_down() {
    let mut driver = Driver::new(TITLE, Primeval::new).unwrap();
    let peak = |sound: Vec<i16>| sound.iter().map(|sample| sample.unsigned_abs()).max().unwrap();
    assert!((4000..32000).contains(&peak(driver.listen(120))));
    for key in [Up, Up, Enter].into_iter().chain([Left; 7]) {
        driver.tap(key).advance(1);
    }
    assert_eq!(peak(driver.advance(120).listen(30)), 0);
}
