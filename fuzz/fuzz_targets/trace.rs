//! VGA traces, played and scanned out. Other bytes are taken as accesses and calls, four bytes each,
//! which reaches far more states of the card than text does.

#![no_main]

use primeval::console::Border;
use primeval::draw::Font;
use primeval::formats::Trace;
use primeval::vga::registers::{extension, port, word};
use primeval::vga::{Mode, Vga};

/// Some calls take a millisecond.
const MAX_STEPS: usize = 200;

fn step(vga: &mut Vga, [kind, a, b, c]: [u8; 4]) {
    let (address, x, y) =
        (u16::from_le_bytes([a, b]), i32::from(a) * 8, i32::from(b) * i32::from(c));
    match kind % 20 {
        0 => vga.outb(0x3b0 + u16::from(a % 48), b),
        1 => vga.outw(port::SEQUENCER_INDEX, word(a % 5, b)),
        2 => vga.outw(port::GRAPHICS_INDEX, word(a % 9, b)),
        3 | 4 => vga.outw(port::CRTC_INDEX, word(a % 25, b)),
        5 => [word(extension::LOCK, extension::KEY), word(extension::MODE + a % 4, b)]
            .into_iter()
            .for_each(|word| vga.outw(port::CRTC_INDEX, word)),
        6 => {
            vga.inb(port::INPUT_STATUS);
            [a, b].into_iter().for_each(|byte| vga.outb(port::ATTRIBUTE, byte));
        }
        7 => (0..address % 2048).for_each(|_| _ = vga.inb(port::INPUT_STATUS)),
        8 => vga.poke(0xa000 + u16::from(c % 4) * 0x800, address, c),
        9 => _ = (vga.peek(0xa000 + u16::from(c % 4) * 0x800, address), vga.memory()),
        10 => vga.fill(address, u16::from(c) * 9, c),
        11 => vga.canvas().circle((x, y), i32::from(c), c),
        12 => vga.console().window((x / 8, y / 8, c.into(), 9), Border::Single, c),
        13 => _ = vga.set_pages(a.into()).and(vga.set_shown_page(b.into())),
        14 => _ = vga.set_virtual_size(x, y),
        15 => {
            _ = vga.set_split(x / 4).and(vga.copy_rect(0, (x, 0, y, y), vga.drawn_page(), (9, 9)))
        }
        16 => vga.scroll_to(x, y),
        17 => _ = vga.set_font(Font::built_in_8x14()),
        18 => vga.show(&vga.text_screen(), (x, y)),
        _ => vga
            .scanlines(|line| line.outw(port::CRTC_INDEX, word(a, b.wrapping_add(line.y() as u8)))),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut vga = Trace::from_bytes(bytes).and_then(|trace| trace.play()).unwrap_or_else(|_| {
        let mut vga = Vga::new();
        vga.set_mode(Mode::NAMED[usize::from(*bytes.first().unwrap_or(&0)) % Mode::NAMED.len()]);
        vga
    });
    let steps = bytes.as_rchunks().1.iter().take(MAX_STEPS);
    steps.clone().for_each(|&bytes| step(&mut vga, bytes));
    vga.frame();
    vga.race(|vga| steps.for_each(|&bytes| step(vga, bytes)));
    vga.frame();
});
