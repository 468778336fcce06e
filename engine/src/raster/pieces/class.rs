//! Telling the kinds of polygon apart.

use super::sweep::{Event, Side, sweep};
use super::{Corner, turn};
use crate::math::Point;
use crate::raster::Outline;
use crate::raster::scan::Rings;

/// The kinds of polygon, from the easiest to fill to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
    let mut ring: Vec<_> = rings.points.iter().copied().map(Corner::rounded).collect();
    ring.dedup();
    ring.pop_if({
        let first = rings.points.first().copied().map(Corner::rounded);
        move |last| Some(*last) == first
    });
    let ahead = |steps| ring.iter().copied().cycle().skip(steps).take(ring.len());
    let reversals = |axis: fn(Corner) -> i64| {
        let steps = ahead(0).zip(ahead(1)).map(|(from, to)| (axis(to) - axis(from)).signum());
        let steps = steps.filter(|&step| step != 0);
        steps.clone().zip(steps.cycle().skip(1)).filter(|(one, next)| one != next).count()
    };
    let turns = ahead(0).zip(ahead(1)).zip(ahead(2)).map(|((a, b), c)| turn(a, b, c));
    let bends_one_way = turns.clone().all(|turn| turn >= 0) || turns.clone().all(|turn| turn <= 0);
    if !rings.breaks.is_empty() || reversals(|corner| corner.y) > 2 {
        Class::Concave
    } else if bends_one_way && reversals(|corner| corner.x) <= 2 {
        Class::Convex
    } else {
        Class::Monotone
    }
}

/// Whether the edges that become neighbors at a vertex stay apart. Any crossing is between two such.
fn keeps_order(Event { above, met, below, .. }: Event<()>) -> bool {
    let straddles = |a: &Side<()>, b: &Side<()>| {
        a.leftness(b.top).signum() * a.leftness(b.bottom).signum() < 0
    };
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
