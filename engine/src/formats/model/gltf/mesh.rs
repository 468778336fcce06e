//! The scene's meshes: each goes into the model as it is at rest, and into the rigging as it is bound.

use std::array::from_fn;
use std::collections::HashMap;

use gltf::json::{self, Index};

use super::matrix::Matrix;
use super::nodes::Tree;
use super::primitive::Primitive;
use super::rigging::Joint;
use super::{Reader, check_limit, get, within};
use crate::formats::model::color::linear_color;
use crate::formats::model::{CornerIndices, Face, Model, Vertex};
use crate::solid::rig::skin::{self, Influence, Morph, WEIGHT_BITS};
use crate::{Error, Result};

/// A mesh on a node.
struct Instance {
    /// Those of its skin, and last the node itself.
    bones: Vec<Bone>,
    /// Where those that move a vertex are among the rigging's joints.
    joints: HashMap<usize, u32>,
    first_weight: usize,
}

struct Bone {
    node: usize,
    inverse_bind: Matrix,
    /// From the mesh's space to the model's, at rest.
    place: Matrix,
}

impl Reader<'_> {
    pub(super) fn read_meshes(&mut self, tree: &mut Tree) -> Result<()> {
        for (index, node) in self.root.nodes.iter().enumerate() {
            if let Some(mesh) = node.mesh.filter(|_| tree[index].is_in_scene) {
                self.read_instance(index, mesh, tree).map_err(within("node", index))?;
            }
        }
        Ok(())
    }

    fn read_instance(
        &mut self,
        index: usize,
        mesh: Index<json::Mesh>,
        tree: &mut Tree,
    ) -> Result<()> {
        let (node, mesh) = (&self.root.nodes[index], get(&self.root.meshes, mesh, "mesh")?);
        let targets = |primitive: &json::mesh::Primitive| primitive.targets.as_ref().map(Vec::len);
        let count = mesh.primitives.iter().filter_map(targets).max().unwrap_or(0);
        self.spend(count + 16 * mesh.primitives.len())?;
        let given = node.weights.as_ref().or(mesh.weights.as_ref());
        let weights = given.into_iter().flatten().map(|&weight| f64::from(weight));
        let first_weight = self.rigging.weights.len();
        self.rigging.weights.extend(weights.chain(std::iter::repeat(0.0)).take(count));
        tree[index].weights = first_weight..first_weight + count;

        let mut bones = node.skin.map_or(Ok(Vec::new()), |skin| self.read_skin(skin, tree))?;
        let branch = &tree[index];
        bones.push(Bone { node: branch.node, inverse_bind: Matrix::IDENTITY, place: branch.place });
        let mut instance = Instance { bones, joints: HashMap::new(), first_weight };
        let mark = self.rigging.mark();
        for primitive in &mesh.primitives {
            if let Some(primitive) = self.read_primitive(primitive)? {
                self.add_primitive(&primitive, &mut instance)?;
            }
        }
        self.rigging.shrink_part(mark);
        Ok(())
    }

    fn read_skin(&mut self, skin: Index<json::Skin>, tree: &Tree) -> Result<Vec<Bone>> {
        let skin = get(&self.root.skins, skin, "skin")?;
        self.spend(16 * skin.joints.len())?;
        let matrices =
            skin.inverse_bind_matrices.map(|list| self.elements::<16>(list)).transpose()?;
        if matrices.as_ref().is_some_and(|matrices| matrices.len() < skin.joints.len()) {
            return Err(Error::new("the skin has fewer inverse bind matrices than joints"));
        }
        let bones = skin.joints.iter().enumerate().map(|(index, &joint)| {
            get(&self.root.nodes, joint, "node")?;
            let branch = &tree[joint.value()];
            let inverse_bind =
                matrices.as_ref().map_or(Matrix::IDENTITY, |all| Matrix::from_columns(all[index]));
            Ok(Bone { node: branch.node, inverse_bind, place: branch.place * inverse_bind })
        });
        bones.collect()
    }

    fn add_primitive(&mut self, primitive: &Primitive, instance: &mut Instance) -> Result<()> {
        // Primitives may share one long list of vertices, so only those in use are kept.
        let mut used = primitive.triangles.as_flattened().to_vec();
        used.sort_unstable();
        used.dedup();
        let first = self.model.vertices.len();
        check_limit(first + used.len(), Model::MAX_VERTICES, "vertices")?;
        let first_morph = self.rigging.morphs.len();
        let weights = (instance.first_weight..).take(primitive.targets.len());
        self.rigging.morphs.extend(weights.map(|weight| Morph { weight, changes: Vec::new() }));

        let (mut shares, mut mirrored) = (Vec::new(), Vec::with_capacity(used.len()));
        for &vertex in &used {
            instance.share(primitive, vertex, &mut shares)?;
            let morphed = self.bind_vertex(primitive, vertex, first_morph);
            self.bind_influences(&shares, instance);
            self.place_vertex(primitive, vertex, morphed, &shares, instance)?;
            mirrored.push(instance.bones[shares[0].0].place.mirrors());
        }
        for triangle in &primitive.triangles {
            let mut triangle = triangle.map(|vertex| used.partition_point(|&other| other < vertex));
            if mirrored[triangle[0]] {
                triangle.reverse();
            }
            let start = self.model.corners.len();
            self.model.corners.extend(triangle.map(|vertex| {
                let vertex = (first + vertex) as u32;
                CornerIndices { vertex, uv: Some(vertex), normal: Some(vertex) }
            }));
            let surface = primitive.look.surface;
            self.model.faces.push(Face { corners: start..start + 3, surface, line: 0 });
        }
        Ok(())
    }

    /// Adds a vertex to the rigging, and gives it as the morph targets have it at rest.
    fn bind_vertex(
        &mut self,
        primitive: &Primitive,
        vertex: usize,
        first_morph: usize,
    ) -> skin::Vertex<f64> {
        let of = |list: &Vec<[f64; 3]>| list.get(vertex).copied().unwrap_or_default();
        let (rigging, mut morphed) =
            (&mut self.rigging, [&primitive.positions, &primitive.normals].map(of));
        let index = rigging.vertices.len() as u32;
        rigging.vertices.push(morphed);
        for (target, morph) in primitive.targets.iter().zip(&mut rigging.morphs[first_morph..]) {
            let (change, weight) = (target.each_ref().map(of), rigging.weights[morph.weight]);
            if change != [[0.0; 3]; 2] {
                morph.changes.push((index, change));
                morphed = [0, 1].map(|part| add(morphed[part], change[part], weight));
            }
        }
        morphed
    }

    fn bind_influences(&mut self, shares: &[(usize, f64)], instance: &mut Instance) {
        let rigging = &mut self.rigging;
        // Rounding the running sum makes the weights add up to exactly 1.
        let (mut sum, mut given) = (0.0, 0);
        for &(bone, share) in shares {
            sum += share;
            let weight = (sum * f64::from(1 << WEIGHT_BITS)).round() as u32 - given;
            given += weight;
            let joint = *instance.joints.entry(bone).or_insert_with(|| {
                let Bone { node, inverse_bind, .. } = instance.bones[bone];
                rigging.joints.push(Joint { node, inverse_bind });
                rigging.joints.len() as u32 - 1
            });
            rigging.influences.push(Influence { joint, weight });
        }
        rigging.influence_ends.push(rigging.influences.len() as u32);
    }

    /// Adds a vertex to the model.
    fn place_vertex(
        &mut self,
        Primitive { look, uvs, colors, .. }: &Primitive,
        vertex: usize,
        [local, facing]: skin::Vertex<f64>,
        shares: &[(usize, f64)],
        instance: &Instance,
    ) -> Result<()> {
        let (mut position, mut normal) = ([0.0; 3], [0.0; 3]);
        for &(bone, share) in shares {
            let place = &instance.bones[bone].place;
            position = add(position, place.place(local), share);
            normal = add(normal, place.turn(facing), share);
        }
        if !position.iter().all(|at| at.is_finite()) {
            return Err(Error::new("its transform carries a vertex to infinity"));
        }
        let color =
            colors.get(vertex).filter(|_| self.model.surfaces[look.surface].color.is_none());
        let color = color.map(|color| linear_color(from_fn(|n| color[n] * look.factor[n])));
        let [u, v] = look.mapping.zip(uvs.get(vertex)).map_or([0.0; 2], |(map, &uv)| map.apply(uv));
        self.model.vertices.push(Vertex { position, color });
        self.model.normals.push(normal);
        // A model counts v from the bottom, as OBJ does.
        self.model.uvs.push([u, 1.0 - v]);
        Ok(())
    }
}

