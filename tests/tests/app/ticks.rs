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
