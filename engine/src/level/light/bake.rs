//! Baking: the light at each luxel, with a shadow ray to each source.
//!
//! It is all in integers, and no face's result depends on another's, so the bytes are the same on
//! every machine and for any number of threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::grid::{Flat, square_distance};
use super::sources::{Sources, Sun};
use super::{Layer, middle};
use crate::level::geometry::{Contents, Face, Geometry, Hulls};
use crate::math::{Angle, Fixed, Vec3};
use crate::solid::boxes::{BoxTree, around, overlap};
use crate::solid::collision::hull::{Coordinates, NORMAL_BITS, Sweep, coordinates, difference};

/// Light is taken one map unit in front of a face.
const LIFT: i64 = 1 << 11;
/// Each luxel is the mean of four samples, at these quarters of the spacing, which softens shadows.
const SAMPLES: [Flat; 4] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];
/// The rays to the sky that a luxel's samples share out.
const DOME_RAYS: usize = 64;
/// The most channels that light one face. The faintest give way.
pub const MAX_LAYERS: usize = 8;

/// The layers of each face. `progress` hears how many faces are done.
pub fn bake(
    geometry: &Geometry,
    sources: &Sources,
    progress: &mut dyn FnMut(usize),
) -> Vec<Vec<Layer>> {
    let (scene, next) = (&Scene::new(geometry, sources), &AtomicUsize::new(0));
    let work = |progress: &mut dyn FnMut(usize)| {
        let mut done = Vec::new();
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(face) = geometry.faces.get(index)
        {
            progress(index);
            done.push((index, scene.light(face)));
        }
        done
    };
    let mut done = std::thread::scope(|scope| {
        // Where there are no threads, as in a browser, this one does it all.
        let helpers = 1..std::thread::available_parallelism().map_or(1, usize::from);
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, || work(&mut |_| {})).ok();
        let helpers = Vec::from_iter(helpers.filter_map(spawn));
        let mut done = work(progress);
        done.extend(
            helpers.into_iter().flat_map(|helper| helper.join().expect("baking does not panic")),
        );
        done
    });
    progress(geometry.faces.len());
    done.sort_unstable_by_key(|&(index, _)| index);
    done.into_iter().map(|(_, layers)| layers).collect()
}

struct Scene<'a> {
    geometry: &'a Geometry,
    sources: &'a Sources,
    lights: BoxTree,
    /// The world's brushes cast shadows. Those that can move do not.
    walls: Hulls,
    skies: Hulls,
    dome: Vec<Sun>,
    /// Far enough to leave the level from anywhere in it.
    span: i64,
}

/// The wall that last cast a source's shadow, which is likely to cast the next.
type LastWall = Option<usize>;