fn add(sum: [f64; 3], term: [f64; 3], weight: f64) -> [f64; 3] {
    from_fn(|axis| sum[axis] + term[axis] * weight)
}

impl Instance {
    /// Finds the bones that move a vertex, and their shares, which add up to 1.
    fn share(
        &self,
        primitive: &Primitive,
        vertex: usize,
        shares: &mut Vec<(usize, f64)>,
    ) -> Result<()> {
        let joints = self.bones.len() - 1;
        shares.clear();
        if joints == 0 || primitive.bones.is_empty() {
            shares.push((joints, 1.0));
            return Ok(());
        }
        let listed = primitive.bones.iter().flat_map(|[bones, weights]| {
            bones[vertex].into_iter().map(|bone| bone as usize).zip(weights[vertex])
        });
        shares.extend(listed.clone().filter(|&(_, weight)| weight > 0.0));
        if shares.is_empty() {
            shares.extend(listed.take(1).map(|(bone, _)| (bone, 1.0)));
        }
        if let Some((joint, _)) = shares.iter().find(|&&(bone, _)| bone >= joints) {
            return Err(Error::new(format!(
                "there is no joint {joint}: the skin has {joints}, counted from 0"
            )));
        }
        let total: f64 = shares.iter().map(|(_, weight)| weight).sum();
        shares.iter_mut().for_each(|(_, weight)| *weight /= total);
        Ok(())
    }
}
