//! How far a voice has come. All of it is counted in whole numbers from the frames that were mixed, so
//! a game sees the same in every replay.

use std::ops::Range;
use std::time::Duration;

use crate::math::Fixed;

/// How far a voice has come in its sound. See [`Mixer::progress`](super::Mixer::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The place in the sound. It goes back when the sound loops.
    pub time: Duration,
    /// How often the sound has looped.
    pub loops: u32,
    /// The quarter notes up to that place, in MIDI, a tune or a module.
    pub beat: Option<Fixed>,
    /// In a module, the place in its list of patterns and the row of that pattern.
    pub row: Option<(usize, usize)>,
}

/// A tempo that holds from some time on.
#[derive(Clone, Copy)]
pub(crate) struct Tempo {
    pub start: Duration,
    /// The length of a beat.
    pub beat: Duration,
    /// The beats before `start`, in 2^-32.
    beats_before: u128,
}

impl Tempo {
    /// Adds a change to a list that is in order.
    pub fn change(tempos: &mut Vec<Self>, start: Duration, beat: Duration) {
        if tempos.last().is_none_or(|last| last.beat != beat) {
            let beats_before = tempos.last().map_or(0, |last| last.beats_at(start));
            tempos.push(Self { start, beat, beats_before });
        }
    }

    fn beats_at(&self, time: Duration) -> u128 {
        self.beats_before
            + (time.saturating_sub(self.start).as_nanos() << 32) / self.beat.as_nanos().max(1)
    }

    pub(super) fn beat(tempos: &[Self], time: Duration) -> Option<Fixed> {
        let tempo =
            tempos.get(tempos.partition_point(|tempo| tempo.start <= time).saturating_sub(1))?;
        Some(Fixed::from_bits(
            ((tempo.beats_at(time) + (1 << 15)) >> 16).try_into().unwrap_or(i32::MAX),
        ))
    }
}

/// A part of a second that every usual rate divides, and that 16.16 pitches can scale.
const UNITS_PER_SECOND: u128 = 705_600_000 << 16;

#[derive(Clone, Copy, Default)]
pub(super) struct Clock {
    units: u128,
    pub loops: u32,
}

fn units(time: Duration) -> u128 {
    time.as_nanos() * UNITS_PER_SECOND / 1_000_000_000
}

impl Clock {
    pub fn time(self) -> Duration {
        Duration::from_nanos((self.units * 1_000_000_000 / UNITS_PER_SECOND) as u64)
    }

    pub fn advance(&mut self, frames: usize, pitch: f32, rate: u32) {
        self.units += frames as u128
            * (pitch * 65536.0) as u128
            * ((UNITS_PER_SECOND >> 16) / u128::from(rate));
    }

    /// Goes back to the loop's start if it has passed its end. One that was already `beyond` that goes
    /// on to the sound's `end` first.
    pub fn wrap(&mut self, before: Self, span: Range<Duration>, end: Duration) {
        let (start, loop_end) = (units(span.start), units(span.end));
        let turn = if before.units < loop_end { loop_end } else { units(end).max(before.units) };
        if let Some(excess) = self.units.checked_sub(turn).filter(|_| start < loop_end) {
            self.loops = self.loops.saturating_add((1 + excess / (loop_end - start)) as u32);
            self.units = start + excess % (loop_end - start);
        }
    }

    /// Keeps it inside the row that a module's player is on, which a slide of tempo can make drift.
    pub fn follow(&mut self, row: Range<Duration>, loops: u32) {
        let (start, end) = (units(row.start) + 1, units(row.end));
        let has_looped = std::mem::replace(&mut self.loops, loops) != loops;
        self.units = if has_looped {
            start
        } else {
            self.units.clamp(start, end.saturating_sub(1 << 16).max(start))
        };
    }
}
