//! The renderer, and the passes that it draws.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use super::fill::Filler;
use super::lens::Lens;
use super::light::DepthCue;
use super::pipeline::{MeshScratch, Pipeline, Scratch};
use super::queue::Queue;
use super::{Camera, Fog, Light, Material, Mesh, Shading, Texture};
use crate::cache::Cache;
use crate::draw::Canvas;
use crate::kernel::depth::{FARTHEST, Lamp, Target};
use crate::math::{Angle, Point, Transform, Vec3};
use crate::raster::View;

/// How near things come to hide far ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Occlusion {
    /// A depth test for each pixel, which is right even where faces cross.
    #[default]
    DepthBuffer,
    /// Whole faces are drawn from far to near when the [`Pass`] is dropped, with no depth buffer.
    Painter,
}

/// The light, the fog, the depth buffer and other working memory. Keep one from frame to frame.
///
/// ```
/// use primeval::draw::{Image, Palette};
/// use primeval::math::{Angle, Transform};
/// use primeval::solid::{Camera, Light, Mesh, Renderer};
///
/// let cube = Mesh::cuboid((2, 2, 2), 12);
/// let mut renderer = Renderer::new();
/// renderer.set_light(Light::new(&Palette::vga(), (1, 2, 3)));
///
/// let mut screen = Image::new(320, 200)?;
/// let camera = Camera::look_at((0, 2, 5), (0, 0, 0));
/// let turned = Transform::IDENTITY.rotated_y(Angle::degrees(30));
/// renderer.begin(&mut screen.canvas(), &camera).mesh(&cube, turned);
/// assert_ne!(screen.pixel(160, 100), Some(0));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Renderer {
    light: Option<Light>,
    fog: Option<Fog>,
    occlusion: Occlusion,
    shelf: Cache<Shelf>,
}

/// Where the working memory waits between passes. It lets a game draw through `&self`; a pass that
/// starts while another has the memory makes its own.
#[derive(Default)]
struct Shelf(Mutex<Memory>);

impl Shelf {
    fn take(&self) -> Memory {
        let mut memory = Memory::default();
        self.swap(&mut memory);
        memory
    }

    fn swap(&self, memory: &mut Memory) {
        std::mem::swap(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner), memory);
    }
}

#[derive(Default)]
struct Memory {
    depths: Vec<i32>,
    /// The stride and the height of the canvas that the depths belong to.
    layout: (usize, i32),
    mesh: MeshScratch,
    queue: Queue,
    scratch: Scratch,
}

impl Renderer {
    /// A renderer with a depth buffer, no light and no fog.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the light, or with `None` draws every face unlit.
    pub fn set_light(&mut self, light: impl Into<Option<Light>>) {
        self.light = light.into();
    }

    /// The light, to move or dim.
    pub fn light_mut(&mut self) -> Option<&mut Light> {
        self.light.as_mut()
    }

    /// Sets the fog, or with `None` lifts it.
    pub fn set_fog(&mut self, fog: impl Into<Option<Fog>>) {
        self.fog = fog.into();
    }

    /// The fog, to move.
    pub fn fog_mut(&mut self) -> Option<&mut Fog> {
        self.fog.as_mut()
    }

    /// Chooses between the depth buffer and sorting.
    pub fn set_occlusion(&mut self, occlusion: Occlusion) {
        self.occlusion = occlusion;
    }

    /// Clears the depth buffer and starts a picture. The canvas keeps its pixels as the background,
    /// and its clip and offset apply.
    pub fn begin<'a>(&'a self, canvas: &'a mut Canvas, camera: &Camera) -> Pass<'a> {
        let mut memory = self.shelf.take();
        memory.depths.clear();
        self.start(canvas, camera, memory)
    }

    /// As [`begin`](Self::begin), but keeps the depths of the last pass on a canvas of this size: for
    /// going on after some 2D drawing.
    pub fn resume<'a>(&'a self, canvas: &'a mut Canvas, camera: &Camera) -> Pass<'a> {
        self.start(canvas, camera, self.shelf.take())
    }

    fn start<'a>(
        &'a self,
        canvas: &'a mut Canvas,
        camera: &Camera,
        mut memory: Memory,
    ) -> Pass<'a> {
        let layout = (canvas.surface.stride, canvas.height());
        if layout != memory.layout {
            memory.depths.clear();
            memory.layout = layout;
        }
        if self.occlusion == Occlusion::DepthBuffer {
            memory.depths.resize(layout.0 * layout.1 as usize, FARTHEST);
        }
        let mut lens = Lens::new(camera, (&*canvas).into());
        let (right, down) = canvas.offset().round();
        lens.viewport = lens.viewport.moved(right, down);
        let light = self.light.as_ref().map(|light| light.seen_from(lens.backward()));
        Pass {
            canvas: canvas.scoped(),
            lens,
            light,
            fog: self.fog.as_ref().map(Fog::depth_cue),
            renderer: self,
            memory,
        }
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Renderer");
        fields.field("light", &self.light).field("fog", &self.fog);
        fields.field("occlusion", &self.occlusion).finish_non_exhaustive()
    }
}

