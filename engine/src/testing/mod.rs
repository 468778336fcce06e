//! Tests for games.
