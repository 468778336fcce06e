//! One small picture for each kind of fill.

use primeval::draw::{
    BlendTable, Connectivity, CoverageTable, Gouraud, Pattern, ShadeTable, Shadow, Texture,
    Translucent,
};
use primeval::prelude::*;
use primeval::raster::{self, Polygon, SpanList};

pub const WIDTH: i32 = 80;
pub const HEIGHT: i32 = 50;
const CENTER: Point = Point::int(WIDTH / 2, HEIGHT / 2);

// Each hue has a ramp of 16 colors, from dark to bright. These are the bright ends.
const WHITE: u8 = 15;
const RED: u8 = 31;
const GOLD: u8 = 47;
const GREEN: u8 = 63;
const BLUE: u8 = 79;
const NAVY: u8 = BLUE - 12;
const HUES: [u32; 16] = [
    0xffffff, 0xff4838, 0xffc830, 0x48e060, 0x4890ff, 0xff8834, 0xa4d448, 0x48b8b0, 0xa46c9c,
    0xffa49c, 0xffe498, 0xa4f0b0, 0xa4c8ff, 0xb49868, 0xa4ac98, 0xd878f0,
];

type Draw = fn(&Kit, &mut Canvas, Angle);

pub const PANELS: [(&str, Draw); 16] = [
    ("Even-odd", |_, canvas, turn| pentagram(canvas, FillRule::EvenOdd, turn)),
    ("Non-zero", |_, canvas, turn| pentagram(canvas, FillRule::NonZero, turn)),
    ("Triangles", triangles),
    ("Trapezoid", trapezoids),
    ("Equations", equations),
    ("Span list", span_list),
    ("XOR", xor),
    ("Flood", flood),
    ("Pattern", pattern),
    ("Gouraud", gouraud),
    ("Dither", dither),
    ("Texture", texture),
    ("Glass", glass),
    ("Shadow", shadow),
    ("Smooth", smooth),
    ("Seams", seams),
];

/// What is made once and drawn with many times.
pub struct Kit {
    pub palette: Palette,
    glass: BlendTable,
    shade: ShadeTable,
    coverage: CoverageTable,
    bricks: Image,
    sparkle: SpanList,
}

impl Kit {
    pub fn new() -> primeval::Result<Self> {
        let mut palette = Palette::vga();
        for (ramp, hue) in (0..).zip(HUES) {
            palette.set_ramp(ramp * 16..=ramp * 16 + 15, Rgb::BLACK, Rgb::hex(hue));
        }
        let mut bricks = Image::new(16, 8)?;
        bricks.canvas().clear(9);
        for (x, y, color) in
            [(0, 0, RED - 3), (8, 0, RED - 5), (-4, 4, RED - 6), (4, 4, RED - 4), (12, 4, RED - 6)]
        {
            bricks.canvas().rect((x, y, 7, 3), color);
        }
        Ok(Self {
            glass: BlendTable::new(&palette, 0.5),
            shade: ShadeTable::new(&palette, Rgb::BLACK, 16)?,
            coverage: CoverageTable::new(&palette),
            sparkle: SpanList::new(&star::<8>(Point::ZERO, 6, 2, Angle::ZERO), FillRule::EvenOdd)?,
            palette,
            bricks,
        })
    }
}

/// `N` corners around a center, at two distances by turns.
fn star<const N: usize>(center: Point, even: i32, odd: i32, turn: Angle) -> [Point; N] {
    std::array::from_fn(|index| {
        let angle = turn + Angle::degrees(Fixed::ratio(360 * index as i32, N as i32));
        center + Point::polar(angle, [even, odd][index % 2])
    })
}

fn regular<const N: usize>(center: Point, radius: i32, turn: Angle) -> [Point; N] {
    star(center, radius, radius, turn)
}

fn pentagram(canvas: &mut Canvas, rule: FillRule, turn: Angle) {
    let [a, b, c, d, e] = regular(CENTER, 24, turn);
    canvas.clear(NAVY);
    canvas.set_fill_rule(rule);
    canvas.polygon(&[a, c, e, b, d], GOLD);
}

fn cog(turn: Angle) -> Polygon {
    Polygon::new(star::<12>(CENTER, 24, 16, turn)).with_ring(regular::<4>(CENTER, 9, -turn))
}

fn piece_color(index: usize) -> u8 {
    [RED, GOLD, GREEN, BLUE, WHITE][index % 5] - (index % 3) as u8 * 2
}

fn triangles(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    let cog = cog(turn);
    canvas.clear(NAVY);
    for (index, triangle) in raster::triangulate(&cog).into_iter().enumerate() {
        canvas.triangle(triangle.map(|corner| cog.points()[corner]), piece_color(index));
    }
}

fn trapezoids(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(NAVY);
    for (index, trapezoid) in raster::trapezoids(&cog(turn)).iter().enumerate() {
        canvas.trapezoid(trapezoid, piece_color(index));
    }
}

