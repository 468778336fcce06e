//! Racing the beam, as a demo of 1993 does it. The screen is one line of memory, repeated. On each
//! scan line the program draws a bar into that line and changes the background color.

use primeval::prelude::*;
use primeval::vga::registers::{crtc, port, word};

const BAR: [u8; 12] = [64, 66, 68, 70, 72, 74, 75, 73, 71, 69, 67, 65];

struct Bars(Angle);

impl Bars {
    fn new(ctx: &mut Context) -> primeval::Result<Self> {
        let mut palette = Palette::vga();
        palette.set_ramp(64..=75, Rgb::hex(0x50_1000), Rgb::hex(0xff_f0a0));
        ctx.vga.set_palette(&palette);
        // 400 rows, of one scan line each, that all start at address 0.
        ctx.vga.outw(port::CRTC_INDEX, word(crtc::MAXIMUM_SCAN_LINE, 0x40));
        ctx.vga.outw(port::CRTC_INDEX, word(crtc::OFFSET, 0));
        Ok(Self(Angle::ZERO))
    }

    fn frame(&self, vga: &mut Vga) {
        while vga.inb(0x3da) & 8 != 0 {}
        while vga.inb(0x3da) & 8 == 0 {}
        vga.fill(0, 320, 0);
        for line in 0..400 {
            let wave =
                |speed: i32, turns: i32| (self.0 * speed + Angle::degrees(line) * turns).sin();
            let x = (wave(2, 1) * 90 + wave(-3, 3) * line / 8 + 154).round();
            (x as u16..).zip(BAR).for_each(|(address, color)| vga.write(address, color));

            let glow = (wave(4, 4) * wave(1, 1) * 20).abs().round() as u8;
            vga.outb(0x3c8, 0);
            [glow / 2, 0, glow + 4].into_iter().for_each(|level| vga.outb(0x3c9, level));

            while vga.inb(0x3da) & 1 != 0 {}
            while vga.inb(0x3da) & 1 == 0 {}
        }
    }
}

impl Game for Bars {
    fn update(&mut self, _: &mut Context) {
        self.0 += Angle::degrees(1);
    }

    fn draw(&self, vga: &mut Vga) {
        vga.race(|vga| self.frame(vga));
    }
}

fn main() -> ExitCode {
    primeval::run(Config::new("Beam").with_rate(70), Bars::new)
}
