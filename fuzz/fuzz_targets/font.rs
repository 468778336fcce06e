//! Fonts of every format.

#![no_main]

use primeval::prelude::*;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut files = files(&[]);
    files.push(("font", bytes));
    let Ok(font) = Font::load_from(Source::Embedded(&files), "font", &Palette::vga()) else {
        return;
    };
    let text =
        Text::new("AVTg z\t!").with_font(&font).wrapped(20).aligned(Align::Center).outlined(2);
    Image::new(24, 16).expect("a small image").canvas().text(text, (9, 1), 1);
});
