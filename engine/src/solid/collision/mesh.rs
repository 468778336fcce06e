//! A moving box against a mesh. Each triangle is a flat hull, solid from both sides.

use super::hull::{Coordinates, First, HalfSpace, Impact, Sweep, bevels, coordinates, difference};
use super::{Contact, Obstacle};
use crate::math::{Each, Transform, UNIT_BITS, Vec3, Wide};
use crate::solid::Mesh;
use crate::solid::boxes::{Bounds, around};

impl Obstacle for Mesh {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        (self, Transform::IDENTITY).sweep(center, size, motion)
    }
}

impl Obstacle for (&Mesh, Transform) {
    fn sweep(&self, center: Vec3, size: Vec3, motion: Vec3) -> Option<Contact> {
        let (&(mesh, transform), sweep) = (self, Sweep::of_box(center, size, motion));
        let may_touch = |bounds: &Bounds| sweep.nears(&placed(bounds, &transform));
        let mut first = First::default();
        let mut try_part = |index: usize| {
            let part = &mesh.parts()[index];
            let corners = part.vertices.each(|vertex| transform * mesh.vertices()[vertex as usize]);
            if sweep.nears(&around(corners.each(|corner| [corner.to_bits(); 2]))) {
                let corners = corners.each(coordinates);
                for last in 2..usize::from(part.count) {
                    let triangle = [corners[0], corners[last - 1], corners[last]];
                    first.offer(against_triangle(&sweep, triangle), part.face as usize);
                }
            }
        };
        if !may_touch(&mesh.bounds().each(Vec3::to_bits)) {
            return None;
        }
        match mesh.box_tree() {
            Some(tree) => tree.search(&may_touch, &mut try_part),
            None => (0..mesh.parts().len()).for_each(try_part),
        }
        first.0.map(|(impact, face)| sweep.contact(&impact, Some(face)))
    }

    fn offset(&self, _: usize) -> Vec3 {
        self.1.position
    }
}

/// The box around a box that a transform has placed.
fn placed([least, most]: &Bounds, transform: &Transform) -> Bounds {
    let (rows, position) = (transform.matrix.rows(), transform.position.to_bits());
    [(i128::min as fn(_, _) -> _, -1), (i128::max, 1)].map(|(pick, outward)| {
        [0, 1, 2].each(|axis| {
            let term = |n: usize| {
                pick(rows[axis].0[n] * i128::from(least[n]), rows[axis].0[n] * i128::from(most[n]))
            };
            let sum = ((term(0) + term(1) + term(2)) >> UNIT_BITS) + i128::from(position[axis]);
            (sum + outward).clamp(i32::MIN.into(), i32::MAX.into()) as i32
        })
    })
}

fn against_triangle(sweep: &Sweep, corners @ [a, b, c]: [Coordinates; 3]) -> Option<Impact> {
    let side = |to: Coordinates| Wide(difference(a, to).each(i128::from));
    let normal = side(b).cross(side(c));
    // Two faces, six sides of a box, and up to six bevels on each edge.
    let (mut planes, mut count) = ([HalfSpace::default(); 2 + 6 + 3 * 6], 2);
    planes[0] = HalfSpace::around(normal, &corners)?;
    planes[1] = HalfSpace::around(normal * -1, &corners)?;
    // Most near misses pass in front or behind, and are spared the bevels.
    sweep.against(&planes[..count])?;
    bevels(&corners, [[a, b], [b, c], [c, a]], |plane| {
        planes[count] = plane;
        count += 1;
    });
    sweep.against(&planes[..count])
}
