//! Keyframes, and the values between them.

use std::time::Duration;

use super::Pose;
use super::quaternion;
use super::unit::{ONE, lerp, narrow, product};
use crate::math::UNIT_BITS;

pub struct Animation {
    pub name: String,
    pub duration: Duration,
    pub channels: Vec<Channel<i64>>,
}

/// The part of a pose that a channel drives: of a node, or some of the weights.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    Translation(usize),
    Rotation(usize),
    Scale(usize),
    Weights { first: usize, count: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    Step,
    Linear,
    /// Each keyframe is an in-tangent, a value and an out-tangent. Tangents are changes over the whole
    /// interval on their side.
    Cubic,
}

#[derive(Debug)]
pub struct Channel<T> {
    pub target: Target,
    pub interpolation: Interpolation,
    /// In microseconds. There is at least one, and they never fall.
    pub times: Vec<i64>,
    /// In a rig they have 30 fraction bits, and rotations that are not cubic have length 1.
    pub values: Vec<T>,
}

impl Animation {
    pub fn apply(&self, micros: i64, pose: &mut Pose) {
        for channel in &self.channels {
            let out: &mut [i64] = match channel.target {
                Target::Translation(node) => &mut pose.nodes[node].translation,
                Target::Rotation(node) => &mut pose.nodes[node].rotation,
                Target::Scale(node) => &mut pose.nodes[node].scale,
                Target::Weights { first, count } => &mut pose.weights[first..][..count],
            };
            channel.sample(micros, out);
            if let (Target::Rotation(node), Interpolation::Cubic) =
                (channel.target, channel.interpolation)
            {
                pose.nodes[node].rotation = quaternion::normalized(pose.nodes[node].rotation);
            }
        }
    }
}

impl Channel<i64> {
    /// The keyframes on either side of a time, and how far it is from the first to the second.
    fn interval(&self, micros: i64) -> (usize, usize, i64) {
        match self.times.partition_point(|&time| time <= micros) {
            0 => (0, 0, 0),
            next if next == self.times.len() => (next - 1, next - 1, 0),
            next => {
                let (start, end) = (self.times[next - 1], self.times[next]);
                let amount = product(micros - start, ONE) / i128::from(end - start);
                (next - 1, next, amount as i64)
            }
        }
    }

    fn sample(&self, micros: i64, out: &mut [i64]) {
        let ((last, next, amount), width) = (self.interval(micros), out.len());
        let entry = |index: usize| &self.values[index * width..][..width];
        match (self.interpolation, self.target) {
            (Interpolation::Step, _) => out.copy_from_slice(entry(last)),
            (Interpolation::Linear, Target::Rotation(_)) => {
                let rotations = self.values.as_chunks().0;
                out.copy_from_slice(&quaternion::slerp(rotations[last], rotations[next], amount));
            }
            (Interpolation::Linear, _) => {
                for ((out, &from), &to) in out.iter_mut().zip(entry(last)).zip(entry(next)) {
                    *out = lerp(from, to, amount);
                }
            }
            (Interpolation::Cubic, _) => {
                let square = (amount * amount) >> UNIT_BITS;
                let cube = (square * amount) >> UNIT_BITS;
                let hermite = [
                    (entry(3 * last + 1), 2 * cube - 3 * square + ONE),
                    (entry(3 * last + 2), cube - 2 * square + amount),
                    (entry(3 * next + 1), 3 * square - 2 * cube),
                    (entry(3 * next), cube - square),
                ];
                for (n, out) in out.iter_mut().enumerate() {
                    let terms = hermite.iter().map(|&(entry, share)| product(entry[n], share));
                    *out = narrow(terms.sum());
                }
            }
        }
    }
}
