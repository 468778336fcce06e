//! The light where something stands, which is that of the floor below it.

use crate::level::Level;
use crate::math::{Fixed, Vec3};
use crate::solid::collision::hull::{coordinates, difference};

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
            let [top, bottom] = [y.min(most[1].into()) + HEADROOM, i64::from(least[1]) - HEADROOM];
            let root = root.filter(|_| top > bottom);
            let (face, at) = self.geometry.first_lit_face(root, [x, top, z], [x, bottom, z])?;
            Some((y - at[1], face, at))
        });
        let floor = floors.min_by_key(|&(drop, ..)| drop);
        let baked =
            floor.map_or(lighting.ambient.into(), |(_, face, at)| lighting.at(self, face, at));
        let moving: u16 = self.moving_lights.iter().map(|light| light.at(point)).sum();
        Fixed::ratio(i32::from(baked + moving), NEUTRAL).at_most(2)
    }
}
