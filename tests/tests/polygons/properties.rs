//! Seeded shapes of every awkward kind.

use primeval::draw::{Canvas, Image, Paint, Xor};
use primeval::kernel::Kernel;
use primeval::math::{Fixed, Point, Rect, Rng};
use primeval::raster::{self, EdgeTable, FillRule, Polygon, View};

use crate::reference::{self, assert_same};

/// A paint that the kernels cannot take, so that it goes span by span.
struct Add(u8);

impl Paint for Add {
    fn shade(&self, _: i32, _: i32, pixels: &mut [u8]) {
        pixels.iter_mut().for_each(|pixel| *pixel = pixel.wrapping_add(self.0));
    }
}

/// Corners that share a reach and a grid: coarse grids make ties, and long reaches make drift.
fn corners(rng: &mut Rng, count: i32, within: Rect) -> Vec<Point> {
    let reach = *rng.pick(&[2, 5, 8, 9, 20, 50, 130, 300, 3000, 32000]).unwrap();
    let grid = *rng.pick(&[1, 1 << 11, 1 << 12, 1 << 15, 1 << 16, 1 << 16, 1 << 19]).unwrap();
    let center = Point::new(rng.range(0..within.width), rng.range(0..within.height));
    let mut around =
        |middle: Fixed| Fixed::from_bits((middle + rng.fixed(-reach, reach)).to_bits() & -grid);
    (0..count).map(|_| Point::new(around(center.x), around(center.y))).collect()
}

/// A ring with one side running down and one running up, from any corner; the sides may cross.
fn monotone(rng: &mut Rng, within: Rect) -> Vec<Point> {
    let count = rng.range(4..12);
    let mut ring = corners(rng, count, within);
    ring.sort_by_key(|corner| corner.y);
    let (mut down, up): (Vec<Point>, Vec<Point>) = ring.iter().partition(|_| rng.one_in(2));
    down.extend(up.iter().rev());
    let repeated = rng.range(0..count) as usize;
    down.insert(repeated, down[repeated]);
    down.rotate_left(rng.range(0..count) as usize);
    down
}

struct Trial {
    background: Image,
    rule: FillRule,
    offset: Point,
    clip: Rect,
}

impl Trial {
    fn new(rng: &mut Rng) -> Self {
        let (width, height) = (*rng.pick(&[5, 17, 32, 33, 70, 150]).unwrap(), rng.range(1..40));
        let pixels = (0..width * height).map(|_| rng.byte()).collect();
        let background = Image::from_pixels(width, height, pixels).unwrap();
        let cut = Rect::new(
            rng.range(-3..width),
            rng.range(-3..height),
            rng.range(0..width + 9),
            rng.range(0..50),
        );
        Self {
            rule: if rng.one_in(2) { FillRule::EvenOdd } else { FillRule::NonZero },
            offset: if rng.one_in(3) {
                Point::new(rng.fixed(-9, 9), rng.fixed(-9, 9))
            } else {
                Point::ZERO
            },
            clip: if rng.one_in(3) { cut } else { background.bounds() },
            background,
        }
    }

    fn check(&self, polygon: &Polygon, draw: impl Fn(&mut Canvas, &dyn Paint)) {
        let paints: [&dyn Paint; 3] = [&0x5a, &Xor(0xc3), &Add(1)];
        for (paint, result) in
            paints.into_iter().zip([|_| 0x5a, |old| old ^ 0xc3, |old: u8| old.wrapping_add(1)])
        {
            let mut expected = self.background.clone();
            reference::fill(&mut expected, polygon, self.rule, self.offset, self.clip, result);
            for kernel in Kernel::available() {
                let mut image = self.background.clone();
                let mut canvas = image.canvas();
                canvas.set_kernel(kernel);
                canvas.set_fill_rule(self.rule);
                canvas.set_offset(self.offset);
                canvas.set_clip(self.clip);
                draw(&mut canvas, paint);
                let Self { background, rule, offset, clip } = self;
                assert_same(&image, &expected, || {
                    format!("{kernel} {background:?} {rule:?} {offset:?} {clip:?} {polygon:?}")
                });
            }
        }
    }
}

#[test]
fn triangles_follow_the_rule() {
    let mut rng = Rng::new(1);
    for _ in 0..5000 {
        let trial = Trial::new(&mut rng);
        let ring = corners(&mut rng, 3, trial.background.bounds());
        trial.check(&Polygon::new(ring.clone()), |canvas, paint| {
            canvas.triangle([ring[0], ring[1], ring[2]], paint)
        });
    }
}

#[test]
fn monotone_rings_follow_the_rule() {
    let mut rng = Rng::new(2);
    for _ in 0..2000 {
        let trial = Trial::new(&mut rng);
        let ring = monotone(&mut rng, trial.background.bounds());
        trial.check(&Polygon::new(ring.clone()), |canvas, paint| canvas.convex(&ring, paint));
    }
}

#[test]
fn any_polygon_follows_the_rule() {
    let mut rng = Rng::new(3);
    for _ in 0..2000 {
        let (trial, mut polygon) = (Trial::new(&mut rng), Polygon::default());
        for _ in 0..rng.range(1..4) {
            let count = rng.range(0..12);
            polygon.push_ring(corners(&mut rng, count, trial.background.bounds()));
        }
        trial.check(&polygon, |canvas, paint| canvas.polygon(&polygon, paint));
    }
}

