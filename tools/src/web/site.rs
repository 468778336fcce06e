//! The files that make a game's page.

use std::path::{Path, PathBuf};

use primeval::Result;
use serde_json::Value;

use super::script;
use crate::icon::Icon;
use crate::tree::{self, Tree};

pub const PAGE: &str = "index.html";

pub fn own_page(project: &Path) -> PathBuf {
    project.join("web").join(PAGE)
}

/// The project's `web` folder, a page and an icon unless that has them, and the game.
pub fn files(project: &Path, program: Vec<u8>) -> Result<Tree> {
    let mut files = tree::read(&project.join("web"), "")?;
    files.entry(PAGE.into()).or_insert_with(|| include_bytes!("index.html").into());
    files.entry("icon.png".into()).or_insert(Icon::of(project)?.png(64)?);

    let assets = tree::loose_assets(project, &program)?;
    let download = program.len() + assets.values().map(Vec::len).sum::<usize>();
    files.insert("assets.json".into(), Value::from_iter(assets.keys().cloned()).to_string().into());
    files.insert("primeval.js".into(), script::bundle(download).into());
    files.insert("game.wasm".into(), program);
    files.extend(assets);
    Ok(files)
}
