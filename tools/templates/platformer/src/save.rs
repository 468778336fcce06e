//! What is kept between runs. Add a field at any time: old saves give it its default.

use std::collections::BTreeSet;

use primeval::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
pub struct Save {
    pub journey: Journey,
    /// The fewest ticks that a journey has taken.
    pub best: Option<u32>,
    pub is_music_off: bool,
}

/// How far the player has come.
#[derive(Default, Serialize, Deserialize)]
pub struct Journey {
    /// The map's id of the fire that was lit last.
    pub fire: Option<u32>,
    /// Those of the amber that was found.
    pub amber: BTreeSet<u32>,
    pub ticks: u32,
}

impl Save {
    pub fn load(ctx: &mut Context) -> Self {
        ctx.saves.load("save").unwrap_or_default()
    }

    pub fn store(&self, ctx: &mut Context) {
        ctx.saves.save("save", self);
    }
}
