//! FLI and FLC films.

#![no_main]

use primeval::formats::Film;
use primeval_fuzz::is_small;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let side = |at: usize| {
        bytes.get(at..at + 2).map_or(0, |pair| u16::from_le_bytes([pair[0], pair[1]]) >> 1)
    };
    if is_small((side(8).into(), side(10).into()))
        && let Ok(mut film) = Film::from_bytes(bytes)
    {
        let first = film.image().clone();
        film.set_frame(usize::MAX);
        film.set_frame(0);
        assert!(*film.image() == first);
    }
});
