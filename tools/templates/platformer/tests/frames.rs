use game::{Platformer, Screen};
use primeval::prelude::*;
use primeval::testing::assert_frame;

fn start(ctx: &mut Context) -> primeval::Result<Platformer> {
    Platformer::new(ctx, "Homeward")
}

/// Runs to the right until `is_done`, and jumps at walls, beetles and the places that need it.
fn run(driver: &mut Driver<Platformer>, is_done: impl Fn(&Platformer) -> bool) {
    const JUMPS: [i32; 8] = [524, 614, 914, 986, 1040, 1258, 1452, 1542];
    driver.hold(Key::Right);
    for _ in 0..3000 {
        let hero = driver.game().world.hero.body;
        let is_due = JUMPS.iter().any(|&x| (x..x + 12).contains(&hero.feet().x.round()));
        let ahead = hero.bounds().moved(24, 0);
        let is_due = is_due
            || driver
                .game()
                .world
                .beetles
                .iter()
                .any(|beetle| beetle.body.bounds().overlaps(ahead));
        if is_done(driver.game()) {
            driver.release(Key::Right).release(Key::Space);
            return;
        } else if hero.ground.is_some() && (is_due || hero.hit_wall) {
            driver.release(Key::Space).hold(Key::Space);
        }
        driver.advance(1);
    }
    panic!("the hero got stuck at {:?}", driver.game().world.hero.body.feet());
}

#[test]
fn the_title_leads_to_the_game_which_can_be_paused() -> primeval::Result<()> {
    let mut driver = Driver::new("test", start)?;
    assert_frame!("title", driver.advance(70).frame());
    driver.tap(Key::Enter).hold(Key::Right).advance(95);
    assert_frame!("first_slope", driver.frame());

    let feet = driver.tap(Key::Escape).game().world.hero.body.feet();
    assert_frame!("paused", driver.advance(30).frame());
    assert_eq!(driver.game().world.hero.body.feet(), feet);
    Ok(())
}

#[test]
fn the_next_run_continues_at_the_last_fire() -> primeval::Result<()> {
    let mut driver = Driver::new("test", start)?;
    run(driver.advance(20).tap(Key::Enter), |game| game.save.journey.fire.is_some());
    let amber = driver.game().save.journey.amber.clone();

    let mut driver = driver.restart(start)?;
    driver.advance(20).tap(Key::Enter).advance(10);
    assert!(!amber.is_empty() && driver.game().save.journey.amber == amber);
    assert_frame!("continued", driver.frame());
    Ok(())
}

#[test]
fn the_level_can_be_won() -> primeval::Result<()> {
    let mut driver = Driver::new("test", start)?;
    run(driver.advance(20).tap(Key::Enter), |game| matches!(game.screen, Screen::Home(_)));
    assert_frame!("home", driver.advance(30).frame());
    assert!(driver.restart(start)?.game().save.best.is_some());
    Ok(())
}
