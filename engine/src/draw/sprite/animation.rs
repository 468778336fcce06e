//! Frames in time.

use std::time::Duration;

/// How an [`Animation`] goes through its frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Repeat {
    ping_pong: bool,
    /// Zero for no end.
    passes: u32,
}

impl Repeat {
    /// First to last, again and again.
    pub const LOOP: Self = Self { ping_pong: false, passes: 0 };
    /// First to last, and there it stays.
    pub const ONCE: Self = Self::LOOP.with_passes(1);
    /// There and back, again and again. The frame at a turn is shown once.
    pub const PING_PONG: Self = Self { ping_pong: true, passes: 0 };

    /// Stops after this many passes, or never for 0. There and back are two, as in Aseprite.
    #[must_use]
    pub const fn with_passes(self, passes: u32) -> Self {
        Self { passes, ..self }
    }
}

/// A sequence of the frames of a [`SpriteSheet`](super::SpriteSheet). It keeps no clock: ask it
/// which frame shows at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Animation {
    /// One cycle, never empty: each frame, and the nanosecond at which it ends.
    steps: Vec<(usize, u128)>,
    /// The number of steps in the first pass.
    forward: usize,
    repeat: Repeat,
}

impl Animation {
    /// `frames` must not be empty.
    pub(crate) fn new(frames: &[(usize, Duration)], repeat: Repeat) -> Self {
        let between_turns = frames.get(1..frames.len() - 1).filter(|_| repeat.ping_pong);
        let cycle = frames.iter().chain(between_turns.unwrap_or_default().iter().rev());
        let steps = cycle.scan(0, |end, &(frame, duration)| {
            *end += duration.as_nanos();
            Some((frame, *end))
        });
        Self { steps: steps.collect(), forward: frames.len(), repeat }
    }

    /// The frames of the first pass.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.steps[..self.forward].iter().map(|&(frame, _)| frame)
    }

    /// How it goes through them.
    pub fn repeat(&self) -> Repeat {
        self.repeat
    }

    /// The frame that shows this long after the start.
    pub fn frame_at(&self, time: Duration) -> usize {
        let step = match self.finish() {
            Some((step, end)) if time.as_nanos() >= end => step,
            _ => time
                .as_nanos()
                .checked_rem(self.cycle())
                .map_or(0, |time| self.steps.partition_point(|&(_, end)| end <= time)),
        };
        self.steps[step].0
    }

    /// Whether its last frame has had its time. One that loops never finishes.
    pub fn is_finished(&self, time: Duration) -> bool {
        self.finish().is_some_and(|(_, end)| time.as_nanos() >= end)
    }

    fn cycle(&self) -> u128 {
        self.steps[self.steps.len() - 1].1
    }

    /// The step on which it stops, and when that ends.
    fn finish(&self) -> Option<(usize, u128)> {
        let Repeat { ping_pong, passes } = self.repeat;
        let (cycles, step) = match (ping_pong && self.forward > 1, passes.checked_sub(1)?) {
            (false, earlier) => (earlier, self.forward - 1),
            (true, earlier) if earlier % 2 == 0 => (earlier / 2, self.forward - 1),
            (true, _) => (passes / 2, 0),
        };
        Some((step, self.cycle().saturating_mul(cycles.into()).saturating_add(self.steps[step].1)))
    }
}
