//! The `primeval` command.

mod bench;
mod convert;
mod diff;
mod info;
mod kernels;
mod new;
mod output;
mod render;
mod trace;
#[cfg(feature = "view")]
mod view;
mod web;

use std::process::ExitCode;

use clap::Parser;
use primeval::Result;
use primeval::kernel::Kernel;

/// Renders, converts, inspects and benchmarks for the Primeval engine.
///
/// The exit status is 0 on success, 1 for bad input and 2 for a wrong call.
#[derive(Parser)]
#[command(name = "primeval", version)]
enum Command {
    Render(render::Args),
    Trace(trace::Args),
    Info(info::Args),
    Convert(convert::Args),
    #[cfg(feature = "view")]
    View(view::Args),
    Diff(diff::Args),
    Kernels(kernels::Args),
    Bench(bench::Args),
    New(new::Args),
    Web(web::Args),
}

fn run(command: Command) -> Result<()> {
    Kernel::selected()?;
    match command {
        Command::Render(args) => render::run(args),
        Command::Trace(args) => trace::run(args),
        Command::Info(args) => info::run(args),
        Command::Convert(args) => convert::run(args),
        #[cfg(feature = "view")]
        Command::View(args) => view::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Kernels(args) => kernels::run(args),
        Command::Bench(args) => bench::run(args),
        Command::New(args) => new::run(args),
        Command::Web(args) => web::run(args),
    }
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("primeval: {error}");
            ExitCode::FAILURE
        }
    }
}
