//! The polygons of the Black Book's chapter 38 in every mode. The left and right arrows change the
//! mode, which also moves on by itself.

use primeval::console::{BLACK, LIGHT_GRAY};
use primeval::prelude::*;

const TICKS_PER_MODE: i32 = 150;

#[rustfmt::skip]
const SHAPE: [(i32, i32); 19] = [
    (0, 0), (121, 0), (320, 0), (200, 51), (301, 51), (250, 51), (319, 143), (320, 200), (22, 200),
    (0, 200), (50, 180), (20, 160), (50, 140), (20, 120), (50, 100), (20, 80), (50, 60), (20, 40),
    (50, 20),
];

#[derive(Default)]
struct Modes {
    ticks: i32,
}

impl Modes {
    fn mode(&self) -> Mode {
        Mode::NAMED[(self.ticks / TICKS_PER_MODE) as usize]
    }

    /// The book draws on 320x200 in the default palette, so sizes and colors are matched to the mode's.
    fn draw_polygons(&self, canvas: &mut Canvas, palette: &Palette) {
        let (across, down) =
            (Fixed::ratio(canvas.width(), 320), Fixed::ratio(canvas.height(), 200));
        let mut fill = |corners: &[Point], color: u8| {
            let corners =
                Vec::from_iter(corners.iter().map(|at| Point::new(at.x * across, at.y * down)));
            canvas.polygon(&corners, color % palette.colors().len().min(255) as u8);
        };
        fill(&[(0, 0), (320, 0), (320, 200), (0, 200)].map(Point::from), 3);
        fill(&SHAPE.map(Point::from), 6);
        for (x, y) in (0..50).map(|at| (at % 10 * 30, at / 10 * 20)) {
            fill(&[(30, 0), (15, 20), (0, 0)].map(|at| Point::int(x, y) + at), 2);
            fill(&[(45, 20), (30, 0), (15, 20)].map(|at| Point::int(x, y) + at), 1);
        }
        for number in 0..16 {
            let (far, near) = (90 - 3 * number, 50 - 2 * number);
            let hexagon =
                [(far, -near), (0, -far), (-far, -near), (-far, near), (0, far), (far, near)];
            let turn = Angle::degrees(Angle::degrees((self.ticks - 4 * number) % 360).sin() * 40);
            let color = if palette.colors().len() > 16 { 32 + number * 3 / 2 } else { number };
            fill(
                &hexagon.map(|corner| Point::from(corner).rotated(turn) + (160, 100)),
                color as u8,
            );
        }
    }

    /// Each cell shows two pixels: a half block over its background.
    fn draw_cells(&self, vga: &mut Vga, label: &str) {
        vga.set_blinking(false);
        let mut console = vga.console();
        let mut image = Image::new(console.width(), 2 * console.height()).expect("it is small");
        self.draw_polygons(&mut image.canvas(), &Palette::ega());
        for (x, y) in (0..console.height()).flat_map(|y| (0..image.width()).map(move |x| (x, y))) {
            let [upper, lower] = [2 * y, 2 * y + 1].map(|y| image.pixel(x, y).unwrap_or(BLACK));
            console.put('▀', (x, y), (upper, lower));
        }
        let end = console.print(label, (1, console.height() - 2), LIGHT_GRAY);
        console.set_cursor((end.0 - 1, end.1));
    }
}

impl Game for Modes {
    fn update(&mut self, ctx: &mut Context) {
        let skip =
            i32::from(ctx.input.pressed(Key::Right)) - i32::from(ctx.input.pressed(Key::Left));
        let round = Mode::NAMED.len() as i32 * TICKS_PER_MODE;
        self.ticks = (self.ticks + 1 + skip * TICKS_PER_MODE).rem_euclid(round);
        if ctx.vga.mode() != self.mode() {
            ctx.vga.set_mode(self.mode());
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let (mode, palette) = (vga.mode(), vga.palette());
        let label =
            format!(" Mode {mode}: {}x{}, {} colors  ", vga.width(), vga.height(), mode.colors());
        if mode.is_text() {
            return self.draw_cells(vga, &label);
        }
        let font = if mode.width() >= 640 && mode.height() >= 350 {
            Font::built_in_8x16()
        } else {
            Font::built_in()
        };
        let (label, corner) =
            (Text::new(&label).with_font(font), (0, mode.height() - 2 * font.height()));
        let mut canvas = vga.canvas();
        self.draw_polygons(&mut canvas, &palette);
        canvas.rect(label.bounds(corner), 0);
        canvas.text(label, corner, palette.nearest(Rgb::WHITE));
    }
}

fn main() -> ExitCode {
    primeval::run("Modes", |_| Ok(Modes::default()))
}