/// A picture being drawn through one camera. Drop it to get the canvas back.
pub struct Pass<'a> {
    canvas: Canvas<'a>,
    pub(crate) lens: Lens,
    pub(crate) light: Option<Lamp<'a>>,
    fog: Option<DepthCue<'a>>,
    renderer: &'a Renderer,
    memory: Memory,
}

impl<'a> Pass<'a> {
    /// Uses another light, or none, for the rest of this pass. Sorted shapes all get the last one.
    pub fn set_light(&mut self, light: Option<&'a Light>) {
        self.light = light.map(|light| light.seen_from(self.lens.backward()));
    }

    /// Uses other fog, or none, for the rest of this pass. Sorted shapes all get the last.
    pub fn set_fog(&mut self, fog: Option<&'a Fog>) {
        self.fog = fog.map(Fog::depth_cue);
    }

    /// Draws a mesh, placed by a [`Transform`], a [`Matrix`](crate::math::Matrix) or a position.
    pub fn mesh(&mut self, mesh: &Mesh, transform: impl Into<Transform>) {
        if let Some((mut pipeline, scratch)) = self.pipeline() {
            pipeline.mesh(mesh, &transform.into(), scratch);
        }
    }

    /// Draws an unlit rectangle of a texture or a color that always faces the camera. Its width and
    /// height are in the world's units, and a negative one flips it.
    pub fn billboard(
        &mut self,
        center: impl Into<Vec3>,
        size: impl Into<Point>,
        material: impl Into<Material>,
    ) {
        let material = material.into().with_shading(Shading::Unlit).with_two_sides();
        if let Some((mut pipeline, _)) = self.pipeline() {
            pipeline.billboard(center.into(), size.into(), &material);
        }
    }

    /// Draws a picture that stands upright on `foot` and turns to the camera, as the monsters of Doom
    /// do. It is lit as a face that looks at the light.
    ///
    /// `views` are the pictures from evenly spaced directions: first from the front, and then going
    /// around to the thing's left. With `facing` zero, its front is toward -Z.
    #[doc(alias = "sprite")]
    pub fn upright_billboard(
        &mut self,
        foot: impl Into<Vec3>,
        size: impl Into<Point>,
        facing: Angle,
        views: &[Texture],
    ) {
        let foot = foot.into();
        let around = u64::from(((self.lens.eye - foot).heading() - facing).to_bits());
        let nearest = (around * views.len() as u64 + (1 << 31)) >> 32;
        let Some(view) = views.get(nearest as usize).or(views.first()) else { return };
        let material =
            Material { texture: Some(view.clone()), two_sided: true, ..Material::default() };
        if let Some((mut pipeline, _)) = self.pipeline() {
            pipeline.upright_billboard(foot, size.into(), &material);
        }
    }

    /// Draws an unlit line, one pixel wide.
    pub fn line(&mut self, from: impl Into<Vec3>, to: impl Into<Vec3>, color: u8) {
        if let Some((mut pipeline, _)) = self.pipeline() {
            pipeline.line([from.into(), to.into()], color);
        }
    }

    /// Draws one unlit pixel.
    pub fn point(&mut self, at: impl Into<Vec3>, color: u8) {
        let at = at.into();
        self.line(at, at, color);
    }

    /// The pixels and the fog, for what rasterizes by itself.
    #[cfg(feature = "levels")]
    pub(crate) fn target(&mut self) -> Option<(Target<'_>, Option<&DepthCue<'_>>)> {
        self.pipeline().map(|(Pipeline { filler, .. }, _)| (filler.target, filler.fog))
    }

    /// The pixels of the viewport that are on the canvas, whatever the clip.
    #[cfg(feature = "levels")]
    pub(crate) fn area(&self) -> crate::math::Rect {
        self.lens.viewport.intersection(self.canvas.bounds())
    }

    /// The way to the pixels, unless none of the viewport is inside the clip.
    fn pipeline(&mut self) -> Option<(Pipeline<'_>, &mut MeshScratch)> {
        let Memory { depths, mesh, queue, scratch, .. } = &mut self.memory;
        let viewport = self.lens.viewport;
        let clip =
            Some(viewport.intersection(self.canvas.clip())).filter(|clip| !clip.is_empty())?;
        let is_sorted = self.renderer.occlusion == Occlusion::Painter;
        let target = Target {
            pixels: self.canvas.surface.bytes,
            depths: if is_sorted { &mut [] } else { depths },
            stride: self.canvas.surface.stride,
            clip: View::new(clip),
            viewport: View::new(viewport),
            kernel: self.canvas.kernel,
        };
        let filler = Filler { target, light: self.light.as_ref(), fog: self.fog.as_ref() };
        Some((
            Pipeline { lens: &self.lens, filler, queue: is_sorted.then_some(queue), scratch },
            mesh,
        ))
    }
}

impl Drop for Pass<'_> {
    fn drop(&mut self) {
        if let Some((mut pipeline, _)) = self.pipeline() {
            pipeline.flush();
        }
        self.renderer.shelf.swap(&mut self.memory);
    }
}

impl fmt::Debug for Pass<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pass").field("viewport", &self.lens.viewport).finish_non_exhaustive()
    }
}
