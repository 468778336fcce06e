use std::time::Duration;

use primeval::audio::{Instrument, Mixer, Playback, Sound, Voice};
use primeval::math::Fixed;

use crate::listen::*;
use crate::modules::Song;

/// A mixer in which a constant level loops.
fn steady(level: i16, playback: Playback) -> (Mixer, Voice) {
    let mut mixer = Mixer::new(RATE);
    let voice = mixer.play_with(&constant(level), playback.looping());
    (mixer, voice)
}

fn constant(level: i16) -> Sound {
    Sound::from_samples(RATE, 1, &[level; 100]).unwrap()
}

/// The frame at which the mixer has settled after a change.
fn settled(mixer: &mut Mixer) -> [i16; 2] {
    sides(mixer, 300).map(|side| side[299])
}

#[test]
fn it_can_move_to_the_devices_thread() {
    let (mut mixer, _) = steady(7, Playback::new());
    assert_eq!(std::thread::spawn(move || settled(&mut mixer)).join().unwrap(), [7, 7]);
}

#[test]
fn silence_is_silent() {
    let mut mixer = Mixer::new(RATE);
    let mut odd = [1; 601];
    mixer.fill(&mut odd);
    assert_eq!(odd, [0; 601]);

    mixer.play_music(&Sound::default());
    mixer.play_with(&Sound::from_samples(8000, 2, &[]).unwrap(), Playback::new().looping());
    mixer.play_with(&constant(9000), Playback::new().volume(0));
    for &instrument in Instrument::ALL {
        mixer.play(&Sound::tune(&[(instrument, "P16 V0 C16 V15 N0")]).unwrap());
    }
    assert_eq!(sides(&mut mixer, 20_000), [[0; 20_000]; 2]);
}

#[test]
fn voices_add_up_and_clip_instead_of_wrapping() {
    for (level, voices, sum) in [(1000, 3, 3000), (30_000, 2, i16::MAX), (-30_000, 64, i16::MIN)] {
        let mut mixer = Mixer::new(RATE);
        for _ in 0..voices {
            mixer.play(&constant(level));
        }
        assert_eq!(left(&mut mixer, 100), [sum; 100]);
    }
}

#[test]
fn a_loud_voice_can_cancel_another_before_the_clip() {
    let (mut mixer, _) = steady(30_000, Playback::new().volume(4));
    mixer.play_with(&constant(-29_000), Playback::new().volume(4));
    assert_eq!(left(&mut mixer, 1), [4000]);
}

#[test]
fn pan_turns_the_other_side_down() {
    let (mut mixer, voice) = steady(8000, Playback::new().pan(-1));
    assert_eq!(settled(&mut mixer), [8000, 0]);
    for (pan, heard) in [(-0.5, [8000, 4000]), (0.0, [8000, 8000]), (7.0, [0, 8000])] {
        mixer.set_pan(voice, pan);
        assert_eq!(settled(&mut mixer), heard);
    }
}

#[test]
fn the_volumes_multiply_and_keep_to_their_groups() {
    let (mut mixer, music) = steady(8000, Playback::new().music().pan(-1));
    mixer.play_with(&constant(8000), Playback::new().looping().pan(1));
    mixer.set_music_volume(0.5);
    assert_eq!(settled(&mut mixer), [4000, 8000]);
    mixer.set_effects_volume(0.25);
    assert_eq!(settled(&mut mixer), [4000, 2000]);
    mixer.set_master_volume(0.5);
    mixer.set_volume(music, 3);
    assert_eq!(settled(&mut mixer), [6000, 1000]);
    mixer.stop_music();
    assert_eq!(settled(&mut mixer), [0, 1000]);
    mixer.stop_all();
    assert_eq!(settled(&mut mixer), [0, 0]);
}

#[test]
fn new_music_replaces_the_old_and_loops() {
    let mut mixer = Mixer::new(RATE);
    mixer.play_music(&constant(100));
    assert_eq!(settled(&mut mixer), [100, 100]);
    mixer.play_music(&constant(30));
    assert_eq!(settled(&mut mixer), [30, 30]);
}

#[test]
fn changes_do_not_click() {
    let (mut mixer, voice) = steady(20_000, Playback::new());
    let mut heard = left(&mut mixer, 10);
    mixer.set_volume(voice, 0.1);
    heard.extend(left(&mut mixer, 100));
    mixer.set_volume(voice, 1);
    heard.extend(left(&mut mixer, 300));
    mixer.stop(voice);
    heard.extend(left(&mut mixer, 300));
    assert!(heard.windows(2).all(|pair| pair[0].abs_diff(pair[1]) < 110));
    assert_eq!(heard.last(), Some(&0));
}

