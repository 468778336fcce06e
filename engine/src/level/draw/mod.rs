//! Drawing a level from near to far, each pixel once.
//!
//! The BSP tree gives the order. A coverage buffer knows which pixels are taken, so a face draws only
//! what is left of it, and a branch whose box is covered is never entered. That is what keeps hidden
//! rooms from costing anything, with no table of what can be seen from where.

mod coverage;
mod gradients;
mod outline;
mod view;

use std::sync::PoisonError;
use std::time::Duration;

use self::coverage::Coverage;
use self::gradients::{EDGE_ON, cycle, span_fog};
use self::outline::Outline;
use self::view::{Ring, View};
use super::textures::{NEUTRAL, Picture, TextureKind};
use super::{Entity, Level, light};
use crate::kernel::depth::lightmapped::{Lightmap, SpanShader};
use crate::kernel::depth::{Lamp, Target};
use crate::math::{Fixed, Rect, UNIT_BITS, Vec3, Wide};
use crate::raster::Span;
use crate::solid::Pass;
use crate::solid::light::DepthCue;

const RIPPLE_PERIOD: Duration = Duration::from_secs(4);
/// How long the sky and its clouds take to drift by their own size.
const SKY_PERIODS: [Duration; 2] = [Duration::from_secs(32), Duration::from_secs(12)];

/// Working memory, kept so that drawing allocates nothing once warm.
#[derive(Default)]
pub struct Scratch {
    coverage: Coverage,
    ring: Ring,
    outline: Outline,
    spans: Vec<Span>,
    light: light::Scratch,
}

impl Scratch {
    /// Makes room for any likely view, so that no later frame has to.
    fn reserve(&mut self, area: Rect) {
        self.ring.reserve();
        self.outline.reserve(area.height as usize);
        self.spans.clear();
        self.spans.reserve(16 * area.height as usize);
        self.light.reserve();
    }
}

impl<'a> Pass<'a> {
    /// Draws a level, with those of its brush entities that are not hidden. The pass's fog applies,
    /// and its light does not. Draw the level first: meshes behind its walls then cost less.
    pub fn level(&mut self, level: &Level) {
        let (lens, area) = (self.lens, self.area());
        let Some((target, fog)) = self.target() else { return };
        let area =
            Rect { y: target.clip.top, height: target.clip.bottom - target.clip.top, ..area };
        let scratch = &mut *level.scratch.lock().unwrap_or_else(PoisonError::into_inner);
        scratch.reserve(area);
        let mut walk = Walk {
            level,
            entity: &level.entities[0],
            view: View::new(&lens, area),
            target,
            fog,
            scratch,
        };
        for (body, entity) in level.present() {
            let Some(root) = body.root else { continue };
            walk.view.place(entity.offset);
            // What moves is not in the world's tree. It is sorted against the world by the depth buffer.
            let cover = walk.view.cover(&level.geometry.nodes[root as usize]);
            if cover.is_some_and(|(rect, nearness)| !walk.target.hides(rect, nearness)) {
                walk.entity = entity;
                walk.scratch.coverage.reset(area);
                walk.node(root);
            }
        }
    }

    /// Lights the meshes and upright billboards that follow as the level is lit at a point: call it
    /// before each, with where it stands.
    pub fn set_light_from(&mut self, level: &'a Level, point: impl Into<Vec3>) {
        // A shape that is as dark as the floor around it cannot be made out.
        let light = level.light_at(point).at_least(Fixed::ratio(1, 8));
        let shade = |share: Fixed| {
            let lit = (light * share * (Lightmap::DARKEST - NEUTRAL)).at_most(Lightmap::DARKEST);
            (Fixed::from(Lightmap::DARKEST) - lit).to_bits()
        };
        // From above and behind the viewer, which shows the form of whatever is in view.
        let toward = (self.lens.backward() + Wide([0, 1 << UNIT_BITS, 0])).direction().to_bits();
        self.light = level.lighting().map(|_| Lamp {
            toward,
            halfway: toward,
            brightest: shade(Fixed::ratio(5, 4)),
            darkest: shade(Fixed::ratio(5, 8)),
            shades: level.textures.shades.entries(),
            highlights: None,
        });
    }
}

