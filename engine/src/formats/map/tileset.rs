//! Tilesets, before and after they meet a palette.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::values::{color, properties};
use crate::draw::{Image, Palette, Properties, Rgb, SpriteSheet, Tileset};
use crate::formats::atlas::pack;
use crate::formats::companions::Companions;
use crate::formats::{Dither, Picture};
use crate::math::{Point, Rect};
use crate::warning::quoted;
use crate::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct TilesetFile {
    name: String,
    file: PathBuf,
    offset: Point,
    properties: Properties,
    /// One picture for all tiles, with their width, height, margin and spacing.
    grid: Option<(Art, [i32; 4])>,
    /// Those that have something of their own, in the order of their ids.
    tiles: Vec<TileFile>,
}

#[derive(Clone, Debug, Default)]
struct TileFile {
    id: usize,
    /// In a collection of images, the tile's own and which part of it.
    art: Option<(Art, Option<Rect>)>,
    is_solid: bool,
    animation: Vec<(usize, Duration)>,
    properties: Properties,
}

#[derive(Clone, Debug)]
struct Art {
    picture: Arc<Picture>,
    transparent: Option<Rgb>,
}

impl Art {
    fn load(image: &tiled::Image, owner: &Path, companions: &mut Companions<'_>) -> Option<Self> {
        let path = companions.search(&image.source, owner);
        let picture = companions.picture(&path, |error| error.in_file(owner))?;
        Some(Self { picture, transparent: image.transparent_colour.map(color) })
    }

    fn to_image(&self, palette: &Palette) -> Image {
        let keyed =
            self.transparent.map(|color| Picture::clone(&self.picture).with_transparent(color));
        keyed.as_ref().unwrap_or(&self.picture).to_image(palette, Dither::None)
    }
}

impl TilesetFile {
    pub(super) fn new(tileset: &tiled::Tileset, companions: &mut Companions<'_>) -> Self {
        let file = &tileset.source;
        let mut tiles: Vec<_> = tileset.tiles().collect();
        tiles.sort_by_key(|&(id, _)| id);
        let tiles = tiles.into_iter().map(|(id, tile)| {
            let art = tile.image.as_ref().and_then(|image| Art::load(image, file, companions));
            let part = tile.image_rect.map(|r| Rect::new(r.x, r.y, r.width, r.height));
            let frames = tile.animation.iter().flatten();
            let properties = properties(&tile.properties);
            let has_shape = tile.collision.as_ref().is_some_and(|c| !c.object_data().is_empty());
            TileFile {
                id: id as usize,
                // The library takes a size that the tile does not state from the image's dummy.
                art: art.map(|art| (art, part.filter(|part| part.width > 0 && part.height > 0))),
                is_solid: properties.bool("solid").unwrap_or(has_shape),
                animation: frames
                    .map(|f| (f.tile_id as usize, Duration::from_millis(f.duration.into())))
                    .collect(),
                properties,
            }
        });
        let tiles = tiles.collect();
        let layout = [tileset.tile_width, tileset.tile_height, tileset.margin, tileset.spacing];
        let art = tileset.image.as_ref().and_then(|image| Art::load(image, file, companions));
        let grid = art.map(|art| (art, layout.map(|length| length.min(1 << 16) as i32)));
        let grid = grid.filter(|(Art { picture, .. }, [width, height, margin, _])| {
            let fits = margin + width <= picture.width() && margin + height <= picture.height();
            if !fits {
                let cause =
                    format!("the picture of {} is smaller than a tile", quoted(&tileset.name));
                companions.warn(Error::new(cause).in_file(file));
            }
            fits
        });
        Self {
            name: tileset.name.clone(),
            file: file.clone(),
            offset: Point::new(tileset.offset_x, tileset.offset_y),
            properties: properties(&tileset.properties),
            grid,
            tiles,
        }
    }

    /// A set of one tile for an image layer, and that tile's size.
    pub(super) fn of_image(
        name: &str,
        image: &tiled::Image,
        file: &Path,
        companions: &mut Companions<'_>,
    ) -> Option<(Self, Point)> {
        let art = Art::load(image, file, companions)?;
        let (width, height) = (art.picture.width(), art.picture.height());
        let grid = Some((art, [width, height, 0, 0]));
        Some((
            Self { name: name.into(), file: file.into(), grid, ..Self::default() },
            Point::new(width, height),
        ))
    }

    pub(super) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        let own = self.tiles.iter().filter_map(|tile| Some(&tile.art.as_ref()?.0));
        self.grid.iter().map(|(art, _)| art).chain(own).map(|art| &*art.picture)
    }

    /// How many tiles it has at most, which decides the memory that it will take.
    pub(super) fn tile_count(&self) -> usize {
        let in_grid = self.grid.as_ref().map_or(0, |(Art { picture, .. }, [width, height, ..])| {
            picture.width() / width.max(&1) * (picture.height() / height.max(&1))
        });
        self.tiles.last().map_or(0, |tile| tile.id.saturating_add(1)).max(in_grid as usize)
    }

    pub(super) fn to_tileset(&self, palette: &Palette) -> Result<Tileset> {
        let sheet = self.sheet(palette).map_err(|error| {
            error.after(format_args!("tileset {}: ", quoted(&self.name))).in_file(&self.file)
        })?;
        let mut tileset = Tileset::new(&self.name, sheet);
        (tileset.offset, tileset.properties) = (self.offset, self.properties.clone());
        let count = tileset.sheet().frame_count();
        for tile in &self.tiles {
            tileset.set_solid(tile.id, tile.is_solid);
            *tileset.tile_properties_mut(tile.id) = tile.properties.clone();
            // Tiled keeps what it knew of tiles that a smaller picture has since lost.
            if tile.id < count && tile.animation.iter().all(|&(frame, _)| frame < count) {
                tileset.set_animation(tile.id, &tile.animation)?;
            }
        }
        Ok(tileset)
    }

    fn sheet(&self, palette: &Palette) -> Result<SpriteSheet> {
        if let Some((art, [width, height, margin, spacing])) = &self.grid {
            return SpriteSheet::spaced_grid(
                art.to_image(palette),
                *width,
                *height,
                *margin,
                *spacing,
            );
        }
        let image = |tile: &TileFile| {
            let Some((art, part)) = &tile.art else { return Ok(Image::default()) };
            let whole = art.to_image(palette);
            let Rect { x, y, width, height } =
                part.unwrap_or(whole.bounds()).intersection(whole.bounds());
            let rows = whole.rows().skip(y as usize).take(height as usize);
            let pixels = rows.flat_map(|row| row.iter().skip(x as usize).take(width as usize));
            let mut image = Image::from_pixels(width, height, pixels.copied().collect())?;
            image.set_key(whole.key());
            Ok(image)
        };
        let (atlas, places) = pack(&self.tiles.iter().map(image).collect::<Result<Vec<_>>>()?)?;
        let mut sheet = SpriteSheet::new(atlas);
        for (tile, place) in self.tiles.iter().zip(places) {
            // Deleted tiles leave gaps in the ids.
            while sheet.frame_count() < tile.id {
                sheet.add_frame(Rect::default(), Duration::ZERO)?;
            }
            sheet.add_frame(place, Duration::ZERO)?;
        }
        Ok(sheet)
    }
}
