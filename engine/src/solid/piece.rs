//! A polygon on the screen, and the shader that colors it.

use super::clip::Attributes;
use super::lens::Projected;
use super::light::DepthCue;
use super::{Mapping, Material, Texture};
use crate::kernel::depth::{
    FOG, Gradients, Lamp, PHONG, Perspective, Plane, SHADE, SHADED, Shader, TEXTURED, U, V, Varying,
};

/// A corner on the screen.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScreenCorner {
    pub point: Projected,
    pub attributes: Attributes,
}

/// A convex polygon that is drawn with one set of gradients.
pub struct Piece<'a> {
    pub corners: &'a [ScreenCorner],
    /// The corners that the gradients are taken from.
    pub basis: [&'a ScreenCorner; 3],
    /// Twice the signed area of the basis: negative for the front.
    pub area: i64,
    pub material: &'a Material,
}

/// A piece's color, and the light and the fog that vary across it.
pub struct Look<'a> {
    pub color: u8,
    pub light: Option<&'a Lamp<'a>>,
    pub fog: Option<DepthCue<'a>>,
}

pub fn is_affine(material: &Material) -> bool {
    material.mapping == Mapping::Affine
}

impl<'a> Piece<'a> {
    #[inline(always)]
    pub fn nearness(&self) -> [i64; 3] {
        each(|corner| self.basis[corner].point.nearness)
    }

    /// The normal at a corner of the basis, on the side that is seen.
    #[inline(always)]
    pub fn normal(&self, corner: usize) -> [i32; 3] {
        each(|axis| self.basis[corner].attributes.normal[axis] * -(self.area.signum() as i32))
    }

    #[inline(never)]
    pub fn shader<const N: usize>(
        &self,
        gradients: &Gradients,
        depth: &Plane,
        look: &Look<'a>,
    ) -> Shader<'a, N> {
        let weights = if is_affine(self.material) { [1; 3] } else { self.nearness() };
        let perspective = &Perspective::new(gradients, weights);
        let texels = self.material.texture.as_ref().map(Texture::texels);
        let mut varyings = [Varying::default(); N];
        if texels.is_some() {
            varyings[U] = self.texture_axis(perspective, 0);
            varyings[V] = self.texture_axis(perspective, 1);
        }
        if let Some(fog) = look.fog.filter(|_| N != TEXTURED) {
            let levels = self.nearness().map(|nearness| fog.level(nearness));
            varyings[FOG] = perspective.fog(levels, fog.table.deepest());
        }
        match (N, look.light) {
            (SHADED, Some(light)) => {
                let levels = each(|corner| light.shade(self.normal(corner)));
                varyings[SHADE] = perspective.varying(levels, [0, light.darkest]);
            }
            (PHONG, Some(_)) => {
                for (axis, varying) in varyings[SHADE..].iter_mut().enumerate() {
                    let values = each(|corner| self.normal(corner)[axis]);
                    *varying = perspective.varying(values, [-1 << 16, 1 << 16]);
                }
            }
            _ => {}
        }
        let (weight, fog) = (perspective.weight(), look.fog.map(|fog| fog.table));
        Shader {
            depth: *depth,
            weight,
            varyings,
            color: look.color,
            texels,
            light: look.light,
            fog,
        }
    }

    /// U or v, held just inside its range at the corners so that no pixel takes a neighboring tile's
    /// texel.
    #[inline(always)]
    fn texture_axis(&self, perspective: &Perspective, axis: usize) -> Varying {
        let values = self.corners.iter().map(|corner| corner.attributes.uv[axis]);
        let (low, high) =
            values.fold((i32::MAX, i32::MIN), |(low, high), n| (low.min(n), high.max(n)));
        // Whole repeats change nothing, and smaller numbers leave room for more fraction bits.
        let repeats = low.midpoint(high) & !0xffff;
        let rebased = |value: i32| value.saturating_sub(repeats);
        let inset = i32::from(high.abs_diff(low) > 1);
        let values = each(|corner| rebased(self.basis[corner].attributes.uv[axis]));
        perspective.varying(values, [rebased(low + inset), rebased(high - inset)])
    }
}

#[inline(always)]
fn each<T>(value: impl Fn(usize) -> T) -> [T; 3] {
    [value(0), value(1), value(2)]
}
