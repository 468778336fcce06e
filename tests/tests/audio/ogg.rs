//! Ogg Vorbis, decoded at once or as it plays, and sounds written as WAV.

use primeval::audio::{Instrument, Mixer, Sound};

use crate::listen::*;

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(primeval_tests::fixture("ogg").join(name)).unwrap()
}

/// Mends the checksum of each page that can still be found.
pub fn with_checksums(mut file: Vec<u8>) -> Vec<u8> {
    let mut start = 0;
    while let Some(sizes) = file
        .get(start + 26)
        .and_then(|&count| file.get(start + 27..start + 27 + usize::from(count)))
    {
        let end =
            (start + 27 + sizes.len() + sizes.iter().map(|&size| usize::from(size)).sum::<usize>())
                .min(file.len());
        file[start + 22..start + 26].fill(0);
        let step = |sum: u32, _| (sum << 1) ^ ((sum >> 31) * 0x04c1_1db7);
        let sum = file[start..end]
            .iter()
            .fold(0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte) << 24, step));
        file[start + 22..start + 26].copy_from_slice(&sum.to_le_bytes());
        start = end;
    }
    file
}

fn replaced(mut file: Vec<u8>, after: &[u8], new: &[u8]) -> Vec<u8> {
    let at = file.windows(after.len()).position(|bytes| bytes == after).unwrap() + after.len();
    file[at..][..new.len()].copy_from_slice(new);
    with_checksums(file)
}

fn long_with_loop(start: usize, length: usize) -> Vec<u8> {
    let file = replaced(fixture("long.ogg"), b"LOOPSTART=", format!("{start:06}").as_bytes());
    replaced(file, b"LOOPLENGTH=", format!("{length:06}").as_bytes())
}

#[test]
fn a_short_sound_is_what_the_reference_decoder_gives() {
    let [ours, theirs] =
        ["short.ogg", "short.wav"].map(|name| Sound::from_bytes(&fixture(name)).unwrap());
    assert_eq!(
        (ours.rate(), ours.channels(), ours.frames(), ours.loop_frames()),
        (Some(8000), 2, Some(3000), None)
    );
    assert!(
        recorded(&ours)
            .concat()
            .iter()
            .zip(recorded(&theirs).concat())
            .all(|(ours, theirs)| ours.abs_diff(theirs) <= 1)
    );
}

#[test]
fn a_streamed_loop_returns_to_the_very_frame() {
    let [whole, _] = recorded(&Sound::from_bytes(&fixture("long.ogg")).unwrap());
    assert!(whole.len() == 540_000 && level(&whole[528_000..]) > 1000.0);
    for (start, length) in
        [(0, 0), (1, 5000), (16_003, 20_000), (47_900, 4096), (200_001, 77_777), (530_000, 999_999)]
    {
        let sound = Sound::from_bytes(&long_with_loop(start, length)).unwrap();
        let end = if length == 0 { whole.len() } else { (start + length).min(whole.len()) };
        assert_eq!(sound.loop_frames(), Some(start..end));
        let mut mixer = Mixer::new(RATE);
        mixer.play_music(&sound);
        let expected =
            whole[..end].iter().chain(whole[start..end].iter().cycle()).take(end + 60_000);
        assert!(left(&mut mixer, end + 60_000).iter().eq(expected), "{start} {length}");
    }
}

#[test]
fn a_large_file_plays_from_the_disk_in_several_voices() {
    let (folder, mut file) = (tempfile::tempdir().unwrap(), long_with_loop(9000, 9000));
    let in_memory = Sound::from_bytes(&file).unwrap();
    file.resize(5 << 20, 0);
    std::fs::write(folder.path().join("a.ogg"), file).unwrap();
    let [from_disk, expected] =
        [Sound::load(folder.path().join("a.ogg")).unwrap(), in_memory].map(|sound| {
            let mut mixer = Mixer::new(RATE);
            mixer.play_music(&sound);
            left(&mut mixer, 5000);
            mixer.play(&sound);
            left(&mut mixer, 90_000)
        });
    assert!(from_disk == expected && level(&expected) > 1000.0);
}

#[test]
fn faults_are_named_and_a_cut_file_gives_what_it_holds() {
    let (short, mut long) = (fixture("short.ogg"), fixture("long.ogg"));
    assert!(
        (1..540_000)
            .contains(&Sound::from_bytes(&long[..long.len() * 3 / 4]).unwrap().frames().unwrap())
    );
    assert!(refusal(&short[..100]).contains("cut short in its headers"));
    assert!(refusal([&short[..], &long].concat()).contains("several Vorbis streams"));
    assert!(refusal(replaced(short.clone(), b"\x01\x1e", b"OpusHead")).contains("holds Opus"));
    assert!(refusal(replaced(short.clone(), b"BCV", &[0xff; 5])).contains("codebooks"));
    assert!(Sound::from_bytes(&replaced(short, b"\x03vorbis", &[0xff; 4])).is_ok());
    long[9000] ^= 1;
    assert!(refusal(long).contains("a page of the Ogg file is damaged"));
}

#[test]
fn any_sound_is_saved_as_it_plays() {
    let folder = tempfile::tempdir().unwrap();
    let (path, tune) =
        (folder.path().join("a.wav"), Sound::tune(&[(Instrument::Bell, "C")]).unwrap());
    for sound in [
        Sound::from_bytes(&long_with_loop(7, 9000)).unwrap(),
        Sound::from_bytes(&fixture("short.ogg")).unwrap(),
        tune.clone(),
    ] {
        sound.save(&path).unwrap();
        let saved = Sound::load(&path).unwrap();
        assert!(
            hear(&saved, 4.0) == hear(&sound, 4.0) && saved.loop_frames() == sound.loop_frames(),
            "{sound:?}"
        );
    }
    assert!(tune.save(folder.path().join("a.mp3")).unwrap_err().cause().contains(".wav"));
}

#[test]
fn a_stream_that_counts_more_frames_than_it_has_still_loops() {
    let mut file = fixture("long.ogg");
    let last_page = file.windows(4).rposition(|bytes| bytes == b"OggS").unwrap();
    file[last_page + 6..][..8].copy_from_slice(&544_000u64.to_le_bytes());
    let mut mixer = Mixer::new(RATE);
    mixer.play_music(&Sound::from_bytes(&with_checksums(file)).unwrap());
    assert!(level(&left(&mut mixer, 600_000)[560_000..]) > 1000.0);
}
