//! Light and fog.

use std::sync::Arc;

use super::lens::{CLIP_BITS, reciprocal};
use crate::draw::{Palette, Rgb, ShadeTable};
use crate::kernel::depth::{Lamp, Table};
use crate::math::{Fixed, UNIT_BITS, Vec3, Wide};

fn table_toward(palette: &Palette, color: Rgb) -> Arc<ShadeTable> {
    Arc::new(ShadeTable::new(palette, color, 32).expect("32 levels are allowed"))
}

/// A distant light, such as the sun, and the ambient light that falls where it does not.
///
/// Making one from a palette builds its tables, so do it once; clones share them.
///
/// ```
/// use primeval::draw::Palette;
/// use primeval::solid::{Light, Renderer};
///
/// let mut renderer = Renderer::new();
/// renderer.set_light(Light::new(&Palette::vga(), (-1, 2, 1)).with_ambient(0.4));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Light {
    toward: Vec3,
    ambient: Fixed,
    shades: Arc<ShadeTable>,
    highlights: Option<Arc<ShadeTable>>,
}

impl Light {
    /// A white light that shines from the direction `toward`, with a quarter as much ambient light.
    pub fn new(palette: &Palette, toward: impl Into<Vec3>) -> Self {
        Self::from_table(table_toward(palette, Rgb::BLACK), toward)
            .with_highlights(table_toward(palette, Rgb::WHITE))
    }

    /// A light with a table of your own, from full light at level 0 to none at the last, and no
    /// highlights.
    pub fn from_table(shades: impl Into<Arc<ShadeTable>>, toward: impl Into<Vec3>) -> Self {
        let toward = toward.into().normalized();
        Self { toward, ambient: Fixed::ratio(1, 4), shades: shades.into(), highlights: None }
    }

    /// The same, with this table for Phong highlights: from none at level 0 to the brightest.
    #[must_use]
    pub fn with_highlights(self, highlights: impl Into<Arc<ShadeTable>>) -> Self {
        Self { highlights: Some(highlights.into()), ..self }
    }

    /// The same, with this brightness (0 to 1) on faces that are turned away.
    #[must_use]
    pub fn with_ambient(mut self, ambient: impl Into<Fixed>) -> Self {
        self.set_ambient(ambient);
        self
    }

    /// The brightness of faces that are turned away.
    pub fn ambient(&self) -> Fixed {
        self.ambient
    }

    /// Sets the brightness (0 to 1) of faces that are turned away.
    pub fn set_ambient(&mut self, ambient: impl Into<Fixed>) {
        self.ambient = ambient.into().clamp(Fixed::ZERO, Fixed::ONE);
    }

    /// The direction toward the light, of length 1.
    pub fn direction(&self) -> Vec3 {
        self.toward
    }

    /// Sets the direction toward the light. Zero leaves only the ambient light.
    pub fn set_direction(&mut self, toward: impl Into<Vec3>) {
        self.toward = toward.into().normalized();
    }

    /// This light, for a viewer in the direction `backward`.
    pub(super) fn seen_from(&self, backward: Wide) -> Lamp<'_> {
        let shades = self.shades.entries();
        let halfway = Wide::from(self.toward) * (1 << (UNIT_BITS - 16)) + backward;
        Lamp {
            toward: self.toward.to_bits(),
            halfway: halfway.direction().to_bits(),
            brightest: 0,
            darkest: (Fixed::from_bits(shades.deepest()) * (1 - self.ambient)).to_bits(),
            shades,
            highlights: self.highlights.as_ref().map(|table| table.entries()),
        }
    }
}

/// Fog that thickens evenly with the distance ahead of the eye.
///
/// Making one from a palette builds its table, so do it once; clones share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fog {
    table: Arc<ShadeTable>,
    start: Fixed,
    end: Fixed,
}

impl Fog {
    /// Fog of this color that begins at the distance `start` and hides everything from `end` on.
    pub fn new(
        palette: &Palette,
        color: Rgb,
        start: impl Into<Fixed>,
        end: impl Into<Fixed>,
    ) -> Self {
        Self::from_table(table_toward(palette, color), start, end)
    }

    /// Fog with a table of your own, from clear at level 0 to the thickest at the last.
    pub fn from_table(
        table: impl Into<Arc<ShadeTable>>,
        start: impl Into<Fixed>,
        end: impl Into<Fixed>,
    ) -> Self {
        Self { table: table.into(), start: start.into(), end: end.into() }
    }

    /// Moves the fog. If `end` is not beyond `start`, the fog is a wall at `start`.
    pub fn set_range(&mut self, start: impl Into<Fixed>, end: impl Into<Fixed>) {
        (self.start, self.end) = (start.into(), end.into());
    }

    /// The distances at which it begins and at which it hides everything.
    pub fn range(&self) -> (Fixed, Fixed) {
        (self.start, self.end)
    }

    /// What color 0 becomes in the thickest fog: the color to clear the screen to.
    pub fn color(&self) -> u8 {
        self.table.get(usize::MAX, 0)
    }

    pub(super) fn depth_cue(&self) -> DepthCue<'_> {
        let table = self.table.entries();
        let start = i64::from(self.start.to_bits());
        let depth = (i64::from(self.end.to_bits()) - start).max(1);
        let nearest = reciprocal(start << (CLIP_BITS - 16));
        DepthCue { table, start, nearest, rate: (i64::from(table.deepest()) << 32) / depth }
    }
}

/// Fog, ready to be drawn.
#[derive(Clone, Copy)]
pub(crate) struct DepthCue<'a> {
    pub table: Table<'a>,
    pub start: i64,
    /// The nearness of the start.
    nearest: i64,
    /// Levels for each unit of distance, with 32 fraction bits.
    pub rate: i64,
}

impl DepthCue<'_> {
    /// The level at this nearness. It runs on past both ends of the table, to stay linear in space.
    pub fn level(&self, nearness: i64) -> i64 {
        let distance = reciprocal(nearness) >> (CLIP_BITS - 16);
        let level = (i128::from(distance - self.start) * i128::from(self.rate)) >> 32;
        level.clamp(-1 << 60, 1 << 60) as i64
    }

    /// Whether there is any fog at this nearness.
    pub fn reaches(&self, nearness: i64) -> bool {
        nearness < self.nearest
    }

    pub fn apply(&self, nearness: i64, color: u8) -> u8 {
        self.table.get(self.level(nearness).clamp(0, self.table.deepest().into()) as i32, color)
    }
}
