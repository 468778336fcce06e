//! Sprite rows.
