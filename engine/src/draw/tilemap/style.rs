//! Tinted and translucent layers.

use crate::draw::{BlendTable, Sprite};

/// How a layer or an object meets the picture behind it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub tint: Option<Box<[u8; 256]>>,
    pub blend: Option<BlendTable>,
}

impl Style {
    #[inline]
    pub(super) fn apply<'a>(&'a self, sprite: Sprite<'a>) -> Sprite<'a> {
        let sprite = self.tint.as_ref().map_or(sprite, |colors| sprite.recolored(colors));
        self.blend.as_ref().map_or(sprite, |table| sprite.translucent(table))
    }
}
