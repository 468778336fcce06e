//! A level's shape, as it is compiled: faces in BSP trees to draw, and convex hulls to collide with.

use std::ops::Range;

use super::light::Grid;
use super::textures::TextureKind;
use crate::kernel::depth::lightmapped::TextureWindow;
use crate::math::{Each, Vec3};
use crate::solid::boxes::{Bounds, BoxTree};
use crate::solid::collision::hull::{Coordinates, HalfSpace};

#[derive(Default)]
pub struct Geometry {
    /// The world's first, and all in the order of their entities.
    pub bodies: Vec<Body>,
    pub nodes: Vec<Node>,
    pub faces: Vec<Face>,
    pub vertices: Vec<Vec3>,
    /// The name and the kind of each texture.
    pub textures: Vec<(String, TextureKind)>,
}

/// The brushes of one entity.
pub struct Body {
    pub entity: usize,
    pub root: Option<u32>,
    pub hulls: Hulls,
    pub bounds: Bounds,
}

/// A plane of a BSP tree, the faces that lie in it, and all that lies on either side.
pub struct Node {
    pub plane: HalfSpace,
    /// The middle and the half size of the box around its faces and its children's.
    pub center: Vec3,
    pub half: [i32; 3],
    /// In front and behind.
    pub children: [Option<u32>; 2],
    /// Those that are seen from the front, and from behind.
    pub faces: [Range<u32>; 2],
}

/// A convex polygon, counterclockwise from the front.
pub struct Face {
    pub plane: HalfSpace,
    pub vertices: Range<u32>,
    pub texture: u32,
    /// U and v.
    pub axes: [TextureAxis; 2],
    pub window: TextureWindow,
    /// How fine the texture is: the `log_eighths` of its texels in a square unit, as a 16.16 number.
    pub density: i32,
    pub grid: Grid,
}

/// A texture coordinate, in repeats with 32 fraction bits: `offset` plus `along` times a point.
#[derive(Clone, Copy, Debug)]
pub struct TextureAxis {
    pub along: [i64; 3],
    pub offset: i64,
}

/// What fills a brush.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Solid,
    /// It stops boxes, but not rays or light: a clip brush, or a grate.
    Clip,
    /// Of this texture.
    Liquid(u32),
}

/// A brush, for collision.
#[derive(Clone)]
pub struct Hull {
    /// Those of its sides, and then its bevels.
    pub planes: Box<[HalfSpace]>,
    pub sides: usize,
    /// The normals of the sides that the sun shines from.
    pub skies: Box<[[i32; 3]]>,
    pub bounds: Bounds,
    pub contents: Contents,
}

pub struct Hulls {
    pub all: Vec<Hull>,
    pub tree: BoxTree,
}

impl Hulls {
    pub fn new(all: Vec<Hull>) -> Self {
        Self { tree: BoxTree::new(all.len(), |index| all[index].bounds), all }
    }
}

impl Geometry {
    pub fn corners(&self, face: &Face) -> &[Vec3] {
        &self.vertices[face.vertices.start as usize..face.vertices.end as usize]
    }

    /// The first face of a tree that takes light and faces a line inside the level, and where they meet.
    pub fn first_lit_face(
        &self,
        node: Option<u32>,
        from: Coordinates,
        to: Coordinates,
    ) -> Option<(usize, Coordinates)> {
        let node = &self.nodes[node? as usize];
        let (start, end) = (node.plane.height(from), node.plane.height(to));
        let near = usize::from(start < 0);
        if (start < 0) == (end < 0) {
            return self.first_lit_face(node.children[near], from, to);
        }
        let share = (start.abs() >> 24 << 28) / ((start - end).abs() >> 24).max(1);
        let crossing = [0, 1, 2].each(|n| from[n] + (((to[n] - from[n]) * share) >> 28));
        let is_met = |&index: &usize| {
            let face = &self.faces[index];
            face.grid.holds(self.corners(face), &face.plane, crossing) && self.kind(face).is_lit()
        };
        let mut faces = node.faces[near].clone().map(|index| index as usize);
        self.first_lit_face(node.children[near], from, crossing)
            .or_else(|| Some((faces.find(is_met)?, crossing)))
            .or_else(|| self.first_lit_face(node.children[1 - near], crossing, to))
    }

    pub fn kind(&self, face: &Face) -> TextureKind {
        self.textures[face.texture as usize].1
    }
}
