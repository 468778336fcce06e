//! The files of a site or a download, in memory.

use std::collections::BTreeMap;
use std::path::Path;

use primeval::app::Assets;
use primeval::formats::{read_file, write_file};
use primeval::{Error, Result};

const MAX_BYTES: usize = 2 << 30;

/// Contents by name, with `/` after a folder.
pub type Tree = BTreeMap<String, Vec<u8>>;

/// All that is in a folder, which need not exist, less hidden files. Each name starts with `prefix`.
pub fn read(folder: &Path, prefix: &str) -> Result<Tree> {
    // Links can make a folder its own ancestor.
    const MAX_DEPTH: usize = 16;
    let (mut tree, mut total) = (Tree::new(), 0);
    let mut folders =
        Vec::from_iter(folder.is_dir().then(|| (folder.to_owned(), prefix.to_owned())));
    while let Some((folder, prefix)) = folders.pop() {
        if prefix.matches('/').count() > MAX_DEPTH {
            return Err(Error::new(format!("more than {MAX_DEPTH} folders deep")).in_file(folder));
        }
        for entry in folder.read_dir().map_err(|error| Error::from(error).in_file(&folder))? {
            let path = entry?.path();
            let name = path.file_name().and_then(|name| name.to_str());
            let Some(name) = name.filter(|name| !name.starts_with('.')) else { continue };
            if path.is_file() {
                let bytes = read_file(&path)?;
                total += bytes.len();
                if total > MAX_BYTES {
                    return Err(Error::new("the files exceed the limit of 2 GB").in_file(path));
                }
                tree.insert(format!("{prefix}{name}"), bytes);
            } else if path.is_dir() {
                folders.push((path.clone(), format!("{prefix}{name}/")));
            }
        }
    }
    Ok(tree)
}

/// The project's `assets` folder. A program that has it embedded needs none, or players would download
/// it twice.
pub fn loose_assets(project: &Path, program: &[u8]) -> Result<Tree> {
    if memchr::memmem::find(program, Assets::EMBEDDED_MARK).is_some() {
        return Ok(Tree::new());
    }
    read(&project.join("assets"), "assets/")
}

pub fn write(tree: &Tree, folder: &Path) -> Result<()> {
    tree.iter().try_for_each(|(name, bytes)| {
        let path = folder.join(name);
        create_folder(path.parent().unwrap_or(folder))?;
        write_file(path, bytes)
    })
}

pub fn create_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder))
}
