//! `primeval bench`.

use primeval::{Error, Result};

/// Not built yet.
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<()> {
    Err(Error::new("`bench` is not built yet"))
}
