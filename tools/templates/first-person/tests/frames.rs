use game::{Screen, Shooter};
use primeval::prelude::*;
use primeval::testing::assert_frame;

fn start(ctx: &mut Context) -> primeval::Result<Shooter> {
    Shooter::new(ctx, "Sun Temple")
}

/// Starts to play, with the player's feet at this point of the map.
fn play_from([x, y, z]: [i32; 3]) -> primeval::Result<Driver<Shooter>> {
    let mut driver = Driver::new("test", start)?;
    driver.game_mut().world.player.body.feet = Vec3::int(x, z, -y) / Entity::MAP_UNITS;
    driver.tap(Key::Enter);
    Ok(driver)
}

/// The name of the snapshot that this tick is fit for.
fn moment(game: &Shooter) -> Option<&'static str> {
    let (world, player) = (&game.world, &game.world.player);
    let mut living = world.raptors.iter().filter(|raptor| raptor.is_alive());
    let is_in_danger = living.any(|raptor| raptor.body.feet.is_within(player.body.feet, 3));
    match game.screen {
        Screen::Title => Some("title"),
        Screen::Won => Some("won"),
        _ if is_in_danger && player.body.feet.y > 1 && player.has_key => Some("temple"),
        _ if player.ticks_since_shot == 1 && player.body.feet.y < -3 => Some("shot_in_the_dark"),
        _ if is_in_danger => Some("first_raptor"),
        _ => None,
    }
}

#[test]
fn the_recorded_play_through_wins() -> primeval::Result<()> {
    let replay = Replay::from_bytes(include_bytes!("win.replay"))?;
    let mut seen = Vec::new();
    let driver = Driver::replay_watched("test", start, &replay, |driver| {
        if let Some(name) = moment(driver.game()).filter(|name| !seen.contains(name)) {
            seen.push(name);
            assert_frame!(name, driver.frame());
        }
    })?;
    assert_eq!(driver.game().screen, Screen::Won);
    assert_eq!(seen, ["title", "first_raptor", "shot_in_the_dark", "temple", "won"]);
    Ok(())
}

#[test]
fn the_door_opens_only_for_the_key() -> primeval::Result<()> {
    let is_inside = |game: &Shooter| game.world.player.body.feet.z * Entity::MAP_UNITS < -664;
    let mut driver = play_from([0, 600, 48])?;
    driver.game_mut().world.raptors.clear();
    assert!(!is_inside(driver.hold(Key::W).advance(90).game()));
    driver.game_mut().world.player.has_key = true;
    assert!(is_inside(driver.advance(90).game()));
    Ok(())
}

#[test]
fn a_raptor_kills_a_player_who_stands_still() -> primeval::Result<()> {
    let mut driver = play_from([0, 100, 0])?;
    assert_eq!(driver.advance(600).game().screen, Screen::Dead);
    assert_frame!("dead", driver.frame());
    let game = driver.tap(Key::Enter).game();
    assert_eq!((game.screen, game.world.player.health), (Screen::Playing, 100));
    Ok(())
}

#[test]
fn lava_burns_but_not_in_a_pause() -> primeval::Result<()> {
    let mut driver = play_from([200, 860, 32])?;
    let health = driver.advance(5).tap(Key::Escape).game().world.player.health;
    assert!(health < 100);
    assert_eq!(driver.advance(60).game().world.player.health, health);
    Ok(())
}

#[test]
fn a_gamepad_walks_turns_and_fires() -> primeval::Result<()> {
    let mut driver = Driver::new("test", start)?;
    let before = driver.tap(PadButton::South).game().world.player;
    driver.tilt(0, PadAxis::LeftY, -1).tilt(0, PadAxis::RightX, 1);
    let after = driver.tilt(0, PadAxis::RightTrigger, 1).advance(20).game().world.player;
    assert!(after.body.feet.z < before.body.feet.z && after.body.feet.x > before.body.feet.x);
    assert_eq!(after.shells, before.shells - 1);
    Ok(())
}
