//! Films the bot for the README: `cargo run --release --example trailer -- docs/primeval.gif`.

use std::time::Duration;

use primeval::Result;
use primeval::app::{Config, Context, Driver};
use primeval::formats::GifRecorder;
use primeval_game::{Bot, Part, Primeval, TITLE};

struct Clip {
    /// A round and a part, or else the title.
    start: Option<(usize, Part)>,
    ticks: std::ops::Range<u64>,
    /// Ticks for each frame. In the tunnel every pixel changes, so frames there are dear.
    step: u64,
}

const CLIPS: [Clip; 5] = [
    Clip { start: None, ticks: 30..140, step: 6 },
    Clip { start: Some((0, Part::Claim)), ticks: 330..750, step: 3 },
    Clip { start: Some((1, Part::Descent)), ticks: 330..510, step: 4 },
    Clip { start: Some((2, Part::Claim)), ticks: 330..570, step: 3 },
    Clip { start: Some((5, Part::Descent)), ticks: 4500..4620, step: 4 },
];

fn main() -> Result<()> {
    let mut gif = GifRecorder::create(std::env::args_os().nth(1).unwrap_or("primeval.gif".into()))?;
    for Clip { start, ticks, step } in CLIPS {
        let start = |ctx: &mut Context| match start {
            Some((round, part)) => Primeval::starting_at(ctx, round, part),
            None => Primeval::new(ctx),
        };
        let (mut driver, mut bot) = (Driver::new(Config::new(TITLE).seed(0), start)?, Bot::new(0));
        for tick in 0..ticks.end {
            driver.game().ask(&mut bot).press(&mut driver);
            driver.advance(1);
            if ticks.contains(&tick) && tick % step == 0 {
                let (image, palette) = driver.frame().to_indexed();
                gif.add_frame(&image, &palette, Duration::from_secs(step) / 60)?;
            }
        }
    }
    gif.finish()
}
