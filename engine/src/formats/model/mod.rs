//! Wavefront OBJ models and their MTL materials.
//!
//! These are parsed here since `tobj`, the usual library, cannot say which line a fault is on, and
//! refuses real files for a continued line or a material without a name.

mod mtl;
mod obj;
mod statement;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::companions::Companions;
use super::{Dither, Picture, Source};
use crate::draw::{Palette, Rgb};
use crate::math::{Fixed, Vec3};
use crate::solid::{Corner, Material, Mesh, Shading, Texture};
use crate::{Error, Result};

/// A 3D model as its file has it: in true color and at any scale. [`Mesh::load`] is the short way.
///
/// ```
/// use primeval::draw::Palette;
/// use primeval::formats::{Model, Source};
///
/// let files = Source::Embedded(&[
///     ("fin.obj", b"mtllib fin.mtl\nv 0 0 0\nv 900 0 0\nv 0 300 0\nusemtl skin\nf 1 2 3\n"),
///     ("fin.mtl", b"newmtl skin\nKd 0 0.67 0\n"),
/// ]);
/// let mesh = Model::load_from(files, "fin.obj")?.fitted(2).to_mesh(&Palette::vga())?;
/// assert_eq!(mesh.bounds()[1].x, 1);
/// assert_eq!(mesh.materials()[0].color, 2);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Model {
    vertices: Vec<Vertex>,
    uvs: Vec<[f64; 2]>,
    normals: Vec<[f64; 3]>,
    corners: Vec<CornerIndices>,
    faces: Vec<Face>,
    /// The first is for faces that name none.
    surfaces: Vec<Surface>,
    files: Vec<PathBuf>,
    warnings: Vec<Error>,
}

#[derive(Clone, Copy, Debug)]
struct Vertex {
    position: [f64; 3],
    color: Option<Rgb>,
}

#[derive(Clone, Copy, Debug)]
struct CornerIndices {
    vertex: u32,
    uv: Option<u32>,
    normal: Option<u32>,
}

#[derive(Clone, Debug)]
struct Face {
    corners: Range<usize>,
    surface: usize,
    line: usize,
}

/// A material, before it meets a palette.
#[derive(Clone, Debug)]
struct Surface {
    color: Option<Rgb>,
    texture: Option<Arc<Picture>>,
    uv_scale: [f64; 2],
    uv_offset: [f64; 2],
}

impl Surface {
    const PLAIN: Self =
        Self { color: None, texture: None, uv_scale: [1.0; 2], uv_offset: [0.0; 2] };
}

const UNCOLORED: Rgb = Rgb::hex(0xcccccc);

fn color_of(channels: [f64; 3]) -> Rgb {
    let [r, g, b] = channels.map(|level| (level * 255.0).round() as u8);
    Rgb::new(r, g, b)
}

impl Model {
    /// The most vertices, and likewise faces, normals and texture coordinates, that a file may have.
    pub const MAX_VERTICES: usize = 1 << 22;
    /// The most corners that all faces together may have.
    pub const MAX_CORNERS: usize = 1 << 24;

    /// Reads an OBJ file with its materials and textures. Trouble with those gives
    /// [`warnings`](Self::warnings), and the shape still loads.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has no vertices, has a bad line or is beyond the limits.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        source.parse(path, |bytes| obj::parse(bytes, path, Companions::new(source)))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    /// The number of faces, whatever their number of corners.
    pub fn face_count(&self) -> usize {
        self.faces.len()
    }

    /// The number of triangles that the faces amount to.
    pub fn triangle_count(&self) -> usize {
        self.faces.iter().map(|face| face.corners.len().saturating_sub(2)).sum()
    }

