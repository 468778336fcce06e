//! MIDI and MUS: what each message does, measured at the speakers.

use primeval::audio::{Mixer, Sound};
use primeval::formats::SoundFormat;

use crate::listen::*;

/// A steady sound with next to no overtones.
pub const OCARINA: u8 = 79;

/// Each track is messages, with the ticks before each. A tick is a millisecond until the tempo changes.
pub fn smf(tracks: &[&[(u16, &[u8])]]) -> Vec<u8> {
    let mut file =
        [&b"MThd\0\0\0\x06\0\x01\0"[..], &[tracks.len() as u8], &500u16.to_be_bytes()].concat();
    for track in tracks {
        let events = track.iter().flat_map(|&(ticks, bytes)| {
            [&[0x80 | (ticks >> 7) as u8, ticks as u8 & 0x7f], bytes].concat()
        });
        let events = Vec::from_iter(events.chain([0, 0xff, 0x2f, 0]));
        file.extend([&b"MTrk"[..], &(events.len() as u32).to_be_bytes(), &events].concat());
    }
    file
}

pub fn song(track: &[(u16, &[u8])]) -> Sound {
    Sound::from_bytes(&smf(&[track])).unwrap()
}

pub fn mus(score: &[u8]) -> Vec<u8> {
    [b"MUS\x1a", &[score.len() as u8, 0, 16][..], &[0; 9], score].concat()
}

/// Both sides of a held A, after these messages to its channel.
fn a_after(messages: &[&[u8]], velocity: u8) -> [Vec<i16>; 2] {
    let start: [&[u8]; 2] = [&[0xc0, OCARINA], &[0x90, 69, velocity]];
    let track =
        start.iter().chain(messages).map(|&bytes| (0, bytes)).chain([(500, &[0x80, 69, 0][..])]);
    let mut mixer = Mixer::new(RATE);
    mixer.play(&song(&Vec::from_iter(track)));
    left(&mut mixer, frames(0.1));
    sides(&mut mixer, frames(0.2))
}

#[track_caller]
fn assert_key(samples: &[i16], key: f64) {
    let heard = 69.0 + 12.0 * (pitch(samples) / 440.0).log2();
    assert!((heard - key).abs() < 0.05, "key {heard}, not {key}");
}

#[test]
fn bends_follow_their_range() {
    let range: [&[u8]; 3] = [&[0xb0, 101, 0], &[0xb0, 100, 0], &[0xb0, 6, 12]];
    let down: &[u8] = &[0xe0, 0, 0x20];
    for (messages, key) in [
        (vec![], 69.0),
        (vec![&[0xe0, 0x7f, 0x7f][..]], 71.0),
        ([&range[..], &[down]].concat(), 63.0),
        ([&range[..], &[&[0xb0, 99, 1], &[0xb0, 6, 1], down]].concat(), 63.0),
        ([&range[..], &[down, &[0xb0, 121, 0]]].concat(), 69.0),
        (vec![&[0xb0, 101, 0], &[0xb0, 100, 1], &[0xb0, 6, 96]], 69.5),
        (vec![&[0xe1, 0, 0]], 69.0),
    ] {
        assert_key(&a_after(&messages, 100)[0], key);
    }
}

#[test]
fn velocity_volume_and_expression_each_count_squared() {
    let full = level(&a_after(&[&[0xb0, 7, 127]], 127)[0]);
    for (volume, expression, velocity, decibels) in [
        (64, 127, 127, -12.0),
        (127, 64, 127, -12.0),
        (127, 127, 64, -12.0),
        (90, 90, 127, -12.0),
        (32, 127, 127, -24.0),
    ] {
        let heard = level(&a_after(&[&[0xb0, 7, volume], &[0xb0, 11, expression]], velocity)[0]);
        assert!(
            (20.0 * (heard / full).log10() - decibels).abs() < 0.5,
            "{volume} {expression} {velocity}"
        );
    }
    assert_eq!(level(&a_after(&[&[0xb0, 7, 0]], 127)[0]), 0.0);
}

#[test]
fn a_soft_note_is_duller_than_one_that_is_turned_down() {
    let overtone = |volume, velocity| {
        let [heard, _] = a_after(&[&[0xb0, 7, volume]], velocity);
        amplitude_at(&heard, 1320.0) / amplitude_at(&heard, 440.0)
    };
    assert!(overtone(127, 32) < 0.7 * overtone(32, 127));
}

#[test]
fn pan_is_left_right_or_both() {
    for (pan, heard) in [(0, [true, false]), (64, [true, true]), (127, [false, true])] {
        assert_eq!(a_after(&[&[0xb0, 10, pan]], 100).map(|side| level(&side) > 100.0), heard);
    }
}

