//! The lights that a level's entities describe, by the keys that Quake's light tools made usual.
//!
//! Strengths are in the units of the `light` key, with 8 fraction bits. 256 of those units show a
//! texture as it is.

use std::collections::{HashMap, HashSet};

use super::styles::Channel;
use crate::level::Entity;
use crate::level::entity::direction_of;
use crate::level::geometry::Geometry;
use crate::math::{Angle, Fixed, Vec3};
use crate::solid::boxes::Bounds;
use crate::solid::collision::hull::{Coordinates, coordinates};

/// The most lights that shine from faces, all together.
const MAX_SURFACE_LIGHTS: usize = 4096;
/// The distance at which a light that falls off as 1/d or 1/d² has its stated strength: 128 map units.
const REFERENCE: i64 = 128 << 8;
/// A light reaches as far as it can change a luxel.
const FAINTEST: i64 = 2 << 8;

/// How a light fades with distance: its `delay`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Falloff {
    Linear,
    Inverse,
    InverseSquare,
    None,
    /// It adds nothing, and is the least light on what it sees.
    Minimum,
    /// As 1/d², but from 128 units behind the light, so that it has no hot spot.
    SoftInverseSquare,
}

#[derive(Clone, Copy, Debug)]
pub struct PointLight {
    pub position: Coordinates,
    pub channel: u16,
    strength: i64,
    falloff: Falloff,
    /// What distances are multiplied by: its `wait`.
    stretch: Fixed,
    /// The way that a spot points, and the cosines at which it ends and at which it is full.
    spot: Option<(Coordinates, [i64; 2])>,
}

/// Light that comes in through the sky from one direction.
#[derive(Clone, Copy, Debug)]
pub struct Sun {
    pub toward: Coordinates,
    pub strength: i64,
}

#[derive(Default)]
pub struct Sources {
    pub lights: Vec<PointLight>,
    pub suns: Vec<Sun>,
    /// The strength of the whole sky's light.
    pub dome: i64,
    /// The part of the steady light that faces reflect.
    pub bounce: Fixed,
    /// The first is the steady one.
    pub channels: Vec<Channel>,
    /// The least light anywhere, as a luxel.
    pub ambient: u8,
}

fn strength(value: Fixed) -> i64 {
    i64::from(value.to_bits() >> 8)
}

/// A strength, less as its color is darker: there is only white light.
fn tinted(value: Fixed, color: Option<[f64; 3]>) -> i64 {
    let Some(color) = color else { return strength(value) };
    let full = if color.iter().any(|&channel| channel > 1.0) { 255.0 } else { 1.0 };
    let [r, g, b] = color.map(|channel| Fixed::from(channel / full).clamped(0, 1));
    strength(value * (r.max(g).max(b) * 3 + r + g + b) / 6)
}

impl Sources {
    pub fn new(entities: &[Entity], geometry: &Geometry) -> Self {
        let world = &entities[0];
        let number =
            |keys: &[&str]| keys.iter().find_map(|key| world.number(key)).unwrap_or_default();
        let mut sources = Self {
            dome: tinted(number(&["_sunlight2"]), world.numbers("_sunlight2_color")).max(0),
            bounce: (world.number("_bouncescale").unwrap_or(Fixed::ONE).clamped(0, 4) / 2)
                * i32::from(number(&["_bounce"]) > 0),
            channels: vec![Channel::default()],
            ambient: (number(&["_minlight", "light"]) / 2).round().clamp(0, 255) as u8,
            ..Self::default()
        };
        let aim = world.numbers("_sunlight_mangle").or_else(|| world.numbers("_sun_mangle"));
        let sunlight = tinted(number(&["_sunlight"]), world.numbers("_sunlight_color"));
        sources.add_sun(aim.map_or(-Vec3::Y, |[yaw, pitch]| direction_of((yaw, pitch))), sunlight);

        let named =
            entities.iter().rev().filter_map(|it| Some((it.text("targetname")?, it.position)));
        let (targets, mut channels) =
            (HashMap::<_, _>::from_iter(named), HashMap::from([(Channel::default(), 0)]));
        let (mut on_surfaces, mut switches) = (Vec::new(), HashMap::new());
        for (index, entity) in entities.iter().enumerate().filter(|(_, entity)| entity.is_light()) {
            let target = entity.text("target").and_then(|name| targets.get(name));
            let aim = (target.map(|&target| (target - entity.position).normalized()))
                .or_else(|| entity.text("mangle").map(|_| entity.direction()));
            let name = entity.text("targetname").filter(|name| !name.is_empty());
            let switch = name.map(|name| *switches.entry(name).or_insert(index));
            let channel =
                *channels.entry(Channel::of(entity, switch)).or_insert_with_key(|&channel| {
                    sources.channels.push(channel);
                    (sources.channels.len() - 1) as u16
                });
            let light = PointLight::new(entity, aim, channel);
            if entity.number("_sun").is_some_and(|sun| sun != 0) {
                sources.add_sun(aim.unwrap_or(-Vec3::Y), light.strength);
            } else if let Some(texture) = entity.text("_surface") {
                on_surfaces.push((texture.to_ascii_lowercase(), light));
            } else {
                sources.lights.push(light);
            }
        }
        sources.add_surface_lights(&HashMap::from_iter(on_surfaces), geometry);
        sources
    }

