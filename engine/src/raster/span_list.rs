//! Shapes kept as spans.

use super::scan::{GridPoint, first_pixel};
use super::{EdgeTable, FillRule, Outline, Span, View};
use crate::math::{Point, Rect};
use crate::{Error, Result};

/// A shape that is scan-converted once and drawn many times, at any whole-pixel position.
///
/// It can also be collected from any spans, in any order; those that touch or overlap are joined.
///
/// ```
/// use primeval::draw::Image;
/// use primeval::raster::{FillRule, SpanList};
///
/// let arrow = SpanList::new(&[(0, 0), (8, 4), (0, 8), (3, 4)], FillRule::EvenOdd)?;
/// let mut image = Image::new(320, 200)?;
/// for x in 0..32 {
///     image.canvas().spans(&arrow, (10 * x, 96), 14);
/// }
/// assert_eq!(image.pixel(315, 100), Some(14));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SpanList {
    spans: Vec<Span>,
}

impl SpanList {
    /// The greatest number of spans that [`new`](Self::new) sets out to collect.
    pub const MAX_SPANS: usize = 1 << 24;

    /// The spans of any polygon, unclipped.
    ///
    /// # Errors
    ///
    /// If its edges cross so many rows that there could be more than [`MAX_SPANS`](Self::MAX_SPANS).
    pub fn new(polygon: &(impl Outline + ?Sized), rule: FillRule) -> Result<Self> {
        let row = |corner| first_pixel(GridPoint::nearest(corner).y);
        let mut spare = Vec::new();
        let edges = polygon.as_rings(&mut spare).edges();
        let most = edges.map(|(from, to)| u64::from(row(from).abs_diff(row(to)))).sum::<u64>() / 2;
        if most > Self::MAX_SPANS as u64 {
            let limit = Self::MAX_SPANS;
            return Err(Error::too_large(format!(
                "the polygon may have {most} spans; the limit is {limit}"
            )));
        }
        let mut spans = Vec::new();
        EdgeTable::default().scan(polygon, rule, View::UNCLIPPED, |span| spans.push(span));
        Ok(spans.into_iter().collect())
    }

    /// The spans, top to bottom and left to right. None is empty and no two touch.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// The smallest rectangle that holds every pixel.
    pub fn bounds(&self) -> Rect {
        let (Some(first), Some(last)) = (self.spans.first(), self.spans.last()) else {
            return Rect::default();
        };
        let left = self.spans.iter().fold(i32::MAX, |left, span| left.min(span.left));
        let right = self.spans.iter().fold(i32::MIN, |right, span| right.max(span.right));
        let height = last.y.saturating_sub(first.y).saturating_add(1);
        Rect::new(left, first.y, right.saturating_sub(left), height)
    }

    /// Whether it holds this pixel.
    pub fn contains(&self, x: i32, y: i32) -> bool {
        self.meets(Span { y, left: x, right: x.saturating_add(1) })
    }

    /// Whether it shares a pixel with `other` moved by `offset`, rounded to whole pixels.
    pub fn overlaps(&self, other: &Self, offset: impl Into<Point>) -> bool {
        let (shift, bounds) = (offset.into().round(), self.bounds());
        let near = other.in_rows(shift.1, bounds).iter();
        near.filter_map(|span| span.placed(shift, bounds)).any(|span| self.meets(span))
    }

    pub(super) fn meets(&self, span: Span) -> bool {
        let next = self.spans.partition_point(|own| (own.y, own.right) <= (span.y, span.left));
        self.spans.get(next).is_some_and(|own| own.y == span.y && own.left < span.right)
    }

    /// The spans that land in the rows of the clip when they are moved down by `dy`.
    pub(crate) fn in_rows(&self, dy: i32, clip: Rect) -> &[Span] {
        let reaching = |row| self.spans.partition_point(|span| span.y.saturating_add(dy) < row);
        &self.spans[reaching(clip.y)..reaching(clip.bottom())]
    }
}

impl Span {
    /// This span moved and clipped, unless nothing is left of it.
    #[inline]
    pub(crate) fn placed(self, (dx, dy): (i32, i32), clip: Rect) -> Option<Self> {
        let y = self.y.saturating_add(dy);
        let left = self.left.saturating_add(dx).max(clip.x);
        let right = self.right.saturating_add(dx).min(clip.right());
        (left < right && clip.contains(left, y)).then_some(Self { y, left, right })
    }
}

impl FromIterator<Span> for SpanList {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Self {
        let mut spans: Vec<_> = spans.into_iter().filter(|span| span.left < span.right).collect();
        spans.sort_unstable_by_key(|span| (span.y, span.left));
        spans.dedup_by(|next, kept| {
            let joins = next.y == kept.y && next.left <= kept.right;
            if joins {
                kept.right = kept.right.max(next.right);
            }
            joins
        });
        Self { spans }
    }
}
