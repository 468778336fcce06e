//! From meshes, billboards and lines to shapes on the screen.

use super::clip::{Attributes, ClipCorner, clip_line, clip_ring};
use super::fill::{Filler, is_shown};
use super::lens::{Lens, Position};
use super::model::{Model, Seen};
use super::normals::NormalMatrix;
use super::parts::Part;
use super::piece::ScreenCorner;
use super::queue::Queue;
use super::{Material, Mesh, Shading};
use crate::kernel::depth::Gradients;
use crate::math::{Each, Fixed, Point, Transform, Vec3, Wide};

/// Working memory, kept so that drawing allocates nothing once warm.
#[derive(Debug, Default)]
pub struct Scratch {
    ring: Vec<ClipCorner>,
    spare: Vec<ClipCorner>,
    corners: Vec<ScreenCorner>,
}

/// Working memory for one mesh.
#[derive(Debug, Default)]
pub struct MeshScratch {
    seen: Vec<Seen>,
    vertex_normals: Vec<[i32; 3]>,
    /// Textured parts that wait to be drawn: the distance in the high half, and the index in the low.
    waiting: Vec<u64>,
}

pub struct Pipeline<'a> {
    pub lens: &'a Lens,
    pub filler: Filler<'a>,
    /// Where shapes wait, if they are sorted.
    pub queue: Option<&'a mut Queue>,
    pub scratch: &'a mut Scratch,
}

