//! Affine texture mapping.

use super::Paint;
use super::plane::{self, Plane};
use crate::draw::Image;
use crate::math::Point;
use crate::raster::scan::GridPoint;

const BITS: u32 = 32;

/// An image stretched across the canvas so that three points of it land on three control points. It
/// repeats without end, and its color key is transparent.
///
/// ```
/// use primeval::draw::{Image, AffineTexture};
///
/// let checks = Image::from_pixels(2, 2, vec![1, 2, 3, 4])?;
/// let eightfold = AffineTexture::new(&checks, [((0, 0), (0, 0)), ((16, 0), (2, 0)), ((0, 16), (0, 2))]);
/// let mut image = Image::new(32, 32)?;
/// image.canvas().clear(eightfold);
/// assert_eq!([7, 8, 16].map(|x| image.pixel(x, 8)), [Some(3), Some(4), Some(3)]);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AffineTexture<'a> {
    image: &'a Image,
    controls: [(GridPoint, Point); 3],
    u: Plane<BITS>,
    v: Plane<BITS>,
}

impl<'a> AffineTexture<'a> {
    /// Each control is a point of the canvas and the point of the image, in texels, that lands there.
    pub fn new(image: &'a Image, controls: [(impl Into<Point>, impl Into<Point>); 3]) -> Self {
        Self::through(image, controls.map(|(at, uv)| (GridPoint::nearest(at.into()), uv.into())))
    }

    fn through(image: &'a Image, controls: [(GridPoint, Point); 3]) -> Self {
        let u = Plane::through(controls.map(|(at, uv)| (at, uv.x)));
        let v = Plane::through(controls.map(|(at, uv)| (at, uv.y)));
        Self { image, controls, u, v }
    }

    /// The same texture with its control points moved.
    #[must_use]
    pub fn moved(self, offset: impl Into<Point>) -> Self {
        let offset = offset.into();
        Self::through(self.image, self.controls.map(|(at, uv)| (plane::moved(at, offset), uv)))
    }

    #[inline(always)]
    fn map(&self, pixels: &mut [u8], mut next_index: impl FnMut() -> usize) {
        let texels = self.image.pixels();
        match self.image.key() {
            None => pixels.fill_with(|| texels[next_index()]),
            Some(key) => {
                for pixel in pixels {
                    let texel = texels[next_index()];
                    *pixel = std::hint::select_unpredictable(texel == key, *pixel, texel);
                }
            }
        }
    }
}

impl Paint for AffineTexture<'_> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        let (width, height) = (self.image.width() as u64, self.image.height() as u64);
        if width.is_power_of_two() && height.is_power_of_two() {
            // Overflow drops only whole repeats.
            let (mut u, mut v) = (self.u.at(x, y) as u64, self.v.at(x, y) as u64);
            let (du, dv) = (self.u.per_column as u64, self.v.per_column as u64);
            self.map(pixels, || {
                let index = ((v >> BITS) & (height - 1)) * width + ((u >> BITS) & (width - 1));
                (u, v) = (u.wrapping_add(du), v.wrapping_add(dv));
                index as usize
            });
        } else if width * height != 0 {
            let (mut u, mut v) =
                (Walk::new(&self.u, x, y, width), Walk::new(&self.v, x, y, height));
            self.map(pixels, || (v.next_texel() * width + u.next_texel()) as usize);
        }
    }
}

/// A texture coordinate that wraps at any size.
struct Walk {
    at: u64,
    step: u64,
    period: u64,
}

impl Walk {
    #[inline]
    fn new(plane: &Plane<BITS>, x: i32, y: i32, size: u64) -> Self {
        let period = size << BITS;
        let wrap = |value: i128| match i64::try_from(value) {
            Ok(narrow) => narrow.rem_euclid(period as i64) as u64,
            Err(_) => value.rem_euclid(period.into()) as u64,
        };
        Self { at: wrap(plane.at(x, y)), step: wrap(plane.per_column), period }
    }

    #[inline(always)]
    fn next_texel(&mut self) -> u64 {
        let (texel, next) = (self.at >> BITS, self.at + self.step);
        self.at = next.min(next.wrapping_sub(self.period));
        texel
    }
}
