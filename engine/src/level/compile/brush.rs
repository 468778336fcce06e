//! From a brush's planes to its polygons and its hull.

use super::polygon::{Place, Plane, Polygon, THICKNESS, dot, to_fixed};
use super::{Brush, Budget, REACH, Side};
use crate::level::geometry::{Contents, Hull};
use crate::level::textures::TextureKind;
use crate::math::Vec3;
use crate::solid::boxes::{Bounds, around};
use crate::solid::collision::hull::{HalfSpace, bevels, coordinates};
use crate::{Error, Result};

/// A brush that encloses something, with only the sides that bound it.
pub struct Polyhedron<'a> {
    pub brush: &'a Brush,
    pub sides: Vec<(&'a Side, Polygon)>,
    pub bounds: Bounds,
}

impl<'a> Polyhedron<'a> {
    /// Cuts each side's plane down by all the others.
    pub fn new(
        brush: &'a Brush,
        budget: &mut Budget,
        warn: &mut dyn FnMut(Error),
    ) -> Result<Option<Self>> {
        let mut warn = |cause: &str| warn(Error::new(cause).at_line(brush.line));
        let mut unique: Vec<&Side> = Vec::new();
        for side in &brush.sides {
            let repeats = |other: &&Side| {
                dot(other.plane.normal, side.plane.normal) > 1.0 - 1e-12
                    && (other.plane.distance - side.plane.distance).abs() < THICKNESS
            };
            if unique.iter().any(repeats) {
                warn("this brush repeats a plane, which is left out");
            } else {
                unique.push(side);
            }
        }
        let mut sides = Vec::new();
        for (index, &side) in unique.iter().enumerate() {
            let others = unique[..index].iter().chain(&unique[index + 1..]);
            let polygon = behind(
                Polygon::covering(&side.plane, 4.0 * REACH),
                others.map(|it| &it.plane),
                budget,
            )?;
            sides.extend(polygon.map(|polygon| (side, polygon)));
        }
        let mut corners = sides.iter().flat_map(|(_, polygon)| polygon.0.as_flattened());
        if !corners.all(|at| at.abs() <= REACH) {
            warn("this brush is open on a side, or lies beyond 131072 units, and is left out");
        } else if sides.len() < 4 {
            warn("this brush encloses nothing, and is left out");
        } else {
            let bounds = around(sides.iter().map(|(_, polygon)| polygon.bounds()));
            return Ok(Some(Self { brush, sides, bounds }));
        }
        Ok(None)
    }

    pub fn has(&self, kind: TextureKind) -> bool {
        self.sides.iter().any(|(side, _)| side.kind == kind)
    }

    /// Whether nothing inside it can be seen.
    pub fn is_opaque(&self) -> bool {
        let is_closed = |side: &Side| matches!(side.kind, TextureKind::Plain | TextureKind::Sky);
        self.brush.is_solid && self.sides.iter().all(|(side, _)| is_closed(side))
    }

    /// The least and the greatest corner, with no margin.
    pub fn extent(&self) -> Bounds {
        around(self.corners().map(|corner| [corner.to_bits(); 2]))
    }

    fn corners(&self) -> impl Iterator<Item = Vec3> {
        self.sides.iter().flat_map(|(_, polygon)| polygon.0.iter().copied().map(to_fixed))
    }

    pub fn contents(&self) -> Option<Contents> {
        let liquid = self
            .sides
            .iter()
            .find(|(side, _)| matches!(side.kind, TextureKind::Liquid | TextureKind::UnseenLiquid));
        Some(match liquid {
            _ if self.has(TextureKind::Hint) || self.has(TextureKind::Origin) => return None,
            Some((side, _)) if !self.has(TextureKind::Plain) => Contents::Liquid(side.texture),
            _ if !self.brush.is_solid => return None,
            _ if !self.has(TextureKind::Plain) && !self.has(TextureKind::Sky) => Contents::Clip,
            // A grate may have a frame, but one that can be seen through has holes on two sides.
            _ if self.sides.iter().filter(|(side, _)| side.kind == TextureKind::Masked).count()
                > 1 =>
            {
                Contents::Clip
            }
            _ => Contents::Solid,
        })
    }

    pub fn hull(&self, contents: Contents, budget: &mut Budget) -> Result<Hull> {
        let mut points = Vec::from_iter(self.corners().map(coordinates));
        budget.spend(3 * points.len() * points.len())?;
        points.sort_unstable();
        points.dedup();
        let mut planes = Vec::from_iter(self.sides.iter().map(|(side, _)| side.plane.to_fixed()));
        let edges = self.sides.iter().flat_map(|(_, polygon)| polygon.edges());
        // Two sides share each edge, and run along it in opposite ways.
        let edges =
            edges.map(|ends| ends.map(|end| coordinates(to_fixed(end)))).filter(|[a, b]| a < b);
        bevels(&points, edges, |bevel| {
            // Rounding the corners tilts a bevel that is really one of the sides.
            let is_same = |plane: &HalfSpace| {
                (0..3).all(|n| plane.normal[n].abs_diff(bevel.normal[n]) < 1 << 15)
            };
            if !planes.iter().any(is_same) {
                planes.push(bevel);
            }
        });
        let skies =
            self.sides.iter().zip(&planes).filter(|((side, _), _)| side.kind == TextureKind::Sky);
        let skies = skies.map(|(_, plane)| plane.normal).collect();
        Ok(Hull {
            planes: planes.into(),
            sides: self.sides.len(),
            skies,
            bounds: self.bounds,
            contents,
        })
    }
}

/// What is left of a polygon behind all of these planes.
fn behind<'a>(
    mut polygon: Polygon,
    planes: impl Iterator<Item = &'a Plane>,
    budget: &mut Budget,
) -> Result<Option<Polygon>> {
    for plane in planes {
        budget.spend(polygon.0.len())?;
        match polygon.place(plane) {
            Place::Back => {}
            Place::Front | Place::On => return Ok(None),
            Place::Across => [_, polygon] = polygon.split(plane),
        }
    }
    Ok(Some(polygon))
}
