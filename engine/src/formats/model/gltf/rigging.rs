//! How a model moves, as its file has it, and the step from there to fixed point.

use std::time::Duration;

use super::matrix::Matrix;
use crate::formats::model::Fit;
use crate::solid::rig::affine::Affine;
use crate::solid::rig::animation::{Animation, Channel, Target};
use crate::solid::rig::pose::{Placement, Pose};
use crate::solid::rig::skin::{self, Influence, Morph, Skin, VERTEX_BITS, Vertex};
use crate::solid::rig::unit::{LIMIT, ONE};
use crate::solid::rig::{self, Armature};

/// An [`Armature`] at any scale.
#[derive(Debug, Default)]
pub struct Rigging {
    pub(super) nodes: Vec<Node>,
    pub(super) weights: Vec<f64>,
    pub(super) vertices: Vec<Vertex<f64>>,
    pub(super) influence_ends: Vec<u32>,
    pub(super) influences: Vec<Influence>,
    pub(super) joints: Vec<Joint>,
    pub(super) morphs: Vec<Morph<f64>>,
    pub(super) clips: Vec<Clip>,
}

#[derive(Debug)]
pub struct Node {
    pub name: Option<String>,
    pub parent: Option<usize>,
    pub matrix: Option<Matrix>,
    pub translation: [f64; 3],
    pub rotation: [f64; 4],
    pub scale: [f64; 3],
}

#[derive(Debug)]
pub struct Joint {
    pub node: usize,
    pub inverse_bind: Matrix,
}

#[derive(Debug)]
pub struct Clip {
    pub name: String,
    pub duration: Duration,
    pub channels: Vec<Channel<f64>>,
}

/// How much of each list there is, so as to tell what a part adds.
pub struct Mark {
    vertices: usize,
    joints: usize,
    morphs: usize,
}

fn fixed(number: f64) -> i64 {
    ((number * ONE as f64).round() as i64).clamp(-LIMIT, LIMIT)
}

fn affine(matrix: Matrix) -> Affine {
    Affine(matrix.0.map(|row| row.map(fixed)))
}

fn vertex(vertex: &Vertex<f64>) -> Vertex<i32> {
    // Only a change to a normal is above 1, and 2 turns a normal around.
    vertex.map(|xyz| xyz.map(|n| (n.clamp(-2.0, 2.0) * f64::from(1 << VERTEX_BITS)).round() as i32))
}

impl Rigging {
    pub(super) fn mark(&self) -> Mark {
        Mark { vertices: self.vertices.len(), joints: self.joints.len(), morphs: self.morphs.len() }
    }

    /// Shrinks the part that was added since the mark to within 1 of its origin, as a [`Skin`] needs.
    pub(super) fn shrink_part(&mut self, since: Mark) {
        let changes = self.morphs[since.morphs..].iter_mut().flat_map(|morph| &mut morph.changes);
        let vertices = self.vertices[since.vertices..].iter_mut();
        let mut positions =
            Vec::from_iter(vertices.chain(changes.map(|(_, change)| change)).map(|[at, _]| at));
        let size = positions.iter().flat_map(|at| **at).fold(0.0, |most, n| n.abs().max(most));
        // A power of two, so that round numbers stay exact.
        let power = 2.0 * f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
        let size = if power == 2.0 * size { size } else { power }.max(f64::MIN_POSITIVE);
        positions.iter_mut().for_each(|at| **at = at.map(|n| n / size));
        for Joint { inverse_bind, .. } in &mut self.joints[since.joints..] {
            *inverse_bind = inverse_bind.scaled(size, 1.0);
        }
    }

    /// The fit's scale goes into every length rather than into a root node, so joints keep theirs.
    pub(in crate::formats::model) fn to_armature(&self, Fit { scale, offset }: Fit) -> Armature {
        let nodes = self.nodes.iter().map(|node| rig::Node {
            name: node.name.clone(),
            parent: node.parent,
            matrix: node.matrix.map(|matrix| affine(matrix.scaled(1.0, scale))),
        });
        let placements = self.nodes.iter().map(|node| Placement {
            translation: node.translation.map(|n| fixed(n * scale)),
            rotation: node.rotation.map(fixed),
            scale: node.scale.map(fixed),
        });
        let weights = self.weights.iter().copied().map(fixed).collect();
        Armature {
            nodes: nodes.collect(),
            origin: affine(Matrix::translation(offset)),
            rest: Pose { nodes: placements.collect(), weights },
            skin: self.to_skin(scale),
            animations: self.clips.iter().map(|clip| clip.to_animation(scale)).collect(),
        }
    }

    fn to_skin(&self, scale: f64) -> Skin {
        let joints = self.joints.iter().map(|&Joint { node, inverse_bind }| skin::Joint {
            node,
            inverse_bind: affine(inverse_bind.scaled(scale, scale)),
        });
        let morphs = self.morphs.iter().map(|Morph { weight, changes }| Morph {
            weight: *weight,
            changes: changes.iter().map(|(index, change)| (*index, vertex(change))).collect(),
        });
        Skin {
            vertices: self.vertices.iter().map(vertex).collect(),
            influence_ends: self.influence_ends.clone(),
            influences: self.influences.clone(),
            joints: joints.collect(),
            morphs: morphs.collect(),
        }
    }
}

impl Clip {
    fn to_animation(&self, scale: f64) -> Animation {
        let channels = self.channels.iter().map(|channel| {
            let factor = if matches!(channel.target, Target::Translation(_)) { scale } else { 1.0 };
            Channel {
                target: channel.target,
                interpolation: channel.interpolation,
                times: channel.times.clone(),
                values: channel.values.iter().map(|value| fixed(value * factor)).collect(),
            }
        });
        Animation { name: self.name.clone(), duration: self.duration, channels: channels.collect() }
    }
}
