//! The general filler: an edge table and an active edge table.

use super::{Edge, FillRule, Outline, Rings, Span, View, first_pixel};

/// Scan-converts any polygon: concave, self-crossing or of many rings.
///
/// It keeps its tables between calls, so it allocates nothing once warm.
///
/// ```
/// use primeval::raster::{EdgeTable, FillRule, View};
///
/// let foley = [(2, 3), (7, 1), (13, 5), (13, 11), (7, 7), (2, 9)];
/// let mut row = Vec::new();
/// EdgeTable::default().scan(&foley, FillRule::EvenOdd, View::new((0, 8, 16, 1)), |span| {
///     row.push(span.left..span.right);
/// });
/// assert_eq!(row, [2..5, 9..13]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct EdgeTable {
    /// Every edge that crosses a row of the clip, by first row.
    waiting: Vec<TableEdge>,
    /// The edges that cross the present row.
    active: Vec<TableEdge>,
    /// The change of winding at each column of a crowded row; all zero between rows.
    turns: Vec<i32>,
    spare: Vec<crate::math::Point>,
}

#[derive(Clone, Copy, Debug)]
struct TableEdge {
    edge: Edge,
    first: i32,
    end: i32,
    /// 1 for an edge that runs down, -1 for one that runs up.
    turn: i32,
}

/// A row with an edge for every this many columns is cheaper to count into buckets than to sort.
const CROWDED_COLUMNS_PER_EDGE: usize = 8;

impl EdgeTable {
    /// Yields the polygon's spans, top to bottom and left to right. Spans that touch are joined.
    pub fn scan(
        &mut self,
        polygon: &(impl Outline + ?Sized),
        rule: FillRule,
        view: View,
        mut emit: impl FnMut(Span),
    ) {
        let mut spare = std::mem::take(&mut self.spare);
        self.scan_rings(polygon.as_rings(&mut spare), rule, &view, &mut emit);
        self.spare = spare;
    }

    pub(crate) fn scan_rings(
        &mut self,
        rings: Rings,
        rule: FillRule,
        view: &View,
        emit: &mut dyn FnMut(Span),
    ) {
        self.gather(rings, view);
        self.active.clear();
        let (mut next, mut y) = (0, view.top);
        while next < self.waiting.len() || !self.active.is_empty() {
            if self.active.is_empty() {
                y = self.waiting[next].first;
            }
            let arriving = self.waiting[next..].iter().take_while(|edge| edge.first == y).count();
            self.active.extend_from_slice(&self.waiting[next..next + arriving]);
            next += arriving;

            self.scan_row(y, rule, view, emit);
            y += 1;
            self.active.retain_mut(|active| {
                active.edge.step();
                active.end > y
            });
        }
    }

    fn gather(&mut self, rings: Rings, view: &View) {
        self.waiting.clear();
        for (from, to) in rings.edges() {
            let (from, to) = (view.place(from), view.place(to));
            let (top, bottom, turn) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
            let first = first_pixel(top.y).max(view.top);
            let end = first_pixel(bottom.y).min(view.bottom);
            if first < end {
                let edge = Edge::new(top, bottom, first);
                self.waiting.push(TableEdge { edge, first, end, turn });
            }
        }
        self.waiting.sort_unstable_by_key(|edge| edge.first);
    }

    fn scan_row(&mut self, y: i32, rule: FillRule, view: &View, emit: &mut dyn FnMut(Span)) {
        let column = |active: &TableEdge| active.edge.column().max(view.left).min(view.right);
        let (mut winding, mut left) = (0, 0);
        // Takes the whole change of winding at one column, the columns rising.
        let mut cross = |x: i32, turn: i32| {
            let was_inside = winding & rule.mask() != 0;
            winding += turn;
            match (was_inside, winding & rule.mask() != 0) {
                (false, true) => left = x,
                (true, false) => emit(Span { y, left, right: x }),
                _ => {}
            }
        };
        let columns = (view.right - view.left) as usize + 1;
        if self.active.len() * CROWDED_COLUMNS_PER_EDGE >= columns {
            self.turns.resize(columns, 0);
            for active in &self.active {
                self.turns[(column(active) - view.left) as usize] += active.turn;
            }
            for (x, turn) in (view.left..).zip(&mut self.turns) {
                cross(x, std::mem::take(turn));
            }
        } else {
            self.active.sort_unstable_by_key(column);
            for together in self.active.chunk_by(|a, b| column(a) == column(b)) {
                cross(column(&together[0]), together.iter().map(|active| active.turn).sum());
            }
        }
    }
}
