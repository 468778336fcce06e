//! Events in time, played on the chip: the messages of MIDI, or the register writes of IMF.

use std::sync::Arc;
use std::time::Duration;

use super::chip::{CHANNELS, Chip};
use super::{Frame, Stream};
use crate::{Error, Result};

const MAX_EVENTS: usize = 1 << 21;
const MAX_HOURS: u64 = 6;
/// How long the last notes may ring.
const TAIL_SECONDS: u64 = 4;
/// From the chip's 13 bits to a level at which nine channels seldom clip.
pub(super) const RAW_GAIN: f32 = 1.5;

pub(crate) struct Sequence<E> {
    /// In order, and none after the end.
    pub events: Vec<(Duration, E)>,
    pub loop_start: Duration,
    pub end: Duration,
}

impl<E> Sequence<E> {
    /// Refuses what is beyond the limits.
    pub fn check(events: usize, end: Duration) -> Result<()> {
        Err(Error::too_large(match () {
            () if events > MAX_EVENTS => {
                format!("the song has more than the limit of {MAX_EVENTS} events")
            }
            () if end.as_secs() >= MAX_HOURS * 3600 => {
                format!("the song is longer than the limit of {MAX_HOURS} hours")
            }
            () => return Ok(()),
        }))
    }
}

/// What a sequence's events go to.
pub(crate) trait Player: Send {
    type Event: Copy + Send + Sync;

    fn play(&mut self, event: Self::Event);

    /// Makes ready to go on from the start of the loop, which may be the start of the song.
    fn rewind(&mut self, is_to_start: bool);

    fn chip(&mut self) -> &mut Chip;

    fn render(&mut self, out: &mut [Frame]);
}

/// A register of the OPL2 and its value.
pub(crate) type Write = [u8; 2];

impl Player for Chip {
    type Event = Write;

    fn play(&mut self, [register, value]: Write) {
        self.write(register.into(), value);
    }

    fn rewind(&mut self, _: bool) {
        self.release_all();
    }

    fn chip(&mut self) -> &mut Chip {
        self
    }

    fn render(&mut self, out: &mut [Frame]) {
        self.render(out, RAW_GAIN);
    }
}

pub(super) struct SequenceStream<P: Player> {
    sequence: Arc<Sequence<P::Event>>,
    player: P,
    rate: u32,
    /// The next event, and the frame that has been reached.
    next: usize,
    now: u64,
}

impl<P: Player> SequenceStream<P> {
    pub fn new(sequence: Arc<Sequence<P::Event>>, player: P, rate: u32) -> Self {
        Self { sequence, player, rate, next: 0, now: 0 }
    }

    fn frame_at(&self, time: Duration) -> u64 {
        ((time.as_nanos() * u128::from(self.rate) + 500_000_000) / 1_000_000_000) as u64
    }

    /// Does what is due, and counts the frames until more is, unless the sound is over.
    fn catch_up(&mut self, looping: bool) -> Option<u64> {
        while let Some(&(time, event)) = self.sequence.events.get(self.next) {
            match self.frame_at(time) {
                due if due > self.now => return Some(due - self.now),
                _ => self.player.play(event),
            }
            self.next += 1;
        }
        let Sequence { ref events, loop_start, end } = *self.sequence;
        let (start, end) = (self.frame_at(loop_start), self.frame_at(end));
        if self.now < end {
            return Some(end - self.now);
        }
        // A loop that is denser than an event a frame would take all of the game's time.
        let first = events.partition_point(|&(time, _)| time < loop_start);
        if looping && end - start > (events.len() - first) as u64 {
            self.player.rewind(loop_start.is_zero());
            (self.next, self.now) = (first, start);
            return Some(0);
        }
        let (tail_end, chip) = (end + TAIL_SECONDS * u64::from(self.rate), self.player.chip());
        chip.release_all();
        if self.now >= tail_end {
            (0..CHANNELS).for_each(|channel| chip.choke(channel));
        }
        (chip.is_sounding() && self.now < tail_end + u64::from(self.rate)).then_some(u64::MAX)
    }
}

impl<P: Player> Stream for SequenceStream<P> {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn read(&mut self, out: &mut [Frame], looping: bool) -> usize {
        let mut done = 0;
        while done < out.len()
            && let Some(steady) = self.catch_up(looping)
        {
            let count = steady.min((out.len() - done) as u64) as usize;
            self.player.render(&mut out[done..][..count]);
            (done, self.now) = (done + count, self.now + count as u64);
        }
        done
    }
}
