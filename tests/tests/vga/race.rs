//! Code that times itself by the status port.

use primeval::draw::Rgb;
use primeval::vga::registers::{crtc, port};
use primeval::vga::{Frame, Mode, Vga};

use crate::{assert_rows, noisy, screen, set_crtc, vga_in};

fn wait_for_retrace(vga: &mut Vga) {
    while vga.inb(port::INPUT_STATUS) & 8 != 0 {}
    while vga.inb(port::INPUT_STATUS) & 8 == 0 {}
}

fn wait_for_display(vga: &mut Vga) {
    while vga.inb(port::INPUT_STATUS) & 1 != 0 {}
}

fn wait_for_blank(vga: &mut Vga) {
    while vga.inb(port::INPUT_STATUS) & 1 == 0 {}
}

/// Lets the beam pass a few lines, and leaves it the rest.
pub fn wait_for_picture(vga: &mut Vga) {
    for _ in 0..3 {
        wait_for_display(vga);
        wait_for_blank(vga);
    }
}

fn copper(row: i32) -> [u8; 3] {
    [row % 64, row / 8, 9].map(|level| level as u8)
}

#[test]
fn copper_bars_by_polling_equal_those_by_the_hook() {
    for (mode, lines_per_row) in [
        (Mode::Mode13h, 2),
        (Mode::X, 2),
        (Mode::Text80x25, 1),
        (Mode::Cga320x200, 2),
        (Mode::Svga640x480, 1),
    ] {
        let mut hooked = vga_in(mode);
        hooked.scanlines(|line| {
            let [r, g, b] = copper(line.y());
            line.set_color(0, Rgb::from_6_bit(r, g, b));
        });
        // Some programs write in the blank before a line, and some as the line starts.
        for writes_late in [false, true] {
            let mut raced = vga_in(mode);
            raced.race(|vga| {
                wait_for_retrace(vga);
                for line in 0..mode.height() * lines_per_row {
                    if writes_late {
                        wait_for_display(vga);
                    }
                    vga.outb(port::DAC_WRITE_INDEX, 0);
                    copper(line / lines_per_row)
                        .into_iter()
                        .for_each(|level| vga.outb(port::DAC_DATA, level));
                    wait_for_display(vga);
                    wait_for_blank(vga);
                }
                wait_for_retrace(vga);
            });
            assert!(raced.frame() == hooked.frame(), "{mode}");
            assert_eq!(screen(&raced), screen(&hooked));
        }
    }
}

#[test]
fn bars_drawn_into_one_line_pile_up_down_the_screen() {
    for mode in [Mode::X320x400, Mode::Ega640x350] {
        let mut vga = vga_in(mode);
        set_crtc(&mut vga, crtc::OFFSET, 0);
        vga.race(|vga| {
            for line in 0..60 {
                vga.write(line, 0xff);
                wait_for_display(vga);
                wait_for_blank(vga);
            }
        });
        for (y, row) in screen(&vga).rows().enumerate() {
            let lit = row.iter().filter(|&&pixel| pixel != 0).count();
            assert_eq!(lit, (y + 1).min(60) * row.len() / 80, "{mode}, row {y}");
        }
    }
}

#[test]
fn the_start_address_is_latched_at_the_retrace_and_the_offset_on_every_line() {
    let mut vga = noisy(Mode::X320x400);
    vga.race(|vga| {
        set_crtc(vga, crtc::START_ADDRESS_LOW, 1);
        wait_for_retrace(vga);
        set_crtc(vga, crtc::START_ADDRESS_LOW, 2);
        wait_for_picture(vga);
        set_crtc(vga, crtc::OFFSET, 0);
    });
    assert_rows(&vga, |y| 4 + y.min(3) * 320);
    vga.scan_out(&mut Frame::default());
    assert_rows(&vga, |_| 8);
}

#[test]
fn polling_outside_a_race_or_short_of_the_picture_leaves_scan_out_as_it_was() {
    let mut vga = Vga::new();
    wait_for_picture(&mut vga);
    vga.canvas().clear(1);
    assert_eq!(vga.race(|vga| (wait_for_retrace(vga), 7).1), 7);
    vga.canvas().clear(2);
    assert!(screen(&vga).pixels().iter().all(|&pixel| pixel == 2));
}

#[test]
fn a_mode_set_in_a_race_starts_the_picture_again() {
    let mut vga = Vga::new();
    vga.race(|vga| {
        wait_for_picture(vga);
        vga.set_mode(Mode::Vga640x480);
        vga.race(wait_for_picture);
        vga.canvas().clear(4);
    });
    let column = [2, 3, 479].map(|y| screen(&vga).pixel(639, y));
    assert_eq!(column, [Some(0), Some(4), Some(4)]);
}
