//! Finding the pictures of a level's textures, in WADs and in folders.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::wad::Wad;
use crate::draw::{Image, Palette, Rgb};
use crate::formats::companions::Companions;
use crate::formats::{Dither, Picture};
use crate::level::textures::{Frames, TextureKind};
use crate::warning::quoted;
use crate::{Error, ErrorKind, Result};

const MAX_TEXTURES: usize = 1 << 12;
const MAX_WADS: usize = 64;
const EXTENSIONS: [&str; 9] = ["png", "tga", "pcx", "bmp", "gif", "jpg", "jpeg", "aseprite", "ase"];
/// The index that is a hole in a WAD's `{` texture.
const HOLE: u8 = 255;
/// The side of the checkerboard that stands in for a missing texture.
const MISSING_SIDE: i32 = 64;

/// A frame of a texture, before it meets a palette.
#[derive(Clone)]
pub enum Art {
    /// From a WAD: its indices are drawn as they are.
    Indices(Image),
    Picture(Arc<Picture>),
    Missing,
}

impl Art {
    fn size(&self) -> [i32; 2] {
        match self {
            Self::Indices(image) => [image.width(), image.height()],
            Self::Picture(picture) => [picture.width(), picture.height()],
            Self::Missing => [MISSING_SIDE; 2],
        }
    }

    pub fn to_image(&self, kind: TextureKind, palette: &Palette) -> Image {
        let mut image = match self {
            Self::Indices(image) => image.clone(),
            Self::Picture(picture) => picture.to_image(palette, Dither::None),
            Self::Missing => {
                let colors = [0x30_3030, 0xc0_40c0].map(|color| palette.nearest(Rgb::hex(color)));
                let texel = |at: i32| colors[((at / MISSING_SIDE) ^ at) as usize >> 4 & 1];
                let texels = (0..MISSING_SIDE.pow(2)).map(texel).collect();
                Image::from_pixels(MISSING_SIDE, MISSING_SIDE, texels).expect("it is small")
            }
        };
        image.set_key(match (kind, self) {
            (TextureKind::Masked, Self::Indices(_)) => Some(HOLE),
            (TextureKind::Masked | TextureKind::Sky, _) => image.key(),
            _ => None,
        });
        image
    }
}

/// The textures that a level uses.
#[derive(Clone, Default)]
pub struct Gallery {
    pub art: Vec<(Art, TextureKind)>,
    /// For each texture.
    pub frames: Vec<Frames>,
    /// That of the first WAD that has one.
    pub palette: Option<Palette>,
}

/// Fills a [`Gallery`] as the sides of the brushes ask for textures.
pub struct Finder<'a, 'b> {
    pub companions: &'b mut Companions<'a>,
    pub gallery: Gallery,
    /// Each texture's name in lower case, and its kind.
    pub textures: Vec<(String, TextureKind)>,
    level: &'b Path,
    wads: Vec<(PathBuf, Wad<'a>)>,
    /// Each texture's index and size, and each frame's index, by name in lower case.
    known: HashMap<String, (u32, [f64; 2])>,
    known_frames: HashMap<String, Option<usize>>,
}

impl<'a, 'b> Finder<'a, 'b> {
    /// `wads` is the list in the world's `wad` key.
    pub fn new(companions: &'b mut Companions<'a>, level: &'b Path, wads: &str) -> Self {
        let (gallery, textures, known, known_frames) = Default::default();
        let mut finder =
            Self { companions, gallery, textures, level, wads: Vec::new(), known, known_frames };
        for name in wads.split(';').map(str::trim).filter(|name| !name.is_empty()).take(MAX_WADS) {
            if let Err(error) = finder.open(name) {
                finder.companions.warn(error);
            }
        }
        finder.gallery.palette = finder.wads.iter().find_map(|(_, wad)| wad.palette.clone());
        finder
    }

    fn open(&mut self, name: &str) -> Result<()> {
        let path = self.companions.locate(self.level, name);
        if !self.wads.iter().any(|(known, _)| *known == path) {
            let bytes = self.companions.read(&path).map_err(|error| match error.kind() {
                // If it held a texture that is needed, that gets a warning of its own.
                ErrorKind::NotFound => {
                    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
                    Error::of_kind(
                        ErrorKind::Ignored,
                        format!("the WAD {} does not exist", quoted(name)),
                    )
                    .in_file(self.level)
                }
                _ => error,
            })?;
            self.wads.push((path.clone(), Wad::new(bytes).map_err(|error| error.in_file(path))?));
        }
        Ok(())
    }

