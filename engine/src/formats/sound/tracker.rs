//! MOD, S3M and XM files, read by `xmrs`.

use std::panic::catch_unwind;

use xmrs::prelude::Module;

use super::SoundFormat;
use crate::audio::tracker::Song;
use crate::{Error, Result};

pub(super) fn read(bytes: &[u8], format: SoundFormat) -> Result<Song> {
    let load = || {
        let module = match format {
            SoundFormat::S3m => Module::load_s3m(bytes),
            SoundFormat::Xm => Module::load_xm(bytes),
            _ => Module::load_mod(bytes),
        };
        let module = module.map_err(|error| Error::new(format!("{error:?}")))?;
        let (title, channels) = (module.name.clone(), module.get_num_channels());
        Ok(Song::new(module, title, channels))
    };
    catch_unwind(load)
        .unwrap_or_else(|_| Err(Error::new(format!("the {} file is damaged", format.name()))))
}
