//! Pixels, lines, outlines and ellipses.
