//! The files that make a game's page.

use std::path::Path;

use primeval::Result;
use primeval::formats::read_file;
use serde_json::Value;

use super::script;
use crate::icon::Icon;
use crate::output::tell;
use crate::tree::{self, Tree};

pub const PAGE: &str = "index.html";
pub const USUAL_PAGE: &[u8] = include_bytes!("index.html");

/// The project's `web` folder, if that holds a page for the game. It is not copied into itself.
pub fn own_files(project: &Path, output: &Path) -> Result<Tree> {
    let (folder, page) = (project.join("web"), project.join("web").join(PAGE));
    let (Ok(real), true) = (folder.canonicalize(), page.is_file()) else { return Ok(Tree::new()) };
    if output.canonicalize().is_ok_and(|output| output.starts_with(real)) {
        return Ok(Tree::new());
    }
    if memchr::memmem::find(&read_file(&page)?, b"primeval.js").is_none() {
        tell(format_args!(
            "warning: {} is not used, as it does not load primeval.js",
            page.display()
        ));
        return Ok(Tree::new());
    }
    tree::read(&folder, "")
}

/// Adds the game to the project's own files, and a page unless they have one.
pub fn complete(mut files: Tree, project: &Path, program: Vec<u8>) -> Result<Tree> {
    files.entry(PAGE.into()).or_insert_with(|| USUAL_PAGE.into());
    files.insert("primeval.png".into(), Icon::of(project)?.png(64)?);

    let assets = tree::loose_assets(project, &program)?;
    let download = program.len() + assets.values().map(Vec::len).sum::<usize>();
    files.insert("assets.json".into(), Value::from_iter(assets.keys().cloned()).to_string().into());
    files.insert("primeval.js".into(), script::bundle(download).into());
    files.insert("game.wasm".into(), program);
    files.extend(assets);
    Ok(files)
}
