//! ANSI art, BIN and XBin, read and shown.

#![no_main]

use primeval::draw::Image;
use primeval::formats::ScreenFile;
use primeval::vga::Vga;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(ScreenFile { screen, .. }) = ScreenFile::from_bytes(bytes) else { return };
    Vga::new().show(&screen, (5, i32::MAX));
    Image::new(50, 50).expect("it is small").canvas().text_screen(&screen, (-3, -3));
});
