//! Materials.

use gltf::json::material::AlphaMode;
use gltf::json::texture::{Info, WrappingMode};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Index, Material};

use super::texture::Recipe;
use super::{Reader, check_limit, get, within};
use crate::Result;
use crate::draw::Rgb;
use crate::formats::Picture;
use crate::formats::model::Surface;
use crate::formats::model::color::linear_color;
use crate::formats::model::mtl::MAX_MATERIALS;
use crate::math::{Angle, UNIT_BITS};

/// What a material means for the vertices that use it.
#[derive(Clone, Copy)]
pub struct Look {
    pub surface: usize,
    /// The base color, in linear light.
    pub factor: [f64; 3],
    pub mapping: Option<Mapping>,
}

/// From a set of texture coordinates to those of the surface's picture.
#[derive(Clone, Copy)]
pub struct Mapping {
    pub set: u32,
    rows: [[f64; 3]; 2],
    wraps: [WrappingMode; 2],
}

impl Mapping {
    fn new(info: &Info, wraps: [WrappingMode; 2]) -> Self {
        let transform = info.extensions.as_ref().and_then(|all| all.texture_transform.clone());
        let transform = transform.unwrap_or_default();
        let ([x, y], [wide, tall]) =
            (transform.offset.0.map(f64::from), transform.scale.0.map(f64::from));
        // The engine's own sines, since the system's differ between machines.
        let turns = f64::from(transform.rotation.0) / std::f64::consts::TAU;
        let angle = Angle::from_bits((turns * (1u64 << 32) as f64).round() as i64 as u32);
        let [sin, cos] =
            [angle.sin_wide(), angle.cos_wide()].map(|n| n as f64 / f64::from(1 << UNIT_BITS));
        let rows = [[cos * wide, sin * tall, x], [-sin * wide, cos * tall, y]];
        Self { set: transform.tex_coord.unwrap_or(info.tex_coord), rows, wraps }
    }

    pub fn apply(&self, [u, v]: [f64; 2]) -> [f64; 2] {
        /// At 1, a texture wraps around.
        const EDGE: f64 = 65535.0 / 65536.0;
        [0, 1].map(|axis| {
            let [a, b, offset] = self.rows[axis];
            let at = a * u + b * v + offset;
            match self.wraps[axis] {
                WrappingMode::Repeat => at,
                WrappingMode::ClampToEdge => at.clamp(0.0, EDGE),
                WrappingMode::MirroredRepeat => at / 2.0,
            }
        })
    }
}

impl Reader<'_> {
    pub(super) fn look(
        &mut self,
        index: Option<Index<Material>>,
        has_colors: bool,
    ) -> Result<Look> {
        let key = (index.map(|index| index.value()), has_colors);
        if let Some(&known) = self.looks.get(&key) {
            return Ok(known);
        }
        check_limit(self.looks.len() + 1, MAX_MATERIALS, "materials")?;
        let look = match index {
            Some(index) => {
                let material = get(&self.root.materials, index, "material")?;
                self.read_material(material, has_colors).map_err(within("material", index.value()))
            }
            None => self.read_material(&Material::default(), has_colors),
        }?;
        self.looks.insert(key, look);
        Ok(look)
    }

    fn read_material(&mut self, material: &Material, has_colors: bool) -> Result<Look> {
        let base = &material.pbr_metallic_roughness;
        let [red, green, blue, alpha] = base.base_color_factor.0;
        // That is how Blender exports an Emission shader.
        let glows = [red, green, blue] == [0.0; 3] && material.emissive_factor.0 != [0.0; 3];
        let (factor, info) = if glows {
            (material.emissive_factor.0, &material.emissive_texture)
        } else {
            ([red, green, blue], &base.base_color_texture)
        };
        let cutoff = match material.alpha_mode {
            Valid(AlphaMode::Mask) => material.alpha_cutoff.unwrap_or_default().0,
            Valid(AlphaMode::Blend) => 0.5,
            _ => f32::NEG_INFINITY,
        };
        let is_hidden = |level: &u16| f32::from(*level) / 255.0 * alpha < cutoff;
        let least_alpha = (0..256).take_while(is_hidden).count() as u16;

        let (mut texture, mut mapping) = (None, None);
        if least_alpha > 255 {
            texture = Some(Picture::from_rgba(1, 1, vec![[0; 4]])?.into());
        } else if let Some(info) = info {
            let source = get(&self.root.textures, info.index, "texture")?;
            let sampler = source.sampler.map(|index| get(&self.root.samplers, index, "sampler"));
            let wraps = sampler.transpose()?.map(|sampler| [sampler.wrap_s, sampler.wrap_t]);
            let wraps = [0, 1].map(|axis| match wraps.map(|wraps| wraps[axis]) {
                Some(Valid(wrap)) => wrap,
                _ => WrappingMode::Repeat,
            });
            let mirrors = wraps.map(|wrap| wrap == WrappingMode::MirroredRepeat);
            texture = self.texture(source.source, Recipe::new(factor, least_alpha, mirrors));
            mapping = texture.is_some().then(|| Mapping::new(info, wraps));
        }
        let factor = factor.map(f64::from);
        let color = match texture.as_ref().and_then(|picture| picture.rgba().next()) {
            Some([r, g, b, _]) => Some(Rgb::new(r, g, b)),
            None => (!has_colors).then(|| linear_color(factor)),
        };
        self.model.surfaces.push(Surface {
            color,
            texture,
            is_two_sided: material.double_sided,
            is_unlit: glows || material.extensions.as_ref().is_some_and(|all| all.unlit.is_some()),
            ..Surface::PLAIN
        });
        Ok(Look { surface: self.model.surfaces.len() - 1, factor, mapping })
    }
}
