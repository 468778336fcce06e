//! Primeval's tests.
