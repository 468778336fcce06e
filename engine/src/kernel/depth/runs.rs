//! Perspective correction: spans cut into runs, with a division at the end of each.
//!
//! A quantity that is linear in space is not linear on the screen, but its product with the nearness
//! is. Dividing by the nearness gives it back exactly, and between divisions it is stepped evenly.

use super::plane::PLANE_BITS;
use super::{Gradients, NEARNESS_BITS, Plane, Shader, Target};
use crate::raster::scan::{GridPoint, scan_convex};

/// The weight of a face's nearest corner is just under 2 to this power.
const WEIGHT_BITS: u32 = 32;
/// The longest run is 2 to this power.
const LONGEST_RUN_BITS: u32 = 7;

/// How much each corner of a triangle counts, and the plane of those weights.
pub(crate) struct Perspective<'a> {
    gradients: &'a Gradients,
    weights: [i64; 3],
}

impl<'a> Perspective<'a> {
    /// Weighs the corners by their nearness. Equal ones make an affine mapping.
    #[inline]
    pub fn new(gradients: &'a Gradients, nearness: [i64; 3]) -> Self {
        let spare = (nearness[0] | nearness[1] | nearness[2] | 1).leading_zeros();
        let weigh = |nearness: i64| ((nearness as u64) << spare >> (64 - WEIGHT_BITS)) as i64;
        Self { gradients, weights: nearness.map(weigh) }
    }

    #[inline]
    pub fn weight(&self) -> Plane {
        self.gradients.plane(self.weights.map(|weight| weight << (NEARNESS_BITS - WEIGHT_BITS)))
    }

    /// A quantity with these values at the corners, which is held from `low` to `high` at each pixel.
    #[inline]
    pub fn varying(&self, values: [i32; 3], [low, high]: [i32; 2]) -> Varying {
        let size = values.iter().chain(&[low, high]).fold(1, |bits, n| bits | n.unsigned_abs());
        let extra_bits = size.leading_zeros().saturating_sub(2).min(16);
        let weighed = [0, 1, 2].map(|corner| {
            (i64::from(values[corner] << extra_bits) * self.weights[corner]) >> (PLANE_BITS + 1)
        });
        let (low, high) = (low << extra_bits, high.max(low) << extra_bits);
        Varying { weighed: self.gradients.plane(weighed), extra_bits, low, high }
    }
}

/// A 16.16 quantity that varies across a face.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Varying {
    /// Half its product with the weight.
    weighed: Plane,
    /// Fraction bits beyond 16: as many as fit, so that small steps stay precise.
    pub(super) extra_bits: u32,
    pub(super) low: i32,
    pub(super) high: i32,
}

impl Varying {
    /// A stepped value, within its limits, as a 16.16 number.
    #[inline(always)]
    pub(super) fn settle(&self, value: i32) -> i32 {
        value.max(self.low).min(self.high) >> self.extra_bits
    }
}

/// Pixels of one row, inside the clip, across which everything changes by even steps.
#[derive(Clone, Copy)]
pub(super) struct Run<const N: usize> {
    pub index: usize,
    pub length: usize,
    pub depth: i64,
    pub values: [i32; N],
    pub steps: [i32; N],
}

/// Yields the runs of a convex ring.
///
/// Stepping evenly for n pixels, at d pixels from the line where the face would vanish, strays by
/// n²/4d pixels. So a run is about √d long: floors, and walls seen head-on, need hardly any divisions.
#[inline(always)]
pub(super) fn scan<const N: usize>(
    target: &mut Target,
    ring: &[GridPoint],
    shader: &Shader<N>,
    mut emit: impl FnMut(&mut Target, Run<N>),
) {
    let Shader { depth, weight, varyings, .. } = shader;
    let (clip, unclipped) = (target.clip, target.unclipped);
    let flatness = weight.right.unsigned_abs().leading_zeros();
    scan_convex(
        ring.len(),
        |index| ring[index],
        &unclipped,
        #[inline(always)]
        |span| {
            let (mut x, y, end) = (span.left, span.y, span.right.min(clip.right));
            let mut divisor = weight.at(x, y);
            let mut dividends: [i64; N] = std::array::from_fn(|n| varyings[n].weighed.at(x, y));
            let mut here = divide(dividends, divisor);
            while x < end {
                let enough = 32 - (span.right - x - 1).leading_zeros();
                let straight = flatness.saturating_sub(divisor.leading_zeros()) / 2;
                let bits = straight.min(enough).min(LONGEST_RUN_BITS);
                divisor = divisor.wrapping_add(weight.right << bits);
                for (dividend, varying) in dividends.iter_mut().zip(varyings) {
                    *dividend = dividend.wrapping_add(varying.weighed.right << bits);
                }
                let next = divide(dividends, divisor);
                let steps: [i32; N] = std::array::from_fn(|n| ((next[n] - here[n]) >> bits) as i32);
                let (left, right) = (x.max(clip.left), end.min(x + (1 << bits)));
                if left < right {
                    let skip =
                        |n: usize| (here[n] as i32).wrapping_add(steps[n].wrapping_mul(left - x));
                    let run = Run {
                        index: target.index(left, y),
                        length: (right - left) as usize,
                        depth: depth.at(left, y),
                        values: std::array::from_fn(skip),
                        steps,
                    };
                    emit(target, run);
                }
                (x, here) = (right, next);
            }
        },
    );
}

#[inline(always)]
fn divide<const N: usize>(dividends: [i64; N], divisor: i64) -> [i64; N] {
    let weight = (divisor >> (NEARNESS_BITS + PLANE_BITS - WEIGHT_BITS)).max(2);
    let reciprocal = i128::from(((1 << 63) / weight as u64) as i64);
    std::array::from_fn(|n| ((i128::from(dividends[n]) * reciprocal) >> 62) as i64)
}
