//! `primeval render`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use primeval::Result;
use primeval::draw::Image;
use primeval::formats::scene::Scene;

use crate::output::say;

/// Draw a scene file
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval render title.scene -o title.png
  primeval render title.scene --repeat 400")]
pub struct Args {
    /// The scene file
    scene: PathBuf,
    /// Where to write the frame: .png (indexed), .ppm (RGB) or .raw (palette indices)
    #[arg(short, long, value_name = "OUT", required_unless_present = "repeat")]
    output: Option<PathBuf>,
    /// Draw N times and print the fastest frame's time
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    repeat: Option<u32>,
}

pub fn run(args: Args) -> Result<()> {
    let mut scene = Scene::load(&args.scene)?;
    for warning in scene.warnings() {
        eprintln!("primeval: warning: {warning}");
    }
    let (width, height) = scene.size();
    let mut image = Image::new(width, height)?;
    let mut fastest = Duration::MAX;
    for _ in 0..args.repeat.unwrap_or(1) {
        let start = Instant::now();
        scene.draw(&mut image.canvas());
        fastest = fastest.min(start.elapsed());
    }
    if let Some(output) = &args.output {
        primeval::formats::write_file(output, image.pixels())?;
    }
    if args.repeat.is_some() {
        say(format_args!("{:.1} us", fastest.as_secs_f64() * 1e6))?;
    }
    Ok(())
}
