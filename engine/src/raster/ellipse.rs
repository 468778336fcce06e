//! Circles and ellipses.
