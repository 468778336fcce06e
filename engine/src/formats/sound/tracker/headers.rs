//! What is checked before the library allocates, and the quirks of real trackers that it would
//! refuse or misread, mended in a copy of the file.

use super::super::amiga::{SampleRecord, TAG_OFFSET, TITLE_BYTES, tagged_channels};
use super::length::MAX_CELLS;
use super::{MAX_BYTES, check};
use crate::{Error, Result};

const MAX_CHANNELS: usize = 64;
const MAX_INSTRUMENTS: usize = 256;
const MAX_PATTERNS: usize = 256;
const MAX_ORDERS: usize = 256;
const ROWS: usize = 64;

pub(super) fn prepare_mod(file: &mut Vec<u8>) -> Result<()> {
    let tagged = tagged_channels(file);
    let (samples, channels) = tagged.map_or((15, 4), |channels| (31, channels));
    check("channels", channels, MAX_CHANNELS).map_err(|error| error.at_offset(TAG_OFFSET))?;
    let song = TITLE_BYTES + samples * size_of::<SampleRecord>();
    let patterns = song + 130 + if tagged.is_some() { 4 } else { 0 };

    blank_controls(&mut file[..TITLE_BYTES]);
    let mut sample_bytes = 0;
    let records: &mut [SampleRecord] = file[TITLE_BYTES..song].as_chunks_mut().0;
    for record in records {
        blank_controls(&mut record[..22]);
        sample_bytes += 2 * usize::from(u16::from_be_bytes([record[22], record[23]]));
    }
    if file[song] == 0 {
        return Err(Error::new("the song has no patterns to play").at_offset(song));
    }
    file[song] = file[song].min(128);

    // StarTrekker stores a pattern of eight channels as two of four, and counts the halves.
    let halves = matches!(&file[patterns - 4..patterns], b"FLT8" | b"EXO8");
    let end_of_patterns = |orders: &[u8]| {
        let count = usize::from(orders.iter().copied().max().unwrap_or(0)) + 1;
        patterns + 4 * ROWS * if halves { 4 * (count + 1) } else { channels * count }
    };
    // Entries past the song's end may name stored patterns, or be junk; the file's size tells.
    let (size, played) = (file.len(), usize::from(file[song]));
    let orders = &mut file[song + 2..][..128];
    orders[played..].iter_mut().filter(|order| **order >= 128).for_each(|junk| *junk = 0);
    let fits_without = end_of_patterns(&orders[..played]) + sample_bytes == size;
    if fits_without || end_of_patterns(orders) > size {
        orders[played..].fill(0);
    }
    let end = end_of_patterns(orders);
    if end > size {
        return Err(Error::new("the MOD file is cut short in its patterns").at_offset(size));
    }

    match &file[patterns - 4..patterns] {
        b"CD61" | [b'T', b'D', b'Z', _] => {
            file[TAG_OFFSET..patterns].copy_from_slice(format!("{channels:02}CH").as_bytes());
        }
        // Many files lack the last bytes of their last sample.
        _ => file.resize(size.max(end + sample_bytes), 0),
    }
    Ok(())
}

/// Returns the number of channels.
pub(super) fn prepare_s3m(file: &mut Vec<u8>) -> Result<usize> {
    let orders = count(file, 32, "orders", MAX_ORDERS)?;
    let instruments = count(file, 34, "instruments", MAX_INSTRUMENTS)?;
    let patterns = count(file, 36, "patterns", MAX_PATTERNS)?;
    let pointers = 96 + orders;
    field::<1>(file, pointers + 2 * (instruments + patterns) - 1)?;

    keep_skipped_orders(&mut file[96..pointers], patterns);

    // Scream Tracker ignores a speed or tempo that it cannot play.
    if matches!(file[49], 0 | 255) {
        file[49] = 6;
    }
    if file[50] < 33 {
        file[50] = 125;
    }

    // Samples may share their bytes, so together they can be far larger than the file.
    let mut sample_bytes = 0;
    for index in 0..instruments {
        let instrument = 16 * word(file, pointers + 2 * index)?;
        if instrument != 0 && field(file, instrument)? == [1] {
            let length = u32::from_le_bytes(field(file, instrument + 16)?) as usize;
            sample_bytes += length.min(file.len());
            check("bytes of samples", sample_bytes, MAX_BYTES)
                .map_err(|error| error.at_offset(instrument))?;
        }
    }

    // A pattern that is not stored is 64 empty rows; the library would make it one.
    let empty = file.len().next_multiple_of(16);
    if let Ok(paragraph) = u16::try_from(empty / 16) {
        let pointers = file[pointers + 2 * instruments..][..2 * patterns].as_chunks_mut().0;
        if pointers.contains(&[0, 0]) {
            for pointer in pointers.iter_mut().filter(|pointer| **pointer == [0, 0]) {
                *pointer = paragraph.to_le_bytes();
            }
            file.resize(empty + 2 + ROWS, 0);
            file[empty] = ROWS as u8;
        }
    }
    Ok(file[64..96].iter().rposition(|&setting| setting != 0xff).map_or(1, |last| last + 1))
}

