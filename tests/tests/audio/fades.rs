//! The mixer's controls, during a fade.

use std::time::Duration;

use primeval::audio::{Mixer, Sound, Voice};

use crate::listen::*;

const SECOND: Duration = Duration::from_secs(1);

/// The last sample of the next milliseconds.
fn after(mixer: &mut Mixer, milliseconds: usize) -> i16 {
    left(mixer, 48 * milliseconds).pop().unwrap()
}

fn playing() -> (Mixer, Voice) {
    let mut mixer = Mixer::new(RATE);
    let voice = mixer.play_music(&Sound::from_samples(RATE, 1, &[10_000; 4800]).unwrap());
    assert_eq!(after(&mut mixer, 10), 10_000);
    (mixer, voice)
}

#[test]
fn every_control_acts() {
    type Control = fn(&mut Mixer, Voice);
    let controls: [(Control, i16); 9] = [
        (|_, _| {}, 5000),
        (|mixer, _| mixer.set_master_volume(0), 0),
        (|mixer, _| mixer.set_master_volume(0.5), 2500),
        (|mixer, _| mixer.set_music_volume(0), 0),
        (|mixer, voice| mixer.set_volume(voice, 0), 0),
        (|mixer, voice| mixer.set_pan(voice, 1), 0),
        (|mixer, voice| mixer.set_paused(voice, true), 0),
        (|mixer, voice| mixer.stop(voice), 0),
        (|mixer, _| mixer.stop_all(), 0),
    ];
    for (n, (control, expected)) in controls.into_iter().enumerate() {
        let (mut mixer, voice) = playing();
        mixer.fade_out(voice, 2 * SECOND);
        after(&mut mixer, 100);
        control(&mut mixer, voice);
        assert_eq!(after(&mut mixer, 900), expected, "control {n}");
    }
}

#[test]
fn a_pause_holds_the_fade() {
    let (mut mixer, voice) = playing();
    mixer.fade_out(voice, SECOND);
    mixer.set_paused(voice, true);
    after(&mut mixer, 3000);
    mixer.set_paused(voice, false);
    assert!((4900..=5000).contains(&after(&mut mixer, 500)));
}

#[test]
fn a_stopped_voice_does_not_come_back_to_fade() {
    let (mut mixer, voice) = playing();
    mixer.stop(voice);
    mixer.fade_out(voice, SECOND);
    assert_eq!(after(&mut mixer, 20), 0);
}

#[test]
fn a_fade_that_is_asked_for_every_tick_ends_on_time() {
    let (mut mixer, voice) = playing();
    let levels = [(); 50].map(|()| {
        mixer.fade_out(voice, SECOND);
        after(&mut mixer, 20)
    });
    assert_eq!([levels[24], levels[49]], [5000, 0]);
}
