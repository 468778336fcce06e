//! The forms in which calls take a polygon.

use std::ops::Range;

use crate::math::{Fixed, Point};

/// A polygon's corner: a [`Point`] or a pair of numbers.
pub trait Vertex: Copy + Into<Point> {
    /// The corners as points, converted into `spare` unless they are points already.
    #[doc(hidden)]
    fn as_points<'a>(corners: &'a [Self], spare: &'a mut Vec<Point>) -> &'a [Point] {
        spare.clear();
        spare.extend(corners.iter().map(|&corner| corner.into()));
        spare
    }
}

impl Vertex for Point {
    #[inline]
    fn as_points<'a>(corners: &'a [Self], _: &'a mut Vec<Point>) -> &'a [Point] {
        corners
    }
}

impl<X: Into<Fixed> + Copy, Y: Into<Fixed> + Copy> Vertex for (X, Y) {}

/// A polygon as calls take it: an array, slice or `Vec` of corners for one ring, or a [`Polygon`].
pub trait Outline {
    /// The rings, converted into `spare` unless they are points already.
    #[doc(hidden)]
    fn as_rings<'a>(&'a self, spare: &'a mut Vec<Point>) -> Rings<'a>;
}

impl<V: Vertex> Outline for [V] {
    #[inline]
    fn as_rings<'a>(&'a self, spare: &'a mut Vec<Point>) -> Rings<'a> {
        Rings { points: V::as_points(self, spare), breaks: &[] }
    }
}

impl<V: Vertex, const N: usize> Outline for [V; N] {
    #[inline]
    fn as_rings<'a>(&'a self, spare: &'a mut Vec<Point>) -> Rings<'a> {
        self[..].as_rings(spare)
    }
}

impl<V: Vertex> Outline for Vec<V> {
    #[inline]
    fn as_rings<'a>(&'a self, spare: &'a mut Vec<Point>) -> Rings<'a> {
        self[..].as_rings(spare)
    }
}

impl Outline for Polygon {
    #[inline]
    fn as_rings<'a>(&'a self, _: &'a mut Vec<Point>) -> Rings<'a> {
        Rings { points: &self.points, breaks: &self.breaks }
    }
}

/// A polygon of any number of rings, such as a shape with holes.
///
/// ```
/// use primeval::raster::Polygon;
///
/// let frame = Polygon::new([(0, 0), (9, 0), (9, 9), (0, 9)]).with_ring([(3, 3), (3, 6), (6, 3)]);
/// assert_eq!(frame.rings().count(), 2);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polygon {
    points: Vec<Point>,
    breaks: Vec<usize>,
}

impl Polygon {
    /// A polygon of one ring. The last corner joins the first by itself.
    pub fn new(ring: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::default().with_ring(ring)
    }

    /// This polygon with one more ring.
    #[must_use]
    pub fn with_ring(mut self, ring: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.push_ring(ring);
        self
    }

    /// Adds a ring, unless it has no corners.
    pub fn push_ring(&mut self, ring: impl IntoIterator<Item = impl Into<Point>>) {
        let start = self.points.len();
        self.points.extend(ring.into_iter().map(Into::into));
        if 0 < start && start < self.points.len() {
            self.breaks.push(start);
        }
    }

    /// Removes every ring and keeps the memory.
    pub fn clear(&mut self) {
        self.points.clear();
        self.breaks.clear();
    }

    /// Each ring's corners.
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> + Clone {
        Rings { points: &self.points, breaks: &self.breaks }.iter()
    }

    /// All corners, ring after ring.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// All corners, to be moved in place.
    pub fn points_mut(&mut self) -> &mut [Point] {
        &mut self.points
    }
}

/// Any [`Outline`], borrowed. The crate does not export it, which seals that trait.
#[derive(Clone, Copy, Debug)]
pub struct Rings<'a> {
    pub(crate) points: &'a [Point],
    /// Where each ring after the first starts.
    pub(crate) breaks: &'a [usize],
}

impl<'a> Rings<'a> {
    /// Where each ring is among the points; none is empty.
    #[inline]
    pub(crate) fn ranges(self) -> impl Iterator<Item = Range<usize>> + Clone {
        let count = if self.points.is_empty() { 0 } else { self.breaks.len() + 1 };
        (0..count).map(move |ring| {
            let start = ring.checked_sub(1).map_or(0, |before| self.breaks[before]);
            start..self.breaks.get(ring).copied().unwrap_or(self.points.len())
        })
    }

    /// Each ring's corners.
    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = &'a [Point]> + Clone {
        self.ranges().map(move |ring| &self.points[ring])
    }

    /// Each edge's two ends, the closing edges included.
    #[inline]
    pub(crate) fn edges(self) -> impl Iterator<Item = (Point, Point)> + Clone {
        self.iter().flat_map(|ring| {
            ring.iter()
                .scan(ring[ring.len() - 1], |from, &to| Some((std::mem::replace(from, to), to)))
        })
    }
}
