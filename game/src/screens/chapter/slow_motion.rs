//! A scanline walks down a magnified polygon, showing its active edges, crossings and spans.
//!
//! The crossings are worked out here, to be shown; the spans are the engine's own.

use primeval::app::Context;
use primeval::draw::{Align, Canvas};
use primeval::math::{Fixed, Point};
use primeval::raster::{FillRule, Polygon, SpanList};
use primeval::vga::{Mode, Vga};

use crate::controls;
use crate::look::Art;
use crate::look::colors::{BLACK, Ramp, WHITE};
use crate::screens::{Next, Screen, Shared, Title, set_mode};
use crate::shapes::{SHAPE, hexagon};
use crate::sounds::Effect;

/// The magnified screen: its size in its own pixels, the size of each, and where it is.
const COLUMNS: i32 = 33;
const ROWS: i32 = 28;
const ZOOM: i32 = 6;
const CORNER: Point = Point::int(8, 34);
const TICKS_A_ROW: i32 = 40;

const SUBJECTS: [fn() -> Polygon; 4] = [
    || Polygon::new([(16, 1), (26, 27), (1, 10), (32, 10), (6, 27)]),
    || Polygon::new(SHAPE.map(|(x, y)| (1 + (x * 31 + 160) / 320, 1 + (y * 26 + 100) / 200))),
    || {
        let ring =
            |number, shrink| hexagon(number).map(|(x, y)| (16 + x / shrink, 14 + y / shrink));
        Polygon::new(ring(3, 6)).with_ring(ring(15, 6))
    },
    || Polygon::new([(15, 1), (22, 27), (3, 6), (32, 17), (1, 19), (28, 4), (10, 26)]),
];

/// Where an active edge meets the scanline.
struct Crossing {
    edge: [Point; 2],
    x: Fixed,
    /// 1 if the edge runs down, -1 if up.
    winding: i32,
}

pub struct SlowMotion {
    subject: usize,
    rule: FillRule,
    polygon: Polygon,
    spans: SpanList,
    /// Ticks since the top; a row is `TICKS_A_ROW` of them.
    time: i32,
    is_running: bool,
}

impl SlowMotion {
    pub fn new() -> Box<Self> {
        Box::new(Self::of(0, FillRule::EvenOdd))
    }

    fn of(subject: usize, rule: FillRule) -> Self {
        let polygon = SUBJECTS[subject]();
        let spans = SpanList::new(&polygon, rule).expect("a small polygon has few spans");
        Self { subject, rule, polygon, spans, time: 0, is_running: true }
    }

    fn row(&self) -> i32 {
        self.time / TICKS_A_ROW
    }

