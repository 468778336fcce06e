//! Indexed meshes.

use std::ops::Range;

use super::Material;
use super::boxes::{BoxTree, LazyTree};
use super::normals::NormalMatrix;
use super::parts::{self, Part};
use super::rig::unit::triangle_normal;
use crate::cache::Cache;
use crate::math::{Each, Fixed, Point, Transform, Vec3, Wide};
use crate::{Error, Result};

/// One corner of a face. A vertex's index converts into one, and so does `(index, (u, v))`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corner {
    /// The index of the vertex.
    pub vertex: usize,
    /// The texture coordinates: 0,0 at the top left and 1,1 at the bottom right.
    pub uv: Point,
    /// The direction that smooth shading takes for outward. Without one, it takes the face's.
    pub normal: Option<Vec3>,
}

impl Corner {
    /// A corner at this vertex.
    pub const fn new(vertex: usize) -> Self {
        Self { vertex, uv: Point::ZERO, normal: None }
    }

    /// The same with these texture coordinates.
    #[must_use]
    pub fn with_uv(self, uv: impl Into<Point>) -> Self {
        Self { uv: uv.into(), ..self }
    }

    /// The same with this normal, which may have any length.
    #[must_use]
    pub fn with_normal(self, normal: impl Into<Vec3>) -> Self {
        Self { normal: Some(normal.into()), ..self }
    }
}

impl From<usize> for Corner {
    fn from(vertex: usize) -> Self {
        Self::new(vertex)
    }
}

impl<P: Into<Point>> From<(usize, P)> for Corner {
    fn from((vertex, uv): (usize, P)) -> Self {
        Self::new(vertex).with_uv(uv)
    }
}

/// A face of a mesh, as it was added but with its normals at length 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Face<'a> {
    /// The corners, counterclockwise from the front.
    pub corners: &'a [Corner],
    /// The index of the material.
    pub material: usize,
    /// The direction that the front faces, of length 1; zero if the face has no area.
    pub normal: Vec3,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Polygon {
    corners: Range<usize>,
    material: usize,
    normal: Vec3,
}

/// Vertices, the faces that join them, and the materials of the faces.
///
/// ```
/// use primeval::solid::Mesh;
///
/// let mut roof = Mesh::new();
/// let red = roof.add_material(4);
/// let corners = [(-1, 0, 0), (1, 0, 0), (0, 1, 0)].map(|at| roof.add_vertex(at));
/// roof.add_face(corners, red)?;
/// assert_eq!(roof.faces().len(), 1);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mesh {
    vertices: Vec<Vec3>,
    materials: Vec<Material>,
    corners: Vec<Corner>,
    polygons: Vec<Polygon>,
    parts: Vec<Part>,
    /// The first normal that a corner gives each vertex, or zero. It ends at the last that has one.
    vertex_normals: Vec<Vec3>,
    bounds: [Vec3; 2],
    boxes: Cache<LazyTree>,
}

impl Mesh {
    /// A mesh with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex and gives its index.
    pub fn add_vertex(&mut self, position: impl Into<Vec3>) -> usize {
        let index = self.vertices.len();
        self.vertices.push(position.into());
        self.enclose(index);
        index
    }

    /// Widens the bounds to hold a vertex, starting afresh at the first.
    fn enclose(&mut self, index: usize) {
        let vertex = self.vertices[index];
        let [least, most] = if index == 0 { [vertex; 2] } else { self.bounds };
        self.bounds = [least.zip(vertex, Fixed::min), most.zip(vertex, Fixed::max)];
    }

    /// Adds a material and gives its index.
    pub fn add_material(&mut self, material: impl Into<Material>) -> usize {
        self.materials.push(material.into());
        self.materials.len() - 1
    }

    /// Adds a polygon, convex or not, whose corners run counterclockwise from the front.
    ///
    /// # Errors
    ///
    /// If there are under three corners, or no such vertex or material. The mesh is then unchanged.
    pub fn add_face(
        &mut self,
        corners: impl IntoIterator<Item = impl Into<Corner>>,
        material: usize,
    ) -> Result<()> {
        let first = self.corners.len();
        self.corners.extend(corners.into_iter().map(Into::into));
        self.check_face(first, material).inspect_err(|_| self.corners.truncate(first))?;
        self.close_face(first, material);
        Ok(())
    }

