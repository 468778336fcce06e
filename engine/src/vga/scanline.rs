//! Raster effects: changes that take place while the beam is on its way down.

use super::Vga;
use crate::draw::Rgb;

/// One thing for scan-out to do before a row.
#[derive(Clone, Copy, Debug)]
pub(super) enum Effect {
    Color(u8, Rgb),
    Shift(i32, i32),
    Out(u16, u8),
}

/// The moment before the beam draws a row of the picture. See [`Vga::scanlines`].
#[derive(Debug)]
pub struct Scanline<'a> {
    y: i32,
    effects: &'a mut Vec<(i32, Effect)>,
}

impl Scanline<'_> {
    /// The row of the screen, counted from 0.
    pub fn y(&self) -> i32 {
        self.y
    }

    /// Changes a color from this row down.
    pub fn set_color(&mut self, index: u8, color: Rgb) {
        self.push(Effect::Color(index, color));
    }

    /// Makes this one row show the pixels `dx` further right and `dy` further down in video memory.
    /// What lies beyond a page's side is its next row, so leave a margin with a virtual screen.
    pub fn shift(&mut self, dx: i32, dy: i32) {
        self.push(Effect::Shift(dx, dy));
    }

    /// As [`Vga::outb`], from this row down. The start address and the size of the picture were
    /// taken at the top of the frame, and do not change.
    pub fn outb(&mut self, port: u16, value: u8) {
        self.push(Effect::Out(port, value));
    }

    /// As [`Vga::outw`], from this row down.
    pub fn outw(&mut self, port: u16, word: u16) {
        let [low, high] = word.to_le_bytes();
        self.outb(port, low);
        self.outb(port.wrapping_add(1), high);
    }

    fn push(&mut self, effect: Effect) {
        self.effects.push((self.y, effect));
    }
}

impl Vga {
    /// Calls `hook` for each row of the screen, at once, and has the next scan-out do what it asked
    /// as the beam reaches that row. The changes last for that frame and leave the registers as they
    /// were. A second call before the scan-out replaces the first, or a [`race`](Self::race).
    ///
    /// ```
    /// use primeval::draw::Rgb;
    ///
    /// let mut vga = primeval::vga::Vga::new();
    /// vga.scanlines(|line| line.set_color(0, Rgb::new(0, 0, line.y() as u8)));
    /// assert_eq!(vga.frame().pixel(0, 130), Some(Rgb::new(0, 0, 130)));
    /// ```
    pub fn scanlines(&mut self, mut hook: impl FnMut(&mut Scanline<'_>)) {
        self.effects.clear();
        self.race.discard();
        for y in 0..self.height() {
            hook(&mut Scanline { y, effects: &mut self.effects });
        }
    }
}
