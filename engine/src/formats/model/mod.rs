//! Models: Wavefront OBJ with MTL materials, and glTF.
//!
//! OBJ is parsed here since `tobj`, the usual library, cannot say which line a fault is on, and
//! refuses real files for a continued line or a material without a name.

mod color;
mod format;
#[cfg(feature = "gltf")]
mod gltf;
mod mtl;
mod obj;
mod statement;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub use self::format::ModelFormat;
use super::companions::Companions;
use super::{Dither, Picture, Source};
use crate::draw::{Palette, Rgb};
use crate::math::{Fixed, Vec3};
use crate::solid::rig::Armature;
use crate::solid::{Corner, Material, Mesh, Rig, Shading, Texture};
use crate::{Error, Result};

/// A 3D model as its file has it: in true color and at any scale. [`Mesh::load`] and
/// [`Rig::load`] are the short ways.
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
    format: ModelFormat,
    /// Of an animated model, at rest.
    vertices: Vec<Vertex>,
    uvs: Vec<[f64; 2]>,
    normals: Vec<[f64; 3]>,
    corners: Vec<CornerIndices>,
    faces: Vec<Face>,
    /// In OBJ, the first is for faces that name none.
    surfaces: Vec<Surface>,
    animations: Vec<(String, Duration)>,
    #[cfg(feature = "gltf")]
    rigging: Option<Arc<gltf::Rigging>>,
    /// What has been done to the vertices, and is yet to be done to the rigging.
    fit: Fit,
    files: Vec<PathBuf>,
    warnings: Vec<Error>,
}

/// A change of size, and then a move.
#[derive(Clone, Copy, Debug)]
struct Fit {
    scale: f64,
    offset: [f64; 3],
}

impl Default for Fit {
    fn default() -> Self {
        Self { scale: 1.0, offset: [0.0; 3] }
    }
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
    is_two_sided: bool,
    is_unlit: bool,
}

impl Surface {
    const PLAIN: Self = Self {
        color: None,
        texture: None,
        uv_scale: [1.0; 2],
        uv_offset: [0.0; 2],
        is_two_sided: false,
        is_unlit: false,
    };
}

const UNCOLORED: Rgb = Rgb::hex(0xcccccc);

impl Model {
    /// The most vertices, and likewise faces, normals and texture coordinates, that a file may have.
    pub const MAX_VERTICES: usize = 1 << 22;
    /// The most corners that all faces together may have.
    pub const MAX_CORNERS: usize = 1 << 24;

    /// Reads an OBJ, glTF or GLB file with its materials and textures. Trouble with those gives
    /// [`warnings`](Self::warnings), and the shape still loads.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has no vertices, is damaged or is beyond the limits, or if it is
    /// glTF and the `gltf` feature is off.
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
        source.parse(path, |bytes| match ModelFormat::of(bytes) {
            ModelFormat::Obj => obj::parse(bytes, path, Companions::new(source)),
            #[cfg(feature = "gltf")]
            format => Ok(Self { format, ..gltf::parse(bytes, path, Companions::new(source))? }),
            #[cfg(not(feature = "gltf"))]
            _ => Err(Error::needs_feature("a glTF model", "gltf")),
        })
    }

    /// The format that the file was in.
    pub fn format(&self) -> ModelFormat {
        self.format
    }

    /// The name and the duration of each animation.
    pub fn animations(&self) -> impl ExactSizeIterator<Item = (&str, Duration)> + Clone {
        self.animations.iter().map(|(name, duration)| (&**name, *duration))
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

    /// The material, buffer and texture files that the model names, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What was wrong but did not stop the shape from loading; the first hundred.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The model centered on the origin and scaled so that the longest side of its box is `size`.
    /// That is the box at rest; animations are scaled to match.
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
        let (Fit { scale, offset }, factor) = (self.fit, half_size / reach);
        let offset = [0, 1, 2].map(|axis| (offset[axis] - (least[axis] + most[axis])) * factor);
        self.fit = Fit { scale: scale * factor, offset };
        self
    }

    /// A mesh with the colors and textures matched to `palette`. Faces whose normals differ from
    /// corner to corner get [`Shading::Gouraud`], and faces without a color are light gray. An animated
    /// model is at rest.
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
            let is_smooth = !surface.is_unlit
                && corners.iter().any(|corner| corner.normal != corners[0].normal);

            let material =
                *materials.entry((face.surface, color, is_smooth)).or_insert_with(|| {
                    let mut material = Material::color(color);
                    material.shading = match () {
                        () if surface.is_unlit => Shading::Unlit,
                        () if is_smooth => Shading::Gouraud,
                        () => Shading::Flat,
                    };
                    material.two_sided = surface.is_two_sided;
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

    /// As [`to_mesh`](Self::to_mesh), with the nodes and animations. An OBJ model has none.
    ///
    /// # Errors
    ///
    /// As [`to_mesh`](Self::to_mesh).
    pub fn to_rig(&self, palette: &Palette) -> Result<Rig> {
        let mesh = self.to_mesh(palette)?;
        #[cfg(feature = "gltf")]
        if let Some(rigging) = &self.rigging {
            return Ok(Rig::new(mesh, rigging.to_armature(self.fit)));
        }
        Ok(Rig::new(mesh, Armature::default()))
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
    /// Reads an OBJ, glTF or GLB file at its own scale, with its colors and textures matched to
    /// `palette`. To resize it or to hear of missing materials, see [`Model`].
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

impl Rig {
    /// Reads a glTF or GLB file at its own scale, with its colors and textures matched to `palette`.
    /// To resize it or to hear of missing textures, see [`Model`].
    ///
    /// # Errors
    ///
    /// As [`Model::load`] and [`Model::to_rig`].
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
        Model::load_from(source, &path)?.to_rig(palette).map_err(|error| error.in_file(path))
    }
}
