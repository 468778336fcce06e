//! Antialiasing tables.

use std::fmt;

use super::matcher::Matcher;
use crate::draw::{Palette, Rgb};
use crate::kernel::cover::{FULL, Mixtures};

/// Each color over each other at every sixteenth of coverage, for antialiased drawing.
///
/// It takes 1.1 MB and some tens of milliseconds to build, so build it once for a palette.
#[derive(Clone, PartialEq, Eq)]
pub struct CoverageTable {
    colors: Box<[Mixtures]>,
}

impl CoverageTable {
    /// The table for this palette. Edges look as smooth as the palette has colors between the shape's
    /// and the background's.
    pub fn new(palette: &Palette) -> Self {
        let mut matcher = Matcher::new(palette);
        let mut colors = vec![[[0; 256]; FULL + 1]; 256].into_boxed_slice();
        for (over, under) in (0..=255).flat_map(|over| (0..=255).map(move |under| (over, under))) {
            for level in 0..=FULL / 2 {
                let mixed = if level == 0 || over == under {
                    under
                } else {
                    let mix = |a: u8, b: u8| {
                        ((usize::from(a) * level + usize::from(b) * (FULL - level) + FULL / 2)
                            / FULL) as u8
                    };
                    let (a, b) = (palette[over], palette[under]);
                    matcher.nearest(
                        Rgb::new(mix(a.r, b.r), mix(a.g, b.g), mix(a.b, b.b)),
                        &[under, over],
                    )
                };
                // A little of one color over another is much of the other over the one.
                colors[usize::from(over)][level][usize::from(under)] = mixed;
                colors[usize::from(under)][FULL - level][usize::from(over)] = mixed;
            }
        }
        Self { colors }
    }

    /// The result of drawing `over` on this many sixteenths of a pixel of `under`.
    #[inline]
    pub fn get(&self, over: u8, under: u8, sixteenths: usize) -> u8 {
        self.mixtures(over)[sixteenths.min(FULL)][usize::from(under)]
    }

    #[inline]
    pub(crate) fn mixtures(&self, over: u8) -> &Mixtures {
        &self.colors[usize::from(over)]
    }
}

impl fmt::Debug for CoverageTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CoverageTable").finish_non_exhaustive()
    }
}
