//! Sprite sheets in JSON.

#![no_main]

use primeval::prelude::*;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(sheet) = SpriteSheet::load_from(Source::Embedded(&files(bytes)), "0", &Palette::vga())
    else {
        return;
    };
    let mut image = Image::new(24, 16).expect("a small image");
    sheet.slice_names().for_each(|name| image.canvas().panel(&sheet, name, (-1, 1, 22, 13)));
});
