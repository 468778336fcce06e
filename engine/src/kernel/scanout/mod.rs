//! Palette indices to 32-bit pixels.

mod portable;

use super::Kernel;

/// Sets each pixel to the color of its index, as far as both slices go.
pub(crate) fn expand(_: Kernel, indices: &[u8], colors: &[u32; 256], pixels: &mut [u32]) {
    portable::expand(indices, colors, pixels);
}
