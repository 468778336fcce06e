//! From brushes to faces and hulls: the work of a map compiler, done as a level loads.
//!
//! This is the last step of reading a file, so it is in floating point. It uses only the operations
//! that IEEE 754 defines to the bit, and gives the same fixed-point geometry on every machine.

mod brush;
mod bsp;
mod csg;
mod face;
mod polygon;

pub use polygon::{Plane, Vector, dot};

use self::brush::Polyhedron;
use super::Entity;
use super::geometry::{Body, Geometry, Hulls};
use super::textures::TextureKind;
use crate::math::{Fixed, Vec3, Wide};
use crate::solid::boxes::{Bounds, around};
use crate::{Error, Result};

/// How far from the origin a brush may reach, in the engine's units.
const REACH: f64 = 4096.0;
const MAX_FACES: usize = 1 << 20;
const MAX_LUXELS: usize = 1 << 26;

/// What is behind all of some planes, in the engine's axes and units.
pub struct Brush {
    pub sides: Vec<Side>,
    /// False for one that is only there to be seen.
    pub is_solid: bool,
    pub line: usize,
}

pub struct Side {
    pub plane: Plane,
    pub texture: u32,
    pub kind: TextureKind,
    /// The texture's width and height.
    pub size: [f64; 2],
    /// U and v in repeats: what a point is multiplied by, and what is added.
    pub axes: [(Vector, f64); 2],
}

/// Work that is still allowed. Brushes that cross can make any number of pieces, so without it a
/// small file could take all time and memory.
struct Budget(usize);

impl Budget {
    /// A unit is about one test of a corner against a plane. A new polygon also takes memory.
    const FOR_A_POLYGON: usize = 256;

    fn spend(&mut self, work: usize) -> Result<()> {
        let cause =
            "the level's brushes have too many sides, or cut each other into too many pieces";
        self.0 = self.0.checked_sub(work).ok_or_else(|| Error::too_large(cause))?;
        Ok(())
    }
}

/// Compiles each entity's brushes, and gives the entity its extent and position.
pub fn compile<'a>(
    entities: impl Iterator<Item = (&'a mut Entity, &'a Vec<Brush>)>,
    textures: Vec<(String, TextureKind)>,
    warn: &mut dyn FnMut(Error),
) -> Result<Geometry> {
    let (mut geometry, budget) =
        (Geometry { textures, ..Geometry::default() }, &mut Budget(1 << 30));
    for (index, (entity, brushes)) in entities.enumerate() {
        let mut polyhedra = Vec::new();
        for brush in brushes {
            polyhedra.extend(Polyhedron::new(brush, budget, warn)?);
        }
        let (origins, polyhedra): (Vec<_>, Vec<_>) =
            polyhedra.into_iter().partition(|it| it.has(TextureKind::Origin));
        if polyhedra.is_empty() && index > 0 {
            continue;
        }
        entity.extent = extent(&polyhedra).map(corners);
        if let Some([least, most]) = extent(&origins).map(corners).or(entity.extent) {
            entity.position = least.lerp(most, Fixed::HALF);
        }
        let mut hulls = Vec::new();
        for polyhedron in &polyhedra {
            hulls.extend(polyhedron.contents().map(|it| polyhedron.hull(it, budget)).transpose()?);
        }
        let fragments = if entity.is_trigger() {
            Vec::new()
        } else {
            csg::visible_fragments(&polyhedra, budget)?
        };
        let root = bsp::build(&mut geometry, fragments, 0, budget)?.map(|(root, _)| root);
        let bounds = extent(&polyhedra).unwrap_or_default();
        geometry.bodies.push(Body { entity: index, root, hulls: Hulls::new(hulls), bounds });
    }
    let luxels =
        geometry.faces.iter().fold(0usize, |sum, face| sum.saturating_add(face.grid.len()));
    if geometry.faces.len() > MAX_FACES || luxels > MAX_LUXELS {
        return Err(Error::too_large(format!(
            "the level has {} faces and {luxels} points of light; the limits are {MAX_FACES} and {MAX_LUXELS}",
            geometry.faces.len()
        )));
    }
    Ok(geometry)
}

fn extent(polyhedra: &[Polyhedron]) -> Option<Bounds> {
    (!polyhedra.is_empty()).then(|| around(polyhedra.iter().map(Polyhedron::extent)))
}

fn corners(bounds: Bounds) -> [Vec3; 2] {
    bounds.map(|corner| Wide(corner.map(i128::from)).to_vector())
}
