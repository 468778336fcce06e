//! Cutting faces and lines at the near plane and the guard band.

use super::lens::{GUARD_BAND, NEAR, Position};

/// What a face carries at a corner, as 16.16 numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attributes {
    pub uv: [i32; 2],
    /// In the world, and of length 1.
    pub normal: [i32; 3],
}

/// A corner in clip space.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClipCorner {
    pub position: Position,
    pub attributes: Attributes,
}

/// How far a point is inside each plane.
const PLANES: [fn(Position) -> i64; 5] = [
    |[_, _, z]| z - NEAR,
    |[x, _, z]| GUARD_BAND * z + x,
    |[x, _, z]| GUARD_BAND * z - x,
    |[_, y, z]| GUARD_BAND * z + y,
    |[_, y, z]| GUARD_BAND * z - y,
];

/// Cuts a convex ring down to the part that can be projected.
pub fn clip_ring(ring: &mut Vec<ClipCorner>, spare: &mut Vec<ClipCorner>) {
    for plane in PLANES {
        if ring.iter().all(|corner| plane(corner.position) >= 0) {
            continue;
        }
        spare.clear();
        let mut from = &ring[ring.len() - 1];
        for to in ring.iter() {
            match (plane(from.position) >= 0, plane(to.position) >= 0) {
                (true, true) => spare.push(*to),
                (true, false) => spare.push(crossing(from, to, plane)),
                (false, true) => spare.extend([crossing(to, from, plane), *to]),
                (false, false) => {}
            }
            from = to;
        }
        std::mem::swap(ring, spare);
    }
}

/// The part of a line that can be projected, if any.
pub fn clip_line(ends: [Position; 2]) -> Option<[Position; 2]> {
    let mut ends = ends.map(|position| ClipCorner { position, ..ClipCorner::default() });
    for plane in PLANES {
        match ends.map(|end| plane(end.position) >= 0) {
            [true, true] => {}
            [true, false] => ends[1] = crossing(&ends[0], &ends[1], plane),
            [false, true] => ends[0] = crossing(&ends[1], &ends[0], plane),
            [false, false] => return None,
        }
    }
    Some(ends.map(|end| end.position))
}

/// Where an edge crosses a plane. Working always from the inside out, the two faces that share an
/// edge round to the same point, and no crack opens between them.
fn crossing(inside: &ClipCorner, outside: &ClipCorner, plane: fn(Position) -> i64) -> ClipCorner {
    let (above, below) = (i128::from(plane(inside.position)), i128::from(plane(outside.position)));
    let share = ((above << 62) / (above - below)) as i64;
    let mix = |from: i64, to: i64| {
        from + ((i128::from(to - from) * i128::from(share) + (1 << 61)) >> 62) as i64
    };
    let mix_narrow = |from: i32, to: i32| mix(from.into(), to.into()) as i32;
    let (from, to) = (inside.attributes, outside.attributes);
    ClipCorner {
        position: [0, 1, 2].map(|axis| mix(inside.position[axis], outside.position[axis])),
        attributes: Attributes {
            uv: [0, 1].map(|axis| mix_narrow(from.uv[axis], to.uv[axis])),
            normal: [0, 1, 2].map(|axis| mix_narrow(from.normal[axis], to.normal[axis])),
        },
    }
}
