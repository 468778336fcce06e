//! One voice of the mixer: its gain, its fades and its clock.

use std::time::Duration;

use super::progress::Clock;
use super::resample::Resampler;
use super::{Frame, Listener, Playback, Progress, Sound, Voice, balance};

/// Frames mixed at a time, on the stack.
pub(super) const BLOCK: usize = 256;

/// A jump in gain is heard as a click, so every change is spread over this time.
const GLIDE: Duration = Duration::from_millis(4);

fn glide_frames(rate: u32) -> u32 {
    ((GLIDE.as_secs_f64() * f64::from(rate)) as u32).max(1)
}

pub(super) struct Playing {
    pub voice: Voice,
    pub playback: Playback,
    pub paused: bool,
    sound: Sound,
    /// The sound's, which can take a while to find.
    duration: Duration,
    source: Resampler,
    clock: Clock,
    stopping: bool,
    /// The frames that it plays on for after a pause or a stop. They move the clock, so no volume may decide them.
    coasting: usize,
    rise: Option<Fade>,
    fall: Option<Fade>,
    gain: Option<Glide>,
}

impl Playing {
    pub fn new(voice: Voice, sound: &Sound, playback: Playback, rate: u32) -> Self {
        let rise =
            Fade { level: 0.0, per_second: -1.0 / playback.fade_in.as_secs_f64(), is_power: true };
        Self {
            voice,
            playback,
            paused: false,
            sound: sound.clone(),
            duration: sound.duration(),
            source: Resampler::new(sound.stream(rate)),
            clock: Clock::default(),
            stopping: false,
            coasting: 0,
            rise: (!playback.fade_in.is_zero()).then_some(rise),
            fall: None,
            gain: None,
        }
    }

    pub fn stop(&mut self) {
        self.stopping = true;
    }

    /// A voice that only rings on has ended, and does not start again.
    pub fn set_looping(&mut self, looping: bool) {
        self.playback.looping = looping && !self.is_over();
    }

    pub fn fade_out(&mut self, time: Duration, is_power: bool) {
        if time <= GLIDE {
            return self.stop();
        }
        let fade = self.fall.get_or_insert(Fade { level: 1.0, per_second: 0.0, is_power });
        fade.per_second = fade.per_second.max(fade.level / time.as_secs_f64());
    }

    /// How long an FM note rings on depends on floating point, so a game is not told of it.
    fn is_over(&self) -> bool {
        self.stopping || self.clock.time() >= self.duration
    }

    /// The least is the first to make room for another voice.
    pub fn worth(&self) -> impl Ord {
        (!self.is_over(), self.fall.is_none(), self.playback.music, self.playback.looping)
    }

    pub fn progress(&self) -> Option<Progress> {
        (!self.is_over()).then(|| self.sound.progress(self.clock.time(), self.clock.loops))
    }

    /// Adds the voice's next frames, and tells whether it has more.
    pub fn add_to(
        &mut self,
        sum: &mut [Frame],
        group_volume: f32,
        listener: &Listener,
        rate: u32,
    ) -> bool {
        let Playback { volume, pan, pitch, looping, position, .. } = self.playback;
        let (nearness, bearing) = position.map_or((1.0, 0.0), |position| listener.hear(position));
        let going_quiet = self.paused || self.stopping;
        let target = match going_quiet {
            true => [0.0; 2],
            false => balance((pan + bearing).clamp(-1.0, 1.0))
                .map(|side| side * volume * group_volume * nearness),
        };
        let gain = Glide::toward(&mut self.gain, target, rate);

        let wanted = if going_quiet { sum.len().min(self.coasting) } else { sum.len() };
        self.coasting =
            if going_quiet { self.coasting - wanted } else { glide_frames(rate) as usize };
        let frames = &mut [[0.0; 2]; BLOCK][..wanted];
        let count = self.source.read(frames, pitch, rate, looping);
        self.rise.take_if(|rise| !rise.apply(frames, rate) && rise.level == 1.0);
        let has_faded = self.fall.as_mut().is_some_and(|fall| fall.apply(frames, rate));
        gain.add_scaled(sum, &frames[..count]);
        let goes_on = count == wanted && !has_faded && !(self.stopping && self.coasting == 0);
        self.keep_time(count, rate);
        goes_on
    }

    fn keep_time(&mut self, frames: usize, rate: u32) {
        let before = self.clock;
        self.clock.advance(frames, self.playback.pitch, rate);
        if let Some((row, loops)) = self.source.row() {
            self.clock.follow(row, loops);
        } else if self.playback.looping {
            self.clock.wrap(before, self.sound.loop_start_and_end(self.duration), self.duration);
        }
    }
}

/// A level that falls to 0 as the voice plays, or rises to 1. It scales the sound apart from every volume.
#[derive(Clone, Copy)]
struct Fade {
    level: f64,
    /// How fast it falls.
    per_second: f64,
    /// Whether the level is a power. Two songs whose powers add up to 1 leave no dip between them.
    is_power: bool,
}

impl Fade {
    /// Scales the next frames, and tells whether nothing is left.
    fn apply(&mut self, frames: &mut [Frame], rate: u32) -> bool {
        let step = self.per_second / f64::from(rate);
        for frame in frames {
            self.level = (self.level - step).clamp(0.0, 1.0);
            let gain = if self.is_power { self.level.sqrt() } else { self.level };
            *frame = frame.map(|side| side * gain as f32);
        }
        self.level == 0.0
    }
}

/// The gains of the two sides, on their way to a target in a straight line.
pub(super) struct Glide {
    target: Frame,
    step: Frame,
    frames_left: u32,
}

impl Glide {
    /// Aims a glide, or starts one at its target: a sound starts at its full volume, with its attack intact.
    pub fn toward(glide: &mut Option<Self>, target: Frame, rate: u32) -> &mut Self {
        let glide = glide.get_or_insert(Self { target, step: [0.0; 2], frames_left: 0 });
        glide.aim(target, glide_frames(rate));
        glide
    }

    fn now(&self) -> Frame {
        [0, 1].map(|side| self.target[side] - self.step[side] * self.frames_left as f32)
    }

    fn aim(&mut self, target: Frame, frames: u32) {
        if target != self.target {
            let now = self.now();
            let step = [0, 1].map(|side| (target[side] - now[side]) / frames as f32);
            *self = Self { target, step, frames_left: frames };
        }
    }

    pub fn add_scaled(&mut self, sum: &mut [Frame], frames: &[Frame]) {
        let add = |sum: &mut Frame, frame: &Frame, gain: Frame| {
            *sum = [sum[0] + frame[0] * gain[0], sum[1] + frame[1] * gain[1]];
        };
        let gliding = frames.len().min(self.frames_left as usize);
        for (sum, frame) in sum.iter_mut().zip(&frames[..gliding]) {
            self.frames_left -= 1;
            add(sum, frame, self.now());
        }
        for (sum, frame) in sum[gliding..].iter_mut().zip(&frames[gliding..]) {
            add(sum, frame, self.target);
        }
    }
}
