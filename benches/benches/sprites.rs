//! Sprites, tile maps, text and figures on a 320x200 screen, through the ordinary drawing calls.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use primeval::draw::{Canvas, Flip, SpriteSheet, Text, Tile, TileMap, Tileset, Xor};
use primeval::kernel::Kernel;
use primeval::math::{Angle, Point, Rng};
use primeval_benches::crowd::{Crowd, creature};
use primeval_benches::{HEIGHT, WIDTH, screen};

fn keyed(criterion: &mut Criterion) {
    for side in [16, 32] {
        let crowd = Crowd::new(side);
        let mut group = criterion.benchmark_group(format!("keyed {side}x{side}"));
        group.throughput(Throughput::Elements(Crowd::COUNT as u64));
        for kernel in Kernel::available() {
            let mut screen = screen();
            let mut canvas = screen.canvas();
            canvas.set_kernel(kernel);
            group.bench_function(kernel.name(), |bencher| {
                bencher.iter(|| crowd.draw(black_box(&mut canvas), |sprite| sprite));
            });
        }
    }
}

/// A benchmark's name, and the frame that it draws.
type Case<'a> = (&'a str, &'a dyn Fn(&mut Canvas));

/// Times one frame after another under the names of a group.
fn frames(criterion: &mut Criterion, group: &str, cases: &[Case]) {
    let (mut group, mut screen) = (criterion.benchmark_group(group), screen());
    for (name, draw) in cases {
        group.bench_function(*name, |bencher| {
            bencher.iter(|| draw(black_box(&mut screen.canvas())))
        });
    }
}

fn posed(criterion: &mut Criterion) {
    static GRAY: [u8; 256] = [7; 256];
    let (crowd, angle) = (Crowd::new(32), Angle::degrees(30));
    frames(
        criterion,
        "posed 32x32",
        &[
            ("mirrored", &|canvas| crowd.draw(canvas, |sprite| sprite.flipped(Flip::X))),
            ("transposed", &|canvas| crowd.draw(canvas, |sprite| sprite.flipped(Flip::DIAGONAL))),
            ("recolored", &|canvas| crowd.draw(canvas, |sprite| sprite.recolored(&GRAY))),
            ("doubled", &|canvas| crowd.draw(canvas, |sprite| sprite.scaled(2))),
            ("turned", &|canvas| crowd.draw(canvas, |sprite| sprite.centered().rotated(angle))),
        ],
    );
}

fn two_full_layers() -> primeval::Result<TileMap> {
    let mut map = TileMap::new(1000, 100, 16, 16)?;
    let sheet = SpriteSheet::grid(creature(64, &mut Rng::new(1)), 16, 16)?;
    let tileset = map.add_tileset(Tileset::new("tiles", sheet))?;
    for name in ["back", "front"] {
        let layer = map.add_layer(name)?;
        for cell in 0..100_000 {
            layer.set(cell % 1000, cell / 1000, Some(Tile::new(tileset, cell as usize * 7 % 16)));
        }
    }
    Ok(map)
}

fn screens(criterion: &mut Criterion) {
    let map = two_full_layers().expect("a valid map");
    let page = "The quick brown fox jumps over the lazy dog. ".repeat(22);
    let scrolled = |canvas: &mut Canvas| {
        canvas.set_offset((-5003, -707));
        canvas.tile_map(&map);
    };
    frames(
        criterion,
        "screen",
        &[
            ("two tile layers", &scrolled),
            ("page of text", &|canvas| canvas.text(Text::new(&page).wrapped(WIDTH), (0, 0), 7)),
            ("title", &|canvas| canvas.text(Text::new("PRIMEVAL").scaled(5), (0, 0), Xor(7))),
        ],
    );
}

fn figures(criterion: &mut Criterion) {
    let mut rng = Rng::new(2);
    let points: Vec<_> =
        (0..=1000).map(|_| Point::int(rng.range(0..WIDTH), rng.range(0..HEIGHT))).collect();
    frames(
        criterion,
        "figures",
        &[
            ("lines", &|canvas| {
                points.windows(2).for_each(|ends| canvas.line(ends[0], ends[1], 7))
            }),
            ("triangle outlines", &|canvas| {
                points.windows(3).for_each(|ring| canvas.polygon_outline(ring, 7))
            }),
            ("circles", &|canvas| points.iter().for_each(|&center| canvas.circle(center, 12, 7))),
            ("circle outlines", &|canvas| {
                points.iter().for_each(|&center| canvas.circle_outline(center, 12, 7))
            }),
            ("pie slices", &|canvas| {
                points.iter().for_each(|&center| canvas.pie(center, 12, 30..300, 7))
            }),
            ("thick lines", &|canvas| {
                points.windows(2).for_each(|ends| canvas.thick_line(ends[0], ends[1], 4, 7))
            }),
            ("curves", &|canvas| {
                points.array_windows().for_each(|&controls| canvas.bezier(controls, 7))
            }),
        ],
    );
    // Both show the same 320 pixels, and should take the same time.
    frames(
        criterion,
        "row 77",
        &[
            ("from side to side", &|canvas| canvas.line(black_box((0, 77)), (319, 77), 7)),
            ("from far away", &|canvas| canvas.line(black_box((i32::MIN, 77)), (i32::MAX, 77), 7)),
        ],
    );
}

criterion_group! {
    name = benches;
    config = primeval_benches::quick();
    targets = keyed, posed, screens, figures
}
criterion_main!(benches);