impl Pipeline<'_> {
    pub fn mesh(&mut self, mesh: &Mesh, transform: &Transform, scratch: &mut MeshScratch) {
        let (lens, placement) = (*self.lens, self.lens.placement(transform));
        if !placement.shows(mesh.bounds()) {
            return;
        }
        let MeshScratch { seen, vertex_normals, waiting } = scratch;
        seen.clear();
        seen.extend(
            mesh.vertices().iter().map(move |&at| Seen::new(placement.position(at), &lens)),
        );
        let (is_lit, is_clear) = (self.filler.light.is_some(), self.filler.fog.is_none());
        let normals = NormalMatrix::new(transform.matrix);
        let is_smooth =
            |material: &Material| matches!(material.shading, Shading::Gouraud | Shading::Phong);
        vertex_normals.clear();
        if is_lit && mesh.materials().iter().any(is_smooth) {
            vertex_normals.extend(mesh.vertex_normals().iter().map(|&normal| normals.turn(normal)));
        }
        let (has_depths, handedness) = (self.queue.is_none(), normals.handedness);
        let model = &Model { mesh, seen, placement, normals, vertex_normals, has_light: is_lit };

        for (index, part) in (0..).zip(mesh.parts()) {
            let seen = |corner| model.seen(part, corner);
            let (a, b, c, d) = (seen(0), seen(1), seen(2), seen(3));
            if (a.outcode & b.outcode & c.outcode & d.outcode).is_outside() {
                continue;
            }
            let material = model.material(part);
            let is_projected = material.shading != Shading::Wireframe
                && !(a.outcode | b.outcode | c.outcode | d.outcode).needs_cutting();
            let area = |b: &Seen, c: &Seen| Gradients::area([a.point.at, b.point.at, c.point.at]);
            let is_seen = |area: i64| is_shown(area * handedness, material);
            if is_projected && !is_seen(area(b, c)) && (part.count == 3 || !is_seen(area(c, d))) {
                continue;
            }
            // In the distance, most faces fall between two rows or two columns.
            let is_blank = is_projected && has_depths && a.hides_between_pixels([b, c, d]);
            if has_depths && material.texture.is_some() {
                if is_blank {
                    continue;
                }
                let distance = a.distance + b.distance + c.distance + d.distance;
                waiting.push(u64::from(distance) << 32 | index);
                continue;
            }
            if !waiting.is_empty() {
                self.near_to_far(model, waiting);
            }
            if is_blank {
                continue;
            }
            let is_plain = is_clear && (!is_lit || material.shading == Shading::Unlit);
            if has_depths && is_projected && is_plain && part.count == 3 {
                self.filler.plain_triangle(
                    [&a.point, &b.point, &c.point],
                    area(b, c),
                    material.color,
                );
            } else {
                self.part(model, part);
            }
        }
        self.near_to_far(model, waiting);
    }

    /// Draws the waiting parts in the order in which the depth test spares the most texels.
    #[inline(never)]
    fn near_to_far(&mut self, model: &Model, waiting: &mut Vec<u64>) {
        waiting.sort_unstable();
        for key in waiting.drain(..) {
            self.part(model, &model.mesh.parts()[key as u32 as usize]);
        }
    }

    #[inline(never)]
    fn part(&mut self, model: &Model, part: &Part) {
        let material = model.material(part);
        // A mirror reverses the way that corners run, so that is undone here.
        let order = if model.normals.handedness < 0 { [2, 1, 0] } else { [0, 1, 2] };
        let [a, b, c] = order.each(|n| model.seen(part, n));
        let is_whole = !(a.outcode | b.outcode | c.outcode).needs_cutting();
        if material.shading == Shading::Wireframe {
            self.outline(model, part);
        } else if is_whole && part.count == 3 && self.queue.is_none() {
            let attributes = model.attributes(part, material, order);
            let corner =
                |n: usize| ScreenCorner { point: [a, b, c][n].point, attributes: attributes[n] };
            self.filler.triangle_in_place(&[0, 1, 2].each(corner), material);
        } else {
            self.any_part(model, part, material);
        }
    }

    #[inline(never)]
    fn any_part(&mut self, model: &Model, part: &Part, material: &Material) {
        let count = usize::from(part.count);
        let is_whole = (0..4).all(|n| !model.seen(part, n).outcode.needs_cutting());
        let order = if model.normals.handedness < 0 {
            [count - 1, count - 2, count - 3, 0]
        } else {
            [0, 1, 2, 3]
        };
        let attributes = model.attributes(part, material, order);
        let Scratch { ring, corners, .. } = self.scratch;
        if is_whole {
            corners.clear();
            corners.extend([0, 1, 2, 3].each(|n| ScreenCorner {
                point: model.seen(part, order[n]).point,
                attributes: attributes[n],
            }));
            corners.truncate(count);
        } else {
            ring.clear();
            ring.extend((0..count).map(|n| ClipCorner {
                position: model.position(part, order[n]),
                attributes: attributes[n],
            }));
            self.cut();
        }
        self.emit(material);
    }

    /// Clips the scratch ring, and projects what is left into the scratch corners.
    fn cut(&mut self) {
        let Scratch { ring, spare, corners } = self.scratch;
        clip_ring(ring, spare);
        corners.clear();
        corners.extend(ring.iter().map(|&ClipCorner { position, attributes }| ScreenCorner {
            point: self.lens.project(position),
            attributes,
        }));
    }

    /// Draws the polygon in the scratch corners, or leaves it for later.
    fn emit(&mut self, material: &Material) {
        let corners = &self.scratch.corners;
        match &mut self.queue {
            _ if corners.len() < 3 => {}
            Some(queue) => queue.push(corners, material),
            None => self.filler.polygon(corners, material),
        }
    }

    /// Draws those edges of a part that belong to its face's outline.
    #[inline(never)]
    fn outline(&mut self, model: &Model, part: &Part) {
        let (material, corners) =
            (model.material(part), [0, 1, 2, 3].map(|n| model.position(part, n)));
        // The triple product tells the front from the back even where corners are behind the eye.
        let [a, b, c, _] = corners.map(|corner| Wide(corner.map(i128::from)));
        let facing = (b - a).cross(c - a).unit().map_or(0, |normal| normal.dot(a).signum() as i64);
        if material.two_sided || facing * model.normals.handedness <= 0 {
            let count = usize::from(part.count);
            for from in (0..count).filter(|from| part.outline >> from & 1 != 0) {
                self.clipped_line([corners[from], corners[(from + 1) % count]], material.color);
            }
        }
    }

    pub fn line(&mut self, ends: [Vec3; 2], color: u8) {
        self.clipped_line(ends.map(|end| self.lens.position(end)), color);
    }

    fn clipped_line(&mut self, ends: [Position; 2], color: u8) {
        let Some(ends) = clip_line(ends) else { return };
        let ends = ends.map(|end| self.lens.project(end));
        match &mut self.queue {
            Some(queue) => {
                let corners = ends.map(|point| ScreenCorner { point, ..ScreenCorner::default() });
                queue.push(&corners, &color.into());
            }
            None => self.filler.line(ends, color),
        }
    }

    pub fn billboard(&mut self, center: Vec3, size: Point, material: &Material) {
        let [x, y, z] = self.lens.position(center);
        let half = |axis, size: Fixed| self.lens.zoomed(axis, size.to_bits().into(), 17);
        let (right, up) = (half(0, size.x), half(1, size.y));
        let corners = [[0, 0], [0, 1], [1, 1], [1, 0]].map(|[u, v]| ClipCorner {
            position: [x + right * i64::from(2 * u - 1), y + up * i64::from(1 - 2 * v), z],
            attributes: Attributes { uv: [u << 16, v << 16], normal: [0; 3] },
        });
        self.ring(corners, material);
    }

    /// A billboard that turns about the upright through its foot, and takes the full light.
    pub fn upright_billboard(&mut self, foot: Vec3, size: Point, material: &Material) {
        let rightward = self.lens.rightward();
        let half_width = (rightward - rightward.y_only()).normalized() * (size.x / 2);
        // A flipped one shows its back, for which the normal is turned around.
        let side = size.x.signum() * size.y.signum();
        let normal =
            self.filler.light.map_or([0; 3], |light| light.toward.each(|part| part * side));
        let corners = [[0, 0], [0, 1], [1, 1], [1, 0]].map(|[u, v]| ClipCorner {
            position: self
                .lens
                .position(foot + half_width * (2 * u - 1) + Vec3::Y * size.y * (1 - v)),
            attributes: Attributes { uv: [u << 16, v << 16], normal },
        });
        self.ring(corners, material);
    }

    fn ring(&mut self, corners: [ClipCorner; 4], material: &Material) {
        self.scratch.ring.clear();
        self.scratch.ring.extend(corners);
        self.cut();
        self.emit(material);
    }

    pub fn flush(&mut self) {
        if let Some(queue) = &mut self.queue {
            queue.flush(&mut self.filler);
        }
    }
}
