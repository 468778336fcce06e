//! A bounding volume hierarchy: nested boxes around a mesh's parts or a level's brushes, so that a ray
//! need not try them all.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use super::parts::Part;
use crate::math::{Each, Vec3};

/// The least and the greatest corner, as the bits of 16.16 numbers.
pub type Bounds = [[i32; 3]; 2];

/// The parts in a smallest box, and the boxes in each larger one.
const BRANCHES: usize = 4;
/// Building a tree takes about as long as this many searches without one.
const PATIENCE: u32 = 32;

/// A tree that is built once its mesh has been searched often.
#[derive(Default)]
pub struct LazyTree {
    searches: AtomicU32,
    tree: OnceLock<BoxTree>,
}

impl LazyTree {
    /// Counts a search, and gives the tree if that is worth having by now.
    pub fn get(&self, parts: &[Part], vertices: &[Vec3]) -> Option<&BoxTree> {
        let is_due = || self.searches.fetch_add(1, Ordering::Relaxed) >= PATIENCE;
        let bounds = |index: usize| {
            around(parts[index].vertices.each(|vertex| [vertices[vertex as usize].to_bits(); 2]))
        };
        (self.tree.get().is_some() || is_due())
            .then(|| self.tree.get_or_init(|| BoxTree::new(parts.len(), bounds)))
    }
}

/// The parts in an order that keeps neighbors together, and boxes around ever longer runs of them.
pub struct BoxTree {
    order: Vec<u32>,
    /// From the smallest boxes up to the one around everything.
    levels: Vec<Vec<Bounds>>,
}

impl BoxTree {
    /// A tree of `count` parts.
    pub fn new(count: usize, bounds: impl Fn(usize) -> Bounds) -> Self {
        let middle = |[low, high]: Bounds| [0, 1, 2].each(|axis| low[axis].midpoint(high[axis]));
        let mut middles: Vec<_> = (0..count).map(&bounds).map(middle).zip(0..).collect();
        arrange(&mut middles);
        let order: Vec<u32> = middles.iter().map(|&(_, index)| index).collect();
        let leaf = |run: &[u32]| around(run.iter().map(|&index| bounds(index as usize)));
        let mut levels = vec![order.chunks(BRANCHES).map(leaf).collect::<Vec<_>>()];
        while let Some(below @ [_, _, ..]) = levels.last().map(Vec::as_slice) {
            levels.push(below.chunks(BRANCHES).map(|run| around(run.iter().copied())).collect());
        }
        Self { order, levels }
    }

    /// Yields the index of each part of which every box passes a test.
    pub fn search(&self, passes: &impl Fn(&Bounds) -> bool, visit: &mut impl FnMut(usize)) {
        self.descend(self.levels.len(), 0, passes, visit);
    }

    fn descend(
        &self,
        level: usize,
        parent: usize,
        passes: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(usize),
    ) {
        let first = parent * BRANCHES;
        let Some(level) = level.checked_sub(1) else {
            return self.order[first..]
                .iter()
                .take(BRANCHES)
                .for_each(|&index| visit(index as usize));
        };
        for (index, bounds) in (first..first + BRANCHES).zip(&self.levels[level][first..]) {
            if passes(bounds) {
                self.descend(level, index, passes, visit);
            }
        }
    }
}

/// Splits points across their longest side, again and again, at the borders of the tree's runs.
fn arrange(points: &mut [([i32; 3], u32)]) {
    if points.len() > BRANCHES {
        let [low, high] = around(points.iter().map(|&(point, _)| [point; 2]));
        let axis = (0..3).max_by_key(|&axis| high[axis].abs_diff(low[axis])).unwrap_or(0);
        let split = points.len().next_power_of_two() / 2;
        points.select_nth_unstable_by_key(split, |(point, _)| point[axis]);
        let (before, after) = points.split_at_mut(split);
        arrange(before);
        arrange(after);
    }
}

#[inline]
pub fn around(boxes: impl IntoIterator<Item = Bounds>) -> Bounds {
    boxes.into_iter().fold([[i32::MAX; 3], [i32::MIN; 3]], |[low, high], [least, most]| {
        [
            [0, 1, 2].each(|axis| low[axis].min(least[axis])),
            [0, 1, 2].each(|axis| high[axis].max(most[axis])),
        ]
    })
}

/// Whether two boxes meet or overlap.
#[cfg(feature = "levels")]
#[inline]
pub fn overlap([low, high]: &Bounds, [least, most]: &Bounds) -> bool {
    (0..3).all(|axis| low[axis] <= most[axis] && least[axis] <= high[axis])
}
