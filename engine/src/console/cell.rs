//! Cells and their colors.

use crate::draw::cp437;

macro_rules! colors {
    ($($name:ident = $index:literal)*) => {$(
        #[doc = concat!("Color ", $index, " of the text modes, the EGA and the VGA's default palette.")]
        pub const $name: u8 = $index;
    )*};
}

colors! {
    BLACK = 0 BLUE = 1 GREEN = 2 CYAN = 3
    RED = 4 MAGENTA = 5 BROWN = 6 LIGHT_GRAY = 7
    DARK_GRAY = 8 LIGHT_BLUE = 9 LIGHT_GREEN = 10 LIGHT_CYAN = 11
    LIGHT_RED = 12 LIGHT_MAGENTA = 13 YELLOW = 14 WHITE = 15
}

/// A cell's colors as the card holds them: the foreground in the low 4 bits, and the background in the
/// high 4. The top bit makes the character blink instead, [unless that is off](crate::vga::Vga::set_blinking).
///
/// Calls that take one also take `(foreground, background)`, or the byte, so a color alone is that
/// color on black.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attribute(pub u8);

impl Attribute {
    /// These two colors, each from 0 to 15.
    pub const fn new(foreground: u8, background: u8) -> Self {
        Self(background << 4 | foreground & 0xf)
    }

    /// The color of the character.
    pub const fn foreground(self) -> u8 {
        self.0 & 0xf
    }

    /// The color behind it, with the blink bit as 8.
    pub const fn background(self) -> u8 {
        self.0 >> 4
    }

    /// The same with the blink bit set.
    #[must_use]
    pub const fn blinking(self) -> Self {
        Self(self.0 | 0x80)
    }
}

impl From<u8> for Attribute {
    fn from(byte: u8) -> Self {
        Self(byte)
    }
}

impl From<(u8, u8)> for Attribute {
    fn from((foreground, background): (u8, u8)) -> Self {
        Self::new(foreground, background)
    }
}

/// A character and its colors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The character, in code page 437.
    pub code: u8,
    /// Its colors.
    pub attribute: Attribute,
}

impl Cell {
    /// A light gray space, which a new screen is full of.
    pub const BLANK: Self = Self { code: b' ', attribute: Attribute(LIGHT_GRAY) };

    /// A character that code page 437 lacks becomes its nearest relative, such as `A` for `À`, or `?`.
    #[inline]
    pub fn new(character: char, colors: impl Into<Attribute>) -> Self {
        Self { code: cp437::encode(character), attribute: colors.into() }
    }

    /// The character that the code stands for.
    pub fn character(self) -> char {
        cp437::decode(self.code)
    }

    pub(crate) const fn from_bytes([code, attribute]: [u8; 2]) -> Self {
        Self { code, attribute: Attribute(attribute) }
    }

    pub(crate) const fn to_bytes(self) -> [u8; 2] {
        [self.code, self.attribute.0]
    }
}
