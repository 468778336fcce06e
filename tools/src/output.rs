//! Standard output that may be a closed pipe.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use primeval::{Error, Result};

/// Prints a line. Unlike `println!`, it does not panic once `head` has read enough.
pub fn say(line: impl Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(error).in_file("standard output"))
        }
        _ => Ok(()),
    }
}
