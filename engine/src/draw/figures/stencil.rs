//! The union of overlapping spans, so that corners and crossings are painted once.

use crate::math::{Point, Rect};
use crate::raster::{Span, View, nearest_pixel};

/// One bit for each pixel of a rectangle.
#[derive(Debug, Default)]
pub(crate) struct Stencil {
    words: Vec<u64>,
    words_in_row: usize,
    area: Rect,
}

impl Stencil {
    /// Starts afresh, with room for the visible part of any figure between these points.
    pub fn cover(&mut self, points: &[Point], view: &View) {
        let pixels = points.iter().map(|&point| nearest_pixel(view.place(point)));
        let corners = pixels.map(|pixel| (pixel, pixel)).reduce(|(min, max), ((x, y), _)| {
            ((min.0.min(x), min.1.min(y)), (max.0.max(x), max.1.max(y)))
        });
        self.area = corners.map_or_else(Rect::default, |((left, top), (right, bottom))| {
            Rect::new(left, top, right - left + 1, bottom - top + 1).intersection(view.clip())
        });
        // A spare bit at the end of each row ends its last span.
        self.words_in_row = self.area.width as usize / 64 + 1;
        self.words.clear();
        self.words.resize(self.words_in_row * self.area.height as usize, 0);
    }

    #[inline]
    pub fn mark(&mut self, span: Span) {
        let row = &mut self.words[(span.y - self.area.y) as usize * self.words_in_row..];
        let (mut x, end) =
            ((span.left - self.area.x) as usize, (span.right - self.area.x) as usize);
        while x < end {
            let count = (end - x).min(64 - x % 64);
            row[x / 64] |= u64::MAX >> (64 - count) << (x % 64);
            x += count;
        }
    }

    /// Yields the marked pixels.
    pub fn spans(&self, emit: &mut dyn FnMut(Span)) {
        for (y, row) in (self.area.y..).zip(self.words.chunks_exact(self.words_in_row)) {
            let mut open = None;
            for (x, &word) in (self.area.x..).step_by(64).zip(row) {
                let mut changes = word ^ (word << 1 | u64::from(open.is_some()));
                while changes != 0 {
                    let x = x + changes.trailing_zeros() as i32;
                    match open.take() {
                        Some(left) => emit(Span { y, left, right: x }),
                        None => open = Some(x),
                    }
                    changes &= changes - 1;
                }
            }
        }
    }
}
