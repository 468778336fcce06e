//! Windows and devices: the only code that names SDL2 or the browser.

#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(all(feature = "sdl", not(target_family = "wasm")))]
mod sdl;
#[cfg(target_family = "wasm")]
pub(crate) mod web;
#[cfg(windows)]
mod windows;

use std::process::ExitCode;

#[cfg(not(target_family = "wasm"))]
use desktop as this;
#[cfg(target_family = "wasm")]
use web as this;

use crate::Result;
use crate::app::options::{HELP, Options};
use crate::app::session::{Player, Session, Start};
use crate::app::{Config, Context, Game};
use crate::kernel::Kernel;

/// Runs the game that `start` makes, and returns the exit status for `main`: 0, or 1 after an error,
/// or 2 after a wrong flag.
///
/// The game takes the flags that `--help` lists, such as `--headless`, `--record` and `--replay`.
/// Without the `sdl` feature it can only run headless. In the browser this returns at once, and the
/// page goes on with the game.
///
/// ```no_run
#[doc = include_str!("../../examples/hello.rs")]
/// ```
#[must_use = "return it from `main`, or errors will end with status 0"]
pub fn run<G: Game + 'static>(
    config: impl Into<Config>,
    start: impl FnOnce(&mut Context) -> Result<G>,
) -> ExitCode {
    run_boxed(config.into(), Box::new(|ctx| Ok(Box::new(start(ctx)?))))
}

fn run_boxed(config: Config, start: Start<'_>) -> ExitCode {
    let host = this::host(&config);
    let options = match Options::parse(config.flags.clone().unwrap_or_else(this::flags)) {
        Ok(options) if options.help => {
            host.print(&format!("{}\n\n{HELP}", config.title));
            return ExitCode::SUCCESS;
        }
        Ok(options) => options,
        Err(error) => {
            host.say(&format!("{error}; --help lists the flags"));
            // As when a player drops a file on the program: otherwise nothing would seem to happen.
            #[cfg(windows)]
            if windows::has_no_output() {
                _ = this::report_crashes(&config, &Options::default(), &host, |_| Err(error));
            }
            return ExitCode::from(2);
        }
    };
    let play = |journal| {
        let (config, options) = (config.clone(), options.clone());
        let outcome = Kernel::selected().and_then(|_| {
            if options.headless {
                Session::new(config, options, host.clone(), Player::default(), start)?
                    .run_headless()
            } else {
                this::play(config, options, host.clone(), journal, start)
            }
        });
        outcome.inspect_err(|error| host.say(&error.to_string()))
    };
    let outcome = if options.headless {
        play(None)
    } else {
        this::report_crashes(&config, &options, &host, play)
    };
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
