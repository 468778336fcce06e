//! Filled polygons.

use super::{Canvas, Paint};
use crate::math::Point;
use crate::raster::scan::{GridPoint, is_monotone};
use crate::raster::{self, EdgeTable, Outline, Vertex};

#[derive(Debug, Default)]
pub(crate) struct PolygonScratch {
    pub points: Vec<Point>,
    pub edges: EdgeTable,
}

impl Canvas<'_> {
    /// Fills any polygon, by the fastest filler that suits it.
    pub fn polygon(&mut self, polygon: &(impl Outline + ?Sized), paint: impl Paint) {
        let PolygonScratch { points, edges } = &mut self.tables.polygon;
        let rings = polygon.as_rings(points);
        let mut emit = |span| self.surface.shade(span, &paint);
        if rings.breaks.is_empty()
            && is_monotone(rings.points.iter().map(|&p| GridPoint::nearest(p).y))
        {
            raster::convex(rings.points, self.view, emit);
        } else {
            edges.scan_rings(rings, self.rule, &self.view, &mut emit);
        }
    }

    /// Fills a ring that has one side running down and one running up.
    pub fn convex(&mut self, ring: &[impl Vertex], paint: impl Paint) {
        raster::convex(ring, self.view, |span| self.surface.shade(span, &paint));
    }

    /// Fills a triangle.
    pub fn triangle(&mut self, corners: [impl Vertex; 3], paint: impl Paint) {
        raster::triangle(corners, self.view, |span| self.surface.shade(span, &paint));
    }
}
