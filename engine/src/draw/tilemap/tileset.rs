//! The pictures of tiles, and what is known about each.

use std::collections::BTreeMap;
use std::time::Duration;

use super::Properties;
use crate::draw::{Animation, Repeat, Sprite, SpriteSheet};
use crate::math::Point;
use crate::{Error, Result};

/// The frames of a sheet as tiles. [`SpriteSheet::spaced_grid`] cuts an image that has a margin
/// and spacing.
///
/// Tiles may differ in size from the map's cells. Each stands on the bottom-left corner of its
/// cell, as in Tiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tileset {
    /// What the game calls it.
    pub name: String,
    /// How far its tiles are drawn from their cells, in pixels.
    pub offset: Point,
    /// The tileset's own properties.
    pub properties: Properties,
    sheet: SpriteSheet,
    /// The greatest width or height of a tile.
    pub(super) longest_side: i32,
    solid: Vec<bool>,
    animations: BTreeMap<usize, Animation>,
    tile_properties: BTreeMap<usize, Properties>,
}

impl Tileset {
    /// A tileset in which nothing is solid or animated yet.
    pub fn new(name: impl Into<String>, sheet: SpriteSheet) -> Self {
        let parts = (0..sheet.frame_count()).filter_map(|tile| sheet.part(tile));
        Self {
            name: name.into(),
            offset: Point::ZERO,
            properties: Properties::default(),
            longest_side: parts.map(|part| part.width.max(part.height)).max().unwrap_or(0),
            solid: vec![false; sheet.frame_count()],
            animations: BTreeMap::new(),
            tile_properties: BTreeMap::new(),
            sheet,
        }
    }

    /// The pictures.
    pub fn sheet(&self) -> &SpriteSheet {
        &self.sheet
    }

    /// Changes the pictures' colors, as [`SpriteSheet::recolor`] does.
    pub fn recolor(&mut self, colors: &[u8; 256]) {
        self.sheet.recolor(colors);
    }

    /// Whether a tile blocks movement.
    pub fn is_solid(&self, tile: usize) -> bool {
        self.solid.get(tile) == Some(&true)
    }

    /// Chooses whether a tile blocks movement, if the set has that tile.
    pub fn set_solid(&mut self, tile: usize, solid: bool) {
        if let Some(flag) = self.solid.get_mut(tile) {
            *flag = solid;
        }
    }

    /// Makes a tile show these tiles in a loop, each for its time. With none, it is still again.
    ///
    /// # Errors
    ///
    /// If the set lacks one of the tiles.
    pub fn set_animation(&mut self, tile: usize, frames: &[(usize, Duration)]) -> Result<()> {
        let (name, count) = (&self.name, self.sheet.frame_count());
        if let Some(missing) = frames.iter().map(|f| f.0).chain([tile]).find(|&n| n >= count) {
            return Err(Error::new(format!(
                "tileset `{name}` has no tile {missing}, only {count}"
            )));
        }
        match frames {
            [] => self.animations.remove(&tile),
            _ => self.animations.insert(tile, Animation::new(frames, Repeat::LOOP)),
        };
        Ok(())
    }

    /// A tile's properties, if it was given any.
    pub fn tile_properties(&self, tile: usize) -> Option<&Properties> {
        self.tile_properties.get(&tile)
    }

    /// A tile's properties, to change.
    pub fn tile_properties_mut(&mut self, tile: usize) -> &mut Properties {
        self.tile_properties.entry(tile).or_default()
    }

    #[inline]
    pub(super) fn sprite(&self, tile: usize, time: Duration) -> Sprite<'_> {
        self.sheet.frame(self.animations.get(&tile).map_or(tile, |frames| frames.frame_at(time)))
    }
}
