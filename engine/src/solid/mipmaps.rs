//! Mip maps: ever smaller copies of a texture, for faces that are far away.

use super::Texture;
use crate::draw::{Palette, Rgb};
use crate::kernel::depth::Texels;

/// The most copies. The last is 1/32 as wide as the texture.
const MAX_MIPMAPS: u32 = 5;

/// Gives a texture its mip maps. `mix` picks the index for a block of texels, given their mean color.
pub fn with_mipmaps(
    texture: &Texture,
    palette: &Palette,
    mut mix: impl FnMut(Rgb, &[u8]) -> u8,
) -> Texture {
    let (width, height) = (texture.width() as usize, texture.height() as usize);
    let (key, mut block) = (texture.key(), Vec::new());
    // Each is made from the full size, so that the errors of matching do not add up.
    let reduced = |level: u32| {
        let (columns, rows) = ((width >> level).max(1), (height >> level).max(1));
        let texels = (0..rows).flat_map(|y| (0..columns).map(move |x| (x, y))).map(|(x, y)| {
            block.clear();
            for row in y * height / rows..(y + 1) * height / rows {
                let row = &texture.pixels()[row * width..];
                block.extend_from_slice(&row[x * width / columns..(x + 1) * width / columns]);
            }
            let area = block.len();
            block.retain(|&texel| Some(texel) != key);
            match key {
                Some(key) if 2 * block.len() < area => key,
                _ => Some(mix(mean(&block, palette), &block))
                    .filter(|&index| Some(index) != key)
                    .unwrap_or(block[0]),
            }
        });
        Texels::new(texels, (columns as i32, rows as i32), key)
    };
    let levels = (1..=width.max(height).ilog2().min(MAX_MIPMAPS)).map(reduced);
    Texture { texels: texture.texels.with_mipmaps(levels.collect()) }
}

fn mean(texels: &[u8], palette: &Palette) -> Rgb {
    let sums = texels.iter().fold([texels.len() / 2; 3], |[red, green, blue], &texel| {
        let Rgb { r, g, b } = palette[texel];
        [red + usize::from(r), green + usize::from(g), blue + usize::from(b)]
    });
    let [r, g, b] = sums.map(|sum| (sum / texels.len()) as u8);
    Rgb::new(r, g, b)
}
