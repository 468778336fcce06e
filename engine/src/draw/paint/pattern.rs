//! Tiled patterns.

use super::Paint;
use crate::draw::Image;
use crate::math::Point;

/// Rows whose width divides this are repeated in a register.
const BLOCK: usize = 16;

/// A tile that repeats in every direction from its anchor, which starts at the canvas's corner.
///
/// Left there, the pattern is fixed to the screen and shapes are windows onto it. Moved to an
/// object's position, it travels with the object.
///
/// ```
/// use primeval::draw::{Image, Pattern};
///
/// let tile = Image::from_pixels(4, 5, (0..20).collect())?;
/// let mut image = Image::new(320, 200)?;
/// image.canvas().rect((200, 150, 50, 30), Pattern::new(&tile).moved((225, 163)));
/// assert_eq!(image.pixel(235, 168), tile.pixel(2, 0));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern<'a> {
    tile: Tile<'a>,
    key: Option<u8>,
    anchor: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tile<'a> {
    Image(&'a Image),
    Stipple([[u8; 8]; 8]),
}

impl<'a> Pattern<'a> {
    /// Tiles an image, whose color key is transparent.
    pub fn new(tile: &'a Image) -> Self {
        Self { tile: Tile::Image(tile), key: tile.key(), anchor: Point::ZERO }
    }

    /// Tiles eight rows of eight bits, the highest bit leftmost. Ones take `color`; zeros take
    /// `background`, or are transparent without one.
    pub fn stipple(rows: [u8; 8], color: u8, background: Option<u8>) -> Self {
        let zero = background.unwrap_or(!color);
        let spread = |bits: u8| std::array::from_fn(|x| if bits << x > 127 { color } else { zero });
        let key = background.is_none().then_some(zero);
        Self { tile: Tile::Stipple(rows.map(spread)), key, anchor: Point::ZERO }
    }

    /// Chooses the transparent color, whatever the image's key; `None` makes the pattern opaque.
    #[must_use]
    pub fn with_key(self, key: Option<u8>) -> Self {
        Self { key, ..self }
    }

    /// The same pattern with its anchor moved. The tile's top-left cell is the pixel nearest to it.
    #[must_use]
    pub fn moved(self, offset: impl Into<Point>) -> Self {
        Self { anchor: self.anchor + offset, ..self }
    }

    /// The tile's row for this row of the canvas, unless the tile is empty.
    #[inline]
    fn row(&self, y: i32) -> Option<&[u8]> {
        let (cells, width, height) = match &self.tile {
            Tile::Image(image) => (image.pixels(), image.width() as usize, image.height() as usize),
            Tile::Stipple(rows) => (rows.as_flattened(), 8, 8),
        };
        (!cells.is_empty())
            .then(|| &cells[wrap(y, self.anchor.y.round(), height) * width..][..width])
    }

    /// Lays cells over as many pixels.
    #[inline(always)]
    fn lay(&self, cells: &[u8], pixels: &mut [u8]) {
        let Some(key) = self.key else { return pixels.copy_from_slice(cells) };
        for (pixel, &cell) in pixels.iter_mut().zip(cells) {
            // Masks, because a branch would become a conditional store and stop the vectorizer.
            let opaque = u8::from(cell != key).wrapping_neg();
            *pixel = (cell & opaque) | (*pixel & !opaque);
        }
    }

    fn shade_by_blocks(&self, row: &[u8], phase: usize, pixels: &mut [u8]) {
        let cells = match *row {
            [a] => [[a; 8]; 2],
            [a, b] => [[a, b, a, b, a, b, a, b]; 2],
            [a, b, c, d] => [[a, b, c, d, a, b, c, d]; 2],
            _ => {
                [row.first_chunk(), row.last_chunk()].map(|half| half.map_or([0; 8], |half| *half))
            }
        };
        let [low, high] = cells.map(|half| u128::from(u64::from_le_bytes(half)));
        let cells = (low | high << 64).rotate_right(8 * phase as u32).to_le_bytes();
        let (blocks, rest) = pixels.as_chunks_mut::<BLOCK>();
        blocks.iter_mut().for_each(|block| self.lay(&cells, block));
        self.lay(&cells[..rest.len()], rest);
    }

    fn shade_by_rows(&self, row: &[u8], phase: usize, pixels: &mut [u8]) {
        let (head, rest) = pixels.split_at_mut(pixels.len().min(row.len() - phase));
        self.lay(&row[phase..][..head.len()], head);
        rest.chunks_mut(row.len()).for_each(|run| self.lay(&row[..run.len()], run));
    }
}

impl Paint for Pattern<'_> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        let Some(row) = self.row(y) else { return };
        let phase = wrap(x, self.anchor.x.round(), row.len());
        if row.len() > BLOCK {
            self.shade_by_rows(row, phase, pixels);
        } else if row.len().is_power_of_two() {
            self.shade_by_blocks(row, phase, pixels);
        } else {
            // A narrow row is widened first, so that each copy is worth its call.
            let mut wide = [0; 4 * BLOCK];
            let (period, needed) = (row.len(), (phase + pixels.len()).min(3 * BLOCK));
            let wide = &mut wide[..needed.next_multiple_of(period).max(period)];
            wide.iter_mut().zip(row.iter().cycle()).for_each(|(to, from)| *to = *from);
            self.shade_by_rows(wide, phase, pixels);
        }
    }
}

/// The cell of a position, in tiles of `size` that start at `anchor`.
#[inline(always)]
fn wrap(position: i32, anchor: i32, size: usize) -> usize {
    let distance = i64::from(position) - i64::from(anchor);
    if size.is_power_of_two() {
        distance as usize & (size - 1)
    } else {
        distance.rem_euclid(size as i64) as usize
    }
}
