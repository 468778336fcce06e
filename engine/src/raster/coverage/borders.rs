//! Which parts of a polygon's edges divide inside from outside.
//!
//! A rightward sweep keeps the edges in order from the top down, each with the winding number above
//! it. That number changes only in line with a vertex or where another edge crosses, and the crossings
//! are just the exchanges that it takes to sort the edges again farther right.
//!
//! Edges are compared one unit of x away from any vertex, where those that meet in it have parted.

use std::hint::select_unpredictable;

use super::cells::Cells;
use super::slant::{Line, Slant};
use crate::raster::FillRule;

/// Borders are entered in the cells once there are this many.
const ENOUGH_FOUND: usize = 256;
/// Beyond this many arrivals at once, one sort is cheaper than a search for each.
const FEW_ARRIVALS: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Borders {
    slants: Vec<Slant>,
    /// Each slant's left end in the high half and its index in the low, the leftmost last.
    arrivals: Vec<u64>,
    /// The edges that the sweep crosses, from the top down.
    active: Vec<Active>,
    /// The y and the present index of each of those, in their next order.
    order: Vec<(i64, usize)>,
    reordered: Vec<Active>,
    crossings: Vec<Crossing>,
    /// Written past its count and counted afterward, since no branch on that could be predicted.
    found: Vec<Border>,
    found_count: usize,
}

/// A part of an edge that has one sign.
#[derive(Clone, Copy, Debug, Default)]
struct Border {
    slant: u32,
    /// 1 if the inside is below it, -1 if above, 0 if on both sides or neither.
    sign: i32,
    left: i32,
    right: i32,
}

#[derive(Clone, Copy, Debug)]
struct Active {
    line: Line,
    /// What is left of the edge since its sign last changed.
    rest: Border,
    winding: i32,
    winding_above: i32,
}

/// Where an edge passes from above another to below it.
#[derive(Clone, Copy, Debug)]
struct Crossing {
    x: i32,
    sinking: usize,
    rising: usize,
}

impl Active {
    /// Takes a new winding above it from `x` on. Tells whether that, or the edge's end, completes a
    /// border, which is then in `border`.
    #[inline(always)]
    fn rewind(&mut self, above: i32, x: i32, rule: FillRule, border: &mut Border) -> bool {
        let inside = |winding: i32| i32::from(winding & rule.mask() != 0);
        let (old, sign) = (self.rest, inside(above + self.winding) - inside(above));
        let changes = (sign != old.sign) | (x == old.right);
        *border = old;
        border.right = x;
        self.winding_above = above;
        (self.rest.sign, self.rest.left) = (sign, select_unpredictable(changes, x, old.left));
        changes & (old.sign != 0)
    }
}

impl Borders {
    #[inline]
    pub fn push(&mut self, slant: Slant) {
        self.arrivals.push((slant.left as u64) << 32 | self.slants.len() as u64);
        self.slants.push(slant);
    }

    /// Enters the borders among the edges in the cells, and forgets the edges.
    pub fn trace(&mut self, rule: FillRule, cells: &mut Cells) {
        self.arrivals.sort_unstable_by(|a, b| b.cmp(a));
        let (mut x, mut stride) = (self.next_arrival(), i32::MAX);
        while x < i32::MAX {
            self.admit(x);
            let vertex = self.rewind(x, rule).min(self.next_arrival());
            let mut ahead = vertex;
            if !self.active.is_sorted_by_key(|edge| edge.line.y(vertex - 1)) {
                // A tangle is taken in shorter strides, which bounds the memory for its crossings.
                ahead = vertex.min(x.saturating_add(stride));
                while !self.find_crossings(x, ahead) {
                    ahead = x.midpoint(ahead);
                    stride = ahead - x;
                }
                stride = stride.saturating_mul(2);
                self.pass_crossings(rule);
            }
            x = ahead;
            if self.found_count >= ENOUGH_FOUND || x == i32::MAX {
                for border in &self.found[..std::mem::take(&mut self.found_count)] {
                    cells.add(
                        &self.slants[border.slant as usize],
                        border.left..border.right,
                        border.sign,
                    );
                }
            }
        }
        self.slants.clear();
    }

    fn next_arrival(&self) -> i32 {
        self.arrivals.last().map_or(i32::MAX, |key| (key >> 32) as i32)
    }

