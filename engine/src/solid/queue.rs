//! The painter's algorithm: everything waits, and is then drawn from far to near.

use std::cmp::Reverse;
use std::ops::Range;

use super::Material;
use super::fill::Filler;
use super::lens::reciprocal;
use super::piece::ScreenCorner;

#[derive(Debug, Default)]
pub struct Queue {
    corners: Vec<ScreenCorner>,
    shapes: Vec<Shape>,
}

/// A polygon or, with two corners, a line.
#[derive(Clone, Debug)]
struct Shape {
    distance: i64,
    corners: Range<usize>,
    material: Material,
}

impl Queue {
    pub fn push(&mut self, corners: &[ScreenCorner], material: &Material) {
        let count = corners.len() as i64;
        let distance = corners.iter().map(|corner| reciprocal(corner.point.nearness) / count).sum();
        let first = self.corners.len();
        self.corners.extend_from_slice(corners);
        let corners = first..self.corners.len();
        self.shapes.push(Shape { distance, corners, material: material.clone() });
    }

    pub fn flush(&mut self, filler: &mut Filler) {
        // A stable sort would allocate. The index keeps equally distant shapes in their order.
        self.shapes.sort_unstable_by_key(|shape| (Reverse(shape.distance), shape.corners.start));
        for Shape { corners, material, .. } in self.shapes.drain(..) {
            match &self.corners[corners] {
                [from, to] => filler.line([from.point, to.point], material.color),
                corners => filler.polygon(corners, &material),
            }
        }
        self.corners.clear();
    }
}
