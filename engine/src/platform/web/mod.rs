//! A browser's canvas, input devices, sound and local storage, through one small script.

pub(crate) mod page;

use std::ffi::OsString;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use crate::app::crash::Journal;
use crate::app::host::{Host, System};
use crate::app::options::Options;
use crate::app::session::{Player, Session, Start};
use crate::app::shell::{Layout, Shell, Signal, Size, Window, crt};
use crate::app::{Button, Config, Display};
use crate::{Error, ErrorKind, Result};

/// The address's query: `?ticks=5&crt` is `--ticks=5 --crt`.
pub(super) fn flags() -> Vec<OsString> {
    let pairs = page::ask_text("flags");
    pairs.split('\0').filter_map(|pair| Options::flag_of_query(pair.strip_prefix("--")?)).collect()
}

pub(super) fn host(config: &Config) -> Host {
    // Without a hook, all that a panic shows is "unreachable".
    std::panic::set_hook(Box::new(|panic| Browser.say(&panic.to_string())));
    // The pad goes with the title, where a script that knows of none overlooks it.
    page::ask("title", &config.title, touch_pad(config).as_bytes());
    Rc::new(Browser)
}

/// A line for the directions, which may be empty, and then one for each button with its label.
fn touch_pad(config: &Config) -> String {
    let directions = Vec::from_iter(config.touch_dpad.iter().flatten().map(Button::to_string));
    let buttons = (config.touch_buttons.iter())
        .map(|(label, button)| format!("\n{button} {}", label.replace(char::is_control, " ")));
    directions.join(" ") + &String::from_iter(buttons)
}

/// Plays a game. A panic in it is offered on the page as a report.
pub(super) fn report_crashes(
    config: &Config,
    _: &Options,
    _: &Host,
    play: impl FnOnce(Option<Journal>) -> Result<()>,
) -> Result<()> {
    let version = option_env!("PRIMEVAL_SHIPPED_VERSION").map(|version| format!(" {version}"));
    let heading = format!("{}{} stopped, in a browser.", config.title, version.unwrap_or_default());
    let (file, journal) = (format!("{}-crash.txt", config.slug()), Journal::default());
    let played = journal.clone();
    std::panic::set_hook(Box::new(move |panic| {
        let report = journal.report(&heading, &panic.to_string());
        page::ask("write", &file, report.as_bytes());
        Browser.say(&format!("{panic}\n\nPlease send {file} to the game's author."));
    }));
    play(Some(played))
}

/// A page may not block, so the game is handed to the script, which calls [`primeval_turn`].
pub(super) fn play(
    config: Config,
    options: Options,
    host: Host,
    journal: Option<Journal>,
    start: Start<'_>,
) -> Result<()> {
    let seed = page::ask_text("seed").parse().unwrap_or_default();
    let player = Player { seed, saves: Some(Path::new("primeval").join(config.slug())), journal };
    let shell = Shell::new(Session::new(config, options, host, player, start)?);
    let running = Box::new(Running { shell, canvas: Canvas { masked: None } });
    page::start(Box::into_raw(running).expose_provenance());
    Ok(())
}

struct Running {
    shell: Shell,
    canvas: Canvas,
}

/// Takes one turn of the loop. Returns -1, or the exit status once the game is over.
///
/// # Safety
///
/// `game` is what the script's `start` was given, and no earlier call has returned a status for it.
#[unsafe(no_mangle)]
unsafe extern "C" fn primeval_turn(game: *mut Running) -> i32 {
    // SAFETY: the pointer is from `Box::into_raw`, and is used again only if the box is leaked again.
    let mut running = unsafe { Box::from_raw(game) };
    let outcome = running.shell.turn(&mut running.canvas);
    if let Ok(Some(_)) = outcome {
        Box::leak(running);
        return -1;
    }
    outcome
        .and(running.shell.finish())
        .inspect_err(|error| Browser.say(&error.to_string()))
        .is_err()
        .into()
}

struct Browser;

impl Browser {
    /// Calls a service that answers only to say what went wrong.
    fn change(service: &str, path: &Path, bytes: &[u8]) -> Result<()> {
        match page::ask(service, &path.to_string_lossy(), bytes) {
            Some(cause) => {
                Err(Error::of_kind(ErrorKind::Io, String::from_utf8_lossy(&cause)).in_file(path))
            }
            None => Ok(()),
        }
    }
}

