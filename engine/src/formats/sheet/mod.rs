//! Sprite sheets as Aseprite and TexturePacker export them: a picture, and JSON that cuts it up.

mod schema;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use self::schema::{Frame, Position, Tag, Texture};
use super::atlas::{pack, spare_index};
use super::companions::Companions;
use super::{Dither, Picture, Source, json};
use crate::draw::{Flip, Image, Palette, Repeat, Slice, Sprite, SpriteSheet};
use crate::math::{Point, Rect};
use crate::warning::{quoted, unknown_name};
use crate::{Error, Result};

const USUAL_MILLISECONDS: u32 = 100;
const MAX_ANIMATIONS: usize = 1 << 12;

/// A sprite sheet's JSON with its picture in its own colors. [`SpriteSheet::load`] is the short way.
///
/// Trimmed and rotated frames get their first size and direction back. TexturePacker's pivots
/// become the slice `pivot`, and a frame with nine-slice borders a slice of its own name.
#[derive(Clone, Debug)]
pub struct SheetFile {
    pictures: Vec<Picture>,
    /// Each with the number of its picture.
    frames: Vec<(usize, Frame)>,
    names: BTreeMap<String, usize>,
    animations: Vec<(String, Vec<usize>, Repeat)>,
    slices: Vec<schema::Slice>,
    files: Vec<PathBuf>,
}

impl SheetFile {
    /// Reads the JSON and its picture. If that is not where the JSON says, it is the PNG that is
    /// named like the JSON.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is damaged, a frame is not inside the picture, or an animation
    /// names a frame that does not exist.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), |bytes| Self::read(bytes, source, path.as_ref()))
    }

    pub(super) fn read(bytes: &[u8], source: Source<'_>, path: &Path) -> Result<Self> {
        let schema::Sheet { frames, mut textures, mut animations, meta } = json::parse(bytes)?;
        textures.push(Texture { image: meta.image, frames });
        textures.retain(|texture| !texture.frames.is_empty());
        if textures.is_empty() {
            return Err(Error::new("not a sprite sheet: the JSON has no `frames`"));
        }

        let mut companions = Companions::new(source);
        let (mut pictures, mut frames) = (Vec::new(), Vec::new());
        for texture in textures {
            let named = texture.image.map(|name| companions.locate(path, &name));
            let twin = companions.search(&path.with_extension("png"), path);
            let named = named.filter(|named| companions.exists(named) || !companions.exists(&twin));
            let picture = companions.read_picture(&named.unwrap_or(twin))?;
            for frame in texture.frames {
                frame.check(&picture)?;
                companions
                    .spend(Image::pixel_count(frame.size().0.into(), frame.size().1.into())?)?;
                frames.push((pictures.len(), frame));
            }
            pictures.push(picture);
        }

        let names =
            frames.iter().enumerate().rev().map(|(n, (_, frame))| (frame.filename.clone(), n));
        let (names, files) = (names.collect(), companions.files);
        let mut file =
            Self { pictures, frames, names, animations: Vec::new(), slices: meta.slices, files };
        if !meta.related.is_empty() {
            animations
                .retain(|_, frames| frames.iter().all(|frame| file.names.contains_key(frame)));
        }
        file.add_animations(meta.frame_tags, animations)?;
        Ok(file)
    }

    fn add_animations(
        &mut self,
        tags: Vec<Tag>,
        lists: BTreeMap<String, Vec<String>>,
    ) -> Result<()> {
        let last = self.frames.len() - 1;
        let covered = tags.iter().map(|tag| tag.to.min(last).saturating_sub(tag.from) as u64);
        if tags.len() + lists.len() > MAX_ANIMATIONS
            || covered.sum::<u64>() > SpriteSheet::MAX_FRAMES as u64
        {
            return Err(Error::too_large(format!(
                "the limits are {MAX_ANIMATIONS} animations, and {} frames in all of them",
                SpriteSheet::MAX_FRAMES
            )));
        }
        for Tag { name, from, to, direction, repeat } in tags {
            let mut frames = Vec::from_iter(from..=to.min(last));
            // A tag outlives its frames when empty ones are left out of the export.
            if frames.is_empty() {
                continue;
            }
            if direction.ends_with("reverse") {
                frames.reverse();
            }
            let way =
                if direction.starts_with("pingpong") { Repeat::PING_PONG } else { Repeat::LOOP };
            let passes = repeat.to_string().trim_matches('"').parse().unwrap_or(0);
            self.animations.push((name, frames, way.with_passes(passes)));
        }
        for (name, frames) in lists {
            let number = |frame: &String| {
                self.names.get(frame).copied().ok_or_else(|| {
                    let known = self.names.keys().map(String::as_str);
                    let cause = unknown_name("frame", frame, known);
                    Error::new(format!("animation {}: {cause}", quoted(&name)))
                })
            };
            let frames = frames.iter().map(number).collect::<Result<_>>()?;
            self.animations.push((name, frames, Repeat::LOOP));
        }
        Ok(())
    }

    /// The pictures, for making or choosing a palette.
    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.pictures.iter()
    }

    /// Their files, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The names of the animations. Aseprite lets two tags have one name, and the sheet keeps the later.
    pub fn animation_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.animations.iter().map(|(name, ..)| name.as_str())
    }

    /// The sheet with its picture matched to `palette`.
    ///
    /// # Errors
    ///
    /// If the frames together are larger than an image can be, or leave no index for transparency.
    pub fn to_sheet(&self, palette: &Palette) -> Result<SpriteSheet> {
        let mut images = Vec::from_iter(self.pictures().map(|p| p.to_image(palette, Dither::None)));
        let frames = self.frames.iter().map(|(_, frame)| frame);
        let (image, places) = if images.len() == 1 && frames.clone().all(Frame::is_as_drawn) {
            (images.swap_remove(0), frames.clone().map(Frame::stored).collect())
        } else {
            for image in images.iter_mut().filter(|image| image.key().is_none()) {
                image.set_key(Some(spare_index(std::slice::from_ref(image), 0)?));
            }
            let whole =
                self.frames.iter().map(|(picture, frame)| frame.restored(&images[*picture]));
            pack(&whole.collect::<Result<Vec<_>>>()?)?
        };

        let mut sheet = SpriteSheet::new(image);
        sheet.frame_names = self.names.clone();
        for (frame, place) in frames.zip(places) {
            let milliseconds =
                frame.duration.map_or(USUAL_MILLISECONDS, |exact| exact.round() as u32);
            let number = sheet.add_frame(place, Duration::from_millis(milliseconds.into()))?;
            frame.add_slices(number, &mut sheet);
        }
        for (name, frames, repeat) in &self.animations {
            sheet.add_animation(name, frames.iter().copied(), *repeat)?;
        }
        for schema::Slice { name, keys } in &self.slices {
            for key in keys {
                let pivot = key.pivot.map(|Position { x, y }| Point::new(x, y));
                let slice =
                    Slice::from_aseprite(key.bounds.into(), key.center.map(Rect::from), pivot);
                sheet.set_slice(name, key.frame, slice);
            }
        }
        Ok(sheet)
    }
}

