//! Tiled's maps, through the `tiled` crate, and LDtk's projects.

mod attributes;
mod cells;
#[cfg(feature = "tiled-json")]
mod from_json;
mod layers;
#[cfg(feature = "ldtk")]
mod ldtk;
mod look;
mod object;
mod prepare;
mod reader;
mod tileset;
mod values;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use self::layers::Builder;
use self::look::Look;
use self::tileset::TilesetFile;
use super::companions::Companions;
use super::limits::contain;
use super::text::is_json;
use super::{Picture, Source, decode_text};
use crate::draw::{Palette, Rgb, TileMap};
use crate::warning::warn_once;
use crate::{Error, ErrorKind, Result};

/// A Tiled map or a level of an LDtk project, with its tilesets' pictures in their own colors.
/// [`TileMap::load`] is the short way.
///
/// Groups are flattened. A tile is solid if it has a collision shape or the property `solid`, and a
/// layer with that property is solid throughout. An image layer becomes a layer of one tile object.
/// What would not look or block as it does in Tiled is named in the [`warnings`](Self::warnings).
///
/// ```
/// use primeval::draw::Palette;
/// use primeval::formats::{MapFile, Source};
///
/// let tmx = br#"<map orientation="orthogonal" width="20" height="12" tilewidth="16" tileheight="16">
///     <objectgroup name="cast"><object name="start" x="24" y="160"><point/></object></objectgroup>
/// </map>"#;
/// let file = MapFile::load_from(Source::Embedded(&[("cave.tmx", tmx)]), "cave.tmx")?;
/// let map = file.to_tile_map(&Palette::vga())?;
/// assert_eq!(map.object("start").map(|start| start.position.round()), Some((24, 160)));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MapFile {
    /// All but the next three, which wait for a palette.
    map: TileMap,
    tilesets: Vec<TilesetFile>,
    looks: Vec<Look>,
    background: Option<Rgb>,
    /// The colors that the map shows and that are in none of its pictures.
    swatch: Option<Picture>,
    size: (i32, i32),
    origin: (i32, i32),
    levels: Vec<String>,
    files: Vec<PathBuf>,
    warnings: Vec<Error>,
}

fn is_ldtk(bytes: &[u8]) -> bool {
    is_json(bytes) && decode_text(bytes).contains("\"jsonVersion\"")
}

