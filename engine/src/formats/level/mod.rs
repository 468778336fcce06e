//! Quake `.map` files, with their textures and their baked light.

mod art;
mod baked;
mod entities;
mod sides;
mod syntax;
mod wad;

use std::fmt;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::art::{Art, Finder, Gallery};
use super::companions::Companions;
use super::foreign::foreign;
use super::{Picture, Source, decode_text, write_file};
use crate::draw::Palette;
use crate::level::compile::{Brush, compile};
use crate::level::geometry::Geometry;
use crate::level::light::{Lighting, Sources, bake};
use crate::level::textures::Textures;
use crate::level::{Entity, Level};
use crate::warning::warn_once;
use crate::{Error, ErrorKind, Result};

/// The colors that take no light in Quake's palette, for which WADs are made.
const QUAKE_FULL_BRIGHT: RangeInclusive<u8> = 224..=255;

/// A level as its file has it, before it meets a palette. [`Level::load`] is the short way.
///
/// ```no_run
/// use primeval::draw::Palette;
/// use primeval::formats::LevelFile;
///
/// let mut file = LevelFile::load("castle.map")?;
/// if !file.is_baked() {
///     file.bake(|done, all| eprint!("\r{}%", 100 * done / all));
///     file.save_light()?;
/// }
/// let level = file.to_level(&Palette::load("game.gpl")?);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone)]
pub struct LevelFile {
    entities: Vec<Entity>,
    geometry: Arc<Geometry>,
    gallery: Gallery,
    sources: Arc<Sources>,
    lighting: Option<Arc<Lighting>>,
    /// Of the brushes and the entities in the file.
    counts: (usize, usize),
    light_path: PathBuf,
    files: Vec<PathBuf>,
    warnings: Vec<Error>,
}

