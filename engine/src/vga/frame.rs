//! The monitor's picture.

use std::cmp::Reverse;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::draw::{Image, Palette, Rgb};

/// One picture on the monitor, with one pixel for each of the VGA's. The default has no pixels.
///
/// Two frames are equal when they look the same, whatever the indices behind their colors.
#[derive(Clone, Default)]
pub struct Frame {
    pub(super) pixels: Vec<u32>,
    pub(super) indices: Image,
    /// The colors before any raster effect.
    pub(super) palette: Palette,
    /// Whether `palette` is sure to hold for every row.
    pub(super) has_one_palette: bool,
    pub(super) has_square_pixels: bool,
}

impl Frame {
    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.indices.width()
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.indices.height()
    }

    /// Whether it is to be shown with square pixels. If not, it fills a monitor's 4:3.
    pub fn has_square_pixels(&self) -> bool {
        self.has_square_pixels
    }

    /// The pixels as `0x00rrggbb`, row by row.
    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    /// One pixel, unless it is outside the frame.
    pub fn pixel(&self, x: i32, y: i32) -> Option<Rgb> {
        let is_inside = self.indices.bounds().contains(x, y);
        is_inside.then(|| Rgb::hex(self.pixels[(y * self.width() + x) as usize]))
    }

    /// The pixels as bytes of red, green and blue, row by row.
    pub fn to_rgb(&self) -> Vec<u8> {
        self.pixels.iter().map(|&pixel| Rgb::hex(pixel)).flat_map(|c| [c.r, c.g, c.b]).collect()
    }

    /// Whether [`to_indexed`](Self::to_indexed) is exact. Only raster effects can put more than 256
    /// colors in a frame.
    pub fn fits_a_palette(&self) -> bool {
        self.has_one_palette || self.distinct_colors().len() <= 256
    }

    /// The picture as an image and its palette.
    ///
    /// These are the pixel values in video memory and the colors that they showed as, unless a raster
    /// effect changed a color on the way down. Then the colors are numbered afresh; and if there are
    /// more than 256, each pixel gets the nearest of the 256 that are furthest apart.
    pub fn to_indexed(&self) -> (Image, Palette) {
        let mut image = self.indices.clone();
        let is_unchanged = |(&index, &pixel): (&u8, &u32)| self.palette[index].to_hex() == pixel;
        if self.has_one_palette || image.pixels().iter().zip(&self.pixels).all(is_unchanged) {
            return (image, self.palette.clone());
        }
        let colors = self.distinct_colors();
        let (palette, indices) = quantize(&colors);
        let mut rest = image.pixels_mut();
        for run in self.pixels.chunk_by(u32::eq) {
            let (painted, later) = rest.split_at_mut(run.len());
            painted.fill(indices[colors.partition_point(|&color| color < run[0])]);
            rest = later;
        }
        (image, palette)
    }

    /// In rising order.
    fn distinct_colors(&self) -> Vec<u32> {
        let mut colors: Vec<_> = self.pixels.chunk_by(u32::eq).map(|run| run[0]).collect();
        colors.sort_unstable();
        colors.dedup();
        colors
    }

    pub(super) fn resize(&mut self, width: i32, height: i32) {
        if (width, height) != (self.width(), self.height()) {
            self.indices = Image::new(width, height).expect("the registers allow only 2295x2048");
            self.pixels.resize(self.indices.pixels().len(), 0);
        }
    }
}

/// A palette for these colors, and the index of each in it. Every entry goes to the color that those
/// before it serve worst, which keeps gradients smooth and loses nothing while there is room.
fn quantize(colors: &[u32]) -> (Palette, Vec<u8>) {
    let (mut errors, mut indices) = (vec![u32::MAX; colors.len()], vec![0; colors.len()]);
    let palette = Palette::from_fn(|index| {
        let worst = (0..colors.len()).min_by_key(|&color| Reverse(errors[color]));
        let Some(worst) = worst.filter(|&color| errors[color] > 0) else { return Rgb::BLACK };
        let entry = Rgb::hex(colors[worst]);
        for (color, (error, nearest)) in colors.iter().zip(errors.iter_mut().zip(&mut indices)) {
            let distance = entry.distance(Rgb::hex(*color));
            if distance < *error {
                (*error, *nearest) = (distance, index);
            }
        }
        entry
    });
    (palette, indices)
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        self.width() == other.width() && self.pixels == other.pixels
    }
}

impl Eq for Frame {}

impl Hash for Frame {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.width(), &self.pixels).hash(state);
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Frame");
        fields.field("width", &self.width()).field("height", &self.height());
        fields.finish_non_exhaustive()
    }
}
