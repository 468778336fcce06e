//! Telling a MOD file, which has its signature far from the start or none at all.

const TITLE_BYTES: usize = 20;
const SAMPLE_RECORD_BYTES: usize = 30;
const TAG_OFFSET: usize = 1080;

/// What the start of a MOD file says of its layout.
pub(super) struct Header;

impl Header {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let tagged = bytes.get(TAG_OFFSET..TAG_OFFSET + 4).and_then(channels_of_tag).is_some();
        (tagged && bytes[..TAG_OFFSET].contains(&0) || is_soundtracker(bytes)).then_some(Self)
    }
}

fn channels_of_tag(tag: &[u8]) -> Option<u8> {
    Some(match *tag {
        [count @ b'1'..=b'9', b'C', b'H', b'N'] | [b'T', b'D', b'Z', count @ b'1'..=b'9'] => {
            count - b'0'
        }
        [tens @ b'0'..=b'9', units @ b'0'..=b'9', b'C', b'H' | b'N'] => {
            10 * (tens - b'0') + (units - b'0')
        }
        _ => match tag {
            b"M.K." | b"M!K!" | b"M&K!" | b"N.T." | b"FEST" | b"FLT4" | b"EXO4" | b"NSMS"
            | b"LARD" | b"PATT" => 4,
            b"CD61" => 6,
            b"CD81" | b"OKTA" | b"OCTA" | b"FLT8" | b"EXO8" => 8,
            _ => return None,
        },
    })
}

/// Whether this looks like the first Soundtracker's files, with 15 samples and no tag.
fn is_soundtracker(bytes: &[u8]) -> bool {
    let Some((header, patterns)) = bytes.split_at_checked(600) else { return false };
    let (records, song) = header[TITLE_BYTES..].split_at(15 * SAMPLE_RECORD_BYTES);
    let (records, _) = records.as_chunks::<SAMPLE_RECORD_BYTES>();
    let is_cell = |cell: &[u8]| matches!(u16::from_be_bytes([cell[0], cell[1]]), 0 | 54..=1814);
    records.iter().all(|&[.., finetune, volume, _, _, _, _]| finetune < 16 && volume <= 64)
        && records.iter().any(|record| record[22..24] != [0, 0] && record[25] > 0)
        && (1..=128).contains(&song[0])
        && song[2..].iter().all(|&pattern| pattern < 64)
        && patterns.get(..1024).is_some_and(|first| first.chunks(4).all(is_cell))
}
