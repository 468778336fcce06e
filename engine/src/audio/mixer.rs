//! Voices summed into a buffer.

use std::fmt;
use std::time::Duration;

use super::playback::gain;
use super::playing::{BLOCK, Glide, Playing};
use super::{Listener, Opl, Playback, Position, Progress, Sound};
use crate::math::Fixed;

/// Names one playing of a sound. Once that has ended, calls with the handle do nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Voice(u64);

/// Plays sounds into a buffer of interleaved stereo samples.
///
/// Its time is the frames that it has [filled](Self::fill). A game's mixer fills exactly one tick's
/// worth after each update, with or without a device, so [`progress`](Self::progress) and
/// [`is_playing`](Self::is_playing) give the same answers in every replay.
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
    listener: Listener,
    /// From the first time that a game asks for it.
    opl: Option<(Box<Opl>, Option<Glide>)>,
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
            listener: Listener::default(),
            opl: None,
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

    /// [`play_music`](Self::play_music), with the new song rising while the old one falls.
    pub fn cross_fade(&mut self, sound: &Sound, time: Duration) -> Voice {
        let music = self.playing.iter_mut().filter(|playing| playing.playback.music);
        music.for_each(|playing| playing.fade_out(time, true));
        self.play_with(sound, Playback::new().music().looping().fading_in(time))
    }

    /// Plays a sound with a volume, pan or pitch of its own, looping, or as music.
    pub fn play_with(&mut self, sound: &Sound, playback: Playback) -> Voice {
        if self.playing.len() == Self::MAX_VOICES {
            let least_missed =
                (0..Self::MAX_VOICES).min_by_key(|&index| self.playing[index].worth());
            self.playing.remove(least_missed.unwrap_or(0));
        }
        self.started += 1;
        let voice = Voice(self.started);
        self.playing.push(Playing::new(voice, sound, playback, self.rate));
        voice
    }

    /// Stops a voice.
    pub fn stop(&mut self, voice: Voice) {
        self.change(voice, Playing::stop);
    }

    /// Turns a voice down to nothing over this time, and then stops it. Volumes, pausing and
    /// stopping still act on it, and another call can only end it sooner.
    pub fn fade_out(&mut self, voice: Voice, time: Duration) {
        self.change(voice, |playing| playing.fade_out(time, false));
    }

    /// Stops the music and lets the effects play on.
    pub fn stop_music(&mut self) {
        let music = self.playing.iter_mut().filter(|playing| playing.playback.music);
        music.for_each(Playing::stop);
    }

    /// Stops every voice, and lets go of the [chip](Self::opl)'s keys.
    pub fn stop_all(&mut self) {
        self.opl.iter_mut().for_each(|(opl, _)| opl.silence());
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
        self.change(voice, |playing| playing.set_looping(looping));
    }

    /// Moves a voice to a [place in the world](Playback::at).
    pub fn set_position(&mut self, voice: Voice, position: impl Into<Position>) {
        self.change(voice, |playing| playing.playback = playing.playback.at(position));
    }

    /// Moves the ears that placed voices are heard by.
    pub fn set_listener(&mut self, listener: Listener) {
        self.listener = listener;
    }

    /// Whether a voice has not yet been stopped, faded out or played to its sound's
    /// [duration](Sound::duration). One that is paused counts as playing.
    pub fn is_playing(&self, voice: Voice) -> bool {
        self.progress(voice).is_some()
    }

    /// How far a voice has come, while it [is playing](Self::is_playing).
    ///
    /// ```
    /// use primeval::audio::{Mixer, Sound};
    ///
    /// let mut mixer = Mixer::new(48_000);
    /// let song = mixer.play_music(&Sound::parse("tune 1 \n tempo 90 \n voice bell \n play C D E F")?);
    /// mixer.fill(&mut [0; 2 * 48_000]);
    /// assert_eq!(mixer.progress(song).and_then(|progress| progress.beat), Some(1.5.into()));
    /// # Ok::<(), primeval::Error>(())
    /// ```
    pub fn progress(&self, voice: Voice) -> Option<Progress> {
        self.playing.iter().find(|playing| playing.voice == voice)?.progress()
    }

    /// An FM chip whose registers are the game's to write. It follows the music volume.
    pub fn opl(&mut self) -> &mut Opl {
        &mut self.opl.get_or_insert_with(|| (Opl::new(self.rate).into(), None)).0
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
                playing.add_to(sum, self.master_volume * group, &self.listener, self.rate)
            });
            if let Some((opl, gain)) = &mut self.opl {
                let frames = &mut [[0.0; 2]; BLOCK][..out.len()];
                opl.render(frames, self.rate);
                Glide::toward(gain, [self.master_volume * self.music_volume; 2], self.rate)
                    .add_scaled(sum, frames);
            }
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
