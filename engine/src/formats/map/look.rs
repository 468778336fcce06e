//! Opacity, tint and blend mode, before they meet a palette.

use std::path::Path;

use super::values::color;
use crate::draw::{BlendTable, Palette, Rgb, Style};
use crate::formats::companions::Companions;
use crate::math::Fixed;

/// Each look takes a table of 64 KB, and some milliseconds to make it.
const MAX_LOOKS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look {
    opacity: Fixed,
    tint: Rgb,
    mode: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Normal,
    Add,
    Multiply,
}

impl Look {
    pub(super) const PLAIN: Self =
        Self { opacity: Fixed::ONE, tint: Rgb::WHITE, mode: Mode::Normal };

    /// The look of a layer in a group that has this one.
    pub(super) fn of_layer(self, layer: &tiled::Layer<'_>) -> Self {
        let mode = match &*layer.blend_mode {
            "add" => Mode::Add,
            "multiply" => Mode::Multiply,
            _ => Mode::Normal,
        };
        let (tint, alpha) =
            layer.tint_color.map_or((Rgb::WHITE, 255), |tint| (color(tint), tint.alpha));
        let opacity = self.opacity * Fixed::ratio(alpha.into(), 255);
        Self { opacity, tint: self.tinted(tint), mode }.faded(layer.opacity)
    }

    /// The number of its style among those of a map, to which it is added if it is new.
    pub(super) fn number(
        self,
        looks: &mut Vec<Self>,
        map: &Path,
        companions: &mut Companions<'_>,
    ) -> usize {
        if let Some(known) = looks.iter().position(|&known| known == self) {
            return known;
        }
        if looks.len() > MAX_LOOKS {
            let cause =
                format!("opacities, tints and blend modes after the first {MAX_LOOKS} are ignored");
            companions.ignore(&cause, map, None);
            return 0;
        }
        looks.push(self);
        looks.len() - 1
    }

    pub(super) fn faded(self, opacity: f32) -> Self {
        Self { opacity: self.opacity * Fixed::from(opacity).clamped(0, 1), ..self }
    }

    pub(super) fn is_tinted(self) -> bool {
        self.tint != Rgb::WHITE
    }

    pub(super) fn tinted(self, Rgb { r, g, b }: Rgb) -> Rgb {
        let filter = BlendTable::multiply_channels;
        Rgb::new(filter(r, self.tint.r), filter(g, self.tint.g), filter(b, self.tint.b))
    }

    pub(super) fn to_style(self, palette: &Palette) -> Style {
        let tint = |index: usize| palette.nearest(self.tinted(palette[index as u8]));
        let glass = (self.opacity < 1).then(|| BlendTable::new(palette, self.opacity));
        let mixed = match self.mode {
            Mode::Normal => None,
            Mode::Add => Some(BlendTable::additive(palette)),
            Mode::Multiply => Some(BlendTable::multiplying(palette)),
        };
        let blend = match (mixed, glass) {
            (Some(mixed), Some(glass)) => {
                Some(BlendTable::from_fn(|over, under| glass.get(mixed.get(over, under), under)))
            }
            (mixed, glass) => mixed.or(glass),
        };
        Style { tint: self.is_tinted().then(|| Box::new(std::array::from_fn(tint))), blend }
    }
}
