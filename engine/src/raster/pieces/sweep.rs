//! A line that sweeps down a polygon from vertex to vertex, keeping the edges that it crosses in order.
//!
//! The edges are taken as a heap, with no regard to rings, and each is cut at any vertex that lies on
//! it. Holes that touch, shared edges, spikes and repeated vertices are then no special cases.

use std::ops::Range;

use super::{Corner, turn};
use crate::math::Point;
use crate::raster::scan::Rings;

/// How many edges on each side may be bent to reach one that has crossed them.
const MOST_BENT: usize = 8;

/// A corner, and its index among the polygon's points.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stop {
    pub at: Corner,
    pub index: usize,
}

/// An edge, or what is left of it below the sweep.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side<G> {
    pub top: Corner,
    pub bottom: Corner,
    /// 1 if the ring runs down it, -1 if up.
    pub winding: i32,
    /// What the caller keeps about the gap to its right.
    pub gap: G,
}

impl<G> Side<G> {
    /// Positive if the corner is to the left of the edge's line, negative if to the right.
    pub fn leftness(&self, corner: Corner) -> i128 {
        turn(self.top, self.bottom, corner)
    }
}

/// The sweep's arrival at a vertex.
pub(super) struct Event<'a, G> {
    pub stop: Stop,
    /// The edges just above the vertex, left to right.
    pub above: &'a mut [Side<G>],
    /// Those of them that meet the vertex.
    pub met: Range<usize>,
    /// The edges that replace those, left to right.
    pub below: &'a mut [Side<G>],
}

/// Visits each distinct vertex in order, until `visit` returns false. Tells whether it came through.
pub(super) fn sweep<G: Copy + Default>(
    rings: Rings,
    place: fn(Point) -> Corner,
    mut visit: impl FnMut(Event<G>) -> bool,
) -> bool {
    // Each vertex with its two neighbors.
    let mut stops = Vec::with_capacity(rings.points.len());
    for ring in rings.iter() {
        for index in 0..ring.len() {
            let [before, at, after] =
                [ring.len() - 1, 0, 1].map(|step| place(ring[(index + step) % ring.len()]));
            stops.push((Stop { at, index: stops.len() }, [(before, -1), (after, 1)]));
        }
    }
    stops.sort_unstable_by_key(|(stop, _)| (stop.at, stop.index));

    let (mut active, mut below) = (Vec::new(), Vec::new());
    stops.chunk_by(|a, b| a.0.at == b.0.at).all(|together| {
        let stop @ Stop { at, .. } = together[0].0;
        let neighbors = together.iter().flat_map(|(_, neighbors)| *neighbors);
        let met = meet(&mut active, at, neighbors.clone().filter(|&(end, _)| end < at).count());
        let passing = active[met.clone()].iter().map(|side| (side.bottom, side.winding));
        below.extend(
            neighbors.chain(passing).filter(|&(end, _)| end > at).map(|(bottom, winding)| Side {
                top: at,
                bottom,
                winding,
                gap: G::default(),
            }),
        );
        below.sort_by(|a, b| a.leftness(b.bottom).cmp(&0));
        if met.is_empty() && below.is_empty() {
            return true;
        }
        let goes_on =
            visit(Event { stop, above: &mut active, met: met.clone(), below: &mut below });
        active.splice(met, below.drain(..));
        goes_on
    })
}

/// The edges that meet a vertex, of which `ending` end there.
fn meet<G>(active: &mut [Side<G>], at: Corner, ending: usize) -> Range<usize> {
    let start = active.partition_point(|side| side.leftness(at) < 0);
    let count = active[start..].iter().take_while(|side| side.leftness(at) == 0).count();
    let mut met = start..start + count;
    if active[met.clone()].iter().filter(|side| side.bottom == at).count() == ending {
        return met;
    }
    // Edges have crossed, and one that ends here is out of place. The edges that it has passed are
    // bent through this vertex, which disturbs the shape about as much as the vertex has strayed.
    let nearby = met.start.saturating_sub(MOST_BENT)..active.len().min(met.end + MOST_BENT);
    for stray in nearby.filter(|&index| active[index].bottom == at) {
        met = met.start.min(stray)..met.end.max(stray + 1);
    }
    // In a tangle that would multiply the pieces, so one from farther off trades ends instead.
    let trade = |active: &mut [Side<G>], stray: usize, nearest: usize| {
        active[stray].bottom = std::mem::replace(&mut active[nearest].bottom, at);
    };
    for stray in (0..met.start).rev() {
        if active[stray].bottom == at {
            met.start -= 1;
            trade(active, stray, met.start);
        }
    }
    for stray in met.end..active.len() {
        if active[stray].bottom == at {
            trade(active, stray, met.end);
            met.end += 1;
        }
    }
    met
}