    fn add_sun(&mut self, direction: Vec3, strength: i64) {
        self.suns.extend((strength > 0).then(|| Sun { toward: coordinates(-direction), strength }));
    }

    /// Puts a copy of a light just in front of its texture, one for each way that it faces in each cube
    /// of 128 map units.
    fn add_surface_lights(&mut self, lights: &HashMap<String, PointLight>, geometry: &Geometry) {
        let by_texture = Vec::from_iter(geometry.textures.iter().map(|(name, _)| lights.get(name)));
        let mut taken = HashSet::new();
        for face in &geometry.faces {
            let Some(&light) = by_texture[face.texture as usize] else { continue };
            let (grid, corners) = (&face.grid, geometry.corners(face));
            let inside =
                grid.luxels().filter(|&at| grid.nearest_on_rim(corners, &face.plane, at).is_none());
            let middles = inside.filter(|at| at.iter().all(|at| at & 0x3ffff == 0x20000));
            let facing = (grid.axes[2], face.plane.normal[usize::from(grid.axes[2])] > 0);
            for at in middles.chain([grid.flatten(super::middle(corners))]) {
                let position = grid.raise(at, &face.plane, 1 << 12);
                if taken.len() < MAX_SURFACE_LIGHTS
                    && taken.insert((face.texture, facing, position.map(|at| at >> 18)))
                {
                    self.lights.push(PointLight { position, ..light });
                }
            }
        }
    }

    pub fn is_dark(&self) -> bool {
        self.lights.is_empty() && self.suns.is_empty() && self.dome == 0 && self.ambient == 0
    }

    /// All that decides the baked light, as numbers.
    pub fn facts(&self) -> impl Iterator<Item = i64> {
        let lights = self.lights.iter().flat_map(|light| {
            let (axis, cosines) = light.spot.unwrap_or_default();
            let rest = [
                light.channel.into(),
                light.strength,
                light.falloff as i64,
                light.stretch.to_bits().into(),
            ];
            light.position.into_iter().chain(axis).chain(cosines).chain(rest)
        });
        let suns = self.suns.iter().flat_map(|sun| sun.toward.into_iter().chain([sun.strength]));
        lights.chain(suns).chain([self.dome, self.bounce.to_bits().into()])
    }
}

impl PointLight {
    fn new(entity: &Entity, aim: Option<Vec3>, channel: u16) -> Self {
        let number = |key: &str| entity.number(key).filter(|&number| number != 0);
        let cone = number("angle").filter(|&angle| angle > 0).unwrap_or(Fixed::int(40));
        let cosine = |cone: Fixed| i64::from(Angle::degrees(cone.at_most(360) / 2).cos().to_bits());
        let cosines = [cone, number("_softangle").unwrap_or(cone).at_most(cone)].map(cosine);
        let value = number("light").or_else(|| number("_light")).unwrap_or(Fixed::int(300));
        Self {
            position: coordinates(entity.position),
            channel,
            strength: tinted(value, entity.numbers("_color")),
            falloff: match number("delay").map_or(0, Fixed::round) {
                1 => Falloff::Inverse,
                2 => Falloff::InverseSquare,
                3 => Falloff::None,
                4 => Falloff::Minimum,
                5 => Falloff::SoftInverseSquare,
                _ => Falloff::Linear,
            },
            stretch: number("wait").filter(|&wait| wait > 0).unwrap_or(Fixed::ONE),
            spot: aim.map(|aim| (coordinates(aim), cosines)),
        }
    }

    /// Its strength at a distance, which is a 16.16 number of the engine's units.
    fn strength_at(&self, distance: i64) -> i64 {
        let in_map_units = (distance * i64::from(Entity::MAP_UNITS)) >> 8;
        let distance =
            ((in_map_units * i64::from(self.stretch.to_bits())) >> 16).clamp(1 << 8, 1 << 30);
        let strength = match self.falloff {
            Falloff::Linear => (self.strength.abs() - distance).max(0),
            Falloff::Inverse => self.strength.abs() * REFERENCE / distance,
            Falloff::InverseSquare => self.strength.abs() * REFERENCE.pow(2) / distance.pow(2),
            Falloff::None | Falloff::Minimum => self.strength.abs(),
            Falloff::SoftInverseSquare => {
                self.strength.abs() * REFERENCE.pow(2) / (distance + REFERENCE).pow(2)
            }
        };
        strength.min(4096 << 8) * self.strength.signum()
    }

    pub fn is_minimum(&self) -> bool {
        self.falloff == Falloff::Minimum
    }

    /// The box that it lights.
    pub fn bounds(&self) -> Bounds {
        let mut reach = 0;
        for bit in (8..30).rev() {
            reach |= i64::from(self.strength_at(reach | 1 << bit).abs() >= FAINTEST) << bit;
        }
        [-reach, reach].map(|reach| {
            self.position.map(|at| (at + reach).clamp(i32::MIN.into(), i32::MAX.into()) as i32)
        })
    }

    /// Its strength at the far end of `way`, whose length is given, before the surface's slant counts.
    pub fn strength_along(&self, way: Coordinates, length: i64) -> i64 {
        let strength = self.strength_at(length);
        let Some((axis, [outer, inner])) = self.spot else { return strength };
        let cosine = (axis[0] * way[0] + axis[1] * way[1] + axis[2] * way[2]) / length;
        strength * (cosine - outer).clamp(0, (inner - outer).max(1)) / (inner - outer).max(1)
    }
}
