//! Telling a MOD file, which has its signature far from the start or none at all.

pub(super) const TITLE_BYTES: usize = 20;
pub(super) const TAG_OFFSET: usize = 1080;

/// A sample's name, length in words, fine tuning, volume and loop.
pub(super) type SampleRecord = [u8; 30];

pub(super) fn is_mod(bytes: &[u8]) -> bool {
    tagged_channels(bytes).is_some() || is_soundtracker(bytes)
}

/// The channels of a file with 31 samples, which its tag tells.
pub(super) fn tagged_channels(bytes: &[u8]) -> Option<usize> {
    let (header, rest) = bytes.split_at_checked(TAG_OFFSET)?;
    let channels = match rest.first_chunk()? {
        [count @ b'1'..=b'9', b'C', b'H', b'N'] | [b'T', b'D', b'Z', count @ b'1'..=b'9'] => {
            count - b'0'
        }
        [tens @ b'0'..=b'9', units @ b'0'..=b'9', b'C', b'H' | b'N'] => {
            10 * (tens - b'0') + (units - b'0')
        }
        b"M.K." | b"M!K!" | b"M&K!" | b"N.T." | b"FEST" | b"FLT4" | b"EXO4" | b"NSMS" | b"LARD"
        | b"PATT" => 4,
        b"CD61" => 6,
        b"CD81" | b"OKTA" | b"OCTA" | b"FLT8" | b"EXO8" => 8,
        _ => return None,
    };
    // A text may happen to have a tag's letters here, but it has no zero bytes.
    (channels > 0 && header.contains(&0)).then_some(channels.into())
}

/// Whether this looks like the first Soundtracker's files, with 15 samples and no tag.
fn is_soundtracker(bytes: &[u8]) -> bool {
    let Some((header, patterns)) = bytes.split_at_checked(600) else { return false };
    let (records, song) = header[TITLE_BYTES..].split_at(15 * size_of::<SampleRecord>());
    let records: &[SampleRecord] = records.as_chunks().0;
    let is_period = |cell: &[u8]| matches!(u16::from_be_bytes([cell[0], cell[1]]), 0 | 54..=1814);
    records.iter().all(|&[.., tuning, volume, _, _, _, _]| tuning < 16 && volume <= 64)
        && records.iter().any(|record| record[22..24] != [0, 0] && record[25] > 0)
        && (1..=128).contains(&song[0])
        && song[2..].iter().all(|&pattern| pattern < 64)
        && patterns.get(..1024).is_some_and(|first| first.chunks(4).all(is_period))
}
