//! The VGA.