    /// The least and the greatest corner of the box around the vertices.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        [f64::min, f64::max].map(|pick| {
            let along = |axis: usize| self.vertices.iter().map(|v| v.position[axis]).reduce(pick);
            [0, 1, 2].map(|axis| along(axis).unwrap_or(0.0))
        })
    }

    /// The colors of its materials, vertices and texels, with repeats, for making a palette.
    pub fn colors(&self) -> impl Iterator<Item = Rgb> {
        let mut seen = HashSet::new();
        let textures = self.surfaces.iter().filter_map(|surface| surface.texture.as_ref());
        let texels = textures.filter(move |&t| seen.insert(Arc::as_ptr(t))).flat_map(|t| t.rgba());
        (self.surfaces.iter().map(|surface| surface.color.unwrap_or(UNCOLORED)))
            .chain(self.vertices.iter().filter_map(|vertex| vertex.color))
            .chain(texels.map(|[r, g, b, _]| Rgb::new(r, g, b)))
    }

    /// The material and texture files that the model names, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What was wrong but did not stop the shape from loading; the first hundred.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The model centered on the origin and scaled so that the longest side of its box is `size`.
    #[must_use]
    pub fn fitted(mut self, size: impl Into<Fixed>) -> Self {
        // Halves, so that no difference overflows.
        let [least, most] = self.bounds().map(|corner| corner.map(|at| at / 2.0));
        let reach = (0..3).map(|axis| most[axis] - least[axis]).fold(f64::MIN_POSITIVE, f64::max);
        let half_size = f64::from(size.into()) / 2.0;
        for Vertex { position, .. } in &mut self.vertices {
            *position = [0, 1, 2].map(|axis| {
                ((position[axis] - (least[axis] + most[axis])) / reach).clamp(-1.0, 1.0) * half_size
            });
        }
        self
    }

    /// A mesh with the colors and textures matched to `palette`. Faces whose normals differ from
    /// corner to corner get [`Shading::Gouraud`], and faces without a color are light gray.
    ///
    /// # Errors
    ///
    /// If a vertex is beyond the range of [`Fixed`]; [`fitted`](Self::fitted) cures that.
    pub fn to_mesh(&self, palette: &Palette) -> Result<Mesh> {
        let mut mesh = Mesh::new();
        for &Vertex { position: [x, y, z], .. } in &self.vertices {
            if [x, y, z].iter().any(|at| at.abs() > 32767.0) {
                return Err(Error::too_large(format!(
                    "the vertex {x} {y} {z} is more than 32767 from the origin: scale the model down"
                )));
            }
            mesh.add_vertex((x, y, z));
        }
        let (mut textures, mut materials) = (HashMap::new(), HashMap::new());
        let mut indices = HashMap::new();
        for face in self.faces.iter().filter(|face| face.corners.len() >= 3) {
            let (surface, listed) =
                (&self.surfaces[face.surface], &self.corners[face.corners.clone()]);
            let corners: Vec<Corner> = listed.iter().map(|&c| self.corner(c, surface)).collect();
            let color = surface.color.or_else(|| self.mean_color(listed)).unwrap_or(UNCOLORED);
            let color = *indices.entry(color).or_insert_with(|| palette.nearest(color));
            let is_smooth = corners.iter().any(|corner| corner.normal != corners[0].normal);

            let material =
                *materials.entry((face.surface, color, is_smooth)).or_insert_with(|| {
                    let mut material = Material::color(color);
                    material.shading = if is_smooth { Shading::Gouraud } else { Shading::Flat };
                    material.texture = surface.texture.as_ref().map(|picture| {
                        let matched = || Texture::new(&picture.to_image(palette, Dither::None));
                        textures.entry(Arc::as_ptr(picture)).or_insert_with(matched).clone()
                    });
                    mesh.add_material(material)
                });
            mesh.add_face(corners, material).map_err(|error| error.at_line(face.line))?;
        }
        Ok(mesh)
    }

    fn corner(&self, indices: CornerIndices, surface: &Surface) -> Corner {
        let mut corner = Corner::new(indices.vertex as usize);
        if let Some(uv) = indices.uv.and_then(|index| self.uvs.get(index as usize)) {
            let [u, v] =
                [0, 1].map(|axis| uv[axis] * surface.uv_scale[axis] + surface.uv_offset[axis]);
            // OBJ counts v from the bottom.
            corner = corner.with_uv((u, 1.0 - v));
        }
        if let Some(&[x, y, z]) = indices.normal.and_then(|index| self.normals.get(index as usize))
        {
            let longest = x.abs().max(y.abs()).max(z.abs());
            corner.normal = (longest > 0.0)
                .then(|| Vec3::new(x / longest, y / longest, z / longest).normalized());
        }
        corner
    }

    /// The mean of the colors that scanners and Blender put after a vertex's position.
    fn mean_color(&self, corners: &[CornerIndices]) -> Option<Rgb> {
        let mut sum = [0; 3];
        for corner in corners {
            let Rgb { r, g, b } = self.vertices[corner.vertex as usize].color?;
            sum = [sum[0] + u64::from(r), sum[1] + u64::from(g), sum[2] + u64::from(b)];
        }
        let [r, g, b] = sum.map(|total| (total / corners.len() as u64) as u8);
        Some(Rgb::new(r, g, b))
    }
}

impl Mesh {
    /// Reads an OBJ file at its own scale, with its colors and textures matched to `palette`. To
    /// resize it or to hear of missing materials, see [`Model`].
    ///
    /// # Errors
    ///
    /// As [`Model::load`] and [`Model::to_mesh`].
    pub fn load(path: impl AsRef<Path>, palette: &Palette) -> Result<Self> {
        Self::load_from(Source::Disk, path, palette)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(
        source: Source<'_>,
        path: impl AsRef<Path>,
        palette: &Palette,
    ) -> Result<Self> {
        Model::load_from(source, &path)?.to_mesh(palette).map_err(|error| error.in_file(path))
    }
}
