//! From placed nodes to vertices: morph targets, then linear blend skinning.
//!
//! A rigid part is a skin of one joint. Each part is shrunk to lie within 1 of its origin and its
//! joints grow it back, which keeps a model of any size within 64-bit products.

use super::Pose;
use super::affine::Affine;
use super::unit::{direction, narrow, product, to_vector};
use crate::math::{Each, UNIT_BITS, Vec3};

/// Fraction bits of a [`Vertex`].
pub const VERTEX_BITS: u32 = 22;
/// Morph targets may carry a vertex to 16 times its part's size.
const VERTEX_LIMIT: i64 = 1 << (VERTEX_BITS + 4);
/// Fraction bits of an [`Influence`]'s weight.
pub const WEIGHT_BITS: u32 = 16;
const MATRIX_BITS: u32 = 20;
const MATRIX_LIMIT: i64 = 1 << (MATRIX_BITS + 15);

#[derive(Default)]
pub struct Skin {
    pub vertices: Vec<Vertex<i32>>,
    /// For each vertex, where its influences end.
    pub influence_ends: Vec<u32>,
    pub influences: Vec<Influence>,
    pub joints: Vec<Joint>,
    pub morphs: Vec<Morph<i32>>,
}

/// A position and a normal, or a change to them. Without a normal, that is zero.
pub type Vertex<T> = [[T; 3]; 2];

/// The weights of a vertex add up to 1.
#[derive(Clone, Copy, Debug)]
pub struct Influence {
    pub joint: u32,
    pub weight: u32,
}

pub struct Joint {
    pub node: usize,
    /// From the space of the vertices to the node's.
    pub inverse_bind: Affine,
}

/// A morph target.
#[derive(Debug)]
pub struct Morph<T> {
    /// Which of a pose's weights is its own.
    pub weight: usize,
    /// Only for the vertices that it changes.
    pub changes: Vec<(u32, Vertex<T>)>,
}

#[derive(Default)]
pub struct Scratch {
    joints: Vec<PlacedJoint>,
    morphed: Vec<Vertex<i32>>,
}

struct PlacedJoint {
    rows: [[i64; 4]; 3],
    normal_rows: [[i64; 3]; 3],
}

impl Skin {
    pub fn apply(
        &self,
        nodes: &[Affine],
        pose: &Pose,
        Scratch { joints, morphed }: &mut Scratch,
        positions: &mut [Vec3],
        normals: &mut [Vec3],
    ) {
        joints.clear();
        joints.extend(self.joints.iter().map(|j| PlacedJoint::new(nodes[j.node] * j.inverse_bind)));
        let vertices = self.morph(pose, morphed);
        let mut start = 0;
        for (index, (vertex, &end)) in vertices.iter().zip(&self.influence_ends).enumerate() {
            let [[x, y, z], [nx, ny, nz]] = vertex.each(|vector| vector.each(i64::from));
            let (mut position, mut normal) = ([0; 3], [0; 3]);
            for &Influence { joint, weight } in &self.influences[start..end as usize] {
                let PlacedJoint { rows, normal_rows } = &joints[joint as usize];
                let add = |sum: [i64; 3], term: [i64; 3]| {
                    [0, 1, 2].each(|n| sum[n] + term[n] * i64::from(weight))
                };
                let place = |[a, b, c, d]: [i64; 4]| ((a * x + b * y + c * z) >> VERTEX_BITS) + d;
                let turn = |[a, b, c]: [i64; 3]| (a * nx + b * ny + c * nz) >> VERTEX_BITS;
                position = add(position, rows.each(place));
                normal = add(normal, normal_rows.each(turn));
            }
            positions[index] = to_vector(position, MATRIX_BITS + WEIGHT_BITS);
            normals[index] = direction(normal);
            start = end as usize;
        }
    }

    fn morph<'a>(&'a self, pose: &Pose, morphed: &'a mut Vec<Vertex<i32>>) -> &'a [Vertex<i32>] {
        if self.morphs.is_empty() {
            return &self.vertices;
        }
        morphed.clone_from(&self.vertices);
        for morph in self.morphs.iter().filter(|morph| pose.weights[morph.weight] != 0) {
            let weight = pose.weights[morph.weight];
            for (vertex, change) in &morph.changes {
                let numbers = morphed[*vertex as usize].as_flattened_mut();
                for (number, &change) in numbers.iter_mut().zip(change.as_flattened()) {
                    let sum = i64::from(*number) + narrow(product(change.into(), weight));
                    *number = sum.clamp(-VERTEX_LIMIT, VERTEX_LIMIT) as i32;
                }
            }
        }
        morphed
    }
}

impl PlacedJoint {
    fn new(place: Affine) -> Self {
        const DROPPED: u32 = UNIT_BITS - MATRIX_BITS;
        let coarse =
            |n: i64| ((n + (1 << DROPPED >> 1)) >> DROPPED).clamp(-MATRIX_LIMIT, MATRIX_LIMIT);
        Self { rows: place.0.each(|row| row.each(coarse)), normal_rows: place.normal_rows() }
    }
}