impl MapFile {
    /// Reads a map, or a project's first level, with its tilesets, templates and pictures. A picture
    /// that cannot be read gives one of the [`warnings`](Self::warnings), and its tiles draw nothing.
    ///
    /// # Errors
    ///
    /// If the map, a tileset or a template cannot be read or is damaged, or the map is staggered,
    /// hexagonal or beyond a [`TileMap`]'s limits.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        Self::read(source, path.as_ref(), None)
    }

    /// Reads the level of this name from an LDtk project.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load), and if there is no such level.
    pub fn load_level(source: Source<'_>, path: impl AsRef<Path>, level: &str) -> Result<Self> {
        Self::read(source, path.as_ref(), Some(level))
    }

    /// Reads each level of an LDtk project in turn, and parses the project only once. A Tiled map is
    /// one level.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    #[cfg(feature = "ldtk")]
    pub fn load_levels<'a>(
        source: Source<'a>,
        path: &'a Path,
    ) -> Result<impl Iterator<Item = Result<Self>> + 'a> {
        let project = source
            .parse(path, |bytes| is_ldtk(bytes).then(|| ldtk::Project::parse(bytes)).transpose())?;
        let count = project.as_ref().map_or(1, |project| project.levels.len());
        Ok((0..count).map(move |number| match &project {
            Some(project) => {
                ldtk::read(project, number, source, path).map_err(|error| error.in_file(path))
            }
            None => Self::load_from(source, path),
        }))
    }

    fn read(source: Source<'_>, path: &Path, level: Option<&str>) -> Result<Self> {
        source.parse(path, |bytes| {
            if is_ldtk(bytes) {
                #[cfg(feature = "ldtk")]
                return ldtk::Project::parse(bytes)
                    .and_then(|project| ldtk::read(&project, project.find(level)?, source, path));
                #[cfg(not(feature = "ldtk"))]
                return Err(Error::needs_feature("an LDtk project", "ldtk"));
            }
            if level.is_some() {
                return Err(Error::new("only an LDtk project has levels"));
            }
            let mut companions = Companions::new(source);
            let (map, grids) = contain(|| reader::read(bytes, path, &mut companions))?;
            Builder::build(&map, grids, companions)
        })
    }

    /// What a reader has found, as a map of its own size that is no part of a project.
    fn new(
        map: TileMap,
        tilesets: Vec<TilesetFile>,
        looks: Vec<Look>,
        background: Option<Rgb>,
        companions: Companions<'_>,
    ) -> Result<Self> {
        let Companions { files, mut warnings, ignored, .. } = companions;
        warnings.extend(ignored);
        let (size, origin, swatch, levels) =
            ((map.width(), map.height()), (0, 0), None, Vec::new());
        Self { map, tilesets, looks, background, swatch, size, origin, levels, files, warnings }
            .with_swatch()
    }

    /// The names of all levels of an LDtk project. A Tiled map has none.
    pub fn levels(&self) -> &[String] {
        &self.levels
    }

    /// The columns and rows that the file states. An infinite map's [`TileMap`] is larger if its
    /// tiles reach outside them.
    pub fn size(&self) -> (i32, i32) {
        self.size
    }

    /// The [`TileMap`]'s column and row for Tiled's cell 0,0. It is 0,0 too, unless an infinite map
    /// has tiles above or to the left of there; objects move along.
    pub fn origin(&self) -> (i32, i32) {
        self.origin
    }

    /// The map's background color, if it has one.
    pub fn background(&self) -> Option<Rgb> {
        self.background
    }

    /// The pictures of the tiles, for making or choosing a palette. If the map has a background
    /// color or tinted layers, one more picture holds those colors.
    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.tilesets.iter().flat_map(TilesetFile::pictures).chain(&self.swatch)
    }

    fn with_swatch(self) -> Result<Self> {
        const MOST_COLORS: usize = 256;
        let mut colors = Vec::from_iter(self.background);
        if self.looks.iter().any(|look| look.is_tinted()) {
            let mut own = BTreeSet::new();
            own.extend(self.pictures().flat_map(Picture::rgba).filter(|&[.., alpha]| alpha == 255));
            let own = own.iter().step_by(own.len().div_ceil(MOST_COLORS).max(1));
            for look in self.looks.iter().filter(|look| look.is_tinted()) {
                colors.extend(own.clone().map(|&[r, g, b, _]| look.tinted(Rgb { r, g, b })));
            }
        }
        let rgba = Vec::from_iter(colors.iter().map(|&Rgb { r, g, b }| [r, g, b, 255]));
        let swatch = (!rgba.is_empty()).then(|| Picture::from_rgba(rgba.len() as i32, 1, rgba));
        Ok(Self { swatch: swatch.transpose()?, ..self })
    }

    /// The tileset, template and picture files that the map names, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The pictures that could not be read and the objects that are out of reach. After those, with
    /// the kind [`ErrorKind::Ignored`], what does not have the effect that it has in Tiled. Of each
    /// there are at most a hundred.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The map with its pictures matched to `palette`.
    ///
    /// # Errors
    ///
    /// If a picture does not hold the tiles that its tileset speaks of.
    pub fn to_tile_map(&self, palette: &Palette) -> Result<TileMap> {
        let mut map = self.map.clone();
        map.background = self.background.map(|color| palette.nearest(color));
        map.styles = self.looks.iter().map(|look| look.to_style(palette)).collect();
        for tileset in &self.tilesets {
            map.add_tileset(tileset.to_tileset(palette)?)?;
        }
        Ok(map)
    }

    /// The map for a game, to which a missing picture is an error.
    pub(crate) fn into_playable(self, path: &Path, palette: &Palette) -> Result<TileMap> {
        for warning in &self.warnings {
            if warning.kind() != ErrorKind::Ignored {
                return Err(warning.clone().in_file(path));
            }
            warn_once((warning.cause(), warning.file()), || warning);
        }
        self.to_tile_map(palette).map_err(|error| error.in_file(path))
    }
}

impl TileMap {
    /// Reads a Tiled map or an LDtk project's first level, with its pictures matched to `palette`; see
    /// [`MapFile`]. What the map uses and the engine ignores is said once on standard error.
    ///
    /// # Errors
    ///
    /// As [`MapFile::load`] and [`MapFile::to_tile_map`], and if a picture cannot be read.
    pub fn load(path: impl AsRef<Path>, palette: &Palette) -> Result<Self> {
        Self::load_from(Source::Disk, path, palette)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(
        source: Source<'_>,
        path: impl AsRef<Path>,
        palette: &Palette,
    ) -> Result<Self> {
        MapFile::load_from(source, &path)?.into_playable(path.as_ref(), palette)
    }
}
