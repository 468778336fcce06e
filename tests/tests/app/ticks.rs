//! The time in `draw`.

use std::cell::Cell;

use primeval::prelude::*;

#[derive(Default)]
struct Clocks {
    updated: (u64, Duration),
    drawn: Cell<(u64, Duration)>,
}

impl Game for Clocks {
    fn update(&mut self, ctx: &mut Context) {
        self.updated = (ctx.tick(), ctx.time());
        ctx.vga = Vga::new();
    }

    fn draw(&self, vga: &mut Vga) {
        self.drawn.set((vga.tick(), vga.time()));
    }
}

#[test]
fn draw_has_the_tick_of_its_update_even_on_a_new_card() {
    let mut driver = Driver::new(Config::new("").with_rate(70), |_| Ok(Clocks::default())).unwrap();
    let game = driver.advance(106).game();
    assert_eq!([game.updated, game.drawn.get()], [(105, Duration::from_millis(1500)); 2]);
}

#[test]
fn a_fifth_touch_button_is_refused() {
    let config =
        (0..5).fold(Config::new(""), |config, _| config.with_touch_button("Go", Key::Space));
    let error = Driver::new(config, |_| Ok(Clocks::default())).unwrap_err();
    assert_eq!(error.cause(), "a game has at most 4 touch buttons, not 5");
}
