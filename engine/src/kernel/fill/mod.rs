//! Solid fills.

/// One color, and how it meets the pixel. The crate does not export it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink {
    pub(crate) color: u8,
    pub(crate) xor: bool,
}
