//! A primitive's triangles and the attributes of its vertices.

use gltf::json::mesh::{self as json, Mode, Semantic};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Accessor, Index};

use super::material::Look;
use super::matrix::normalized;
use super::{Reader, check_limit};
use crate::formats::Model;
use crate::{Error, Result};

/// An attribute that is absent is empty.
pub struct Primitive {
    pub look: Look,
    pub triangles: Vec<[usize; 3]>,
    pub positions: Vec<[f64; 3]>,
    pub normals: Vec<[f64; 3]>,
    pub uvs: Vec<[f64; 2]>,
    pub colors: Vec<[f64; 3]>,
    /// Sets of joints and their weights.
    pub bones: Vec<[Vec<[f64; 4]>; 2]>,
    /// What each morph target adds to the positions and to the normals.
    pub targets: Vec<[Vec<[f64; 3]>; 2]>,
}

impl Reader<'_> {
    /// Nothing, if it has no triangles.
    pub(super) fn read_primitive(
        &mut self,
        primitive: &json::Primitive,
    ) -> Result<Option<Primitive>> {
        let find = |semantic| primitive.attributes.get(&Valid(semantic)).copied();
        let mode = match primitive.mode {
            Valid(mode @ (Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan)) => mode,
            Valid(_) => {
                self.ignore("points and lines are not drawn");
                return Ok(None);
            }
            _ => return Err(Error::new("a primitive has an unknown mode")),
        };
        let Some(positions) = find(Semantic::Positions) else { return Ok(None) };
        let positions = self.elements(positions)?;
        let count = positions.len();
        let triangles = self.read_triangles(primitive.indices, mode, count)?;

        let colors = match find(Semantic::Colors(0)) {
            Some(colors) if self.width(colors)? == 4 => {
                self.attribute(colors, count)?.into_iter().map(|[r, g, b, _]| [r, g, b]).collect()
            }
            colors => self.optional(colors, count)?,
        };
        let look = self.look(primitive.material, !colors.is_empty())?;
        let uvs = look.mapping.and_then(|mapping| find(Semantic::TexCoords(mapping.set)));
        if let (Some(mapping), None) = (look.mapping, uvs) {
            let cause = format!("a textured mesh has no TEXCOORD_{}", mapping.set);
            self.warn(Error::new(cause));
        }
        let uvs = self.optional(uvs, count)?;
        let mut normals = self.optional(find(Semantic::Normals), count)?;
        normals.iter_mut().for_each(|normal| *normal = normalized(*normal).unwrap_or_default());

        let (mut bones, mut targets) = (Vec::new(), Vec::new());
        let sets =
            (0..).map_while(|set| find(Semantic::Joints(set)).zip(find(Semantic::Weights(set))));
        for (joints, weights) in sets {
            bones.push([self.attribute(joints, count)?, self.attribute(weights, count)?]);
        }
        for target in primitive.targets.iter().flatten() {
            self.spend(count)?;
            let turns = target.normals.filter(|_| !normals.is_empty());
            targets.push([self.optional(target.positions, count)?, self.optional(turns, count)?]);
        }
        Ok(Some(Primitive { look, triangles, positions, normals, uvs, colors, bones, targets }))
    }

    fn optional<const N: usize>(
        &mut self,
        accessor: Option<Index<Accessor>>,
        count: usize,
    ) -> Result<Vec<[f64; N]>> {
        accessor.map_or(Ok(Vec::new()), |accessor| self.attribute(accessor, count))
    }

    fn read_triangles(
        &mut self,
        indices: Option<Index<Accessor>>,
        mode: Mode,
        vertices: usize,
    ) -> Result<Vec<[usize; 3]>> {
        let indices = indices.map(|accessor| self.elements::<1>(accessor)).transpose()?;
        let is_outside = |[index]: &&[f64; 1]| !(0.0..vertices as f64).contains(index);
        if let Some([index]) = indices.iter().flatten().find(is_outside) {
            return Err(Error::new(format!(
                "there is no vertex {index}: the primitive has {vertices}, counted from 0"
            )));
        }
        let corners = indices.as_ref().map_or(vertices, Vec::len);
        let count = if mode == Mode::Triangles { corners / 3 } else { corners.saturating_sub(2) };
        check_limit(self.model.faces.len() + count, Model::MAX_VERTICES, "faces")?;
        let corners = (0..count).map(|n| match mode {
            Mode::TriangleStrip => [n, n + 1 + n % 2, n + 2 - n % 2],
            Mode::TriangleFan => [n + 1, n + 2, 0],
            _ => [3 * n, 3 * n + 1, 3 * n + 2],
        });
        let vertex =
            |corner: usize| indices.as_ref().map_or(corner, |list| list[corner][0] as usize);
        Ok(corners.map(|corners| corners.map(vertex)).collect())
    }
}
