//! A score, played.

use std::sync::Arc;

use super::fm::{Kit, Melodic};
use super::score::{Part, Score};
use super::speaker::{Noise, Square};
use super::{Frame, Instrument, Stream, balance, patches};

/// Slides move in steps of this many frames.
const SLIDE_STEP: usize = 32;

/// Something that sounds one tone at a time. Levels run from 0 to 1.
pub(super) trait Generator: Send {
    /// Begins a tone; a [`Self::set`] follows.
    fn strike(&mut self, _hertz: f32) {}

    fn set(&mut self, hertz: f32, level: f32);

    fn release(&mut self);

    /// Whether there is anything to hear, as there may be after a release.
    fn is_sounding(&self) -> bool;

    /// Writes the next samples, on the scale of an `i16`.
    fn render(&mut self, out: &mut [f32]);
}

pub(super) struct ScoreStream {
    score: Arc<Score>,
    rate: u32,
    /// One for each part.
    players: Vec<Player>,
    /// In frames, like the two after it.
    now: u64,
    loop_start: u64,
    end: u64,
}

impl ScoreStream {
    pub fn new(score: Arc<Score>, rate: u32) -> Self {
        let (loop_start, end) = (frame_at(score.loop_start, rate), frame_at(score.seconds(), rate));
        let players = score.parts.iter().map(|part| Player::new(part.instrument, rate)).collect();
        Self { score, rate, players, now: 0, loop_start, end }
    }

    fn start_over(&mut self) {
        self.now = self.loop_start;
        for (player, part) in self.players.iter_mut().zip(&self.score.parts) {
            player.release();
            player.tone = (part.tones)
                .partition_point(|tone| frame_at(tone.start + tone.seconds, self.rate) <= self.now);
        }
    }
}

impl Stream for ScoreStream {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize {
        out.fill([0.0; 2]);
        let mut done = 0;
        while done < out.len() {
            let mut count = out.len() - done;
            if self.now < self.end {
                count = (self.end - self.now).min(count as u64) as usize;
            } else if looping && self.loop_start < self.end {
                self.start_over();
                continue;
            } else {
                self.players.iter_mut().for_each(Player::release);
                if !self.players.iter().any(|player| player.generator.is_sounding()) {
                    break;
                }
            }
            for (player, part) in self.players.iter_mut().zip(&self.score.parts) {
                player.add_to(&mut out[done..][..count], part, self.now, self.rate);
            }
            self.now += count as u64;
            done += count;
        }
        done
    }
}

/// Follows one part.
struct Player {
    generator: Box<dyn Generator>,
    /// The index of the tone that is sounding or comes next.
    tone: usize,
    held: bool,
}

impl Player {
    fn new(instrument: Instrument, rate: u32) -> Self {
        let generator: Box<dyn Generator> = match (instrument, patches::melodic(instrument)) {
            (_, Some(patch)) => Box::new(Melodic::new(patch, rate)),
            (Instrument::Drums, None) => Box::new(Kit::new(rate)),
            (Instrument::Noise, None) => Box::new(Noise::new(rate)),
            (_, None) => Box::new(Square::new(rate)),
        };
        Self { generator, tone: 0, held: false }
    }

    fn release(&mut self) {
        if std::mem::take(&mut self.held) {
            self.generator.release();
        }
    }

    fn add_to(&mut self, out: &mut [Frame], part: &Part, now: u64, rate: u32) {
        let gain = balance(part.pan).map(|side| side * part.volume);
        let mut done = 0;
        while done < out.len() {
            let steady = self.follow(part, now + done as u64, rate);
            let count = steady.min(SLIDE_STEP.min(out.len() - done) as u64) as usize;
            if self.generator.is_sounding() {
                let samples = &mut [0.0; SLIDE_STEP][..count];
                self.generator.render(samples);
                for (out, sample) in out[done..].iter_mut().zip(samples) {
                    *out = [out[0] + *sample * gain[0], out[1] + *sample * gain[1]];
                }
            }
            done += count;
        }
    }

    /// Sets the generator as the part has it `now`, and counts the frames to the next start or end.
    fn follow(&mut self, part: &Part, now: u64, rate: u32) -> u64 {
        while let Some(tone) = part.tones.get(self.tone) {
            let [start, end] = [0.0, tone.seconds].map(|time| frame_at(tone.start + time, rate));
            if now < start {
                return start - now;
            }
            if now < end {
                let (hertz, level) = tone.at((now - start) as f32 / (end - start) as f32);
                if !std::mem::replace(&mut self.held, true) {
                    self.generator.strike(hertz);
                }
                self.generator.set(hertz, level);
                return end - now;
            }
            self.release();
            self.tone += 1;
        }
        u64::MAX
    }
}

/// Every time is rounded from the start of the tune, so that voices cannot drift apart.
fn frame_at(seconds: f64, rate: u32) -> u64 {
    (seconds * f64::from(rate) + 0.5) as u64
}
