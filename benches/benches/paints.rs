//! Paints, floods, antialiasing and the fillers for special needs, on a 320x200 screen.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use primeval::draw::{
    AffineTexture, BlendTable, Canvas, Connectivity, CoverageTable, Gouraud, Image, Paint, Palette,
    Pattern, Rgb, ShadeTable, Shadow, Translucent, Xor,
};
use primeval::kernel::Kernel;
use primeval::math::{Angle, Fixed, Point, Rng};
use primeval::raster::{self, EdgeTable, FillRule, SpanList, View};
use primeval_benches::screen;

type Drawing<'a> = (&'a str, &'a dyn Fn(&mut Canvas));

fn compare(criterion: &mut Criterion, group: &str, drawings: &[Drawing]) {
    let mut group = criterion.benchmark_group(group);
    for (name, draw) in drawings {
        let mut image = screen();
        group.bench_function(*name, |bencher| {
            bencher.iter(|| draw(&mut black_box(&mut image).canvas()))
        });
    }
}

/// Rings of random corners, each within a square of this side.
fn scattered<const CORNERS: usize>(count: usize, side: i32) -> Vec<[Point; CORNERS]> {
    let mut rng = Rng::new(side as u64);
    let ring = |_| {
        let (x, y) = (rng.range(0..320 - side), rng.range(0..200 - side));
        [0; CORNERS].map(|_| Point::new(rng.fixed(x, x + side), rng.fixed(y, y + side)))
    };
    (0..count).map(ring).collect()
}

/// A ring around the middle of the screen whose distance from it wanders by a few pixels a corner.
fn coast(corners: u32) -> Vec<Point> {
    let (mut rng, mut radius) = (Rng::new(1), Fixed::int(70));
    let corner = |index: u32| {
        radius = (radius + rng.fixed(-5, 5)).clamp(Fixed::int(40), Fixed::int(98));
        let at = Point::polar(Angle::from_bits(index * (u32::MAX / corners)), radius);
        Point::new(at.x * 1.6 + 160, at.y + 100)
    };
    (0..corners).map(corner).collect()
}

fn noise(width: i32, height: i32, key: Option<u8>) -> Image {
    let mut rng = Rng::new(2);
    let pixels = (0..width * height).map(|_| rng.range(0..4) as u8).collect();
    let mut image = Image::from_pixels(width, height, pixels).expect("a legal size");
    image.set_key(key);
    image
}

fn paints(criterion: &mut Criterion) {
    let palette = Palette::vga();
    let (glass, shade) =
        (BlendTable::new(&palette, 0.5), ShadeTable::new(&palette, Rgb::BLACK, 16));
    let (tile, odd_tile, keyed_tile) = (noise(8, 8, None), noise(5, 7, None), noise(8, 8, Some(0)));
    let (texture, odd_texture) = (noise(64, 64, None), noise(60, 60, None));
    let gradient = Gouraud::new([((0, 0), 16), ((320, 0), 200), ((0, 200), 100)]);
    let controls = [((0, 0), (0, 0)), ((320, 0), (200, 90)), ((0, 200), (-60, 130))];
    let paints: [(&str, &dyn Paint); 10] = [
        ("solid", &7),
        ("Gouraud", &gradient),
        ("Gouraud, dithered", &gradient.dithered()),
        ("pattern 8x8", &Pattern::new(&tile)),
        ("pattern 5x7", &Pattern::new(&odd_tile)),
        ("pattern 8x8, keyed", &Pattern::new(&keyed_tile)),
        ("texture 64x64", &AffineTexture::new(&texture, controls)),
        ("texture 60x60", &AffineTexture::new(&odd_texture, controls)),
        ("translucent", &Translucent::new(7, &glass)),
        ("shadow", &Shadow::new(shade.as_ref().expect("a legal size"), 8)),
    ];
    let triangles = scattered::<3>(1000, 48);
    for (name, paint) in paints {
        compare(criterion, "paint the screen", &[(name, &|canvas| canvas.clear(paint))]);
        let draw =
            |canvas: &mut Canvas| triangles.iter().for_each(|&ring| canvas.triangle(ring, paint));
        compare(criterion, "paint 1000 triangles", &[(name, &draw)]);
    }
    let shaded = |canvas: &mut Canvas| {
        for &[a, b, c] in &triangles {
            canvas.convex_shaded(&[(a, 16), (b, 24), (c, 31)], Gouraud::new);
        }
    };
    compare(criterion, "paint 1000 triangles", &[("Gouraud, a value at each vertex", &shaded)]);
}

