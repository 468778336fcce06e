//! VGA traces, played and scanned out.

#![no_main]

use primeval::formats::Trace;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Trace::from_bytes(bytes).and_then(|trace| trace.play()).map(|vga| vga.frame()).ok();
});
