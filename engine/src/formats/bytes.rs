//! Reading binary files without running off their end.

use crate::{Error, Result};

/// A part of a file that is read from the front and knows where in the file it is.
#[derive(Clone, Copy)]
pub(super) struct Bytes<'a> {
    rest: &'a [u8],
    offset: usize,
}

impl<'a> Bytes<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        Self { rest: file, offset: 0 }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Where in the file the rest is.
    #[cfg(feature = "flic")]
    pub(super) fn range(&self) -> std::ops::Range<usize> {
        self.offset..self.offset + self.rest.len()
    }

    /// An error at the next byte.
    pub(super) fn error(&self, cause: impl Into<Error>) -> Error {
        cause.into().at_offset(self.offset)
    }

    /// Splits off the next `count` bytes.
    pub(super) fn take(&mut self, count: usize) -> Result<Self> {
        let (part, rest) = (self.rest.split_at_checked(count))
            .ok_or_else(|| cut_short().at_offset(self.offset + self.rest.len()))?;
        let part = Self { rest: part, offset: self.offset };
        *self = Self { rest, offset: self.offset + count };
        Ok(part)
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.take(N).map(|part| std::array::from_fn(|at| part.rest[at]))
    }

    pub(super) fn u8(&mut self) -> Result<u8> {
        self.array().map(u8::from_le_bytes)
    }

    pub(super) fn u16_le(&mut self) -> Result<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub(super) fn u32_le(&mut self) -> Result<u32> {
        self.array().map(u32::from_le_bytes)
    }

    pub(super) fn u16_be(&mut self) -> Result<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub(super) fn u32_be(&mut self) -> Result<u32> {
        self.array().map(u32::from_be_bytes)
    }
}

pub(super) fn cut_short() -> Error {
    Error::new("the file is cut short")
}

/// Value number `at` of those of 1, 2, 4 or 8 bits that fill a row from the top of each byte.
pub(super) fn packed_value(row: &[u8], bits: usize, at: usize) -> u8 {
    row[at * bits / 8] << (at * bits % 8) >> (8 - bits)
}
