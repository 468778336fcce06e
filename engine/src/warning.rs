//! Mistakes that do not stop a game, and that its author should hear of.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

/// A game that makes up a new name each tick must not fill the memory, or the terminal.
const MAX_WARNINGS: usize = 256;

/// A hash of each topic that has had its warning. Nothing that a game can see depends on it.
static TOLD: Mutex<Vec<u64>> = Mutex::new(Vec::new());

/// Warns on standard error, or in the browser's console, unless this topic has had its warning.
/// Repeating it allocates nothing.
#[cold]
pub(crate) fn warn_once<M: fmt::Display>(topic: impl Hash, message: impl FnOnce() -> M) {
    let mut hasher = DefaultHasher::new();
    topic.hash(&mut hasher);
    let mut told = TOLD.lock().unwrap_or_else(PoisonError::into_inner);
    if told.len() < MAX_WARNINGS && !told.contains(&hasher.finish()) {
        told.push(hasher.finish());
        let last =
            if told.len() == MAX_WARNINGS { " (no more warnings will be shown)" } else { "" };
        warn(format_args!("{}{last}", message()));
    }
}

pub(crate) fn warn(message: impl fmt::Display) {
    write(&format!("warning: {message}"));
}

#[cfg(not(target_family = "wasm"))]
fn write(line: &str) {
    // Unlike `eprintln!`, this does not panic on a closed pipe, and shows in a test that passes.
    _ = std::io::Write::write_all(&mut std::io::stderr(), format!("{line}\n").as_bytes());
}

#[cfg(target_family = "wasm")]
fn write(line: &str) {
    crate::platform::web::page::ask("say", line, &[]);
}

/// Warns once of an [`unknown_name`].
pub(crate) fn warn_of_name<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) {
    warn_once((what, name), || unknown_name(what, name, known));
}

/// Says that no `what` has this name, and suggests the nearest that there is.
pub(crate) fn unknown_name<'a>(
    what: &str,
    name: &str,
    known: impl Iterator<Item = &'a str>,
) -> String {
    let unknown = format!("there is no {what} {}", quoted(name));
    match nearest(name, known) {
        Some((_, nearest)) => format!("{unknown}; the nearest name is {}", quoted(nearest)),
        None => format!("{unknown}, nor any other"),
    }
}

/// The known name that is the fewest edits away, whatever the letter case, and that number.
pub(crate) fn nearest<'a>(
    name: &str,
    known: impl Iterator<Item = &'a str>,
) -> Option<(usize, &'a str)> {
    known.map(|known| (edits(name, known), known)).min()
}

/// How many edits lie between two names, whatever the letter case.
pub(crate) fn edits(one: &str, other: &str) -> usize {
    // Comparing takes the product of the lengths.
    let plain = |name: &str| format!("{name:.64}").to_lowercase();
    strsim::osa_distance(&plain(one), &plain(other))
}

/// A user's text for a message: in backticks, short, and with nothing that a terminal would obey.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '?' } else { c });
    let rest = if text.chars().nth(LONGEST).is_some() { "..." } else { "" };
    format!("`{}{rest}`", shown.collect::<String>())
}
