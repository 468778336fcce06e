//! Indexed meshes.

use std::ops::Range;

use super::Material;
use crate::math::{Fixed, Point, Transform, Vec3, Wide};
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

/// A face of a mesh, as it was added.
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
    bounds: [Vec3; 2],
}

impl Mesh {
    /// A mesh with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex and gives its index.
    pub fn add_vertex(&mut self, position: impl Into<Vec3>) -> usize {
        let position = position.into();
        let [least, most] = if self.vertices.is_empty() { [position; 2] } else { self.bounds };
        self.bounds = [least.zip(position, Fixed::min), most.zip(position, Fixed::max)];
        self.vertices.push(position);
        self.vertices.len() - 1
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
        } else if material >= materials {
            format!("there is no material {material}: the mesh has {materials}, counted from 0")
        } else {
            return Ok(());
        };
        Err(Error::new(cause))
    }

    /// Makes a face of the corners from `first` on.
    fn close_face(&mut self, first: usize, material: usize) {
        let normal = self.area(&self.corners[first..]).direction();
        self.polygons.push(Polygon { corners: first..self.corners.len(), material, normal });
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
        let cofactors = transform.matrix.cofactors();
        let mirrored = transform.matrix.rows()[0].dot(cofactors[0]) < 0;
        let turn = |normal: Vec3| {
            let turned = Wide(cofactors.map(|row| row.dot(normal.into()))).direction();
            if mirrored { -turned } else { turned }
        };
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
            if mirrored {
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
            corner.normal = Some(sums[corner.vertex].direction());
        }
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
}
