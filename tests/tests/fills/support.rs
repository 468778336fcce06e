//! Pictures as text, and random shapes.

use primeval::draw::{Canvas, Image, Paint};
use primeval::math::{Angle, Fixed, Point, Rng};
use primeval::raster::Polygon;

const DIGITS: &[u8] = b".123456789abcdefg";

/// What `draw` makes of a blank image.
pub fn drawn(width: i32, height: i32, draw: impl FnOnce(&mut Canvas)) -> Image {
    let mut image = Image::new(width, height).unwrap();
    draw(&mut image.canvas());
    image
}

/// An image from rows of digits, with `.` for 0.
pub fn picture(text: &str) -> Image {
    let rows: Vec<_> = text.split_whitespace().collect();
    let value = |digit| DIGITS.iter().position(|&known| known == digit).unwrap() as u8;
    let pixels = rows.concat().bytes().map(value).collect();
    Image::from_pixels(rows[0].len() as i32, rows.len() as i32, pixels).unwrap()
}

fn text(image: &Image) -> String {
    let digit = |&pixel: &u8| char::from(*DIGITS.get(usize::from(pixel)).unwrap_or(&b'?'));
    image.rows().map(|row| row.iter().map(digit).chain(['\n']).collect::<String>()).collect()
}

/// Checks what `draw` makes of a blank image of the picture's size.
#[track_caller]
pub fn assert_draws(expected: &str, draw: impl FnOnce(&mut Canvas)) {
    let expected = picture(expected);
    let actual = drawn(expected.width(), expected.height(), draw);
    assert!(actual == expected, "expected\n{}but drew\n{}", text(&expected), text(&actual));
}

/// Every position of an image.
pub fn positions(image: &Image) -> impl Iterator<Item = (i32, i32)> + use<> {
    let (width, height) = (image.width(), image.height());
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

/// Counts the writes to each pixel.
pub struct Count;

impl Paint for Count {
    fn shade(&self, _: i32, _: i32, pixels: &mut [u8]) {
        pixels.iter_mut().for_each(|pixel| *pixel = pixel.saturating_add(1));
    }
}

/// A point with any fraction, in a square.
pub fn point(rng: &mut Rng, low: i32, high: i32) -> Point {
    Point::new(rng.fixed(low, high), rng.fixed(low, high))
}

/// A point at the limits of the range, or near the origin.
pub fn extreme_point(rng: &mut Rng) -> Point {
    let mut coordinate = || {
        let choices = [Fixed::MIN, Fixed::MAX, rng.fixed(-32767, 32767), rng.fixed(-4, 20)];
        *rng.pick(&choices).unwrap()
    };
    Point::new(coordinate(), coordinate())
}

/// One or two rings that cross at will, on a grid of `step` sixteenths around 0 to `size`.
pub fn tangle(rng: &mut Rng, size: i32, step: i32) -> Polygon {
    let mut polygon = Polygon::default();
    for _ in 0..rng.range(1..3) {
        let count = rng.range(3..12);
        let mut coordinate =
            || Fixed::ratio(rng.range(-32 / step..(size + 2) * 16 / step) * step, 16);
        polygon.push_ring((0..count).map(|_| (coordinate(), coordinate())));
    }
    polygon
}

/// A ring that goes once around a center, at distances between two bounds.
pub fn star(rng: &mut Rng, center: (i32, i32), count: i32, near: i32, far: i32) -> Vec<Point> {
    let (start, step) = (rng.next_u64() as u32, u32::MAX / count as u32);
    let angles = (0..count as u32).map(|index| Angle::from_bits(start.wrapping_add(index * step)));
    angles.map(|angle| Point::polar(angle, rng.fixed(near, far)) + center).collect()
}
