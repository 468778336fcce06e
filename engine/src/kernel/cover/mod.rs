//! Shaded and antialiased spans.