#[test]
fn the_pedal_holds_notes_and_nothing_outlasts_the_song() {
    let played = |first: &[u8], last: &[u8]| {
        let track = [
            (0, &[0xc0, OCARINA][..]),
            (0, first),
            (0, &[0x90, 69, 99]),
            (100, &[0x90, 69, 0]),
            (900, last),
            (1000, &[0xc0, 0]),
        ];
        hear(&song(&track), 3.0)
    };
    let is_heard =
        |samples: &[i16]| [0.8, 1.8, 2.8].map(|time| level(&samples[frames(time)..][..2000]) > 1.0);
    assert_eq!(is_heard(&played(&[0xb0, 64, 0], &[0xb0, 64, 0])), [false, false, false]);
    assert_eq!(is_heard(&played(&[0xb0, 64, 127], &[0xb0, 64, 0])), [true, false, false]);
    assert_eq!(is_heard(&played(&[0xb0, 64, 127], &[0xb0, 123, 0])), [true, true, false]);
    assert_eq!(is_heard(&played(&[0xb0, 64, 127], &[0xb0, 120, 0])), [true, false, false]);
}

#[test]
fn a_crowd_of_notes_spares_the_melody_and_the_bass_and_does_not_clip() {
    let mut messages = vec![
        vec![0xc0, OCARINA],
        vec![0xc1, OCARINA],
        vec![0xc2, OCARINA],
        vec![0x90, 93, 127],
        vec![0x92, 33, 127],
    ];
    messages.extend((0..3).map(|channel| vec![0xb0 | channel, 7, 127]));
    messages.extend((46..76).map(|key| vec![0x91, key, 127]));
    let track = messages.iter().map(|bytes| (1, &bytes[..])).chain([(2000, &[0xc0, 0][..])]);
    let samples = hear(&song(&Vec::from_iter(track)), 1.5);
    let [melody, bass, stolen] = [1760.0, 55.0, 146.83]
        .map(|hertz| amplitude_at(&samples[frames(0.5)..][..frames(0.2)], hertz));
    assert!(melody > 1000.0 && bass > 1000.0 && stolen < 300.0, "{melody} {bass} {stolen}");
    assert!(samples.iter().all(|sample| sample.unsigned_abs() < 32_000));
}

#[test]
fn the_tempo_of_one_track_times_all_of_them() {
    let conductor: &[(u16, &[u8])] =
        &[(0, b"\xff\x03\x04Song"), (500, b"\xff\x51\x03\x0f\x42\x40")];
    // The last note has a running status from before a meta event.
    let notes: &[(u16, &[u8])] = &[(1000, &[0x99, 37, 127]), (0, b"\xff\x01\0"), (500, &[37, 0])];
    let file = smf(&[conductor, notes]);
    let rmi = [&b"RIFF\0\0\0\0RMIDdata\0\0\0\0"[..], &file].concat();
    for sound in [file, rmi].map(|file| Sound::from_bytes(&file).unwrap()) {
        assert_eq!(
            (sound.title(), sound.notes(), sound.channels(), sound.duration().as_millis()),
            (Some("Song"), Some(1), 1, 2500)
        );
        let first = hear(&sound, 2.0).iter().position(|&sample| sample != 0).unwrap();
        assert!(first.abs_diff(frames(1.5)) < 4);
    }
}

#[test]
fn a_loop_keeps_the_beat_and_may_have_an_introduction() {
    let stick: &[u8] = &[0x99, 37, 127];
    for (mark, starts) in
        [(&[0xb0, 91, 0][..], [0, 400, 700, 1100]), (&[0xb0, 111, 0], [0, 400, 700, 1000])]
    {
        let mut mixer = Mixer::new(RATE);
        mixer.play_music(&song(&[(0, stick), (400, mark), (0, stick), (300, &[0xc0, 0])]));
        let samples = left(&mut mixer, frames(1.25));
        let is_attack = |&at: &usize| {
            samples[at].abs() > 200
                && samples[at.saturating_sub(2000)..at].iter().all(|sample| sample.abs() <= 200)
        };
        assert_eq!(
            Vec::from_iter((0..samples.len()).filter(is_attack).map(|at| (at + 24) / 48)),
            starts
        );
    }
}

