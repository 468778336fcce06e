//! Finding the art in files and folders.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use primeval::formats::{
    FileKind, Film, Flipbook, FontFile, ImageFormat, MapFile, Model, PaletteFile, SheetFile,
    read_file,
};
use primeval::prelude::*;
use primeval::{Error, ErrorKind, Result};

use crate::output::{tell, warn};

/// Of an animation, no more than so many frames are looked at, evenly spread.
const MOST_FRAMES: usize = 256;
const MAX_BYTES: usize = 2 << 30;

/// The pictures of one file. A model's colors count as a picture.
pub struct Art {
    pub path: PathBuf,
    pictures: Vec<Picture>,
    is_animation: bool,
    /// The files that it names, which are part of it and not art of their own.
    parts: Vec<PathBuf>,
}

impl Art {
    /// Each picture as its frames, of which a still one has one.
    pub fn pictures(&self) -> impl Iterator<Item = &[Picture]> {
        self.pictures.chunk_by(|_, _| self.is_animation)
    }
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Reads the files, and the art in the folders and under them, but for the `outputs` of this run.
pub fn gather(paths: &[PathBuf], outputs: &[&Path]) -> Result<Vec<Art>> {
    let mut seen = BTreeSet::from_iter(outputs.iter().map(|path| canonical(path)));
    let mut waiting = Vec::from_iter(paths.iter().rev().map(|path| (path.clone(), true)));
    let (mut found, mut bytes) = (Vec::new(), 0);
    while let Some((path, is_named)) = waiting.pop() {
        if !seen.insert(canonical(&path)) {
            continue;
        }
        if path.is_dir() {
            let entries = path.read_dir().map_err(|error| Error::from(error).in_file(&path))?;
            let shown = entries
                .flatten()
                .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
            let inside = BTreeSet::from_iter(shown.map(|entry| entry.path()));
            waiting.extend(inside.into_iter().rev().map(|path| (path, false)));
        } else if is_named || path.is_file() {
            let art = read(&path, is_named).map_err(|error| error.in_file(&path))?;
            bytes +=
                art.iter().flat_map(|art| &art.pictures).map(|p| 4 * p.rgba().len()).sum::<usize>();
            if bytes > MAX_BYTES {
                return Err(Error::new(format!(
                    "the art so far exceeds the limit of {} MB",
                    MAX_BYTES >> 20
                ))
                .in_file(path));
            }
            found.extend(art);
        }
    }
    let parts =
        BTreeSet::from_iter(found.iter().flat_map(|art| &art.parts).map(|part| canonical(part)));
    found.retain(|art| !parts.contains(&canonical(&art.path)));
    Ok(found)
}

/// In a folder, what is not art is passed over. So are palettes, which would bring back old colors.
fn read(path: &Path, is_named: bool) -> Result<Option<Art>> {
    let bytes = read_file(path)?;
    let kind = match FileKind::of(&bytes, path) {
        Err(error) if !is_named => {
            if error.kind() == ErrorKind::Unsupported && error.cause().ends_with("as PNG") {
                tell(format_args!("note: {error}"));
            }
            return Ok(None);
        }
        kind => kind?,
    };
    let (pictures, parts) = match kind {
        FileKind::Image => (frames(&bytes)?, Vec::new()),
        FileKind::Sheet => SheetFile::load(path)
            .map(|file| (file.pictures().cloned().collect(), file.files().into()))?,
        FileKind::Font => FontFile::load(path)
            .map(|file| (file.pictures().cloned().collect(), file.files().into()))?,
        FileKind::Map => map_pictures(path)?,
        FileKind::Model => {
            let model = Model::load(path)?;
            warn(model.warnings());
            (vec![swatch(model.colors())?], model.files().into())
        }
        FileKind::Palette if is_named => {
            (vec![swatch(PaletteFile::load(path)?.colors().iter().copied())?], Vec::new())
        }
        _ if is_named => return Err("not a picture, sheet, font, map, model or palette".into()),
        _ => return Ok(None),
    };
    Ok(Some(Art { path: path.to_owned(), pictures, is_animation: kind == FileKind::Image, parts }))
}

fn frames(bytes: &[u8]) -> Result<Vec<Picture>> {
    let some = |count: usize| (0..count).step_by(count.div_ceil(MOST_FRAMES));
    if ImageFormat::of(bytes) != Some(ImageFormat::Flic) {
        let book = Flipbook::from_bytes(bytes)?;
        return Ok(some(book.frames().len())
            .map(|frame| book.frames()[frame].picture.clone())
            .collect());
    }
    let mut film = Film::from_bytes(bytes)?;
    let room = Flipbook::MAX_BYTES / film.image().pixels().len();
    let pictures = some(film.frame_count()).take(room).map(|frame| {
        film.set_frame(frame);
        Picture::indexed(film.image().clone(), film.palette().clone())
    });
    Ok(pictures.collect())
}

/// Those of all levels.
fn map_pictures(path: &Path) -> Result<(Vec<Picture>, Vec<PathBuf>)> {
    let first = MapFile::load(path)?;
    let others =
        first.levels().iter().skip(1).map(|level| MapFile::load_level(Source::Disk, path, level));
    let (mut pictures, mut parts) = (Vec::new(), Vec::new());
    for file in [Ok(first.clone())].into_iter().chain(others) {
        let file = file?;
        if let Some(missing) =
            file.warnings().iter().find(|warning| warning.kind() != ErrorKind::Ignored)
        {
            warn(std::slice::from_ref(missing));
        }
        for picture in file.pictures() {
            if !pictures.contains(picture) {
                pictures.push(picture.clone());
            }
        }
        parts.extend_from_slice(file.files());
    }
    Ok((pictures, parts))
}

/// The distinct colors, in a square.
fn swatch(colors: impl Iterator<Item = Rgb>) -> Result<Picture> {
    let mut pixels =
        Vec::from_iter(BTreeSet::from_iter(colors.map(|Rgb { r, g, b }| [r, g, b, 255])));
    let side = pixels.len().isqrt() + 1;
    pixels.resize(side * side, [0; 4]);
    Picture::from_rgba(side as i32, side as i32, pixels)
}
