//! Scan-out beside a `memcpy` of its output and in every mode, and Mode X through the ports beside `Canvas`.

#[path = "../../engine/examples/mode_x/ports.rs"]
mod ports;

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use primeval::draw::Rgb;
use primeval::kernel::Kernel;
use primeval::math::{Angle, Point, Rng};
use primeval::vga::{Frame, Mode, Vga};

/// A screen of random pixels, which no run-length shortcut could help with.
fn noise(mode: Mode) -> Vga {
    let (mut vga, mut rng) = (Vga::new(), Rng::new(1));
    vga.set_mode(mode);
    if mode.is_text() {
        (0..0x8000).for_each(|offset| vga.poke(0xb800, offset, rng.byte()));
        return vga;
    }
    let mut canvas = vga.canvas();
    for y in 0..mode.height() {
        canvas.row_mut(y).expect("the row is on the screen").fill_with(|| rng.byte());
    }
    vga
}

fn scan_out(criterion: &mut Criterion) {
    for mode in [Mode::Mode13h, Mode::X] {
        let mut group = criterion.benchmark_group(format!("scan-out/{mode}"));
        let (mut vga, mut frame) = (noise(mode), Frame::default());
        let picture = vga.frame();
        let mut copy = picture.pixels().to_vec();
        group.bench_function("memcpy", |bencher| {
            bencher.iter(|| black_box(&mut copy).copy_from_slice(black_box(picture.pixels())));
        });
        group.bench_function("copper and wobble", |bencher| {
            bencher.iter(|| {
                vga.scanlines(|line| {
                    line.set_color(0, Rgb::new(line.y() as u8, 0, 0));
                    line.shift(line.y() % 8, 0);
                });
                vga.scan_out(black_box(&mut frame));
            });
        });
        for kernel in Kernel::available() {
            vga.set_kernel(kernel);
            group.bench_function(kernel.name(), |bencher| {
                bencher.iter(|| vga.scan_out(black_box(&mut frame)));
            });
        }
    }
}

/// The cost of a pixel in each mode, with the default kernel and with the portable one.
fn modes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("modes");
    let mut cards = Vec::from_iter(Mode::NAMED.iter().map(|&mode| (mode.to_string(), noise(mode))));
    // Memory that no canvas has unpacked.
    for (mode, segment) in [(Mode::Cga320x200, 0xb800), (Mode::Vga640x480, 0xa000)] {
        let (mut vga, mut rng) = (Vga::new(), Rng::new(1));
        vga.set_mode(mode);
        (0..=0xffff).for_each(|offset| vga.poke(segment, offset, rng.byte()));
        cards.push((format!("{mode} by ports"), vga));
    }
    let mut largest = Vga::new();
    largest.set_custom_mode(1280, 1024).expect("it is the largest");
    largest.canvas().clear(1);
    cards.push(("1280x1024".into(), largest));
    for (name, mut vga) in cards {
        let mut frame = vga.frame();
        group.throughput(Throughput::Elements(frame.pixels().len() as u64));
        for kernel in [Kernel::default(), Kernel::PORTABLE] {
            vga.set_kernel(kernel);
            group.bench_function(format!("{name}/{kernel}"), |bencher| {
                bencher.iter(|| vga.scan_out(black_box(&mut frame)))
            });
        }
    }
}

/// A hundred hexagons of 10 to 60 pixels in radius.
fn hexagons() -> Vec<[Point; 6]> {
    let mut rng = Rng::new(2);
    let hexagon = |_| {
        let center = Point::new(rng.fixed(0, 320), rng.fixed(0, 240));
        let (turn, radius) = (rng.angle(), rng.fixed(10, 60));
        [0, 60, 120, 180, 240, 300]
            .map(|at| center + Point::polar(turn + Angle::degrees(at), radius))
    };
    (0..100).map(hexagon).collect()
}

fn mode_x_polygons(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("mode-x");
    let (mut vga, hexagons) = (noise(Mode::X), hexagons());
    group.bench_function("ports", |bencher| {
        bencher.iter(|| {
            for (color, hexagon) in (0..).zip(&hexagons) {
                ports::fill_convex(&mut vga, 0, black_box(hexagon), color);
            }
        });
    });
    group.bench_function("canvas", |bencher| bencher.iter(|| draw(&mut vga, &hexagons)));
}

fn draw(vga: &mut Vga, hexagons: &[[Point; 6]]) {
    let mut canvas = vga.canvas();
    for (color, hexagon) in (0u8..).zip(hexagons) {
        canvas.convex(black_box(hexagon), color);
    }
}

/// The same pixels on a linear page and on every page of a planar mode.
fn pages(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("pages");
    let (mut vga, hexagons) = (Vga::new(), hexagons());
    group.bench_function("13h", |bencher| bencher.iter(|| draw(&mut vga, &hexagons)));
    vga.set_mode(Mode::Ega320x200);
    group.bench_function("0dh", |bencher| bencher.iter(|| draw(&mut vga, &hexagons)));
    vga.set_mode(Mode::Y);
    vga.set_pages(4).expect("four pages fit");
    for page in 0..4 {
        vga.set_drawn_page(page).expect("the page exists");
        group.bench_function(format!("y, page {page}"), |bencher| {
            bencher.iter(|| draw(&mut vga, &hexagons));
        });
    }
    group.bench_function("copy", |bencher| bencher.iter(|| vga.copy_page(2, black_box(1))));
}

fn main() {
    let mut criterion = primeval_benches::quick().configure_from_args();
    scan_out(&mut criterion);
    modes(&mut criterion);
    mode_x_polygons(&mut criterion);
    pages(&mut criterion);
    criterion.final_summary();
}