    fn check_face(&self, first: usize, material: usize) -> Result<()> {
        let corners = &self.corners[first..];
        let (vertices, materials) = (self.vertices.len(), self.materials.len());
        let cause = if corners.len() < 3 {
            format!("a face needs 3 corners or more, not {}", corners.len())
        } else if let Some(Corner { vertex, .. }) = corners.iter().find(|c| c.vertex >= vertices) {
            format!("there is no vertex {vertex}: the mesh has {vertices}, counted from 0")
        } else if u32::try_from(self.corners.len().max(vertices).max(materials)).is_err() {
            format!("a mesh holds at most {} vertices, corners and materials", u32::MAX)
        } else {
            return self.check_material(material);
        };
        Err(Error::new(cause))
    }

    fn check_material(&self, material: usize) -> Result<()> {
        match self.materials.len() {
            count if material < count => Ok(()),
            count => Err(Error::new(format!(
                "there is no material {material}: the mesh has {count}, counted from 0"
            ))),
        }
    }

    /// [`add_face`](Self::add_face) for a face that is known to be valid.
    pub(super) fn push_face(&mut self, corners: impl IntoIterator<Item = Corner>, material: usize) {
        let first = self.corners.len();
        self.corners.extend(corners);
        self.close_face(first, material);
    }

    /// Makes a face of the corners from `first` on.
    fn close_face(&mut self, first: usize, material: usize) {
        for corner in &mut self.corners[first..] {
            corner.normal =
                corner.normal.map(Vec3::normalized).filter(|&normal| normal != Vec3::ZERO);
        }
        let corners = first..self.corners.len();
        self.polygons.push(Polygon { corners, material, normal: Vec3::ZERO });
        self.cut_face(self.polygons.len() - 1);
    }

    /// Finds a face's normal, and the parts that it is drawn as.
    fn cut_face(&mut self, index: usize) {
        let Polygon { corners: range, material, .. } = self.polygons[index].clone();
        let corners = &self.corners[range.clone()];
        let normal = self.area(corners).direction();
        self.polygons[index].normal = normal;
        self.boxes = Cache::default();
        for &Corner { vertex, normal, .. } in corners {
            let Some(normal) = normal else { continue };
            self.vertex_normals.resize(self.vertex_normals.len().max(vertex + 1), Vec3::ZERO);
            if self.vertex_normals[vertex] == Vec3::ZERO {
                self.vertex_normals[vertex] = normal;
            }
        }
        parts::cut(Face { corners, material, normal }, &self.vertices, |chosen| {
            self.parts.push(Part::new(
                chosen,
                corners,
                range.start,
                index,
                material,
                &self.vertex_normals,
            ));
        });
    }

    fn cut_all_faces(&mut self) {
        self.parts.clear();
        self.vertex_normals.clear();
        (0..self.polygons.len()).for_each(|index| self.cut_face(index));
    }

    /// A vector that points out of the front, as long as twice the area.
    fn area(&self, corners: &[Corner]) -> Wide {
        let positions = corners.iter().map(|corner| Wide::from(self.vertices[corner.vertex]));
        let edges = positions.clone().zip(positions.cycle().skip(1));
        edges.fold(Wide::default(), |sum, (from, to)| sum + from.cross(to))
    }

    /// Adds all of another mesh, placed by `transform`.
    pub fn append(&mut self, other: &Self, transform: impl Into<Transform>) {
        let transform = transform.into();
        let (first_vertex, first_material) = (self.vertices.len(), self.materials.len());
        let normals = NormalMatrix::new(transform.matrix);
        let turn = |normal: Vec3| Wide(normals.turn(normal).map(i128::from)).narrow(0);
        self.materials.extend_from_slice(&other.materials);
        for &vertex in &other.vertices {
            self.add_vertex(transform * vertex);
        }
        for face in other.faces() {
            let first = self.corners.len();
            self.corners.extend(face.corners.iter().map(|corner| Corner {
                vertex: first_vertex + corner.vertex,
                normal: corner.normal.map(turn),
                ..*corner
            }));
            if normals.handedness < 0 {
                self.corners[first..].reverse();
            }
            self.close_face(first, first_material + face.material);
        }
    }

    /// Gives each corner the mean normal of the faces at its vertex, for smooth shading.
    pub fn smooth_normals(&mut self) {
        let mut sums = vec![Wide::default(); self.vertices.len()];
        for face in self.faces() {
            for corner in face.corners {
                sums[corner.vertex] = sums[corner.vertex] + face.normal.into();
            }
        }
        for corner in &mut self.corners {
            corner.normal =
                Some(sums[corner.vertex].direction()).filter(|&normal| normal != Vec3::ZERO);
        }
        self.cut_all_faces();
    }

