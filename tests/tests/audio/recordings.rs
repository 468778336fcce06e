use primeval::audio::{Mixer, Playback, Sound};
use primeval::formats::Source;

use crate::listen::*;

fn tone(hertz: f64, rate: u32, seconds: f64) -> Sound {
    Sound::from_samples(rate, 1, &sine(hertz, rate, seconds)).unwrap()
}

#[test]
fn a_is_440_hertz_and_as_long_at_any_rate() {
    for rate in [8000, 11_025, 44_100, 48_000, 96_000, 192_000] {
        let sound = tone(440.0, rate, 0.2);
        let heard = hear(&sound, 0.3);
        assert_eq!(sound.duration().as_millis(), 200);
        assert_within_a_percent(pitch(&heard), 440.0, rate);
        assert_within_a_percent(amplitude_at(&heard[..frames(0.2)], 440.0), 10_000.0, rate);
        assert!(length(&heard).abs_diff(frames(0.2)) <= 1, "{rate}");
    }
}

#[test]
fn pitch_scales_the_frequency_and_the_length() {
    for factor in [0.25, 0.5, 1.5, 4.0] {
        let mut mixer = Mixer::new(RATE);
        mixer.play_with(&tone(440.0, 22_050, 0.4), Playback::new().pitch(factor));
        let heard = left(&mut mixer, frames(1.7));
        assert_within_a_percent(pitch(&heard), 440.0 * factor, factor);
        assert!(length(&heard).abs_diff(frames(0.4 / factor)) <= 1, "{factor}");
    }
}

#[test]
fn at_its_own_rate_a_recording_of_any_length_is_untouched() {
    for count in 0..400 {
        let mut samples: Vec<i16> =
            (0..2 * count).map(|index: i16| index.wrapping_mul(7919) | 1).collect();
        let mut mixer = Mixer::new(RATE);
        mixer.play(&Sound::from_samples(RATE, 2, &samples).unwrap());
        let mut heard = [0; 1000];
        mixer.fill(&mut heard);
        samples.resize(1000, 0);
        assert_eq!(heard[..], samples);
    }
}

#[test]
fn a_loop_has_no_seam_and_can_be_let_go() {
    let mut mixer = Mixer::new(RATE);
    let voice = mixer.play_with(&tone(400.0, 8000, 0.01), Playback::new().looping());
    let (heard, ideal) = (left(&mut mixer, frames(0.1)), sine(400.0, RATE, 0.1));
    assert!(heard.iter().zip(&ideal).skip(6).all(|(heard, &ideal)| heard.abs_diff(ideal) < 10));
    mixer.set_looping(voice, false);
    let rest = length(&left(&mut mixer, frames(0.1)));
    assert!(rest < frames(0.04) && rest.is_multiple_of(frames(0.01)), "{rest}");
}

#[test]
fn treble_beyond_the_output_rate_does_not_fold_down() {
    let heard = hear(&tone(47_000.0, 192_000, 0.1), 0.1);
    assert!(amplitude_at(&heard, 1000.0) < 300.0);
}

#[test]
fn further_channels_go_to_both_sides() {
    let sound = Sound::from_samples(8000, 4, &[400, -400, 40, 80]).unwrap();
    assert_eq!((sound.channels(), recorded(&sound)), (4, [vec![230], vec![-170]]));
}

#[test]
fn impossible_recordings_are_refused() {
    let refused =
        |rate, channels| Sound::from_samples(rate, channels, &[0; 3]).unwrap_err().to_string();
    assert_eq!(refused(0, 1), "a sample rate of 0 Hz is outside 1 to 1000000");
    assert_eq!(refused(8000, 0), "0 channels are outside 1 to 256");
    assert_eq!(refused(8000, 2), "3 samples do not fill 2 channels");
}

#[test]
fn files_are_told_by_content_and_named_in_errors() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("NOT.WAV");
    std::fs::write(&path, "tune 1\ntitle Disguised").unwrap();
    assert_eq!(Sound::load(&path).unwrap().title(), Some("Disguised"));

    let embedded = Source::Embedded(&[("a.ogg", b"OggS\0"), ("b.tune", b"tune 1\n\nplay C")]);
    let refused = |name| Sound::load_from(embedded, name).unwrap_err().to_string();
    assert_eq!(
        refused("a.ogg"),
        "a.ogg: this is an Ogg sound, which is not read: export it as WAV"
    );
    assert_eq!(refused("b.tune"), "b.tune:3: `play` needs a `voice` line before it");
    assert_eq!(refusal(b""), "the file is empty");
    assert!(refusal([0; 5000]).starts_with("not a WAV"));
    assert!(refusal("M.K.".repeat(1000)).starts_with("not a WAV"));
}