impl Frame {
    /// The pixels that it takes up in the picture.
    fn stored(&self) -> Rect {
        let rect = Rect::from(self.frame);
        if self.rotated { Rect { width: rect.height, height: rect.width, ..rect } } else { rect }
    }

    /// Its size before trimming.
    fn size(&self) -> (i32, i32) {
        let whole = Rect::from(self.source_size.unwrap_or(self.frame));
        (whole.width, whole.height)
    }

    fn corner(&self) -> (i32, i32) {
        self.sprite_source_size.map(Rect::from).map_or((0, 0), |area| (area.x, area.y))
    }

    fn is_as_drawn(&self) -> bool {
        let Rect { width, height, .. } = self.stored();
        !self.rotated && self.corner() == (0, 0) && self.size() == (width, height)
    }

    fn check(&self, picture: &Picture) -> Result<()> {
        let (stored, (width, height)) = (self.stored(), (picture.width(), picture.height()));
        if stored.x.min(stored.y) < 0 || stored.right() > width || stored.bottom() > height {
            let name = quoted(&self.filename);
            return Err(Error::new(format!(
                "frame {name} is not inside the {width}x{height} picture: export both files again"
            )));
        }
        Ok(())
    }

    /// The frame as it was before it was packed. The sheet must have a key.
    fn restored(&self, sheet: &Image) -> Result<Image> {
        let mut whole = Image::new(self.size().0, self.size().1)?;
        whole.pixels_mut().fill(sheet.key().unwrap_or(0));
        whole.set_key(sheet.key());
        let turn_back = if self.rotated { Flip::DIAGONAL | Flip::Y } else { Flip::NONE };
        let sprite = Sprite::from_part(sheet, self.stored()).flipped(turn_back);
        whole.canvas().sprite(sprite, self.corner());
        Ok(whole)
    }

    /// Adds TexturePacker's pivot and borders.
    fn add_slices(&self, number: usize, sheet: &mut SpriteSheet) {
        let (width, height) = self.size();
        let whole = Slice::new((0, 0, width, height));
        let fraction = self.pivot.or(self.anchor);
        // A frame without a pivot must not inherit that of the one before.
        if fraction.is_some() || sheet.slice("pivot", number).is_some() {
            let Position { x, y } = fraction.unwrap_or(Position { x: 0.0, y: 0.0 });
            let pivot = Some(Point::new(x * f64::from(width), y * f64::from(height)));
            sheet.set_slice("pivot", number, Slice { pivot, ..whole });
        }
        let center = self.borders.map(|borders| {
            let schema::Borders { left, top, right, bottom } = borders;
            let [left, top, right, bottom] = [left, top, right, bottom].map(i32::from);
            Rect::new(left, top, width - left - right, height - top - bottom)
        });
        if let center @ Some(_) = center.or(self.scale9_borders.map(Rect::from)) {
            sheet.set_slice(&self.filename, number, Slice { center, ..whole });
            sheet.set_slice(&self.filename, number + 1, Slice::new(Rect::default()));
        }
    }
}
