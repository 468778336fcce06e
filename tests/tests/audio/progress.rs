//! What a game can ask about a voice.

use primeval::audio::Voice;
use primeval::prelude::*;

use crate::listen::*;
use crate::midi::song;
use crate::modules::Song;

struct Player(Voice);

impl Game for Player {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, _: &mut Vga) {}
}

fn driver(sound: &Sound, playback: Playback, rate: u32) -> Driver<Player> {
    Driver::new(Config::new("Player").with_rate(rate), |ctx| {
        Ok(Player(ctx.mixer.play_with(sound, playback)))
    })
    .unwrap()
}

/// The milliseconds, the loops and the beat.
fn place(driver: &Driver<Player>) -> Option<(u128, u32, Option<Fixed>)> {
    let progress = driver.context().mixer.progress(driver.game().0)?;
    Some(((progress.time.as_micros() + 500) / 1000, progress.loops, progress.beat))
}

#[test]
fn every_kind_of_sound_plays_for_exactly_its_ticks() {
    let bell = Sound::tune(&[(Instrument::Bell, "C D")]).unwrap();
    let midi = song(&[(0, &[0x90, 60, 99]), (1000, &[0xc0, 0])]);
    for sound in [Sound::from_samples(11_025, 1, &[9; 11_025]).unwrap(), bell, midi] {
        for (rate, pitch, ticks) in [(60, 1.0, 60), (70, 1.0, 70), (60, 2.0, 30), (50, 0.25, 200)] {
            let mut driver = driver(&sound, Playback::new().with_pitch(pitch), rate);
            assert!(
                place(driver.advance(ticks - 1)).is_some() && place(driver.advance(1)).is_none(),
                "{sound:?} {rate} {pitch}"
            );
        }
    }
}

#[test]
fn a_pause_holds_the_time_and_a_stop_ends_it_at_once() {
    let mut driver = driver(&Sound::sweep(Instrument::Speaker, 99, 99, 5000), Playback::new(), 100);
    let voice = driver.game().0;
    driver.advance(10).context_mut().mixer.set_paused(voice, true);
    // It goes quiet over 4 ms.
    assert_eq!(place(driver.advance(50)), Some((104, 0, None)));
    driver.context_mut().mixer.stop(voice);
    assert!(!driver.context().mixer.is_playing(voice));
}

#[test]
fn beats_follow_the_tempo_and_go_back_with_the_loop() {
    let tune = Sound::parse("tune 1\nvoice bell\nplay T120 C D\nloop\nplay T60 E F").unwrap();
    let midi = song(&[
        (1000, b"\xff\x06\x09loopStart"),
        (0, b"\xff\x51\x03\x0f\x42\x40"),
        (1000, &[0xc0, 0]),
    ]);
    for sound in [tune, midi] {
        let mut driver = driver(&sound, Playback::new().looping(), 20);
        assert_eq!(place(driver.advance(5)), Some((250, 0, Some(Fixed::HALF))));
        assert_eq!(place(driver.advance(25)), Some((1500, 0, Some(2.5.into()))));
        assert_eq!(place(driver.advance(30 + 40 * 9)), Some((1000, 10, Some(2.into()))));
    }
}

#[test]
fn a_module_tells_its_row() {
    let mut song = Song::default().with_effect(7, 0, [3, 0]);
    song.orders = vec![0, 0];
    let mut driver =
        driver(&Sound::from_bytes(&song.it()).unwrap(), Playback::new().looping(), 100);
    driver.advance(6);
    for step in 0..40 {
        let progress = driver.context().mixer.progress(driver.game().0).unwrap();
        assert_eq!(
            (progress.row, progress.loops),
            (Some((step / 8 % 2, step % 8)), step as u32 / 16)
        );
        assert_within_a_percent(
            progress.beat.unwrap().into(),
            (step as f64 % 16.0 + 0.5) / 4.0,
            step,
        );
        driver.advance(12);
    }
}
