//! A box that walks.

use super::hull::SKIN;
use super::{Contact, Obstacle};
use crate::math::{Fixed, Vec3};

/// A move bends at no more surfaces than this in one tick.
const MAX_BUMPS: usize = 4;
/// A bent move leans away from the surface by this much, which outweighs its rounding.
const LEAN: Fixed = Fixed::from_bits(4);
/// The greatest speed of a fall, in units a tick.
const TERMINAL_SPEED: Fixed = Fixed::ONE;

/// An upright box that slides along walls, climbs steps and slopes, falls, jumps and rides lifts.
///
/// Set its velocity and call [`advance`](Self::advance) once a tick. It starts with Quake's
/// proportions and gravity, for 32 map units to a unit and 60 ticks a second.
///
/// ```
/// use primeval::math::Vec3;
/// use primeval::solid::{Mesh, Walker};
///
/// let floor = Mesh::cuboid((20, 2, 20), 7);
/// let mut walker = Walker::new((0, 3, 0));
/// walker.velocity.x = 0.05.into();
/// for _ in 0..100 {
///     walker.advance(&floor);
/// }
/// assert!(walker.ground.is_some() && walker.feet.is_within((5, 1, 0), 0.01));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(alias = "CharacterController")]
pub struct Walker {
    /// The middle of the bottom of the box.
    pub feet: Vec3,
    /// The width, height and depth of the box: 1, 1.75 and 1 at first.
    pub size: Vec3,
    /// In units a tick. To jump, set `y` while there is [`ground`](Self::ground).
    pub velocity: Vec3,
    /// What each tick in the air takes from the upward velocity: 1/144 at first.
    pub gravity: Fixed,
    /// The highest step that it walks up or down: 0.5625 at first, which is 18 map units.
    pub step: Fixed,
    /// The least `y` that the normal of a floor has. It is 0.7 at first, which allows 45 degrees.
    pub flatness: Fixed,
    /// What it stands on.
    pub ground: Option<Contact>,
    /// The wall that it ran into in the last tick.
    pub wall: Option<Contact>,
    /// Whether something has moved onto it and left it no way out. It stays put until there is one.
    pub is_crushed: bool,
    /// Where the ground had been moved to when it last stood on it.
    ground_offset: Vec3,
}

/// The outcome of a move.
struct Slide {
    center: Vec3,
    /// The first wall in the way.
    wall: Option<Contact>,
}

impl Walker {
    /// A walker at rest, with its feet here.
    pub fn new(feet: impl Into<Vec3>) -> Self {
        Self {
            feet: feet.into(),
            size: Vec3::new(1, Fixed::ratio(7, 4), 1),
            velocity: Vec3::ZERO,
            gravity: Fixed::ratio(1, 144),
            step: Fixed::ratio(18, 32),
            flatness: Fixed::ratio(7, 10),
            ground: None,
            wall: None,
            is_crushed: false,
            ground_offset: Vec3::ZERO,
        }
    }

    /// The middle of the box.
    pub fn center(&self) -> Vec3 {
        self.feet + self.half().y_only()
    }

    /// The least and the greatest corner of the box.
    pub fn bounds(&self) -> [Vec3; 2] {
        [self.center() - self.half(), self.center() + self.half()]
    }

    fn half(&self) -> Vec3 {
        let half = |side: Fixed| Fixed::from_bits(side.abs().to_bits() / 2);
        Vec3 { x: half(self.size.x), y: half(self.size.y), z: half(self.size.z) }
    }

    /// Moves on by one tick.
    pub fn advance(&mut self, world: &(impl Obstacle + ?Sized)) {
        let world: &dyn Obstacle = &world;
        let start = self.freed(world, self.carried(world));
        (self.is_crushed, self.wall) = (start.is_none(), None);
        if let Some(start) = start {
            let across = self.walk(world, start);
            let end = self.rise_or_fall(world, across);
            // Rounding could wear the skin away in a tight corner, given long enough.
            let end = if self.overlap(world, end).is_none() { end } else { start };
            self.feet = end - self.half().y_only();
        }
        let part = self.ground.and_then(|ground| ground.part);
        self.ground_offset = part.map_or(Vec3::ZERO, |part| world.offset(part));
    }

    fn overlap(&self, world: &dyn Obstacle, center: Vec3) -> Option<Contact> {
        world.sweep(center, self.size, Vec3::ZERO)
    }

    fn is_floor(&self, contact: &Contact) -> bool {
        contact.normal.y >= self.flatness
    }

    /// The center, moved as the ground has moved.
    fn carried(&self, world: &dyn Obstacle) -> Vec3 {
        let (center, part) = (self.center(), self.ground.and_then(|ground| ground.part));
        let motion = part.map_or(Vec3::ZERO, |part| world.offset(part) - self.ground_offset);
        if motion == Vec3::ZERO {
            return center;
        }
        // A rising lift holds the feet already, so only the end of that way can be checked.
        let lifted = center + motion.y_only();
        let risen = match self.overlap(world, center) {
            Some(_) if self.overlap(world, lifted).is_none() => lifted,
            Some(_) => return center,
            None => self.until_stopped(world, center, motion.y_only()),
        };
        self.slide(world, risen, motion - motion.y_only()).center
    }

