//! From pixel values to colors: the internal palette, the pel mask and the DAC.

use crate::draw::{Palette, Rgb};
use crate::kernel::Kernel;
use crate::kernel::scanout::{expand, expand_16};
use crate::vga::card::{Card, Format};

/// The color of each pixel value.
#[expect(clippy::large_enum_variant, reason = "scan-out allocates nothing")]
pub enum Colors {
    /// Nothing stands between memory and the DAC, so its table will do.
    Direct,
    Of8Bits([u32; 256]),
    Of4Bits([u32; 16]),
}

impl Colors {
    #[inline]
    pub fn of(card: &Card) -> Self {
        let Card { attribute, dac, sequencer, .. } = card;
        let (is_off, overscan) = (sequencer.is_screen_off(), attribute.overscan());
        let color = |index: u8| {
            if is_off { 0 } else { dac.color(overscan.unwrap_or(index) & dac.pel_mask).to_hex() }
        };
        if card.format() != Format::Packed {
            Self::Of4Bits(std::array::from_fn(|pixel| color(attribute.translate_4(pixel as u8))))
        } else if is_off
            || overscan.is_some()
            || !attribute.is_transparent()
            || dac.pel_mask != 0xff
        {
            Self::Of8Bits(std::array::from_fn(|pixel| color(attribute.translate_8(pixel as u8))))
        } else {
            Self::Direct
        }
    }

    pub fn palette(&self, card: &Card) -> Palette {
        let colors = match self {
            Self::Direct => card.dac.colors(),
            Self::Of8Bits(colors) => colors,
            Self::Of4Bits(colors) => return Palette::of(colors.map(Rgb::hex)),
        };
        Palette::from_fn(|index| Rgb::hex(colors[usize::from(index)]))
    }

    #[inline]
    pub fn expand(&self, card: &Card, kernel: Kernel, indices: &[u8], pixels: &mut [u32]) {
        match self {
            Self::Direct => expand(kernel, indices, card.dac.colors(), pixels),
            Self::Of8Bits(colors) => expand(kernel, indices, colors, pixels),
            Self::Of4Bits(colors) => expand_16(kernel, indices, colors, pixels),
        }
    }
}
