//! OBJ and MTL files.

#![no_main]

use primeval::draw::Palette;
use primeval::formats::Model;
use primeval::formats::Source;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Model::load_from(Source::Embedded(&files(bytes)), "0") {
        model.to_mesh(&Palette::vga()).ok();
        model.fitted(2).to_mesh(&Palette::vga()).expect("a fitted model is in range");
    }
});
