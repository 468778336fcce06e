//! The eight ways to lay a picture on the pixel grid.

bitflags::bitflags! {
    /// Mirrorings of a sprite or a tile. As in Tiled, the diagonal one comes first, so
    /// `DIAGONAL | X` is a quarter turn clockwise.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flip: u8 {
        /// Swaps left and right.
        const X = 1;
        /// Swaps top and bottom.
        const Y = 2;
        /// Swaps rows and columns.
        const DIAGONAL = 4;
    }
}

impl Flip {
    /// The picture as it is.
    pub const NONE: Self = Self::empty();

    /// This flip followed by another.
    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        let both = Self::X | Self::Y;
        let swaps =
            next.contains(Self::DIAGONAL) && self.contains(Self::X) != self.contains(Self::Y);
        if swaps { self ^ both ^ next } else { self ^ next }
    }
}
