//! The loops that files mark.

use primeval::audio::{Mixer, Sound};

use crate::listen::*;
use crate::voc::{DIVISOR, voc};
use crate::wav::{chunk, format, riff};

/// The samples 1 to 6, with a sampler chunk.
fn marked(kind: u32, first: u32, last: u32) -> Sound {
    let sampler = [0, 0, 0, 60, 0, 0, 0, 1, 0, 0, kind, first, last, 0, 0].map(u32::to_le_bytes);
    let file = riff(&[
        &chunk(b"fmt ", &format(1, 1, 1, 8)),
        &chunk(b"data", &[129, 130, 131, 132, 133, 134]),
        &chunk(b"smpl", sampler.as_flattened()),
    ]);
    Sound::from_bytes(&file).unwrap()
}

fn as_music(sound: &Sound) -> String {
    let mut mixer = Mixer::new(8000);
    mixer.play_music(sound);
    left(&mut mixer, 14).iter().map(|sample| (sample >> 8).to_string()).collect()
}

#[test]
fn music_plays_its_intro_once_and_then_its_loop() {
    assert_eq!(marked(0, 2, 4).loop_frames(), Some(2..5));
    assert_eq!(as_music(&marked(0, 2, 4)), "12345345345345");
    assert_eq!(as_music(&marked(1, 2, 4)), "12345434543454");
    assert_eq!(as_music(&marked(2, 2, 4)), "12345435435435");
    assert_eq!(recorded(&marked(0, 2, 4))[0], [1, 2, 3, 4, 5, 6].map(|n| n << 8), "an effect");
}

#[test]
fn a_loop_is_cut_to_the_samples_that_there_are() {
    assert_eq!(as_music(&marked(0, 4, u32::MAX)), "12345656565656");
    assert_eq!(as_music(&marked(1, 5, 9)), "12345666666666");
    for (first, last) in [(0, 0), (4, 2), (6, 9)] {
        assert_eq!(as_music(&marked(0, first, last)), "12345612345612");
    }
}

#[test]
fn a_voc_repeat_without_end_is_its_loop() {
    let file = voc(&[(1, &[DIVISOR, 0, 129, 130]), (6, &[255, 255]), (2, &[131, 132]), (7, &[])]);
    assert_eq!(as_music(&Sound::from_bytes(&file).unwrap()), "12343434343434");
}
