//! One moment of a rig.

use std::borrow::Borrow;
use std::fmt;

use super::affine::Affine;
use super::quaternion::{self, Quaternion};
use super::unit::{lerp, narrow, product};
use crate::math::{Each, Fixed, UNIT_BITS};
use crate::warning::warn_once;

/// Where each node of a [`Rig`](super::Rig) is, and how much of each morph target applies.
///
/// It belongs to the rig that made it, and to that rig's clones.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Pose {
    pub(crate) nodes: Vec<Placement>,
    /// With 30 fraction bits.
    pub(crate) weights: Vec<i64>,
}

/// A node's place in its parent, with 30 fraction bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Placement {
    pub translation: [i64; 3],
    pub rotation: Quaternion,
    pub scale: [i64; 3],
}

impl Pose {
    /// The pose `amount` of the way to `other`, from 0 to 1. Each joint turns the shorter way.
    #[must_use]
    pub fn blend(&self, other: impl Borrow<Self>, amount: impl Into<Fixed>) -> Self {
        let other = other.borrow();
        if !self.fits(other) {
            return self.clone();
        }
        let amount = i64::from(amount.into().clamped(0, 1).to_bits()) << (UNIT_BITS - 16);
        let between = |a: [i64; 3], b: [i64; 3]| [0, 1, 2].each(|n| lerp(a[n], b[n], amount));
        let nodes = self.nodes.iter().zip(&other.nodes).map(|(from, to)| Placement {
            translation: between(from.translation, to.translation),
            rotation: quaternion::slerp(from.rotation, to.rotation, amount),
            scale: between(from.scale, to.scale),
        });
        let weights = self.weights.iter().zip(&other.weights).map(|(&a, &b)| lerp(a, b, amount));
        Self { nodes: nodes.collect(), weights: weights.collect() }
    }

    /// Whether the two could be of one rig. If not, it warns once.
    pub(super) fn fits(&self, other: &Self) -> bool {
        let fits =
            self.nodes.len() == other.nodes.len() && self.weights.len() == other.weights.len();
        if !fits {
            warn_once("foreign pose", || "a pose of another rig is ignored");
        }
        fits
    }

    pub(super) fn local(&self, node: usize) -> Affine {
        let Placement { translation, rotation, scale } = self.nodes[node];
        let rows = quaternion::to_rows(rotation);
        Affine([0, 1, 2].each(|row| {
            let [x, y, z] = [0, 1, 2].each(|n| narrow(product(rows[row][n], scale[n])));
            [x, y, z, translation[row]]
        }))
    }
}

impl fmt::Debug for Pose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Pose");
        fields.field("nodes", &self.nodes.len()).field("weights", &self.weights.len());
        fields.finish_non_exhaustive()
    }
}
