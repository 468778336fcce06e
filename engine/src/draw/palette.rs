//! Colors and palettes.

use std::fmt;
use std::ops::{Index, IndexMut, RangeInclusive};

use crate::math::Fixed;
use crate::{Error, Result};

/// A color of 8 bits a channel. It prints as `rrggbb`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rgb {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
}

impl Rgb {
    /// How much the eye makes of a difference in each channel.
    pub(super) const WEIGHTS: [u32; 3] = [3, 4, 2];

    /// `000000`.
    pub const BLACK: Self = Self::hex(0);
    /// `ffffff`.
    pub const WHITE: Self = Self::hex(0xff_ffff);

    /// The color of these channels.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b }
    }

    /// The color `0xrrggbb`.
    pub const fn hex(rrggbb: u32) -> Self {
        Self::new((rrggbb >> 16) as u8, (rrggbb >> 8) as u8, rrggbb as u8)
    }

    /// This color as `0xrrggbb`.
    pub const fn to_hex(self) -> u32 {
        u32::from_be_bytes([0, self.r, self.g, self.b])
    }

    /// The color that the VGA shows for these 6-bit channels.
    pub const fn from_6_bit(r: u8, g: u8, b: u8) -> Self {
        const fn widen(level: u8) -> u8 {
            (level << 2) | ((level & 63) >> 4)
        }
        Self::new(widen(r), widen(g), widen(b))
    }

    /// The color `amount` (0 to 1) of the way from this one to `other`.
    #[must_use]
    #[inline]
    pub fn lerp(self, other: Self, amount: impl Into<Fixed>) -> Self {
        let amount = amount.into().clamp(Fixed::ZERO, Fixed::ONE);
        let mix =
            |from: u8, to: u8| Fixed::int(from.into()).lerp(i32::from(to), amount).round() as u8;
        Self::new(mix(self.r, other.r), mix(self.g, other.g), mix(self.b, other.b))
    }

    /// The squared distance between two colors, weighted as the eye weighs the channels.
    #[inline]
    pub(crate) fn distance(self, other: Self) -> u32 {
        let squared = |a: u8, b: u8| (i32::from(a) - i32::from(b)).pow(2) as u32;
        let [red, green, blue] = Self::WEIGHTS;
        red * squared(self.r, other.r)
            + green * squared(self.g, other.g)
            + blue * squared(self.b, other.b)
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:06x}", self.to_hex())
    }
}

/// The sets of colors that the CGA has in 320x200.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CgaColors {
    /// Cyan, magenta and light gray.
    CyanMagenta,
    /// Light cyan, light magenta and white: what the BIOS sets.
    LightCyanMagenta,
    /// Green, red and brown.
    GreenRed,
    /// Light green, light red and yellow.
    LightGreenRed,
    /// Cyan, red and light gray.
    CyanRed,
    /// Light cyan, light red and white.
    LightCyanRed,
}

/// From 1 to 256 colors. Indices past the last one read as black, and writing one extends the palette.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Palette {
    colors: [Rgb; 256],
    count: usize,
}

impl Palette {
    /// A palette of these colors.
    ///
    /// # Errors
    ///
    /// If there are none, or more than 256.
    pub fn new(colors: &[Rgb]) -> Result<Self> {
        let count = colors.len();
        if !(1..=256).contains(&count) {
            return Err(Error::new(format!("a palette has 1 to 256 colors, not {count}")));
        }
        Ok(Self {
            count,
            ..Self::from_fn(|index| *colors.get(usize::from(index)).unwrap_or(&Rgb::BLACK))
        })
    }

    /// The 256 colors that `color_of` gives.
    pub fn from_fn(mut color_of: impl FnMut(u8) -> Rgb) -> Self {
        Self { colors: std::array::from_fn(|index| color_of(index as u8)), count: 256 }
    }

    /// A palette of 1 to 256 colors, counted as the engine is compiled.
    pub(crate) fn of<const N: usize>(colors: [Rgb; N]) -> Self {
        const { assert!(N >= 1 && N <= 256) };
        let mut all = [Rgb::BLACK; 256];
        all[..N].copy_from_slice(&colors);
        Self { colors: all, count: N }
    }

    /// No more than the first `count` colors, and at least one.
    pub(crate) fn truncated(mut self, count: usize) -> Self {
        self.count = count.clamp(1, self.count);
        self.colors[self.count..].fill(Rgb::BLACK);
        self
    }

    /// The 16 colors of the EGA and of text modes, which [`console`](crate::console) has names for.
    pub fn ega() -> Self {
        Self::vga().truncated(16)
    }