fn floods(criterion: &mut Criterion) {
    let (mut island, mut maze) = (screen(), screen());
    island.canvas().polygon(&coast(1000), 1);
    maze.canvas().clear(Pattern::new(&noise(320, 200, None)));
    maze.pixels_mut().iter_mut().for_each(|pixel| *pixel /= 3);
    maze.canvas().rect((150, 90, 20, 20), 0);
    let mut group = criterion.benchmark_group("flood");
    for (name, mut image) in [("blank screen", screen()), ("coast", island), ("noise", maze)] {
        // Flipping a bit that the walls lack leaves the same region for the next round.
        group.bench_function(name, |bencher| {
            bencher.iter(|| image.canvas().flood(160, 100, Connectivity::Four, Xor(8)));
        });
    }
}

fn antialiased(criterion: &mut Criterion) {
    fn rings<const N: usize>(count: usize, side: i32) -> Vec<Vec<Point>> {
        scattered::<N>(count, side).iter().map(Vec::from).collect()
    }
    let table = CoverageTable::new(&Palette::vga());
    for (name, rings) in [
        ("1000 small triangles", rings::<3>(1000, 10)),
        ("1000 medium triangles", rings::<3>(1000, 48)),
        ("100 large triangles", rings::<3>(100, 190)),
        ("100 self-crossing polygons", rings::<12>(100, 80)),
        ("a coast of 1000 corners", vec![coast(1000)]),
    ] {
        let (group, colored) =
            (format!("antialias {name}"), || rings.iter().zip((0..=255u8).cycle()));
        for kernel in Kernel::available() {
            let draw = |canvas: &mut Canvas| {
                canvas.set_kernel(kernel);
                colored().for_each(|(ring, color)| canvas.polygon_antialiased(ring, &table, color));
            };
            compare(criterion, &group, &[(kernel.name(), &draw)]);
        }
        let batched = |canvas: &mut Canvas| {
            canvas.batch_antialiased(&table, |batch| {
                colored().for_each(|(ring, color)| batch.polygon(ring, color))
            });
        };
        compare(criterion, &group, &[("as a batch", &batched)]);
    }
}

fn triangle_fillers(criterion: &mut Criterion) {
    for side in [10, 48, 190] {
        let triangles = scattered::<3>(1000, side);
        let lists = triangles.iter().flat_map(|ring| SpanList::new(ring, FillRule::EvenOdd));
        let lists: Vec<_> = lists.collect();
        compare(
            criterion,
            &format!("1000 triangles of {side} pixels"),
            &[
                ("edge stepper", &|canvas| {
                    triangles.iter().for_each(|ring| canvas.convex(ring, 7))
                }),
                ("edge equations", &|canvas| {
                    triangles.iter().for_each(|ring| canvas.convex_by_equations(ring, 7))
                }),
                ("span lists", &|canvas| {
                    lists.iter().for_each(|list| canvas.spans(list, (0, 0), 7))
                }),
            ],
        );
    }
}

/// The throughput is in corners, so n log n shows as a fall of no more than 3 to 5 over the range.
fn growth(criterion: &mut Criterion) {
    let (mut image, mut edges, table) =
        (screen(), EdgeTable::default(), CoverageTable::new(&Palette::vga()));
    let mut group = criterion.benchmark_group("coast by corners");
    group.sample_size(10);
    for corners in [1000, 10_000, 100_000] {
        let ring = coast(corners);
        group.throughput(Throughput::Elements(corners.into()));
        let mut measure = |name: &str, work: &mut dyn FnMut()| {
            group.bench_function(BenchmarkId::new(name, corners), |bencher| {
                bencher.iter(&mut *work)
            });
        };
        measure("polygon", &mut || image.canvas().polygon(&ring, 7));
        measure("edge table", &mut || {
            edges.scan(&ring, FillRule::EvenOdd, View::new((0, 0, 320, 200)), |span| {
                _ = black_box(span)
            });
        });
        measure("antialiased", &mut || image.canvas().polygon_antialiased(&ring, &table, 7));
        measure("triangulate", &mut || _ = black_box(raster::triangulate(&ring)));
    }
}

fn tables(criterion: &mut Criterion) {
    let (palette, mut group) = (Palette::vga(), criterion.benchmark_group("build a table"));
    group.sample_size(10);
    group.bench_function("shade, 32 levels", |bencher| {
        bencher.iter(|| ShadeTable::new(&palette, Rgb::BLACK, 32))
    });
    group.bench_function("blend", |bencher| bencher.iter(|| BlendTable::new(&palette, 0.5)));
    group.bench_function("coverage", |bencher| bencher.iter(|| CoverageTable::new(&palette)));
}

criterion_group! {
    name = benches;
    config = primeval_benches::quick();
    targets = paints, floods, antialiased, triangle_fillers, growth, tables
}
criterion_main!(benches);
