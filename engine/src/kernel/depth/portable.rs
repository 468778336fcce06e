//! The depth-tested loops in safe Rust, a pixel at a time.

use super::runs::{self, Run};
use super::{Plane, Shader, Target};
use crate::raster::scan::{GridPoint, scan_convex};

pub fn flat(target: &mut Target, ring: &[GridPoint], depth: Plane, color: u8) {
    let clip = target.clip;
    scan_convex(
        ring.len(),
        |index| ring[index],
        &clip,
        |span| {
            let (index, length) = (target.index(span.left, span.y), span.right - span.left);
            let start = depth.at(span.left, span.y);
            flat_span(target, index..index + length as usize, [start, depth.right], color);
        },
    );
}

#[inline]
pub fn flat_span(
    target: &mut Target,
    span: std::ops::Range<usize>,
    [mut depth, step]: [i64; 2],
    color: u8,
) {
    let pixels = &mut target.pixels[span.clone()];
    let Some(depths) = target.depths.get_mut(span) else { return pixels.fill(color) };
    for (pixel, nearest) in pixels.iter_mut().zip(depths) {
        let nearness = (depth >> 32) as i32;
        *pixel = if nearness > *nearest { color } else { *pixel };
        *nearest = nearness.max(*nearest);
        depth = depth.wrapping_add(step);
    }
}

pub fn shaded<const N: usize>(target: &mut Target, ring: &[GridPoint], shader: &Shader<N>) {
    runs::scan(target, ring, shader, |target, run| shaded_run(target, run, shader));
}

#[inline]
pub fn shaded_run<const N: usize>(target: &mut Target, mut run: Run<N>, shader: &Shader<N>) {
    for index in run.index..run.index + run.length {
        pixel(target, index, run.depth, || shader.color(&run.values));
        run.depth = run.depth.wrapping_add(shader.depth.right);
        for (value, step) in run.values.iter_mut().zip(run.steps) {
            *value = value.wrapping_add(step);
        }
    }
}

#[inline(always)]
pub fn pixel(target: &mut Target, index: usize, depth: i64, color: impl FnOnce() -> Option<u8>) {
    let nearness = (depth >> 32) as i32;
    let nearest = target.depths.get_mut(index);
    if nearest.as_ref().is_none_or(|nearest| nearness > **nearest)
        && let Some(color) = color()
    {
        target.pixels[index] = color;
        if let Some(nearest) = nearest {
            *nearest = nearness;
        }
    }
}
