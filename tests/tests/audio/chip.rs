//! The OPL3's registers, written by a game or by an IMF file.

use std::time::Duration;

use primeval::audio::{Mixer, Sound};
use primeval::formats::{SoundFormat, Source};

use crate::listen::*;

/// A sine of 440 Hz on the first channel, which dies away in about a second.
const PING: [[u8; 2]; 5] = [[0x23, 0x01], [0x63, 0xf6], [0x83, 0xfa], [0xa0, 0x44], [0xb0, 0x32]];

fn mixer_with(writes: impl IntoIterator<Item = (u16, u8)>) -> Mixer {
    let mut mixer = Mixer::new(RATE);
    writes.into_iter().for_each(|(register, value)| mixer.opl().write(register, value));
    mixer
}

fn ping(set: u16) -> impl Iterator<Item = (u16, u8)> {
    PING.into_iter().map(move |[register, value]| (set + u16::from(register), value))
}

#[test]
fn the_classic_test_finds_the_card_and_its_ports_play() {
    let mut mixer = Mixer::new(RATE);
    let opl = mixer.opl();
    let mut status_after = |writes: &[[u8; 2]]| {
        for &[register, value] in writes {
            opl.outb(0x388, register);
            opl.outb(0x389, value);
        }
        opl.inb(0x388) & 0xe0
    };
    assert_eq!(
        [status_after(&[[4, 0x60], [4, 0x80]]), status_after(&[[2, 0xff], [4, 0x21]])],
        [0, 0xc0]
    );
    status_after(&PING);
    assert_within_a_percent(pitch(&left(&mut mixer, 4000)[100..]), 440.0, "ports");
}

#[test]
fn a_change_of_pitch_does_not_strike_the_note_again() {
    let mut mixer = mixer_with(ping(0));
    let before = level(&left(&mut mixer, frames(0.2))[frames(0.19)..]);
    mixer.opl().write(0xb0, 0x36);
    let after = left(&mut mixer, 4000);
    assert!(level(&after) < before);
    assert_within_a_percent(pitch(&after[100..]), 880.0, "an octave up");
}

#[test]
fn the_opl3_has_a_second_set_two_speakers_and_voices_of_four_operators() {
    let heard = |mut mixer: Mixer| sides(&mut mixer, 2000).map(|side| level(&side) > 100.0);
    assert_eq!(heard(mixer_with(ping(0x100))), [false, false]);
    assert_eq!(heard(mixer_with([(0xc0, 0x20)].into_iter().chain(ping(0)))), [true, true]);
    assert_eq!(
        heard(mixer_with([(0x105, 1), (0x1c0, 0x20)].into_iter().chain(ping(0x100)))),
        [false, true]
    );
    // The last operator is channel 3's carrier, and channel 0 has the pitch and the key.
    let mut four = mixer_with([
        (0x105, 1),
        (0x104, 1),
        (0xc0, 0x30),
        (0xc3, 0x30),
        (0x2b, 0x21),
        (0x6b, 0xf0),
        (0xa0, 0x44),
        (0xb0, 0x32),
    ]);
    assert_within_a_percent(pitch(&left(&mut four, 4000)[100..]), 440.0, "four operators");
}

#[test]
fn writes_wait_their_turn_and_follow_the_music_volume() {
    let mut mixer = Mixer::new(RATE);
    left(&mut mixer, 999);
    mixer.opl().wait(Duration::from_millis(30));
    ping(0).for_each(|(register, value)| mixer.opl().write(register, value));
    let first = left(&mut mixer, 2000).iter().position(|&sample| sample != 0).unwrap();
    assert!(first.abs_diff(frames(0.03)) < 5);
    mixer.set_music_volume(0);
    assert_eq!(length(&left(&mut mixer, 2000)[300..]), 0);
}

#[test]
fn imf_of_both_kinds_plays_as_the_same_writes_do() {
    let writes = [
        &[0; 4][..],
        &PING.map(|[register, value]| [register, value, 0, 0]).concat(),
        &[0, 0, 0x18, 0x01],
    ]
    .concat();
    let counted = [&[writes.len() as u8, 0][..], &writes, b"\x1aPing\0\0\0"].concat();
    let expected = left(&mut mixer_with(ping(0)), frames(0.4));
    for (file, title) in [(&writes, None), (&counted, Some("Ping"))] {
        let sound = Sound::from_bytes(file).unwrap();
        assert_eq!(
            (SoundFormat::of(file), sound.title(), sound.duration().as_millis()),
            (Some(SoundFormat::Imf), title, 500)
        );
        assert!(hear(&sound, 0.4) == expected);
    }
    let wolfenstein = Sound::load_from(Source::Embedded(&[("A.WLF", &writes)]), "A.WLF").unwrap();
    assert_eq!(
        [wolfenstein, Sound::from_imf(&writes, 280).unwrap()]
            .map(|sound| sound.duration().as_millis()),
        [400, 1000]
    );
    assert!(Sound::from_imf(&writes, 0).is_err() && Sound::from_imf(&[], 560).is_err());
}

#[test]
fn leaving_rhythm_mode_lets_go_of_the_drums() {
    let mut mixer = Mixer::new(RATE);
    for (register, value) in
        [(0x33, 0x21), (0x73, 0xf0), (0x93, 0x0c), (0xa6, 0x44), (0xb6, 0x12), (0xbd, 0x30)]
    {
        mixer.opl().write(register, value);
    }
    assert!(level(&left(&mut mixer, frames(0.1))) > 100.0);
    mixer.opl().write(0xbd, 0);
    assert!(level(&left(&mut mixer, frames(0.5))[frames(0.4)..]) < 1.0);
}

#[test]
fn imf_that_is_cut_short_is_refused() {
    let file = include_bytes!("../../../engine/examples/jukebox/patrol.imf");
    for bytes in [&file[..400], b"This is no music at all."] {
        assert!(Sound::from_imf(bytes, 560).unwrap_err().to_string().contains("cut short"));
    }
}