fn equations(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(NAVY);
    canvas.convex_by_equations(&regular::<7>(CENTER, 23, turn), GREEN);
}

fn span_list(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(NAVY);
    for (index, at) in star::<8>(CENTER, 20, 10, turn).into_iter().enumerate() {
        canvas.spans(&kit.sparkle, at, piece_color(index));
    }
}

fn xor(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(NAVY);
    canvas.polygon(&regular::<3>(CENTER - (8, 0), 24, turn), Xor(NAVY ^ RED));
    canvas.polygon(&regular::<4>(CENTER + (8, 0), 22, -turn), Xor(NAVY ^ RED));
}

fn flood(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(NAVY);
    canvas.circle_outline(CENTER, 12, WHITE);
    canvas.polygon_outline(&star::<10>(CENTER, 24, 15, turn), WHITE);
    let (x, y) = CENTER.round();
    canvas.flood(x, y, Connectivity::Four, GOLD);
    let hatch = Pattern::stipple([0x11, 0x22, 0x44, 0x88, 0x11, 0x22, 0x44, 0x88], GREEN - 4, None);
    canvas.boundary_fill(2, 2, WHITE, Connectivity::Four, hatch);
}

/// On the left the pattern stays with the screen; on the right it goes with its shape.
fn pattern(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    let center = CENTER + Point::polar(turn + turn, 4);
    canvas.clear(NAVY);
    canvas.circle(center - (18, 0), 15, Pattern::new(&kit.bricks));
    canvas.circle(center + (18, 0), 15, Pattern::new(&kit.bricks).moved(canvas.offset() + center));
}

fn gouraud(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    let [a, b, c, d] = regular(CENTER, 24, turn);
    let [dark, middle, bright] = [GOLD - 12, GOLD - 6, GOLD].map(i32::from);
    canvas.clear(NAVY);
    canvas.convex_shaded(&[(a, bright), (b, middle), (c, dark), (d, middle)], Gouraud::new);
}

/// The same gradient in bands and dithered.
fn dither(_: &Kit, canvas: &mut Canvas, turn: Angle) {
    let reach = Point::polar(turn, 40);
    let dusk = [NAVY, BLUE - 6, 0x8c, RED, 0x5f, GOLD];
    let sky = Gouraud::linear((CENTER - reach, 0), (CENTER + reach, 5))
        .along(&dusk)
        .moved(canvas.offset());
    canvas.rect((0, 0, WIDTH, HEIGHT / 2), sky);
    canvas.rect((0, HEIGHT / 2, WIDTH, HEIGHT / 2), sky.dithered());
}

fn texture(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    let [a, b, c, d] = regular(CENTER, 24, turn);
    canvas.clear(NAVY);
    let ring = [(a, (0, 0)), (b, (20, 0)), (c, (20, 20)), (d, (0, 20))];
    canvas.convex_shaded(&ring, |corners| Texture::new(&kit.bricks, corners));
}

fn glass(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(Pattern::stipple([0xf0, 0xf0, 0xf0, 0xf0, 0x0f, 0x0f, 0x0f, 0x0f], 12, Some(6)));
    for (center, color) in regular::<3>(CENTER, 10, turn).into_iter().zip([RED, GREEN, BLUE]) {
        canvas.circle(center, 14, Translucent::new(color, &kit.glass));
    }
}

fn shadow(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    canvas.clear(Pattern::new(&kit.bricks));
    canvas.polygon(&star::<10>(CENTER + (5, 4), 20, 9, turn), Shadow::new(&kit.shade, 9));
    canvas.polygon(&star::<10>(CENTER - (3, 3), 20, 9, turn), GOLD);
}

fn smooth(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    let hub = CENTER + (20, 0);
    let [a, b, c, d, e] = regular(CENTER - (19, 0), 19, turn);
    canvas.clear(0);
    canvas.polygon_antialiased(&[a, c, e, b, d], &kit.coverage, GOLD);
    for (index, end) in (0..).zip(regular::<7>(hub, 16, -turn)) {
        canvas.line_antialiased(
            hub.lerp(end, 0.3),
            end,
            Fixed::ratio(2 + index, 3),
            &kit.coverage,
            WHITE,
        );
    }
}

/// The same fan drawn one by one, with the background seeping through, and as a batch.
fn seams(kit: &Kit, canvas: &mut Canvas, turn: Angle) {
    let fan = |center: Point| {
        let rim = regular::<7>(center, 18, turn);
        (0..7).map(move |index| [center, rim[index], rim[(index + 1) % 7]])
    };
    canvas.clear(0);
    for triangle in fan(CENTER - (19, 0)) {
        canvas.polygon_antialiased(&triangle, &kit.coverage, BLUE);
    }
    canvas.batch_antialiased(&kit.coverage, |batch| {
        fan(CENTER + (19, 0)).for_each(|triangle| batch.polygon(&triangle, BLUE));
    });
}
