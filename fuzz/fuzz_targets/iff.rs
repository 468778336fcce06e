//! ILBM and PBM pictures.

#![no_main]

use primeval::formats::ImageFormat;
use primeval_fuzz::read_image;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if ImageFormat::of(bytes) == Some(ImageFormat::Iff) {
        read_image(bytes);
    }
});
