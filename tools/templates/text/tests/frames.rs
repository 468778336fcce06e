use game::Ember;
use game::dungeon::STEPS;
use game::rules::Run;
use primeval::prelude::*;
use primeval::testing::{assert_frame, assert_text};

fn start() -> primeval::Result<Driver<Ember>> {
    let mut driver = Driver::new("test", Ember::new)?;
    driver.type_text("Zoë").tap(Key::Enter);
    Ok(driver)
}

fn run(driver: &Driver<Ember>) -> &Run {
    driver.game().run.as_ref().expect("a run has started")
}

/// Takes a turn as a player would who knows the map: it gathers everything, and then goes down.
fn play_turn(driver: &mut Driver<Ember>) {
    let run = run(driver);
    let is_near = |&(x, y): &(i32, i32)| STEPS.contains(&(x - run.place.0, y - run.place.1));
    let foe = run.monsters.iter().map(|monster| monster.place).find(is_near);
    let goal = foe.unwrap_or(run.items[1 % run.items.len()].0);
    let key = match run.dungeon.step_toward(run.place, goal, |_| true) {
        _ if run.health < 10 && run.potions > 0 => Key::Q,
        Some((0, -1)) => Key::Up,
        Some((0, _)) => Key::Down,
        Some((-1, _)) => Key::Left,
        _ => Key::Right,
    };
    driver.tap(key);
}

#[test]
fn the_title_asks_for_a_name() -> primeval::Result<()> {
    let mut driver = Driver::new("test", Ember::new)?;
    driver.type_text("Zoe").advance(1).tap(Key::Backspace).type_text("ë").advance(1);
    assert_frame!("title", driver.frame());
    Ok(())
}

#[test]
fn the_first_floor_opens_up() -> primeval::Result<()> {
    let mut driver = start()?;
    (0..75).for_each(|_| play_turn(&mut driver));
    assert_text!("first_floor_text", driver.text_screen());
    assert_frame!("first_floor", driver.frame());
    Ok(())
}

#[test]
fn a_click_walks_there() -> primeval::Result<()> {
    let mut driver = start()?;
    let (x, y) = run(&driver).place;
    // A cell is 9x16 pixels, and the map starts at cell 1,1.
    driver.point(9 * (x - 1), 16 * y).tap(MouseButton::Left).advance(20);
    assert_eq!(run(&driver).place, (x - 2, y - 1));
    Ok(())
}

#[test]
fn the_game_can_be_won_and_keeps_the_record() -> primeval::Result<()> {
    let mut driver = start()?;
    while !run(&driver).is_over() && driver.tick() < 5000 {
        play_turn(&mut driver);
    }
    assert!(run(&driver).has_won, "{}", driver.text_screen());
    let record = format!("Record: {} gold", run(&driver).gold);
    assert!(driver.restart(Ember::new)?.advance(1).text_screen().to_string().contains(&record));
    Ok(())
}
