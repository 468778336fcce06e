//! Voices summed into a buffer.

use std::fmt;
use std::time::Duration;

use super::playback::gain;
use super::resample::Resampler;
use super::{Frame, Playback, Sound, balance};
use crate::math::Fixed;

/// Frames mixed at a time, on the stack.
const BLOCK: usize = 256;

/// A jump in gain is heard as a click, so every change is spread over this time.
const GLIDE: Duration = Duration::from_millis(4);

/// Names one playing of a sound. Once that has ended, calls with the handle do nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Voice(u64);

/// Plays sounds into a buffer of interleaved stereo samples.
///
/// Nothing that a game can ask of a mixer depends on how much has been [filled](Self::fill): a
/// device drains sound at its own pace, and a game that could see that pace would not replay. To
/// act when a sound ends, count ticks against its [`Sound::duration`].
///
/// ```
/// use primeval::audio::{Instrument, Mixer, Playback, Sound};
///
/// let hum = Sound::sweep(Instrument::Speaker, 110, 110, 1000);
/// let mut mixer = Mixer::new(44_100);
/// let engine = mixer.play_with(&hum, Playback::new().looping());
/// mixer.set_pitch(engine, 1.5);
/// mixer.set_pan(engine, 1);
///
/// let mut samples = [0; 2];
/// mixer.fill(&mut samples);
/// assert!(matches!(samples, [0, right] if right != 0));
/// ```
pub struct Mixer {
    rate: u32,
    /// Oldest first.
    playing: Vec<Playing>,
    started: u64,
    master_volume: f32,
    music_volume: f32,
    effects_volume: f32,
}

impl Mixer {
    /// How many sounds play at once. One more takes the place of the oldest, which is an effect
    /// that does not loop if there is one.
    pub const MAX_VOICES: usize = 64;

    /// A silent mixer for this many frames a second, clamped to between 1,000 and 768,000.
    pub fn new(rate: u32) -> Self {
        let mut mixer = Self {
            rate,
            playing: Vec::new(),
            started: 0,
            master_volume: 1.0,
            music_volume: 1.0,
            effects_volume: 1.0,
        };
        mixer.set_rate(rate);
        mixer
    }

    /// Changes the rate, for a device that offers another. Sounds carry on at the same pitch.
    pub fn set_rate(&mut self, rate: u32) {
        self.rate = rate.clamp(1_000, 768_000);
    }

    /// Plays a sound once, as an effect.
    pub fn play(&mut self, sound: &Sound) -> Voice {
        self.play_with(sound, Playback::new())
    }

    /// Loops a sound as music, in place of the music that was playing.
    pub fn play_music(&mut self, sound: &Sound) -> Voice {
        self.stop_music();
        self.play_with(sound, Playback::new().music().looping())
    }

    /// Plays a sound with a volume, pan or pitch of its own, looping, or as music.
    pub fn play_with(&mut self, sound: &Sound, playback: Playback) -> Voice {
        if self.playing.len() == Self::MAX_VOICES {
            let least_missed = (0..Self::MAX_VOICES).min_by_key(|&index| {
                let Playing { stopping, fade, playback, .. } = self.playing[index];
                (!stopping, fade.is_none(), playback.music, playback.looping)
            });
            self.playing.remove(least_missed.unwrap_or(0));
        }
        self.started += 1;
        let voice = Voice(self.started);
        self.playing.push(Playing {
            voice,
            source: Resampler::new(sound.stream(self.rate)),
            playback,
            paused: false,
            stopping: false,
            fade: None,
            gain: None,
        });
        voice
    }

    /// Stops a voice.
    pub fn stop(&mut self, voice: Voice) {
        self.change(voice, Playing::stop);
    }

    /// Turns a voice down to nothing over this time, and then stops it. Volumes, pausing and
    /// stopping still act on it, and another call can only end it sooner.
    pub fn fade_out(&mut self, voice: Voice, time: Duration) {
        self.change(voice, |playing| playing.fade_out(time));
    }

    /// Stops the music and lets the effects play on.
    pub fn stop_music(&mut self) {
        let music = self.playing.iter_mut().filter(|playing| playing.playback.music);
        music.for_each(Playing::stop);
    }

    /// Stops every voice.
    pub fn stop_all(&mut self) {
        self.playing.iter_mut().for_each(Playing::stop);
    }

    /// Holds a voice where it is, or lets it go on.
    pub fn set_paused(&mut self, voice: Voice, paused: bool) {
        self.change(voice, |playing| playing.paused = paused);
    }

    /// Changes a voice's [volume](Playback::with_volume).
    pub fn set_volume(&mut self, voice: Voice, volume: impl Into<Fixed>) {
        self.change(voice, |playing| playing.playback = playing.playback.with_volume(volume));
    }

    /// Changes a voice's [pan](Playback::with_pan).
    pub fn set_pan(&mut self, voice: Voice, pan: impl Into<Fixed>) {
        self.change(voice, |playing| playing.playback = playing.playback.with_pan(pan));
    }

    /// Changes a voice's [pitch](Playback::with_pitch).
    pub fn set_pitch(&mut self, voice: Voice, pitch: impl Into<Fixed>) {
        self.change(voice, |playing| playing.playback = playing.playback.with_pitch(pitch));
    }

