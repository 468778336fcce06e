//! Primeval's benches.
