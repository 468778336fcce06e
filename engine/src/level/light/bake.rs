//! Baking: the light at each luxel, with a shadow ray to each source.
//!
//! It is all in integers, and no face's result depends on another's, so the bytes are the same on
//! every machine and for any number of threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::bounce::Bounce;
use super::grid::Flat;
use super::shadows::Shadows;
use super::sources::{Sources, Sun};
use super::{Layer, spiral};
use crate::level::geometry::{Face, Geometry};
use crate::solid::boxes::{BoxTree, around, overlap};
use crate::solid::collision::hull::{NORMAL_BITS, difference};

/// Each luxel is the mean of four samples, at these quarters of the spacing, which softens shadows.
const SAMPLES: [Flat; 4] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];
/// The rays to the sky that a luxel's samples share out.
const DOME_RAYS: usize = 64;
/// The most channels that light one face, with the steady one.
pub const MAX_LAYERS: usize = 8;

/// The layers of each face. `progress` hears how much is done, and of how much.
pub fn bake(
    geometry: &Geometry,
    sources: &Sources,
    progress: &mut dyn FnMut(usize, usize),
) -> Vec<Vec<Layer>> {
    let (direct, faces) = (Direct::new(geometry, sources), geometry.faces.len());
    let all = faces * (1 + usize::from(sources.bounce > 0)) + 1;
    let mut layers = for_each_face(faces, &mut |done| progress(done, all), |index| {
        direct.light(&geometry.faces[index])
    });
    if sources.bounce > 0 {
        let bounce = Bounce::new(geometry, &direct.shadows, &layers, sources.bounce);
        layers = for_each_face(faces, &mut |done| progress(faces + done, all), |index| {
            bounce.light(index)
        });
    }
    progress(all, all);
    layers
}

/// Shares the faces out among all cores.
fn for_each_face(
    faces: usize,
    progress: &mut dyn FnMut(usize),
    light: impl Fn(usize) -> Vec<Layer> + Sync,
) -> Vec<Vec<Layer>> {
    let next = AtomicUsize::new(0);
    let work = |progress: &mut dyn FnMut(usize)| {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let indices = indices.take_while(|&index| index < faces).inspect(|&index| progress(index));
        Vec::from_iter(indices.map(|index| (index, light(index))))
    };
    let mut done = std::thread::scope(|scope| {
        // Where there are no threads, as in a browser, this one does it all.
        let others = 1..std::thread::available_parallelism().map_or(1, usize::from);
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, || work(&mut |_| {})).ok();
        let others = Vec::from_iter(others.filter_map(spawn));
        let mut done = work(progress);
        done.extend(
            others.into_iter().flat_map(|other| other.join().expect("baking does not panic")),
        );
        done
    });
    done.sort_unstable_by_key(|&(index, _)| index);
    done.into_iter().map(|(_, layers)| layers).collect()
}

/// The light that comes straight from its source.
struct Direct<'a> {
    geometry: &'a Geometry,
    sources: &'a Sources,
    lights: BoxTree,
    dome: Vec<Sun>,
    shadows: Shadows<'a>,
}

impl<'a> Direct<'a> {
    fn new(geometry: &'a Geometry, sources: &'a Sources) -> Self {
        let strength = sources.dome * SAMPLES.len() as i64 / DOME_RAYS as i64;
        let upper_half = spiral(2 * DOME_RAYS).take(if strength > 0 { DOME_RAYS } else { 0 });
        let bounds = Vec::from_iter(sources.lights.iter().map(|light| light.bounds()));
        Self {
            geometry,
            sources,
            lights: BoxTree::new(bounds.len(), |index| bounds[index]),
            dome: upper_half.map(|toward| Sun { toward, strength }).collect(),
            shadows: Shadows::new(geometry),
        }
    }

