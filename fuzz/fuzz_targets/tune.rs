//! Tunes.

#![no_main]

use primeval::audio::Sound;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Sound::parse(&String::from_utf8_lossy(bytes)).map(|tune| tune.duration()).ok();
});
