//! What a box can run into.

use super::hull::{HalfSpace, NORMAL_BITS, Sweep, coordinates};
use crate::math::{Fixed, Vec3, Wide};

/// Where a moving box, or a ray, meets something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Contact {
    /// Where the center of the box stops: 1/1024 short of touching. For a ray, the point that is hit.
    pub position: Vec3,
    /// The direction that the surface faces, of length 1.
    pub normal: Vec3,
    /// Zero, unless the box starts inside something. It then does not move, and this far along the
    /// normal is its shortest way out.
    pub depth: Fixed,
    /// What was met: a level's entity, a mesh's face or a slice's item, by its index.
    pub part: Option<usize>,
}

/// Something solid: a level, a `Mesh`, a placed `(&Mesh, Transform)` or the two corners of a box.
/// Pairs and slices of these are obstacles too.
///
/// ```
/// use primeval::math::Vec3;
/// use primeval::solid::{Mesh, Obstacle};
///
/// let pillar = Mesh::cuboid((2, 8, 2), 7);
/// let contact = pillar.sweep(Vec3::new(-5, 0, 0), Vec3::new(1, 1, 1), Vec3::X * 10).unwrap();
/// assert_eq!(contact.normal, -Vec3::X);
/// assert!(contact.position.is_within((-1.5, 0, 0), 0.01));
/// ```
#[doc(alias = "collision")]
pub trait Obstacle {
    /// Moves an upright box of this size from `center` by `motion`, and gives its first contact.
    #[doc(alias = "trace")]
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact>;

    /// How far a [part](Contact::part) has been moved. A [`Walker`](super::Walker) that stands on it
    /// rides along.
    fn offset(&self, _part: usize) -> Vec3 {
        Vec3::ZERO
    }
}

impl<O: Obstacle + ?Sized> Obstacle for &O {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        (**self).sweep(center, size, motion)
    }

    fn offset(&self, part: usize) -> Vec3 {
        (**self).offset(part)
    }
}

/// The least and the greatest corner of a box.
impl Obstacle for [Vec3; 2] {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        let (sweep, corners) = (Sweep::of_box(center, size, motion), self.map(coordinates));
        let sides: [HalfSpace; 6] = std::array::from_fn(|side| {
            let (axis, sign) = (side / 2, if side % 2 == 0 { 1 } else { -1 });
            let mut normal = [0; 3];
            normal[axis] = sign << NORMAL_BITS;
            let [one, other] = corners.map(|corner| corner[axis] * i64::from(normal[axis]));
            HalfSpace { normal, distance: one.max(other) }
        });
        sweep.against(&sides).map(|impact| sweep.contact(&impact, None))
    }
}

/// Only contacts with the first of the two have a [part](Contact::part).
impl<A: Obstacle, B: Obstacle> Obstacle for (A, B) {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        let second = self.1.sweep(center, size, motion).map(|it| Contact { part: None, ..it });
        earliest(center, self.0.sweep(center, size, motion).into_iter().chain(second))
    }

    fn offset(&self, part: usize) -> Vec3 {
        self.0.offset(part)
    }
}

/// Each item is one [part](Contact::part).
impl<O: Obstacle> Obstacle for [O] {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        let contacts = self.iter().enumerate().filter_map(|(index, item)| {
            Some(Contact { part: Some(index), ..item.sweep(center, size, motion)? })
        });
        earliest(center, contacts)
    }

    fn offset(&self, part: usize) -> Vec3 {
        self.get(part).map_or(Vec3::ZERO, |item| item.offset(0))
    }
}

fn earliest(start: Vec3, contacts: impl Iterator<Item = Contact>) -> Option<Contact> {
    contacts.min_by_key(|contact| {
        let way = Wide::from(contact.position) - start.into();
        (-contact.depth, way.dot(way))
    })
}
