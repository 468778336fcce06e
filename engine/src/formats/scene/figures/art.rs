//! Sheets of pictures, and the sprites and tiles that show them.

use crate::draw::{Canvas, Flip, Image, Sprite, SpriteSheet, Tile, TileMap, Tileset};
use crate::formats::scene::Reading;
use crate::formats::scene::words::Words;
use crate::math::{Angle, Point};
use crate::{Error, Result};

/// The most pixels that a scene's sheets, fonts and tiles may hold together.
const MAX_PIXELS: usize = 4 * Image::MAX_PIXELS;
/// What each frame of a sheet counts as, besides its picture.
const PIXELS_PER_FRAME: usize = 32;

#[derive(Debug, Default)]
pub struct Art {
    sheets: Vec<SpriteSheet>,
    pixels: usize,
}

/// A `sprite` command.
#[derive(Debug)]
pub struct Pose {
    pub at: Point,
    pub silhouette: Option<u8>,
    sheet: usize,
    frame: usize,
    flip: Flip,
    pivot: Option<Point>,
    scale: Point,
    angle: Angle,
    colors: Option<Box<[u8; 256]>>,
}

/// A `tiles` command.
#[derive(Debug)]
pub struct Tiles(Box<TileMap>);

impl Art {
    pub fn read_sheet(&mut self, words: &mut Words, reading: &Reading) -> Result<()> {
        let (mut key, mut cell, mut margin, mut spacing) = (None, None, 0, 0);
        let mut image = loop {
            match keyword(words, ["file", "pixels", "key", "cell", "margin", "spacing"])? {
                "key" => key = Some(words.color()?),
                "cell" => cell = Some((words.integer("a width")?, words.integer("a height")?)),
                "margin" => margin = words.integer("a margin")?,
                "spacing" => spacing = words.integer("a spacing")?,
                "file" => {
                    break reading.files.load(words.rest("a file name")?, Image::load_from)?;
                }
                _ => {
                    let (width, height, pixels) = table(words, |words| words.color())?;
                    break Image::from_pixels(width, height, pixels)?;
                }
            }
        };
        image.set_key(key.or(image.key()));
        let (width, height) = cell.unwrap_or((image.width(), image.height()));
        self.sheets.push(SpriteSheet::spaced_grid(image, width, height, margin, spacing)?);
        self.charge_for_sheet().map(drop)
    }

    fn current(&self) -> Result<&SpriteSheet> {
        self.sheets.last().ok_or_else(|| Error::new("this needs a `sheet` command before it"))
    }

    /// The current sheet, counted against the limit once more, for a caller that will copy it.
    pub fn charge_for_sheet(&mut self) -> Result<&SpriteSheet> {
        let sheet = self.current()?;
        self.pixels += sheet.image().pixels().len() + sheet.frame_count() * PIXELS_PER_FRAME;
        if self.pixels > MAX_PIXELS {
            return Err(Error::too_large(format!(
                "a scene's art is limited to {MAX_PIXELS} pixels"
            )));
        }
        self.current()
    }

    pub fn read_pose(&self, words: &mut Words) -> Result<Pose> {
        let sheet = self.current()?;
        let mut pose = Pose {
            at: words.point()?,
            silhouette: None,
            sheet: self.sheets.len() - 1,
            frame: 0,
            flip: Flip::NONE,
            pivot: None,
            scale: Point::int(1, 1),
            angle: Angle::ZERO,
            colors: None,
        };
        let options = ["frame", "flip", "pivot", "scale", "rotate", "recolor", "silhouette"];
        while !words.is_empty() {
            match keyword(words, options)? {
                "frame" => pose.frame = frame(words, sheet)?,
                "flip" => pose.flip = flip(words)?,
                "pivot" => pose.pivot = Some(words.point()?),
                "scale" => {
                    let x = words.number("a scale")?;
                    let y = if words.skip(',') { words.number("a scale")? } else { x };
                    pose.scale = Point { x, y };
                }
                "rotate" => pose.angle = Angle::degrees(words.number("an angle in degrees")?),
                "recolor" => {
                    let unchanged = || Box::new(std::array::from_fn(|index| index as u8));
                    let (from, to) = (words.color()?, words.color()?);
                    pose.colors.get_or_insert_with(unchanged)[usize::from(from)] = to;
                }
                _ => pose.silhouette = Some(words.color()?),
            }
        }
        Ok(pose)
    }

    pub fn sprite<'a>(&'a self, pose: &'a Pose) -> Sprite<'a> {
        let sprite = self.sheets[pose.sheet].frame(pose.frame).flipped(pose.flip);
        let sprite = sprite.stretched(pose.scale.x, pose.scale.y).rotated(pose.angle);
        let sprite = pose.pivot.map_or(sprite, |pivot| sprite.with_pivot(pivot));
        pose.colors.as_ref().map_or(sprite, |colors| sprite.recolored(colors))
    }

    pub fn read_tiles(&mut self, words: &mut Words) -> Result<Tiles> {
        let (at, sheet) = (words.point()?, self.charge_for_sheet()?);
        let (width, height, tiles) = table(words, |words| {
            if words.skip('.') {
                return Ok(None);
            }
            let tile = Tile::new(0, frame(words, sheet)?);
            Ok(Some(if words.skip(',') { tile.with_flip(flip(words)?) } else { tile }))
        })?;
        let cell = sheet.frame(0);
        let mut map = TileMap::new(width, height, cell.width(), cell.height())?;
        map.add_tileset(Tileset::new("", sheet.clone()))?;
        let layer = map.add_layer("")?;
        layer.offset = at;
        (0..).zip(tiles).for_each(|(cell, tile)| layer.set(cell % width, cell / width, tile));
        Ok(Tiles(map.into()))
    }
}

impl Tiles {
    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.tile_map(&self.0);
    }
}

/// Whichever of these words comes next.
pub fn keyword<const N: usize>(
    words: &mut Words,
    keywords: [&'static str; N],
) -> Result<&'static str> {
    words.choice(&keywords.map(|keyword| (keyword, keyword)))
}

fn frame(words: &mut Words, sheet: &SpriteSheet) -> Result<usize> {
    Ok(words.integer_in("a frame", 0..=sheet.frame_count() as i32 - 1)? as usize)
}

fn flip(words: &mut Words) -> Result<Flip> {
    let (x, y, d) = (Flip::X, Flip::Y, Flip::DIAGONAL);
    let diagonal = [("d", d), ("dx", d | x), ("dy", d | y), ("dxy", d | x | y)];
    words.choice(&[&[("x", x), ("y", y), ("xy", x | y)][..], &diagonal].concat())
}

/// The width, height and entries of rows that have a slash between them.
fn table<T>(
    words: &mut Words,
    mut entry: impl FnMut(&mut Words) -> Result<T>,
) -> Result<(i32, i32, Vec<T>)> {
    let (mut entries, mut width, mut height) = (Vec::new(), None, 0);
    loop {
        entries.push(entry(words)?);
        let another_row = words.skip('/');
        if !another_row && !words.is_empty() {
            continue;
        }
        let width = *width.get_or_insert(entries.len());
        let length = entries.len() - width * height;
        height += 1;
        if length != width {
            return Err(Error::new(format!(
                "row {height} has {length} entries, but the first has {width}"
            )));
        }
        if !another_row {
            let narrow = |count: usize| i32::try_from(count).unwrap_or(i32::MAX);
            return Ok((narrow(width), narrow(height), entries));
        }
    }
}
