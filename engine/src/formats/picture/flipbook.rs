//! Animated image files.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::Path;
use std::time::Duration;

use super::{Dither, ImageFormat, Picture, format, gif};
use crate::draw::{Palette, Repeat, Slice, SpriteSheet};
use crate::formats::atlas::pack;
use crate::formats::text::is_json;
use crate::formats::{Source, write_file};
use crate::{Error, Result};

/// All the frames of an image file, each whole and of the same size. A still image has one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flipbook {
    frames: Vec<FlipbookFrame>,
    tags: Vec<FlipbookTag>,
    /// Each with its name and the frame from which it holds.
    slices: Vec<(String, usize, Slice)>,
    passes: u32,
}

/// One frame of a [`Flipbook`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlipbookFrame {
    /// What shows, with layers merged and earlier frames disposed of.
    pub picture: Picture,
    /// For how long; zero for a still image.
    pub duration: Duration,
}

/// A named run of frames, such as `walk`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlipbookTag {
    /// The name.
    pub name: String,
    /// The frames, counted from 0.
    pub frames: RangeInclusive<usize>,
    /// Whether it starts at the last frame.
    pub is_reversed: bool,
    /// How it goes through them.
    pub repeat: Repeat,
}

impl Flipbook {
    /// The most frames that a file may have.
    pub const MAX_FRAMES: usize = 1 << 16;
    /// The most memory that the frames may take, at one byte an indexed pixel and four a true-color one.
    pub const MAX_BYTES: usize = 512 << 20;

    /// Reads an image file in any [`ImageFormat`].
    ///
    /// # Errors
    ///
    /// As [`Picture::load`], and beyond [`MAX_FRAMES`](Self::MAX_FRAMES) or
    /// [`MAX_BYTES`](Self::MAX_BYTES).
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), Self::from_bytes)
    }

    /// Reads a file's contents.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::decode(bytes, usize::MAX)
    }

    pub(super) fn decode(bytes: &[u8], wanted: usize) -> Result<Self> {
        let mut binder = Binder::new(wanted);
        format::decode(bytes, &mut binder)?;
        match binder.book.frames.first() {
            Some(first) if first.picture.rgba().len() > 0 => Ok(binder.book),
            _ => Err(Error::new("the image has no pixels")),
        }
    }

    pub(super) fn into_first(mut self) -> Picture {
        self.frames.swap_remove(0).picture
    }

    /// Frames that each show for their time.
    ///
    /// # Errors
    ///
    /// If there are none, they differ in size, or they are beyond the limits.
    pub fn new(frames: impl IntoIterator<Item = (Picture, Duration)>) -> Result<Self> {
        let mut binder = Binder::new(usize::MAX);
        frames.into_iter().try_for_each(|(picture, duration)| binder.add(picture, duration))?;
        let mut sizes = binder.book.frames.iter().map(|f| (f.picture.width(), f.picture.height()));
        match sizes.next() {
            Some(first) if sizes.all(|size| size == first) => Ok(binder.book),
            _ => Err(Error::new("a flipbook needs one or more frames of one size")),
        }
    }

    /// The frames; at least one.
    pub fn frames(&self) -> &[FlipbookFrame] {
        &self.frames
    }

    /// How many times it plays, which a GIF can say; 0 for without end.
    pub fn passes(&self) -> u32 {
        self.passes
    }

    /// Chooses how many times it plays, or 0 for without end. A GIF counts up to 65536.
    #[must_use]
    pub fn with_passes(self, passes: u32) -> Self {
        Self { passes, ..self }
    }

    /// The tags of an Aseprite file.
    pub fn tags(&self) -> &[FlipbookTag] {
        &self.tags
    }

    /// The names of an Aseprite file's slices, in alphabetical order. Its [sheet](Self::to_sheet) has
    /// their places.
    pub fn slice_names(&self) -> impl ExactSizeIterator<Item = &str> {
        BTreeSet::from_iter(self.slices.iter().map(|(name, ..)| name.as_str())).into_iter()
    }

    /// The first tag of this name.
    pub fn tag(&self, name: &str) -> Option<&FlipbookTag> {
        self.tags.iter().find(|tag| tag.name == name)
    }

    /// A sheet of the frames matched to `palette`, with an animation for each tag, and Aseprite's
    /// slices.
    ///
    /// # Errors
    ///
    /// If the frames together are larger than an image can be, or leave no index for transparency.
    pub fn to_sheet(&self, palette: &Palette, dither: Dither) -> Result<SpriteSheet> {
        if self.tags.iter().map(|tag| tag.frames.clone().count()).sum::<usize>()
            > SpriteSheet::MAX_FRAMES
        {
            return Err(Error::too_large("the tags cover too many frames"));
        }
        let images: Vec<_> =
            self.frames.iter().map(|f| f.picture.to_image(palette, dither)).collect();
        let (atlas, places) = pack(&images)?;
        let mut sheet = SpriteSheet::new(atlas);
        for (place, frame) in places.into_iter().zip(&self.frames) {
            sheet.add_frame(place, frame.duration)?;
        }
        for FlipbookTag { name, frames, is_reversed, repeat } in &self.tags {
            let mut frames: Vec<_> = frames.clone().collect();
            if *is_reversed {
                frames.reverse();
            }
            sheet.add_animation(name, frames, *repeat)?;
        }
        for (name, frame, slice) in &self.slices {
            sheet.set_slice(name, *frame, *slice);
        }
        Ok(sheet)
    }

    /// The contents of a file: every frame as a GIF, the first in other formats.
    ///
    /// # Errors
    ///
    /// As [`Picture::to_bytes`].
    pub fn to_bytes(&self, format: ImageFormat) -> Result<Vec<u8>> {
        let first = &self.frames[0].picture;
        if format != ImageFormat::Gif || first.rgba().len() == 0 {
            return first.to_bytes(format);
        }
        let frames: Vec<_> = self.frames.iter().map(|f| (&f.picture, f.duration)).collect();
        gif::encode(&frames, self.passes)
    }

    /// Writes a file, whole or not at all, in the format of its extension.
    ///
    /// # Errors
    ///
    /// As [`Picture::save`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let bytes = self.to_bytes(ImageFormat::for_output(&path)?);
        write_file(&path, &bytes.map_err(|error| error.in_file(&path))?)
    }
}

