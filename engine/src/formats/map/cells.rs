//! A layer's cells.
//!
//! The library would refuse Tiled's XML encoding, need a C compiler for Zstandard, decompress without
//! a limit, and panic later if there were too few cells.

use std::io::Read;

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::bufread::{GzDecoder, ZlibDecoder};
use ruzstd::decoding::StreamingDecoder;

use crate::math::Rect;
use crate::warning::quoted;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Elements,
    Csv,
    Base64,
    Zlib,
    Gzip,
    Zstandard,
}

impl Encoding {
    pub(super) fn new(encoding: Option<&str>, compression: Option<&str>) -> Result<Self> {
        match (encoding.unwrap_or(""), compression.unwrap_or("")) {
            ("", "") => Ok(Self::Elements),
            ("csv", "") => Ok(Self::Csv),
            ("base64", "") => Ok(Self::Base64),
            ("base64", "zlib") => Ok(Self::Zlib),
            ("base64", "gzip") => Ok(Self::Gzip),
            ("base64", "zstd") => Ok(Self::Zstandard),
            (other, "") | (_, other) => {
                Err(Error::new(format!("{} is not one of Tiled's layer formats", quoted(other))))
            }
        }
    }
}

/// A rectangle of global tile ids, with their flip bits.
pub(super) struct Cells {
    pub(super) area: Rect,
    pub(super) ids: Vec<u32>,
    pub(super) line: usize,
}

impl Cells {
    fn count(&self) -> usize {
        (self.area.width * self.area.height) as usize
    }

    fn wrong_count(&self, found: impl std::fmt::Display) -> Error {
        let Rect { width, height, .. } = self.area;
        Error::new(format!("{width}x{height} cells need {} tiles, not {found}", self.count()))
    }

    pub(super) fn push(&mut self, id: u32) -> Result<()> {
        if self.ids.len() == self.count() {
            return Err(self.wrong_count("more"));
        }
        self.ids.push(id);
        Ok(())
    }

    pub(super) fn check_full(&self) -> Result<()> {
        if self.ids.len() == self.count() { Ok(()) } else { Err(self.wrong_count(self.ids.len())) }
    }

    pub(super) fn decode(
        &mut self,
        text: &str,
        encoding: Encoding,
        first_line: usize,
    ) -> Result<()> {
        let damaged = |error: &dyn std::error::Error| {
            Error::new(format!("the layer's cells are damaged: {error}"))
        };
        if matches!(encoding, Encoding::Elements | Encoding::Csv) {
            return (first_line..).zip(text.split('\n')).try_for_each(|(line, row)| {
                self.decode_csv(row).map_err(|error| error.at_line(line))
            });
        }
        let letters: String = text.split_whitespace().collect();
        let packed = BASE64_STANDARD.decode(letters).map_err(|error| damaged(&error))?;
        let stream: Box<dyn Read> = match encoding {
            Encoding::Zlib => Box::new(ZlibDecoder::new(&packed[..])),
            Encoding::Gzip => Box::new(GzDecoder::new(&packed[..])),
            Encoding::Zstandard => {
                Box::new(StreamingDecoder::new(&packed[..]).map_err(|e| damaged(&e))?)
            }
            _ => Box::new(&packed[..]),
        };
        let mut bytes = Vec::new();
        // One cell more than fits is enough to tell that there are too many.
        stream
            .take(4 * (self.count() as u64 + 1))
            .read_to_end(&mut bytes)
            .map_err(|e| damaged(&e))?;
        bytes.as_chunks().0.iter().try_for_each(|&id| self.push(u32::from_le_bytes(id)))
    }

    fn decode_csv(&mut self, row: &str) -> Result<()> {
        row.split(',').map(str::trim).filter(|word| !word.is_empty()).try_for_each(|word| {
            self.push(
                word.parse()
                    .map_err(|_| Error::new(format!("{} is not a tile id", quoted(word))))?,
            )
        })
    }

    /// The column, row and id of each cell that is not empty.
    pub(super) fn filled(&self) -> impl Iterator<Item = (i32, i32, u32)> {
        let Rect { x, y, width, .. } = self.area;
        let cells = (0..).zip(&self.ids).filter(|&(_, &id)| id != 0);
        cells.map(move |(at, &id)| (x + at % width, y + at / width, id))
    }
}
