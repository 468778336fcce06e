//! The card's shift registers: between a byte of each plane and eight pixels of 4 bits.

/// The order in which the bits leave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shift {
    /// Plane `p` gives bit `p` of every pixel.
    Single,
    /// The CGA's: plane 0 gives two bits of the first four pixels, and plane 1 of the others. Planes
    /// 2 and 3 do the same for their high bits.
    Interleaved,
}

/// 1 in each byte.
pub(crate) const ONES: u64 = u64::MAX / 0xff;

/// For each byte, its fields of `bits` bits in a byte each, the highest in the lowest.
const fn spread_table(bits: usize) -> [u64; 256] {
    let (mut table, mut at) = ([0; 256], 0);
    while at < 256 * 8 / bits {
        let (byte, field) = (at % 256, at / 256);
        table[byte] |= (((byte << (field * bits)) as u8 >> (8 - bits)) as u64) << (8 * field);
        at += 1;
    }
    table
}

/// Each bit as a byte of 0 or 1, the leftmost pixel lowest.
#[inline]
pub(crate) fn spread(byte: u8) -> u64 {
    static BITS: [u64; 256] = spread_table(1);
    BITS[usize::from(byte)]
}

impl Shift {
    #[inline]
    pub fn pixels(self, [p0, p1, p2, p3]: [u8; 4]) -> [u8; 8] {
        static PAIRS: [u64; 256] = spread_table(2);
        let pairs =
            |left: u8, right: u8| PAIRS[usize::from(left)] | PAIRS[usize::from(right)] << 32;
        u64::to_le_bytes(match self {
            Self::Single => spread(p0) | spread(p1) << 1 | spread(p2) << 2 | spread(p3) << 3,
            Self::Interleaved => pairs(p0, p1) | pairs(p2, p3) << 2,
        })
    }

    /// The way back, which drops the high 4 bits of each pixel.
    #[inline]
    pub fn planes(self, pixels: [u8; 8]) -> [u8; 4] {
        // Each product lines up the fields in its top byte. The other terms overlap nowhere, so
        // nothing carries.
        let pixels = u64::from_le_bytes(pixels);
        let bits =
            |bit: u32| ((pixels >> bit & ONES).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8;
        let pairs = |bit: u32| {
            (((pixels >> bit) as u32 & 0x0303_0303).wrapping_mul(0x4010_0401) >> 24) as u8
        };
        match self {
            Self::Single => [bits(0), bits(1), bits(2), bits(3)],
            Self::Interleaved => [pairs(0), pairs(32), pairs(2), pairs(34)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Rng;

    #[test]
    fn each_bit_goes_to_its_pixel_and_back() {
        let mut rng = Rng::new(1);
        for _ in 0..10_000 {
            let planes = [(); 4].map(|()| rng.byte());
            let single = |x: usize| (0..4).map(|p| (planes[p] >> (7 - x) & 1) << p).sum::<u8>();
            let pair = |p: usize, x: usize| planes[p + x / 4] >> (6 - x % 4 * 2) & 3;
            assert_eq!(Shift::Single.pixels(planes), std::array::from_fn(single));
            assert_eq!(
                Shift::Interleaved.pixels(planes),
                std::array::from_fn(|x| pair(0, x) | pair(2, x) << 2)
            );
            for shift in [Shift::Single, Shift::Interleaved] {
                assert_eq!(shift.planes(shift.pixels(planes).map(|pixel| pixel | 0xf0)), planes);
            }
        }
    }
}
