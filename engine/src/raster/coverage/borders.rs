//! Which parts of a polygon's edges divide inside from outside.
//!
//! A sweep keeps the edges in order from left to right, each with the winding number on its left. That
//! number changes only at the height of a vertex or where another edge crosses, and the crossings
//! are just the exchanges that it takes to sort the edges again further down.

use super::cells::Cells;
use super::slant::Slant;
use crate::raster::FillRule;

#[derive(Debug, Default)]
pub(super) struct Borders {
    edges: Vec<Border>,
    /// Each edge's top in the high half and its index in the low.
    arrivals: Vec<u64>,
    /// The edges that the sweep crosses, left to right.
    active: Vec<Place>,
    /// The next such list, while it is made.
    next: Vec<Place>,
    crossings: Vec<Crossing>,
}

#[derive(Clone, Copy, Debug)]
struct Border {
    slant: Slant,
    winding_on_left: i32,
    /// 1 if the inside is to its right, -1 if to its left, 0 if on both sides or neither.
    sign: i32,
    /// The height since which it has had that sign.
    since: i32,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    column: i64,
    edge: usize,
}

/// Where an edge passes from the left of another to its right.
#[derive(Clone, Copy, Debug)]
struct Crossing {
    height: i32,
    rightward: usize,
    leftward: usize,
}

impl Border {
    #[inline]
    fn set_winding(&mut self, on_left: i32, height: i32, rule: FillRule, cells: &mut Cells) {
        let inside = |winding: i32| i32::from(winding & rule.mask() != 0);
        let sign = inside(on_left + self.slant.winding) - inside(on_left);
        self.winding_on_left = on_left;
        if sign != self.sign {
            self.flush(height, cells);
            self.sign = sign;
        }
    }

    #[inline]
    fn flush(&mut self, height: i32, cells: &mut Cells) {
        if self.sign != 0 {
            cells.add(&self.slant, self.since..height, self.sign);
        }
        self.since = height;
    }
}

impl Borders {
    #[inline]
    pub fn extend(&mut self, slants: impl Iterator<Item = Slant>) {
        let border = |slant: Slant| Border { slant, winding_on_left: 0, sign: 0, since: slant.top };
        self.edges.extend(slants.map(border));
    }

    /// Enters the borders among the edges in the cells, and forgets the edges.
    pub fn trace(&mut self, rule: FillRule, cells: &mut Cells) {
        let keys =
            self.edges.iter().zip(0..).map(|(edge, index)| (edge.slant.top as u64) << 32 | index);
        self.arrivals.extend(keys);
        self.arrivals.sort_unstable_by(|a, b| b.cmp(a));
        let (mut height, mut stride) = (self.next_arrival(), i32::MAX);
        while height < i32::MAX {
            self.admit(height);
            let vertex = self.rewind(height, rule, cells).min(self.next_arrival());
            // A tangle is taken in shorter strides, which bounds the memory for its crossings.
            height = loop {
                let lower = if self.active.is_empty() {
                    vertex
                } else {
                    vertex.min(height.saturating_add(stride))
                };
                if self.descend(height, lower) {
                    stride = stride.saturating_mul(2);
                    break lower;
                }
                stride = (lower - height) / 2;
            };
            self.cross(rule, cells);
        }
        self.edges.clear();
    }

    fn next_arrival(&self) -> i32 {
        self.arrivals.last().map_or(i32::MAX, |key| (key >> 32) as i32)
    }

    /// Merges in the edges that start at this height.
    fn admit(&mut self, height: i32) {
        let Self { edges, arrivals, active, next: new, .. } = self;
        new.clear();
        while let Some(key) = arrivals.pop_if(|key| (*key >> 32) as i32 == height) {
            let edge = key as u32 as usize;
            new.push(Place { column: edges[edge].slant.column(height), edge });
        }
        new.sort_unstable_by_key(|place| (place.column, edges[place.edge].slant.slope));
        let mut old = active.len();
        active.extend_from_slice(new);
        for (before, &place) in new.iter().enumerate().rev() {
            while old > 0 && active[old - 1].column > place.column {
                old -= 1;
                active[old + before + 1] = active[old];
            }
            active[old + before] = place;
        }
    }

    /// Drops the edges that end at this height and counts the windings of the others afresh. Returns
    /// the height at which the first of those ends.
    fn rewind(&mut self, height: i32, rule: FillRule, cells: &mut Cells) -> i32 {
        let (mut winding, mut first_end) = (0, i32::MAX);
        self.active.retain(|place| {
            let edge = &mut self.edges[place.edge];
            if edge.slant.bottom == height {
                edge.flush(height, cells);
                return false;
            }
            edge.set_winding(winding, height, rule, cells);
            winding += edge.slant.winding;
            first_end = first_end.min(edge.slant.bottom);
            true
        });
        first_end
    }

    /// Sorts the edges by their columns at a lower height and notes the crossings on the way, unless
    /// there are too many.
    fn descend(&mut self, height: i32, lower: i32) -> bool {
        let Self { edges, active, next, crossings, .. } = self;
        let most = 4 * active.len() + 256;
        next.clear();
        next.extend(
            active
                .iter()
                .map(|&Place { edge, .. }| Place { column: edges[edge].slant.column(lower), edge }),
        );
        if lower - height == 1 {
            // Crossings this close to the next count of the windings can be left to it.
            next.sort_unstable_by_key(|place| (place.column, edges[place.edge].slant.slope));
        }
        for mut index in 1..next.len() {
            while index > 0 && next[index - 1].column > next[index].column {
                let (rightward, leftward) = (next[index - 1].edge, next[index].edge);
                let (one, other) = (&edges[rightward].slant, &edges[leftward].slant);
                let fall = (other.column(height) - one.column(height)) / (one.slope - other.slope);
                crossings.push(Crossing { height: height + fall as i32, rightward, leftward });
                next.swap(index - 1, index);
                index -= 1;
            }
            if crossings.len() > most {
                crossings.clear();
                return false;
            }
        }
        std::mem::swap(active, next);
        true
    }

    /// Passes the noted crossings, from the top down.
    fn cross(&mut self, rule: FillRule, cells: &mut Cells) {
        self.crossings.sort_unstable_by_key(|crossing| crossing.height);
        for Crossing { height, rightward, leftward } in self.crossings.drain(..) {
            for (edge, passed, side) in [(rightward, leftward, 1), (leftward, rightward, -1)] {
                let on_left =
                    self.edges[edge].winding_on_left + side * self.edges[passed].slant.winding;
                self.edges[edge].set_winding(on_left, height, rule, cells);
            }
        }
    }
}
