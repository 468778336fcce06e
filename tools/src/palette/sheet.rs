//! A sheet of the art before and after, under the palette.

use primeval::Result;
use primeval::prelude::*;

use super::art::Art;

const MARGIN: i32 = 8;
const LABEL_HEIGHT: i32 = 12;
/// Each picture is scaled to fit a box of this size.
const BOX: (i32, i32) = (400, 256);
const WIDTH: i32 = 2 * BOX.0 + 3 * MARGIN;
const MOST_PICTURES: usize = 100;
const PAPER: [u8; 4] = [48, 52, 64, 255];

/// True color, row by row, growing downward.
struct Sheet(Vec<[u8; 4]>);

pub fn draw(art: &[Art], palette: &Palette) -> Result<Picture> {
    let mut sheet = Sheet(Vec::new());
    let count = palette.colors().len() as i32;
    let mut swatches = Image::new(32, (count + 31) / 32)?;
    swatches.pixels_mut().iter_mut().zip(0..count).for_each(|(pixel, index)| *pixel = index as u8);
    sheet.label(&format!(
        "{count} colors. Below: the art, and on the right the same in this palette."
    ))?;
    sheet.row(&[&Picture::indexed(swatches, palette.clone())], Fixed::int(12));

    let pictures =
        art.iter().flat_map(|file| file.pieces.iter().map(|piece| (&file.path, &piece.picture)));
    for (path, before) in
        pictures.filter(|(_, picture)| picture.rgba().len() > 0).take(MOST_PICTURES)
    {
        let after = Picture::indexed(before.to_image(palette, Dither::None), palette.clone());
        let fit = Fixed::ratio(BOX.0, before.width()).min(Fixed::ratio(BOX.1, before.height()));
        sheet.label(&path.to_string_lossy())?;
        sheet.row(&[before, &after], if fit > 1 { Fixed::int(fit.floor().min(4)) } else { fit });
    }
    Picture::from_rgba(WIDTH, sheet.0.len() as i32 / WIDTH, sheet.0)
}

impl Sheet {
    fn label(&mut self, text: &str) -> Result<()> {
        let mut image = Image::new(WIDTH, LABEL_HEIGHT + MARGIN)?;
        image.canvas().text(text, (MARGIN, MARGIN), 1);
        self.0.extend(image.pixels().iter().map(|&ink| if ink == 1 { [255; 4] } else { PAPER }));
        Ok(())
    }

    /// Pictures of one size, side by side.
    fn row(&mut self, pictures: &[&Picture], scale: Fixed) {
        let (width, height) = (pictures[0].width(), pictures[0].height());
        let [columns, rows] = [width, height].map(|side| (scale * side).floor().max(1));
        let top = self.0.len();
        self.0.resize(top + ((rows + MARGIN) * WIDTH) as usize, PAPER);
        for (left, picture) in (MARGIN..).step_by((BOX.0 + MARGIN) as usize).zip(pictures) {
            let pixels = Vec::from_iter(picture.rgba());
            for (x, y) in (0..rows).flat_map(|y| (0..columns).map(move |x| (x, y))) {
                let [r, g, b, alpha] =
                    pixels[(y * height / rows * width + x * width / columns) as usize];
                if alpha >= 128 {
                    self.0[top + (y * WIDTH + left + x) as usize] = [r, g, b, 255];
                }
            }
        }
    }
}
