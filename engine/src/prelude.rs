//! What most games use.
