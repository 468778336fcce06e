//! OP2, the bank of FM instruments that Doom keeps as GENMIDI.

use std::path::Path;

use crate::audio::Bank;
use crate::audio::midi::bank::patch::{Layer, Operator, Program};
use crate::formats::Source;
use crate::formats::bytes::Bytes;
use crate::{Error, Result};

const SIGNATURE: &[u8] = b"#OPL_II#";
const FIXED_PITCH: u8 = 1;
const TWO_LAYERS: u8 = 4;

impl Bank {
    /// Reads an OP2 file, or the GENMIDI lump of a WAD.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or as [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// [`load`](Self::load), from any source.
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), Self::from_bytes)
    }

    /// Reads the contents of such a file.
    ///
    /// # Errors
    ///
    /// If it is in another format, or cut short.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut file = Bytes::new(bytes);
        if bytes.starts_with(b"IWAD") || bytes.starts_with(b"PWAD") {
            file.take(find_lump(bytes)?)?;
        }
        if !file.rest().starts_with(SIGNATURE) {
            return Err(Error::new("not an OP2 bank, which starts with `#OPL_II#`"));
        }
        file.take(SIGNATURE.len())?;
        let records = file.take(36 * Self::SOUNDS)?.rest().as_chunks().0;
        Ok(Self(Some(std::array::from_fn(|number| program(&records[number])).into())))
    }
}

/// Where a WAD's last GENMIDI starts.
fn find_lump(wad: &[u8]) -> Result<usize> {
    let (mut header, mut directory) = (Bytes::new(wad), Bytes::new(wad));
    let (_signature, count, start) = (header.u32_le()?, header.u32_le()?, header.u32_le()?);
    directory.take(start as usize)?;
    let entries = directory.take((count as usize).saturating_mul(16))?.rest().chunks(16);
    let entry = entries.rev().find(|entry| entry[8..].eq_ignore_ascii_case(b"GENMIDI\0"));
    Ok(Bytes::new(entry.ok_or("this WAD has no GENMIDI lump")?).u32_le()? as usize)
}

fn program(&[flags, _, detune, key, ref layers @ ..]: &[u8; 36]) -> Program {
    let is_fixed = flags & FIXED_PITCH != 0;
    let layer = |bytes: &[u8], cents: i32| {
        let operator = |at: usize| -> Operator {
            [
                bytes[at],
                bytes[at + 4] & 0xc0 | bytes[at + 5] & 0x3f,
                bytes[at + 1],
                bytes[at + 2],
                bytes[at + 3],
            ]
        };
        let offset =
            if is_fixed { 0 } else { i16::from_le_bytes([bytes[14], bytes[15]]).clamp(-128, 128) };
        // Doom's driver counts its notes from an octave above MIDI's.
        Layer {
            operators: [operator(0), operator(7)],
            connection: bytes[6] & 0xf,
            cents: 100 * (i32::from(offset) + 12) + cents,
        }
    };
    Program {
        first: layer(&layers[..16], 0),
        second: (flags & TWO_LAYERS != 0)
            .then(|| layer(&layers[16..], (i32::from(detune) - 128) * 100 / 64)),
        fixed_key: is_fixed.then_some(key & 0x7f),
        drop: 0,
    }
}
