//! Boxes, rays and points against a level.

use std::cell::Cell;

use super::geometry::{Body, Contents, Hull, Hulls};
use super::{Entity, Level};
use crate::math::{Fixed, Vec3};
use crate::solid::collision::hull::{Coordinates, First, Impact, Sweep, coordinates, difference};
use crate::solid::{Contact, Obstacle, Ray};

impl Hull {
    /// A line has no need of the bevels.
    pub fn meets(&self, sweep: &Sweep) -> Option<Impact> {
        let count = if sweep.half == [0; 3] { self.sides } else { self.planes.len() };
        sweep.against(&self.planes[..count])
    }
}

impl Hulls {
    /// The first impact with contents that `count`, and the hull's index.
    pub fn first(
        &self,
        sweep: &Sweep,
        count: impl Fn(Contents) -> bool,
    ) -> Option<(Impact, usize)> {
        let mut first = First::default();
        self.tree.search(&|bounds| sweep.nears(bounds), &mut |index| {
            let hull = &self.all[index];
            if count(hull.contents) {
                first.offer(hull.meets(sweep), index);
            }
        });
        first.0
    }

    /// The index of any hull in the way, which is quicker to find than the first.
    pub fn any(&self, sweep: &Sweep) -> Option<usize> {
        let found = Cell::new(None);
        self.tree.search(&|bounds| found.get().is_none() && sweep.nears(bounds), &mut |index| {
            if found.get().is_none() && self.all[index].meets(sweep).is_some() {
                found.set(Some(index));
            }
        });
        found.get()
    }
}

/// A sweep as a moved entity's brushes see it.
fn relative(mut sweep: Sweep, entity: &Entity) -> Sweep {
    sweep.start = difference(coordinates(entity.offset), sweep.start);
    sweep
}

impl Level {
    /// The bodies that are there, with their entities.
    pub(super) fn present(&self) -> impl Iterator<Item = (&Body, &Entity)> {
        let bodies = self.geometry.bodies.iter().map(|body| (body, &self.entities[body.entity]));
        bodies.filter(|(_, entity)| !entity.is_hidden)
    }

    fn first_contact(&self, sweep: Sweep, count: fn(Contents) -> bool) -> Option<Contact> {
        let mut first = First::default();
        for (body, entity) in self.present().filter(|(_, entity)| entity.is_solid) {
            let sweep = relative(sweep, entity);
            if sweep.nears(&body.bounds) {
                first.offer(body.hulls.first(&sweep, count).map(|(impact, _)| impact), body.entity);
            }
        }
        first.0.map(|(impact, entity)| sweep.contact(&impact, Some(entity)))
    }

    /// Where a ray first meets a wall or the sky, within `reach`. It passes through clip brushes,
    /// grates and liquids.
    #[doc(alias = "raycast")]
    pub fn cast(&self, ray: Ray, reach: impl Into<Fixed>) -> Option<Contact> {
        let motion = ray.direction() * reach.into().at_least(0);
        self.first_on_line(coordinates(ray.origin()), coordinates(motion))
    }

    /// Whether a ray gets from one point to the other.
    #[doc(alias = "line of sight")]
    pub fn is_clear(&self, from: impl Into<Vec3>, to: impl Into<Vec3>) -> bool {
        let [from, to] = [from.into(), to.into()].map(coordinates);
        self.first_on_line(from, difference(from, to)).is_none()
    }

    fn first_on_line(&self, start: Coordinates, motion: Coordinates) -> Option<Contact> {
        let stops_rays = |contents| contents == Contents::Solid;
        self.first_contact(Sweep::of_line(start, motion), stops_rays)
    }

    /// Whether a box, given by two corners, reaches into the brushes of the entity with this index.
    /// They need not be solid, so this is the test for a trigger. A hidden entity touches nothing.
    pub fn touches(&self, entity: usize, [one, other]: [Vec3; 2]) -> bool {
        let sweep = Sweep::of_box(one.lerp(other, Fixed::HALF), other - one, Vec3::ZERO);
        let found = self.geometry.bodies.binary_search_by_key(&entity, |body| body.entity);
        found.is_ok_and(|index| {
            let entity = &self.entities[entity];
            !entity.is_hidden
                && self.geometry.bodies[index].hulls.any(&relative(sweep, entity)).is_some()
        })
    }

    /// The texture of the liquid that a point is in, in lower case: `*lava1`, for one.
    pub fn liquid_at(&self, point: impl Into<Vec3>) -> Option<&str> {
        let sweep = Sweep::of_line(coordinates(point.into()), [0; 3]);
        self.present().find_map(|(body, entity)| {
            let is_liquid = |contents| matches!(contents, Contents::Liquid(_));
            let (_, index) = body.hulls.first(&relative(sweep, entity), is_liquid)?;
            let Contents::Liquid(texture) = body.hulls.all[index].contents else { return None };
            Some(self.geometry.textures[texture as usize].0.as_str())
        })
    }
}

/// A contact's [part](Contact::part) is the index of an entity.
impl Obstacle for Level {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        let stops_boxes = |contents| !matches!(contents, Contents::Liquid(_));
        self.first_contact(Sweep::of_box(center, size, motion), stops_boxes)
    }

    fn offset(&self, part: usize) -> Vec3 {
        self.entities.get(part).map_or(Vec3::ZERO, |entity| entity.offset)
    }
}
