//! From projected faces and lines to pixels: culling, and the choice and set-up of a kernel's loop.

use super::clip::Attributes;
use super::lens::Projected;
use super::light::DepthCue;
use super::{Mapping, Material, Shading};
use crate::kernel::depth::{
    Gradients, Lamp, PHONG, Perspective, SHADED, Shader, TEXTURED, Target, Varying,
};
use crate::raster::scan::{GRID, GRID_BITS, GridPoint, first_pixel, is_monotone};

/// A clipped parallelogram has at most this many corners, unless rounding has bent it.
const MOST_CORNERS: usize = 9;

/// A corner on the screen.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScreenCorner {
    pub point: Projected,
    pub attributes: Attributes,
}

/// Draws what has been projected.
pub struct Filler<'a> {
    pub target: Target<'a>,
    pub light: Option<&'a Lamp<'a>>,
    pub fog: Option<DepthCue<'a>>,
}

/// Whether a triangle with this signed area is drawn. The front runs counterclockwise.
#[inline(always)]
pub fn is_shown(area: i64, material: &Material) -> bool {
    (area < 0) | ((area > 0) & material.two_sided)
}

impl Filler<'_> {
    /// Fills a triangle that has this area with one color.
    #[inline(always)]
    pub fn plain_triangle(&mut self, [a, b, c]: [&Projected; 3], area: i64, color: u8) {
        let ring = [a.at, b.at, c.at];
        let depth = Gradients::new(ring, area).plane([a.nearness, b.nearness, c.nearness]);
        self.target.flat(&ring, depth, color);
    }

    /// Fills a convex polygon whose attributes are linear in space.
    pub fn polygon(&mut self, corners: &[ScreenCorner], material: &Material) {
        let fan = |last: usize| [&corners[0], &corners[last - 1], &corners[last]];
        let area = |last: usize| Gradients::area(fan(last).map(|corner| corner.point.at));
        let Some(largest) = (2..corners.len()).max_by_key(|&last| area(last).abs()) else { return };
        if corners.len() == 3 || is_one_piece(corners, area(largest), material) {
            self.piece(corners, fan(largest), area(largest), material);
        } else {
            for last in 2..corners.len() {
                self.piece(&fan(last).map(|corner| *corner), fan(last), area(last), material);
            }
        }
    }

    /// Fills a polygon, taking its gradients from a triangle of its corners that has this area.
    fn piece(
        &mut self,
        corners: &[ScreenCorner],
        basis: [&ScreenCorner; 3],
        area: i64,
        material: &Material,
    ) {
        if !is_shown(area, material) {
            return;
        }
        let mut ring = [GridPoint::default(); MOST_CORNERS];
        for (at, corner) in ring.iter_mut().zip(corners) {
            *at = corner.point.at;
        }
        let ring = &ring[..corners.len()];
        let gradients = Gradients::new(basis.map(|corner| corner.point.at), area);
        let nearness = basis.map(|corner| corner.point.nearness);
        let depth = gradients.plane(nearness);

        let normals =
            basis.map(|corner| corner.attributes.normal.map(|n| if area < 0 { n } else { -n }));
        let light = self.light.filter(|_| material.shading != Shading::Unlit);
        let phong = light.filter(|_| material.shading == Shading::Phong);
        let mut shades = light
            .filter(|_| phong.is_none())
            .map(|light| (light, normals.map(|normal| light.shade(normal))));
        let mut color = material.color;
        if let (Some((light, [a, b, c])), None) = (shades, &material.texture)
            && a == b
            && b == c
        {
            (color, shades) = (light.shades.get(a.clamp(0, light.darkest), color), None);
        }
        let fog = self
            .fog
            .filter(|fog| corners.iter().any(|corner| fog.level(corner.point.nearness) > 0));
        let is_shaded = phong.is_some() || shades.is_some() || fog.is_some();
        if !is_shaded && material.texture.is_none() {
            return self.target.flat(ring, depth, color);
        }

        let perspective =
            Perspective::new(&gradients, if is_affine(material) { [1; 3] } else { nearness });
        let [u, v] = match material.texture {
            Some(_) => [0, 1].map(|axis| texture_axis(&perspective, corners, basis, axis)),
            None => [Varying::default(); 2],
        };
        let shader = Shader::<TEXTURED> {
            depth,
            weight: perspective.weight(),
            varyings: [u, v],
            color,
            texels: material.texture.as_ref().map(|texture| texture.texels()),
            shades: shades.map(|(light, _)| light.shades),
            fog: fog.map(|fog| fog.table),
            phong,
        };
        if !is_shaded {
            return self.target.shaded(ring, &shader);
        }
        let fog = fog.map_or_else(Varying::default, |fog| {
            let levels =
                nearness.map(|nearness| fog.level(nearness).clamp(-1 << 30, 1 << 30) as i32);
            perspective.varying(levels, [0, fog.table.deepest()])
        });
        if phong.is_some() {
            let [x, y, z] = [0, 1, 2].map(|axis| {
                perspective.varying(normals.map(|normal| normal[axis]), [-1 << 16, 1 << 16])
            });
            return self.target.shaded::<PHONG>(ring, &shader.with([u, v, fog, x, y, z]));
        }
        let shade = shades.map_or_else(Varying::default, |(light, levels)| {
            perspective.varying(levels, [0, light.darkest])
        });
        self.target.shaded::<SHADED>(ring, &shader.with([u, v, fog, shade]));
    }

    /// Draws a line, both ends included, a little nearer than it is so that it shows on its own face.
    pub fn line(&mut self, ends: [Projected; 2], color: u8) {
        let is_steep = (ends[1].at.y - ends[0].at.y).abs() > (ends[1].at.x - ends[0].at.x).abs();
        let [one, other] = ends.map(|Projected { at, nearness }| {
            let (along, across) = if is_steep { (at.y, at.x) } else { (at.x, at.y) };
            [along.into(), across.into(), nearness]
        });
        let (from, to) = (one.min(other), one.max(other));
        let clip = self.target.clip;
        let (start, end) = if is_steep { (clip.top, clip.bottom) } else { (clip.left, clip.right) };
        let nearest_pixel = |coordinate: i64| first_pixel(coordinate as i32 - GRID / 2 + 1);
        let length = (to[0] - from[0]).max(1);
        for along in nearest_pixel(from[0]).max(start)..(nearest_pixel(to[0]) + 1).min(end) {
            let done = ((i64::from(along) << GRID_BITS) - from[0]).clamp(0, length);
            let reached = |n: usize| from[n] + ((to[n] - from[n]) * done).div_euclid(length);
            let (across, nearness) = (nearest_pixel(reached(1)), reached(2));
            let (x, y) = if is_steep { (across, along) } else { (along, across) };
            let color = self.fog.map_or(color, |fog| fog.apply(nearness, color));
            self.target.plot(x, y, nearness + (nearness >> LINE_BIAS_BITS), color);
        }
    }
}

