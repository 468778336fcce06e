//! `primeval render`.

use primeval::{Error, Result};

/// Not built yet.
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<()> {
    Err(Error::new("`render` is not built yet"))
}
