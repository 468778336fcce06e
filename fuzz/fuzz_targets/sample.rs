//! VOC and WAV files.

#![no_main]

use primeval::audio::Sound;
use primeval::formats::SoundFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if matches!(SoundFormat::of(bytes), Some(SoundFormat::Voc | SoundFormat::Wav)) {
        Sound::from_bytes(bytes).map(|sample| sample.duration()).ok();
    }
});
