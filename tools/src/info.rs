//! `primeval info`.

use primeval::{Error, Result};

/// Not built yet.
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<()> {
    Err(Error::new("`info` is not built yet"))
}