/// A walk through the tree of one entity's brushes.
struct Walk<'a> {
    level: &'a Level,
    entity: &'a Entity,
    view: View<'a>,
    target: Target<'a>,
    fog: Option<&'a DepthCue<'a>>,
    scratch: &'a mut Scratch,
}

impl Walk<'_> {
    fn node(&mut self, index: u32) {
        let mut next = Some(index);
        while let Some(node) = next.map(|index| &self.level.geometry.nodes[index as usize]) {
            if self.view.cover(node).is_none_or(|(rect, _)| self.scratch.coverage.hides(rect)) {
                return;
            }
            let near = usize::from(node.plane.height(self.view.eye) < 0);
            if let Some(child) = node.children[near] {
                self.node(child);
            }
            node.faces[near].clone().for_each(|face| self.face(face as usize));
            next = node.children[1 - near];
        }
    }

    #[inline(never)]
    fn face(&mut self, index: usize) {
        let (geometry, Scratch { coverage, ring, outline, spans, .. }) =
            (&self.level.geometry, &mut *self.scratch);
        let face = &geometry.faces[index];
        let Some(bounds) = self.view.outline(geometry.corners(face), ring) else { return };
        let height = face.plane.height(self.view.eye);
        if height < EDGE_ON || coverage.hides(bounds) {
            return;
        }
        let kind = geometry.kind(face);
        spans.clear();
        outline.scan(&ring.points, bounds, self.view.margin, |span| {
            coverage.claim(span, kind != TextureKind::Masked, spans);
        });
        if !spans.is_empty() {
            self.shade(index, kind, height);
        }
    }

    /// Draws the spans that are left of a face whose plane is `height` below the eye.
    #[inline(never)]
    fn shade(&mut self, index: usize, kind: TextureKind, height: i64) {
        let (Self { level, entity, view, .. }, face) = (&*self, &self.level.geometry.faces[index]);
        let picture = level.textures.picture(face.texture, entity.is_switched, level.time);
        let lighting = level.lighting();
        let [u, v] =
            [view.texture_coordinate(&face.axes[0]), view.texture_coordinate(&face.axes[1])];
        let [s, t] = [view.light_coordinate(&face.grid, 0), view.light_coordinate(&face.grid, 1)];
        let mut shader = SpanShader {
            depth: view.depth(face, height),
            coordinates: [u, v, s, t],
            window: face.window,
            texels: &picture.sizes[usize::from(lighting.is_none())].texels,
            mip_bias: view.mip_bias(face, height),
            dome: None,
            light: None,
            ripple: None,
            fog: self.fog.map(span_fog),
        };
        let (level, offset, Scratch { spans, light, .. }) =
            (*level, entity.offset, &mut *self.scratch);
        match (kind, lighting) {
            (TextureKind::Sky, _) => {
                return sky(&mut self.target, spans, shader, picture, &self.view, level.time);
            }
            (TextureKind::Liquid, _) => {
                shader.ripple = Some((cycle(level.time, RIPPLE_PERIOD) >> 16) as i16)
            }
            (_, Some(lighting)) => {
                shader.light = Some((
                    lighting.lightmap(level, index, offset, light),
                    level.textures.shades.entries(),
                ));
            }
            (_, None) => {}
        }
        self.target.lightmapped(spans, &shader);
    }
}

fn sky<'a>(
    target: &mut Target,
    spans: &[Span],
    mut shader: SpanShader<'a>,
    picture: &'a Picture,
    view: &View,
    time: Duration,
) {
    (shader.dome, shader.fog) = (Some(view.dome()), None);
    let layers = [Some(&picture.sizes[0]), picture.clouds.as_ref()];
    for (layer, period) in layers.into_iter().flatten().zip(SKY_PERIODS) {
        shader.texels = &layer.texels;
        shader.coordinates[..2].copy_from_slice(&view.sky_coordinates(time, period));
        target.lightmapped(spans, &shader);
        // One step nearer, the clouds pass the depth test against the sky.
        shader.depth.origin = shader.depth.origin.wrapping_add(1 << 32);
    }
}
