//! Finding the nearest palette entry many times over.

use std::ops::Range;

use crate::draw::{Palette, Rgb};

/// The color cube is cut into cells of 2⁴ levels a side.
const CELL_BITS: u32 = 4;
const CELLS_A_SIDE: usize = 256 >> CELL_BITS;

/// Gives the same answers as [`Palette::nearest`], but compares a color only with the few entries that
/// can be nearest to some color of its cell.
pub(crate) struct Matcher<'a> {
    palette: &'a Palette,
    /// Where each cell's candidates are; empty until the cell is first needed.
    cells: Vec<Range<usize>>,
    candidates: Vec<(Rgb, u8)>,
    /// For each channel and each cell along it, what it adds to each entry's least and greatest distance.
    bounds: Vec<[[i32; 256]; 2]>,
}

impl<'a> Matcher<'a> {
    pub fn new(palette: &'a Palette) -> Self {
        let bounds_of = |(channel, cell): (usize, usize)| {
            let (low, mut bounds) = ((cell << CELL_BITS) as i32, [[i32::MAX / 4; 256]; 2]);
            for (index, entry) in palette.colors().iter().enumerate() {
                let below = i32::from([entry.r, entry.g, entry.b][channel]) - low;
                let above = (1 << CELL_BITS) - 1 - below;
                let cost = |difference: i32| Rgb::WEIGHTS[channel] as i32 * difference * difference;
                (bounds[0][index], bounds[1][index]) =
                    (cost(below.min(above).min(0)), cost(below.max(above)));
            }
            bounds
        };
        let places = (0..3).flat_map(|channel| (0..CELLS_A_SIDE).map(move |cell| (channel, cell)));
        let (cells, bounds) = (vec![0..0; CELLS_A_SIDE.pow(3)], places.map(bounds_of).collect());
        Self { palette, cells, candidates: Vec::new(), bounds }
    }

    /// The entry that looks most like `color`. A favorite that looks the same as that entry wins, so
    /// that mixing does not wander among the duplicates of a palette.
    #[inline]
    pub fn nearest(&mut self, color: Rgb, favorites: &[u8]) -> u8 {
        let cell = [color.r, color.g, color.b]
            .iter()
            .fold(0, |cell, &level| cell * CELLS_A_SIDE + usize::from(level >> CELL_BITS));
        if self.cells[cell].is_empty() {
            self.cells[cell] = self.survey(color);
        }
        let candidates = self.candidates[self.cells[cell].clone()].iter();
        let ranks = candidates.map(|&(entry, index)| entry.distance(color) << 8 | u32::from(index));
        let best = ranks.min().unwrap_or(0) as u8;
        let is_twin = |index: &u8| self.palette[*index] == self.palette[best];
        favorites.iter().copied().find(is_twin).unwrap_or(best)
    }

    /// Lists the candidates of the cell that holds `color`.
    #[inline(never)]
    fn survey(&mut self, color: Rgb) -> Range<usize> {
        let along = |channel: usize, level: u8| {
            &self.bounds[channel * CELLS_A_SIDE + usize::from(level >> CELL_BITS)]
        };
        let (red, green, blue) = (along(0, color.r), along(1, color.g), along(2, color.b));
        let distance = |bound: usize, index: usize| {
            red[bound][index] + green[bound][index] + blue[bound][index]
        };
        let reach = (0..256).map(|index| distance(1, index)).fold(i32::MAX, i32::min);
        let start = self.candidates.len();
        let entries = self.palette.colors().iter().copied().zip(0..=255);
        self.candidates.extend(entries.filter(|&(_, index)| distance(0, index.into()) <= reach));
        start..self.candidates.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Rng;

    #[test]
    fn it_agrees_with_the_full_search() {
        let mut rng = Rng::new(1);
        let mut color = || Rgb::hex(rng.next_u64() as u32);
        let few = Palette::new(&[color(), color(), color()]).unwrap();
        for palette in [Palette::vga(), Palette::from_fn(|_| color()), few] {
            let mut matcher = Matcher::new(&palette);
            for color in std::iter::repeat_with(&mut color).take(5000) {
                assert_eq!(matcher.nearest(color, &[]), palette.nearest(color), "{color}");
            }
        }
    }
}
