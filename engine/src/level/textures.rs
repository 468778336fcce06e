//! A level's textures, whose names say how they behave.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::draw::{Image, Matcher, Palette, Rgb, ShadeTable};
use crate::kernel::depth::lightmapped::Lightmap;
use crate::math::Fixed;
use crate::solid::Texture;
use crate::solid::mipmaps::with_mipmaps;

/// The level of the shade table at which colors are as they are. Level 0 is twice as bright.
pub const NEUTRAL: usize = Lightmap::DARKEST - Lightmap::DARKEST / 2;
const FRAME_TIME: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextureKind {
    Plain,
    Sky,
    Liquid,
    /// The side of a liquid that is not drawn.
    UnseenLiquid,
    /// With holes.
    Masked,
    /// Not drawn, but in the way.
    Invisible,
    /// A note to a compiler, and nothing to us.
    Hint,
    /// Marks the point that is an entity's position.
    Origin,
}

impl TextureKind {
    /// For a name in lower case, which may start with folders.
    pub fn of(name: &str) -> Self {
        match name.rsplit('/').next().unwrap_or(name) {
            "clip" | "skip" | "trigger" => Self::Invisible,
            "hint" | "hintskip" => Self::Hint,
            "*waterskip" | "*slimeskip" | "*lavaskip" => Self::UnseenLiquid,
            "origin" => Self::Origin,
            name if name.starts_with("sky") => Self::Sky,
            // Windows allows no `*` in the name of a file.
            name if name.starts_with(['*', '!', '#']) => Self::Liquid,
            name if name.starts_with('{') => Self::Masked,
            _ => Self::Plain,
        }
    }

    pub fn is_drawn(self) -> bool {
        !matches!(self, Self::UnseenLiquid | Self::Invisible | Self::Hint | Self::Origin)
    }

    pub fn is_lit(self) -> bool {
        matches!(self, Self::Plain | Self::Masked)
    }
}

/// The pictures that a texture shows in turn, by their indices, and those that it shows when switched.
pub type Frames = [Vec<usize>; 2];

/// The textures in one palette, and the table that shades them.
pub struct Textures {
    pictures: Vec<Picture>,
    frames: Vec<Frames>,
    pub shades: ShadeTable,
}

/// One frame of a texture.
pub struct Picture {
    /// With mip maps, and without.
    pub sizes: [Texture; 2],
    /// For a sky, the layer in front.
    pub clouds: Option<Texture>,
}

impl Textures {
    /// Colors that are `full_bright` take no light, so no mixture of others may turn into them.
    pub fn new(
        images: impl Iterator<Item = (Image, TextureKind)>,
        frames: Vec<Frames>,
        palette: &Palette,
        full_bright: Option<RangeInclusive<u8>>,
    ) -> Self {
        let glows = |index: u8| full_bright.as_ref().is_some_and(|range| range.contains(&index));
        let stand_in = (0..=255).find(|&index| !glows(index)).unwrap_or(0);
        let dull = |index: u8| if glows(index) { stand_in } else { index };
        let dull_palette =
            Palette::from_fn(|index| palette[dull(index)]).truncated(palette.colors().len());
        let (mut dull_matcher, mut matcher) = (Matcher::new(&dull_palette), Matcher::new(palette));

        let mut mix = |mean: Rgb, texels: &[u8]| match 2 * texels
            .iter()
            .filter(|&&texel| glows(texel))
            .count()
            < texels.len()
        {
            true => dull(dull_matcher.nearest(mean, &texels[..1])),
            false => Some(matcher.nearest(mean, &[])).filter(|&index| glows(index)).unwrap_or_else(
                || {
                    let glowing = texels.iter().copied().filter(|&texel| glows(texel));
                    glowing.min_by_key(|&texel| palette[texel].distance(mean)).unwrap_or(texels[0])
                },
            ),
        };
        let pictures = images.map(|(image, kind)| match kind {
            TextureKind::Sky => sky(image),
            _ => {
                let whole = Texture::new(&image);
                Picture { sizes: [with_mipmaps(&whole, palette, &mut mix), whole], clouds: None }
            }
        });
        let pictures = pictures.collect();

        let shades = ShadeTable::from_fn(Lightmap::DARKEST + 1, |level, color| {
            if level == NEUTRAL || glows(color) {
                return color;
            }
            let (Rgb { r, g, b }, gain) = (palette[color], gain(level));
            let [r, g, b] = [r, g, b].map(|channel| (gain * channel).round().min(255) as u8);
            dull(dull_matcher.nearest(Rgb::new(r, g, b), &[color]))
        });
        Self { pictures, frames, shades: shades.expect("the levels are few enough") }
    }

    /// What a texture that is drawn shows at a time.
    pub fn picture(&self, texture: u32, is_switched: bool, time: Duration) -> &Picture {
        let frames = &self.frames[texture as usize][usize::from(is_switched)];
        &self.pictures[match frames[..] {
            [only] => only,
            _ => frames[(time.as_millis() / FRAME_TIME.as_millis()) as usize % frames.len()],
        }]
    }
}

/// What a level of the shade table multiplies colors by. Light adds up evenly and a monitor's levels do
/// not, so the dim levels are lifted, as the gamma control that every Quake player turned up does.
fn gain(level: usize) -> Fixed {
    let [light, full] = [level, NEUTRAL].map(|level| (Lightmap::DARKEST - level) as i32);
    let light = Fixed::ratio(light, full);
    light + light * (1 - light).at_least(0) * 3 / 4
}

/// A sky that is twice as wide as it is tall has two layers: clouds with holes on the left, and what
/// lies behind them on the right.
fn sky(mut image: Image) -> Picture {
    let (side, mut behind, mut clouds) = (image.height(), image.bounds(), None);
    if image.width() == 2 * side {
        image.set_key(image.key().or(Some(0)));
        clouds = Some(Texture::from_part(&image, (0, 0, side, side)));
        behind = (side, 0, side, side).into();
    }
    image.set_key(None);
    let behind = Texture::from_part(&image, behind);
    Picture { sizes: [behind.clone(), behind], clouds }
}
