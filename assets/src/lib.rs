//! Primeval's assets.
