//! `primeval view`.

mod subject;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use primeval::app::Watch;
use primeval::prelude::*;
use primeval::{Error, Result};

use self::subject::{Eye, Subject};

/// Show a scene, image, model or map in a window, and again whenever it is saved
///
/// The arrow keys move or turn it, + and - zoom, Space stops and starts time, and Escape quits.
/// Errors are shown in the window, over the last good picture.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval view title.scene
  primeval view FALLS.LBM
  primeval view ship.obj --palette game.gpl
  primeval view ship.obj -- --headless --ticks 180 --gif ship.gif")]
pub struct Args {
    /// The file; its kind is told from its contents
    file: PathBuf,
    /// Show an image, model or map in this palette, or in `vga`, instead of its own colors
    #[arg(long, value_name = "FILE")]
    palette: Option<PathBuf>,
    /// The flags of every game, such as --screenshot; `-- --help` lists them
    #[arg(last = true, value_name = "FLAGS")]
    flags: Vec<OsString>,
}

const RATE: u32 = 60;
const TICKS_BETWEEN_LOOKS: u64 = 10;

struct Viewer {
    file: PathBuf,
    palette: Option<PathBuf>,
    watched: Vec<PathBuf>,
    watch: Watch,
    /// Whether a file may have been saved before the watch on it began.
    is_stale: bool,
    subject: Option<Subject>,
    error: Option<Error>,
    eye: Eye,
    is_paused: bool,
}

pub fn run(Args { file, palette, flags }: Args) -> Result<()> {
    // A name with no file behind it is a typing mistake, not a draft to wait for.
    file.metadata().map_err(|error| Error::new(error).in_file(&file))?;
    let title = format!("primeval view {}", file.file_name().unwrap_or_default().display());
    let viewer = Viewer {
        file,
        palette,
        watched: Vec::new(),
        watch: Watch::default(),
        is_stale: true,
        subject: None,
        error: None,
        eye: Eye::default(),
        is_paused: false,
    };
    match primeval::run(Config::new(title).with_rate(RATE).with_flags(flags), |_| Ok(viewer)) {
        ExitCode::SUCCESS => Ok(()),
        // The engine has said why.
        status => std::process::exit(if status == ExitCode::FAILURE { 1 } else { 2 }),
    }
}

impl Viewer {
    fn reload(&mut self) {
        let mut files: Vec<_> = [&self.file].into_iter().chain(&self.palette).cloned().collect();
        let error = match Subject::load(&self.file, self.palette.as_deref(), &mut files) {
            Ok(subject) => {
                self.subject = Some(subject);
                None
            }
            Err(error) => {
                // Loading stopped early, so the fault may be in any file of last time.
                files.extend_from_slice(&self.watched);
                Some(error)
            }
        };
        if let Some(error) = error.as_ref().filter(|&error| Some(error) != self.error.as_ref()) {
            eprintln!("primeval: {error}");
        }
        self.error = error;

        files.sort();
        files.dedup();
        self.is_stale = files != self.watched;
        if self.is_stale {
            (self.watch, self.watched) = (Watch::new(&files), files);
        }
    }

    fn message(&self) -> Option<String> {
        let warning = || Some(format!("warning: {}", self.subject.as_ref()?.warnings.first()?));
        let message = self.error.as_ref().map(Error::to_string).or_else(warning)?;
        // There are only 39 columns.
        let folder = self.file.parent().filter(|folder| folder.file_name().is_some());
        Some(folder.map_or(message.clone(), |folder| {
            message.replace(&*folder.join("").to_string_lossy(), "")
        }))
    }
}

impl Game for Viewer {
    fn update(&mut self, ctx: &mut Context) {
        if ctx.tick().is_multiple_of(TICKS_BETWEEN_LOOKS) && (self.watch.changed() || self.is_stale)
        {
            self.reload();
        }
        let (input, eye) = (&ctx.input, &mut self.eye);
        let push =
            Point::new(input.direction(Key::Left, Key::Right), input.direction(Key::Up, Key::Down));
        eye.shift += push * 3;
        let (closer, farther) = ([Key::Equal, Key::NumpadAdd], [Key::Minus, Key::NumpadSubtract]);
        let [closer, farther] =
            [closer, farther].map(|keys| keys.iter().any(|&key| input.repeated(key)));
        eye.zoom = (eye.zoom + i32::from(closer) - i32::from(farther)).clamp(-4, 8);
        self.is_paused ^= input.pressed(Key::Space);
        if !self.is_paused {
            eye.time += Duration::from_secs(1) / RATE;
        }
        if input.pressed(Key::Escape) {
            ctx.quit();
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let mode = self.subject.as_ref().map_or(Mode::X, Subject::mode);
        if vga.mode() != mode {
            vga.set_mode(mode);
        }
        match &self.subject {
            Some(subject) => subject.draw(vga, &self.eye),
            None => vga.canvas().clear(0),
        }
        if let Some(message) = self.message() {
            show(&message, vga);
        }
    }
}

/// Writes across the bottom in white on black, whatever the palette has.
fn show(message: &str, vga: &mut Vga) {
    const MARGIN: i32 = 4;
    let [paper, white] = [Rgb::BLACK, Rgb::WHITE].map(|color| vga.palette().nearest(color));
    let ink = if white == paper { paper ^ 255 } else { white };
    vga.set_color(paper, Rgb::BLACK);
    vga.set_color(ink, Rgb::WHITE);

    let (width, height) = (vga.width(), vga.height());
    let text = Text::new(message).wrapped(width - 2 * MARGIN).with_line_gap(2);
    let top = (height - text.size().1 - 2 * MARGIN).max(0);
    let mut canvas = vga.canvas();
    canvas.rect((0, top, width, height - top), paper);
    canvas.rect((0, top, width, 1), ink);
    canvas.text(text, (MARGIN, top + MARGIN), ink);
}
