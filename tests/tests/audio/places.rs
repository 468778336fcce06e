//! Sounds in the world, and one song giving way to another.

use std::time::Duration;

use primeval::audio::{Listener, Mixer, Playback, Position, Sound};
use primeval::solid::Camera;

use crate::listen::*;

fn heard(listener: Listener, position: impl Into<Position>) -> [i16; 2] {
    let mut mixer = Mixer::new(RATE);
    mixer.set_listener(listener);
    mixer.play_with(
        &Sound::from_samples(RATE, 1, &[1000; 9]).unwrap(),
        Playback::new().at(position),
    );
    sides(&mut mixer, 1).map(|side| side[0])
}

#[test]
fn a_flat_world_pans_across_and_fades_with_distance() {
    let listener = Listener::at((100, 50), 10, 110);
    let places =
        [(100, 50), (105, 50), (90, 50), (120, 50), (100, 70), (100, 160), (-30_000, 30_000)];
    assert_eq!(
        places.map(|at| heard(listener, at)),
        [[1000, 1000], [500, 1000], [1000, 0], [0, 450], [450, 450], [0, 0], [0, 0]]
    );
    assert_eq!([0, 1].map(|x| heard(Listener::at((0, 0), 0, -5), (x, 0))), [[1000, 1000], [0, 0]]);
}

#[test]
fn the_ears_turn_with_the_camera() {
    let facing = |target| Listener::riding(Camera::look_at((0, 1, 0), target).pose(), 5, 50);
    let targets = [(0, 1, -1), (0, 1, 1), (1, 1, 0)];
    assert_eq!(
        targets.map(|target| heard(facing(target), (5, 1, 0))),
        [[0, 1000], [1000, 0], [1000, 1000]]
    );
}

#[test]
fn a_voice_follows_its_place_and_the_listener() {
    let mut mixer = Mixer::new(RATE);
    let voice = mixer.play_music(&Sound::from_samples(RATE, 1, &[1000; 9]).unwrap());
    mixer.set_position(voice, (0, 100));
    assert_eq!(sides(&mut mixer, 500).map(|side| side[499]), [1000, 0]);
    mixer.set_listener(Listener::at((-20, 100), 20, 99));
    assert_eq!(sides(&mut mixer, 500).map(|side| side[499]), [0, 1000]);
}

#[test]
fn a_cross_fade_keeps_the_power_and_spares_the_effects() {
    let [old, new, effect] = [400.0, 600.0, 1000.0]
        .map(|hertz| Sound::from_samples(RATE, 1, &sine(hertz, RATE, 2.0)).unwrap());
    let mut mixer = Mixer::new(RATE);
    let (first, _) = (mixer.play_music(&old), mixer.play(&effect));
    let second = mixer.cross_fade(&new, Duration::from_secs(1));
    for tenth in 0..12 {
        let samples = left(&mut mixer, frames(0.1));
        let [old, new, effect] =
            [400.0, 600.0, 1000.0].map(|hertz| amplitude_at(&samples, hertz) / 10_000.0);
        let share = ((f64::from(tenth) + 0.5) / 10.0).min(1.0);
        assert!(
            (new * new - share).abs() < 0.02
                && (old.hypot(new) - 1.0).abs() < 0.02
                && effect > 0.99,
            "{tenth}"
        );
    }
    assert!(!mixer.is_playing(first) && mixer.is_playing(second));
}
