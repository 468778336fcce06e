//! Tiled's maps and tilesets, and LDtk's projects.

#![no_main]

use primeval::draw::{Body, Image, Palette};
use primeval::formats::MapFile;
use primeval::formats::Source;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = MapFile::load_from(Source::Embedded(&files(bytes)), "0");
    let Ok(map) = file.and_then(|file| file.to_tile_map(&Palette::vga())) else { return };
    Image::new(24, 16).expect("a small image").canvas().whole_map(&map);
    map.slide((-3, -3), (2, 2), (40, 40));
    let mut body = Body::new((-3, -3), (2, 2));
    body.velocity = (20, 20).into();
    map.walk(&mut body);
});
