//! Plays a tune, some effects and every instrument, after any sound files named on the command line.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use primeval::audio::{Instrument, Voice};
use primeval::prelude::*;

/// The names that fit on the screen.
const ROWS: usize = 12;

struct Jukebox {
    tracks: Vec<(String, Sound)>,
    chosen: usize,
    playing: Option<Playing>,
    /// In tenths, like the pan and the pitch.
    volume: i32,
    pan: i32,
    pitch: i32,
    looping: bool,
}

struct Playing {
    track: usize,
    voice: Voice,
    /// The mixer does not tell how far a voice has come, so this is counted from the ticks.
    played: Duration,
}

impl Jukebox {
    fn new(files: &[OsString]) -> primeval::Result<Self> {
        let mut tracks = Vec::new();
        for path in files.iter().map(Path::new) {
            let name = path.file_name().unwrap_or_default().display().to_string();
            tracks.push((name, Sound::load(path)?));
        }
        let mut add = |name: &str, sound| tracks.push((name.to_owned(), sound));
        add("Lantern, on five voices", Sound::from_bytes(include_bytes!("lantern.tune"))?);
        add("laser", Sound::sweep(Instrument::Speaker, 1800, 200, 180));
        add("explosion", Sound::sweep(Instrument::Noise, 1500, 60, 900));
        let saw: Vec<i16> =
            (0..8000).map(|frame| (frame % 50 - 25) * ((8000 - frame) / 20)).collect();
        add("a sawtooth from samples", Sound::from_samples(11_000, 1, &saw)?);
        for &instrument in Instrument::ALL {
            let octave = if instrument == Instrument::Bass { 1 } else { 3 };
            let scale = format!("O{octave} L8 C D E F G A B >C2");
            add(instrument.name(), Sound::tune(&[(instrument, &scale)])?);
        }
        Ok(Self { tracks, chosen: 0, playing: None, volume: 10, pan: 0, pitch: 10, looping: false })
    }

    fn length(&self, playing: &Playing) -> Duration {
        self.tracks[playing.track].1.duration()
    }
}

impl Game for Jukebox {
    fn update(&mut self, ctx: &mut Context) {
        let step =
            |less, more| i32::from(ctx.input.repeated(more)) - i32::from(ctx.input.repeated(less));
        let chosen = self.chosen as i32 + step(Key::Up, Key::Down);
        self.chosen = chosen.rem_euclid(self.tracks.len() as i32) as usize;
        self.pan = (self.pan + step(Key::Left, Key::Right)).clamp(-10, 10);
        self.volume = (self.volume + step(Key::A, Key::Q)).clamp(0, 20);
        self.pitch = (self.pitch + step(Key::S, Key::W)).clamp(5, 20);
        self.looping ^= ctx.input.pressed(Key::L);

        if ctx.input.pressed(Key::Space) {
            ctx.mixer.stop_all();
            self.playing = None;
        }
        if ctx.input.pressed(Key::Enter) || ctx.tick() == 0 {
            ctx.mixer.stop_all();
            let voice = ctx.mixer.play(&self.tracks[self.chosen].1);
            self.playing = Some(Playing { track: self.chosen, voice, played: Duration::ZERO });
        }
        if let Some(mut playing) = self.playing.take() {
            ctx.mixer.set_volume(playing.voice, Fixed::ratio(self.volume, 10));
            ctx.mixer.set_pan(playing.voice, Fixed::ratio(self.pan, 10));
            ctx.mixer.set_pitch(playing.voice, Fixed::ratio(self.pitch, 10));
            ctx.mixer.set_looping(playing.voice, self.looping);
            playing.played += Duration::from_millis(100) * self.pitch as u32 / ctx.rate();
            if self.looping && playing.played >= self.length(&playing) {
                playing.played -= self.length(&playing);
            }
            let goes_on = self.looping || playing.played < self.length(&playing);
            self.playing = goes_on.then_some(playing);
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let mut canvas = vga.canvas();
        canvas.clear(1);
        canvas.text("JUKEBOX", (8, 8), 14);
        canvas.text("Enter: play  Space: stop", (120, 8), 7);

        let first = self.chosen.saturating_sub(ROWS / 2).min(self.tracks.len() - ROWS);
        let rows = self.tracks.iter().enumerate().skip(first).take(ROWS);
        for (y, (track, (name, sound))) in (24..).step_by(10).zip(rows) {
            if track == self.chosen {
                canvas.rect((4, y - 1, 312, 10), 9);
            }
            if let Some(playing) = self.playing.as_ref().filter(|playing| playing.track == track) {
                let width =
                    312 * playing.played.as_micros() / self.length(playing).as_micros().max(1);
                canvas.rect((4, y - 1, width.min(312) as i32, 10), 2);
            }
            let seconds = sound.duration().as_secs_f64();
            canvas.text(&format!("{name:30.30}{seconds:6.1} s"), (8, y), 15);
        }

        let dials = [
            ("A/Q  volume", self.volume, 0, 20),
            ("←/→  pan", self.pan, -10, 10),
            ("S/W  pitch", self.pitch, 5, 20),
            ("L    loop", self.looping.into(), 0, 1),
        ];
        for (y, (label, value, least, most)) in (152..).step_by(11).zip(dials) {
            canvas.text(label, (8, y), 7);
            canvas.rect((120, y + 3, 192, 2), 8);
            canvas.rect((120 + 186 * (value - least) / (most - least), y, 6, 8), 14);
        }
    }
}

fn main() -> ExitCode {
    let mut files: Vec<OsString> = std::env::args_os().skip(1).collect();
    let first_flag = files.iter().position(|word| word.as_encoded_bytes().starts_with(b"-"));
    let flags = files.split_off(first_flag.unwrap_or(files.len()));
    primeval::run(Config::new("Jukebox").flags(flags), |_| Jukebox::new(&files))
}
