//! Crash reports: a message and the replay that leads to it, in one file for a player to send.

use std::fmt::Write;
use std::sync::{Arc, Mutex};

/// About six hours of a mouse that never rests, or weeks of keys.
const MAX_BYTES: usize = 64 << 20;

/// A run's replay, in memory until it is needed. A panic hook can hold a clone.
#[derive(Clone, Default)]
pub(crate) struct Journal(Arc<Mutex<Lines>>);

#[derive(Default)]
struct Lines {
    text: String,
    /// The ticks since the last line, which become one `wait`.
    ticks: u64,
    is_too_long: bool,
}

impl Journal {
    pub fn append(&self, more: &str) {
        self.with(|lines| {
            if lines.is_too_long || lines.text.len() + more.len() > MAX_BYTES {
                *lines = Lines { is_too_long: true, ..Lines::default() };
                return;
            }
            if lines.ticks > 0 {
                _ = writeln!(lines.text, "wait {}", std::mem::take(&mut lines.ticks));
            }
            lines.text += more;
        });
    }

    pub fn count_tick(&self) {
        self.with(|lines| lines.ticks += 1);
    }

    /// The text of a report. All but the replay is comments, so `--replay` takes the file as it is.
    #[cfg_attr(
        not(any(feature = "sdl", target_family = "wasm", test)),
        expect(dead_code, reason = "only a game in a window has a player")
    )]
    pub fn report(&self, heading: &str, message: &str) -> String {
        self.append("");
        let (note, replay) = match self.with(|lines| (lines.is_too_long, lines.text.clone())) {
            Some((false, replay)) if !replay.is_empty() => {
                ("To see it happen, run the game with --replay and this file.", replay)
            }
            Some((true, _)) => ("There is no replay, as the run was too long.", String::new()),
            _ => ("There is no replay, as the game had not started.", String::new()),
        };
        let mut report = String::new();
        for line in format!("{heading}\n\n{message}\n\n{note}").lines() {
            // A lone carriage return would end the comment.
            report += format!("# {}", line.replace(char::is_control, " ")).trim_end();
            report.push('\n');
        }
        report + &replay
    }

    /// It never waits: a panic hook must not hang on a lock that its own thread holds.
    fn with<T>(&self, act: impl FnOnce(&mut Lines) -> T) -> Option<T> {
        self.0.try_lock().ok().map(|mut lines| act(&mut lines))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_that_is_too_long_gives_up_its_memory() {
        let (journal, line) = (Journal::default(), "x".repeat(1 << 20));
        (0..70).for_each(|_| journal.append(&line));
        assert_eq!(journal.with(|lines| lines.text.capacity()), Some(0));
        assert_eq!(
            journal.report("Game 1.0", "oops"),
            "# Game 1.0\n#\n# oops\n#\n# There is no replay, as the run was too long.\n"
        );
    }
}
