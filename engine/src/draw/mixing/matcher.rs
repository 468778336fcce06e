//! Finding the nearest palette entry many times over.

use std::ops::Range;

use crate::draw::{Palette, Rgb};

/// The color cube is cut into cells of 2⁴ levels a side.
const CELL_BITS: u32 = 4;
const CELLS_A_SIDE: usize = 256 >> CELL_BITS;

/// Gives the same answers as [`Palette::nearest`], but compares a color only with the few entries that
/// can be nearest to some color of its cell.
pub(super) struct Matcher<'a> {
    palette: &'a Palette,
    /// Where each cell's candidates are; empty until the cell is first needed.
    cells: Vec<Range<usize>>,
    candidates: Vec<(Rgb, u8)>,
}

impl<'a> Matcher<'a> {
    pub fn new(palette: &'a Palette) -> Self {
        Self { palette, cells: vec![0..0; CELLS_A_SIDE.pow(3)], candidates: Vec::new() }
    }

    /// The entry that looks most like `color`. A favorite that looks the same as that entry wins, so
    /// that mixing does not wander among the duplicates of a palette.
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
    fn survey(&mut self, color: Rgb) -> Range<usize> {
        const WITHIN: u8 = (1 << CELL_BITS) - 1;
        let distance = |entry: Rgb, pick: fn(u8, u8, u8) -> u8| {
            let [r, g, b] = [(entry.r, color.r), (entry.g, color.g), (entry.b, color.b)]
                .map(|(level, inside)| pick(level, inside & !WITHIN, inside | WITHIN));
            entry.distance(Rgb::new(r, g, b))
        };
        let farthest = |level, low, high| if level > low + WITHIN / 2 { low } else { high };
        let entries = self.palette.colors().iter().copied();
        let reach = entries.clone().map(|entry| distance(entry, farthest)).min().unwrap_or(0);
        let start = self.candidates.len();
        let can_win = |&(entry, _): &(Rgb, u8)| distance(entry, u8::clamp) <= reach;
        self.candidates.extend(entries.zip(0..=255).filter(can_win));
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