/// Returns the number of channels.
pub(super) fn prepare_xm(file: &mut [u8]) -> Result<usize> {
    field::<1>(file, 79)?;
    if let old @ 0x102..=0x103 = word(file, 58)? {
        let cause = format!("XM version 1.{:02} is not read; save it again as 1.04", old & 0xff);
        return Err(Error::unsupported(cause).at_offset(58));
    }
    count(file, 64, "orders", MAX_ORDERS)?;
    count(file, 70, "patterns", MAX_PATTERNS)?;
    count(file, 72, "instruments", MAX_INSTRUMENTS)?;
    file[..17].copy_from_slice(b"Extended Module: ");
    blank_controls(&mut file[17..37]);
    // The speed and the tempo.
    for (offset, playable, usual) in [(76, 1..=255, 6_u16), (78, 32..=1000, 125)] {
        if !playable.contains(&word(file, offset)?) {
            file[offset..offset + 2].copy_from_slice(&usual.to_le_bytes());
        }
    }
    count(file, 68, "channels", MAX_CHANNELS)
}

pub(super) fn prepare_it(file: &mut Vec<u8>) -> Result<()> {
    const HAS_DATA: u8 = 1;
    // A file may list one more order than it has, as an end mark.
    let orders = count(file, 32, "orders", MAX_ORDERS + 1)?;
    let instruments = count(file, 34, "instruments", MAX_INSTRUMENTS)?;
    let samples = count(file, 36, "samples", MAX_INSTRUMENTS)?;
    let patterns = count(file, 38, "patterns", MAX_PATTERNS)?;
    let pointers = 192 + orders + 4 * instruments;
    field::<1>(file, pointers + 4 * (samples + patterns) - 1)?;
    keep_skipped_orders(&mut file[192..][..orders], patterns);
    let long = |file: &[u8], offset: usize| {
        field(file, offset).map(|bytes| u32::from_le_bytes(bytes) as usize)
    };
    if file[50] == 0 {
        file[50] = 6;
    }
    if file[51] < 31 {
        file[51] = 125;
    }

    // Packed samples, and those that share their bytes, can be far larger than the file.
    let mut sample_bytes = 0usize;
    for index in 0..samples {
        let sample = long(file, pointers + 4 * index)?;
        let [flags] = field(file, sample.saturating_add(18))?;
        if flags & HAS_DATA != 0 {
            // Bits 1 and 2 are for 16 bits and for stereo.
            let bytes = long(file, sample + 48)?.saturating_mul(1 << (flags & 6).count_ones());
            sample_bytes = sample_bytes.saturating_add(bytes);
            check("bytes of samples", sample_bytes, MAX_BYTES)
                .map_err(|error| error.at_offset(sample))?;
        }
    }

    // A pattern that is not stored is 64 empty rows; the library would make it one.
    let (empty, mut rows) = (file.len(), 0);
    for pointer in (0..patterns).map(|index| pointers + 4 * (samples + index)) {
        if long(file, pointer)? == 0 {
            file[pointer..pointer + 4].copy_from_slice(&(empty as u32).to_le_bytes());
            file.resize(empty + 8, 0);
            file[empty + 2] = ROWS as u8;
        }
        rows += word(file, long(file, pointer)?.saturating_add(2))?;
        check("cells in a module's patterns", rows * MAX_CHANNELS, MAX_CELLS)
            .map_err(|error| error.at_offset(pointer))?;
    }
    Ok(())
}

/// The library drops the orders that are marked `+++`, which moves the target of every later jump. It
/// passes over a pattern that does not exist without that fault.
fn keep_skipped_orders(orders: &mut [u8], patterns: usize) {
    const SKIP: u8 = 254;
    if patterns < usize::from(SKIP) {
        orders.iter_mut().filter(|order| **order == SKIP).for_each(|order| *order = SKIP - 1);
    }
}

/// Trackers show a zero byte in a name as a blank, and the rest of the name after it.
fn blank_controls(name: &mut [u8]) {
    name.iter_mut().filter(|byte| byte.is_ascii_control()).for_each(|byte| *byte = b' ');
}

fn field<const N: usize>(file: &[u8], offset: usize) -> Result<[u8; N]> {
    let bytes = file.get(offset..).and_then(<[u8]>::first_chunk).copied();
    bytes.ok_or_else(|| Error::new("the module is cut short").at_offset(file.len()))
}

fn word(file: &[u8], offset: usize) -> Result<usize> {
    field(file, offset).map(u16::from_le_bytes).map(usize::from)
}

fn count(file: &[u8], offset: usize, what: &str, limit: usize) -> Result<usize> {
    let count = word(file, offset)?;
    check(what, count, limit).map_err(|error| error.at_offset(offset))?;
    Ok(count)
}
