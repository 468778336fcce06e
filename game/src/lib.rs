//! Primeval's game.