    /// The center, pushed out of whatever has moved onto it, unless it is caught.
    ///
    /// Pushes are not swept, so they must not pass through a wall. One that is shorter than the box
    /// leaves it in any such wall, whose own way out then lies along that push or against it.
    fn freed(&self, world: &dyn Obstacle, mut center: Vec3) -> Option<Vec3> {
        let (Vec3 { x, y, z }, mut pushes) = (self.half() * 2, [Vec3::ZERO; MAX_BUMPS]);
        for bump in 0..MAX_BUMPS {
            let Some(Contact { normal, depth, .. }) = self.overlap(world, center) else {
                return Some(center);
            };
            let is_in_line = |push: &Vec3| push.dot(normal).abs() > Fixed::HALF;
            if depth >= x.min(y).min(z).max(SKIN) || pushes.iter().any(is_in_line) {
                break;
            }
            (center, pushes[bump]) = (center + normal * (depth + SKIN), normal);
        }
        None
    }

    fn until_stopped(&self, world: &dyn Obstacle, center: Vec3, motion: Vec3) -> Vec3 {
        world.sweep(center, self.size, motion).map_or(center + motion, |contact| contact.position)
    }

    /// Moves across, over a step if that gets it farther.
    fn walk(&mut self, world: &dyn Obstacle, start: Vec3) -> Vec3 {
        let motion = self.velocity - self.velocity.y_only();
        let mut best = self.slide(world, start, motion);
        if best.wall.is_some() && self.ground.is_some() {
            let raised = self.until_stopped(world, start, Vec3::Y * (self.step + SKIN));
            let over = self.slide(world, raised, motion);
            let landing = world.sweep(over.center, self.size, (start - over.center).y_only());
            let progress = |to: Vec3| (to - start).dot(motion.normalized());
            if let Some(landing) = landing.filter(|landing| self.is_floor(landing))
                && progress(landing.position) > progress(best.center) + LEAN
            {
                best = Slide { center: landing.position, ..over };
            }
        }
        self.wall = best.wall;
        if let Some(normal) = best.wall.map(|wall| level(wall.normal)) {
            self.velocity -= normal * self.velocity.dot(normal).at_most(0);
        }
        best.center
    }

    /// Moves across, up floors and along walls. Steep slopes and ceilings count as upright walls.
    fn slide(&self, world: &dyn Obstacle, mut center: Vec3, motion: Vec3) -> Slide {
        let (mut path, mut wall) = (Path::new(motion), None);
        while let Some(motion) = path.rest() {
            let Some(contact) = world.sweep(center, self.size, motion) else {
                return Slide { center: center + motion, wall };
            };
            let is_floor = self.is_floor(&contact);
            wall = wall.or((!is_floor).then_some(contact));
            // Under a ceiling that slopes, or on a ramp under a flat one, there is no level way on.
            let is_leveled = !is_floor && motion.y == 0;
            let normal = if is_leveled { level(contact.normal) } else { contact.normal };
            path.bend(contact.position - center, normal);
            center = contact.position;
        }
        Slide { center, wall }
    }

    /// Keeps to the floor down steps and slopes, or else flies.
    fn rise_or_fall(&mut self, world: &dyn Obstacle, start: Vec3) -> Vec3 {
        if self.ground.take().is_some() && self.velocity.y <= 0 {
            let below = world.sweep(start, self.size, Vec3::Y * -(self.step + SKIN * 2));
            if let Some(floor) = below.filter(|below| self.is_floor(below)) {
                return self.land(floor);
            }
        }
        self.velocity.y = (self.velocity.y - self.gravity).at_least(-TERMINAL_SPEED);
        let (mut center, mut path, mut last) = (start, Path::new(self.velocity.y_only()), None);
        while let Some(motion) = path.rest() {
            let Some(contact) = world.sweep(center, self.size, motion) else {
                center += motion;
                break;
            };
            if self.velocity.y > 0 {
                self.velocity.y = Fixed::ZERO;
                return contact.position;
            } else if self.is_floor(&contact) {
                return self.land(contact);
            }
            path.bend(contact.position - center, contact.normal);
            (center, last) = (contact.position, Some(contact));
        }
        // Wedged between steep slopes, it must still be able to jump.
        match last.filter(|_| path.bumps > 1 && center.y > start.y - LEAN) {
            Some(contact) => self.land(Contact { position: center, ..contact }),
            None => center,
        }
    }

    fn land(&mut self, ground: Contact) -> Vec3 {
        (self.ground, self.velocity.y) = (Some(ground), Fixed::ZERO);
        ground.position
    }
}

/// A normal without its slope.
fn level(normal: Vec3) -> Vec3 {
    (normal - normal.y_only()).normalized()
}

/// What is left of a move, and the surfaces that have bent it.
struct Path {
    motion: Vec3,
    normals: [Vec3; MAX_BUMPS],
    bumps: usize,
}

impl Path {
    fn new(motion: Vec3) -> Self {
        Self { motion, normals: [Vec3::ZERO; MAX_BUMPS], bumps: 0 }
    }

    fn rest(&self) -> Option<Vec3> {
        (self.motion != Vec3::ZERO && self.bumps < MAX_BUMPS).then_some(self.motion)
    }

    /// Turns what is not `done` along a surface. If that leads into an earlier one, it follows the
    /// crease between the two, and at a third it stops.
    fn bend(&mut self, done: Vec3, normal: Vec3) {
        let (rest, earlier) = (self.motion - done, &self.normals[..self.bumps]);
        let blocker = |way: Vec3| earlier.iter().copied().find(|&other| way.dot(other) < -LEAN);
        self.motion = rest - normal * (rest.dot(normal).at_most(0) - LEAN);
        if let Some(other) = blocker(self.motion) {
            let crease = Vec3::normal(Vec3::ZERO, normal, other);
            let along = crease * rest.dot(crease);
            self.motion = blocker(along).map_or(along + (normal + other) * LEAN, |_| Vec3::ZERO);
        }
        self.normals[self.bumps] = normal;
        self.bumps += 1;
    }
}
