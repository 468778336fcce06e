use primeval::prelude::*;

const TITLE: &str = "My Game";

fn main() -> ExitCode {
    // The controls for a phone.
    let config = Config::new(TITLE)
        .with_touch_dpad([Key::W, Key::S, Key::A, Key::D])
        .with_touch_button("Fire", Key::F)
        .with_touch_button("Jump", Key::Space)
        .with_touch_button("Enter", Key::Enter);
    primeval::run(config, |ctx| game::Shooter::new(ctx, TITLE))
}
