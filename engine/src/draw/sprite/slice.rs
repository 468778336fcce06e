//! Named rectangles of a sheet's frames: pivots, hit boxes and nine-slice panels.

use std::ops::Range;

use super::{Sprite, SpriteSheet};
use crate::draw::Canvas;
use crate::math::{Point, Rect};
use crate::warning::warn_of_name;

/// A rectangle that the artist marked on a frame. All of it is measured from the frame's top-left
/// corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slice {
    /// The rectangle. [`Sprite::locate`] tells where it is on the screen, for a hit box.
    pub bounds: Rect,
    /// The part that repeats when it is drawn as a [panel](Canvas::panel).
    pub center: Option<Rect>,
    /// The point that [`SpriteSheet::pivot_on`] uses.
    pub pivot: Option<Point>,
}

impl Slice {
    /// A slice with no center or pivot.
    pub fn new(bounds: impl Into<Rect>) -> Self {
        Self { bounds: bounds.into(), center: None, pivot: None }
    }

    /// As Aseprite stores it, with the center and the pivot measured from the slice's own corner.
    #[cfg(any(feature = "aseprite", feature = "sheets"))]
    pub(crate) fn from_aseprite(bounds: Rect, center: Option<Rect>, pivot: Option<Point>) -> Self {
        let center = center.map(|center| center.moved(bounds.x, bounds.y));
        Self { bounds, center, pivot: pivot.map(|pivot| pivot + (bounds.x, bounds.y)) }
    }
}

impl Canvas<'_> {
    /// Fills a rectangle with a nine-slice panel: the slice of this name, from the first frame that
    /// has it. Its corners are drawn once, and its sides and its center repeat. If the sheet has no
    /// such slice, it warns once.
    ///
    /// ```
    /// use primeval::draw::{Image, Slice, SpriteSheet};
    ///
    /// let mut sheet = SpriteSheet::grid(Image::from_pixels(3, 1, vec![1, 2, 3])?, 3, 1)?;
    /// let mut bar = Slice::new((0, 0, 3, 1));
    /// bar.center = Some((1, 0, 1, 1).into());
    /// sheet.set_slice("bar", 0, bar);
    ///
    /// let mut screen = Image::new(6, 1)?;
    /// screen.canvas().panel(&sheet, "bar", (0, 0, 6, 1));
    /// assert_eq!(screen.pixels(), [1, 2, 2, 2, 2, 3]);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    #[doc(alias = "nine_slice", alias = "nine_patch")]
    pub fn panel(&mut self, sheet: &SpriteSheet, name: &str, area: impl Into<Rect>) {
        let Some((frame, slice)) = sheet.first_slice(name) else {
            return warn_of_name("slice", name, sheet.slice_names());
        };
        let part = sheet.part(frame).unwrap_or_default();
        let whole = slice.bounds.moved(part.x, part.y).intersection(part);
        let center = slice.center.map(|center| center.moved(part.x, part.y).intersection(whole));
        let center = center.filter(|center| !center.is_empty()).unwrap_or(whole);
        let area = area.into().moved(self.whole_offset.0, self.whole_offset.1);
        if whole.is_empty() || !area.overlaps(self.clip()) {
            return;
        }
        let across = [whole.x, center.x, center.right(), whole.right()];
        let down = [whole.y, center.y, center.bottom(), whole.bottom()];
        let clip = self.clip();
        for row in strips(down, area.y..area.bottom(), clip.y..clip.bottom()) {
            for column in strips(across, area.x..area.right(), clip.x..clip.right()) {
                let part = (column.source, row.source, column.length, row.length);
                let sprite = Sprite::from_part(sheet.image(), part);
                self.put_sprite(
                    &sprite.stretched(column.stretch, row.stretch),
                    (column.at, row.at),
                );
            }
        }
    }
}

/// Along one axis, some pixels of a panel's picture and where they go.
struct Strip {
    source: i32,
    length: i32,
    at: i32,
    stretch: i32,
}

/// The strips that show in the view. `cuts` are the picture's ends, with its center between them.
fn strips(cuts: [i32; 4], area: Range<i32>, view: Range<i32>) -> impl Iterator<Item = Strip> {
    // A panel that is too small for both its borders shows the outer part of each.
    let room = area.end.saturating_sub(area.start);
    let (before, after) = (cuts[1] - cuts[0], cuts[3] - cuts[2]);
    let before = before.min((room - after).max(room / 2));
    let after = after.min(room - before);
    let (start, end) = (area.start + before, area.end - after);
    let parts = [
        (cuts[0], before, area.start..start),
        (cuts[1], cuts[2] - cuts[1], start..end),
        (cuts[3] - after, after, end..area.end),
    ];
    parts.into_iter().flat_map(move |(source, period, target)| {
        let (mut next, end) = (target.start.max(view.start), target.end.min(view.end));
        std::iter::from_fn(move || {
            let at = Some(next).filter(|&at| at < end)?;
            let phase = (at.abs_diff(target.start) % period as u32) as i32;
            let length = (period - phase).min(end - at);
            // A single pixel is quicker stretched than repeated.
            let stretch = if period == 1 { end - at } else { 1 };
            next += length * stretch;
            Some(Strip { source: source + phase, length, at, stretch })
        })
    })
}
