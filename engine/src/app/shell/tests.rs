//! The loop on a fake clock, with synthetic events.
