//! The book's three screens, pixel for pixel, and then the same polygons in motion.

use primeval::app::Context;
use primeval::draw::{Canvas, Palette, Rgb};
use primeval::math::{Angle, Fixed, Point};
use primeval::vga::{Mode, Vga};

use crate::screens::{Next, Screen, Shared, Title, set_mode};
use crate::shapes::{SHAPE, TRIANGLES, hexagon};

const IN_MOTION: i32 = 3;

pub struct Book {
    /// The book's screens are 0, 1 and 2.
    page: i32,
    /// Ticks in motion. At 0, everything is where the book has it.
    time: i32,
}

impl Book {
    pub fn new() -> Box<Self> {
        Box::new(Self { page: 0, time: 0 })
    }

    /// A sine wave that swells from nothing once the motion starts.
    fn sway(&self, degrees_a_tick: f64, phase: i32) -> Fixed {
        let swell = Fixed::ratio(self.time.min(120), 120);
        (Angle::degrees(degrees_a_tick) * self.time + Angle::degrees(phase)).sin() * swell
    }

    fn shape(&self, canvas: &mut Canvas) {
        canvas.convex(&[(0, 0), (320, 0), (320, 200), (0, 200)], 3);
        // Each corner keeps its row, so the shape stays fit for the convex filler.
        let corners = SHAPE.map(|(x, y)| Point::new(self.sway(1.5, 2 * y) * 18 + x, y));
        canvas.convex(&corners, 6);
    }

    fn triangles(&self, canvas: &mut Canvas) {
        let mut put = |which: usize, x: i32, y: i32, color: u8| {
            let corners = TRIANGLES[which].map(|corner| Point::int(x, y) + corner);
            let center = (corners[0] + corners[1] + corners[2]) / 3;
            let wave = self.sway(1.0, x + y);
            let (turn, size) = (Angle::degrees(wave * 90), 1 - wave.abs() / 2);
            canvas.convex(
                &corners.map(|corner| center + (corner - center).rotated(turn) * size),
                color,
            );
        };
        for (x, y) in (0..5).flat_map(|row| (0..10).map(move |column| (30 * column, 20 * row))) {
            put(0, x, y, 2);
            put(1, x + 15, y, 4);
        }
        for (x, y) in
            (0..4).flat_map(|row| (0..15).map(move |column| (20 * column, 100 + 20 * row)))
        {
            put(2, x, y, 40);
            put(3, x, y + 10, 1);
        }
    }

    fn hexagons(&self, canvas: &mut Canvas) {
        for number in 0..16 {
            canvas.set_offset((
                self.sway(0.7, -3 * number) * 60 + 160,
                self.sway(1.1, -4 * number) * 20 + 100,
            ));
            let turn = Angle::degrees(self.sway(0.8, -4 * number) * 100);
            let size = 1 - self.sway(0.3, 0).abs() * 0.4;
            canvas.convex(
                &hexagon(number).map(|corner| Point::from(corner).rotated(turn) * size),
                number as u8,
            );
        }
    }
}

impl Screen for Book {
    fn name(&self) -> &'static str {
        "chapter"
    }

    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        // Mode Y is the book's mode 13h with room for a second page.
        set_mode(&mut ctx.vga, Mode::Y);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next {
        if ctx.input.any_pressed().is_some() {
            if ctx.input.pressed("back") || self.page == IN_MOTION {
                return Some(Title::at_chapter(usize::from(self.page == IN_MOTION)));
            }
            self.page += 1;
        }
        self.time = self.time.saturating_add(i32::from(self.page == IN_MOTION));
        None
    }

    fn set_colors(&self, vga: &mut Vga, _: &Shared, darkness: Fixed) {
        vga.fade_palette(&Palette::vga(), Rgb::BLACK, darkness);
    }

    fn draw(&self, vga: &mut Vga, _: &Shared) {
        let canvas = &mut vga.canvas();
        self.shape(canvas);
        if self.page >= 1 {
            self.triangles(canvas);
        }
        if self.page >= 2 {
            self.hexagons(canvas);
        }
    }
}
