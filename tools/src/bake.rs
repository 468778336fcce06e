//! `primeval bake`.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::time::Instant;

use primeval::Result;
use primeval::formats::LevelFile;

use crate::output::{say, warn};

/// Work out a level's light and shadows, and keep them in a .light file beside it
///
/// A game that has the file starts at once. Without it, the game bakes the light each time it loads
/// the level.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval bake assets/level.map
  primeval bake assets/maps/*.map")]
pub struct Args {
    /// The .map files
    #[arg(required = true, value_name = "LEVEL")]
    levels: Vec<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    for path in &args.levels {
        let (start, mut file) = (Instant::now(), LevelFile::load(path)?);
        // What is wrong with the old bake is about to be put right.
        let is_about_light =
            |warning: &&primeval::Error| warning.file() == Some(&path.with_extension("light"));
        warn(&Vec::from_iter(file.warnings().iter().filter(|it| !is_about_light(it)).cloned()));
        with_progress(&mut file);
        let (faces, seconds) = (file.face_count(), start.elapsed().as_secs_f64());
        say(format_args!("{}: {faces} faces lit in {seconds:.1} s", file.save_light()?.display()))?;
    }
    Ok(())
}

/// Bakes, and counts the percent on standard error if that is a terminal.
pub fn with_progress(file: &mut LevelFile) {
    let (mut terminal, mut shown) = (Some(std::io::stderr()).filter(IsTerminal::is_terminal), None);
    let mut show =
        |text: &str| terminal.iter_mut().for_each(|out| _ = write!(out, "\r{text:20}\r"));
    file.bake(|done, all| {
        let percent = 100 * done / all;
        if shown.replace(percent) != Some(percent) {
            show(&format!("Baking light: {percent}%"));
        }
    });
    show("");
}