impl LevelFile {
    /// Reads a `.map` file with its textures, and with the `.light` file beside it if that fits.
    /// Whatever is untidy gives [`warnings`](Self::warnings), and the level still loads.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has a bad line or is beyond the limits.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        source.parse(path, |bytes| {
            let text = decode_text(bytes);
            let parsed = syntax::parse(&text).map_err(|error| foreign(bytes).unwrap_or(error))?;
            Self::compile(parsed, path, Companions::new(source))
        })
    }

    fn compile(
        parsed: Vec<syntax::Entity>,
        path: &Path,
        mut companions: Companions,
    ) -> Result<Self> {
        let counts = (parsed.iter().map(|entity| entity.brushes.len()).sum(), parsed.len());
        let (mut entities, brushes) = entities::gather(parsed);
        let mut finder =
            Finder::new(&mut companions, path, entities[0].text("wad").unwrap_or_default());
        let brushes = brushes.into_iter().map(|brushes| {
            brushes
                .into_iter()
                .map(|(brush, is_solid)| convert(&brush, is_solid, path, &mut finder))
                .collect()
        });
        let brushes: Vec<Vec<Brush>> = brushes.collect::<Result<_>>()?;
        let Finder { gallery, textures, .. } = finder;
        let mut warn = |warning: Error| companions.warn(warning.in_file(path));
        let geometry = compile(entities.iter_mut().zip(&brushes), textures, &mut warn)?;

        let (sources, light_path) =
            (Sources::new(&entities, &geometry), path.with_extension("light"));
        let layers = companions.exists(&light_path).then(|| {
            let layers = companions
                .read(&light_path)
                .and_then(|bytes| baked::read(&bytes, &geometry, &sources));
            // This one is told however many came before it.
            layers.map_err(|error| companions.warnings.push(error.in_file(&light_path))).ok()
        });
        let lighting =
            layers.flatten().map(|layers| Lighting::new(&geometry, &sources, layers).into());
        let Companions { files, warnings, .. } = companions;
        let (geometry, sources) = (geometry.into(), sources.into());
        Ok(Self {
            entities,
            geometry,
            gallery,
            sources,
            lighting,
            counts,
            light_path,
            files,
            warnings,
        })
    }

    /// The number of brushes in the file.
    pub fn brush_count(&self) -> usize {
        self.counts.0
    }

    /// The number of entities in the file, with the world and the editor's groups.
    pub fn entity_count(&self) -> usize {
        self.counts.1
    }

    /// The number of faces that the brushes have been cut into.
    pub fn face_count(&self) -> usize {
        self.geometry.faces.len()
    }

    /// The palette in its WADs, if one of them has one.
    pub fn palette(&self) -> Option<&Palette> {
        self.gallery.palette.as_ref()
    }

    /// Its textures that are picture files, for making a palette.
    pub fn pictures(&self) -> impl Iterator<Item = &Picture> + Clone {
        self.gallery.art.iter().filter_map(|(art, _)| match art {
            Art::Picture(picture) => Some(&**picture),
            _ => None,
        })
    }

    /// The WADs and other files that were read with it, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What was wrong but did not stop the level from loading; the first hundred.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Whether it has its light, from a file or from [`bake`](Self::bake).
    pub fn is_baked(&self) -> bool {
        self.lighting.is_some()
    }

    /// Works out the light and the shadows, on all cores. `progress` is told, on this thread, how much
    /// is done of how much in all.
    pub fn bake(&mut self, mut progress: impl FnMut(usize, usize)) {
        let layers = bake(&self.geometry, &self.sources, &mut progress);
        self.lighting = Some(Lighting::new(&self.geometry, &self.sources, layers).into());
    }

    /// Writes the baked light beside the level, as its `.light` file, and gives that path.
    ///
    /// # Errors
    ///
    /// If the level is not baked, or the file cannot be written.
    pub fn save_light(&self) -> Result<&Path> {
        let lighting = self.lighting.as_ref().ok_or("the level's light has not been baked")?;
        write_file(
            &self.light_path,
            &baked::write(&self.geometry, &self.sources, &lighting.layers),
        )?;
        Ok(&self.light_path)
    }

    /// The level with its pictures matched to `palette`. It is lit if it is baked and has any light.
    pub fn to_level(&self, palette: &Palette) -> Level {
        let Gallery { art, frames, .. } = &self.gallery;
        let has_wads = art.iter().any(|(art, _)| matches!(art, Art::Indices(_)));
        let full_bright = match self.entities[0].text("_fullbright") {
            Some(_) => self.entities[0]
                .numbers("_fullbright")
                .map(|[first, last]| first as u8..=last as u8),
            None => has_wads.then_some(QUAKE_FULL_BRIGHT),
        };
        let images = art.iter().map(|&(ref art, kind)| (art.to_image(kind, palette), kind));
        let textures = Textures::new(images, frames.clone(), palette, full_bright);
        // A first room has no lights yet, and its builder wants to see it.
        let lighting = self.lighting.clone().filter(|_| !self.sources.is_dark());
        Level::new(self.entities.clone(), self.geometry.clone(), textures, lighting)
    }
}

fn convert(
    brush: &syntax::Brush,
    is_solid: bool,
    path: &Path,
    finder: &mut Finder,
) -> Result<Brush> {
    let mut sides = Vec::with_capacity(brush.sides.len());
    for side in &brush.sides {
        let (texture, size) = finder.texture(side.texture, side.line)?;
        match sides::convert(side, texture, finder.textures[texture as usize].1, size) {
            Some(side) => sides.push(side),
            None => {
                let cause = "the three points of this side make no plane, and it is left out";
                finder.companions.warn(Error::new(cause).at_line(side.line).in_file(path));
            }
        }
    }
    Ok(Brush { sides, is_solid, line: brush.line })
}

impl fmt::Debug for LevelFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LevelFile");
        fields.field("brushes", &self.brush_count()).field("entities", &self.entity_count());
        fields.field("is_baked", &self.is_baked()).finish_non_exhaustive()
    }
}

impl Level {
    /// Reads a `.map` file, lit, with its pictures matched to `palette`. Unless a `.light` file that
    /// fits lies beside it, this bakes the light first. Warnings go to standard error; to handle them,
    /// or to show the bake's progress, see [`LevelFile`].
    ///
    /// # Errors
    ///
    /// As [`LevelFile::load`].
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
        let mut file = LevelFile::load_from(source, path)?;
        let matters = |warning: &&Error| {
            warning.kind() != ErrorKind::Ignored || warning.file() == Some(&file.light_path)
        };
        file.warnings
            .iter()
            .filter(matters)
            .for_each(|warning| warn_once(warning.to_string(), || warning));
        if !file.is_baked() {
            file.bake(|_, _| {});
        }
        Ok(file.to_level(palette))
    }
}
