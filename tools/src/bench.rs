//! `primeval bench`.

use std::cell::RefCell;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

use primeval::bench::{Race, Results, Workload};
use primeval::formats::ImageFormat;
use primeval::formats::Scene;
use primeval::{Error, Result};
use serde_json::json;

use crate::output::say;

/// Time each kernel on this CPU, on the standard workloads or on a scene
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval bench
  primeval bench --chart speed.png
  primeval bench title.scene --json")]
pub struct Args {
    /// A scene file to time instead of the five standard workloads
    scene: Option<PathBuf>,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Also write a bar chart, such as speed.png
    #[arg(long, value_name = "OUT")]
    chart: Option<PathBuf>,
    /// The seed of the standard workloads' shapes
    #[arg(long, default_value_t = 1, conflicts_with = "scene")]
    seed: u64,
}

pub fn run(args: Args) -> Result<()> {
    args.chart.as_ref().map(ImageFormat::for_output).transpose()?;
    let mut race = Race::new(match &args.scene {
        Some(scene) => vec![scene_workload(scene)?],
        None => Workload::standard(args.seed),
    });
    race.add_kernels();
    race.add_span_routine("memset for each span", |pixels, color| pixels.fill(color));
    if cfg!(debug_assertions) {
        eprintln!("primeval: warning: this is a debug build; times need --release");
    }
    let results = race.run(show_progress())?;

    if args.json {
        say(format_args!("{:#}", to_json(&results)))?;
    } else {
        say(format_args!("{}, one thread, fastest frame\n\n{results}", cpu_name()))?;
    }
    if let Some(path) = &args.chart {
        let (image, palette) = results.chart()?;
        image.save(path, &palette)?;
    }
    match results.timings().iter().find(|timing| timing.fault.is_some()) {
        Some(timing) => Err(Error::new(format!("{} drew wrong pixels", timing.entrant))),
        None => Ok(()),
    }
}

fn scene_workload(path: &Path) -> Result<Workload> {
    let scene = Scene::load(path)?;
    for warning in scene.warnings() {
        eprintln!("primeval: warning: {warning}");
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let (size, scene) = (scene.size(), RefCell::new(scene));
    Ok(Workload::new(name, size, move |canvas| scene.borrow_mut().draw(canvas)))
}

/// Shows progress on standard error: in place on a terminal, and as a few lines in a log.
fn show_progress() -> impl FnMut(usize) {
    let (is_terminal, mut logged) = (std::io::stderr().is_terminal(), 0);
    move |percent| {
        let line = match (is_terminal, percent) {
            (true, 100) => format!("\r{:12}\r", ""),
            (true, _) => format!("\rtiming {percent}%"),
            (false, _) if percent >= logged + 25 => {
                logged = percent;
                format!("timing {percent}%\n")
            }
            (false, _) => return,
        };
        // Progress that cannot be shown is no reason to stop.
        let _ = std::io::stderr().write_all(line.as_bytes());
    }
}

fn to_json(results: &Results) -> serde_json::Value {
    let timings = results.timings().iter().map(|timing| {
        json!({
            "workload": timing.workload,
            "entrant": timing.entrant,
            "microseconds": timing.fastest.as_nanos() as f64 / 1e3,
            "fault": timing.fault,
        })
    });
    json!({ "version": 1, "cpu": cpu_name(), "timings": timings.collect::<Vec<_>>() })
}

/// The name that the CPU gives itself.
#[cfg(target_arch = "x86_64")]
fn cpu_name() -> String {
    let leaves = [2, 3, 4].map(|leaf| std::arch::x86_64::__cpuid(0x8000_0000 + leaf));
    let words = leaves.iter().flat_map(|leaf| [leaf.eax, leaf.ebx, leaf.ecx, leaf.edx]);
    let letters = words.flat_map(u32::to_le_bytes).take_while(|&byte| byte != 0);
    letters.map(char::from).collect::<String>().trim().to_owned()
}

#[cfg(not(target_arch = "x86_64"))]
fn cpu_name() -> String {
    std::env::consts::ARCH.to_owned()
}
