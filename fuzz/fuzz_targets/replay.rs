//! Replays.

#![no_main]

use primeval::app::Replay;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Replay::from_bytes(bytes).ok();
});
