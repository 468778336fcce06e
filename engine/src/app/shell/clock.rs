//! Real time to ticks.

use std::time::Duration;

/// One tick, in nanoseconds times the rate: that keeps the count exact at any rate.
const TICK: i128 = 1_000_000_000;

/// After a longer stall the game just goes on from where it was.
pub(super) const MOST_CATCH_UP: Duration = Duration::from_millis(100);

pub(super) struct Clock {
    rate: i128,
    last: Option<Duration>,
    owed: i128,
}

impl Clock {
    /// The first tick is due at once.
    pub fn new(rate: u32) -> Self {
        Self { rate: rate.into(), last: None, owed: TICK }
    }

    /// Takes the ticks that are due.
    pub fn due(&mut self, now: Duration) -> u32 {
        self.owed = self.owed_at(now);
        self.last = Some(now);
        // A lone tick may run a little early. Otherwise a monitor of the game's own rate would get
        // none and two in turn whenever its refresh fell near the moment that they are due.
        let ticks = (self.owed / TICK).max((self.owed >= TICK * 3 / 4).into());
        self.owed -= ticks * TICK;
        ticks as u32
    }

    /// How long it is until the next tick.
    pub fn wait(&self, now: Duration) -> Duration {
        Duration::from_nanos(((TICK - self.owed_at(now)).max(0) / self.rate) as u64)
    }

    fn owed_at(&self, now: Duration) -> i128 {
        let passed = now.saturating_sub(self.last.unwrap_or(now)).min(MOST_CATCH_UP);
        self.owed + passed.as_nanos() as i128 * self.rate
    }
}
