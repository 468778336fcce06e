//! Results as a bar chart, drawn by the engine.

use super::{Results, Timing};
use crate::Result;
use crate::draw::{Align, Canvas, Image, Palette, Rgb, Text};
use crate::kernel::Kernel;

const COLORS: [Rgb; 6] = [
    Rgb::hex(0x10141c),
    Rgb::hex(0xf0f0f0),
    Rgb::hex(0x9aa4b4),
    Rgb::hex(0xffb020),
    Rgb::hex(0x4878b0),
    Rgb::hex(0xe04040),
];
const HEADING: u8 = 1;
const LABEL: u8 = 2;
const ENGINE: u8 = 3;
const OTHER: u8 = 4;
const WRONG: u8 = 5;

const MARGIN: i32 = 12;
const ROW: i32 = 11;
const NAME_LETTERS: usize = 19;
const BAR_LEFT: i32 = 8 * (NAME_LETTERS as i32 + 1);
const BAR_WIDTH: i32 = 150;
const PANEL_WIDTH: i32 = BAR_LEFT + BAR_WIDTH + 8 * 10 + MARGIN;
const PANELS_ACROSS: usize = 2;

impl Results {
    /// A bar for each timing, as long as its speed, with a panel for each workload.
    ///
    /// # Errors
    ///
    /// If there are too many timings for one image.
    pub fn chart(&self) -> Result<(Image, Palette)> {
        let panels: Vec<_> = self.by_workload().collect();
        let height = |row: &[&[Timing]]| {
            (row.iter().map(|panel| panel.len()).max().unwrap_or(0) as i32 + 2) * ROW
        };
        let mut top = MARGIN + 2 * ROW;
        let mut image = Image::new(
            MARGIN + PANEL_WIDTH * panels.len().clamp(1, PANELS_ACROSS) as i32,
            top + panels.chunks(PANELS_ACROSS).map(height).sum::<i32>(),
        )?;
        let mut canvas = image.canvas();
        canvas.text("Longer is faster; figures are µs a frame", (MARGIN, MARGIN), LABEL);
        for row in panels.chunks(PANELS_ACROSS) {
            for (column, panel) in (0..).zip(row) {
                canvas.set_offset((MARGIN + column * PANEL_WIDTH, top));
                draw_panel(&mut canvas, panel);
            }
            top += height(row);
        }
        Ok((image, Palette::new(&COLORS)?))
    }
}

fn draw_panel(canvas: &mut Canvas, timings: &[Timing]) {
    canvas.text(&timings[0].workload, (0, 0), HEADING);
    let nanoseconds = |timing: &Timing| timing.fastest.as_nanos().max(1);
    let best =
        timings.iter().filter(|timing| timing.fault.is_none()).map(nanoseconds).min().unwrap_or(0);
    for (row, timing) in (1..).zip(timings) {
        let (length, color) = match (BAR_WIDTH as u128 * best / nanoseconds(timing), &timing.fault)
        {
            (_, Some(_)) => (1, WRONG),
            (length, None) if timing.entrant.parse::<Kernel>().is_ok() => (length as i32, ENGINE),
            (length, None) => (length as i32, OTHER),
        };
        let name: String = timing.entrant.chars().take(NAME_LETTERS).collect();
        canvas.text(Text::new(&name).aligned(Align::Right), (BAR_LEFT - 8, row * ROW), LABEL);
        canvas.rect((BAR_LEFT, row * ROW, length.max(1), 8), color);
        canvas.text(timing.figure(), (BAR_LEFT + length + 6, row * ROW), HEADING);
    }
}
