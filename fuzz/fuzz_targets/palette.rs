//! Palette files, and telling kinds of file apart.

#![no_main]

use primeval::draw::Palette;
use primeval::formats::FileKind;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Palette::from_bytes(bytes).ok();
    FileKind::of(bytes, "").ok();
});
