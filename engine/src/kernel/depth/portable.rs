//! The depth-tested loops in safe Rust, a pixel at a time.

use super::band::Band;
use super::cells::{self, Blend, Cell};
use super::shader::{Uses, VARYINGS, each_varying};
use super::{Shader, Target, Triangle};
use crate::raster::scan::{GridPoint, scan_convex, scan_triangle};
use crate::raster::{Plane, Span};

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
    let columns = band.columns(&target.clip);
    (band.top..band.top + band.rows).zip(band.spans).all(|(y, span)| {
        span.within(&columns).all(|x| {
            let nearest = target.depths.get(target.index(x, y));
            nearest.is_some_and(|&nearest| (depth.at(x, y) >> 32) as i32 <= nearest)
        })
    })
}

#[inline(never)]
pub fn shaded<const USES: Uses>(target: &mut Target, band: &Band, shader: &Shader<USES>) {
    cells::cut(band, &[target.viewport, target.clip], &shader.weight, |cell| {
        draw_cell(target, band, cell, shader);
    });
}

#[inline(never)]
pub fn draw_cell<const USES: Uses>(
    target: &mut Target,
    band: &Band,
    cell: &Cell,
    shader: &Shader<USES>,
) {
    let spans = &band.spans[(cell.y - band.top) as usize..band.rows as usize];
    let (mut blends, mut is_blended) = ([Blend::default(); VARYINGS], false);
    let mut texels = shader.look.texels;
    for (down, span) in (0..cell.height()).zip(spans) {
        let (columns, y) = (span.within(&cell.columns), cell.y + down);
        if columns.is_empty() {
            continue;
        }
        if !std::mem::replace(&mut is_blended, true) {
            cell.blend(shader, &mut blends);
            texels = shader.mipmap(&blends).or(texels);
        }
        let [mut values, mut steps] = [[0; VARYINGS]; 2];
        let step = |from: i32, slope: i32, times: i32| from.wrapping_add(slope.wrapping_mul(times));
        each_varying::<USES>(|n| {
            steps[n] = step(blends[n].right, blends[n].twist, down);
            let row = step(blends[n].start, blends[n].down, down);
            values[n] = step(row, steps[n], columns.start - cell.x);
        });
        let mut depth = shader.depth.at(columns.start, y);
        for index in target.index(columns.start, y)..target.index(columns.end, y) {
            pixel(target, index, depth, || shader.color(texels, &values));
            depth = depth.wrapping_add(shader.depth.right);
            each_varying::<USES>(|n| values[n] = values[n].wrapping_add(steps[n]));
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
