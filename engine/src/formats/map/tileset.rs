//! Tilesets, before and after they meet a palette.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use tiled::{FillMode, TileRenderSize};

use super::object::object;
use super::values::{color, properties};
use crate::draw::{Collision, Image, Palette, Properties, Rgb, Sizing, SpriteSheet, Tileset};
use crate::formats::atlas::pack;
use crate::formats::companions::Companions;
use crate::formats::{Dither, Picture};
use crate::math::{Point, Rect};
use crate::warning::quoted;
use crate::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct TilesetFile {
    name: String,
    class: String,
    file: PathBuf,
    sizing: Sizing,
    /// Whether a picture is missing, which has had its warning.
    is_incomplete: bool,
    offset: Point,
    properties: Properties,
    /// One picture for all tiles, with their width, height, margin and spacing.
    pub(super) grid: Option<(Art, [i32; 4])>,
    /// Those that have something of their own, in the order of their ids.
    pub(super) tiles: Vec<TileFile>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct TileFile {
    pub(super) id: usize,
    /// In a collection of images, the tile's own and which part of it.
    pub(super) art: Option<(Art, Rect)>,
    animation: Vec<(usize, Duration)>,
    collision: Collision,
    pub(super) is_solid: bool,
    pub(super) class: String,
    pub(super) properties: Properties,
}

#[derive(Clone, Debug)]
pub(super) struct Art {
    pub(super) picture: Arc<Picture>,
    pub(super) transparent: Option<Rgb>,
}

impl Art {
    fn load(image: &tiled::Image, owner: &Path, companions: &mut Companions<'_>) -> Option<Self> {
        let art = Self::read(&companions.search(&image.source, owner), owner, companions)?;
        Some(Self { transparent: image.transparent_colour.map(color), ..art })
    }

    pub(super) fn read(path: &Path, owner: &Path, companions: &mut Companions<'_>) -> Option<Self> {
        let picture = companions.picture(path, |error| error.in_file(owner))?;
        if picture.rgba().any(|[.., alpha]| alpha != 0 && alpha != 255) {
            companions.ignore("partly transparent pixels are drawn opaque or clear", path, None);
        }
        Some(Self { picture, transparent: None })
    }

    /// Whether the picture is large enough for a tileset's layout. If not, it warns.
    pub(super) fn holds_a_tile(
        &self,
        [width, height, margin, _]: [i32; 4],
        name: &str,
        file: &Path,
        companions: &mut Companions<'_>,
    ) -> bool {
        let fits =
            margin + width <= self.picture.width() && margin + height <= self.picture.height();
        if !fits {
            let cause = format!("the picture of {} is smaller than a tile", quoted(name));
            companions.warn(Error::new(cause).in_file(file));
        }
        fits
    }

    fn to_image(&self, palette: &Palette) -> Image {
        let keyed =
            self.transparent.map(|color| Picture::clone(&self.picture).with_transparent(color));
        keyed.as_ref().unwrap_or(&self.picture).to_image(palette, Dither::None)
    }
}

fn duration(frame: &tiled::Frame) -> Duration {
    match frame.duration {
        // Tiled stops on such a frame. A century will do.
        0 => Duration::from_secs(u32::MAX.into()),
        milliseconds => Duration::from_millis(milliseconds.into()),
    }
}

impl TileFile {
    #[cfg(feature = "ldtk")]
    pub(super) fn plain(id: usize) -> Self {
        Self { id, ..Self::default() }
    }

    fn new(
        (id, tile): (u32, tiled::Tile<'_>),
        file: &Path,
        companions: &mut Companions<'_>,
    ) -> Result<Self> {
        let art = tile.image.as_ref().and_then(|image| Art::load(image, file, companions));
        let art = art.map(|art| {
            let whole = Rect::new(0, 0, art.picture.width(), art.picture.height());
            let part = tile.image_rect.map(|r| Rect::new(r.x, r.y, r.width, r.height));
            // The library takes a size that the tile does not state from the image's dummy.
            (art, part.filter(|part| !part.is_empty()).unwrap_or(whole).intersection(whole))
        });
        let shapes = tile.collision.iter().flat_map(|shapes| shapes.object_data());
        let collision =
            Collision::trace(shapes.map(object).collect(), |bytes| companions.spend(bytes))
                .map_err(|error| error.after(format_args!("tile {id}'s shapes: ")).in_file(file))?;
        let (frames, properties) = (tile.animation.iter().flatten(), properties(&tile.properties));
        Ok(Self {
            id: id as usize,
            art,
            animation: frames.map(|frame| (frame.tile_id as usize, duration(frame))).collect(),
            is_solid: properties.bool("solid").unwrap_or(!collision.blocks.is_empty()),
            collision,
            class: tile.user_type.clone(),
            properties,
        })
    }
}

impl TilesetFile {
    /// A set with no tiles yet.
    pub(super) fn named(name: &str, file: &Path) -> Self {
        Self { name: name.into(), file: file.into(), ..Self::default() }
    }

    pub(super) fn new(tileset: &tiled::Tileset, companions: &mut Companions<'_>) -> Result<Self> {
        let file = &tileset.source;
        let mut tiles: Vec<_> = tileset.tiles().collect();
        tiles.sort_by_key(|&(id, _)| id);
        let pictures = tiles.iter().filter(|(_, tile)| tile.image.is_some()).count();
        let tiles = tiles.into_iter().map(|tile| TileFile::new(tile, file, companions));
        let tiles = tiles.collect::<Result<Vec<_>>>()?;
        let layout = [tileset.tile_width, tileset.tile_height, tileset.margin, tileset.spacing];
        let art = tileset.image.as_ref().and_then(|image| Art::load(image, file, companions));
        let grid = art.map(|art| (art, layout.map(|length| length.min(1 << 16) as i32)));
        let grid =
            grid.filter(|(art, layout)| art.holds_a_tile(*layout, &tileset.name, file, companions));
        let read = Self {
            name: tileset.name.clone(),
            class: tileset.user_type.clone(),
            file: file.clone(),
            sizing: Sizing {
                to_tile: true,
                to_cell: tileset.tile_render_size == TileRenderSize::Grid,
                keeps_aspect: tileset.fill_mode == FillMode::PreserveAspectFit,
            },
            is_incomplete: tileset.image.is_some() != grid.is_some()
                || tiles.iter().filter(|tile| tile.art.is_some()).count() < pictures,
            offset: Point::new(tileset.offset_x, tileset.offset_y),
            properties: properties(&tileset.properties),
            grid,
            tiles,
        };
        read.check(tileset.columns as usize, companions);
        Ok(read)
    }

    /// Warns of what follows when a picture has changed size since the tileset was saved.
    fn check(&self, saved_columns: usize, companions: &mut Companions<'_>) {
        let name = quoted(&self.name);
        if let Some([columns, _]) = self.columns_and_rows()
            && ![0, columns].contains(&saved_columns)
        {
            let cause = format!(
                "tileset {name} had {saved_columns} columns and its picture now has {columns}, so \
                 its tiles have other numbers: open the map in Tiled to adjust them"
            );
            companions.ignore(&cause, &self.file, None);
        }
        for TileFile { id, animation, .. } in self.tiles.iter().filter(|tile| !self.lacks(tile.id))
        {
            if let Some((frame, _)) = animation.iter().find(|&&(frame, _)| self.lacks(frame)) {
                let cause =
                    format!("tile {id} of {name} is animated with tile {frame}, which is gone");
                companions.ignore(&cause, &self.file, None);
            }
        }
    }

    fn columns_and_rows(&self) -> Option<[usize; 2]> {
        let (Art { picture, .. }, [width, height, margin, spacing]) = self.grid.as_ref()?;
        let count = |room: i32, side: i32| (room - margin + spacing) / (side + spacing).max(1);
        Some([count(picture.width(), *width), count(picture.height(), *height)].map(|n| n as usize))
    }

    /// What the tileset says of a tile.
    pub(super) fn tile(&self, id: usize) -> Option<&TileFile> {
        Some(&self.tiles[self.tiles.binary_search_by_key(&id, |tile| tile.id).ok()?])
    }

    /// The width and height of a tile, if it has a picture.
    pub(super) fn size_of(&self, id: usize) -> Option<(i32, i32)> {
        match self.grid.as_ref().zip(self.columns_and_rows()) {
            Some(((_, [width, height, ..]), [columns, rows])) => {
                (id < columns * rows).then_some((*width, *height))
            }
            None => self.tile(id)?.art.as_ref().map(|(_, part)| (part.width, part.height)),
        }
    }

    /// Whether a tile has no picture, although all pictures were read.
    pub(super) fn lacks(&self, id: usize) -> bool {
        !self.is_incomplete && self.size_of(id).is_none()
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
        Some((Self { grid, ..Self::named(name, file) }, Point::new(width, height)))
    }

    pub(super) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        let own = self.tiles.iter().filter_map(|tile| Some(&tile.art.as_ref()?.0));
        self.grid.iter().map(|(art, _)| art).chain(own).map(|art| &*art.picture)
    }

    /// Adds it to a map's tilesets, which have `tile_count` tiles, and gives its number.
    pub(super) fn add_to(self, tilesets: &mut Vec<Self>, tile_count: &mut usize) -> Result<usize> {
        *tile_count = tile_count.saturating_add(self.tile_count().max(1));
        if *tile_count > SpriteSheet::MAX_FRAMES {
            let limit = SpriteSheet::MAX_FRAMES;
            return Err(Error::too_large(format!(
                "the tilesets have more than the limit of {limit} tiles"
            )));
        }
        tilesets.push(self);
        Ok(tilesets.len() - 1)
    }

    /// How many tiles it has at most, which decides the memory that it will take.
    fn tile_count(&self) -> usize {
        let in_grid = self.columns_and_rows().map_or(0, |[columns, rows]| columns * rows);
        self.tiles.last().map_or(0, |tile| tile.id.saturating_add(1)).max(in_grid)
    }

    pub(super) fn to_tileset(&self, palette: &Palette) -> Result<Tileset> {
        let sheet = self.sheet(palette).map_err(|error| {
            error.after(format_args!("tileset {}: ", quoted(&self.name))).in_file(&self.file)
        })?;
        let mut tileset = Tileset::new(&self.name, sheet);
        (tileset.offset, tileset.properties) = (self.offset, self.properties.clone());
        (tileset.class, tileset.sizing) = (self.class.clone(), self.sizing);
        let count = tileset.sheet().frame_count();
        for tile in &self.tiles {
            tileset.set_solid(tile.id, tile.is_solid);
            *tileset.tile_properties_mut(tile.id) = tile.properties.clone();
            if !tile.class.is_empty() {
                tileset.classes.insert(tile.id, tile.class.clone());
            }
            if !tile.collision.shapes.is_empty() {
                tileset.set_collision(tile.id, tile.collision.clone());
            }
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
            let Rect { x, y, width, height } = *part;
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