    /// The 64 colors that the EGA chooses its 16 from. Bits 2, 1 and 0 of an index give two thirds of
    /// red, green and blue, and bits 5, 4 and 3 the last third.
    pub fn ega_64() -> Self {
        Self::of::<64>(std::array::from_fn(|index| {
            let [r, g, b] = [2, 1, 0]
                .map(|bit| ((index >> bit & 1) * 42 + (index >> (bit + 3) & 1) * 21) as u8);
            Rgb::from_6_bit(r, g, b)
        }))
    }

    /// Black and one of the CGA's sets of three colors.
    pub fn cga(colors: CgaColors) -> Self {
        let [first, second, third] = match colors {
            CgaColors::CyanMagenta => [3, 5, 7],
            CgaColors::LightCyanMagenta => [11, 13, 15],
            CgaColors::GreenRed => [2, 4, 6],
            CgaColors::LightGreenRed => [10, 12, 14],
            CgaColors::CyanRed => [3, 4, 7],
            CgaColors::LightCyanRed => [11, 12, 15],
        };
        let ega = Self::ega();
        Self::of([0, first, second, third].map(|index| ega[index]))
    }

    /// What the VGA's BIOS loads in mode 13h: the 16 EGA colors, 16 grays, nine wheels of 24 hues,
    /// and 8 blacks.
    pub fn vga() -> Self {
        const GRAYS: [u8; 16] = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
        const WHEELS: [[u8; 5]; 9] = [
            [0, 16, 31, 47, 63],
            [31, 39, 47, 55, 63],
            [45, 49, 54, 58, 63],
            [0, 7, 14, 21, 28],
            [14, 17, 21, 24, 28],
            [20, 22, 24, 26, 28],
            [0, 4, 8, 12, 16],
            [8, 10, 12, 14, 16],
            [11, 12, 13, 15, 16],
        ];
        Self::from_fn(|index| {
            let [r, g, b] = match usize::from(index) {
                6 => [42, 21, 0], // Brown, not dark yellow.
                0..16 => [2, 1, 0].map(|bit| (index >> bit & 1) * 42 + (index >> 3) * 21),
                gray @ 16..32 => [GRAYS[gray - 16]; 3],
                hue @ 32..248 => [0, 16, 8].map(|phase| {
                    // Each channel rises, holds, falls and rests, a third of a wheel from the next.
                    let step = (hue - 32 + phase) % 24;
                    WHEELS[(hue - 32) / 24][step.min(16usize.saturating_sub(step)).min(4)]
                }),
                _ => [0; 3],
            };
            Rgb::from_6_bit(r, g, b)
        })
    }

    /// The colors that the palette holds.
    pub fn colors(&self) -> &[Rgb] {
        &self.colors[..self.count]
    }

    /// The index of the color that looks most like `color`; the lowest, if several do.
    pub fn nearest(&self, color: Rgb) -> u8 {
        /// What each difference in a channel, from -255 up, adds to the distance, times 256.
        static COSTS: [[u32; 511]; 3] = {
            let (mut costs, mut index) = ([[0; 511]; 3], 0);
            while index < 3 * 511 {
                let (channel, difference) = (index / 511, index % 511);
                costs[channel][difference] =
                    (Rgb::WEIGHTS[channel] * difference.abs_diff(255).pow(2) as u32) << 8;
                index += 1;
            }
            costs
        };
        let costs = |channel: usize, level: u8| &COSTS[channel][usize::from(!level)..][..256];
        let (red, green, blue) = (costs(0, color.r), costs(1, color.g), costs(2, color.b));
        let ranks = (0..).zip(&self.colors[..self.count]).map(|(index, entry)| {
            index
                + red[usize::from(entry.r)]
                + green[usize::from(entry.g)]
                + blue[usize::from(entry.b)]
        });
        ranks.fold(u32::MAX, u32::min) as u8
    }

    /// Sets these entries to an even run from one color to another.
    pub fn set_ramp(&mut self, entries: RangeInclusive<u8>, from: Rgb, to: Rgb) {
        let steps = (entries.len() as i32 - 1).max(1);
        for (step, index) in (0..).zip(entries) {
            self[index] = from.lerp(to, Fixed::ratio(step, steps));
        }
    }

    /// The palette `amount` (0 to 1) of the way from this one to `other`.
    #[must_use]
    pub fn lerp(&self, other: &Self, amount: impl Into<Fixed>) -> Self {
        let amount = amount.into();
        let count = self.count.max(other.count);
        Self { count, ..Self::from_fn(|index| self[index].lerp(other[index], amount)) }
    }
}

impl Default for Palette {
    fn default() -> Self {
        Self::vga()
    }
}

impl Index<u8> for Palette {
    type Output = Rgb;

    #[inline]
    fn index(&self, index: u8) -> &Rgb {
        &self.colors[usize::from(index)]
    }
}

impl IndexMut<u8> for Palette {
    fn index_mut(&mut self, index: u8) -> &mut Rgb {
        self.count = self.count.max(usize::from(index) + 1);
        &mut self.colors[usize::from(index)]
    }
}
