//! What a filled shape is filled with.

use crate::kernel::fill::Ink;

/// Gives the pixels of a span their values. Any paint works on any filled shape.
///
/// A palette index is the plainest paint. To write your own, implement [`shade`](Self::shade).
pub trait Paint {
    /// Paints `pixels`, the run that starts at column `x` of row `y` of the canvas.
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]);

    /// The paint as one color, which the kernels can fill without a call for each span.
    #[doc(hidden)]
    #[inline]
    fn ink(&self) -> Option<Ink> {
        None
    }
}

impl Paint for u8 {
    #[inline]
    fn shade(&self, _: i32, _: i32, pixels: &mut [u8]) {
        pixels.fill(*self);
    }

    #[inline]
    fn ink(&self) -> Option<Ink> {
        Some(Ink { color: *self, xor: false })
    }
}

/// Flips these bits of each pixel, so that drawing a shape twice removes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Xor(pub u8);

impl Paint for Xor {
    #[inline]
    fn shade(&self, _: i32, _: i32, pixels: &mut [u8]) {
        pixels.iter_mut().for_each(|pixel| *pixel ^= self.0);
    }

    #[inline]
    fn ink(&self) -> Option<Ink> {
        Some(Ink { color: self.0, xor: true })
    }
}

impl<P: Paint + ?Sized> Paint for &P {
    #[inline]
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        (**self).shade(x, y, pixels);
    }

    #[inline]
    fn ink(&self) -> Option<Ink> {
        (**self).ink()
    }
}