    /// Makes a voice loop, or lets it run to its end.
    pub fn set_looping(&mut self, voice: Voice, looping: bool) {
        self.change(voice, |playing| playing.playback.looping = looping);
    }

    /// Scales everything, by 0 to 16. It starts at 1.
    pub fn set_master_volume(&mut self, volume: impl Into<Fixed>) {
        self.master_volume = gain(volume.into());
    }

    /// Scales the music, by 0 to 16. It starts at 1.
    pub fn set_music_volume(&mut self, volume: impl Into<Fixed>) {
        self.music_volume = gain(volume.into());
    }

    /// Scales all that is not music, by 0 to 16. It starts at 1.
    pub fn set_effects_volume(&mut self, volume: impl Into<Fixed>) {
        self.effects_volume = gain(volume.into());
    }

    /// Overwrites `samples` with what comes next, left and right in turn. A sum that is too loud is
    /// clipped. The sound is the same however it is cut into buffers of whole frames.
    pub fn fill(&mut self, samples: &mut [i16]) {
        let (frames, odd_sample) = samples.as_chunks_mut::<2>();
        odd_sample.fill(0);
        for out in frames.chunks_mut(BLOCK) {
            let sum = &mut [[0.0; 2]; BLOCK][..out.len()];
            self.playing.retain_mut(|playing| {
                let music = playing.playback.music;
                let group = if music { self.music_volume } else { self.effects_volume };
                playing.add_to(sum, self.master_volume * group, self.rate)
            });
            for (out, sum) in out.as_flattened_mut().iter_mut().zip(sum.as_flattened()) {
                // The cast saturates.
                *out = (sum + 0.5_f32.copysign(*sum)) as i16;
            }
        }
    }

    fn change(&mut self, voice: Voice, change: impl FnOnce(&mut Playing)) {
        if let Some(playing) = self.playing.iter_mut().find(|playing| playing.voice == voice) {
            change(playing);
        }
    }
}

impl fmt::Debug for Mixer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mixer").finish_non_exhaustive()
    }
}

struct Playing {
    voice: Voice,
    source: Resampler,
    playback: Playback,
    paused: bool,
    stopping: bool,
    fade: Option<Fade>,
    /// `None` until it is first heard: a sound starts at its full volume, with its attack intact.
    gain: Option<Glide>,
}

impl Playing {
    fn stop(&mut self) {
        self.stopping = true;
    }

    fn fade_out(&mut self, time: Duration) {
        if time <= GLIDE {
            return self.stop();
        }
        let fade = self.fade.get_or_insert(Fade { level: 1.0, per_second: 0.0 });
        fade.per_second = fade.per_second.max(fade.level / time.as_secs_f64());
    }

    /// Adds the voice's next frames, and tells whether it has more.
    fn add_to(&mut self, sum: &mut [Frame], group_volume: f32, rate: u32) -> bool {
        let Playback { volume, pan, pitch, looping, .. } = self.playback;
        let going_quiet = self.paused || self.stopping;
        let target = match going_quiet {
            true => [0.0; 2],
            false => balance(pan).map(|side| side * volume * group_volume),
        };
        let gain = self.gain.get_or_insert(Glide::steady(target));
        gain.aim(target, (GLIDE.as_secs_f64() * f64::from(rate)) as u32);

        let wanted = if going_quiet { sum.len().min(gain.frames_left as usize) } else { sum.len() };
        let frames = &mut [[0.0; 2]; BLOCK][..wanted];
        let count = self.source.read(frames, pitch, rate, looping);
        let has_faded = self.fade.as_mut().is_some_and(|fade| fade.apply(frames, rate));
        gain.add_scaled(sum, &frames[..count]);
        count == wanted && !has_faded && !(self.stopping && gain.frames_left == 0)
    }
}

/// A level that falls from 1 to 0 as the voice plays. It scales the sound apart from every volume.
#[derive(Clone, Copy)]
struct Fade {
    level: f64,
    per_second: f64,
}

impl Fade {
    /// Scales the next frames, and tells whether nothing is left.
    fn apply(&mut self, frames: &mut [Frame], rate: u32) -> bool {
        let step = self.per_second / f64::from(rate);
        for frame in frames {
            self.level = (self.level - step).max(0.0);
            *frame = frame.map(|side| side * self.level as f32);
        }
        self.level == 0.0
    }
}

/// The gains of the two sides, on their way to a target in a straight line.
struct Glide {
    target: Frame,
    step: Frame,
    frames_left: u32,
}

impl Glide {
    fn steady(gain: Frame) -> Self {
        Self { target: gain, step: [0.0; 2], frames_left: 0 }
    }

    fn now(&self) -> Frame {
        [0, 1].map(|side| self.target[side] - self.step[side] * self.frames_left as f32)
    }

    fn aim(&mut self, target: Frame, frames: u32) {
        if target != self.target {
            let (now, frames) = (self.now(), frames.max(1));
            let step = [0, 1].map(|side| (target[side] - now[side]) / frames as f32);
            *self = Self { target, step, frames_left: frames };
        }
    }

    fn add_scaled(&mut self, sum: &mut [Frame], frames: &[Frame]) {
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
