//! The path from the CPU to video memory.

use primeval::math::{Angle, Point, Rng};
use primeval::vga::Mode;
use primeval::vga::registers::graphics::*;

use crate::{noisy, ports, set_graphics, set_map_mask, vga_in};

fn bit(byte: u8, index: usize) -> bool {
    byte >> index & 1 == 1
}

fn byte_of(bit_at: impl Fn(usize) -> bool) -> u8 {
    (0..8).map(|index| u8::from(bit_at(index)) << index).sum()
}

/// One bit of one plane, as the data sheet's diagram has it.
fn written_bit(registers: [u8; 9], cpu: u8, latch: bool, plane: usize, index: usize) -> bool {
    let [set_reset, enable_set_reset, _, rotate, _, mode, _, _, bit_mask] = registers;
    let rotated = bit(cpu, (index + usize::from(rotate & 7)) % 8);
    let (data, is_open) = match mode & 3 {
        0 if bit(enable_set_reset, plane) => (bit(set_reset, plane), true),
        0 => (rotated, true),
        1 => (latch, false),
        2 => (bit(cpu, plane), true),
        _ => (bit(set_reset, plane), rotated),
    };
    let result = [data, data & latch, data | latch, data ^ latch][usize::from(rotate >> 3 & 3)];
    if is_open && bit(bit_mask, index) { result } else { latch }
}

#[test]
fn reads_and_writes_match_a_bit_by_bit_model() {
    for mode in [Mode::X, Mode::Mode13h] {
        let (mut vga, mut rng) = (noisy(mode), Rng::new(1));
        let chained = mode == Mode::Mode13h;
        let four_at = |memory: &[u8], address: u16| -> [u8; 4] {
            memory.as_chunks().0[usize::from(if chained { address / 4 } else { address })]
        };
        for _ in 0..20_000 {
            let mut registers: [u8; 9] = std::array::from_fn(|_| rng.byte());
            registers[usize::from(MISCELLANEOUS)] = 5;
            (0..).zip(registers).for_each(|(index, value)| set_graphics(&mut vga, index, value));
            let [.., compare, _, read_map, graphics_mode, _, care, _] = registers;
            let (from, to) = (rng.next_u64() as u16, rng.next_u64() as u16);
            let (cpu, map_mask) = (rng.byte(), rng.byte());
            set_map_mask(&mut vga, map_mask);

            let (latches, before) = (four_at(vga.memory(), from), four_at(vga.memory(), to));
            let matches =
                |index| (0..4).all(|p| !bit(care, p) || bit(latches[p], index) == bit(compare, p));
            let plane = usize::from(if chained { from as u8 } else { read_map } % 4);
            let expected = if bit(graphics_mode, 3) { byte_of(matches) } else { latches[plane] };
            assert_eq!(vga.read(from), expected, "{registers:02x?}");

            vga.write(to, cpu);
            let expected = std::array::from_fn(|p| {
                if !bit(map_mask, p) || (chained && p != usize::from(to % 4)) {
                    return before[p];
                }
                byte_of(|index| written_bit(registers, cpu, bit(latches[p], index), p, index))
            });
            assert_eq!(four_at(vga.memory(), to), expected, "{registers:02x?}");
        }
    }
}

#[test]
fn a_fill_is_that_many_writes() {
    let mut rng = Rng::new(2);
    for mode in [Mode::X, Mode::Mode13h] {
        let (mut filled, mut written) = (noisy(mode), noisy(mode));
        for address in [0, 1, 0x8000, 0xff00, 0xffff].repeat(20) {
            let (count, value) = (rng.range(0..600) as u16, rng.byte());
            let (index, setting) = ([0, 1, 3, 5, 8][rng.range(0..5) as usize], rng.byte());
            for vga in [&mut filled, &mut written] {
                set_graphics(vga, index, setting);
                set_map_mask(vga, value);
                vga.read(count);
            }
            filled.fill(address, count, value);
            (0..count).for_each(|step| written.write(address.wrapping_add(step), value));
            assert!(filled.memory() == written.memory());
        }
    }
}

#[test]
fn memory_that_is_not_mapped_at_a000_does_not_answer() {
    for (port, word) in [(0x3ce, 0x0d06), (0x3c2, 0x0061)] {
        let mut vga = vga_in(Mode::Y);
        vga.outw(port, word);
        vga.write(0, 1);
        vga.fill(0, 4, 1);
        assert_eq!((vga.read(0), &vga.memory()[..16]), (0xff, &[0; 16][..]));
    }
}

#[test]
fn a_polygon_through_the_ports_equals_the_canvas() {
    let mut rng = Rng::new(3);
    for &mode in &Mode::ALL[1..] {
        let mut by_ports = vga_in(mode);
        by_ports.set_pages(2).unwrap();
        let mut by_canvas = by_ports.clone();
        let page = (mode.width() * mode.height() / 4) as u16;
        for color in 1..=255 {
            let center = Point::new(rng.fixed(-20, 380), rng.fixed(-20, 420));
            let (turn, radius) = (rng.angle(), rng.fixed(0, [3, 30, 300][usize::from(color % 3)]));
            let ring = [0, 50, 140, 200, 290]
                .map(|at| center + Point::polar(turn + Angle::degrees(at), radius));
            ports::fill_convex(&mut by_ports, page, &ring, color);
            by_canvas.canvas().polygon(&ring, color);
            assert!(by_ports.memory() == by_canvas.memory(), "{mode}: {ring:?}");
        }
        assert!(by_ports.memory().iter().filter(|&&pixel| pixel != 0).count() > 50_000);
    }
}

#[test]
fn copy_rect_equals_a_latch_copy() {
    let mut by_call = vga_in(Mode::X);
    by_call.set_pages(3).unwrap();
    let mut backdrop = by_call.page(2).unwrap();
    (0..99).for_each(|at| backdrop.rect((at, at / 2, 99, 99), at as u8));
    let mut by_latches = by_call.clone();
    by_call.copy_rect(2, (8, 5, 40, 30), 0, (100, 70)).unwrap();
    set_graphics(&mut by_latches, MODE, 0x41);
    for at in (0..30).flat_map(|row| row * 80..row * 80 + 10) {
        by_latches.read(2 * 19200 + 5 * 80 + 2 + at);
        by_latches.write(70 * 80 + 25 + at, 0);
    }
    assert!(by_call.memory() == by_latches.memory());
    assert_eq!(by_call.memory()[70 * 320 + 100], 8);
}