    fn light(&self, face: &Face) -> Vec<Layer> {
        if !self.geometry.kind(face).is_lit() {
            return Vec::new();
        }
        let (corners, mut lights) = (self.geometry.corners(face), Vec::new());
        let bounds = around(corners.iter().map(|corner| [corner.to_bits(); 2]));
        self.lights.search(&|lit| overlap(lit, &bounds), &mut |index| {
            let light = &self.sources.lights[index];
            lights.extend((face.plane.height(light.position) > 0).then_some((light, None)));
        });
        // Each sun, with the sample that takes its ray if only one does.
        let dome = self.dome.iter().zip((0..SAMPLES.len()).map(Some).cycle());
        let suns = self.sources.suns.iter().map(|sun| (sun, None)).chain(dome);
        let mut suns = Vec::from_iter(
            suns.filter(|(sun, _)| face.plane.along(sun.toward) > 0)
                .map(|(sun, sample)| (sun, sample, None)),
        );
        if lights.is_empty() && suns.is_empty() {
            return Vec::new();
        }

        let mut sums = Sums { luxels: face.grid.len(), channels: Vec::new() };
        for (luxel, at) in face.grid.luxels().enumerate() {
            let mut add = |channel: u16, strength: i64, cosine: i64| {
                // Light that grazes a face still counts for half, as it does in Quake.
                let strength = (strength * ((1 << 16) + cosine.max(0))) >> 17;
                sums.at(channel, luxel).into_iter().for_each(|sum| *sum += strength);
            };
            let mut minimum = 0;
            for (sample, shift) in SAMPLES.iter().enumerate() {
                let at = [0, 1].map(|n| at[n] + (shift[n] << (face.grid.spacing_bits - 2)));
                let Some(point) = self.shadows.sample_point(face, at) else { continue };
                for (light, last_wall) in &mut lights {
                    let way = difference(light.position, point);
                    let length = (way.iter().map(|part| (part >> 6).pow(2)).sum::<i64>().isqrt()
                        << 6)
                        .max(1 << 6);
                    let strength = light.strength_along(way, length);
                    if strength == 0
                        || !self.shadows.is_clear(point, way.map(|part| -part), last_wall)
                    {
                        continue;
                    } else if light.is_minimum() {
                        minimum = strength.max(minimum);
                    } else {
                        add(
                            light.channel,
                            strength,
                            (-face.plane.along(way) / length) >> (NORMAL_BITS - 16),
                        );
                    }
                }
                for (sun, only, last_wall) in &mut suns {
                    if only.is_none_or(|only| only == sample)
                        && self.shadows.sees_sky(point, sun.toward, last_wall)
                    {
                        add(0, sun.strength, face.plane.along(sun.toward) >> NORMAL_BITS);
                    }
                }
            }
            if minimum > 0
                && let Some(sum) = sums.at(0, luxel)
            {
                *sum = (minimum * SAMPLES.len() as i64).max(*sum);
            }
        }
        sums.into_layers()
    }
}

/// The samples of each luxel of a face, added up for each channel.
struct Sums {
    luxels: usize,
    channels: Vec<(u16, Vec<i64>)>,
}

impl Sums {
    /// It bounds the memory. The steady channel always has a place.
    const MAX_CHANNELS: usize = 8 * MAX_LAYERS;

    fn at(&mut self, channel: u16, luxel: usize) -> Option<&mut i64> {
        let index = self.channels.iter().position(|known| known.0 == channel).or_else(|| {
            (channel == 0 || self.channels.len() < Self::MAX_CHANNELS).then(|| {
                self.channels.push((channel, vec![0; self.luxels]));
                self.channels.len() - 1
            })
        })?;
        Some(&mut self.channels[index].1[luxel])
    }

    /// The steady layer, and the brightest of the others. Those that come to nothing are left out.
    fn into_layers(self) -> Vec<Layer> {
        let luxel = |sum: i64| ((sum / SAMPLES.len() as i64 + (1 << 8)) >> 9).clamp(0, 255) as u8;
        let layer = |(channel, sums): (u16, Vec<i64>)| Layer {
            channel,
            luxels: sums.into_iter().map(luxel).collect(),
        };
        let brightest = |layer: &Layer| layer.luxels.iter().copied().max().unwrap_or(0);
        let mut layers = Vec::from_iter(
            self.channels.into_iter().map(layer).filter(|layer| brightest(layer) > 0),
        );
        layers.sort_by_cached_key(|layer| {
            (layer.channel != 0, u8::MAX - brightest(layer), layer.channel)
        });
        // If there is no steady layer yet, reflected light may make one.
        let has_steady = layers.first().is_some_and(|layer| layer.channel == 0);
        layers.truncate(MAX_LAYERS - usize::from(!has_steady));
        layers
    }
}
