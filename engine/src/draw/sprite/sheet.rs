//! Sprite sheets.

use std::collections::BTreeMap;
use std::time::Duration;

use super::{Animation, Repeat, Slice, Sprite};
use crate::draw::Image;
use crate::math::{Point, Rect};
use crate::warning::{unknown_name, warn_of_name};
use crate::{Error, Result};

/// An image cut into numbered frames, with named animations over them.
///
/// ```
/// use std::time::Duration;
/// use primeval::draw::{Image, Repeat, SpriteSheet};
///
/// let mut hero = SpriteSheet::grid(Image::new(64, 16)?, 16, 16)?;
/// hero.set_duration(0..4, Duration::from_millis(80));
/// hero.add_animation("run", 1..4, Repeat::LOOP)?;
///
/// let mut screen = Image::new(320, 200)?;
/// screen.canvas().sprite(hero.animate("run", Duration::from_millis(500)), (40, 100));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SpriteSheet {
    image: Image,
    frames: Vec<(Rect, Duration)>,
    animations: Vec<(String, Animation)>,
    pub(crate) frame_names: BTreeMap<String, usize>,
    /// By name, and then by the frame from which each holds.
    slices: BTreeMap<String, BTreeMap<usize, Slice>>,
    /// One for each frame, or none.
    pivots: Vec<Point>,
}

impl SpriteSheet {
    /// The most frames that a sheet or an animation can have.
    pub const MAX_FRAMES: usize = 1 << 20;

    /// A sheet with no frames yet.
    pub fn new(image: Image) -> Self {
        Self { image, ..Self::default() }
    }

    /// A sheet of equal frames of 100 ms, numbered row by row.
    ///
    /// # Errors
    ///
    /// If the image holds no frame of this size, or too many.
    pub fn grid(image: Image, width: i32, height: i32) -> Result<Self> {
        Self::spaced_grid(image, width, height, 0, 0)
    }

    /// A [`grid`](Self::grid) that starts `margin` pixels from the top and the left, with `spacing`
    /// pixels between its frames.
    ///
    /// # Errors
    ///
    /// As `grid`, and if the margin or the spacing is negative.
    pub fn spaced_grid(
        image: Image,
        width: i32,
        height: i32,
        margin: i32,
        spacing: i32,
    ) -> Result<Self> {
        if margin < 0 || spacing < 0 {
            return Err(Error::new(format!(
                "the margin and the spacing cannot be negative, but are {margin} and {spacing}"
            )));
        }
        let (image_width, image_height) = (image.width(), image.height());
        let fits = |side: i32, room: i32| (1..=room - margin).contains(&side);
        if !fits(width, image_width) || !fits(height, image_height) {
            let within = if margin > 0 { format!(" with a margin of {margin}") } else { "".into() };
            return Err(Error::new(format!(
                "a {image_width}x{image_height} image{within} holds no {width}x{height} cell"
            )));
        }
        let starts =
            |side: i32, room: i32| (margin..=room - side).step_by(side as usize + spacing as usize);
        let mut sheet = Self::new(image);
        for y in starts(height, image_height) {
            for x in starts(width, image_width) {
                sheet.add_frame((x, y, width, height), Duration::from_millis(100))?;
            }
        }
        Ok(sheet)
    }

    /// Adds a frame, and returns its number.
    ///
    /// # Errors
    ///
    /// If it is not inside the image, or the sheet is full.
    pub fn add_frame(&mut self, part: impl Into<Rect>, duration: Duration) -> Result<usize> {
        let part @ Rect { x, y, width, height } = part.into();
        let (right, bottom) = (self.image.width(), self.image.height());
        if x.min(y).min(width).min(height) < 0 || part.right() > right || part.bottom() > bottom {
            return Err(Error::new(format!(
                "the {width}x{height} frame at {x},{y} is not inside the {right}x{bottom} image"
            )));
        }
        if self.frames.len() == Self::MAX_FRAMES {
            return Err(Error::too_large(format!(
                "a sheet holds at most {} frames",
                Self::MAX_FRAMES
            )));
        }
        self.frames.push((part, duration));
        Ok(self.frames.len() - 1)
    }

    /// Sets how long these frames show, in the animations that are added afterward.
    pub fn set_duration(&mut self, frames: std::ops::Range<usize>, duration: Duration) {
        self.frames.iter_mut().take(frames.end).skip(frames.start).for_each(|f| f.1 = duration);
    }

    /// Names a sequence of frames, such as `2..6`, `(2..6).rev()` or `[0, 1, 0, 2]`. It replaces an
    /// earlier one of that name.
    ///
    /// # Errors
    ///
    /// If there are no frames or too many, or one is not in the sheet.
    pub fn add_animation(
        &mut self,
        name: impl Into<String>,
        frames: impl IntoIterator<Item = usize>,
        repeat: Repeat,
    ) -> Result<()> {
        let name = name.into();
        let fault = |cause: String| Error::new(format!("animation `{name}` {cause}"));
        let timed = frames.into_iter().take(Self::MAX_FRAMES + 1).map(|frame| {
            let count = self.frames.len();
            let missing = || fault(format!("shows frame {frame}, but the sheet has only {count}"));
            Ok((frame, self.duration(frame).ok_or_else(missing)?))
        });
        let timed = timed.collect::<Result<Vec<_>>>()?;
        if !(1..=Self::MAX_FRAMES).contains(&timed.len()) {
            return Err(fault(format!("must have 1 to {} frames", Self::MAX_FRAMES)));
        }
        let animation = Animation::new(&timed, repeat);
        match self.animations.iter_mut().find(|(known, _)| *known == name) {
            Some((_, earlier)) => *earlier = animation,
            None => self.animations.push((name, animation)),
        }
        Ok(())
    }

