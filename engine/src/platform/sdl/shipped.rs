//! What only a game that was built by `primeval ship` does: it has an icon, and reports its crashes.
//!
//! The command sets two variables while the engine is compiled. A message box in any other build would
//! stop a test or a script until somebody closed it.

use std::fmt::Write;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use sdl2::messagebox::{
    ButtonData, ClickedButton, MessageBoxButtonFlag, MessageBoxFlag, show_message_box,
};
use sdl2::pixels::PixelFormatEnum;
use sdl2::surface::Surface;

use super::saves_folder;
use crate::Result;
use crate::app::Config;
use crate::app::crash::Journal;
use crate::app::host::{Host, free_name};
use crate::app::options::Options;

/// The game's own version.
const VERSION: Option<&str> = option_env!("PRIMEVAL_SHIPPED_VERSION");
/// A square of RGBA pixels in hexadecimal. Windows and macOS find the icon by themselves.
const ICON: Option<&str> = option_env!("PRIMEVAL_SHIPPED_ICON");

pub(super) fn set_icon(window: &mut sdl2::video::Window) {
    let Some(digits) = ICON else { return };
    let byte = |at: usize| u8::from_str_radix(digits.get(2 * at..2 * at + 2)?, 16).ok();
    let mut rgba = Vec::from_iter((0..).map_while(byte));
    let side = (rgba.len() / 4).isqrt() as u32;
    if let Ok(icon) = Surface::from_data(&mut rgba, side, side, 4 * side, PixelFormatEnum::RGBA32) {
        window.set_icon(icon);
    }
}

/// Plays a game. If it is a shipped one and fails or panics, the player is told, and gets a report.
pub(in crate::platform) fn report_crashes(
    config: &Config,
    options: &Options,
    host: &Host,
    play: impl FnOnce(Option<Journal>) -> Result<()>,
) -> Result<()> {
    let Some(version) = VERSION else { return play(None) };

    // Only a hook learns where a panic happened. The rest waits until unwinding has closed the
    // window, which could hide the box, and until it is clear that the game did not catch the panic.
    let last_panic = Arc::new(Mutex::new(String::new()));
    let (noted, print) = (last_panic.clone(), panic::take_hook());
    panic::set_hook(Box::new(move |panic| {
        noted.lock().iter_mut().for_each(|noted| **noted = panic.to_string());
        print(panic);
    }));
    let journal = Journal::default();
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| play(Some(journal.clone()))));

    let message = match &outcome {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => error.to_string(),
        Err(_) => last_panic.lock().map(|message| message.clone()).unwrap_or_default(),
    };
    let (system, cpu) = (std::env::consts::OS, std::env::consts::ARCH);
    let heading = format!("{} {version} stopped, on {system} ({cpu}).", config.title);
    let report = journal.report(&heading, &message);
    let folders = options.saves.clone().or_else(|| saves_folder(host, config));
    let file = folders.into_iter().chain([std::env::temp_dir()]).find_map(|folder| {
        let file = free_name(host, |n| folder.join(format!("{}-crash-{n}.txt", config.slug())));
        host.keep(&file, report.as_bytes()).ok().and_then(|()| std::path::absolute(file).ok())
    });
    file.iter().for_each(|file| host.say(&format!("a crash report is in {}", file.display())));
    tell_player(&config.title, &message, file);
    outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))
}

fn tell_player(title: &str, message: &str, report: Option<PathBuf>) {
    const SHOW_FOLDER: i32 = 1;
    let mut text = format!("The game has stopped.\n\n{}", wrapped(message));
    let is_default =
        MessageBoxButtonFlag::RETURNKEY_DEFAULT | MessageBoxButtonFlag::ESCAPEKEY_DEFAULT;
    let mut buttons = vec![ButtonData { flags: is_default, button_id: 0, text: "Close" }];
    if let Some(file) = &report {
        _ = write!(text, "\n\nPlease send this file to the game's author:\n{}", file.display());
        let flags = MessageBoxButtonFlag::NOTHING;
        buttons.push(ButtonData { flags, button_id: SHOW_FOLDER, text: "Show its folder" });
    }
    // With no display there is no box either, and the message is on standard error already.
    let clicked = show_message_box(MessageBoxFlag::ERROR, &buttons, title, &text, None, None);
    if let Ok(ClickedButton::CustomButton(ButtonData { button_id: SHOW_FOLDER, .. })) = clicked
        && let Some(folder) = report.as_deref().and_then(Path::parent)
    {
        _ = sdl2::url::open_url(&address_of(folder));
    }
}

/// The start of a message, in lines that fit a small monitor. X11's box would not wrap them.
fn wrapped(message: &str) -> String {
    const COLUMNS: usize = 80;
    const ROWS: usize = 12;
    let mut rows = Vec::new();
    for line in message.lines().take(ROWS) {
        let line = Vec::from_iter(line.replace(char::is_control, " ").chars().take(COLUMNS * ROWS));
        let mut rest = &line[..];
        while rest.len() > COLUMNS {
            let blank = rest[..COLUMNS].iter().rposition(|&character| character == ' ');
            let (row, after) = rest.split_at(blank.map_or(COLUMNS, |blank| blank + 1));
            rows.push(String::from_iter(row));
            rest = after;
        }
        rows.push(String::from_iter(rest));
    }
    rows[..rows.len().min(ROWS)].join("\n")
}

/// What `SDL_OpenURL` needs to open a folder: a URL on macOS, and elsewhere the path itself.
fn address_of(folder: &Path) -> String {
    let path = folder.to_string_lossy();
    if !cfg!(target_os = "macos") {
        return path.into_owned();
    }
    let escaped = |byte: u8| if byte == b'/' { "/".into() } else { format!("%{byte:02X}") };
    format!("file://{}", String::from_iter(path.bytes().map(escaped)))
}

#[cfg(test)]
mod tests {
    use super::wrapped;

    #[test]
    fn any_message_fits_the_box() {
        assert_eq!(wrapped("two\nlines\0"), "two\nlines ");
        assert_eq!(wrapped(&"word ".repeat(17)), "word ".repeat(16) + "\nword ");
        let rows =
            Vec::from_iter(wrapped(&"é".repeat(9999)).lines().map(|row| row.chars().count()));
        assert_eq!(rows, [80; 12]);
    }
}
