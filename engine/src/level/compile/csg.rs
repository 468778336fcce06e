//! Cutting away the parts of faces that lie inside other brushes.

use super::brush::Polyhedron;
use super::polygon::{Place, Plane, Polygon, Vector, dot};
use super::{Budget, Side};
use crate::Result;
use crate::level::geometry::Contents;
use crate::level::textures::TextureKind;
use crate::solid::boxes::{Bounds, BoxTree, overlap};

/// A convex piece of a brush's side.
pub struct Fragment<'a> {
    pub side: &'a Side,
    /// The side's own, or its reverse for a liquid that is seen from within.
    pub plane: Plane,
    pub polygon: Polygon,
}

/// What can be seen of a body's brushes.
pub fn visible_fragments<'a>(
    brushes: &[Polyhedron<'a>],
    budget: &mut Budget,
) -> Result<Vec<Fragment<'a>>> {
    let tree = BoxTree::new(brushes.len(), |index| brushes[index].bounds);
    let is_opaque = Vec::from_iter(brushes.iter().map(Polyhedron::is_opaque));
    let is_liquid =
        Vec::from_iter(brushes.iter().map(|it| matches!(it.contents(), Some(Contents::Liquid(_)))));
    let (mut fragments, mut neighbors) = (Vec::new(), Vec::new());
    for (own, brush) in brushes.iter().enumerate() {
        for &(side, ref polygon) in brush.sides.iter().filter(|(side, _)| side.kind.is_drawn()) {
            let bounds = polygon.bounds();
            let hides = |other: usize| {
                other != own && (is_opaque[other] || is_liquid[own] && is_liquid[other])
            };
            neighbors.clear();
            tree.search(&|other| overlap(other, &bounds), &mut |other| neighbors.push(other));
            budget.spend(neighbors.len())?;
            neighbors.retain(|&other| hides(other) && overlap(&brushes[other].bounds, &bounds));
            neighbors.sort_unstable();

            let mut pieces = vec![(bounds, polygon.clone())];
            for &other in &neighbors {
                // Of two faces in one place, an opaque brush's shows, or else the later brush's.
                let yields = (is_opaque[own], own) < (is_opaque[other], other);
                subtract(&mut pieces, side, &brushes[other], yields, budget)?;
            }
            for polygon in joined(pieces, side.plane.normal, budget)? {
                if side.kind == TextureKind::Liquid {
                    let polygon = Polygon(polygon.0.iter().rev().copied().collect());
                    fragments.push(Fragment { side, plane: side.plane.flipped(), polygon });
                }
                fragments.push(Fragment { side, plane: side.plane, polygon });
            }
        }
    }
    Ok(fragments)
}

type Pieces = Vec<(Bounds, Polygon)>;

fn subtract(
    pieces: &mut Pieces,
    side: &Side,
    brush: &Polyhedron,
    yields: bool,
    budget: &mut Budget,
) -> Result<()> {
    budget.spend(pieces.len())?;
    for index in (0..pieces.len()).rev() {
        if overlap(&pieces[index].0, &brush.bounds) {
            budget.spend(8 * brush.sides.len())?;
            if let Some(rest) = outside(&pieces[index].1, side, brush, yields) {
                budget.spend(Budget::FOR_A_POLYGON * rest.len())?;
                pieces.swap_remove(index);
                pieces.extend(rest.into_iter().map(|polygon| (polygon.bounds(), polygon)));
            }
        }
    }
    Ok(())
}

/// The parts of a polygon that are outside a brush, unless that is all of it.
fn outside(
    polygon: &Polygon,
    own: &Side,
    brush: &Polyhedron,
    yields: bool,
) -> Option<Vec<Polygon>> {
    let planes = || brush.sides.iter().map(|(side, _)| &side.plane);
    let is_clear = |plane: &Plane| match polygon.place(plane) {
        Place::On => dot(plane.normal, own.plane.normal) > 0.0 && !yields,
        place => place == Place::Front,
    };
    if planes().any(is_clear) {
        return None;
    }
    let (mut inside, mut outside) = (polygon.clone(), Vec::new());
    for plane in planes() {
        match inside.place(plane) {
            Place::Front => return None,
            Place::Back | Place::On => {}
            Place::Across => {
                let [front, back] = inside.split(plane);
                outside.push(front);
                inside = back;
            }
        }
    }
    Some(outside)
}

/// Mends the cuts that turned out to be needless.
fn joined(pieces: Pieces, normal: Vector, budget: &mut Budget) -> Result<Vec<Polygon>> {
    let mut done: Pieces = Vec::new();
    for (mut bounds, mut polygon) in pieces {
        while let Some((index, whole)) = {
            budget.spend(done.len())?;
            let mut near = done.iter().enumerate().filter(|(_, other)| overlap(&other.0, &bounds));
            near.find_map(|(index, other)| Some((index, polygon.joined(&other.1, normal)?)))
        } {
            done.swap_remove(index);
            (bounds, polygon) = (whole.bounds(), whole);
        }
        done.push((bounds, polygon));
    }
    Ok(done.into_iter().map(|(_, polygon)| polygon).collect())
}