#[test]
fn a_fade_is_straight_and_ends_the_voice() {
    for frames_before in [0, 10] {
        let (mut mixer, voice) = steady(10_000, Playback::new());
        left(&mut mixer, frames_before);
        mixer.fade_out(voice, Duration::from_millis(100));
        let heard = left(&mut mixer, frames(0.2));
        assert_eq!((heard[frames(0.05) - 1], length(&heard)), (5000, frames(0.1) - 1));
        mixer.set_volume(voice, 2);
        assert_eq!(settled(&mut mixer), [0, 0]);
    }
}

#[test]
fn a_paused_voice_keeps_its_place() {
    let ramp: Vec<i16> = (0..2000).collect();
    let mut mixer = Mixer::new(RATE);
    let voice = mixer.play(&Sound::from_samples(RATE, 1, &ramp).unwrap());
    left(&mut mixer, 500);
    mixer.set_paused(voice, true);
    let gliding = frames(0.004);
    assert!(length(&left(&mut mixer, 5000)) <= gliding);
    mixer.set_paused(voice, false);
    assert_eq!(settled(&mut mixer)[0], ramp[500 + gliding + 299]);
}

#[test]
fn a_stale_handle_touches_no_other_voice() {
    let mut mixer = Mixer::new(RATE);
    let ended = mixer.play(&constant(1));
    settled(&mut mixer);
    mixer.play_music(&constant(50));
    mixer.stop(ended);
    assert_eq!(settled(&mut mixer), [50, 50]);
}

#[test]
fn a_flood_of_effects_spares_the_music_and_the_loops() {
    let (mut mixer, _) = steady(10_000, Playback::new().music());
    mixer.play_with(&constant(1000), Playback::new().looping());
    for _ in 0..1000 {
        mixer.play(&constant(1));
    }
    assert_eq!(left(&mut mixer, 1), [11_000 + Mixer::MAX_VOICES as i16 - 2]);
}

#[test]
fn what_a_game_sees_does_not_depend_on_the_device() {
    let seen = |frames_drained| {
        let mut mixer = Mixer::new(RATE);
        let play = |_| {
            left(&mut mixer, frames_drained);
            (mixer.play(&constant(1)), format!("{mixer:?}"))
        };
        (0..100).map(play).collect::<Vec<_>>()
    };
    assert_eq!(seen(0), seen(150));
}

#[test]
fn the_buffer_size_makes_no_difference() {
    let sounds = [
        Sound::from_samples(11_025, 1, &sine(440.0, 11_025, 0.03)).unwrap(),
        Sound::from_samples(192_000, 1, &sine(440.0, 192_000, 0.03)).unwrap(),
        Sound::tune(&[(Instrument::Lead, "L64 CDE"), (Instrument::Drums, "L32 CD")]).unwrap(),
        Sound::sweep(Instrument::Noise, 3000, 100, 70),
        Sound::from_bytes(&Song::default().xm()).unwrap(),
    ];
    let in_buffers_of = |size: usize| {
        let mut mixer = Mixer::new(RATE);
        let voices =
            sounds.each_ref().map(|sound| mixer.play_with(sound, Playback::new().looping()));
        let mut samples = vec![0; 24_000];
        for half in samples.chunks_mut(12_000) {
            half.chunks_mut(2 * size).for_each(|buffer| mixer.fill(buffer));
            voices.iter().for_each(|&voice| mixer.set_pan(voice, 0.3));
            voices.iter().for_each(|&voice| mixer.set_pitch(voice, 1.1));
        }
        samples
    };
    for size in [1, 100, 735] {
        assert!(in_buffers_of(size) == in_buffers_of(6000), "buffers of {size}");
    }
}

#[test]
fn a_change_of_rate_keeps_the_pitch() {
    let mut mixer = Mixer::new(22_050);
    mixer.play(&Sound::tune(&[(Instrument::Flute, "O3 A1")]).unwrap());
    left(&mut mixer, 2000);
    mixer.set_rate(RATE);
    assert_within_a_percent(pitch(&left(&mut mixer, 4000)), 440.0, "after the change");
}

#[test]
fn extreme_arguments_are_clamped() {
    for (rate, value) in
        [(0, Fixed::MIN), (0, Fixed::MAX), (u32::MAX, Fixed::MIN), (u32::MAX, Fixed::MAX)]
    {
        let mut mixer = Mixer::new(rate);
        let playback = Playback::new().volume(value).pan(value).pitch(value).looping();
        for &instrument in Instrument::ALL {
            mixer.play_with(&Sound::sweep(instrument, i32::MAX, i32::MIN, i32::MAX), playback);
            mixer.play_with(&Sound::sweep(instrument, 0, 0, i32::MIN), playback);
        }
        for rate in [1, 1_000_000] {
            let voice = mixer.play_with(&Sound::from_samples(rate, 1, &[99]).unwrap(), playback);
            mixer.fade_out(voice, Duration::MAX);
        }
        let [left, right] = sides(&mut mixer, 100);
        assert_eq!((length(&left), length(&right) > 0), (0, value == Fixed::MAX));
    }
}
