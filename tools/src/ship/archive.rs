//! Archives. They hold no time or owner, so the same files give the same bytes.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use primeval::{Error, Result};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, System, ZipWriter};

use crate::tree::Tree;

/// 1980, where a zip's dates begin. Some programs warn of a time of 0.
const DATE: u64 = 315_532_800;

fn mode(is_executable: bool) -> u32 {
    if is_executable { 0o755 } else { 0o644 }
}

pub fn zip(files: &Tree, executable: Option<&str>) -> Result<Vec<u8>> {
    let options = SimpleFileOptions::default()
        .system(System::Unix)
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(9));
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = options.unix_permissions(mode(executable == Some(name)));
        zip.start_file(name, options).map_err(|error| Error::new(error).in_file(name))?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish().map_err(Error::new)?.into_inner())
}

/// The files go into a folder that is named after the program.
pub fn tar_gz(files: &Tree, program: &str) -> Result<Vec<u8>> {
    let mut tar = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::best()));
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(mode(name == program));
        header.set_mtime(DATE);
        header.set_uid(0);
        header.set_gid(0);
        tar.append_data(&mut header, format!("{program}/{name}"), &bytes[..])?;
    }
    Ok(tar.into_inner()?.finish()?)
}
