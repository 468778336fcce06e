use primeval::prelude::*;

const TITLE: &str = "My Game";

fn main() -> ExitCode {
    // The controls for a phone.
    let config = Config::new(TITLE)
        .with_touch_dpad([Key::Up, Key::Down, Key::Left, Key::Right])
        .with_touch_button("Jump", Key::Space)
        .with_touch_button("Pause", Key::Escape);
    primeval::run(config, |ctx| game::Platformer::new(ctx, TITLE))
}
