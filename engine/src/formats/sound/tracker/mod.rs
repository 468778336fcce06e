//! MOD, S3M, XM and IT files, read by `xmrs`.

mod headers;
mod length;

use std::panic::{AssertUnwindSafe, catch_unwind};

use xmrs::core::cell_note::CellNote;
use xmrs::prelude::Module;
use xmrs::tracker::import::amiga::amiga_module::AmigaModule;
use xmrs::tracker::import::bin_reader::ImportError;
use xmrs::tracker::import::it::it_module::ItModule;
use xmrs::tracker::import::raw::{PatternSlot, RawModule};
use xmrs::tracker::import::s3m::s3m_module::S3mModule;
use xmrs::tracker::import::xm::xmmodule::XmModule;

use super::SoundFormat;
use crate::audio::tracker::Song;
use crate::{Error, Result};

/// The size of the largest module, and of its samples together.
const MAX_BYTES: usize = 64 << 20;

pub(super) fn read(bytes: &[u8], format: SoundFormat) -> Result<Song> {
    check("bytes in a module", bytes.len(), MAX_BYTES)?;
    let mut bytes = bytes.to_vec();
    let read = || match format {
        SoundFormat::S3m => {
            let channels = headers::prepare_s3m(&mut bytes)?;
            convert(S3mModule::load(&bytes), S3mModule::to_module, format, Some(channels))
        }
        SoundFormat::It => {
            headers::prepare_it(&mut bytes)?;
            convert(ItModule::load(&bytes), ItModule::to_module, format, None)
        }
        SoundFormat::Xm => {
            let channels = headers::prepare_xm(&mut bytes)?;
            convert(XmModule::load(&bytes), XmModule::to_module, format, Some(channels))
        }
        _ => {
            headers::prepare_mod(&mut bytes)?;
            convert(AmigaModule::load(&bytes), AmigaModule::to_module, format, None)
        }
    };
    // The checks keep out all that is known to trip the library; this is for what is not known.
    catch_unwind(AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(Error::new(format!("the {format} file is damaged"))))
}

fn convert<Raw: RawModule>(
    raw: Result<Raw, ImportError>,
    to_module: fn(&Raw) -> Module,
    format: SoundFormat,
    channels: Option<usize>,
) -> Result<Song> {
    let raw = raw.map_err(|error| match error {
        ImportError::UnexpectedEof => Error::new(format!("the {format} file is cut short")),
        _ => Error::new(format!("the {format} file is damaged ({error})")),
    })?;
    let patterns: Vec<_> = raw.raw_patterns().collect();
    length::check_song(raw.raw_orders(), &patterns, format)?;
    // A MOD's tag can understate its channels, which the library sees from the file's size.
    let width = || match format {
        // Every row of an IT has all 64.
        SoundFormat::It => {
            let is_used =
                |slot: &PatternSlot| slot.note != CellNote::Empty || slot.effect_type != 0;
            let rows = patterns.iter().copied().flatten();
            rows.filter_map(|row| row.iter().rposition(is_used)).max().map_or(1, |last| last + 1)
        }
        _ => patterns.first().and_then(|pattern| pattern.first()).map_or(0, Vec::len),
    };
    let title = raw.raw_title().replace(char::is_control, " ").trim_end().to_owned();
    Ok(Song::new(to_module(&raw), title, channels.unwrap_or_else(width)))
}

fn check(what: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        return Err(Error::too_large(format!("more than the limit of {limit} {what}")));
    }
    Ok(())
}
