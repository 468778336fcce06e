//! MIDI, MUS, IMF and Ogg files and OP2 banks, read and played.

#![no_main]

use primeval::audio::{Bank, Mixer, Sound};
use primeval::formats::SoundFormat::{self, Imf, Midi, Mus, Ogg};

const SONG: &[u8] = include_bytes!("../seeds/music/mus");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sound = match SoundFormat::of(bytes) {
        Some(Midi | Mus | Imf | Ogg) => Sound::from_bytes(bytes),
        _ => Bank::from_bytes(bytes).and_then(|bank| Ok(Sound::from_bytes(SONG)?.with_bank(&bank))),
    };
    if let Ok(sound) = sound {
        let mut mixer = Mixer::new(8000);
        let voice = mixer.play_music(&sound);
        mixer.fill(&mut [0; 800]);
        mixer.progress(voice);
    }
});
