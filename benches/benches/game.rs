//! The busiest frame of each part of the sample game: update, draw and scan-out, without sound.
//!
//! The bot plays all six rounds to find that frame. Each sample then replays its keys up to there.

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use primeval::app::{Context, Driver, Game};
use primeval::vga::Vga;
use primeval_game::{Bot, Controls, Part, Primeval, TITLE};

/// The game, muted, and not drawn before a given tick.
struct Muted {
    game: Primeval,
    undrawn: usize,
}

impl Game for Muted {
    fn update(&mut self, ctx: &mut Context) {
        self.game.update(ctx);
        self.undrawn = self.undrawn.saturating_sub(1);
        ctx.mixer.stop_all();
    }

    fn draw(&self, vga: &mut Vga) {
        if self.undrawn == 0 {
            self.game.draw(vga);
        }
    }
}

fn start(round: usize, part: Part, undrawn: usize) -> Driver<Muted> {
    let start =
        |ctx: &mut Context| Ok(Muted { game: Primeval::starting_at(ctx, round, part)?, undrawn });
    Driver::new(TITLE, start).expect("the game starts")
}

/// The bot's controls for each tick of a part, with its cards.
fn play(round: usize, part: Part) -> Vec<Controls> {
    let (mut driver, mut bot, mut script) =
        (start(round, part, usize::MAX), Bot::new(0), Vec::new());
    while driver.game().game.run().is_some_and(|run| (run.round, run.part) == (round, part)) {
        let controls = driver.game().game.ask(&mut bot);
        controls.press(&mut driver);
        driver.advance(1);
        script.push(controls);
    }
    script.pop();
    script
}

/// How long each tick of a script takes.
fn replay(mut driver: Driver<Muted>, script: &[Controls]) -> impl Iterator<Item = Duration> {
    script.iter().map(move |controls| {
        controls.press(&mut driver);
        let before = Instant::now();
        driver.advance(1);
        before.elapsed()
    })
}

/// The round with the slowest tick, and the script that ends in that tick.
fn busiest(part: Part) -> (usize, Vec<Controls>) {
    let slowest = (0..6).filter_map(|round| {
        let script = play(round, part);
        // The best of three, so that an interruption is not taken for work.
        let mut times = vec![Duration::MAX; script.len()];
        for _ in 0..3 {
            let again = replay(start(round, part, 0), &script);
            times.iter_mut().zip(again).for_each(|(best, time)| *best = time.min(*best));
        }
        let (tick, time) = times.into_iter().enumerate().max_by_key(|&(_, time)| time)?;
        Some((time, round, script[..=tick].to_vec()))
    });
    let (_, round, script) = slowest.max_by_key(|found| found.0).expect("there are rounds");
    println!("the busiest frame of {part:?} is tick {} of round {}", script.len(), round + 1);
    (round, script)
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("game");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for (name, part) in [("claim", Part::Claim), ("descent", Part::Descent)] {
        let mut found = None;
        group.bench_function(name, |bencher| {
            let (round, script) = found.get_or_insert_with(|| busiest(part));
            // The ticks just before are drawn too, so that the caches are as warm as in play.
            let last =
                || replay(start(*round, part, script.len().saturating_sub(8)), script).last();
            bencher.iter_custom(|times| (0..times).filter_map(|_| last()).sum());
        });
    }
    group.finish();
    criterion.final_summary();

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("peak memory, with the benchmark's own: {}", peak.trim());
    }
}
