//! Whole games, by the bot, by an idler and by a monkey.

use primeval::app::{Button, Driver, Key, PadButton, Replay};
use primeval::math::Rng;
use primeval::testing::assert_frame;
use primeval_game::{Bot, Controls, Part, Primeval, TITLE};

use crate::player::Player;

#[test]
fn the_bot_finishes_the_whole_game() {
    let (mut player, mut bot) = (Player::at_title(0), Bot::new(0));
    player.tap(&[Key::Enter]);
    let (mut screen, mut age, mut parts) = ("", 0, Vec::new());
    while screen != "ending" {
        let run = player.run().expect("the game goes on");
        let snapshot = match (screen, run.round, age) {
            ("intro" | "tally", 0, 100) | ("claim", _, 480) | ("descent", _, 1100) => {
                Some(format!("round-{}-{:?}-{screen}", run.round + 1, run.part).to_lowercase())
            }
            ("descent", 5, 4000) => Some("boss".into()),
            _ => None,
        };
        player.obey(&mut bot);
        match snapshot {
            Some(name) => assert_frame!(name.as_str(), player.look()),
            None => _ = player.0.advance(1),
        }
        age += 1;
        assert!(age < 5 * 3600, "stuck in {screen} of {run:?}");
        if player.screen() != screen {
            (screen, age) = (player.screen(), 0);
            parts.extend((screen == "tally").then_some((run.round, run.part)));
        }
    }
    let all = (0..6).flat_map(|round| [(round, Part::Claim), (round, Part::Descent)]);
    assert_eq!(parts, all.collect::<Vec<_>>());

    Controls::default().press(&mut player.0);
    player.0.advance(500);
    assert_frame!("ending", player.look());
    assert_eq!(player.tap(&[Key::Enter]).screen(), "initials");
}

#[test]
fn a_bot_that_reacts_a_quarter_second_late_clears_round_one() {
    for seed in 0..3 {
        let (mut player, mut bot) = (Player::in_round(0, Part::Claim, seed), Bot::new(15));
        while player.run().expect("it has lives left").round == 0 {
            player.obey(&mut bot).0.advance(1);
            assert!(player.0.tick() < 5 * 3600, "seed {seed}");
        }
    }
}

#[test]
fn a_player_who_does_nothing_loses() {
    for (round, part) in [(0, Part::Claim), (3, Part::Claim), (5, Part::Descent)] {
        let mut player = Player::in_round(round, part, 1);
        let run = player.wait_for("game over", 180).run().unwrap();
        assert_eq!((run.round, run.part, run.lives), (round, part, 0));
    }
}

#[test]
fn random_input_never_panics_or_gets_stuck() {
    use Key::*;
    let keys =
        [Up, Down, Left, Right, Space, Up, Down, Left, Right, Space, Enter, Escape, Q, Backspace];
    let mut buttons: Vec<Button> = keys.map(Button::from).into();
    buttons.extend([PadButton::South, PadButton::Left, PadButton::Up].map(Button::from));
    for seed in 0..8 {
        let mut rng = Rng::new(seed);
        let part = [Part::Claim, Part::Descent][seed as usize % 2];
        let mut player = if seed < 6 {
            Player::in_round(seed as usize, part, seed)
        } else {
            Player::at_title(seed)
        };
        for _ in 0..600 {
            let button = *rng.pick(&buttons).unwrap();
            if rng.one_in(2) {
                player.0.hold(button)
            } else {
                player.0.release(button)
            };
            player.0.advance(rng.range(0..12) as u64);
            if rng.one_in(8) {
                player.0.type_text(["x", "é7", "🦕"][rng.range(0..3) as usize]);
                player.look();
            }
            if player.0.has_quit() {
                player = player.restart();
            }
        }

        // Wherever that led, Escape, Up and Enter lead back to the title.
        buttons.iter().for_each(|&button| _ = player.0.release(button));
        let is_home = (0..30).any(|_| match player.screen() {
            "title" => true,
            "pause" => player.tap(&[Escape, Escape, Up, Enter]).screen() == "title",
            _ => player.tap(&[Escape]).screen() == "title",
        });
        assert!(is_home, "seed {seed} is stuck at {}", player.screen());
    }
}

/// A jump is a quarter of the screen getting a tenth of full luminance brighter, or darker, at once.
#[test]
fn the_screen_never_flashes() {
    let luminance = |pixel: &u32| {
        let linear = |shift: u32| (f64::from(pixel >> shift & 255) / 255.0).powi(2);
        0.2126 * linear(16) + 0.7152 * linear(8) + 0.0722 * linear(0)
    };
    for (round, part, skipped) in [(2, Part::Claim, 300), (2, Part::Descent, 500)] {
        let (mut player, mut bot) = (Player::in_round(round, part, 0), Bot::new(0));
        (0..skipped).for_each(|_| _ = player.obey(&mut bot).0.advance(1));
        let mut glance = || -> Vec<f64> {
            player.obey(&mut bot).0.advance(1);
            player.obey(&mut bot).look().pixels().iter().step_by(37).map(luminance).collect()
        };
        let glances: Vec<_> = (0..300).map(|_| glance()).collect();
        let is_jump = |pair: &[Vec<f64>]| {
            let changes = || pair[0].iter().zip(&pair[1]).map(|(before, after)| after - before);
            let (up, down) = (changes().filter(|&by| by > 0.1), changes().filter(|&by| by < -0.1));
            up.count().max(down.count()) > pair[0].len() / 4
        };
        let jumps: Vec<_> = glances.windows(2).map(is_jump).collect();
        let worst =
            jumps.windows(30).map(|second| second.iter().filter(|&&jump| jump).count()).max();
        assert!(worst <= Some(2), "{part:?}: {worst:?} jumps in a second");
    }
}

/// `docs/game.md` says how to record it anew after a change to the game.
#[test]
fn the_replay_of_round_one_plays_back_frame_for_frame() {
    let replay = Replay::from_bytes(include_bytes!("../../replays/round-one.replay")).unwrap();
    let driver = Driver::replay(TITLE, Primeval::new, &replay).unwrap();
    assert_eq!(driver.game().run().map(|run| run.round), Some(1));
}
