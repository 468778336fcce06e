//! Palette indices to 32-bit pixels.
