//! The look of a picture tube: a mask that darkens the picture, and colors that make up for it.

use std::f32::consts::TAU;

use super::Layout;

/// How dark it gets between two scan lines.
const GAP: f32 = 0.5;
/// How much of the two other channels a phosphor stripe holds back.
const STRIPE: f32 = 0.18;

/// RGBA pixels of the picture's size, to multiply it by.
///
/// It is made for the window's real pixels, since scaling so fine a pattern would give moiré.
pub(crate) fn mask(layout: &Layout) -> Vec<[u8; 4]> {
    let (width, height) = (layout.picture.width, layout.picture.height);
    let rows_a_line = height as f32 / layout.frame.1 as f32;
    // Lines of under two rows cannot be shown at all.
    let gap = GAP * (rows_a_line - 2.0).clamp(0.0, 1.0).max(f32::from(rows_a_line == 2.0));
    let mut mask = Vec::with_capacity(width as usize * height as usize);
    for y in 0..height {
        let phase = (y as f32 + 0.75) / rows_a_line;
        let beam = 255.0 * (1.0 - gap * (0.5 + 0.5 * (phase * TAU).cos()).powi(2));
        let (lit, dim) = (beam as u8, (beam * (1.0 - STRIPE)) as u8);
        let stripes = [[lit, dim, dim, 255], [dim, lit, dim, 255], [dim, dim, lit, 255]];
        mask.extend(stripes.into_iter().cycle().take(width as usize));
    }
    mask
}

/// Lifts the middle tones by about what the mask takes from them.
pub(super) fn brighten(pixels: &mut [[u8; 4]]) {
    for level in pixels.as_flattened_mut() {
        *level += (u16::from(*level) * u16::from(255 - *level) / 440) as u8;
    }
}
