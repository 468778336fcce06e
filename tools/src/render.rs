//! `primeval render`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use primeval::Result;
use primeval::draw::{Image, Palette, Rgb};
use primeval::formats::Scene;
use primeval::formats::ImageFormat;

use crate::output::say;

/// Draw a scene file
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval render title.scene -o title.png
  primeval render title.scene --repeat 400
  primeval render title.scene --overdraw -o heat.png")]
pub struct Args {
    /// The scene file
    scene: PathBuf,
    /// Where to write the frame: .png (indexed), .ppm (RGB) or .raw (palette indices)
    #[arg(short, long, value_name = "OUT", required_unless_present_any = ["repeat", "overdraw"])]
    output: Option<PathBuf>,
    /// Draw N times and print the fastest frame's time
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    repeat: Option<u32>,
    /// Show how often each pixel was written: print a summary, and make the frame a heat map
    #[arg(long, conflicts_with = "repeat")]
    overdraw: bool,
}

/// The heat map's color for each number of writes; the last stands for any more, too.
const HEAT: [(&str, u32); 8] = [
    ("black", 0x000000),
    ("blue", 0x1c3ca8),
    ("cyan", 0x18a8b8),
    ("green", 0x40c840),
    ("yellow", 0xf0e030),
    ("orange", 0xf89018),
    ("red", 0xe82020),
    ("white", 0xffffff),
];

pub fn run(args: Args) -> Result<()> {
    // A mistyped extension should not wait for a long run.
    args.output.as_ref().map(ImageFormat::for_output).transpose()?;
    let mut scene = Scene::load(&args.scene)?;
    for warning in scene.warnings() {
        eprintln!("primeval: warning: {warning}");
    }
    if args.overdraw {
        return show_overdraw(&scene.overdraw()?, args.output.as_deref());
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
        image.save(output, scene.palette())?;
    }
    if args.repeat.is_some() {
        say(format_args!("{:.1} us", fastest.as_secs_f64() * 1e6))?;
    }
    Ok(())
}

fn show_overdraw(counts: &Image, output: Option<&Path>) -> Result<()> {
    let heat_of = |count: u8| usize::from(count).min(HEAT.len() - 1);
    if let Some(output) = output {
        counts.save(output, &Palette::from_fn(|count| Rgb::hex(HEAT[heat_of(count)].1)))?;
    }
    let (mut pixels, mut writes, mut most) = ([0u64; HEAT.len()], 0, 0);
    for &count in counts.pixels() {
        pixels[heat_of(count)] += 1;
        writes += u64::from(count);
        most = most.max(count);
    }
    say("writes    pixels  color")?;
    for (count, (pixels, (color, _))) in pixels.iter().zip(HEAT).enumerate() {
        let more = if count == HEAT.len() - 1 { '+' } else { ' ' };
        say(format_args!("{count:5}{more} {pixels:9}  {color}"))?;
    }
    let written: u64 = pixels[1..].iter().sum();
    let mean = writes as f64 / written.max(1) as f64;
    let floor = if most == u8::MAX { " or more" } else { "" };
    say(format_args!(
        "{writes}{floor} writes to {written} pixels: mean {mean:.2}, most {most}{floor}"
    ))
}
