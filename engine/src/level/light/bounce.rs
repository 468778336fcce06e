//! Light that is reflected once: each luxel looks around, and takes a share of what it sees.

use super::shadows::Shadows;
use super::{Layer, spiral};
use crate::level::geometry::Geometry;
use crate::math::{Fixed, Wide};
use crate::solid::collision::hull::{Coordinates, NORMAL_BITS, coordinates};

const RAYS: usize = 32;
/// How far a luxel looks, in whole units.
const REACH: i64 = 48;

pub struct Bounce<'a> {
    geometry: &'a Geometry,
    shadows: &'a Shadows<'a>,
    direct: &'a [Vec<Layer>],
    share: Fixed,
    sphere: Vec<Coordinates>,
}

impl<'a> Bounce<'a> {
    pub fn new(
        geometry: &'a Geometry,
        shadows: &'a Shadows,
        direct: &'a [Vec<Layer>],
        share: Fixed,
    ) -> Self {
        Self { geometry, shadows, direct, share, sphere: spiral(RAYS).collect() }
    }

    /// A face's layers, with the reflected light added to the steady one.
    pub fn light(&self, index: usize) -> Vec<Layer> {
        let (face, mut layers) = (&self.geometry.faces[index], self.direct[index].clone());
        if !self.geometry.kind(face).is_lit() {
            return layers;
        }
        // Points of a ball that rests on the face lie as thickly as light from their side counts.
        let rays = Vec::from_iter(self.sphere.iter().map(|point| {
            let ray = [0, 1, 2].map(|n| {
                i128::from(point[n] + i64::from(face.plane.normal[n] >> (NORMAL_BITS - 16)))
            });
            coordinates(Wide(ray).direction()).map(|part| part * REACH)
        }));
        let reflected = face.grid.luxels().map(|at| {
            let Some(point) = self.shadows.sample_point(face, at) else { return 0 };
            let sum: i32 =
                rays.iter().filter_map(|&ray| self.seen(point, ray)).map(i32::from).sum();
            (Fixed::ratio(sum, RAYS as i32) * self.share).round().min(255) as u8
        });
        match layers.iter_mut().find(|layer| layer.channel == 0) {
            Some(steady) => steady
                .luxels
                .iter_mut()
                .zip(reflected)
                .for_each(|(luxel, more)| *luxel = luxel.saturating_add(more)),
            None => {
                let layer = Layer { channel: 0, luxels: reflected.collect() };
                layers.extend(layer.luxels.iter().any(|&luxel| luxel > 0).then_some(layer));
            }
        }
        layers
    }

    /// The steady light on the face that a ray meets.
    fn seen(&self, from: Coordinates, ray: Coordinates) -> Option<u8> {
        let to = [0, 1, 2].map(|n| from[n] + ray[n]);
        let (face, point) = self.geometry.first_lit_face(self.geometry.bodies[0].root, from, to)?;
        let steady = self.direct[face].iter().find(|layer| layer.channel == 0)?;
        Some(self.geometry.faces[face].grid.blend(&steady.luxels, point))
    }
}
