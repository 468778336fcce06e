use primeval::audio::{Mixer, Playback, Sound};
use primeval::formats::SoundFormat;

use crate::listen::*;
use crate::modules::Song;

/// The files of a song that `compose` writes from the numbers of the speed effect, the special
/// effect and the latter's pattern loop.
fn in_every_format(compose: impl Fn(u8, u8, u8) -> Song) -> [Vec<u8>; 3] {
    [compose(15, 14, 0x60).amiga(b"M.K."), compose(1, 19, 0xb0).s3m(), compose(15, 14, 0x60).xm()]
}

#[track_caller]
fn load(file: &[u8]) -> Sound {
    Sound::from_bytes(file).unwrap()
}

#[test]
fn a_is_440_hertz_in_every_format() {
    let files = in_every_format(|_, _, _| Song::default());
    for (file, format) in files.iter().zip([SoundFormat::Mod, SoundFormat::S3m, SoundFormat::Xm]) {
        let sound = load(file);
        assert_eq!(SoundFormat::of(file), Some(format));
        assert_eq!((sound.title(), sound.channels(), sound.rate()), (Some("Tuning fork"), 4, None));
        assert_within_a_percent(sound.duration().as_secs_f64(), 7.68, format);
        assert_within_a_percent(pitch(&hear(&sound, 0.2)[1000..]), 440.0, format);
    }
}

#[test]
fn a_song_without_notes_is_silent() {
    let mut song = Song::default();
    song.rows[0][0].note = false;
    for file in [song.amiga(b"M.K."), song.s3m(), song.xm()] {
        assert_eq!(length(&hear(&load(&file), 0.3)), 0);
    }
}

#[test]
fn a_song_plays_to_its_end_through_delays_and_pattern_loops() {
    let files = in_every_format(|speed, special, pattern_loop| {
        (Song::default().with_effect(0, 0, [speed, 1]))
            .with_effect(2, 1, [special, 0xe3])
            .with_effect(4, 1, [special, pattern_loop])
            .with_effect(5, 1, [special, pattern_loop + 2])
    });
    let seconds = f64::from(64 + 3 + 4) * 0.02;
    for sound in files.map(|file| load(&file)) {
        assert_within_a_percent(sound.duration().as_secs_f64(), seconds, &sound);
        assert!(length(&hear(&sound, 1.6)).abs_diff(frames(seconds)) < 3, "{sound:?}");
    }
}

#[test]
fn a_song_that_jumps_to_its_own_only_row_ends() {
    let sound = load(&Song::default().with_effect(0, 0, [11, 0]).xm());
    assert!(length(&hear(&sound, 0.5)).abs_diff(frames(0.12)) < 3);
}

#[test]
fn a_song_loops_until_it_is_let_go() {
    for file in in_every_format(|speed, _, _| Song::default().with_effect(0, 0, [speed, 1])) {
        let mut mixer = Mixer::new(8000);
        let voice = mixer.play_with(&load(&file), Playback::new().looping());
        assert!(left(&mut mixer, 3 * 8000).chunks(100).all(|moment| level(moment) > 500.0));
        mixer.set_looping(voice, false);
        assert!(length(&left(&mut mixer, 8000)).abs_diff(3 * 10_240 - 3 * 8000) < 3);
    }
}

#[test]
fn the_kinds_of_mod_have_their_channels() {
    for (tag, channels) in [
        (&b""[..], 4),
        (b"M!K!", 4),
        (b"FLT4", 4),
        (b"N.T.", 4),
        (b"2CHN", 2),
        (b"6CHN", 6),
        (b"CD61", 6),
        (b"OCTA", 8),
        (b"FLT8", 8),
        (b"TDZ5", 5),
        (b"16CN", 16),
        (b"32CH", 32),
    ] {
        let sound = load(&Song::with_channels(channels).amiga(tag));
        assert_eq!((sound.title(), sound.channels()), (Some("Tuning fork"), channels));
        assert_within_a_percent(
            pitch(&hear(&sound, 0.1)[1000..]),
            440.0,
            tag.escape_ascii().to_string(),
        );
    }
}

#[test]
fn the_quirks_of_real_files_are_borne() {
    let changed = |mut file: Vec<u8>, offset: usize, bytes: &[u8]| {
        file[offset..][..bytes.len()].copy_from_slice(bytes);
        file
    };
    let song = Song::default();
    let (tagged, untagged) = (song.amiga(b"M.K."), song.amiga(b""));
    for (what, file) in [
        ("junk after the last order", changed(tagged.clone(), 960, &[3, 200])),
        ("a short last sample", tagged[..tagged.len() - 1].to_vec()),
        ("a short last sample, untagged", untagged[..untagged.len() - 1].to_vec()),
        ("a zero in the title", changed(tagged, 6, &[0])),
        ("no speed or tempo", changed(song.s3m(), 49, &[0, 0])),
        ("no speed or tempo in an XM", changed(song.xm(), 76, &[0; 4])),
        ("a lower-case signature", changed(song.xm(), 9, b"m")),
    ] {
        let sound = load(&file);
        assert_eq!(sound.title(), Some("Tuning fork"), "{what}");
        assert_within_a_percent(sound.duration().as_secs_f64(), 7.68, what);
        assert_within_a_percent(pitch(&hear(&sound, 0.1)[1000..]), 440.0, what);
    }
    let unstored_pattern = load(&changed(song.s3m(), 99, &[0, 0]));
    assert_within_a_percent(unstored_pattern.duration().as_secs_f64(), 7.68, "an unstored pattern");
}

#[test]
fn nested_pattern_loops_are_refused_before_they_are_written_out() {
    let nested = |_, special, pattern_loop| {
        let deeper = |song: Song, n| song.with_effect(60 + n, n, [special, pattern_loop + 15]);
        (0..4).fold(Song::default(), deeper)
    };
    // Scream Tracker moves a loop's start on when it ends, so its loops do not multiply.
    let [amiga, s3m, xm] = in_every_format(nested);
    assert!(load(&s3m).duration().as_secs() < 500);
    for file in [amiga, xm] {
        assert_eq!(refusal(file), "more than the limit of 65536 rows in a song, with its loops");
    }
    let side_by_side = |_, special, pattern_loop| {
        (0..4)
            .fold(Song::default(), |song, n| song.with_effect(63, n, [special, pattern_loop + 15]))
    };
    for file in in_every_format(side_by_side) {
        assert_within_a_percent(load(&file).duration().as_secs_f64(), 16.0 * 7.68, "side by side");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let with_word = |mut file: Vec<u8>, offset: usize, word: u16| {
        file[offset..][..2].copy_from_slice(&word.to_le_bytes());
        refusal(file)
    };
    let song = Song::default();
    assert_eq!(with_word(song.s3m(), 34, 9999), "byte 34: more than the limit of 256 instruments");
    assert_eq!(with_word(song.xm(), 68, 65), "byte 68: more than the limit of 64 channels");
    assert_eq!(
        with_word(song.xm(), 58, 0x102),
        "byte 58: XM version 1.02 is not read; save it again as 1.04"
    );
    assert_eq!(refusal(&song.xm()[..70]), "byte 70: the module is cut short");
    assert_eq!(
        refusal(&song.amiga(b"M.K.")[..2000]),
        "byte 2000: the MOD file is cut short in its patterns"
    );
    assert_eq!(refusal(b"IMPM"), "Impulse Tracker files are not read; export XM or S3M instead");
}