    /// The active edge table: the edges that cover this row, from left to right.
    fn crossings(&self) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        for ring in self.polygon.rings() {
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                if from.y.min(to.y) <= self.row() && from.y.max(to.y) > self.row() {
                    let x = from.x + (to.x - from.x) * (self.row() - from.y) / (to.y - from.y);
                    crossings.push(Crossing {
                        edge: [from, to],
                        x,
                        winding: (to.y - from.y).signum(),
                    });
                }
            }
        }
        crossings.sort_by_key(|crossing| crossing.x);
        crossings
    }

    fn draw_screen(&self, canvas: &mut Canvas, crossings: &[Crossing]) {
        let (left, top) = CORNER.round();
        let zoomed = |point: Point| CORNER + point * ZOOM;
        // Within its row's time, the beam moves from left to right and then rests.
        let beam = if self.is_running { self.time % TICKS_A_ROW * 3 / 2 } else { COLUMNS };
        for (x, y) in (0..ROWS).flat_map(|y| (0..COLUMNS).map(move |x| (x, y))) {
            let color = match self.spans.contains(x, y) && (y, x) < (self.row(), beam) {
                true if y == self.row() => Ramp::Gold.shade(12),
                true => Ramp::Blue.shade(8),
                false if y == self.row() => Ramp::Night.shade(11),
                false => Ramp::Night.shade(6),
            };
            canvas.rect((left + x * ZOOM, top + y * ZOOM, ZOOM - 1, ZOOM - 1), color);
        }
        for ring in self.polygon.rings() {
            let ring: Vec<Point> = ring.iter().copied().map(zoomed).collect();
            canvas.polygon_outline(&ring, Ramp::Slate.shade(11));
        }
        canvas.rect((left - 4, top + self.row() * ZOOM, COLUMNS * ZOOM + 7, 1), WHITE);
        for Crossing { edge: [from, to], winding, .. } in crossings {
            canvas.line(zoomed(*from), zoomed(*to), hue(*winding).shade(12));
        }
        for Crossing { x, winding, .. } in crossings {
            let at = zoomed(Point::new(*x, self.row()));
            canvas.circle(at, 3, BLACK);
            canvas.circle(at, 2, hue(*winding).shade(13));
        }
    }

    fn draw_table(&self, canvas: &mut Canvas, art: &Art, crossings: &[Crossing]) {
        let (left, right, dim) = (216, 313, Ramp::Slate.shade(10));
        let is_even_odd = self.rule == FillRule::EvenOdd;
        art.line(
            canvas,
            if is_even_odd { "EVEN-ODD" } else { "NON-ZERO" },
            (left, 34),
            Align::Left,
            Ramp::Sky,
        );
        art.line(canvas, &format!("ROW {}", self.row()), (left, 46), Align::Left, Ramp::Slate);
        art.label(canvas, "ACTIVE EDGES", (left, 62), Align::Left, dim);
        art.label(canvas, "X", (left + 30, 72), Align::Left, dim);
        art.label(
            canvas,
            if is_even_odd { "COUNT" } else { "WINDING" },
            (right, 72),
            Align::Right,
            dim,
        );
        let mut total = 0;
        for (y, Crossing { x, winding, .. }) in (82..).step_by(9).zip(crossings) {
            total += if is_even_odd { 1 } else { *winding };
            let is_inside = if is_even_odd { total % 2 == 1 } else { total != 0 };
            art.line(
                canvas,
                if *winding > 0 { "↓" } else { "↑" },
                (left, y),
                Align::Left,
                hue(*winding),
            );
            art.label(
                canvas,
                &format!("{x:.2}"),
                (left + 42, y),
                Align::Right,
                hue(*winding).shade(13),
            );
            let (word, color) = if is_inside { ("IN", Ramp::Gold.shade(12)) } else { ("OUT", dim) };
            art.label(canvas, &total.to_string(), (right - 26, y), Align::Right, WHITE);
            art.label(canvas, word, (right, y), Align::Right, color);
        }
        art.label(canvas, "SPANS", (left, 158), Align::Left, dim);
        let spans = self.spans.spans().iter().filter(|span| span.y == self.row());
        for (y, span) in (168..).step_by(9).zip(spans) {
            let pixels = format!("{} TO {}", span.left, span.right - 1);
            art.label(canvas, &pixels, (left, y), Align::Left, Ramp::Gold.shade(12));
        }
    }
}

fn hue(winding: i32) -> Ramp {
    if winding > 0 { Ramp::Jade } else { Ramp::Rose }
}

impl Screen for SlowMotion {
    fn name(&self) -> &'static str {
        "slow motion"
    }

    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        set_mode(&mut ctx.vga, Mode::X);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next {
        let (row, (across, down)) = (self.row(), controls::nudge(&ctx.input));
        if ctx.input.pressed("choose") {
            let rule =
                if self.rule == FillRule::EvenOdd { FillRule::NonZero } else { FillRule::EvenOdd };
            *self = Self {
                time: self.time,
                is_running: self.is_running,
                ..Self::of(self.subject, rule)
            };
        }
        if across != 0 {
            let subject = (self.subject as i32 + across).rem_euclid(SUBJECTS.len() as i32);
            *self = Self::of(subject as usize, self.rule);
        }
        self.is_running &= down == 0;
        self.time = (self.time + down * TICKS_A_ROW + i32::from(self.is_running))
            .rem_euclid(ROWS * TICKS_A_ROW);
        if self.row() != row {
            shared.sounds.play(&mut ctx.mixer, Effect::Count);
        }
        ctx.input.pressed("back").then(|| Title::at_chapter(1) as _)
    }

    fn draw(&self, vga: &mut Vga, shared: &Shared) {
        let (art, canvas, crossings) = (&shared.art, &mut vga.canvas(), self.crossings());
        canvas.clear(Ramp::Night.fall((0, 5), (240, 1)).dithered());
        art.headline(canvas, "ONE ROW AT A TIME", 8);
        self.draw_screen(canvas, &crossings);
        self.draw_table(canvas, art, &crossings);
        art.caption(canvas, "A PIXEL IS FILLED WHEN ITS TOP LEFT CORNER IS INSIDE", 210, WHITE);
        art.caption(
            canvas,
            "LEFT/RIGHT: SHAPE    UP/DOWN: STEP    ENTER: RULE",
            225,
            Ramp::Slate.shade(10),
        );
    }
}
