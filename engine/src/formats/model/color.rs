//! Colors as model files give them: from 0 to 1, in sRGB or in linear light.

use crate::draw::Rgb;

pub fn color_of(channels: [f64; 3]) -> Rgb {
    let [r, g, b] = channels.map(|level| (level * 255.0).round() as u8);
    Rgb::new(r, g, b)
}

/// The sRGB curve, rounded to 8 bits. It uses only products, which unlike `powf` are the same everywhere.
pub fn to_srgb(linear: f64) -> f64 {
    let power = |base: f64, exponent: usize| std::iter::repeat_n(base, exponent).product::<f64>();
    let is_past = |step: u8| match (f64::from(step) + 0.5) / 255.0 {
        level @ ..0.04045 => linear >= level / 12.92,
        // The exponent 2.4 is 12/5.
        level => power(linear, 5) >= power((level + 0.055) / 1.055, 12),
    };
    let bits = (0..8).rev().map(|bit| 1 << bit);
    let level =
        bits.fold(0, |level, bit| if is_past(level + (bit - 1)) { level + bit } else { level });
    f64::from(level) / 255.0
}

#[cfg(feature = "gltf")]
pub fn linear_color(channels: [f64; 3]) -> Rgb {
    color_of(channels.map(to_srgb))
}

/// Undoes the sRGB curve, likewise without `powf`.
#[cfg(feature = "gltf")]
pub fn to_linear(level: u8) -> f64 {
    let level = f64::from(level) / 255.0;
    if level < 0.04045 {
        return level / 12.92;
    }
    // The power 2.4 is a square times its own fifth root, which Newton's method finds.
    let base = (level + 0.055) / 1.055;
    let square = base * base;
    square * (0..12).fold(1.0, |root, _| (4.0 * root + square / (root * root * root * root)) / 5.0)
}
