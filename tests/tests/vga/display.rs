//! The CRT and attribute controllers, by hand.

use primeval::draw::Rgb;
use primeval::kernel::Kernel;
use primeval::math::Rng;
use primeval::vga::registers::crtc::*;
use primeval::vga::registers::{attribute, port};
use primeval::vga::{Frame, Mode, Vga};

use crate::{assert_rows, noisy, screen, set_attribute, set_crtc, vga_in};

fn set_start(vga: &mut Vga, address: usize) {
    set_crtc(vga, START_ADDRESS_HIGH, (address >> 8) as u8);
    set_crtc(vga, START_ADDRESS_LOW, address as u8);
}

/// For modes of 400 scan lines, whose timing is protected.
fn set_line_compare(vga: &mut Vga, line: usize, maximum_scan_line: u8) {
    set_crtc(vga, LINE_COMPARE, line as u8);
    set_crtc(vga, OVERFLOW, ((line >> 8) as u8) << 4);
    set_crtc(vga, MAXIMUM_SCAN_LINE, maximum_scan_line);
}

#[test]
fn every_mode_scans_out_its_size_with_every_kernel() {
    let mut frame = Frame::default();
    for &mode in Mode::ALL {
        assert_eq!(mode.to_string().to_uppercase().parse(), Ok(mode));
        let mut vga = noisy(mode);
        let palette = vga.palette();
        let shown = &vga.memory()[..(mode.width() * mode.height()) as usize];
        let expected: Vec<_> = shown.iter().map(|&index| palette[index].to_hex()).collect();
        for kernel in Kernel::available() {
            vga.set_kernel(kernel);
            vga.scan_out(&mut frame);
            assert_eq!((frame.width(), frame.height()), (mode.width(), mode.height()));
            assert!(frame.pixels() == expected, "{mode}, {kernel}");
        }
    }
}

#[test]
fn start_offset_panning_and_split_combine() {
    let (mut vga, mut rng) = (noisy(Mode::Y), Rng::new(1));
    for _ in 0..200 {
        let [start, offset, pan, byte_pan, compare] =
            [0x1_0000, 256, 4, 4, 420].map(|end| rng.range(0..end) as usize);
        let resets = rng.one_in(2);
        let (register, lines) = *rng.pick(&[(0, 1), (1, 2), (0x80, 2), (2, 3), (0x81, 4)]).unwrap();
        set_start(&mut vga, start);
        set_crtc(&mut vga, OFFSET, offset as u8);
        set_crtc(&mut vga, PRESET_ROW_SCAN, (byte_pan << 5) as u8);
        set_line_compare(&mut vga, compare, register);
        set_attribute(&mut vga, attribute::HORIZONTAL_PEL_PANNING, 2 * pan as u8);
        set_attribute(&mut vga, attribute::MODE_CONTROL, if resets { 0x61 } else { 0x41 });
        assert_eq!(vga.height() as usize, 400 / lines);
        let pan = pan + 4 * byte_pan;
        assert_rows(&vga, |y| match (y * lines).checked_sub(compare + 1) {
            None => 4 * start + y * 8 * offset + pan,
            Some(line) => line / lines * 8 * offset + if resets { 0 } else { pan },
        });
    }
}

#[test]
fn a_preset_row_scan_shortens_the_top_row() {
    let mut vga = noisy(Mode::Y);
    set_crtc(&mut vga, PRESET_ROW_SCAN, 1);
    assert_rows(&vga, |y| y * 320);
    // Past the maximum, the counter has to go all the way around its 5 bits.
    set_crtc(&mut vga, PRESET_ROW_SCAN, 2);
    assert_rows(&vga, |y| y.saturating_sub(15) * 320);
}

#[test]
fn mode_13h_wraps_at_64_kb() {
    let mut vga = noisy(Mode::Mode13h);
    set_start(&mut vga, 0x3ff0);
    let expected = vga.memory()[..0x1_0000].iter().cycle().skip(0xffc0).take(64000);
    assert!(screen(&vga).pixels().iter().eq(expected));
}

