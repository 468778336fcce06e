//! IMF, id Software's list of writes to the AdLib. It has neither a signature nor a rate.

use std::time::Duration;

use crate::audio::sequence::{Sequence, Write};
use crate::audio::{Content, Sound};
use crate::formats::decode_text;
use crate::{Error, Result};

/// Commander Keen's ticks a second, and Wolfenstein's, whose songs are named `.wlf`.
pub(super) const USUAL_RATE: u32 = 560;
pub(super) const WLF_RATE: u32 = 700;
const TAG: u8 = 0x1a;

/// Each write with the ticks after it, and what follows them. The later kind of file starts with their
/// length, and the earlier with a write to register 0.
fn split(bytes: &[u8]) -> (&[[u8; 4]], &[u8]) {
    let counted = bytes.split_first_chunk().and_then(|(&length, rest)| {
        let length = usize::from(u16::from_le_bytes(length));
        rest.split_at_checked(length).filter(|_| length > 0 && length.is_multiple_of(4))
    });
    let (writes, rest) = counted.unwrap_or((bytes, &[]));
    (writes.as_chunks().0, rest)
}

/// Whether every write is to a register that the chip has, and some start a note.
pub(super) fn is_imf(bytes: &[u8]) -> bool {
    let exists = |register: u8| match register {
        0..=4 | 8 | 0xbd => true,
        0x20..=0x9f | 0xe0.. => register & 0x1f < 0x16,
        0xa0..=0xcf => register & 0xf < 9,
        _ => false,
    };
    let has = |is_meant: fn(&[u8; 4]) -> bool| split(bytes).0.iter().any(is_meant);
    split(bytes).0.iter().all(|write| exists(write[0]))
        && has(|write| matches!(write, [0x60..=0x75, 0x10..=0xff, ..]))
        && has(|&[register, value, ..]| matches!(register, 0xb0..=0xbd) && value & 0x20 != 0)
}

impl Sound {
    /// Reads IMF music that plays at so many ticks a second. [`load`](Self::load) takes 560, or 700
    /// for a file named `.wlf`; Duke Nukem II needs 280.
    ///
    /// # Errors
    ///
    /// If it is cut short or beyond the limits, or the rate is 0.
    pub fn from_imf(bytes: &[u8], rate: u32) -> Result<Self> {
        let (writes, rest) = split(bytes);
        if writes.is_empty() || rate == 0 {
            return Err(Error::new(if rate == 0 {
                "IMF cannot play at 0 ticks a second"
            } else {
                "the IMF file is cut short"
            }));
        }
        let is_counted = writes.as_ptr().cast() != bytes.as_ptr();
        if !is_counted && bytes[..2] != [0, 0] && !is_imf(bytes) {
            return Err(Error::new("the IMF file is cut short, or its length is damaged"));
        }
        Sequence::<Write>::check(writes.len(), Duration::ZERO)?;
        let (mut events, mut ticks) = (Vec::new(), 0);
        for &[register, value, low, high] in writes {
            events.push((Duration::from_secs(ticks) / rate, [register, value]));
            ticks += u64::from(u16::from_le_bytes([low, high]));
        }
        let end = Duration::from_secs(ticks) / rate;
        Sequence::<Write>::check(events.len(), end)?;
        let title = rest
            .strip_prefix(&[TAG])
            .and_then(|tag| tag.split(|&byte| byte == 0).next())
            .filter(|title| !title.is_empty());
        let title = title.map(|title| decode_text(title).replace(char::is_control, " ").into());
        Ok(Self(Content::Registers(
            Sequence { events, loop_start: Duration::ZERO, end }.into(),
            title,
        )))
    }
}
