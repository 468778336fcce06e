//! Gradients along a palette ramp.

use super::Paint;
use super::plane::{self, Plane};
use crate::math::{Fixed, Point};
use crate::raster::scan::GridPoint;

/// Leaves room in 32-bit lanes for values far outside the palette.
const BITS: u32 = 20;
const LANES: usize = 16;
const BAYER: [[i32; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

/// A gradient: the palette index varies linearly between control points, and stays between the least
/// and the greatest of their values beyond them.
///
/// ```
/// use primeval::draw::{Gouraud, Image};
///
/// let mut image = Image::new(320, 200)?;
/// let mut canvas = image.canvas();
/// canvas.clear(Gouraud::linear(((0, 0), 16), ((0, 150), 31)));
/// let [a, b, c] = [(160, 20), (300, 180), (20, 180)];
/// canvas.triangle([a, b, c], Gouraud::new([(a, 32), (b, 40), (c, 48)]).dithered());
/// assert_eq!(image.pixel(0, 50), Some(21));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gouraud<'a> {
    controls: [(GridPoint, Fixed); 3],
    plane: Plane<BITS>,
    least: u8,
    greatest: u8,
    dithered: bool,
    ramp: &'a [u8],
}

impl<'a> Gouraud<'a> {
    /// The gradient that has these values, which may have fractions, at these three points.
    pub fn new(controls: [(impl Into<Point>, impl Into<Fixed>); 3]) -> Self {
        Self::through(controls.map(|(at, value)| (GridPoint::nearest(at.into()), value.into())))
    }

    /// The gradient that runs from one point and value to another, in bands across that line.
    pub fn linear(
        from: (impl Into<Point>, impl Into<Fixed>),
        to: (impl Into<Point>, impl Into<Fixed>),
    ) -> Self {
        let to: (Point, Fixed) = (to.0.into(), to.1.into());
        Self::new([(from.0.into(), from.1.into()), to, to])
    }

    fn through(controls: [(GridPoint, Fixed); 3]) -> Self {
        let [a, b, c] = controls.map(|(_, value)| value);
        Self {
            controls,
            plane: Plane::through(controls),
            least: a.min(b).min(c).floor().clamp(0, 255) as u8,
            greatest: a.max(b).max(c).ceil().clamp(0, 255) as u8,
            dithered: false,
            ramp: &[],
        }
    }

    /// Mixes neighboring colors in a 4x4 ordered dither, instead of taking the nearest.
    #[must_use]
    pub fn dithered(self) -> Self {
        Self { dithered: true, ..self }
    }

    /// Takes the values as positions in this list of colors, for a ramp that is scattered over the
    /// palette. Values past its end give its last color; an empty list stands for the palette.
    #[must_use]
    pub fn along(self, ramp: &'a [u8]) -> Self {
        Self { ramp, ..self }
    }

    /// The same gradient with its control points moved.
    #[must_use]
    pub fn moved(self, offset: impl Into<Point>) -> Self {
        let offset = offset.into();
        let controls = self.controls.map(|(at, value)| (plane::moved(at, offset), value));
        Self { controls, plane: Plane::through(controls), ..self }
    }

    /// What is added to the value before its fraction is dropped, for four pixels from this one.
    #[inline]
    fn thresholds(&self, x: i32, y: i32) -> [i32; 4] {
        if !self.dithered {
            return [1 << (BITS - 1); 4];
        }
        let row = &BAYER[(y & 3) as usize];
        [0, 1, 2, 3].map(|lane| (2 * row[((x & 3) as usize + lane) & 3] + 1) << (BITS - 5))
    }

    /// The common case, in a form that compiles to vector code on any CPU.
    #[inline]
    fn shade_narrow(&self, start: i32, step: i32, thresholds: [i32; 4], pixels: &mut [u8]) {
        let mut values: [i32; LANES] = std::array::from_fn(|lane| {
            (start + thresholds[lane & 3]).wrapping_add(step.wrapping_mul(lane as i32))
        });
        let (least, greatest) = (i16::from(self.least), i16::from(self.greatest));
        let stride = step.wrapping_mul(LANES as i32);
        let emit =
            |values: &mut _, block: &mut _| next_colors(values, stride, least, greatest, block);
        let (blocks, rest) = pixels.as_chunks_mut();
        for block in blocks {
            emit(&mut values, block);
        }
        let mut last = [0; LANES];
        emit(&mut values, &mut last);
        rest.copy_from_slice(&last[..rest.len()]);
    }
}

// Inlined, it is taken apart lane by lane before the vectorizer sees it.
#[inline(never)]
fn next_colors(
    values: &mut [i32; LANES],
    stride: i32,
    least: i16,
    greatest: i16,
    colors: &mut [u8; LANES],
) {
    for lane in 0..LANES {
        colors[lane] = ((values[lane] >> BITS) as i16).max(least).min(greatest) as u8;
        values[lane] = values[lane].wrapping_add(stride);
    }
}

impl Paint for Gouraud<'_> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        let (start, step) = (self.plane.at(x, y), self.plane.per_column);
        let thresholds = self.thresholds(x, y);
        let is_narrow = |value: i128| value.unsigned_abs() < 1 << 30;
        if is_narrow(start) && is_narrow(start + step * pixels.len() as i128) {
            self.shade_narrow(start as i32, step as i32, thresholds, pixels);
        } else {
            for (index, pixel) in pixels.iter_mut().enumerate() {
                let value = start + step * index as i128 + i128::from(thresholds[index & 3]);
                *pixel = (value >> BITS).clamp(self.least.into(), self.greatest.into()) as u8;
            }
        }
        if let Some(last) = self.ramp.last() {
            for pixel in pixels {
                *pixel = *self.ramp.get(usize::from(*pixel)).unwrap_or(last);
            }
        }
    }
}
