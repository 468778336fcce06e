//! VGA port traces.