    fn make_room(&mut self, more: usize) {
        if self.found.len() < self.found_count + more {
            self.found.resize(self.found_count + more, Border::default());
        }
    }

    /// Sorts in the edges that start at `x`.
    fn admit(&mut self, x: i32) {
        let most = self.active.len() + FEW_ARRIVALS;
        while let Some(key) = self.arrivals.pop_if(|key| (*key >> 32) as i32 == x) {
            let Slant { line, left, right, winding, .. } = self.slants[key as u32 as usize];
            let rest = Border { slant: key as u32, sign: 0, left, right };
            let new = Active { line, rest, winding, winding_above: 0 };
            self.active.push(new);
            if self.active.len() <= most {
                insert_last(&mut self.active, new, x + 1);
            }
        }
        if self.active.len() > most {
            self.active.sort_unstable_by_key(|edge| edge.line.y(x + 1));
        }
    }

    /// Drops the edges that end at `x` and counts the windings of the others afresh. Returns the x at
    /// which the first of those ends.
    fn rewind(&mut self, x: i32, rule: FillRule) -> i32 {
        self.make_room(self.active.len());
        let (active, found) = (&mut self.active[..], &mut self.found[self.found_count..]);
        let (mut above, mut kept, mut count, mut first_end) = (0, 0, 0, u32::MAX);
        for index in 0..active.len() {
            let mut edge = active[index];
            let goes_on = edge.rest.right > x;
            count += usize::from(edge.rewind(above, x, rule, &mut found[count]));
            above += edge.winding * i32::from(goes_on);
            // An edge that ends here wraps around to the greatest distance.
            first_end = first_end.min((edge.rest.right - x - 1) as u32);
            active[kept] = edge;
            kept += usize::from(goes_on);
        }
        self.active.truncate(kept);
        self.found_count += count;
        (x + 1).saturating_add_unsigned(first_end)
    }

    /// Finds the order of the edges farther right and the crossings on the way, unless those are many.
    fn find_crossings(&mut self, x: i32, ahead: i32) -> bool {
        let Self { active, order, crossings, .. } = self;
        order.clear();
        order.extend(active.iter().map(|edge| edge.line.y(ahead - 1)).zip(0..));
        if ahead - x == 1 {
            // Crossings this close to the next count of the windings can be left to it.
            order.sort_unstable();
        }
        for mut index in 1..order.len() {
            while index > 0 && order[index - 1].0 > order[index].0 {
                if crossings.len() == 4 * active.len() + 256 {
                    crossings.clear();
                    return false;
                }
                let (sinking, rising) = (order[index - 1].1, order[index].1);
                let (upper, lower) = (active[sinking].line, active[rising].line);
                let distance = (lower.y(x) - upper.y(x)) / (upper.slope - lower.slope).max(1);
                let x = x + distance.clamp(0, i64::from(ahead - x - 1)) as i32;
                crossings.push(Crossing { x, sinking, rising });
                order.swap(index - 1, index);
                index -= 1;
            }
        }
        true
    }

    /// Passes the crossings from left to right, and puts the edges in their new order.
    fn pass_crossings(&mut self, rule: FillRule) {
        self.make_room(2 * self.crossings.len());
        let Self { active, order, reordered, crossings, found, found_count, .. } = self;
        crossings.sort_unstable_by_key(|crossing| crossing.x);
        for Crossing { x, sinking, rising } in crossings.drain(..) {
            for (edge, passed, side) in [(sinking, rising, 1), (rising, sinking, -1)] {
                let above = active[edge].winding_above + side * active[passed].winding;
                *found_count +=
                    usize::from(active[edge].rewind(above, x, rule, &mut found[*found_count]));
            }
        }
        reordered.clear();
        reordered.extend(order.iter().map(|&(_, index)| active[index]));
        std::mem::swap(active, reordered);
    }
}

/// Moves the last edge up to its place at `x`.
#[inline(always)]
fn insert_last(active: &mut [Active], last: Active, x: i32) {
    let (mut index, y) = (active.len() - 1, last.line.y(x));
    while index > 0 && active[index - 1].line.y(x) > y {
        active[index] = active[index - 1];
        index -= 1;
    }
    active[index] = last;
}
