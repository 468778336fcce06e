//! Tiled's maps and tilesets.

#![no_main]

use primeval::draw::{Image, Palette};
use primeval::formats::MapFile;
use primeval::formats::Source;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = MapFile::load_from(Source::Embedded(&files(bytes)), "0");
    let Ok(map) = file.and_then(|file| file.to_tile_map(&Palette::vga())) else { return };
    Image::new(24, 16).expect("a small image").canvas().whole_map(&map);
    map.slide((-3, -3), (2, 2), (40, 40));
});