impl SpriteSheet {
    /// Reads the frames, tags and slices of an Aseprite file, the frames of a GIF, or a sheet's JSON
    /// from Aseprite or TexturePacker, matched to `palette`.
    ///
    /// # Errors
    ///
    /// As [`Flipbook::load`] and [`Flipbook::to_sheet`].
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
        source.parse(path.as_ref(), |bytes| {
            if !is_json(bytes) || ImageFormat::of(bytes).is_some() {
                return Flipbook::from_bytes(bytes)?.to_sheet(palette, Dither::None);
            }
            #[cfg(feature = "sheets")]
            return crate::formats::SheetFile::read(bytes, source, path.as_ref())?
                .to_sheet(palette);
            #[cfg(not(feature = "sheets"))]
            Err(Error::needs_feature("a sprite sheet in JSON", "sheets"))
        })
    }
}

/// Takes frames from a decoder and keeps them within the limits.
pub(super) struct Binder {
    book: Flipbook,
    wanted: usize,
    bytes: usize,
}

impl Binder {
    fn new(wanted: usize) -> Self {
        let book = Flipbook { frames: Vec::new(), tags: Vec::new(), slices: Vec::new(), passes: 0 };
        Self { book, wanted, bytes: 0 }
    }

    /// Says how the frames so far play, unless there is only one, which is a still image.
    pub(super) fn set_timing(&mut self, passes: u32, shown_for: impl Fn(Duration) -> Duration) {
        if self.book.frames.len() > 1 {
            self.book.passes = passes;
            self.book
                .frames
                .iter_mut()
                .for_each(|frame| frame.duration = shown_for(frame.duration));
        }
    }

    pub(super) fn wants_more(&self) -> bool {
        self.book.frames.len() < self.wanted
    }

    /// Refuses what would not fit, so that a decoder that knows the size can ask before it allocates.
    pub(super) fn check_room(&self, frames: usize, bytes_each: usize) -> Result<()> {
        let frames = frames.min(self.wanted);
        if self.book.frames.len() + frames > Flipbook::MAX_FRAMES {
            Err(Error::too_large(format!("more than the limit of {} frames", Flipbook::MAX_FRAMES)))
        } else if frames.saturating_mul(bytes_each) > Flipbook::MAX_BYTES - self.bytes {
            let limit = Flipbook::MAX_BYTES >> 20;
            Err(Error::too_large(format!("the frames take more than the limit of {limit} MB")))
        } else {
            Ok(())
        }
    }

    pub(super) fn add(&mut self, picture: Picture, duration: Duration) -> Result<()> {
        let bytes = picture.rgba().len() * if picture.image().is_some() { 1 } else { 4 };
        self.check_room(1, bytes)?;
        self.bytes += bytes;
        self.book.frames.push(FlipbookFrame { picture, duration });
        Ok(())
    }

    #[cfg(feature = "aseprite")]
    pub(super) fn add_tag(&mut self, tag: FlipbookTag) {
        self.book.tags.push(tag);
    }

    #[cfg(feature = "aseprite")]
    pub(super) fn add_slice(&mut self, name: &str, frame: usize, slice: Slice) -> Result<()> {
        let bytes = name.len() + size_of::<(String, usize, Slice)>();
        if bytes > Flipbook::MAX_BYTES - self.bytes {
            return Err(Error::too_large("the slices take too much memory"));
        }
        self.bytes += bytes;
        self.book.slices.push((name.into(), frame, slice));
        Ok(())
    }
}
