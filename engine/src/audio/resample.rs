//! A stream at another rate and pitch.

use std::ops::Range;
use std::time::Duration;

use super::{Frame, Stream};

/// Frames read from the stream at a time. Being fixed, it makes the result independent of the
/// device's buffer size.
const BLOCK: usize = 128;

/// The frames that the cubic needs besides the one it stands on: one behind and two ahead.
const OVERLAP: usize = 3;

/// One frame, in the 32.32 numbers that positions are.
const ONE: u64 = 1 << 32;

pub(super) struct Resampler {
    stream: Box<dyn Stream>,
    window: [Frame; OVERLAP + BLOCK],
    /// Counted from `window[1]`.
    position: u64,
    /// Where the stream ended, counted likewise.
    end: Option<u64>,
}

impl Resampler {
    pub fn new(stream: Box<dyn Stream>) -> Self {
        // The first refill puts the stream's first frame under this position.
        let position = (BLOCK + OVERLAP - 1) as u64 * ONE;
        Self { stream, window: [[0.0; 2]; OVERLAP + BLOCK], position, end: None }
    }

    pub fn row(&self) -> Option<(Range<Duration>, u32)> {
        self.stream.row()
    }

    /// Writes the next frames at `rate` and counts them. A count short of `out` is the end.
    pub fn read(&mut self, out: &mut [Frame], pitch: f32, rate: u32, looping: bool) -> usize {
        let ratio = f64::from(self.stream.rate()) * f64::from(pitch) / f64::from(rate);
        let step = ((ratio * ONE as f64).ceil() as u64).max(1);
        let taps = ratio.round().clamp(1.0, 8.0) as u64;
        if taps == 1 {
            return self.interpolate(out, step, looping);
        }
        // Skipping frames would fold treble down into the audible range, so average them instead.
        let points = &mut [[0.0; 2]; 8][..taps as usize];
        for (done, out) in out.iter_mut().enumerate() {
            let count = self.interpolate(points, step.div_ceil(taps), looping);
            if count == 0 {
                return done;
            }
            let sum = |side: usize| points[..count].iter().map(|point| point[side]).sum::<f32>();
            *out = [sum(0) / taps as f32, sum(1) / taps as f32];
        }
        out.len()
    }

    fn interpolate(&mut self, out: &mut [Frame], step: u64, looping: bool) -> usize {
        let mut done = 0;
        while done < out.len() {
            if self.end.is_some_and(|end| self.position >= end) {
                break;
            }
            let limit = self.end.unwrap_or(u64::MAX).min(BLOCK as u64 * ONE);
            if self.position >= limit {
                self.refill(looping);
                continue;
            }
            let on_frames = step == ONE && self.position.is_multiple_of(ONE);
            while done < out.len() && self.position < limit {
                let near = &self.window[(self.position / ONE) as usize..][..4];
                let fraction = self.position as u32 as f32 / ONE as f32;
                out[done] = if on_frames { near[1] } else { catmull_rom(near, fraction) };
                self.position += step;
                done += 1;
            }
        }
        done
    }

    fn refill(&mut self, looping: bool) {
        self.window.copy_within(BLOCK.., 0);
        self.position -= BLOCK as u64 * ONE;
        let fresh = &mut self.window[OVERLAP..];
        let count = if self.end.is_some() { 0 } else { self.stream.read(fresh, looping) };
        fresh[count..].fill([0.0; 2]);
        self.end = match self.end {
            Some(end) => Some(end.saturating_sub(BLOCK as u64 * ONE)),
            None => (count < BLOCK).then(|| (OVERLAP - 1 + count) as u64 * ONE),
        };
    }
}

/// The curve through four frames, `t` of the way from the second to the third.
#[inline]
fn catmull_rom(near: &[Frame], t: f32) -> Frame {
    let side = |side: usize| {
        let (a, b, c, d) = (near[0][side], near[1][side], near[2][side], near[3][side]);
        let cubic = 3.0 * (b - c) + d - a;
        let square = 2.0 * a - 5.0 * b + 4.0 * c - d;
        b + 0.5 * t * (c - a + t * (square + t * cubic))
    };
    [side(0), side(1)]
}
