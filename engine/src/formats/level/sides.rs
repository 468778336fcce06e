//! A side of a brush, from a map's axes and units to the engine's.

use super::syntax;
use crate::level::Entity;
use crate::level::compile::{Plane, Side, Vector, dot};
use crate::level::textures::TextureKind;
use crate::math::{Angle, UNIT_BITS};

const UNITS: f64 = Entity::MAP_UNITS as f64;

/// The normals that the standard form tries in turn, each with its S and T.
const BASE_AXES: [[Vector; 3]; 6] = [
    [[0.0, 0.0, 1.0], [1.0, 0.0, 0.0], [0.0, -1.0, 0.0]],
    [[0.0, 0.0, -1.0], [1.0, 0.0, 0.0], [0.0, -1.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]],
    [[-1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]],
    [[0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, -1.0]],
    [[0.0, -1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, -1.0]],
];

/// A map has +Z up, and the engine +Y.
fn turned([x, y, z]: Vector) -> Vector {
    [x, z, -y]
}

/// The side with a texture of this size, unless its points lie on a line.
pub fn convert(
    side: &syntax::Side,
    texture: u32,
    kind: TextureKind,
    size: [f64; 2],
) -> Option<Side> {
    let Plane { normal, distance } = Plane::through(side.points)?;
    let axes = side.axes.unwrap_or_else(|| standard_axes(normal, side.rotation));
    let axes = [0, 1].map(|n| {
        let scale = if side.scale[n] == 0.0 { 1.0 } else { side.scale[n] };
        (turned(axes[n]).map(|part| part * UNITS / scale / size[n]), side.offset[n] / size[n])
    });
    Some(Side {
        plane: Plane { normal: turned(normal), distance: distance / UNITS },
        texture,
        kind,
        size,
        axes,
    })
}

/// S and T in the standard form: those of the nearest axis, turned about it.
fn standard_axes(normal: Vector, degrees: f64) -> [Vector; 2] {
    let nearer = |best: [Vector; 3], next: [Vector; 3]| {
        if dot(next[0], normal) > dot(best[0], normal) { next } else { best }
    };
    let [_, s, t] = BASE_AXES.into_iter().fold(BASE_AXES[0], nearer);
    let [across, down] = [s, t].map(|axis| axis.iter().position(|&part| part != 0.0).unwrap_or(0));
    // The system's sine differs between machines, and the table's does not.
    let angle = Angle::degrees(degrees % 360.0);
    let [sin, cos] =
        [angle.sin_wide(), angle.cos_wide()].map(|it| it as f64 / f64::from(1 << UNIT_BITS));
    [s, t].map(|mut axis| {
        (axis[across], axis[down]) =
            (cos * axis[across] - sin * axis[down], sin * axis[across] + cos * axis[down]);
        axis
    })
}
