//! What stands between a face and a light.

use super::grid::{Flat, square_distance};
use super::middle;
use crate::level::geometry::{Contents, Face, Geometry, Hulls};
use crate::solid::boxes::around;
use crate::solid::collision::hull::{Coordinates, Sweep, difference};

/// Light is taken one map unit in front of a face.
const LIFT: i64 = 1 << 11;

/// The wall that last cast a source's shadow, which is likely to cast the next.
pub type LastWall = Option<usize>;

/// The world's brushes cast shadows. Those that can move do not.
pub struct Shadows<'a> {
    geometry: &'a Geometry,
    walls: Hulls,
    skies: Hulls,
    /// Far enough, in whole units, to leave the level from anywhere in it.
    span: i64,
}

impl<'a> Shadows<'a> {
    pub fn new(geometry: &'a Geometry) -> Self {
        let walls =
            geometry.bodies[0].hulls.all.iter().filter(|hull| hull.contents == Contents::Solid);
        let skies = walls.clone().filter(|hull| !hull.skies.is_empty());
        let [least, most] = around(geometry.bodies.iter().map(|body| body.bounds));
        let span = (0..3).map(|n| i64::from(most[n]) - i64::from(least[n])).sum::<i64>() >> 16;
        Self {
            geometry,
            walls: Hulls::new(walls.cloned().collect()),
            skies: Hulls::new(skies.cloned().collect()),
            span,
        }
    }

    /// Where to take the light for a point of a face's grid, unless it is too far out to matter.
    ///
    /// The grid reaches past the face, perhaps into a wall or through it. Such a point is walked to
    /// from the face, and stops at the wall, so that no light or shadow leaks around it.
    pub fn sample_point(&self, face: &Face, at: Flat) -> Option<Coordinates> {
        let (Face { grid, plane, .. }, corners) = (face, self.geometry.corners(face));
        let point = grid.raise(at, plane, LIFT);
        let rim = match grid.nearest_on_rim(corners, plane, at) {
            Some(rim) if square_distance(rim, at) > 4 << (2 * grid.spacing_bits) => return None,
            Some(rim) => rim,
            // One that is on the rim may be on a wall, where it would see both ways.
            None if self.walls.any(&Sweep::of_line(point, [0; 3]).widened(LIFT / 4)).is_none() => {
                return Some(point);
            }
            None => at,
        };
        let center = grid.flatten(middle(corners));
        let far = square_distance(rim, center).isqrt().max(2 * LIFT);
        let start = grid.raise(
            [0, 1].map(|n| rim[n] + (center[n] - rim[n]) * (2 * LIFT) / far),
            plane,
            LIFT,
        );
        let sweep = Sweep::of_line(start, difference(start, point)).widened(LIFT / 4);
        Some(
            self.walls.first(&sweep, |_| true).map_or(point, |(impact, _)| sweep.position(&impact)),
        )
    }

    pub fn is_clear(
        &self,
        start: Coordinates,
        motion: Coordinates,
        last_wall: &mut LastWall,
    ) -> bool {
        let ray = Sweep::of_line(start, motion);
        if last_wall.is_none_or(|wall| self.walls.all[wall].meets(&ray).is_none()) {
            *last_wall = self.walls.any(&ray);
        }
        last_wall.is_none()
    }

    /// In a level with no sky brushes, all that is outside counts as sky.
    pub fn sees_sky(
        &self,
        start: Coordinates,
        toward: Coordinates,
        last_wall: &mut LastWall,
    ) -> bool {
        let ray = Sweep::of_line(start, toward.map(|part| part * (self.span + 1)));
        match self.skies.first(&ray, |_| true) {
            Some((impact, index)) => {
                // It ends a little short of the sky's own brush.
                let way = difference(start, ray.position(&impact));
                let way = [0, 1, 2].map(|n| way[n] - (toward[n] >> 8));
                self.skies.all[index].skies.contains(&impact.normal)
                    && self.is_clear(start, way, last_wall)
            }
            None => self.skies.all.is_empty() && self.is_clear(start, ray.motion, last_wall),
        }
    }
}
