//! Palettes for things that are shown lit.

use primeval::Result;
use primeval::prelude::*;

use crate::convert::palettes::MadePalette;

/// A palette in which these colors can fade to black.
pub fn shades_of(colors: impl Iterator<Item = Rgb>) -> Result<Palette> {
    const LEVELS: i32 = 32;
    const MOST_COLORS: usize = 4096;
    let mut colors: Vec<_> = colors.map(Rgb::to_hex).collect();
    colors.sort_unstable();
    colors.dedup();
    let some = colors.iter().step_by(colors.len().div_ceil(MOST_COLORS).max(1));
    let shade = |color: u32, level| Rgb::BLACK.lerp(Rgb::hex(color), Fixed::ratio(level, LEVELS));
    let shades = some.flat_map(|&color| (1..=LEVELS).map(move |level| shade(color, level)));
    let rgba: Vec<_> = shades.map(|Rgb { r, g, b }| [r, g, b, 255]).collect();
    let picture = Picture::from_rgba(LEVELS, rgba.len() as i32 / LEVELS, rgba)?;
    Ok(MadePalette::new([&picture].into_iter(), 255)?.palette())
}