    /// The image that holds the frames.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// Chooses the image's transparent index, or none.
    pub fn set_key(&mut self, key: Option<u8>) {
        self.image.set_key(key);
    }

    /// Changes each index `i` of the image, and its key, to `colors[i]`: for art that was made
    /// with another palette. No other index should share the key's new one.
    pub fn recolor(&mut self, colors: &[u8; 256]) {
        self.image.pixels_mut().iter_mut().for_each(|pixel| *pixel = colors[usize::from(*pixel)]);
        self.image.set_key(self.image.key().map(|key| colors[usize::from(key)]));
    }

    /// The number of frames.
    pub fn frame_count(&self) -> usize {
        self.frames.len()
    }

    /// A frame to draw. One that the sheet does not have is empty.
    #[inline]
    pub fn frame(&self, frame: usize) -> Sprite<'_> {
        Sprite { pivot: self.pivots.get(frame).copied(), ..self.tile(frame) }
    }

    /// A frame without its pivot.
    #[inline]
    pub(crate) fn tile(&self, frame: usize) -> Sprite<'_> {
        Sprite::within(&self.image, self.part(frame).unwrap_or_default())
    }

    /// The number of the frame that has this name in a sheet's JSON file.
    pub fn frame_number(&self, name: &str) -> Option<usize> {
        self.frame_names.get(name).copied()
    }

    /// The frame that has this name, to draw. For a name that the sheet does not have, it is frame
    /// 0, with one warning.
    pub fn named(&self, name: &str) -> Sprite<'_> {
        self.frame(self.frame_number(name).unwrap_or_else(|| {
            warn_of_name("frame", name, self.frame_names.keys().map(String::as_str));
            0
        }))
    }

    /// Gives a slice its place from this frame on, until a later frame gives it another. With
    /// empty bounds, it is absent from there on.
    pub fn set_slice(&mut self, name: impl Into<String>, frame: usize, slice: Slice) {
        self.slices.entry(name.into()).or_default().insert(frame, slice);
    }

    /// The slice of this name on a frame, if it has one.
    pub fn slice(&self, name: &str, frame: usize) -> Option<Slice> {
        let (_, &slice) = self.slices.get(name)?.range(..=frame).next_back()?;
        (!slice.bounds.is_empty()).then_some(slice)
    }

    /// The names of the slices, in alphabetical order.
    pub fn slice_names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.slices.keys().map(String::as_str)
    }

    pub(super) fn first_slice(&self, name: &str) -> Option<(usize, Slice)> {
        let mut places = self.slices.get(name)?.iter().map(|(&frame, &slice)| (frame, slice));
        places.find(|(_, slice)| !slice.bounds.is_empty())
    }

    /// Makes each frame come with the [pivot](Sprite::with_pivot) of this slice, or with the middle
    /// of a slice that has none. Frames that lack the slice take its first place.
    ///
    /// # Errors
    ///
    /// If the sheet has no such slice.
    pub fn pivot_on(&mut self, name: &str) -> Result<()> {
        let missing = || Error::new(unknown_name("slice", name, self.slice_names()));
        let (_, first) = self.first_slice(name).ok_or_else(missing)?;
        let pivots = (0..self.frames.len()).map(|frame| {
            let Slice { bounds, pivot, .. } = self.slice(name, frame).unwrap_or(first);
            let corners = [(bounds.x, bounds.y), (bounds.right(), bounds.bottom())];
            pivot.unwrap_or_else(|| Point::from(corners[0]).lerp(corners[1], 0.5))
        });
        self.pivots = pivots.collect();
        Ok(())
    }

    /// Where a frame is in the image.
    #[inline]
    pub fn part(&self, frame: usize) -> Option<Rect> {
        self.frames.get(frame).map(|&(part, _)| part)
    }

    /// How long a frame shows.
    pub fn duration(&self, frame: usize) -> Option<Duration> {
        self.frames.get(frame).map(|&(_, duration)| duration)
    }

    /// The animation of this name.
    pub fn animation(&self, name: &str) -> Option<&Animation> {
        self.animations().find(|&(known, _)| known == name).map(|(_, animation)| animation)
    }

    /// Every animation with its name, in the order in which they were added.
    pub fn animations(&self) -> impl ExactSizeIterator<Item = (&str, &Animation)> + Clone {
        self.animations.iter().map(|(name, animation)| (name.as_str(), animation))
    }

    /// The frame that an animation shows this long after its start. For a name that the sheet does
    /// not have, it is frame 0, with one warning.
    pub fn animate(&self, name: &str, time: Duration) -> Sprite<'_> {
        let Some(animation) = self.animation(name) else {
            warn_of_name("animation", name, self.animations().map(|(known, _)| known));
            return self.frame(0);
        };
        self.frame(animation.frame_at(time))
    }

    /// The frame that shows at this time when all of them loop, as those of a GIF do.
    pub fn animate_all(&self, time: Duration) -> Sprite<'_> {
        let mut durations = self.frames.iter().map(|(_, duration)| duration.as_nanos());
        let mut left = time.as_nanos().checked_rem(durations.clone().sum()).unwrap_or(0);
        let shows = |duration| left.checked_sub(duration).map(|rest| left = rest).is_none();
        self.frame(durations.position(shows).unwrap_or(0))
    }
}
