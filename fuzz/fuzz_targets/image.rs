//! The other image formats, of which the engine parses parts.

#![no_main]

use primeval_fuzz::read_image;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_image(bytes);
});
