//! Animated models.

// Only the glTF reader makes nodes and animations.
#![cfg_attr(not(feature = "gltf"), allow(dead_code))]

pub(crate) mod affine;
pub(crate) mod animation;
pub(crate) mod pose;
mod quaternion;
pub(crate) mod skin;
pub(crate) mod unit;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use self::affine::Affine;
use self::animation::Animation;
pub use self::pose::Pose;
use self::skin::Skin;
use super::{Material, Mesh};
use crate::math::Transform;
use crate::warning::warn_of_name;

/// A model with named animations, as a glTF file has it. Clones share all but the materials.
///
/// An animation and a time give a [`Pose`], and a pose gives a [`Mesh`] to draw.
///
/// ```no_run
/// use primeval::prelude::*;
///
/// let knight = Rig::load("knight.glb", &Palette::vga())?;
/// let time = Duration::from_millis(250);
/// let jog = knight.pose("walk", time).blend(knight.pose("run", time), 0.5);
/// let mesh = knight.mesh(&jog);
/// let hand = knight.joint(&jog, "hand.R");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Rig {
    shared: Arc<Shared>,
    materials: Arc<[Material]>,
}

#[derive(Default)]
struct Shared {
    /// The faces, which every pose has in common.
    mesh: Mesh,
    armature: Armature,
    scratch: Mutex<Scratch>,
}

#[derive(Default)]
struct Scratch {
    nodes: Vec<Affine>,
    skin: skin::Scratch,
}

/// What moves the vertices of a mesh.
#[derive(Default)]
pub(crate) struct Armature {
    /// Parents come before their children.
    pub nodes: Vec<Node>,
    /// The place of the nodes that have no parent.
    pub origin: Affine,
    pub rest: Pose,
    pub skin: Skin,
    pub animations: Vec<Animation>,
}

/// An object or a bone.
pub(crate) struct Node {
    pub name: Option<String>,
    pub parent: Option<usize>,
    /// A place in its parent that no pose changes.
    pub matrix: Option<Affine>,
}

impl Rig {
    /// The armature's skin has the mesh's vertices, whose faces are then triangles, or is empty.
    pub(crate) fn new(mesh: Mesh, armature: Armature) -> Self {
        let materials = mesh.materials().into();
        Self { shared: Arc::new(Shared { mesh, armature, scratch: Mutex::default() }), materials }
    }

    /// The names of the animations, in the file's order.
    pub fn animations(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.shared.armature.animations.iter().map(|animation| &*animation.name)
    }

    fn animation(&self, name: &str) -> Option<&Animation> {
        let found = self.shared.armature.animations.iter().find(|animation| animation.name == name);
        if found.is_none() {
            warn_of_name("animation", name, self.animations());
        }
        found
    }

    /// The time of an animation's last keyframe. An unknown name warns once and gives zero.
    pub fn duration(&self, name: &str) -> Duration {
        self.animation(name).map_or(Duration::ZERO, |animation| animation.duration)
    }

    /// The pose that the file has when nothing plays.
    pub fn rest(&self) -> Pose {
        self.shared.armature.rest.clone()
    }

    /// The pose at this time of an animation that loops. An unknown name warns once and gives the
    /// [`rest`](Self::rest) pose.
    pub fn pose(&self, name: &str, time: Duration) -> Pose {
        self.sample(name, time, |time, end| time % end.max(1))
    }

    /// As [`pose`](Self::pose), for an animation that plays once and holds its end.
    pub fn pose_once(&self, name: &str, time: Duration) -> Pose {
        self.sample(name, time, u128::min)
    }

    fn sample(&self, name: &str, time: Duration, limit: fn(u128, u128) -> u128) -> Pose {
        let mut pose = self.rest();
        if let Some(animation) = self.animation(name) {
            // Rounding lets three thirds of a second reach a keyframe at one second.
            let micros = (time.as_nanos() + 500) / 1000;
            animation.apply(limit(micros, animation.duration.as_micros()) as i64, &mut pose);
        }
        pose
    }

    /// Where a bone or an object of this name is in the model's space, as for hanging a weapon on it.
    pub fn joint(&self, pose: &Pose, name: &str) -> Option<Transform> {
        let (armature, pose) = (&self.shared.armature, self.own(pose));
        let named = armature.nodes.iter().position(|node| node.name.as_deref() == Some(name))?;
        let ancestors = std::iter::successors(Some(named), |&node| armature.nodes[node].parent);
        let place = ancestors.map(|node| armature.local(node, pose)).reduce(|child, up| up * child);
        Some((armature.origin * place?).into())
    }

    /// A new mesh in this pose.
    pub fn mesh(&self, pose: &Pose) -> Mesh {
        let mut mesh = Mesh::new();
        self.update_mesh(pose, &mut mesh);
        mesh
    }

    /// Makes any mesh equal to [`mesh`](Self::mesh), materials included. It allocates nothing once
    /// the mesh has been that large.
    pub fn update_mesh(&self, pose: &Pose, mesh: &mut Mesh) {
        let Shared { mesh: faces, armature, scratch } = &*self.shared;
        mesh.copy_from(faces, &self.materials);
        if armature.skin.vertices.is_empty() {
            return;
        }
        let pose = self.own(pose);
        // The lock is not held during the work, so threads do not wait for each other.
        let shelf = || scratch.lock().unwrap_or_else(PoisonError::into_inner);
        let Scratch { mut nodes, mut skin } = std::mem::take(&mut *shelf());
        armature.place_nodes(pose, &mut nodes);
        mesh.deform(|positions, normals| {
            armature.skin.apply(&nodes, pose, &mut skin, positions, normals);
        });
        *shelf() = Scratch { nodes, skin };
    }

    /// The materials.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// The materials, to change. Clones of the rig keep theirs.
    pub fn materials_mut(&mut self) -> &mut [Material] {
        Arc::make_mut(&mut self.materials)
    }

    /// The pose, unless it cannot be one of this rig.
    fn own<'a>(&'a self, pose: &'a Pose) -> &'a Pose {
        let rest = &self.shared.armature.rest;
        if rest.fits(pose) { pose } else { rest }
    }
}

impl Armature {
    fn local(&self, node: usize, pose: &Pose) -> Affine {
        self.nodes[node].matrix.unwrap_or_else(|| pose.local(node))
    }

    fn place_nodes(&self, pose: &Pose, places: &mut Vec<Affine>) {
        places.clear();
        for (index, node) in self.nodes.iter().enumerate() {
            let parent = node.parent.map_or(self.origin, |parent| places[parent]);
            places.push(parent * self.local(index, pose));
        }
    }
}

impl fmt::Debug for Rig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Rig");
        fields.field("faces", &self.shared.mesh.faces().len());
        fields.field("animations", &Vec::from_iter(self.animations())).finish_non_exhaustive()
    }
}
