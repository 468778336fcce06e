//! Sorting faces into a BSP tree, which gives them from near to far for any eye.

use super::Budget;
use super::csg::Fragment;
use super::face::add_face;
use super::polygon::{Place, Plane, dot};
use crate::level::geometry::{Geometry, Node};
use crate::math::{Vec3, Wide};
use crate::solid::boxes::{Bounds, around};
use crate::{Error, Result};

/// Walking the tree recurses, so its depth is limited.
const MAX_DEPTH: usize = 512;
/// So many planes are tried for a node, each against so many faces.
const CANDIDATES: usize = 12;
const WITNESSES: usize = 96;

/// Adds a tree of these fragments, and gives its root and the box around it.
pub fn build(
    geometry: &mut Geometry,
    fragments: Vec<Fragment>,
    depth: usize,
    budget: &mut Budget,
) -> Result<Option<(u32, Bounds)>> {
    if fragments.is_empty() {
        return Ok(None);
    } else if depth > MAX_DEPTH {
        return Err(Error::too_large("the level's faces are too tangled to sort"));
    }
    let plane = splitter(&fragments);
    let [mut sides, mut on]: [[Vec<Fragment>; 2]; 2] = Default::default();
    for fragment in fragments {
        budget.spend(CANDIDATES)?;
        // A face lies on its own plane, whatever rounding has done to its corners.
        match if fragment.plane == plane { Place::On } else { fragment.polygon.place(&plane) } {
            Place::Front => sides[0].push(fragment),
            Place::Back => sides[1].push(fragment),
            Place::On => {
                on[usize::from(dot(fragment.plane.normal, plane.normal) < 0.0)].push(fragment)
            }
            Place::Across => {
                budget.spend(Budget::FOR_A_POLYGON)?;
                for (side, polygon) in sides.iter_mut().zip(fragment.polygon.split(&plane)) {
                    side.push(Fragment { polygon, ..fragment });
                }
            }
        }
    }

    let mut bounds = around(on.iter().flatten().map(|fragment| fragment.polygon.bounds()));
    let faces = on.map(|fragments| {
        let first = geometry.faces.len() as u32;
        fragments.iter().for_each(|fragment| add_face(geometry, fragment));
        first..geometry.faces.len() as u32
    });
    // Parents come before their children in memory, as they do when the tree is walked.
    let (index, mut children) = (geometry.nodes.len(), [None; 2]);
    geometry.nodes.push(Node {
        plane: plane.to_fixed(),
        center: Vec3::ZERO,
        half: [0; 3],
        children,
        faces,
    });
    for (child, fragments) in children.iter_mut().zip(sides) {
        if let Some((root, own)) = build(geometry, fragments, depth + 1, budget)? {
            (*child, bounds) = (Some(root), around([bounds, own]));
        }
    }
    let ([least, most], node) = (bounds, &mut geometry.nodes[index]);
    node.center = Wide([0, 1, 2].map(|n| least[n].midpoint(most[n]).into())).to_vector();
    (node.half, node.children) = ([0, 1, 2].map(|n| (most[n] - least[n]) / 2 + 1), children);
    Ok(Some((index as u32, bounds)))
}

/// The plane that cuts the fewest faces and halves them best, of a few that are tried.
fn splitter(fragments: &[Fragment]) -> Plane {
    let some = |most: usize| fragments.iter().step_by(fragments.len().div_ceil(most));
    let cost = |plane: &Plane| {
        let mut counts = [0usize; 4];
        some(WITNESSES).for_each(|fragment| counts[fragment.polygon.place(plane) as usize] += 1);
        let [front, back, _, across] = counts;
        8 * across + front.abs_diff(back) + if plane.is_axial() { 0 } else { 2 }
    };
    // Planes across the middle keep the boxes compact, and part what no face's plane does.
    let middles = (0..3).filter(|_| fragments.len() > CANDIDATES).filter_map(|axis| {
        let mut places =
            Vec::from_iter(some(WITNESSES).map(|fragment| fragment.polygon.0[0][axis]));
        places.sort_unstable_by(f64::total_cmp);
        let normal = [0, 1, 2].map(|n| f64::from(n == axis));
        let plane = Plane { normal, distance: places[places.len() / 2] };
        let has =
            |place: Place| some(WITNESSES).any(|fragment| fragment.polygon.place(&plane) == place);
        (has(Place::Front) && has(Place::Back)).then_some(plane)
    });
    let planes = some(CANDIDATES).map(|fragment| fragment.plane).chain(middles);
    planes.min_by_key(cost).unwrap_or(fragments[0].plane)
}