#[test]
fn long_edges_through_sample_points_do_not_drift() {
    let mut rng = Rng::new(4);
    for _ in 0..1000 {
        let trial = Trial { offset: Point::ZERO, ..Trial::new(&mut rng) };
        let through = Point::new(
            rng.range(0..trial.background.width()),
            rng.range(0..trial.background.height()),
        );
        let step = Point::new(rng.range(-40..41), rng.range(-40..41)) / 16;
        let longest = *rng.pick(&[50, 110, 13000]).unwrap();
        let [before, after] = [0; 2].map(|_| rng.range(1..longest));
        let (from, to) = (through - step * before, through + step * after);
        let far = Point::new(rng.range(-32767..32768), rng.range(-32767..32768));
        // The second ring, of no area, sends it to the general filler.
        let triangle = Polygon::new([from, to, far]);
        for polygon in [triangle.clone(), triangle.with_ring([through])] {
            trial.check(&polygon, |canvas, paint| canvas.polygon(&polygon, paint));
        }
    }
}

#[test]
fn a_mesh_covers_each_pixel_once() {
    let mut rng = Rng::new(5);
    for (cell, kernel) in [3, 7, 14, 45]
        .into_iter()
        .flat_map(|cell| Kernel::available().map(move |kernel| (cell, kernel)))
    {
        let jitter = Fixed::ratio(cell, 5);
        let mut node = |x: i32, y: i32| {
            Point::new(x, y) * cell + (rng.fixed(-jitter, jitter), rng.fixed(-jitter, jitter))
        };
        let grid: Vec<Vec<Point>> = (-1..120 / cell + 3)
            .map(|y| (-1..160 / cell + 3).map(|x| node(x, y)).collect())
            .collect();
        let mut image = Image::new(160, 120).unwrap();
        let mut canvas = image.canvas();
        canvas.set_kernel(kernel);
        for rows in grid.windows(2) {
            for (upper, lower) in rows[0].windows(2).zip(rows[1].windows(2)) {
                let [a, b, c, d] = [upper[0], upper[1], lower[1], lower[0]];
                match rng.range(0..3) {
                    0 => canvas.convex(&[a, b, c, d], Xor(1)),
                    1 => canvas.polygon(&Polygon::new([a, b, d]).with_ring([b, c, d]), Xor(1)),
                    _ => [[a, b, c], [a, d, c]]
                        .into_iter()
                        .for_each(|half| canvas.triangle(half, Xor(1))),
                }
            }
        }
        assert!(image.pixels().iter().all(|&pixel| pixel == 1), "cells of {cell} on {kernel}");
    }
}

#[test]
fn clipped_spans_are_the_whole_ones_cropped() {
    let (mut rng, mut table) = (Rng::new(6), EdgeTable::default());
    for _ in 0..300 {
        let clip =
            Rect::new(rng.range(-50..50), rng.range(-50..50), rng.range(1..80), rng.range(1..80));
        let ring = monotone(&mut rng, Rect::new(0, 0, 40, 40));
        let (mut cropped, mut by_sides, mut by_table) = (Vec::new(), Vec::new(), Vec::new());
        raster::convex(&ring, View::UNCLIPPED, |span| {
            let part = Rect::new(span.left, span.y, span.right - span.left, 1).intersection(clip);
            cropped.extend((!part.is_empty()).then_some((part.y, part.x..part.right())));
        });
        raster::convex(&ring, View::new(clip), |span| {
            by_sides.push((span.y, span.left..span.right))
        });
        table.scan(&ring, FillRule::EvenOdd, View::new(clip), |span| {
            by_table.push((span.y, span.left..span.right))
        });
        assert_eq!(by_sides, cropped, "{ring:?}");
        assert_eq!(by_table, cropped, "{ring:?}");
    }
}

#[test]
fn a_broken_promise_stays_inside_the_clip() {
    let mut rng = Rng::new(7);
    for kernel in Kernel::available().cycle().take(2000) {
        let (mut image, clip) = (Image::new(80, 30).unwrap(), Rect::new(9, 4, 60, 20));
        let count = rng.range(0..15);
        let ring = corners(&mut rng, count, image.bounds());
        let mut canvas = image.canvas();
        canvas.set_kernel(kernel);
        canvas.set_clip(clip);
        canvas.convex(&ring, 1);
        canvas.clear(0);
        assert!(image.pixels().iter().all(|&pixel| pixel == 0), "{ring:?} on {kernel}");
    }
}

#[test]
fn the_ends_of_the_number_range_are_exact() {
    let mut rng = Rng::new(8);
    let ends = [Fixed::MIN, Fixed::MAX, Fixed::ZERO, Fixed::int(20)];
    let end = |rng: &mut Rng| Point::new(*rng.pick(&ends).unwrap(), *rng.pick(&ends).unwrap());
    for _ in 0..500 {
        let trial = Trial { offset: end(&mut rng), ..Trial::new(&mut rng) };
        let polygon = Polygon::new((0..rng.range(3..7)).map(|_| end(&mut rng)));
        trial.check(&polygon, |canvas, paint| canvas.polygon(&polygon, paint));
    }
}
