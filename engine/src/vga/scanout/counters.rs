//! The CRT controller's counters, on their way down the picture.

use crate::vga::card::{Card, Crtc, Geometry};
use crate::vga::registers::AttributeMode;

/// The counters at the start of a scan line.
#[derive(Clone, Copy, Default)]
pub struct Counters {
    pub line: i32,
    /// The address counter.
    row_start: i32,
    row_scan: i32,
    /// The pixels that a raster effect has moved this line by.
    shift: i32,
    is_repeat: bool,
    is_below_split: bool,
}

/// Where a scan line's first pixel comes from.
#[derive(Clone, Copy)]
pub struct Start {
    pub counter: u32,
    /// The column and the row within that step.
    pub pixel: usize,
    pub row_scan: i32,
}

impl Counters {
    pub fn at_top(crtc: &Crtc, start_address: i32) -> Self {
        Self { row_start: start_address, row_scan: crtc.preset_row_scan(), ..Self::default() }
    }

    #[inline]
    pub fn start(&self, card: &Card, geometry: &Geometry) -> Start {
        let (mut counter, mut pixel) = (self.row_start, self.shift);
        if !self.is_below_split || !card.attribute.has(AttributeMode::PEL_PANNING_COMPATIBILITY) {
            counter = counter.wrapping_add(card.crtc.byte_panning());
            pixel += card.attribute.panning(geometry.step_width);
        }
        while pixel >= geometry.step_width {
            (counter, pixel) = (counter.wrapping_add(1), pixel - geometry.step_width);
        }
        Start { counter: counter as u32, pixel: pixel as usize, row_scan: self.row_scan }
    }

    /// Moves by so many pixels of the picture.
    pub fn shift(&mut self, geometry: &Geometry, dx: i32, mut dy: i32) {
        let split = |pixels: i64, side: i32| {
            (pixels.div_euclid(side.into()) as i32, pixels.rem_euclid(side.into()) as i32)
        };
        if geometry.step_height > 1 {
            (dy, self.row_scan) =
                split(i64::from(self.row_scan) + i64::from(dy), geometry.step_height);
        }
        let steps;
        (steps, self.shift) = split(i64::from(self.shift) + i64::from(dx), geometry.step_width);
        self.row_start =
            self.row_start.wrapping_add(dy.wrapping_mul(geometry.stride)).wrapping_add(steps);
    }

    /// Whether this is the first scan line of a row of cells, or of the screen.
    pub fn starts_cells(&self) -> bool {
        self.line == 0 || self.row_scan == 0 && !self.is_repeat
    }

    #[inline]
    pub fn next_line(&mut self, crtc: &Crtc) {
        if self.line == crtc.lines().compare {
            (self.row_start, self.row_scan) = (0, 0);
            (self.is_repeat, self.is_below_split) = (false, true);
        } else if crtc.is_double_scanned() && !self.is_repeat {
            self.is_repeat = true;
        } else if self.row_scan == crtc.maximum_scan_line() {
            self.row_start += crtc.stride();
            (self.row_scan, self.is_repeat) = (0, false);
        } else {
            (self.row_scan, self.is_repeat) = ((self.row_scan + 1) % 32, false);
        }
        self.line += 1;
    }
}
