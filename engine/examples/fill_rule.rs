//! Draws the manual's picture of the fill rule: small fills, enlarged, under their true outlines.
//!
//! `cargo run -p primeval-engine --example fill_rule -- docs/fill-rule.png`

use primeval::prelude::*;

const ZOOM: i32 = 20;
const PIXELS: i32 = 10;
const PANEL: i32 = (PIXELS + 1) * ZOOM;

// The first three are the background and two fills.
const COLORS: [u32; 6] = [0x1c2230, 0xd08820, 0x3c78c0, 0x10141c, 0xffffff, 0x707c90];
const GRID: u8 = 3;
const BRIGHT: u8 = 4;
const DIM: u8 = 5;

fn panel(canvas: &mut Canvas, title: &str, rule: FillRule, rings: &[&[(i32, i32)]]) -> primeval::Result<()> {
    let mut small = Image::new(PIXELS, PIXELS)?;
    let mut fills = small.canvas();
    fills.set_fill_rule(rule);
    (1..).zip(rings).for_each(|(color, ring)| fills.polygon(*ring, Xor(color)));

    let pixels = || (0..).zip(small.pixels()).map(|(n, &color)| (n % PIXELS * ZOOM, n / PIXELS * ZOOM, color));
    for (x, y, color) in pixels() {
        canvas.rect((x + 1, y + 1, ZOOM - 1, ZOOM - 1), color);
    }
    for ring in rings {
        let enlarged: Vec<_> = ring.iter().map(|&corner| Point::from(corner) * ZOOM).collect();
        canvas.polygon_outline(&enlarged, BRIGHT);
    }
    for (x, y, color) in pixels() {
        canvas.circle((x, y), if color == 0 { 1 } else { 3 }, if color == 0 { DIM } else { BRIGHT });
    }
    canvas.text(title, (0, PIXELS * ZOOM + 8), BRIGHT);
    Ok(())
}

fn main() -> primeval::Result<()> {
    let star: &[_] = &[(5, 0), (8, 10), (0, 3), (10, 3), (2, 10)];
    let panels: [(_, _, &[&[_]]); 4] = [
        ("Top and left count", FillRule::EvenOdd, &[&[(2, 2), (8, 2), (8, 7), (2, 7)]]),
        ("A shared edge", FillRule::EvenOdd, &[&[(1, 1), (9, 2), (7, 9)], &[(1, 1), (7, 9), (1, 8)]]),
        ("Even-odd", FillRule::EvenOdd, &[star]),
        ("Non-zero", FillRule::NonZero, &[star]),
    ];
    let mut picture = Image::new(4 * PANEL + ZOOM, PANEL + 2 * ZOOM)?;
    let mut canvas = picture.canvas();
    canvas.clear(GRID);
    for (column, (title, rule, rings)) in (0..).zip(panels) {
        canvas.set_offset((ZOOM + column * PANEL, ZOOM));
        panel(&mut canvas, title, rule, rings)?;
    }
    let path = std::env::args().nth(1).unwrap_or_else(|| "fill-rule.png".into());
    picture.save(&path, &Palette::new(&COLORS.map(Rgb::hex))?)?;
    println!("wrote {path}");
    Ok(())
}