    /// The index and the size of a texture, which is first named on this line.
    pub fn texture(&mut self, written: &str, line: usize) -> Result<(u32, [f64; 2])> {
        let name = written.to_ascii_lowercase();
        if let Some(&known) = self.known.get(&name) {
            return Ok(known);
        } else if self.textures.len() >= MAX_TEXTURES {
            return Err(Error::too_large(format!(
                "more than the limit of {MAX_TEXTURES} textures"
            ))
            .at_line(line));
        }
        let kind = TextureKind::of(&name);
        let (mut frames, mut size) = (Frames::default(), [MISSING_SIDE; 2]);
        if kind.is_drawn() {
            let own = self.frame(written, kind).unwrap_or_else(|| {
                let cause = format!(
                    "the texture {} is in no WAD, and not in the `textures` folder",
                    quoted(written)
                );
                self.companions.warn(
                    Error::of_kind(ErrorKind::NotFound, cause).at_line(line).in_file(self.level),
                );
                self.gallery.art.push((Art::Missing, kind));
                self.gallery.art.len() - 1
            });
            (frames, size) = (self.animation(written, own), self.gallery.art[own].0.size());
        }
        let known = (self.textures.len() as u32, size.map(f64::from));
        self.gallery.frames.push(frames);
        self.textures.push((name.clone(), kind));
        self.known.insert(name, known);
        Ok(known)
    }

    /// `+0name` to `+9name` show in turn, and so do `+aname` to `+jname`. Switching swaps the two runs.
    fn animation(&mut self, name: &str, own: usize) -> Frames {
        let (folder, file) = name.split_at(name.rfind('/').map_or(0, |at| at + 1));
        let &[b'+', place @ (b'0'..=b'9' | b'a'..=b'j' | b'A'..=b'J'), ..] = file.as_bytes() else {
            return [vec![own], vec![own]];
        };
        let runs =
            if place.is_ascii_digit() { ['0'..='9', 'a'..='j'] } else { ['a'..='j', '0'..='9'] };
        let [usual, switched] = runs.map(|run| {
            Vec::from_iter(run.map_while(|place| {
                self.frame(&format!("{folder}+{place}{}", &file[2..]), TextureKind::Plain)
            }))
        });
        let usual = if usual.contains(&own) { usual } else { vec![own] };
        [usual.clone(), if switched.is_empty() { usual } else { switched }]
    }

    fn frame(&mut self, written: &str, kind: TextureKind) -> Option<usize> {
        let name = written.to_ascii_lowercase();
        if let Some(&known) = self.known_frames.get(&name) {
            return known;
        }
        let index = self.in_wads(&name).or_else(|| self.in_folder(written)).map(|art| {
            self.gallery.art.push((art, kind));
            self.gallery.art.len() - 1
        });
        self.known_frames.insert(name, index);
        index
    }

    /// Of two WADs that have a name, the later counts.
    fn in_wads(&mut self, name: &str) -> Option<Art> {
        let (path, image) =
            self.wads.iter().rev().find_map(|(path, wad)| Some((path, wad.texture(name)?)))?;
        // Its copies in a palette, and their mip maps, take memory too.
        let image =
            image.and_then(|image| self.companions.spend(3 * image.pixels().len()).map(|()| image));
        image.map(Art::Indices).map_err(|error| self.companions.warn(error.in_file(path))).ok()
    }

    /// The folder lies beside the level, or beside the level's own folder.
    fn in_folder(&mut self, name: &str) -> Option<Art> {
        let names = ["textures", "../textures"].into_iter().flat_map(|folder| {
            EXTENSIONS.map(|extension| format!("{folder}/{}.{extension}", name.replace('*', "#")))
        });
        let mut paths = names.map(|name| self.companions.locate(self.level, &name));
        let path = paths.find(|path| self.companions.exists(path))?;
        self.companions.picture(&path, |error| error).map(Art::Picture)
    }
}
