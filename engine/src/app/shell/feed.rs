//! Keeping a sound device fed from the game's ticks.

use crate::app::SAMPLE_RATE;

/// Sound is mixed tick by tick, so that it is the same in a replay, but a device plays by its own
/// clock. This keeps the queue between them short, and never empty.
#[derive(Default)]
pub(super) struct Feed {
    /// The queue's recent length, in frames. A device takes it in gulps.
    average: usize,
}

impl Feed {
    /// Fits stereo samples to a queue of `queued` frames, of which a tick makes `tick`.
    pub fn fit(&mut self, samples: &mut Vec<i16>, queued: usize, tick: usize) {
        let reserve = SAMPLE_RATE as usize / 25;
        self.average = (self.average * 15 + queued) / 16;
        if queued == 0 {
            // The start, or a stall: the newest sound goes behind a full reserve.
            let wanted = 2 * (reserve + tick);
            samples.drain(..samples.len().saturating_sub(wanted));
            samples.splice(..0, std::iter::repeat_n(0, wanted - samples.len()));
            self.average = reserve;
        } else if queued > reserve * 4 + tick {
            samples.clear();
        } else if let Some(last) = samples.len().checked_sub(2) {
            // One frame more or less in a tick cannot be heard, and outruns any two clocks' drift.
            if self.average > reserve * 5 / 4 {
                samples.truncate(last);
            } else if self.average < reserve * 3 / 4 {
                samples.extend_from_within(last..);
            }
        }
    }
}
