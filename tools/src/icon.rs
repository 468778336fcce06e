//! A game's icon, in each size that a system wants.

use std::path::Path;

use primeval::Result;
use primeval::formats::{ImageFormat, Picture};

pub struct Icon {
    width: usize,
    height: usize,
    rgba: Vec<[u8; 4]>,
}

impl Icon {
    /// The project's `icon.png`, or else the engine's own.
    pub fn of(project: &Path) -> Result<Self> {
        let path = project.join("icon.png");
        let picture = if path.exists() {
            Picture::load(path)?
        } else {
            Picture::from_bytes(include_bytes!("../templates/common/icon.png"))?
        };
        let (width, height) = (picture.width() as usize, picture.height() as usize);
        Ok(Self { width, height, rgba: picture.rgba().collect() })
    }

    /// The RGBA bytes of a square with the picture in its middle. Each pixel is the mean of the area
    /// that it covers, so pixel art stays sharp when it is enlarged.
    pub fn square(&self, side: u32) -> Vec<u8> {
        let (side, longest) = (side as usize, self.width.max(self.height));
        // In units of which a source pixel has `side` and a result's pixel `longest`: the source pixels
        // that each result's pixel overlaps, and by how much.
        let overlaps = |length: usize| {
            let margin = (longest - length) / 2;
            Vec::from_iter((0..side).map(|at| {
                let (start, end) = (at * longest, (at + 1) * longest);
                let sources = (start / side).max(margin)..end.div_ceil(side).min(margin + length);
                Vec::from_iter(sources.map(|source| {
                    (
                        source - margin,
                        (end.min((source + 1) * side) - start.max(source * side)) as u64,
                    )
                }))
            }))
        };
        let (columns, mut bytes) = (overlaps(self.width), Vec::new());
        for row in overlaps(self.height) {
            for column in &columns {
                // Colors count by their alpha, or those of clear pixels would tint the edges.
                let (mut color, mut cover) = ([0; 3], 0);
                for &(y, tall) in &row {
                    for &(x, wide) in column {
                        let pixel = self.rgba[y * self.width + x].map(u64::from);
                        let weight = tall * wide * pixel[3];
                        color = std::array::from_fn(|at| color[at] + weight * pixel[at]);
                        cover += weight;
                    }
                }
                bytes.extend(color.map(|sum| (sum / cover.max(1)) as u8));
                bytes.push((cover / (longest as u64).pow(2).max(1)) as u8);
            }
        }
        bytes
    }

    pub fn png(&self, side: u32) -> Result<Vec<u8>> {
        let rgba = self.square(side).as_chunks().0.to_vec();
        Picture::from_rgba(side as i32, side as i32, rgba)?.to_bytes(ImageFormat::Png)
    }
}

#[cfg(test)]
mod tests {
    use super::Icon;

    const RED: [u8; 4] = [255, 0, 0, 255];
    const CLEAR: [u8; 4] = [0; 4];

    #[test]
    fn any_shape_is_centered_and_enlarged_sharply() {
        let icon = Icon { width: 3, height: 1, rgba: vec![RED, CLEAR, RED] };
        let (empty, row) = ([CLEAR; 6], [RED, RED, CLEAR, CLEAR, RED, RED]);
        assert_eq!(icon.square(6), [empty, empty, row, row, empty, empty].as_flattened().concat());
    }

    #[test]
    fn a_clear_pixels_color_does_not_bleed() {
        let icon = Icon { width: 2, height: 2, rgba: vec![RED, [0, 255, 0, 0], RED, CLEAR] };
        assert_eq!(icon.square(1), [255, 0, 0, 127]);
    }
}