impl<'a> Scene<'a> {
    fn new(geometry: &'a Geometry, sources: &'a Sources) -> Self {
        let world = &geometry.bodies[0].hulls.all;
        let filled = |with: Contents| {
            Hulls::new(world.iter().filter(|hull| hull.contents == with).cloned().collect())
        };
        // A spiral by the golden angle covers the upper half of the sky evenly.
        let ray = |index: i32| {
            let up = Fixed::ratio(2 * index + 1, 2 * DOME_RAYS as i32);
            let (out, around) =
                ((1 - up * up).sqrt(), Angle::from_bits(0x61c8_8647u32.wrapping_mul(index as u32)));
            let toward = coordinates(Vec3::new(out * around.cos(), up, out * around.sin()));
            Sun { toward, strength: sources.dome * SAMPLES.len() as i64 / DOME_RAYS as i64 }
        };
        let [least, most] = around(geometry.bodies.iter().map(|body| body.bounds));
        let bounds = Vec::from_iter(sources.lights.iter().map(|light| light.bounds()));
        Self {
            geometry,
            sources,
            lights: BoxTree::new(bounds.len(), |index| bounds[index]),
            walls: filled(Contents::Solid),
            skies: filled(Contents::Sky),
            dome: (0..DOME_RAYS as i32).map(ray).filter(|sun| sun.strength > 0).collect(),
            span: (0..3).map(|n| i64::from(most[n]) - i64::from(least[n])).sum::<i64>() >> 16,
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

        let mut sums: Vec<(u16, Vec<i64>)> = Vec::new();
        for (luxel, at) in face.grid.luxels().enumerate() {
            let mut add = |channel: u16, strength: i64, cosine: i64| {
                let layer = sums.iter().position(|layer| layer.0 == channel).unwrap_or_else(|| {
                    sums.push((channel, vec![0; face.grid.len()]));
                    sums.len() - 1
                });
                // Light that grazes a face still counts for half, as it does in Quake.
                sums[layer].1[luxel] += (strength * ((1 << 16) + cosine.max(0))) >> 17;
            };
            for (sample, shift) in SAMPLES.iter().enumerate() {
                let at = [0, 1].map(|n| at[n] + (shift[n] << (face.grid.spacing_bits - 2)));
                let Some(point) = self.sample_point(face, at) else { continue };
                for (light, last_wall) in &mut lights {
                    let way = difference(light.position, point);
                    let length = (way.iter().map(|part| (part >> 6).pow(2)).sum::<i64>().isqrt()
                        << 6)
                        .max(1 << 6);
                    let strength = light.strength_along(way, length);
                    if strength != 0 && self.is_clear(point, way.map(|part| -part), last_wall) {
                        add(
                            light.channel,
                            strength,
                            (-face.plane.along(way) / length) >> (NORMAL_BITS - 16),
                        );
                    }
                }
                for (sun, only, last_wall) in &mut suns {
                    if only.is_none_or(|only| only == sample)
                        && self.sees_sky(point, sun.toward, last_wall)
                    {
                        add(0, sun.strength, face.plane.along(sun.toward) >> NORMAL_BITS);
                    }
                }
            }
        }
        layers(sums)
    }

    /// Where to take the light for a point of a face's grid, unless it is too far out to matter.
    ///
    /// The grid reaches past the face, perhaps into a wall or through it. Such a point is walked to
    /// from the face, and stops at the wall, so that no light or shadow leaks around it.
    fn sample_point(&self, face: &Face, at: Flat) -> Option<Coordinates> {
        let (Face { grid, plane, .. }, corners) = (face, self.geometry.corners(face));
        let point = grid.raise(at, plane, LIFT);
        let rim = match grid.nearest_on_rim(corners, plane, at) {
            Some(rim) if square_distance(rim, at) > 4 << (2 * grid.spacing_bits) => return None,
            Some(rim) => rim,
            // One that is on the rim may be on a wall, where it would see both ways.
            None if self.walls.any(&Sweep::of_line(point, [0; 3]).widened(LIFT / 4)).is_none() => {
                return Some(point);
            }
            None => at,
        };
        let center = grid.flatten(middle(corners));
        let far = square_distance(rim, center).isqrt().max(2 * LIFT);
        let start = grid.raise(
            [0, 1].map(|n| rim[n] + (center[n] - rim[n]) * (2 * LIFT) / far),
            plane,
            LIFT,
        );
        let sweep = Sweep::of_line(start, difference(start, point)).widened(LIFT / 4);
        Some(
            self.walls.first(&sweep, |_| true).map_or(point, |(impact, _)| sweep.position(&impact)),
        )
    }

    fn is_clear(&self, start: Coordinates, motion: Coordinates, last_wall: &mut LastWall) -> bool {
        // With no width, a ray could slip between two brushes that meet.
        let ray = Sweep::of_line(start, motion).widened(2);
        if last_wall.is_none_or(|wall| self.walls.all[wall].meets(&ray).is_none()) {
            *last_wall = self.walls.any(&ray);
        }
        last_wall.is_none()
    }

    /// In a level with no sky brushes, all that is outside counts as sky.
    fn sees_sky(&self, start: Coordinates, toward: Coordinates, last_wall: &mut LastWall) -> bool {
        let ray = Sweep::of_line(start, toward.map(|part| part * (self.span + 1)));
        match self.skies.first(&ray, |_| true) {
            Some((impact, _)) => {
                self.is_clear(start, difference(start, ray.position(&impact)), last_wall)
            }
            None => self.skies.all.is_empty() && self.is_clear(start, ray.motion, last_wall),
        }
    }
}

/// The sums of a face's samples as luxels, without the channels that come to nothing.
fn layers(sums: Vec<(u16, Vec<i64>)>) -> Vec<Layer> {
    let luxel = |sum: i64| ((sum / SAMPLES.len() as i64 + (1 << 8)) >> 9).clamp(0, 255) as u8;
    let layers = sums
        .into_iter()
        .map(|(channel, sums)| Layer { channel, luxels: sums.into_iter().map(luxel).collect() });
    let brightest = |layer: &Layer| layer.luxels.iter().copied().max().unwrap_or(0);
    let mut layers = Vec::from_iter(layers.filter(|layer| brightest(layer) > 0));
    layers.sort_by_cached_key(|layer| (u8::MAX - brightest(layer), layer.channel));
    layers.truncate(MAX_LAYERS);
    layers
}
