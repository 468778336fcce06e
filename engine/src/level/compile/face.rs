//! A finished face, in fixed point.

use super::Side;
use super::csg::Fragment;
use super::polygon::{Polygon, cross, dot, length, to_fixed};
use crate::kernel::depth::lightmapped::{TextureWindow, log_eighths};
use crate::level::geometry::{Face, Geometry, TextureAxis};
use crate::level::light::Grid;

const ONE: f64 = (1u64 << 32) as f64;
/// A texture that repeats more often than this on a face is too fine for its edges to matter.
const MOST_REPEATS: f64 = 1000.0;
/// How far a window is drawn in, in repeats. It outweighs the rounding of a coordinate to 16 bits.
const INSET: f64 = 1.0 / 16384.0;

pub fn add_face(geometry: &mut Geometry, Fragment { side, plane, polygon }: &Fragment) {
    let first = geometry.vertices.len();
    geometry.vertices.extend(polygon.0.iter().copied().map(to_fixed));
    let ((axes, window), plane) = (mapping(side, polygon), plane.to_fixed());
    geometry.faces.push(Face {
        plane,
        vertices: first as u32..geometry.vertices.len() as u32,
        texture: side.texture,
        axes,
        window,
        density: log_eighths((density(side) * 65536.0) as u64),
        grid: Grid::around(&geometry.vertices[first..], &plane),
    });
}

/// U and v, less the whole repeats that come before the face.
fn mapping(side: &Side, polygon: &Polygon) -> ([TextureAxis; 2], TextureWindow) {
    let [u, v] = side.axes.map(|(along, offset)| {
        let along = along.map(|part| part.clamp(-4096.0, 4096.0));
        let values = || polygon.0.iter().map(|&corner| dot(along, corner) + offset.fract());
        let (least, most) =
            (values().fold(f64::MAX, f64::min) + INSET, values().fold(f64::MIN, f64::max) - INSET);
        let [least, most, offset] =
            [least, most.max(least), offset.fract()].map(|it| it - least.floor());
        let axis = TextureAxis {
            along: along.map(|part| (part * ONE).round() as i64),
            offset: (offset * ONE).round() as i64,
        };
        (axis, [least, most])
    });
    let repeats = u.1[1].max(v.1[1]);
    let mut window = TextureWindow::OPEN;
    // Skies and liquids move beyond their faces.
    if side.kind.is_lit() && repeats < MOST_REPEATS {
        window.whole_bits = (repeats as u32 + 1).ilog2() + 3;
        window.limits =
            [u.1, v.1].map(|ends| ends.map(|end| ((end * ONE) as i64 >> window.whole_bits) as i32));
    }
    ([u.0, v.0], window)
}

/// The texels in a square unit. An axis that is stretched along the face counts as half as fine as
/// the other at least, or that one would sparkle.
fn density(side: &Side) -> f64 {
    let [across, down] =
        [0, 1].map(|n| length(cross(side.axes[n].0, side.plane.normal)) * side.size[n]);
    across.max(down) * across.min(down).max(across.max(down) / 2.0)
}