impl System for Browser {
    fn say(&self, message: &str) {
        page::ask("say", message, &[]);
    }

    fn print(&self, line: &str) {
        page::ask("print", line, &[]);
    }

    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        Ok(page::ask("read", &path.to_string_lossy(), &[]))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        Self::change("write", path, bytes)
    }

    fn append(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        Self::change("append", path, bytes)
    }

    fn keep(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        Self::change("keep", path, bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<()> {
        Self::change("rename", from, to.to_string_lossy().as_bytes())
    }

    fn remove(&self, path: &Path) -> Result<()> {
        Self::change("remove", path, &[])
    }

    fn list(&self, folder: &Path) -> Result<Vec<String>> {
        let names = page::ask("list", &folder.join("").to_string_lossy(), &[]).unwrap_or_default();
        Ok(String::from_utf8_lossy(&names).lines().map(String::from).collect())
    }

    fn exists(&self, path: &Path) -> bool {
        page::ask("exists", &path.to_string_lossy(), &[]).is_some()
    }
}

struct Canvas {
    /// What the script's CRT mask was made for.
    masked: Option<Layout>,
}

impl Window for Canvas {
    fn now(&self) -> Duration {
        Duration::try_from_secs_f64(page::now()).unwrap_or_default()
    }

    fn poll(&mut self, signals: &mut Vec<Signal>) {
        signals.extend(page::ask_text("signals").lines().filter_map(signal));
    }

    fn sizes(&self) -> (Size, Size) {
        page::sizes()
    }

    fn configure(&mut self, display: Display) {
        page::configure(display);
    }

    /// An input method leaves alone a page in which no text field has the focus.
    fn set_text_input(&mut self, _: bool) {}

    fn present(&mut self, pixels: &[[u8; 4]], layout: &Layout, crt: bool) -> Result<()> {
        if crt && self.masked.replace(*layout) != Some(*layout) {
            page::set_mask(&crt::mask(layout), layout.picture.width);
        }
        page::present(pixels, layout, crt);
        Ok(())
    }

    fn queued_sound(&mut self) -> Option<usize> {
        page::queued_sound().try_into().ok()
    }

    fn queue_sound(&mut self, samples: &[i16]) {
        page::queue_sound(samples);
    }
}

/// One line of the script's `signals`. Keys and buttons that we have no name for are dropped.
fn signal(line: &str) -> Option<Signal> {
    fn value<T: std::str::FromStr>(word: &str) -> Option<T> {
        word.parse().ok()
    }
    // Our keys have the web's names, less these prefixes.
    let key = |code: &str| value(code.trim_start_matches("Key").trim_start_matches("Arrow"));
    Some(match line.split(' ').collect::<Vec<_>>()[..] {
        ["key-down", code, alt, repeat] => {
            Signal::KeyDown { key: key(code)?, alt: value(alt)?, repeat: value(repeat)? }
        }
        ["key-up", code] => Signal::KeyUp(key(code)?),
        ["text", code] => Signal::Text(char::from_u32(value(code)?)?),
        ["mouse", button, down] => Signal::Button(Button::Mouse(value(button)?), value(down)?),
        ["touch", button, down] => Signal::Button(value(button)?, value(down)?),
        ["pointer", x, y, dx, dy] => {
            Signal::Pointer { at: (value(x)?, value(y)?), by: (value(dx)?, value(dy)?) }
        }
        ["wheel", notches] => Signal::Wheel(value(notches)?),
        ["pad-added", id] => Signal::PadAdded(value(id)?),
        ["pad-removed", id] => Signal::PadRemoved(value(id)?),
        ["pad-button", id, button, down] => {
            Signal::PadButton(value(id)?, value(button)?, value(down)?)
        }
        ["pad-axis", id, axis, amount] => Signal::PadAxis(value(id)?, value(axis)?, value(amount)?),
        ["blur"] => Signal::FocusLost,
        ["exposed"] => Signal::Exposed,
        _ => return None,
    })
}
