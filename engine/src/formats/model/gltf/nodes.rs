//! The node hierarchy.

use std::ops::Range;

use gltf::json::{self, Index};

use super::matrix::{Matrix, rotation};
use super::rigging::Node;
use super::{Reader, check_limit, get};
use crate::{Error, Result};

const MAX_NODES: usize = 1 << 16;

/// What is known of each node, in the file's order.
pub type Tree = Vec<Branch>;

#[derive(Clone)]
pub struct Branch {
    /// Its index in the rigging, where parents come first.
    pub node: usize,
    /// Where it is at rest.
    pub place: Matrix,
    pub is_in_scene: bool,
    /// The weights of its morph targets, among the rigging's.
    pub weights: Range<usize>,
}

impl Reader<'_> {
    pub(super) fn read_nodes(&mut self) -> Result<Tree> {
        let nodes = &self.root.nodes;
        check_limit(nodes.len(), MAX_NODES, "nodes")?;
        let parents = parents(nodes)?;
        let scene = self.root.scene.or((!self.root.scenes.is_empty()).then(|| Index::new(0)));
        let (place, is_in_scene) = (Matrix::IDENTITY, scene.is_none());
        let mut tree = vec![Branch { node: 0, place, is_in_scene, weights: 0..0 }; nodes.len()];
        if let Some(scene) = scene {
            for &root in &get(&self.root.scenes, scene, "scene")?.nodes {
                get(nodes, root, "node")?;
                tree[root.value()].is_in_scene = true;
            }
        }
        let mut waiting = Vec::from_iter((0..nodes.len()).rev().filter(|&n| parents[n].is_none()));
        while let Some(index) = waiting.pop() {
            let parent = parents[index].map(|parent| tree[parent].clone());
            let node = read_node(&nodes[index], parent.as_ref().map(|parent| parent.node));
            let local = || Matrix::from_parts(node.translation, node.rotation, node.scale);
            let branch = &mut tree[index];
            (branch.node, branch.place) =
                (self.rigging.nodes.len(), node.matrix.unwrap_or_else(local));
            if let Some(parent) = parent {
                branch.place = parent.place * branch.place;
                branch.is_in_scene |= parent.is_in_scene;
            }
            self.rigging.nodes.push(node);
            waiting.extend(nodes[index].children.iter().flatten().rev().map(Index::value));
        }
        if self.rigging.nodes.len() < nodes.len() {
            return Err(Error::new("the nodes form a cycle: one is its own ancestor"));
        }
        Ok(tree)
    }
}

/// glTF allows a node one parent, which also keeps a small file from unfolding into a vast tree.
fn parents(nodes: &[json::Node]) -> Result<Vec<Option<usize>>> {
    let mut parents = vec![None; nodes.len()];
    for (parent, node) in nodes.iter().enumerate() {
        for &child in node.children.iter().flatten() {
            get(nodes, child, "node")?;
            if parents[child.value()].replace(parent).is_some() {
                return Err(Error::new(format!(
                    "node {child} is listed as a child more than once"
                )));
            }
        }
    }
    Ok(parents)
}

fn read_node(node: &json::Node, parent: Option<usize>) -> Node {
    let matrix = node.matrix.map(|numbers| Matrix::from_columns(numbers.map(f64::from)));
    Node {
        name: node.name.clone(),
        parent,
        matrix: matrix.filter(|&matrix| matrix != Matrix::IDENTITY),
        translation: node.translation.unwrap_or_default().map(f64::from),
        rotation: rotation(node.rotation.unwrap_or_default().0.map(f64::from)),
        scale: node.scale.unwrap_or([1.0; 3]).map(f64::from),
    }
}
