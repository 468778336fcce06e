//! Animations and their channels.

use std::collections::HashSet;
use std::time::Duration;

use gltf::json::animation::{self as json, Property};
use gltf::json::validation::Checked::Valid;

use super::matrix::rotation;
use super::nodes::Tree;
use super::rigging::Clip;
use super::{Reader, get, within};
use crate::solid::rig::animation::{Channel, Interpolation, Target};
use crate::{Error, Result};

const MAX_SECONDS: f64 = 1e9;

impl Reader<'_> {
    pub(super) fn read_animations(&mut self, tree: &Tree) -> Result<()> {
        let mut names = HashSet::new();
        for (index, animation) in self.root.animations.iter().enumerate() {
            let mut channels = Vec::new();
            for channel in &animation.channels {
                let channel = self.read_channel(channel, &animation.samplers, tree);
                channels.extend(channel.map_err(within("animation", index))?);
            }
            let end = channels.iter().filter_map(|channel| channel.times.last().copied()).max();
            let duration = Duration::from_micros(end.unwrap_or(0).max(0) as u64);
            // A name is the only way to ask for an animation, so each needs its own.
            let name = animation.name.clone().filter(|name| !name.is_empty());
            let mut name = name.unwrap_or_else(|| index.to_string());
            while !names.insert(name.clone()) {
                name = format!("{name}.{index}");
            }
            self.rigging.clips.push(Clip { name, duration, channels });
        }
        Ok(())
    }

    /// What a channel drives, unless it is nothing that a rig has.
    fn read_target(&mut self, target: &json::Target, tree: &Tree) -> Result<Option<Target>> {
        get(&self.root.nodes, target.node, "node")?;
        let branch = &tree[target.node.value()];
        let Valid(property) = target.path else { return Ok(None) };
        Ok(match property {
            Property::MorphTargetWeights => {
                let (first, count) = (branch.weights.start, branch.weights.len());
                (count > 0).then_some(Target::Weights { first, count })
            }
            _ if self.rigging.nodes[branch.node].matrix.is_some() => {
                self.ignore("a node that has a `matrix` cannot be animated");
                None
            }
            Property::Translation => Some(Target::Translation(branch.node)),
            Property::Rotation => Some(Target::Rotation(branch.node)),
            Property::Scale => Some(Target::Scale(branch.node)),
        })
    }

    fn read_channel(
        &mut self,
        channel: &json::Channel,
        samplers: &[json::Sampler],
        tree: &Tree,
    ) -> Result<Option<Channel<f64>>> {
        let Some(target) = self.read_target(&channel.target, tree)? else { return Ok(None) };
        let sampler = get(samplers, channel.sampler, "sampler")?;
        let (interpolation, entries) = match sampler.interpolation {
            Valid(json::Interpolation::Step) => (Interpolation::Step, 1),
            Valid(json::Interpolation::Linear) => (Interpolation::Linear, 1),
            Valid(json::Interpolation::CubicSpline) => (Interpolation::Cubic, 3),
            _ => return Err(Error::new("the interpolation is not STEP, LINEAR or CUBICSPLINE")),
        };
        let seconds = self.elements::<1>(sampler.input)?.into_flattened();
        if !seconds.is_sorted() || seconds.iter().any(|time| time.abs() > MAX_SECONDS) {
            return Err(Error::new("the keyframes' times run backward or are beyond 10^9 seconds"));
        }
        let (width, mut values) = match target {
            Target::Rotation(_) => (4, self.elements::<4>(sampler.output)?.into_flattened()),
            Target::Weights { count, .. } => {
                (count, self.elements::<1>(sampler.output)?.into_flattened())
            }
            _ => (3, self.elements::<3>(sampler.output)?.into_flattened()),
        };
        let (keys, needed) = (seconds.len(), seconds.len().saturating_mul(entries * width));
        if values.len() != needed {
            let given = values.len();
            return Err(Error::new(format!("{keys} keyframes need {needed} numbers, not {given}")));
        }
        if interpolation == Interpolation::Cubic {
            scale_tangents(&seconds, &mut values, width);
        } else if let Target::Rotation(_) = target {
            values.as_chunks_mut().0.iter_mut().for_each(|value| *value = rotation(*value));
        }
        let times = seconds.iter().map(|time| (time * 1e6).round() as i64).collect();
        Ok((keys > 0).then_some(Channel { target, interpolation, times, values }))
    }
}

/// From change per second to change per interval.
fn scale_tangents(seconds: &[f64], values: &mut [f64], width: usize) {
    for (key, entries) in values.chunks_mut(3 * width).enumerate() {
        let before = seconds[key] - seconds[key.saturating_sub(1)];
        let after = seconds.get(key + 1).map_or(0.0, |next| next - seconds[key]);
        entries[..width].iter_mut().for_each(|tangent| *tangent *= before);
        entries[2 * width..].iter_mut().for_each(|tangent| *tangent *= after);
    }
}