/// Lines and points count as nearer by one part in 2 to this power.
const LINE_BIAS_BITS: u32 = 7;

fn is_affine(material: &Material) -> bool {
    material.mapping == Mapping::Affine && material.texture.is_some()
}

/// Whether one set of gradients, from a triangle of this area, serves a whole polygon.
///
/// Rounding bends a polygon that is under a pixel thick so much that its depths would run wild.
fn is_one_piece(corners: &[ScreenCorner], area: i64, material: &Material) -> bool {
    let points = corners.iter().map(|corner| corner.point.at);
    let first = corners[0].point.at;
    let reach = points
        .clone()
        .fold(0, |most, at| most.max((at.x - first.x).abs()).max((at.y - first.y).abs()));
    corners.len() <= MOST_CORNERS
        && !is_affine(material)
        && area.abs() >= i64::from(reach * GRID)
        && is_monotone(points.map(|at| at.y))
}

/// U or v, held just inside its range at the corners so that no pixel takes a neighboring tile's texel.
fn texture_axis(
    perspective: &Perspective,
    corners: &[ScreenCorner],
    basis: [&ScreenCorner; 3],
    axis: usize,
) -> Varying {
    let values = corners.iter().map(|corner| corner.attributes.uv[axis]);
    let (low, high) = values.fold((i32::MAX, i32::MIN), |(low, high), n| (low.min(n), high.max(n)));
    // Whole repeats change nothing, and smaller numbers leave room for more fraction bits.
    let repeats = low.midpoint(high) & !0xffff;
    let rebased = |value: i32| value.saturating_sub(repeats);
    let inset = i32::from(high.abs_diff(low) > 1);
    let values = basis.map(|corner| rebased(corner.attributes.uv[axis]));
    perspective.varying(values, [rebased(low + inset), rebased(high - inset)])
}
