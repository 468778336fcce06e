//! The built-in General MIDI bank, and banks from files.

use primeval::audio::{Bank, Sound};

use crate::listen::*;
use crate::midi::song;

fn note(channel: u8, program: u8, key: u8) -> Sound {
    song(&[
        (0, &[0xc0 | channel, program]),
        (0, &[0x90 | channel, key, 127]),
        (1500, &[0x80 | channel, key, 0]),
    ])
}

/// The middle of an instrument's usual range.
fn home(program: u8) -> u8 {
    match program {
        32..40 => 40,
        42 | 43 | 47 | 58 | 67 | 70 | 116 => 48,
        9 | 10 | 13 | 72 | 78 | 112 => 79,
        _ => 62,
    }
}

/// Of the loudest fifth of a second.
fn decibels(samples: &[i16]) -> f64 {
    20.0 * samples.windows(frames(0.2)).step_by(frames(0.05)).map(level).fold(0.0, f64::max).log10()
}

#[test]
fn every_program_and_drum_is_heard_at_a_like_level_and_ends() {
    for program in 0..128 {
        let samples = hear(&note(0, program, home(program)), 6.0);
        assert!(
            (56.0..65.0).contains(&decibels(&samples)),
            "program {program}: {}",
            decibels(&samples)
        );
        assert!(length(&samples) < frames(5.8), "program {program}");
    }
    for key in 27..=87 {
        let level = decibels(&hear(&note(9, 0, key), 0.3));
        assert!((42.0..68.0).contains(&level), "drum {key}: {level}");
    }
    assert_eq!(length(&hear(&note(9, 0, 88), 0.1)), 0);
}

#[test]
fn every_program_with_a_pitch_is_within_5_cents() {
    for (program, step) in (0..119).flat_map(|program| [-12, 3, 17].map(|step| (program, step))) {
        let key = home(program).saturating_add_signed(step);
        let samples = hear(&note(0, program, key), 1.0);
        let window =
            |at: usize| (std::f64::consts::PI * at as f64 / samples.len() as f64).sin().powi(2);
        let windowed = Vec::from_iter(
            samples.iter().enumerate().map(|(at, &sample)| f64::from(sample) * window(at)),
        );
        let power = |hertz: f64| {
            // Goertzel's recurrence.
            let turn = 2.0 * (std::f64::consts::TAU * hertz / f64::from(RATE)).cos();
            let (a, b) =
                windowed.iter().fold((0.0, 0.0), |(a, b), sample| (sample + turn * a - b, a));
            a * a + b * b - turn * a * b
        };
        let hertz = 440.0 * ((f64::from(key) - 69.0) / 12.0).exp2();
        let hertz = [hertz, 2.0 * hertz]
            .into_iter()
            .max_by(|&a, &b| power(a).total_cmp(&power(b)))
            .unwrap();
        // The center of the power near the note, which is where a vibrato or two detuned layers are heard.
        let near =
            (-10..=10).map(|offset| (hertz + f64::from(offset), power(hertz + f64::from(offset))));
        let (moment, total) = near.fold((0.0, 0.0), |(moment, total), (hertz, power)| {
            (moment + hertz * power, total + power)
        });
        let cents = 1200.0 * (moment / total / hertz).log2();
        assert!(
            cents.abs() < 5.0 && total > 1e9,
            "program {program}, key {key}: {cents} cents, {total}"
        );
    }
}

#[test]
fn a_piano_dulls_and_fades_while_a_flute_holds_and_a_cymbal_hisses() {
    let partial = |samples: &[i16], time: f64, hertz: f64| {
        amplitude_at(&samples[frames(time)..][..frames(0.1)], hertz)
    };
    let [piano, flute] = [0, 73].map(|program| hear(&note(0, program, 69), 1.2));
    assert!(partial(&piano, 1.0, 440.0) < partial(&piano, 0.0, 440.0) / 2.0);
    assert!(
        partial(&piano, 1.0, 1760.0) / partial(&piano, 1.0, 440.0)
            < partial(&piano, 0.0, 1760.0) / partial(&piano, 0.0, 440.0) / 4.0
    );
    assert!(
        partial(&flute, 1.0, 440.0)
            > 0.8 * partial(&flute, 0.2, 440.0).max(10.0 * partial(&flute, 1.0, 1760.0))
    );
    let cymbal = hear(&note(9, 0, 49), 0.3);
    let crossings = cymbal.windows(2).filter(|pair| (pair[0] < 0) != (pair[1] < 0)).count();
    assert!(crossings as f64 / 0.3 / 2.0 > 8000.0);
}

/// Every sound is a sine that never stops, an octave down as Doom's are. Drum 35 plays A.
fn op2() -> Vec<u8> {
    let layer = [0x21, 0, 0, 0, 0, 63, 0, 0x21, 0xf0, 0, 0, 0, 0, 0, 0xf4, 0xff];
    let mut file =
        [&b"#OPL_II#"[..], &[&[0, 0, 128, 0][..], &layer, &layer].concat().repeat(175)].concat();
    file[8 + 36 * 128..][..4].copy_from_slice(&[1, 0, 128, 57]);
    file
}

#[test]
fn an_op2_bank_plays_from_a_file_or_a_wad_and_cannot_ring_for_ever() {
    let wad = [&b"PWAD\x01\0\0\0\x0c\0\0\0\x1c\0\0\0\0\0\0\0GENMIDI\0"[..], &op2()].concat();
    let bank = Bank::from_bytes(&op2()).unwrap();
    assert_eq!(Bank::from_bytes(&wad).as_ref(), Ok(&bank));
    for sound in [note(0, 30, 69), note(9, 0, 35)] {
        let samples = hear(&sound.with_bank(&bank), 6.0);
        assert_within_a_percent(pitch(&samples[1000..]), 440.0, "OP2");
        assert!(amplitude_at(&samples[..4800], 880.0) < 20.0 && length(&samples) < frames(5.8));
    }
    for (bytes, cause) in [
        (&op2()[..6000], "cut short"),
        (b"MThd", "not an OP2"),
        (b"IWAD\0\0\0\0\0\0\0\0", "no GENMIDI"),
    ] {
        assert!(Bank::from_bytes(bytes).unwrap_err().cause().contains(cause));
    }
}
