//! Draws Claim. The open region and every claimed patch are span lists, drawn through paints.

use primeval::draw::{Canvas, Gouraud, Paint, Pattern};
use primeval::math::{Angle, Point};
use primeval::raster::SpanList;

use super::colors::{BLACK, LAVA, PLASMA, Ramp, SPARK, Tint, WHITE, around};
use super::{Art, FIELD_HEIGHT, Theme, WIDTH};
use crate::rules::claim::{Cell, Claim, Heading, Mood, Patch, Patrol, Tangle};
use crate::shapes::regular;

/// How far shadows fall.
const SHADOW: Point = Point::int(4, 5);

pub fn draw(canvas: &mut Canvas, claim: &Claim, art: &Art, theme: &Theme, clock: i32) {
    canvas.clear(Pattern::new(&art.stone));
    for (patch, tiling) in claim.patches.iter().zip(theme.tilings.iter().cycle()) {
        border(canvas, &patch.cells, 1, theme.ramps[0].shade(2));
        canvas.spans(&patch.cells, Point::ZERO, Pattern::new(tiling));
        if !patch.is_full() {
            scanline(canvas, patch, theme);
        }
    }
    floor(canvas, claim.field.open(), theme);
    bridges(canvas, claim, theme);

    for (&(cell, prize), phase) in claim.prizes.iter().zip(0..) {
        let bob = (Angle::degrees(4) * clock + Angle::degrees(100 * phase)).sin() * 1.5;
        canvas.silhouette(art.prize(prize), SHADOW + cell, Tint(-2));
        canvas.sprite(art.prize(prize), Point::from(cell) + (0, bob));
    }
    trail(canvas, claim);
    let is_frozen = claim.frozen > 60 || claim.frozen % 20 >= 10;
    let hue = |ramp| if is_frozen { Ramp::Sky } else { ramp };
    for spore in &claim.spores {
        let spin = Angle::degrees(5) * clock;
        gem(canvas, &regular::<6>(spore.position, 5.5, spin), spore.position, hue(Ramp::Rose));
    }
    for enemy in &claim.tangles {
        tangle(canvas, enemy, claim.runner.cell.into(), is_frozen);
    }
    for enemy in &claim.patrols {
        patrol(canvas, enemy, hue(Ramp::Red), clock);
    }
    runner(canvas, claim, clock);
}

/// Paints a region grown by `width` all round, to show as a border once the region is drawn.
fn border(canvas: &mut Canvas, region: &SpanList, width: i32, color: u8) {
    for corner in [(-width, -width), (width, -width), (-width, width), (width, width)] {
        canvas.spans(region, corner, color);
    }
}

/// The part of a patch that is still empty, and the bright line that is filling it.
fn scanline(canvas: &mut Canvas, patch: &Patch, theme: &Theme) {
    let mut canvas = canvas.scoped();
    canvas.set_clip((0, patch.scanline, WIDTH, FIELD_HEIGHT));
    border(&mut canvas, &patch.cells, 1, theme.ramps[0].shade(12));
    canvas.spans(&patch.cells, Point::ZERO, Pattern::new(&theme.backdrop));
    for rows in [14, 8, 4, 2] {
        canvas.set_clip((0, patch.scanline - rows, WIDTH, rows));
        canvas.spans(&patch.cells, Point::ZERO, Tint(if rows > 4 { 1 } else { 2 }));
    }
    canvas.set_clip((0, patch.scanline, WIDTH, 1));
    canvas.spans(&patch.cells, Point::ZERO, WHITE);
}

/// The open region, sunk below its rim.
fn floor(canvas: &mut Canvas, open: &SpanList, theme: &Theme) {
    border(canvas, open, 3, BLACK);
    border(canvas, open, 2, theme.ramps[0].shade(11));
    border(canvas, open, 1, theme.ramps[0].shade(15));
    canvas.spans(open, Point::ZERO, Pattern::new(&theme.backdrop));
    canvas.spans(open, Point::ZERO, WallShadow(open));
}

/// Widens the cuts that still have the open on both sides, such as one to an island.
fn bridges(canvas: &mut Canvas, claim: &Claim, theme: &Theme) {
    let is_open = |cell| claim.field.is_open(cell);
    for &cell in claim.patches.iter().flat_map(|patch| &patch.cut) {
        if [Heading::RIGHT, Heading::UP]
            .iter()
            .any(|&way| is_open(cell + way) && is_open(cell + way.turned(4)))
        {
            canvas.rect((cell.x, cell.y, 2, 2), theme.ramps[0].shade(14));
        }
    }
}

/// Darkens the pixels that a wall stands above and to the left of.
struct WallShadow<'a>(&'a SpanList);

