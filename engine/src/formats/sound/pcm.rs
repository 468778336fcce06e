//! The ways that files store one sample.

/// How a sample of a fixed number of bytes is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coding {
    /// Unsigned in one byte, signed in more. Spare bits are the lowest.
    Integer,
    /// IEEE, from -1 to 1.
    Float,
    /// The telephone's logarithmic bytes (G.711), as in Europe.
    ALaw,
    /// The same, as in America and Japan.
    MuLaw,
}

impl Coding {
    /// The coding that WAV files mean by this number.
    pub fn of_tag(tag: u16) -> Option<Self> {
        match tag {
            1 => Some(Self::Integer),
            3 => Some(Self::Float),
            6 => Some(Self::ALaw),
            7 => Some(Self::MuLaw),
            _ => None,
        }
    }

    pub fn has_width(self, bytes: usize) -> bool {
        match self {
            Self::Integer => (1..=8).contains(&bytes),
            Self::Float => bytes == 4 || bytes == 8,
            Self::ALaw | Self::MuLaw => bytes == 1,
        }
    }

    /// The value of a sample of a width that the coding [has](Self::has_width).
    pub fn decode(self, bytes: &[u8], big_endian: bool) -> i16 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = match big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        };
        // Casts from floats saturate, and make 0 of what is not a number.
        match (self, bytes.len()) {
            (Self::Integer, 1) => (bits as i16 - 128) * 256,
            (Self::Integer, width) => (bits >> (8 * (width - 2))) as i16,
            (Self::Float, 4) => (f32::from_bits(bits as u32) * 32768.0).round() as i16,
            (Self::Float, _) => (f64::from_bits(bits) * 32768.0).round() as i16,
            (Self::ALaw, _) => {
                let (sign, exponent, mantissa) = split(bits as u8 ^ 0x55);
                let step = 16 * mantissa + 8;
                -sign * if exponent == 0 { step } else { (step + 256) << (exponent - 1) }
            }
            (Self::MuLaw, _) => {
                let (sign, exponent, mantissa) = split(!bits as u8);
                sign * (((8 * mantissa + 132) << exponent) - 132)
            }
        }
    }
}

fn split(byte: u8) -> (i16, u8, i16) {
    (if byte & 0x80 == 0 { 1 } else { -1 }, byte >> 4 & 7, i16::from(byte & 15))
}