    /// Moves each vertex to `position(index, vertex)`, as for waves. The corners keep their normals.
    pub fn move_vertices(&mut self, mut position: impl FnMut(usize, Vec3) -> Vec3) {
        for index in 0..self.vertices.len() {
            self.vertices[index] = position(index, self.vertices[index]);
            self.enclose(index);
        }
        self.cut_all_faces();
    }

    /// Gives each face the material whose index `choose` returns for it.
    ///
    /// # Errors
    ///
    /// If there is no such material. The mesh is then unchanged.
    pub fn assign_materials(&mut self, choose: impl FnMut(Face) -> usize) -> Result<()> {
        let chosen: Vec<usize> = self.faces().map(choose).collect();
        chosen.iter().try_for_each(|&material| self.check_material(material))?;
        for (polygon, material) in self.polygons.iter_mut().zip(chosen) {
            polygon.material = material;
        }
        self.cut_all_faces();
        Ok(())
    }

    /// Removes the vertices and faces. It keeps the materials and the memory, for a mesh that is built
    /// anew for each frame.
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.corners.clear();
        self.polygons.clear();
        self.parts.clear();
        self.vertex_normals.clear();
        self.bounds = [Vec3::ZERO; 2];
        self.boxes = Cache::default();
    }

    /// The vertices.
    pub fn vertices(&self) -> &[Vec3] {
        &self.vertices
    }

    /// The faces, in the order in which they were added.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> + Clone {
        self.polygons.iter().map(|polygon| Face {
            corners: &self.corners[polygon.corners.clone()],
            material: polygon.material,
            normal: polygon.normal,
        })
    }

    /// The materials.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// The materials, to change.
    pub fn materials_mut(&mut self) -> &mut [Material] {
        &mut self.materials
    }

    /// The least and the greatest corner of the box around the vertices.
    pub fn bounds(&self) -> [Vec3; 2] {
        self.bounds
    }

    /// Becomes a copy of `other` with these materials, in the memory that it has.
    pub(super) fn copy_from(&mut self, other: &Self, materials: &[Material]) {
        self.vertices.clone_from(&other.vertices);
        materials.clone_into(&mut self.materials);
        self.corners.clone_from(&other.corners);
        self.polygons.clone_from(&other.polygons);
        self.parts.clone_from(&other.parts);
        self.vertex_normals.clone_from(&other.vertex_normals);
        self.bounds = other.bounds;
        self.boxes = Cache::default();
    }

    /// Lets `write` set the position and the normal of every vertex. The faces must be triangles whose
    /// corners have their vertices' normals, so that none has to be cut again.
    pub(super) fn deform(&mut self, write: impl FnOnce(&mut [Vec3], &mut [Vec3])) {
        self.vertex_normals.resize(self.vertices.len(), Vec3::ZERO);
        write(&mut self.vertices, &mut self.vertex_normals);
        (0..self.vertices.len()).for_each(|index| self.enclose(index));
        let triangles = self.corners.as_chunks_mut::<3>().0;
        for ((corners, polygon), part) in
            triangles.iter_mut().zip(&mut self.polygons).zip(&mut self.parts)
        {
            polygon.normal = triangle_normal([0, 1, 2].each(|n| self.vertices[corners[n].vertex]));
            part.shares_normals = true;
            for corner in corners {
                let normal = self.vertex_normals[corner.vertex];
                corner.normal = (normal != Vec3::ZERO).then_some(normal);
                part.shares_normals &= corner.normal.is_some();
            }
        }
        self.boxes = Cache::default();
    }

    pub(super) fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The boxes around the parts, once they have been asked for often enough.
    pub(super) fn box_tree(&self) -> Option<&BoxTree> {
        self.boxes.get(&self.parts, &self.vertices)
    }

    pub(super) fn vertex_normals(&self) -> &[Vec3] {
        &self.vertex_normals
    }

    pub(super) fn normal_of(&self, part: &Part) -> Vec3 {
        self.polygons[part.face as usize].normal
    }

    pub(super) fn corner_of(&self, part: &Part, index: usize) -> &Corner {
        &self.corners[part.corners[index] as usize]
    }
}
