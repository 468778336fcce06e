//! The light where something stands, which is that of the floor below it.

use super::grid::square_distance;
use crate::level::Level;
use crate::level::geometry::Geometry;
use crate::math::{Fixed, Vec3};
use crate::solid::collision::hull::{Coordinates, coordinates, difference};

/// The search starts a little above the point, which may be right on the floor.
const HEADROOM: i64 = 1 << 12;
/// The luxel at which colors are as they are.
const NEUTRAL: i32 = 128;

impl Level {
    /// How bright it is at a point: 0 in the dark, 1 where colors are as they are, and at most 2.
    ///
    /// That is the light on the floor below the point, with its flicker, plus the moving lights.
    pub fn light_at(&self, point: impl Into<Vec3>) -> Fixed {
        let Some(lighting) = self.lighting() else { return Fixed::ONE };
        let point = coordinates(point.into());
        let floors = self.present().filter_map(|(body, entity)| {
            let ([x, y, z], [least, most]) =
                (difference(coordinates(entity.offset), point), body.bounds);
            let is_within = |at: i64, axis: usize| {
                (i64::from(least[axis])..=i64::from(most[axis])).contains(&at)
            };
            let root = body.root.filter(|_| is_within(x, 0) && is_within(z, 2));
            let top = y.min(most[1].into()) + HEADROOM;
            let (face, at) =
                floor_below(&self.geometry, root, [x, top, z], i64::from(least[1]) - HEADROOM)?;
            Some((y - at[1], face, at))
        });
        let floor = floors.min_by_key(|&(drop, ..)| drop);
        let baked =
            floor.map_or(lighting.ambient.into(), |(_, face, at)| lighting.at(self, face, at));
        let moving: u16 = self.moving_lights.iter().map(|light| light.at(point)).sum();
        Fixed::ratio(i32::from(baked + moving), NEUTRAL).at_most(2)
    }
}

/// The first lit face on the way from a point straight down to `bottom`, and where it is met.
fn floor_below(
    geometry: &Geometry,
    node: Option<u32>,
    top: Coordinates,
    bottom: i64,
) -> Option<(usize, Coordinates)> {
    let node = &geometry.nodes[node.filter(|_| top[1] >= bottom)? as usize];
    let [start, end] = [top[1], bottom].map(|y| node.plane.height([top[0], y, top[2]]));
    let near = usize::from(start < 0);
    if (start < 0) == (end < 0) {
        return floor_below(geometry, node.children[near], top, bottom);
    }
    let crossing = [top[0], top[1] - start / i64::from(node.plane.normal[1]), top[2]];
    let holds_crossing = |&index: &usize| {
        let face = &geometry.faces[index];
        let at = face.grid.flatten(crossing);
        let rim = face.grid.nearest_on_rim(geometry.corners(face), &face.plane, at);
        geometry.kind(face).is_lit() && rim.is_none_or(|rim| square_distance(rim, at) < 256)
    };
    let mut faces = node.faces[near].clone().map(|index| index as usize);
    floor_below(geometry, node.children[near], top, crossing[1])
        .or_else(|| Some((faces.find(holds_crossing)?, crossing)))
        .or_else(|| floor_below(geometry, node.children[1 - near], crossing, bottom))
}
