//! glTF 2.0 and GLB.
//!
//! The `gltf` crate reads the container and the JSON. Its validation and its accessor iterators are
//! not used, since they panic on some bad indices and sizes; each is checked here where it is needed.

mod accessor;
mod animation;
mod document;
mod material;
mod matrix;
mod mesh;
mod nodes;
mod primitive;
mod rigging;
mod texture;
mod uri;

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use gltf::json::{Index, Root};

use self::material::Look;
pub(super) use self::rigging::Rigging;
use self::texture::Recipe;
use super::Model;
use crate::formats::Picture;
use crate::formats::companions::Companions;
use crate::{Error, ErrorKind, Result};

/// The most numbers that are read from accessors, counted anew for each use.
const MAX_NUMBERS: usize = 1 << 25;

struct Reader<'a> {
    root: &'a Root,
    path: &'a Path,
    companions: Companions<'a>,
    buffers: Vec<Cow<'a, [u8]>>,
    numbers: usize,
    images: HashMap<usize, Option<Arc<Picture>>>,
    textures: HashMap<(usize, Recipe), Option<Arc<Picture>>>,
    /// By material, and by whether the vertices have colors.
    looks: HashMap<(Option<usize>, bool), Look>,
    model: Model,
    rigging: Rigging,
}

pub(super) fn parse(bytes: &[u8], path: &Path, companions: Companions<'_>) -> Result<Model> {
    let (root, binary) = document::parse(bytes)?;
    let (buffers, numbers, images, textures, looks, model, rigging) = Default::default();
    let root = &root;
    let mut reader = Reader {
        root,
        path,
        companions,
        buffers,
        numbers,
        images,
        textures,
        looks,
        model,
        rigging,
    };
    reader.read_buffers(binary.as_deref())?;
    let mut tree = reader.read_nodes()?;
    reader.read_meshes(&mut tree)?;
    reader.read_animations(&tree)?;

    let Reader { model, rigging, companions: Companions { files, warnings, .. }, .. } = reader;
    if model.faces.is_empty() {
        return Err(Error::new("the scene has no triangles"));
    }
    let animations = rigging.clips.iter().map(|clip| (clip.name.clone(), clip.duration)).collect();
    Ok(Model { files, warnings, animations, rigging: Some(Arc::new(rigging)), ..model })
}

/// An entry of one of the file's lists.
fn get<'a, T>(list: &'a [T], index: Index<T>, what: &str) -> Result<&'a T> {
    list.get(index.value()).ok_or_else(|| {
        Error::new(format!(
            "there is no {what} {index}: the file has {}, counted from 0",
            list.len()
        ))
    })
}

/// Says which part of the file an error is about.
fn within(what: &str, index: usize) -> impl FnOnce(Error) -> Error {
    move |error| error.after(format_args!("{what} {index}: "))
}

fn check_limit(count: usize, limit: usize, what: &str) -> Result<()> {
    if count > limit {
        return Err(Error::too_large(format!("more than the limit of {limit} {what}")));
    }
    Ok(())
}

impl Reader<'_> {
    /// Counts work before it is done, since a small file can use the same data again and again.
    fn spend(&mut self, numbers: usize) -> Result<()> {
        const OVERHEAD: usize = 16;
        self.numbers = self.numbers.saturating_add(numbers).saturating_add(OVERHEAD);
        check_limit(self.numbers, MAX_NUMBERS, "numbers in all meshes and animations")
    }

    fn warn(&mut self, warning: Error) {
        let warning = warning.in_file(self.path);
        if !self.companions.warnings.contains(&warning) {
            self.companions.warn(warning);
        }
    }

    fn ignore(&mut self, cause: &str) {
        self.warn(Error::of_kind(ErrorKind::Ignored, cause));
    }
}
