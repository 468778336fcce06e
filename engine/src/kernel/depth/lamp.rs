//! From a normal to the light that falls there.

use super::Table;

/// A light, ready to be drawn with. Directions are 16.16 and of length 1.
pub(crate) struct Lamp<'a> {
    pub toward: [i32; 3],
    /// Between the light and the viewer: the normal of the brightest highlight.
    pub halfway: [i32; 3],
    /// The level of shade where the light falls straight on.
    pub brightest: i32,
    /// The level of shade where only ambient light falls.
    pub darkest: i32,
    pub shades: Table<'a>,
    pub highlights: Option<Table<'a>>,
}

const TABLE_BITS: u32 = 11;
const TABLE_ONE: usize = 1 << TABLE_BITS;

/// From a squared length to the 16.16 factor that makes it 1.
static NORMALIZERS: [u32; TABLE_ONE + 1] = {
    let mut table = [0; TABLE_ONE + 1];
    let mut index = 1;
    while index < table.len() {
        table[index] = ((1 << (32 + TABLE_BITS)) / index as u64).isqrt() as u32;
        index += 1;
    }
    table
};

/// From a cosine to the strength of its highlight: three quarters of its 32nd power.
static HIGHLIGHTS: [u16; TABLE_ONE + 1] = {
    let mut table = [0; TABLE_ONE + 1];
    let mut index = 0;
    while index < table.len() {
        let (mut power, mut exponent) = ((index as u64) << (30 - TABLE_BITS), 1);
        while exponent < 32 {
            (power, exponent) = ((power * power) >> 30, exponent * 2);
        }
        table[index] = ((power * 3) >> 16) as u16;
        index += 1;
    }
    table
};

impl Lamp<'_> {
    /// The level of shade for a normal of length 1. It runs on past the darkest for one that is turned
    /// away, so that the edge of the shadow falls where it should between two corners.
    #[inline(always)]
    pub fn shade(&self, normal: [i32; 3]) -> i32 {
        self.level(dot(normal, self.toward))
    }

    #[inline(always)]
    fn level(&self, cosine: i64) -> i32 {
        self.brightest
            + ((i64::from(self.darkest - self.brightest) * ((1 << 16) - cosine)) >> 16) as i32
    }

    /// Phong shading, for a normal of length 1 or less.
    #[inline(always)]
    pub(super) fn phong(&self, color: u8, normal: [i32; 3]) -> u8 {
        let entry =
            |value: i64| (((value >> (15 - TABLE_BITS)) as usize).div_ceil(2)).min(TABLE_ONE);
        let normalizer = i64::from(NORMALIZERS[entry(dot(normal, normal))]);
        let cosine = |direction| ((dot(normal, direction) * normalizer) >> 16).clamp(0, 1 << 16);
        let lit = cosine(self.toward);
        let color = self.shades.get(self.level(lit), color);
        match self.highlights {
            Some(table) if lit > 0 => {
                let strength = HIGHLIGHTS[entry(cosine(self.halfway))];
                table.get(i32::from(strength) * table.last as i32, color)
            }
            _ => color,
        }
    }
}

#[inline(always)]
fn dot(a: [i32; 3], b: [i32; 3]) -> i64 {
    (0..3).map(|axis| i64::from(a[axis]) * i64::from(b[axis])).sum::<i64>() >> 16
}
