//! Layer blend modes, as the W3C's compositing specification defines them, in integers.

use aseprite_loader::binary::blend_mode::BlendMode;

use crate::formats::picture::Rgba;

type Color = [i32; 3];

/// The product of two fractions of 255.
pub(super) fn times(a: i32, b: i32) -> i32 {
    (a * b + 127) / 255
}

/// `source`, at this opacity, over `backdrop`.
pub(super) fn blend(backdrop: Rgba, source: Rgba, opacity: i32, mode: BlendMode) -> Rgba {
    let ([below @ .., below_alpha], [above @ .., alpha]) =
        (backdrop.map(i32::from), source.map(i32::from));
    let alpha = times(alpha, opacity);
    if alpha == 0 {
        return backdrop;
    }
    let blended = match mode {
        BlendMode::Hue => with_luminosity(with_saturation(above, below), below),
        BlendMode::Saturation => with_luminosity(with_saturation(below, above), below),
        BlendMode::Color => with_luminosity(above, below),
        BlendMode::Luminosity => with_luminosity(below, above),
        _ => [0, 1, 2].map(|c| blend_channel(below[c], above[c], mode)),
    };
    let total = alpha + below_alpha - times(alpha, below_alpha);
    let [r, g, b] = [0, 1, 2].map(|c| {
        let top = above[c] + (blended[c].clamp(0, 255) - above[c]) * below_alpha / 255;
        below[c] + (top - below[c]) * alpha / total
    });
    [r, g, b, total].map(|level| level as u8)
}

fn blend_channel(below: i32, above: i32, mode: BlendMode) -> i32 {
    let screen = |a, b| a + b - times(a, b);
    let hard_light = |a, b| if b < 128 { times(a, 2 * b) } else { screen(a, 2 * b - 255) };
    let quotient = |a: i32, b: i32| match a {
        0 => 0,
        _ if a >= b => 255,
        _ => (a * 255 + b / 2) / b,
    };
    match mode {
        BlendMode::Multiply => times(below, above),
        BlendMode::Screen => screen(below, above),
        BlendMode::Overlay => hard_light(above, below),
        BlendMode::HardLight => hard_light(below, above),
        BlendMode::Darken => below.min(above),
        BlendMode::Lighten => below.max(above),
        BlendMode::ColorDodge => quotient(below, 255 - above),
        BlendMode::ColorBurn => 255 - quotient(255 - below, above),
        BlendMode::SoftLight if above < 128 => {
            below - times(255 - 2 * above, times(below, 255 - below))
        }
        BlendMode::SoftLight => {
            let cubic = ((16 * below - 12 * 255) * below / 255 + 4 * 255) * below / 255;
            let lifted = if below < 64 { cubic } else { (below * 255).isqrt() };
            below + times(2 * above - 255, lifted - below)
        }
        BlendMode::Difference => (below - above).abs(),
        BlendMode::Exclusion => below + above - 2 * times(below, above),
        BlendMode::Addition => below + above,
        BlendMode::Subtract => below - above,
        BlendMode::Divide => quotient(below, above),
        _ => above,
    }
}

fn extremes([r, g, b]: Color) -> (i32, i32) {
    (r.min(g).min(b), r.max(g).max(b))
}

fn with_saturation(color: Color, model: Color) -> Color {
    let ((low, high), (model_low, model_high)) = (extremes(color), extremes(model));
    color.map(|level| (level - low) * (model_high - model_low) / (high - low).max(1))
}

fn with_luminosity(color: Color, model: Color) -> Color {
    let luminosity = |[r, g, b]: Color| (30 * r + 59 * g + 11 * b + 50) / 100;
    let wanted = luminosity(model);
    let color = color.map(|level| level + wanted - luminosity(color));
    // What leaves the color cube is pulled back toward gray.
    let (room, excess) = match extremes(color) {
        (low @ ..0, _) => (wanted, wanted - low),
        (_, high @ 256..) => (255 - wanted, high - wanted),
        _ => (1, 1),
    };
    color.map(|level| wanted + (level - wanted) * room / excess)
}
