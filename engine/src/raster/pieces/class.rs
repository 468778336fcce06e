//! Telling the kinds of polygon apart.

use super::sweep::{Event, Side, sweep};
use super::{Corner, turn};
use crate::math::Point;
use crate::raster::Outline;
use crate::raster::scan::{GridPoint, Rings, is_monotone};

/// The kinds of polygon, from the easiest to fill to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// One ring that never bends inward. Every filler takes it.
    Convex,
    /// One ring with one side running down and one running up, which the convex filler takes too.
    Monotone,
    /// Any other whose edges may touch but do not cross; it can be cut into pieces.
    Concave,
    /// Two edges cross, or a ring passes through itself at a vertex.
    SelfCrossing,
}

/// The narrowest class of a polygon, as a fill rounds it. Repeated vertices and vertices along a
/// straight edge make no difference.
///
/// ```
/// use primeval::raster::{Class, classify};
///
/// assert_eq!(classify(&[(0, 0), (8, 4), (0, 8), (3, 4)]), Class::Monotone);
/// assert_eq!(classify(&[(0, 0), (8, 8), (8, 0), (0, 8)]), Class::SelfCrossing);
/// ```
pub fn classify(polygon: &(impl Outline + ?Sized)) -> Class {
    classify_rings(polygon.as_rings(&mut Vec::new()))
}

fn classify_rings(rings: Rings) -> Class {
    if !sweep(rings, Corner::rounded, keeps_order) || !rings.iter().all(winds_one_way) {
        return Class::SelfCrossing;
    }
    if !rings.breaks.is_empty()
        || !is_monotone(rings.points.iter().map(|&at| GridPoint::nearest(at).y))
    {
        return Class::Concave;
    }
    let edges = rings.edges().map(|(from, to)| (Corner::rounded(from), Corner::rounded(to)));
    let edges = edges.filter(|(from, to)| from != to);
    let (mut left, mut right, mut back) = (false, false, false);
    for ((a, b), (_, c)) in edges.clone().zip(edges.cycle().skip(1)) {
        match turn(a, b, c) {
            0 => back |= (a < b) != (b < c),
            1.. => right = true,
            _ => left = true,
        }
    }
    // Doubling back is convex only in a ring that is a line and nothing else.
    if [left, right, back].iter().filter(|&&way| way).count() > 1 {
        Class::Monotone
    } else {
        Class::Convex
    }
}

/// Whether the edges that become neighbors at a vertex stay apart. Any crossing is between two such.
fn keeps_order(Event { above, met, below, .. }: Event<()>) -> bool {
    let straddles =
        |a: &Side<()>, b: &Side<()>| a.leftness(b.top).signum() * a.leftness(b.bottom).signum() < 0;
    let sides = above[..met.start].last().into_iter().chain(&*below).chain(above.get(met.end));
    !sides.clone().zip(sides.skip(1)).any(|(a, b)| straddles(a, b) && straddles(b, a))
}

/// Whether a ring winds around all of its inside once, and the same way.
fn winds_one_way(points: &[Point]) -> bool {
    let (mut least, mut greatest) = (0, 0);
    sweep(Rings { points, breaks: &[] }, Corner::rounded, |event: Event<i32>| {
        let Event { above, met, below, .. } = event;
        let mut winding = above[..met.start].last().map_or(0, |side| side.gap);
        // Between edges that lie on each other, the winding is an accident of their order.
        for together in below.chunk_by_mut(|a, b| a.leftness(b.bottom) == 0) {
            for side in together {
                winding += side.winding;
                side.gap = winding;
            }
            (least, greatest) = (least.min(winding), greatest.max(winding));
        }
        greatest - least <= 1
    })
}
