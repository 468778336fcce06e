//! What [`Assets::load`] can make of a file.

use super::Assets;
use crate::Result;
use crate::audio::Sound;
use crate::console::TextScreen;
use crate::draw::{Font, Image, Palette, SpriteSheet, TileMap};
use crate::formats::{Dither, Flipbook, FontFile, Picture, Scene, Source, decode_text};
use crate::solid::{Mesh, Rig};

/// What [`Assets::load`] can make of a file. A game can implement it for a format of its own.
pub trait Asset: Sized {
    /// Reads the file of this name, and any that it names, with its colors matched to `palette`.
    ///
    /// # Errors
    ///
    /// If a file is missing or damaged.
    fn read(source: Source<'_>, name: &str, palette: &Palette) -> Result<Self>;
}

macro_rules! readers {
    ($($Type:ty: |$source:ident, $name:ident, $palette:pat_param| $read:expr;)*) => {$(
        impl Asset for $Type {
            fn read($source: Source<'_>, $name: &str, $palette: &Palette) -> Result<Self> {
                $read
            }
        }
    )*};
}

readers! {
    Image: |source, name, palette| Ok(Picture::load_from(source, name)?.to_image(palette, Dither::None));
    SpriteSheet: |source, name, palette| Self::load_from(source, name, palette);
    Font: |source, name, palette| Self::load_from(source, name, palette);
    Mesh: |source, name, palette| Self::load_from(source, name, palette);
    Rig: |source, name, palette| Self::load_from(source, name, palette);
    TextScreen: |source, name, palette| Self::load_from(source, name).map(|mut screen| {
        screen.match_colors(palette);
        screen
    });
    Sound: |source, name, _| Self::load_from(source, name);
    Palette: |source, name, _| Self::load_from(source, name);
    Picture: |source, name, _| Self::load_from(source, name);
    Flipbook: |source, name, _| Self::load_from(source, name);
    FontFile: |source, name, _| Self::load_from(source, name);
    Scene: |source, name, _| Self::load_from(source, name);
    String: |source, name, _| Ok(decode_text(&source.read(name)?).into());
    Vec<u8>: |source, name, _| Ok(source.read(name)?.into());
}

#[cfg(feature = "flic")]
readers! {
    crate::formats::Film: |source, name, _| Self::load_from(source, name);
}

#[cfg(feature = "levels")]
readers! {
    crate::level::Level: |source, name, palette| Self::load_from(source, name, palette);
    crate::formats::LevelFile: |source, name, _| Self::load_from(source, name);
}

#[cfg(feature = "midi")]
readers! {
    crate::audio::Bank: |source, name, _| Self::load_from(source, name);
}

#[cfg(feature = "maps")]
readers! {
    TileMap: |source, name, palette| Self::load_from(source, name, palette);
    crate::formats::MapFile: |source, name, _| Self::load_from(source, name);
}

#[cfg(not(feature = "maps"))]
readers! {
    TileMap: |source, name, _| source.parse(name.as_ref(), |_| Err(crate::Error::needs_feature("a map", "maps")));
}

impl Assets {
    /// A TrueType font at this many pixels to the em.
    ///
    /// # Errors
    ///
    /// As [`FontFile::load_at_size`].
    pub fn font(&self, name: &str, size: i32) -> Result<Font> {
        let file = self.with_source(|source| FontFile::load_at_size(source, name, size))?;
        file.to_font(&self.palette).map_err(|error| error.in_file(name))
    }

    /// One level of an LDtk project.
    ///
    /// # Errors
    ///
    /// As [`TileMap::load`], and if there is no such level.
    #[cfg(feature = "ldtk")]
    pub fn level(&self, name: &str, level: &str) -> Result<TileMap> {
        let file =
            self.with_source(|source| crate::formats::MapFile::load_level(source, name, level))?;
        file.into_playable(name.as_ref(), &self.palette)
    }
}
