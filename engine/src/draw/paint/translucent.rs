//! Paints that let the picture show through.

use super::Paint;
use crate::draw::{BlendTable, ShadeTable};

/// Pixels that a paint shades at a time before they are blended.
const RUN: usize = 64;

/// Any paint, mixed with the picture through a [`BlendTable`].
///
/// ```
/// use primeval::draw::{BlendTable, Image, Palette, Translucent};
///
/// let glass = BlendTable::new(&Palette::vga(), 0.5);
/// let mut image = Image::new(320, 200)?;
/// image.canvas().rect((10, 10, 50, 50), Translucent::new(15, &glass));
/// assert_eq!(image.pixel(20, 20), Some(25), "white over black is gray");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Translucent<'a, P> {
    paint: P,
    table: &'a BlendTable,
}

impl<'a, P: Paint> Translucent<'a, P> {
    /// Mixes what `paint` would draw with what is there. Its transparent pixels stay transparent.
    pub fn new(paint: P, table: &'a BlendTable) -> Self {
        Self { paint, table }
    }

    /// What the paint makes of these pixels with the bits of `flip` flipped.
    fn trial(&self, x: i32, y: i32, pixels: &[u8], flip: u8) -> [u8; RUN] {
        let mut trial = [0; RUN];
        trial.iter_mut().zip(pixels).for_each(|(trial, pixel)| *trial = pixel ^ flip);
        self.paint.shade(x, y, &mut trial[..pixels.len()]);
        trial
    }
}

impl<P: Paint> Paint for Translucent<'_, P> {
    fn shade(&self, mut x: i32, y: i32, pixels: &mut [u8]) {
        if let Some(ink) = self.paint.ink().filter(|ink| !ink.xor) {
            return remap(self.table.row(ink.color), pixels);
        }
        for run in pixels.chunks_mut(RUN) {
            let over = self.trial(x, y, run, 0);
            // A pixel that looks unpainted may have been painted in its own color. Painting its
            // complement tells the two apart, for the tables in which that matters.
            let second = (!self.table.keeps_equal_colors()).then(|| self.trial(x, y, run, 255));
            for (index, pixel) in run.iter_mut().enumerate() {
                if over[index] != *pixel || second.as_ref().is_some_and(|it| it[index] != !*pixel) {
                    *pixel = self.table.get(over[index], *pixel);
                }
            }
            x = x.saturating_add(RUN as i32);
        }
    }
}

/// Changes the colors that are there: a shadow, a highlight or a fog, by a level of a [`ShadeTable`].
///
/// ```
/// use primeval::draw::{Image, Palette, Rgb, ShadeTable, Shadow};
///
/// let dusk = ShadeTable::new(&Palette::vga(), Rgb::BLACK, 17)?;
/// let mut image = Image::new(320, 200)?;
/// image.canvas().clear(15);
/// image.canvas().rect((10, 10, 50, 50), Shadow::new(&dusk, 8));
/// assert_eq!(image.pixel(20, 20), Some(25), "white at half strength is gray");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shadow<'a>(&'a [u8; 256]);

impl<'a> Shadow<'a> {
    /// Shades by this level of the table, or by its last if it has fewer.
    pub fn new(table: &'a ShadeTable, level: usize) -> Self {
        Self(table.level(level))
    }
}

impl Paint for Shadow<'_> {
    #[inline]
    fn shade(&self, _: i32, _: i32, pixels: &mut [u8]) {
        remap(self.0, pixels);
    }
}

#[inline]
fn remap(table: &[u8; 256], pixels: &mut [u8]) {
    pixels.iter_mut().for_each(|pixel| *pixel = table[usize::from(*pixel)]);
}