impl Paint for WallShadow<'_> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        let ((dx, dy), spans) = (SHADOW.round(), self.0.spans());
        let lit = &spans[spans.partition_point(|span| span.y < y - dy)..];
        let length = pixels.len();
        let index = |column: i32| ((column + dx - x).max(0) as usize).min(length);
        let mut dark_from = 0;
        for span in lit.iter().take_while(|span| span.y == y - dy) {
            Tint(-2).shade(x, y, &mut pixels[dark_from..index(span.left)]);
            dark_from = index(span.right);
        }
        Tint(-2).shade(x, y, &mut pixels[dark_from..]);
    }
}

/// The cut is drawn in colors that cycle, so energy seems to flow along it.
fn trail(canvas: &mut Canvas, claim: &Claim) {
    let cells = &claim.runner.trail;
    for cell in cells {
        canvas.rect((cell.x - 1, cell.y - 1, 4, 4), Ramp::Blue.shade(6));
    }
    for (step, cell) in (0..).zip(cells) {
        let range = if claim.fuse > step { LAVA } else { SPARK };
        canvas.rect((cell.x, cell.y, 2, 2), around(range, step / 3));
    }
    if let Some(spark) = spark(claim) {
        canvas.polygon(
            &regular::<4>(spark.into(), 4, Angle::degrees(claim.fuse * 9)),
            Ramp::Gold.shade(15),
        );
    }
}

/// Where the fuse is burning.
pub fn spark(claim: &Claim) -> Option<Cell> {
    claim.runner.trail.get(usize::try_from(claim.fuse.floor()).ok()?).copied()
}

fn tangle(canvas: &mut Canvas, tangle: &Tangle, prey: Point, is_frozen: bool) {
    let Tangle { center, corners, .. } = *tangle;
    canvas.polygon(&corners.map(|corner| corner + SHADOW), Tint(-2));
    let (first, last, edge) = match tangle.mood {
        _ if is_frozen => (Ramp::Sky.shade(14), Ramp::Sky.shade(8), WHITE),
        Mood::Roaming => (*PLASMA.start(), *PLASMA.end(), Ramp::Rose.shade(14)),
        Mood::Coiled | Mood::Lunging => (WHITE, Ramp::Slate.shade(12), Ramp::Red.shade(11)),
    };
    if !is_frozen {
        for lag in [3, 2, 1] {
            let lean = Angle::degrees(-7 * lag);
            let echo = corners.map(|corner| {
                center + (corner - center).rotated(lean) - tangle.velocity() * 4 * lag
            });
            canvas.polygon_outline(&echo, Ramp::Rose.shade(10 - 2 * lag));
        }
    }
    let reach = Point::int(Tangle::RADIUS, Tangle::RADIUS) / 2;
    let glow =
        Gouraud::linear((center - reach, i32::from(first)), (center + reach, i32::from(last)));
    canvas.polygon(&corners, glow.dithered());
    canvas.polygon_outline(&corners, edge);

    let look = Point::polar((prey - center).angle(), 1.6);
    canvas.circle(center, 5, BLACK);
    canvas.circle(center, 4, Ramp::Gold.shade(14));
    let (x, y) = (center + look).round();
    canvas.rect((x - 1, y - 2, 2, 5), BLACK);
}

fn patrol(canvas: &mut Canvas, patrol: &Patrol, ramp: Ramp, clock: i32) {
    let at = Point::from(patrol.cell());
    let spin = Angle::degrees(if patrol.is_clockwise() { 7 } else { -7 }) * clock;
    if patrol.egg > 0 {
        canvas.polygon_outline(&regular::<3>(at, 5 + patrol.egg % 30 / 3, spin), ramp.shade(12));
    } else {
        gem(canvas, &regular::<3>(at, 8, spin), at, ramp);
    }
}

fn runner(canvas: &mut Canvas, claim: &Claim, clock: i32) {
    let at = Point::from(claim.runner.cell) + (0.5, 0.5);
    let spin = Angle::degrees(if claim.runner.is_cutting() { 9 } else { 2 }) * clock;
    if claim.dead > 0 {
        canvas.polygon_outline(
            &regular::<4>(at, 6 + claim.dead / 2, spin),
            Ramp::Sky.shade(15 - claim.dead / 6),
        );
        return;
    }
    let ramp = if claim.haste > 0 { Ramp::Lime } else { Ramp::Sky };
    let pulse = clock % 40;
    canvas.circle_outline(claim.runner.cell, 6 + pulse / 6, ramp.shade(15 - pulse / 6));
    canvas.circle(claim.runner.cell, 6, BLACK);
    canvas.circle(claim.runner.cell, 5, WHITE);
    canvas.polygon(&regular::<4>(at, 4.5, spin), ramp.shade(8));
    canvas.plot(claim.runner.cell.x, claim.runner.cell.y, WHITE);
}

/// A polygon cut into facets that catch the light from the upper left, with a black rim.
fn gem<const N: usize>(canvas: &mut Canvas, corners: &[Point; N], center: Point, ramp: Ramp) {
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let outward = from + to - center * 2;
        let light = (outward.x + outward.y) * -2.5 / outward.length();
        canvas.triangle([center, from, to], ramp.shade(11 + light.round()));
    }
    canvas.polygon_outline(corners, BLACK);
}
