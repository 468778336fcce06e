//! Depth-tested spans.
