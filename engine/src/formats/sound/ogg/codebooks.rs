//! The sizes of a Vorbis file's codebooks. The library makes room for whatever they claim, and a few
//! bytes can claim a terabyte.

use crate::{Error, Result};

/// In all codebooks. The largest of the reference encoder's settings have a tenth of this.
const MAX_VALUES: u64 = 1 << 22;
const SYNC: u64 = 0x56_4342;

pub(super) fn check(setup: &[u8]) -> Result<()> {
    let bytes = setup.strip_prefix(b"\x05vorbis").unwrap_or_default();
    let bits = bytes.iter().flat_map(|&byte| (0..8).map(move |bit| u64::from(byte >> bit & 1)));
    walk(&mut Bits(bits)).ok_or_else(|| Error::new("the Vorbis codebooks are damaged or too large"))
}

/// Lowest first.
struct Bits<I>(I);

impl<I: Iterator<Item = u64>> Bits<I> {
    fn take(&mut self, count: u32) -> Option<u64> {
        (0..count).try_fold(0, |number, place| Some(number | self.0.next()? << place))
    }
}

/// Follows section 3.2.1 of the Vorbis I specification.
fn walk(bits: &mut Bits<impl Iterator<Item = u64>>) -> Option<()> {
    let mut total = 0;
    for _ in 0..=bits.take(8)? {
        let (sync, dimensions, entries) = (bits.take(24)?, bits.take(16)?, bits.take(24)?);
        total += entries * dimensions;
        if sync != SYNC || dimensions == 0 || entries == 0 || total > MAX_VALUES {
            return None;
        }
        if bits.take(1)? == 1 {
            let (mut length, mut left) = (bits.take(5)?, entries);
            while left > 0 {
                left = left.checked_sub(bits.take(left.ilog2() + 1)?).filter(|_| length < 32)?;
                length += 1;
            }
        } else {
            let is_sparse = bits.take(1)? == 1;
            for _ in 0..entries {
                if !is_sparse || bits.take(1)? == 1 {
                    bits.take(5)?;
                }
            }
        }
        let values = match bits.take(4)? {
            0 => continue,
            1 => (1..)
                .take_while(|root: &u64| {
                    root.checked_pow(dimensions as u32).is_some_and(|power| power <= entries)
                })
                .last()?,
            _ => entries * dimensions,
        };
        let (_minimum, _step, width, _is_sequence) =
            (bits.take(32)?, bits.take(32)?, bits.take(4)? + 1, bits.take(1)?);
        bits.0.nth((values * width) as usize - 1)?;
    }
    Some(())
}