#[test]
fn mus_is_midi_in_other_clothes() {
    let file = mus(&[
        0x40,
        0,
        OCARINA,
        0x40,
        4,
        0,
        0x90,
        0x80 | 69,
        100,
        70,
        0x20,
        192,
        0x9f,
        37,
        0x81,
        12,
        0x00,
        69,
        0x60,
    ]);
    let track: &[(u16, &[u8])] = &[
        (0, &[0xc0, OCARINA]),
        (0, &[0xb0, 10, 0]),
        (0, &[0x90, 69, 100]),
        (500, &[0xe0, 0, 0x60]),
        (0, &[0x99, 37, 127]),
        (1000, &[0x80, 69, 0]),
    ];
    let sound = Sound::from_bytes(&file).unwrap();
    assert_eq!(
        (SoundFormat::of(&file), sound.notes(), sound.duration().as_millis()),
        (Some(SoundFormat::Mus), Some(2), 1500)
    );
    assert!(hear(&sound, 2.0) == hear(&song(track), 2.0));
}

#[test]
fn faults_are_named() {
    let file = smf(&[&[(0, &[0x90, 60, 100])], &[(0, &[0x90, 60, 100])]]);
    assert_eq!(
        refusal(&file[..file.len() - 5]),
        "byte 39: track 2 of the MIDI file is damaged or cut short"
    );
    assert!(refusal(&file[..10]).contains("header") && refusal(&file[..14]).contains("no tracks"));
    assert!(refusal([&file[..12], &[0, 0], &file[14..]].concat()).contains("0 ticks"));
    assert!(
        refusal(smf(&[&[(16_000, b"\xff\x51\x03\xff\xff\xff" as &[u8]); 99]])).contains("6 hours")
    );
    assert!(refusal(mus(&[0x90, 60, 0xff, 0xff, 0xff, 0xff, 0])).contains("6 hours"));
    assert!(refusal(mus(&[0x10])).contains("cut short"));
}

#[test]
fn a_drum_of_no_length_sounds() {
    for key in [36, 38, 46, 49] {
        let loudness = |ticks| {
            let hit = song(&[(0, &[0x99, key, 100]), (ticks, &[0x89, key, 0]), (500, &[0xc0, 0])]);
            level(&hear(&hit, 0.2))
        };
        assert!(loudness(0) > 0.8 * loudness(10) && loudness(10) > 100.0, "{key}");
    }
}

#[test]
fn a_note_outlives_the_end_of_the_one_that_it_cuts_off() {
    let (on, off): (&[u8], &[u8]) = (&[0x90, 69, 100], &[0x80, 69, 0]);
    let twice = song(&[
        (0, &[0xc0, OCARINA]),
        (0, on),
        (300, on),
        (0, off),
        (700, off),
        (1000, &[0xc0, 0]),
    ]);
    let heard = hear(&twice, 2.0);
    assert_within_a_percent(
        level(&heard[frames(0.8)..frames(0.9)]),
        level(&heard[frames(0.2)..frames(0.3)]),
        "level",
    );
    assert!(level(&heard[frames(1.9)..]) < 1.0);
}

#[test]
fn the_first_song_is_found_among_other_chunks() {
    let file = smf(&[&[(0, &[0x90, 69, 100]), (250, &[0x80, 69, 0])]]);
    let followed = [&file[..], b"MThd\0\0\0\x06\0\0\0\x01\x80\x01"].concat();
    let wrapped = [&b"RIFF\0\0\0\0RMIDDISP\x01\0\0\0a\0data\0\0\0\0"[..], &followed].concat();
    for file in [followed, wrapped] {
        assert_eq!(Sound::from_bytes(&file).unwrap().duration().as_millis(), 250);
    }
}

#[test]
fn a_song_that_only_rings_on_does_not_start_again() {
    let mut mixer = Mixer::new(RATE);
    let voice =
        mixer.play(&song(&[(0, &[0xc0, 14]), (0, &[0x90, 69, 100]), (100, &[0x80, 69, 0])]));
    assert!(level(&left(&mut mixer, frames(0.12))[frames(0.11)..]) > 10.0);
    mixer.set_looping(voice, true);
    left(&mut mixer, 100);
    assert!(!mixer.is_playing(voice));
}

#[test]
fn a_pause_takes_the_same_time_at_any_volume() {
    let times = [0, 1].map(|volume| {
        let mut mixer = Mixer::new(RATE);
        mixer.set_music_volume(volume);
        let voice = mixer.play_music(&song(&[(0, &[0x90, 69, 100]), (900, &[0x80, 69, 0])]));
        left(&mut mixer, 800);
        mixer.set_paused(voice, true);
        left(&mut mixer, 800);
        mixer.progress(voice).unwrap().time
    });
    assert_eq!(times[0], times[1]);
}
