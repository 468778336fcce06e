//! Filled polygons.

use super::{Canvas, Paint};
use crate::kernel::fill;
use crate::math::Point;
use crate::raster::scan::{GridPoint, Rings, WindingMap, is_monotone};
use crate::raster::{self, EdgeTable, Outline, Vertex};

#[derive(Debug, Default)]
pub(crate) struct PolygonScratch {
    pub points: Vec<Point>,
    pub edges: EdgeTable,
    windings: WindingMap,
}

impl Canvas<'_> {
    /// Fills any polygon, by the fastest filler that suits it.
    ///
    /// It takes an array, slice or `Vec` of corners, or a [`Polygon`](raster::Polygon) of several
    /// rings. The [fill rule](Self::set_fill_rule) says what is inside where edges cross.
    ///
    /// ```
    /// let mut image = primeval::draw::Image::new(5, 2)?;
    /// image.canvas().polygon(&[(0.0, 0), (5.0, 0), (2.5, 2)], 9);
    /// assert_eq!(image.pixels(), [9, 9, 9, 9, 9, 0, 0, 9, 9, 0]);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    #[inline]
    pub fn polygon(&mut self, polygon: &(impl Outline + ?Sized), paint: impl Paint) {
        let mut spare = std::mem::take(&mut self.tables.polygon.points);
        let rings = polygon.as_rings(&mut spare);
        let heights = rings.points.iter().map(|&corner| GridPoint::nearest(corner).y);
        if rings.breaks.is_empty() && (rings.points.len() <= 3 || is_monotone(heights)) {
            self.convex(rings.points, paint);
        } else {
            self.general(rings, &paint);
        }
        self.tables.polygon.points = spare;
    }

    /// Fills a ring that has one side running down and one running up, without checking that it has.
    ///
    /// That is wider than true convexity. Any other ring gives wrong pixels, but nothing worse.
    #[inline]
    pub fn convex(&mut self, ring: &[impl Vertex], paint: impl Paint) {
        let Some(ink) = paint.ink() else {
            return raster::convex(ring, self.view, |span| self.surface.shade(span, &paint));
        };
        let ring = Vertex::as_points(ring, &mut self.tables.polygon.points);
        match ring.try_into() {
            Ok(corners) => fill::triangle(self.kernel, &mut self.surface, &self.view, corners, ink),
            Err(_) => fill::convex(self.kernel, &mut self.surface, &self.view, ring, ink),
        }
    }

    /// Fills a triangle.
    #[inline]
    pub fn triangle(&mut self, corners: [impl Vertex; 3], paint: impl Paint) {
        self.convex(&corners.map(Into::<Point>::into), paint);
    }

    fn general(&mut self, rings: Rings, paint: &dyn Paint) {
        let Self { kernel, surface, view, rule, .. } = self;
        let PolygonScratch { edges, windings, .. } = &mut self.tables.polygon;
        if !paint
            .ink()
            .is_some_and(|ink| fill::polygon(*kernel, surface, view, rings, *rule, windings, ink))
        {
            edges.scan_rings(rings, *rule, view, &mut |span| surface.shade(span, paint));
        }
    }
}
