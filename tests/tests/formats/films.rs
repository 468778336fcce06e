//! FLI and FLC.

use std::time::Duration;

use primeval::formats::{Film, Flipbook, Picture};
use primeval::testing::assert_pixels;

use crate::assert_refused;
use crate::make::{longs, words};

fn chunk(kind: u16, body: &[u8]) -> Vec<u8> {
    [&longs(&[body.len() as u32 + 6])[..], &words(&[kind]), body].concat()
}

fn frame(milliseconds: u16, chunks: &[Vec<u8>]) -> Vec<u8> {
    chunk(0xf1fa, &[words(&[chunks.len() as u16, milliseconds, 0, 0, 0]), chunks.concat()].concat())
}

/// Of 5x3 pixels, at a speed of 7.
fn film(magic: u16, frames: &[Vec<u8>]) -> Vec<u8> {
    let mut file = words(&[0, 0, magic, frames.len() as u16, 5, 3, 8, 0, 7, 0]);
    file.resize(128, 0);
    [file, chunk(0xf100, &[0; 10]), frames.concat()].concat()
}

pub fn every_chunk() -> Vec<u8> {
    let runs = chunk(15, &[1, 5, 1, 2, 0xfe, 2, 3, 3, 4, 1, 5, 5]);
    let bytes = chunk(12, &[1, 0, 2, 0, 2, 1, 1, 6, 1, 0xfe, 7, 0]);
    let pairs = chunk(7, &[words(&[2, 0x8009, 0, 0xffff, 1]), vec![1, 0xfe, 8, 1]].concat());
    let frames = [
        frame(0, &[chunk(18, &[0; 8]), chunk(4, &[1, 0, 1, 1, 10, 20, 30]), runs]),
        frame(0, &[bytes]),
        frame(100, &[pairs, chunk(11, &[1, 0, 1, 1, 63, 32, 0])]),
        frame(0, &[]),
        frame(0, &[chunk(16, &Vec::from_iter(1..=15))]),
        frame(0, &[chunk(13, &[])]),
    ];
    film(0xaf12, &frames)
}

#[test]
fn each_chunk_changes_the_frame_before_in_any_order_of_viewing() {
    let pictures = [
        "11111 23444 55555",
        "11111 26477 55555",
        "11119 26477 58181",
        "11119 26477 58181",
        "12345 6789a bcdef",
        "..... ..... .....",
    ];
    let (mut film, book) =
        (Film::from_bytes(&every_chunk()).unwrap(), Flipbook::from_bytes(&every_chunk()).unwrap());
    assert_pixels(film.image(), pictures[0]);
    for frame in [1, 2, 3, 4, 5, 0, 4, 1, 1] {
        film.set_frame(frame);
        assert_pixels(film.image(), pictures[frame]);
        assert_eq!(film.palette()[1].to_hex(), if frame < 2 { 0x0a141e } else { 0xff8200 });
        assert_eq!(book.frames()[frame].picture.image(), Some(film.image()));
    }
    for (milliseconds, frame) in [(6, 0), (7, 1), (113, 2), (121, 4), (135, 0)] {
        film.set_time(Duration::from_millis(milliseconds));
        assert_pixels(film.image(), pictures[frame]);
    }
}

#[test]
fn fli_counts_seventieths_of_a_second() {
    let film = Film::from_bytes(&film(0xaf11, &vec![frame(0, &[]); 10])).unwrap();
    assert_eq!(film.duration(), Duration::from_secs(1));
}

#[test]
fn a_film_too_long_to_unpack_still_plays() {
    let mut file = film(0xaf12, &vec![frame(0, &[]); 20_000]);
    file[8..12].copy_from_slice(&words(&[320, 200]));
    assert_refused(Flipbook::from_bytes(&file), &["limit"]);
    assert_eq!(Film::from_bytes(&file).unwrap().frame_count(), 20_000);
}

#[test]
fn damage_shows_at_loading_and_spares_the_first_frame() {
    let file = film(0xaf12, &[frame(0, &[]), frame(0, &[chunk(15, &[1, 6, 1])])]);
    assert_refused(Film::from_bytes(&file), &["byte 184", "past the end of its row"]);
    assert_eq!(Picture::from_bytes(&file).unwrap().width(), 5);
    assert_refused(Film::from_bytes(&every_chunk()[..200]), &["cut short"]);
}
