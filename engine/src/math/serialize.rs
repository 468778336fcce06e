//! Numbers for serde, as the decimals that people would write. An `f64` holds each exactly, and
//! reading rounds to the nearest, so a value always comes back with the same bits.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Angle, Fixed, Matrix, UNIT_BITS, Wide};

const ANGLE_BITS_PER_TURN: f64 = (1u64 << 32) as f64;
const MATRIX_ONE: f64 = (1u64 << UNIT_BITS) as f64;

impl Serialize for Fixed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64((*self).into())
    }
}

impl<'de> Deserialize<'de> for Fixed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        f64::deserialize(deserializer).map(Self::from)
    }
}

/// In degrees.
impl Serialize for Angle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(f64::from(self.to_bits()) * 360.0 / ANGLE_BITS_PER_TURN)
    }
}

impl<'de> Deserialize<'de> for Angle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let turns = f64::deserialize(deserializer)? % 360.0 / 360.0;
        Ok(Self::from_bits((turns * ANGLE_BITS_PER_TURN).round() as i64 as u32))
    }
}

/// Row by row.
impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.rows().map(|row| row.0.map(|entry| entry as f64 / MATRIX_ONE)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let row = |row: [f64; 3]| Wide(row.map(|entry| (entry * MATRIX_ONE).round() as i128));
        Ok(Self::from_rows(<[_; 3]>::deserialize(deserializer)?.map(row)))
    }
}
