//! Finding the art in files and folders.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use primeval::console::TextScreen;
use primeval::formats::{
    FileKind, Film, Flipbook, FontFile, ImageFormat, MapFile, Model, PaletteFile, SheetFile,
    read_file,
};
use primeval::prelude::*;
use primeval::{Error, ErrorKind, Result};

use crate::output::{tell, warn};

const MAX_BYTES: usize = 2 << 30;

/// What one file holds.
pub struct Art {
    pub path: PathBuf,
    pub pieces: Vec<Piece>,
    /// The files that it names, which are part of it and not art of their own.
    parts: Vec<PathBuf>,
}

/// A picture or an animation. A model's colors count as a picture.
pub struct Piece {
    /// The first frame.
    pub picture: Picture,
    /// How many opaque pixels have each color, in all frames.
    pub counts: BTreeMap<[u8; 3], u64>,
}

impl Piece {
    fn new(picture: &Picture) -> Self {
        let mut piece = Self { picture: picture.clone(), counts: BTreeMap::new() };
        piece.count(picture);
        piece
    }

    fn count(&mut self, frame: &Picture) {
        // Neighbors are mostly alike, so counting runs saves most of the searching.
        for run in Vec::from_iter(frame.rgba()).chunk_by(|one, other| one == other) {
            if let [r, g, b, 128..=255] = run[0] {
                *self.counts.entry([r, g, b]).or_default() += run.len() as u64;
            }
        }
    }

    fn bytes(&self) -> usize {
        4 * self.picture.rgba().len() + 32 * self.counts.len()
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
            let art = if is_named { read_named(&path).map(Some) } else { read_if_art(&path) };
            let art = art.map_err(|error| error.in_file(&path))?;
            bytes += art.iter().flat_map(|art| &art.pieces).map(Piece::bytes).sum::<usize>();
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

fn read_named(path: &Path) -> Result<Art> {
    let bytes = read_file(path)?;
    read(path, &bytes, FileKind::of(&bytes, path)?)
}

/// Palettes are no art here, since they would bring back old colors.
fn read_if_art(path: &Path) -> Result<Option<Art>> {
    use FileKind::{Font, Image, Map, Model, Screen, Sheet};
    let bytes = read_file(path)?;
    let outcome = match FileKind::of(&bytes, path) {
        Ok(kind @ (Image | Sheet | Font | Screen | Map | Model)) => read(path, &bytes, kind),
        Err(error) if error.cause().ends_with("as PNG") => Err(error),
        _ => return Ok(None),
    };
    // A game's own text and JSON can look like art. Only a name that promises art makes a fault an error.
    let is_named_as_art = FileKind::of(&[0], path).is_ok();
    match outcome {
        Err(error) if !is_named_as_art => {
            tell(format_args!("note: passed over {}", error.in_file(path)));
            Ok(None)
        }
        outcome => outcome.map(Some),
    }
}

fn read(path: &Path, bytes: &[u8], kind: FileKind) -> Result<Art> {
    let (pieces, parts) = match kind {
        FileKind::Image => (vec![animation(bytes)?], Vec::new()),
        FileKind::Sheet => SheetFile::load(path)
            .map(|file| (file.pictures().map(Piece::new).collect(), file.files().into()))?,
        FileKind::Font => FontFile::load(path)
            .map(|file| (file.pictures().map(Piece::new).collect(), file.files().into()))?,
        FileKind::Screen => {
            (vec![swatch(TextScreen::load(path)?.palette().colors().iter().copied())?], Vec::new())
        }
        FileKind::Map => all_levels(path)?,
        FileKind::Model => {
            let model = Model::load(path)?;
            warn(model.warnings());
            (vec![swatch(model.colors())?], model.files().into())
        }
        FileKind::Palette => {
            (vec![swatch(PaletteFile::load(path)?.colors().iter().copied())?], Vec::new())
        }
        _ => return Err("not a picture, sheet, font, text screen, map, model or palette".into()),
    };
    Ok(Art { path: path.to_owned(), pieces, parts })
}

fn animation(bytes: &[u8]) -> Result<Piece> {
    if ImageFormat::of(bytes) != Some(ImageFormat::Flic) {
        let book = Flipbook::from_bytes(bytes)?;
        let mut piece = Piece::new(&book.frames()[0].picture);
        book.frames()[1..].iter().for_each(|frame| piece.count(&frame.picture));
        return Ok(piece);
    }
    let shown = |film: &Film| Picture::indexed(film.image().clone(), film.palette().clone());
    let mut film = Film::from_bytes(bytes)?;
    let mut piece = Piece::new(&shown(&film));
    for frame in 1..film.frame_count() {
        film.set_frame(frame);
        piece.count(&shown(&film));
    }
    Ok(piece)
}

fn all_levels(path: &Path) -> Result<(Vec<Piece>, Vec<PathBuf>)> {
    let (mut pieces, mut parts) = (Vec::<Piece>::new(), Vec::new());
    for file in MapFile::load_levels(Source::Disk, path)? {
        let file = file?;
        let faults =
            file.warnings().iter().take_while(|warning| warning.kind() != ErrorKind::Ignored);
        warn(&file.warnings()[..faults.count()]);
        for picture in file.pictures() {
            if pieces.iter().all(|piece| piece.picture != *picture) {
                pieces.push(Piece::new(picture));
            }
        }
        parts.extend_from_slice(file.files());
    }
    Ok((pieces, parts))
}

/// The distinct colors, in a square.
fn swatch(colors: impl Iterator<Item = Rgb>) -> Result<Piece> {
    let mut pixels =
        Vec::from_iter(BTreeSet::from_iter(colors.map(|Rgb { r, g, b }| [r, g, b, 255])));
    let side = pixels.len().isqrt() + 1;
    pixels.resize(side * side, [0; 4]);
    Ok(Piece::new(&Picture::from_rgba(side as i32, side as i32, pixels)?))
}