#[test]
fn word_mode_shows_every_second_address() {
    let mut vga = noisy(Mode::Y);
    set_crtc(&mut vga, MODE_CONTROL, 0xa3);
    let expected = vga.memory().chunks(4).step_by(2).flatten().take(64000);
    assert!(screen(&vga).pixels().iter().eq(expected));
}

#[test]
fn protection_spares_only_the_line_compare_bit() {
    let mut vga = Vga::new();
    let read_back = |vga: &mut Vga, index| {
        set_crtc(vga, index, 0);
        vga.inb(port::CRTC_DATA)
    };
    let protected = [0x5f, 0x4f, 0x50, 0x82, 0x54, 0x80, 0xbf, 0x0f];
    assert_eq!(std::array::from_fn(|index| read_back(&mut vga, index as u8)), protected);
    set_crtc(&mut vga, VERTICAL_RETRACE_END, 0x0e);
    assert_eq!(std::array::from_fn(|index| read_back(&mut vga, index as u8)), [0; 8]);
}

#[test]
fn blanking_crops_the_picture() {
    let mut vga = Vga::new();
    set_crtc(&mut vga, VERTICAL_RETRACE_END, 0x0e);
    set_crtc(&mut vga, START_HORIZONTAL_BLANKING, 50);
    set_crtc(&mut vga, START_VERTICAL_BLANKING, (299 - 256) as u8);
    assert_eq!((vga.width(), vga.height()), (200, 150));
}

#[test]
fn the_status_port_resets_the_flip_flop() {
    let mut vga = Vga::new();
    vga.outb(port::ATTRIBUTE, 0x31);
    set_attribute(&mut vga, attribute::HORIZONTAL_PEL_PANNING, 4);
    assert_eq!((vga.inb(port::ATTRIBUTE), vga.inb(port::ATTRIBUTE_READ)), (0x33, 4));
    vga.outb(port::ATTRIBUTE, 0x31);
    assert_eq!(vga.inb(port::ATTRIBUTE_READ), 0);
}

#[test]
fn the_internal_palette_is_written_while_the_screen_shows_the_overscan_color() {
    let mut vga = Vga::new();
    vga.write(0, 0x12);
    set_attribute(&mut vga, attribute::OVERSCAN_COLOR, 4);
    set_attribute(&mut vga, 1, 9);
    assert_eq!(vga.inb(port::ATTRIBUTE_READ), 1);
    vga.outb(port::ATTRIBUTE, 2);
    vga.outb(port::ATTRIBUTE, 15);
    assert!(vga.frame().pixels().iter().all(|&pixel| pixel == 0xaa_0000));
    vga.outb(port::ATTRIBUTE, 0x20);
    assert_eq!(vga.frame().pixel(0, 0), Some(vga.palette()[0x1f]));
}

#[test]
fn screen_off_is_black_whatever_the_palette() {
    let mut vga = noisy(Mode::Mode13h);
    vga.set_color(0, Rgb::WHITE);
    vga.outw(port::SEQUENCER_INDEX, 0x2101);
    assert!(vga.frame().pixels().iter().all(|&pixel| pixel == 0));
}

#[test]
fn monochrome_addressing_moves_the_crt_controller() {
    let mut vga = Vga::new();
    assert_eq!((vga.inb(0x3d5), vga.inb(0x3b5)), (0x5f, 0xff));
    vga.outb(port::MISC_OUTPUT, 0x62);
    assert_eq!((vga.inb(0x3d5), vga.inb(0x3b5)), (0xff, 0x5f));
}

#[test]
fn polling_counts_the_scan_lines_between_retraces() {
    for (mode, lines) in [(Mode::Mode13h, 400), (Mode::X, 480), (Mode::X256x256, 512)] {
        let mut vga = vga_in(mode);
        let status: Vec<_> = (0..15_000).map(|_| vga.inb(port::INPUT_STATUS)).collect();
        let frame =
            status.split(|bits| bits & 8 != 0).filter(|run| !run.is_empty()).nth(1).unwrap();
        assert_eq!(frame.windows(2).filter(|pair| pair == &[0, 1]).count(), lines);
    }
}
