//! A level's shape, as it is compiled: faces in BSP trees to draw, and convex hulls to collide with.

use std::ops::Range;

use super::light::Grid;
use super::textures::TextureKind;
use crate::math::Vec3;
use crate::solid::boxes::{Bounds, BoxTree};
use crate::solid::collision::hull::HalfSpace;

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
    /// Solid, but the sun shines from it.
    Sky,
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

    pub fn kind(&self, face: &Face) -> TextureKind {
        self.textures[face.texture as usize].1
    }
}
