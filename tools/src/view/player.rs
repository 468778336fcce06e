//! A sound, with a picture of its wave.

use std::collections::VecDeque;

use primeval::app::SAMPLE_RATE;
use primeval::audio::{Progress, Voice};
use primeval::console::{DARK_GRAY, GREEN, LIGHT_CYAN, LIGHT_GRAY, LIGHT_GREEN, WHITE, YELLOW};
use primeval::prelude::*;

const WIDTH: i32 = 320;
const LANE_HEIGHT: i32 = 56;

pub struct Player {
    sound: Sound,
    voice: Option<Voice>,
    /// The game's mixer does not give its samples away, so this one plays along.
    twin: Mixer,
    progress: Option<Progress>,
    /// The last tick's frames, and each side's least and most in the ticks before.
    frames: Vec<[i16; 2]>,
    history: VecDeque<[(i16, i16); 2]>,
}

impl Player {
    pub fn new(sound: Sound) -> Self {
        let mut twin = Mixer::new(SAMPLE_RATE);
        twin.play_with(&sound, Self::playback(&sound));
        Self {
            sound,
            voice: None,
            twin,
            progress: None,
            frames: Vec::new(),
            history: VecDeque::new(),
        }
    }

    /// Music loops, and an effect plays once.
    fn playback(sound: &Sound) -> Playback {
        let is_music = sound.duration().as_secs() >= 5 || sound.loop_frames().is_some();
        if is_music { Playback::new().looping() } else { Playback::new() }
    }

    pub fn update(&mut self, ctx: &mut Context, is_paused: bool) {
        if ctx.input.pressed(Key::Enter) {
            *self = Self::new(self.sound.clone());
        }
        let voice = *self.voice.get_or_insert_with(|| {
            ctx.mixer.stop_all();
            ctx.mixer.play_with(&self.sound, Self::playback(&self.sound))
        });
        ctx.mixer.set_paused(voice, is_paused);
        self.progress = ctx.mixer.progress(voice);
        if is_paused {
            return;
        }
        self.frames.resize((SAMPLE_RATE / ctx.rate()) as usize, [0; 2]);
        self.twin.fill(self.frames.as_flattened_mut());
        let extremes = |side: usize| {
            self.frames.iter().fold((0, 0), |(least, most), frame| {
                (frame[side].min(least), frame[side].max(most))
            })
        };
        // An effect that is over stays in sight.
        if self.progress.is_some() || extremes(0) != (0, 0) {
            self.history.push_back([extremes(0), extremes(1)]);
        }
        self.history.drain(..self.history.len().saturating_sub(WIDTH as usize));
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let height = |sample: i16| -i32::from(sample) * LANE_HEIGHT / 2 / 32768;
        canvas.clear(0);
        canvas.text(self.sound.title().unwrap_or_default(), (4, 4), YELLOW);
        for (side, label) in ["left", "right"].into_iter().enumerate() {
            let middle = 48 + side as i32 * (LANE_HEIGHT + 2);
            canvas.rect((0, middle, WIDTH, 1), DARK_GRAY);
            for (x, &(least, most)) in (0..).zip(self.history.iter().map(|sides| &sides[side])) {
                canvas.rect((x, middle + height(most), 1, height(least) - height(most) + 1), GREEN);
            }
            canvas.text(label, (4, middle - LANE_HEIGHT / 2), LIGHT_GRAY);
        }

        // A scope that starts where the wave rises through 0 shows a held note standing still.
        let mono = Vec::from_iter(self.frames.iter().map(|[left, right]| left / 2 + right / 2));
        let start =
            mono.windows(2).take(mono.len() / 2).position(|pair| pair[0] < 0 && pair[1] >= 0);
        let loudest = mono.iter().map(|&sample| i32::from(sample).abs()).fold(4000, i32::max);
        let points = (0..WIDTH)
            .zip(&mono[start.unwrap_or(0)..])
            .map(|(x, &sample)| (x, 168 - i32::from(sample) * LANE_HEIGHT / 2 / loudest));
        canvas.polyline(&Vec::from_iter(points), LIGHT_GREEN);

        let (duration, time) = (self.sound.duration(), self.progress.map(|progress| progress.time));
        let done =
            WIDTH as u128 * time.unwrap_or(duration).as_micros() / duration.as_micros().max(1);
        canvas.rect((0, 204, WIDTH, 3), DARK_GRAY);
        canvas.rect((0, 204, done as i32, 3), LIGHT_CYAN);
        let clock = |time: Duration| {
            format!(
                "{}:{:02}.{}",
                time.as_secs() / 60,
                time.as_secs() % 60,
                time.subsec_millis() / 100
            )
        };
        canvas.text(
            format!("{} of {}", clock(time.unwrap_or(duration)), clock(duration)),
            (4, 212),
            WHITE,
        );
        let place = match self.progress {
            Some(Progress { row: Some((order, row)), .. }) => format!("order {order} row {row:2}"),
            Some(Progress { beat: Some(beat), .. }) => format!("beat {}", beat.floor()),
            _ => String::new(),
        };
        canvas.text(Text::new(&place).aligned(Align::Right), (WIDTH - 4, 212), WHITE);
        canvas.text("Space pauses, Enter starts again", (4, 228), DARK_GRAY);
    }
}
