//! Light maps: baked once, and mixed with what flickers or moves as they are drawn.

mod bake;
mod bounce;
mod grid;
mod moving;
mod probe;
mod shadows;
mod sources;
mod styles;

pub use bake::{MAX_LAYERS, bake};
pub use grid::Grid;
pub use moving::MovingLight;
pub use sources::Sources;

use self::styles::Channel;
use super::Level;
use super::geometry::{Contents, Geometry};
use crate::kernel::depth::lightmapped::Lightmap;
use crate::math::{Angle, Fixed, Vec3};
use crate::solid::collision::hull::{Coordinates, coordinates};

/// The light of one channel on one face, row by row: 0 is none, and 128 shows colors as they are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    pub channel: u16,
    pub luxels: Box<[u8]>,
}

/// A level's baked light.
pub struct Lighting {
    /// For each face.
    pub layers: Vec<Vec<Layer>>,
    /// For each face whose light is steady, its light map. The others' are empty.
    steady: Vec<Box<[[u8; 2]]>>,
    channels: Vec<Channel>,
    ambient: u8,
}

/// Working memory for light maps that change.
#[derive(Default)]
pub struct Scratch {
    luxels: Vec<u16>,
    pairs: Vec<[u8; 2]>,
}

impl Scratch {
    pub fn reserve(&mut self) {
        let most = Lightmap::MAX_SIDE.pow(2);
        self.luxels.resize(most, 0);
        self.pairs.resize(most, [0; 2]);
    }
}

impl Lighting {
    /// Each layer must be as large as its face's grid, and of one of the sources' channels.
    pub fn new(geometry: &Geometry, sources: &Sources, layers: Vec<Vec<Layer>>) -> Self {
        let steady = geometry.faces.iter().zip(&layers).map(|(face, layers)| match &layers[..] {
            [Layer { channel: 0, luxels }] => {
                let luxels = Vec::from_iter(
                    luxels.iter().map(|&luxel| u16::from(luxel.max(sources.ambient))),
                );
                paired(&luxels, face.grid.width()).collect()
            }
            _ => Box::default(),
        });
        Self {
            steady: steady.collect(),
            layers,
            channels: sources.channels.clone(),
            ambient: sources.ambient,
        }
    }

    /// A face's light map as it is now, on an entity that has this offset.
    #[inline]
    pub fn lightmap<'a>(
        &'a self,
        level: &Level,
        index: usize,
        offset: Vec3,
        scratch: &'a mut Scratch,
    ) -> Lightmap<'a> {
        let face = &level.geometry.faces[index];
        let (width, height) = (face.grid.width(), face.grid.height());
        let lights = level.moving_lights.iter().map(|light| light.relative_to(offset));
        if lights.clone().all(|light| light.over(face).is_none()) {
            if !self.steady[index].is_empty() {
                return Lightmap::new(&self.steady[index], width, height);
            } else if self.layers[index].is_empty() {
                scratch.pairs[..2].fill([u8::MAX - self.ambient; 2]);
                return Lightmap::new(&scratch.pairs[..2], 2, 2);
            }
        }
        let luxels = &mut scratch.luxels[..width * height];
        luxels.fill(0);
        for layer in &self.layers[index] {
            let brightness = self.brightness(level, layer);
            luxels
                .iter_mut()
                .zip(&layer.luxels)
                .for_each(|(sum, &luxel)| *sum += scaled(luxel, brightness));
        }
        luxels.iter_mut().for_each(|sum| *sum = (*sum).max(self.ambient.into()));
        lights.for_each(|light| light.add_to(face, luxels));
        let pairs = &mut scratch.pairs[..width * (height - 1)];
        pairs.iter_mut().zip(paired(luxels, width)).for_each(|(place, pair)| *place = pair);
        Lightmap::new(pairs, width, height)
    }

    fn brightness(&self, level: &Level, layer: &Layer) -> u16 {
        self.channels[usize::from(layer.channel)].brightness(&level.entities, level.time)
    }

    /// The luxel at a point of a face, as it is now.
    fn at(&self, level: &Level, index: usize, point: Coordinates) -> u16 {
        let grid = &level.geometry.faces[index].grid;
        let layers = self.layers[index].iter();
        let layers = layers
            .map(|layer| scaled(grid.blend(&layer.luxels, point), self.brightness(level, layer)));
        layers.sum::<u16>().max(self.ambient.into())
    }
}

#[inline(always)]
fn scaled(luxel: u8, brightness: u16) -> u16 {
    (u32::from(luxel) * u32::from(brightness) / u32::from(Channel::NORMAL)) as u16
}

/// Light as a [`Lightmap`] holds it: as shade, and each luxel with the one below.
fn paired(luxels: &[u16], width: usize) -> impl Iterator<Item = [u8; 2]> {
    let shade = |luxel: u16| u8::MAX - luxel.min(255) as u8;
    luxels.iter().zip(&luxels[width..]).map(move |(&upper, &lower)| [shade(upper), shade(lower)])
}

/// So many directions, spread evenly from straight up to straight down by turns of the golden angle.
fn spiral(count: usize) -> impl Iterator<Item = Coordinates> {
    (0..count as i32).map(move |index| {
        let up = 1 - Fixed::ratio(2 * index + 1, count as i32);
        let (out, around) =
            ((1 - up * up).sqrt(), Angle::from_bits(0x61c8_8647u32.wrapping_mul(index as u32)));
        coordinates(Vec3::new(out * around.cos(), up, out * around.sin()))
    })
}

fn middle(corners: &[Vec3]) -> Coordinates {
    [0, 1, 2].map(|n| {
        corners.iter().map(|corner| i64::from(corner.to_bits()[n])).sum::<i64>()
            / corners.len() as i64
    })
}

/// A checksum of all that decides the baked light, which tells whether a stored bake still fits.
pub fn fingerprint(geometry: &Geometry, sources: &Sources) -> u32 {
    let faces = geometry.faces.iter().flat_map(|face| {
        let corners =
            geometry.corners(face).iter().flat_map(|corner| corner.to_bits().map(i64::from));
        corners.chain([geometry.kind(face).is_lit().into()])
    });
    let walls = geometry.bodies[0].hulls.all.iter().filter(|hull| hull.contents == Contents::Solid);
    let hulls = walls.flat_map(|hull| {
        hull.planes[..hull.sides].iter().flat_map(|plane| {
            let is_sky = hull.skies.contains(&plane.normal);
            plane.normal.map(i64::from).into_iter().chain([plane.distance, is_sky.into()])
        })
    });
    let mut hasher = crc32fast::Hasher::new();
    faces.chain(hulls).chain(sources.facts()).for_each(|fact| hasher.update(&fact.to_le_bytes()));
    hasher.finalize()
}
