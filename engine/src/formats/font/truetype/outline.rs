//! A glyph's outline to pixels, by TrueType's rule.
//!
//! The engine's polygon fill would lose strokes that pass between the pixels' centers. This scans
//! both ways and gives each such stroke a pixel, which is TrueType's dropout control. It uses only
//! float operations that IEEE 754 defines exactly, so every machine gets the same glyphs.

use skrifa::outline::OutlinePen;

use crate::Result;
use crate::formats::font::within_limit;
use crate::math::Rect;

type Corner = [f32; 2];

/// Closed paths of straight edges, in pixels from the pen with y downward.
#[derive(Default)]
pub(super) struct Outline {
    edges: Vec<[Corner; 2]>,
    start: Corner,
    pen: Corner,
}

impl OutlinePen for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        (self.start, self.pen) = ([x, -y], [x, -y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.edge_to([x, -y]);
    }

    fn quad_to(&mut self, x0: f32, y0: f32, x: f32, y: f32) {
        self.curve([self.pen, [x0, -y0], [x, -y]]);
    }

    fn curve_to(&mut self, x0: f32, y0: f32, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve([self.pen, [x0, -y0], [x1, -y1], [x, -y]]);
    }

    fn close(&mut self) {
        self.edge_to(self.start);
    }
}

/// How far an edge goes across and down together.
fn extent([from, to]: [Corner; 2]) -> f32 {
    (to[0] - from[0]).abs() + (to[1] - from[1]).abs()
}

/// The first pixel whose center is not before this coordinate.
fn first_center(at: f32) -> i32 {
    (at - 0.5).ceil() as i32
}

impl Outline {
    fn edge_to(&mut self, end: Corner) {
        if end != self.pen {
            self.edges.push([std::mem::replace(&mut self.pen, end), end]);
        }
    }

    /// Follows a Bezier curve by de Casteljau's construction.
    fn curve<const N: usize>(&mut self, points: [Corner; N]) {
        let pieces =
            (4 + extent([points[0], points[N - 1]]).min(56.0) as u16 / 2).next_power_of_two();
        for piece in 1..pieces {
            let (t, mut points) = (f32::from(piece) / f32::from(pieces), points);
            for count in (1..N).rev() {
                for n in 0..count {
                    points[n] = [0, 1]
                        .map(|axis| points[n][axis] + t * (points[n + 1][axis] - points[n][axis]));
                }
            }
            self.edge_to(points[0]);
        }
        self.edge_to(points[N - 1]);
    }

    /// About how much work [`scan`](Self::scan) has.
    pub fn steps(&self) -> usize {
        self.edges.iter().map(|&edge| 1.0 + f64::from(extent(edge))).sum::<f64>() as usize
    }

    /// Whether there are corners, and each is on a whole pixel after scaling.
    pub fn is_on_grid(&self, scale: f32) -> bool {
        let is_whole = |at: &f32| (at * scale - (at * scale).round()).abs() < 0.1;
        // Some converters trace the squares with curves whose points lie on the straight edges.
        let turns = self.edges.windows(2).filter(|pair| {
            let is_level = |[from, to]: [Corner; 2]| from[1] == to[1];
            is_level(pair[0]) != is_level(pair[1])
        });
        let is_square = |[from, to]: &[Corner; 2]| from[0] == to[0] || from[1] == to[1];
        !self.edges.is_empty()
            && self.edges.iter().all(is_square)
            && turns.flat_map(|pair| &pair[0][1]).all(is_whole)
    }

    /// The pixels around the outline, and for each of them, row by row, whether it is ink.
    pub fn scan(mut self) -> Result<(Rect, Vec<bool>)> {
        self.close();
        let mut sides = [[0; 2]; 2];
        for (axis, side) in sides.iter_mut().enumerate() {
            let all = self.edges.iter().map(|[from, _]| from[axis]);
            let (least, most) = (all.clone().reduce(f32::min), all.reduce(f32::max));
            for (end, at) in side.iter_mut().zip([least.map(f32::floor), most.map(f32::ceil)]) {
                *end = within_limit(at.unwrap_or(0.0) as i64)?.into();
            }
        }
        let [[left, right], [top, bottom]] = sides;
        let area = Rect::new(left, top, right - left, bottom - top);
        let mut ink = vec![false; (area.width * area.height) as usize];
        let index = |axis: usize, line: i32, at: i32| {
            let (x, y) = if axis == 0 { (at, line) } else { (line, at) };
            area.contains(x, y).then(|| ((y - top) * area.width + x - left) as usize)
        };

        let runs = [0, 1].map(|axis| self.runs(axis));
        for &(row, start, end) in &runs[0] {
            let pixels = (first_center(start)..first_center(end)).filter_map(|x| index(0, row, x));
            pixels.for_each(|pixel| ink[pixel] = true);
        }
        for (axis, runs) in runs.iter().enumerate() {
            for &(line, start, end) in runs {
                let is_ink = |at| index(axis, line, at).is_some_and(|pixel| ink[pixel]);
                let after = first_center(start);
                // A pixel on either side already keeps the stroke whole.
                if start < end && after == first_center(end) && !is_ink(after - 1) && !is_ink(after)
                {
                    let middle = index(axis, line, ((start + end) / 2.0).floor() as i32);
                    middle.into_iter().for_each(|pixel| ink[pixel] = true);
                }
            }
        }
        Ok((area, ink))
    }

    /// The stretches along an axis, through the pixels' centers, that are inside by the non-zero
    /// rule: each as its row or column, its start and its end.
    fn runs(&self, axis: usize) -> Vec<(i32, f32, f32)> {
        let (other, mut crossings) = (1 - axis, Vec::new());
        for &[from, to] in &self.edges {
            let (low, high, winding) =
                if from[other] < to[other] { (from, to, 1) } else { (to, from, -1) };
            for line in first_center(low[other])..first_center(high[other]) {
                let t = (line as f32 + 0.5 - low[other]) / (high[other] - low[other]);
                crossings.push((line, low[axis] + t * (high[axis] - low[axis]), winding));
            }
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let (mut runs, mut start, mut depth) = (Vec::new(), 0.0, 0);
        for (line, at, winding) in crossings {
            start = if depth == 0 { at } else { start };
            depth += winding;
            runs.extend((depth == 0).then_some((line, start, at)));
        }
        runs
    }
}
