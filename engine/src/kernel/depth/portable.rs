//! The depth-tested loops in safe Rust, a pixel at a time.

use super::cells::{self, Band, Cell};
use super::{Plane, Shader, Target, Triangle};
use crate::raster::Span;
use crate::raster::scan::{GridPoint, scan_convex, scan_triangle};

#[inline(never)]
pub fn flat_triangle(target: &mut Target, triangle: &Triangle, color: u8) {
    let (clip, depth) = (target.clip, triangle.depth());
    scan_triangle(triangle.corners, &clip, |span| flat_span(target, span, &depth, color));
}

pub fn flat(target: &mut Target, ring: &[GridPoint], depth: Plane, color: u8) {
    let clip = target.clip;
    scan_convex(
        ring.len(),
        |index| ring[index],
        &clip,
        |span| flat_span(target, span, &depth, color),
    );
}

#[inline(always)]
pub fn flat_span(target: &mut Target, Span { y, left, right }: Span, plane: &Plane, color: u8) {
    let (span, mut depth) = (target.index(left, y)..target.index(right, y), plane.at(left, y));
    let pixels = &mut target.pixels[span.clone()];
    let Some(depths) = target.depths.get_mut(span) else { return pixels.fill(color) };
    for (pixel, nearest) in pixels.iter_mut().zip(depths) {
        let nearness = (depth >> 32) as i32;
        *pixel = if nearness > *nearest { color } else { *pixel };
        *nearest = nearness.max(*nearest);
        depth = depth.wrapping_add(plane.right);
    }
}

/// Whether all of a band fails the depth test.
pub fn hides(target: &Target, band: &Band, depth: &Plane) -> bool {
    let Some((columns, top, spans)) = band.within(&target.clip) else { return true };
    (top..).zip(spans).all(|(y, &[left, right])| {
        (left.max(columns.start)..right.min(columns.end)).all(|x| {
            let nearest = target.depths.get(target.index(x, y));
            nearest.is_some_and(|&nearest| (depth.at(x, y) >> 32) as i32 <= nearest)
        })
    })
}

#[inline(never)]
pub fn shaded<const N: usize>(target: &mut Target, band: &Band, shader: &Shader<N>) {
    cells::cut(band, &[target.viewport, target.clip], shader, |cell| {
        shaded_rows(target, cell, 0, shader);
    });
}

/// Draws a cell, but for its first `skip` rows.
#[inline(never)]
pub fn shaded_rows<const N: usize>(
    target: &mut Target,
    cell: &Cell<N>,
    skip: usize,
    shader: &Shader<N>,
) {
    for (y, &[left, right]) in (cell.top..).zip(cell.spans).skip(skip) {
        let (left, right) = (left.max(cell.columns.start), right.min(cell.columns.end));
        if left >= right {
            continue;
        }
        let blends: [_; N] =
            std::array::from_fn(|n| cell.blends[n].moved(left - cell.columns.start, y - cell.top));
        let mut values: [_; N] = std::array::from_fn(|n| blends[n].start);
        let mut depth = shader.depth.at(left, y);
        for index in target.index(left, y)..target.index(right, y) {
            pixel(target, index, depth, || shader.color(&values));
            depth = depth.wrapping_add(shader.depth.right);
            for (value, blend) in values.iter_mut().zip(&blends) {
                *value = value.wrapping_add(blend.right);
            }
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
