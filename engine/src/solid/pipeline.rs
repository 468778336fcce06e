//! From meshes, billboards and lines to shapes on the screen.

use super::clip::{Attributes, ClipCorner, clip_line, clip_ring};
use super::fill::{Filler, ScreenCorner, is_shown};
use super::lens::{Lens, Outcode, Placement, Position, Projected};
use super::normals::NormalMatrix;
use super::parts::Part;
use super::queue::Queue;
use super::{Material, Mesh, Shading};
use crate::kernel::depth::Gradients;
use crate::math::{Fixed, Point, Transform, Vec3, Wide};

/// Working memory, kept so that drawing allocates nothing once warm.
#[derive(Debug, Default)]
pub struct Scratch {
    ring: Vec<ClipCorner>,
    spare: Vec<ClipCorner>,
    corners: Vec<ScreenCorner>,
}

/// A vertex of a mesh, transformed. The point means something only if the vertex needs no cutting.
#[derive(Clone, Copy, Debug, Default)]
pub struct Seen {
    point: Projected,
    outcode: Outcode,
}

pub struct Pipeline<'a> {
    pub lens: &'a Lens,
    pub filler: Filler<'a>,
    /// Where shapes wait, if they are sorted.
    pub queue: Option<&'a mut Queue>,
    pub scratch: &'a mut Scratch,
}

/// A mesh in its place.
struct Model<'a> {
    mesh: &'a Mesh,
    seen: &'a [Seen],
    placement: Placement,
    normals: NormalMatrix,
}

impl Pipeline<'_> {
    pub fn mesh(&mut self, mesh: &Mesh, transform: &Transform, seen: &mut Vec<Seen>) {
        let (lens, placement) = (*self.lens, self.lens.placement(transform));
        if !placement.shows(mesh.bounds()) {
            return;
        }
        seen.clear();
        seen.extend(mesh.vertices().iter().map(|&vertex| {
            let position = placement.position(vertex);
            let outcode = Outcode::of(position);
            let is_whole = outcode.0 & Outcode::CUT == 0;
            Seen {
                point: if is_whole { lens.project(position) } else { Projected::default() },
                outcode,
            }
        }));
        let model = Model { mesh, seen, placement, normals: NormalMatrix::new(transform.matrix) };
        let is_direct = self.queue.is_none() && self.filler.fog.is_none();
        let is_lit = self.filler.light.is_some();

        for part in mesh.parts() {
            let [a, b, c, d] = part.vertices.map(|vertex| &model.seen[vertex as usize]);
            if a.outcode.0 & b.outcode.0 & c.outcode.0 & d.outcode.0 & Outcode::UNSEEN != 0 {
                continue;
            }
            let material = &mesh.materials()[part.material as usize];
            let is_whole =
                (a.outcode.0 | b.outcode.0 | c.outcode.0 | d.outcode.0) & Outcode::CUT == 0;
            if is_whole && material.shading != Shading::Wireframe {
                let area = |b: &Seen, c: &Seen| {
                    Gradients::area([a.point.at, b.point.at, c.point.at]) * model.normals.handedness
                };
                let is_plain =
                    material.texture.is_none() && (material.shading == Shading::Unlit || !is_lit);
                if is_direct && is_plain && part.count == 3 {
                    let area = area(b, c);
                    if is_shown(area, material) {
                        let (points, area) =
                            ([&a.point, &b.point, &c.point], area * model.normals.handedness);
                        self.filler.plain_triangle(points, area, material.color);
                    }
                    continue;
                }
                if !is_shown(area(b, c), material) && !is_shown(area(c, d), material) {
                    continue;
                }
            }
            self.part(&model, part, material, is_whole);
        }
    }

    #[inline(never)]
    fn part(&mut self, model: &Model, part: &Part, material: &Material, is_whole: bool) {
        let (mesh, count) = (model.mesh, usize::from(part.count));
        let position =
            |n: usize| model.placement.position(mesh.vertices()[part.vertices[n] as usize]);
        if material.shading == Shading::Wireframe {
            return self.outline(
                part,
                [0, 1, 2, 3].map(position),
                model.normals.handedness,
                material,
            );
        }
        let is_lit = self.filler.light.is_some() && material.shading != Shading::Unlit;
        let turn = |normal: Vec3| model.normals.turn(normal);
        let face_normal = if is_lit { turn(mesh.normal_of(part)) } else { [0; 3] };
        let is_smooth = is_lit && material.shading != Shading::Flat;
        let attributes = |n: usize| {
            let corner = mesh.corner_of(part, n);
            let normal = corner.normal.filter(|_| is_smooth).map_or(face_normal, turn);
            Attributes { uv: [corner.uv.x.to_bits(), corner.uv.y.to_bits()], normal }
        };
        // A mirror reverses the way that corners run, so that is undone here.
        let order =
            (0..count).map(|n| if model.normals.handedness < 0 { count - 1 - n } else { n });
        if is_whole {
            let point = |n: usize| model.seen[part.vertices[n] as usize].point;
            let corners = &mut self.scratch.corners;
            corners.clear();
            corners
                .extend(order.map(|n| ScreenCorner { point: point(n), attributes: attributes(n) }));
            self.emit(material);
        } else {
            let corner = |n| ClipCorner { position: position(n), attributes: attributes(n) };
            self.clipped_polygon(order.map(corner), material);
        }
    }

    fn clipped_polygon(&mut self, polygon: impl Iterator<Item = ClipCorner>, material: &Material) {
        let Scratch { ring, spare, corners } = self.scratch;
        ring.clear();
        ring.extend(polygon);
        clip_ring(ring, spare);
        corners.clear();
        corners.extend(ring.iter().map(|&ClipCorner { position, attributes }| ScreenCorner {
            point: self.lens.project(position),
            attributes,
        }));
        self.emit(material);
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
    fn outline(
        &mut self,
        part: &Part,
        corners: [Position; 4],
        handedness: i64,
        material: &Material,
    ) {
        // The triple product tells the front from the back even where corners are behind the eye.
        let [a, b, c, _] = corners.map(|corner| Wide(corner.map(i128::from)));
        let facing = (b - a).cross(c - a).unit().map_or(0, |normal| normal.dot(a).signum() as i64);
        if material.two_sided || facing * handedness <= 0 {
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
        self.clipped_polygon(corners.into_iter(), material);
    }

    pub fn flush(&mut self) {
        if let Some(queue) = &mut self.queue {
            queue.flush(&mut self.filler);
        }
    }
}
