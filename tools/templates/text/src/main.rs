use primeval::prelude::*;

const TITLE: &str = "My Game";

fn main() -> ExitCode {
    // The controls for a phone.
    let config = Config::new(TITLE)
        .with_touch_dpad([Key::Up, Key::Down, Key::Left, Key::Right])
        .with_touch_button("Wait", Key::Space)
        .with_touch_button("Drink", Key::Q)
        .with_touch_button("Enter", Key::Enter);
    primeval::run(config, game::Ember::new)
}
