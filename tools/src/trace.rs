//! `primeval trace`.

use std::path::PathBuf;

use primeval::Result;
use primeval::formats::{Picture, Source, Trace};

use crate::output::say;

/// Plays a VGA port trace, and fails at the first read that differs.
#[derive(clap::Args)]
pub struct Args {
    /// The trace.
    file: PathBuf,
    /// Writes the monitor's picture (.png, .ppm, .gif, .pcx or .raw) instead of comparing it with the
    /// trace's `frame`.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let trace = Trace::load(&args.file)?;
    let frame = trace.play()?.frame();
    if let Some(output) = args.output {
        let (image, palette) = frame.to_indexed();
        return Picture::indexed(image, palette).save(output);
    }
    trace.check_frame(Source::Disk, &frame)?;
    say(match trace.frame_path() {
        Some(_) => "every read and every pixel matches",
        None => "every read matches; the trace names no frame",
    })
}
