//! Tiled's maps and tilesets.

#![no_main]

use primeval::draw::Palette;
use primeval::formats::MapFile;
use primeval::formats::Source;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(file) = MapFile::load_from(Source::Embedded(&files(bytes)), "0") {
        file.to_tile_map(&Palette::vga()).ok();
    }
});
