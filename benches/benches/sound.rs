//! One second of each kind of music, so that 10 ms is 1% of a core. `SONGS=folder` adds that folder's.

use std::hint::black_box;
use std::path::PathBuf;

use primeval::app::SAMPLE_RATE;
use primeval::audio::{Mixer, Sound};

/// All 18 voices held, which is the most that MIDI can cost.
fn full_chip() -> Sound {
    let notes = (40..58).flat_map(|key| [0, 0x90, key, 100]);
    let track = Vec::from_iter([0, 0xc0, 40].into_iter().chain(notes).chain([0x7f, 0xff, 0x2f, 0]));
    let file =
        [&b"MThd\0\0\0\x06\0\0\0\x01\0\x01MTrk\0\0\0"[..], &[track.len() as u8], &track].concat();
    Sound::from_bytes(&file).expect("it is a MIDI file")
}

fn main() {
    let jukebox = PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/examples/jukebox"));
    let folders = [jukebox].into_iter().chain(std::env::var_os("SONGS").map(PathBuf::from));
    let files = folders.flat_map(|folder| folder.read_dir().expect("it is a folder")).flatten();
    let songs = files.filter_map(|file| {
        Some((file.file_name().display().to_string(), Sound::load(file.path()).ok()?))
    });

    let mut criterion = primeval_benches::quick().configure_from_args();
    let mut second = vec![0; 2 * SAMPLE_RATE as usize];
    for (name, song) in [("18 voices".to_owned(), full_chip())].into_iter().chain(songs) {
        let mut mixer = Mixer::new(SAMPLE_RATE);
        mixer.play_music(&song);
        criterion.bench_function(&format!("sound/{name}"), |bencher| {
            bencher.iter(|| mixer.fill(black_box(&mut second)))
        });
    }
    criterion.final_summary();
}
