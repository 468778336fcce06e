//! The map from the pixels of the canvas back to the texels of a sprite.

use super::{Flip, Sprite};
use crate::math::{Angle, Point, Rect};
use crate::raster::{Span, View, steps_within};

/// Fraction bits of a texel coordinate.
const BITS: u32 = 32;
/// The least scale, as the bits of a 16.16 number. It keeps every coordinate within an `i64`.
const LEAST_SCALE: i64 = 16;
/// More than the steps' rounding adds up to across a screen, and less than a step of the pivot. A
/// pixel center that lies on the border of two texels then always takes the second.
const NUDGE: i64 = 1 << 15;

/// How far above or left of the position a pivot lands that belongs on a pixel's center, with 16
/// fraction bits. It is a hair over a half, so that ties fall the same way on the screen at any angle.
const TO_CENTER: i64 = (1 << 15) + (1 << 6);

/// A sprite at a position. Each pixel shows the texel under its center.
pub(super) struct Placed<'a> {
    pub bounds: Rect,
    at: (i32, i32),
    /// Along the rows and down the columns of the flipped picture.
    axes: [Axis; 2],
    texels: &'a [u8],
    first_texel: isize,
    key: Option<u8>,
}

/// One texel coordinate, as a plane over the canvas.
#[derive(Clone, Copy, Default)]
struct Axis {
    /// Its value at the pixel `at`.
    start: i64,
    per_column: i64,
    per_row: i64,
    /// The first value past the picture.
    end: i64,
    /// How far apart in the image two texels are that it tells apart by one.
    stride: isize,
}

impl Axis {
    #[inline(always)]
    fn offset(self, coordinate: i64) -> isize {
        (coordinate >> BITS) as isize * self.stride
    }
}

impl<'a> Placed<'a> {
    /// `at` must be within ±2¹⁶, as the sum of two rounded points is.
    pub fn new(sprite: &Sprite<'a>, at: (i32, i32)) -> Self {
        let Sprite { image, part, flip, scale, angle, .. } = *sprite;
        let (texels, key) = (image.pixels(), image.key());
        let (sin, cos) = (angle.sin_wide(), angle.cos_wide());
        let (scale, pivot) = (wide(scale), wide(sprite.flipped_pivot()));
        if part.is_empty() || scale.iter().any(|factor| factor.abs() <= LEAST_SCALE) {
            let (bounds, axes) = Default::default();
            return Self { bounds, at, axes, texels, first_texel: 0, key };
        }

        let size = [sprite.width(), sprite.height()].map(i64::from);
        let lift = lift(size, pivot, scale, angle != Angle::ZERO);
        let mut strides = [1, image.width() as isize];
        let mut first_texel = part.x as isize + part.y as isize * strides[1];
        if flip.contains(Flip::DIAGONAL) {
            strides.reverse();
        }
        let directions = [(cos, sin), (-sin, cos)];
        let axes = [(0, Flip::X), (1, Flip::Y)].map(|(axis, mirror)| {
            if flip.contains(mirror) {
                first_texel += (size[axis] as isize - 1) * strides[axis];
                strides[axis] = -strides[axis];
            }
            // A 2.30 number over a 16.16 one.
            let step = |direction: i64| (direction << (BITS + 16 - 30)) / scale[axis];
            let (per_column, per_row) = (step(directions[axis].0), step(directions[axis].1));
            let lifted = (per_column * lift[0] + per_row * lift[1]) >> 16;
            let start = (pivot[axis] << (BITS - 16)) + (per_column + per_row) / 2 + lifted + NUDGE;
            Axis { start, per_column, per_row, end: size[axis] << BITS, stride: strides[axis] }
        });

        // Where the picture's sides are from the pivot, as 32.32 numbers, before it is turned.
        let sides = [0, 1].map(|axis| {
            [0, size[axis] << 16]
                .map(|side| i128::from(side - pivot[axis]) * i128::from(scale[axis]))
        });
        let (left, right) = extent(sides, [cos, -sin], (i64::from(at.0) << 16) - lift[0]);
        let (top, bottom) = extent(sides, [sin, cos], (i64::from(at.1) << 16) - lift[1]);
        let bounds = Rect::new(left, top, right - left, bottom - top);
        Self { bounds, at, axes, texels, first_texel, key }
    }

    /// The part of the picture in each row of the clip.
    pub fn spans(&self, clip: Rect) -> impl Iterator<Item = Span> {
        let area = self.bounds.intersection(clip);
        (area.y..area.bottom())
            .filter_map(move |y| self.narrow(Span { y, left: area.x, right: area.right() }))
    }

    /// The part of a span within the bounds that shows the picture.
    #[inline]
    fn narrow(&self, span: Span) -> Option<Span> {
        let (x, y) = self.at;
        let (left, right) =
            self.axes.iter().fold((span.left - x, span.right - x), |steps, axis| {
                let start = axis.start + axis.per_row * i64::from(span.y - y);
                steps_within(start, axis.per_column, (0, axis.end), steps)
            });
        (left < right).then_some(Span { y: span.y, left: left + x, right: right + x })
    }

    #[inline]
    fn coordinates(&self, x: i32, y: i32) -> [i64; 2] {
        let (x, y) = (i64::from(x - self.at.0), i64::from(y - self.at.1));
        self.axes.map(|axis| axis.start + axis.per_column * x + axis.per_row * y)
    }

    /// The texels along one of the [`spans`](Self::spans).
    #[inline]
    pub fn texels(&self, span: Span) -> impl Iterator<Item = u8> {
        let Self { axes: [across, down], texels, first_texel, .. } = *self;
        let [u, v] = self.coordinates(span.left, span.y);
        (0..i64::from(span.right - span.left)).map(move |step| {
            let (u, v) = (u + step * across.per_column, v + step * down.per_column);
            texels[(first_texel + across.offset(u) + down.offset(v)) as usize]
        })
    }

    /// Which of them are not transparent.
    #[inline]
    pub fn opacity(&self, span: Span) -> impl Iterator<Item = bool> {
        self.texels(span).map(|texel| Some(texel) != self.key)
    }

    /// The pixels of the clip that show the picture, if it is not turned.
    pub fn upright_area(&self, clip: Rect) -> Rect {
        let (area, (x, y), [across, down]) = (self.bounds.intersection(clip), self.at, self.axes);
        if area.is_empty() {
            return area;
        }
        let (left, right) = steps_within(
            across.start,
            across.per_column,
            (0, across.end),
            (area.x - x, area.right() - x),
        );
        let (top, bottom) =
            steps_within(down.start, down.per_row, (0, down.end), (area.y - y, area.bottom() - y));
        Rect::new(left + x, top + y, right - left, bottom - top)
    }

    /// Copies the texels of a part of the [`upright_area`](Self::upright_area), which must be no
    /// wider than `N`. All its rows take the same columns, and a magnified row repeats.
    pub fn gather<const N: usize>(&self, area: Rect, rows: &mut [[u8; N]]) {
        let [across, down] = self.axes;
        let [u, v] = self.coordinates(area.x, area.y);
        let mut columns = [0; N];
        let columns = &mut columns[..area.width as usize];
        for (step, column) in (0..).zip(&mut *columns) {
            *column = across.offset(u + step * across.per_column);
        }
        let mut previous = None;
        for y in 0..area.height as usize {
            let start = self.first_texel + down.offset(v + y as i64 * down.per_row);
            if previous.replace(start) == Some(start) {
                rows[y] = rows[y - 1];
                continue;
            }
            for (texel, column) in rows[y].iter_mut().zip(&*columns) {
                *texel = self.texels[(start + column) as usize];
            }
        }
    }

    pub fn covers(&self, x: i32, y: i32) -> bool {
        self.spans(Rect::new(x, y, 1, 1)).any(|span| self.opacity(span).any(|opaque| opaque))
    }

    pub fn meets(&self, other: &Placed) -> bool {
        let magnified = |axis: &Axis| axis.per_column.abs() < 1 << (BITS - 3);
        let leap = self.axes.iter().chain(&other.axes).all(magnified);
        let both_opaque = |(one, other)| one && other;
        self.spans(other.bounds).filter_map(|span| other.narrow(span)).any(|mut span| {
            if !leap {
                return self.opacity(span).zip(other.opacity(span)).any(both_opaque);
            }
            // Between huge texels, the time goes by their number and not by their size.
            while span.left < span.right {
                if self.opacity(span).zip(other.opacity(span)).take(1).any(both_opaque) {
                    return true;
                }
                span.left = self.end_of_texel(span).min(other.end_of_texel(span));
            }
            false
        })
    }

    /// The first column of a span that shows another texel than its first, or else its end.
    fn end_of_texel(&self, span: Span) -> i32 {
        let values = self.axes.iter().zip(self.coordinates(span.left, span.y));
        let steps = values.fold((0, span.right - span.left), |steps, (axis, value)| {
            steps_within(value % (1 << BITS), axis.per_column, (0, 1 << BITS), steps)
        });
        span.left + steps.1
    }
}

fn wide(point: Point) -> [i64; 2] {
    [point.x, point.y].map(|value| value.to_bits().into())
}

/// How far above and left of the position the pivot lands.
///
/// An upright picture sits on whole pixels, which puts the middle of an odd-sized one on a pixel's
/// center. It must stay there when the picture is turned or mirrored, or it would wobble. So must
/// the middle of a picture that is thin enough to slip between the centers.
fn lift(size: [i64; 2], pivot: [i64; 2], scale: [i64; 2], is_turned: bool) -> [i64; 2] {
    const ONE: i64 = 1 << 16;
    let is_centered = |axis: usize| 2 * pivot[axis] == size[axis] * ONE;
    let side = |axis: usize| size[axis] * scale[axis].abs();
    let is_odd = (size[0] | size[1]) % 2 == 1;
    let is_sliver = |axis: usize| is_odd && is_centered(axis) && side(axis) < ONE;
    let is_dot =
        |axis: usize| is_centered(axis) && (ONE - ONE / 64..ONE + ONE / 2).contains(&side(axis));
    [0, 1].map(|axis| {
        let is_on_a_center = (pivot[axis] * scale[axis]) as u32 == 1 << 31;
        let is_lifted = if is_turned {
            is_on_a_center || is_sliver(0) || is_sliver(1) || (is_dot(0) && is_dot(1))
        } else {
            (is_on_a_center && scale[axis] < 0) || is_sliver(axis)
        };
        if is_lifted { TO_CENTER } else { 0 }
    })
}

/// The pixels along one axis of the canvas whose centers the turned picture can reach. `at` has 16
/// fraction bits.
fn extent(sides: [[i128; 2]; 2], weights: [i64; 2], at: i64) -> (i32, i32) {
    let [(a, b), (c, d)] = [0, 1].map(|axis| {
        let [one, other] = sides[axis].map(|side| side * i128::from(weights[axis]));
        (one.min(other), one.max(other))
    });
    let reach = i128::from(View::UNCLIPPED.right);
    let at = i128::from(at) << (BITS + 30 - 16);
    let pixel = |sum: i128| ((sum + at) >> (BITS + 30)).clamp(-reach, reach) as i32;
    (pixel(a + c), pixel(b + d + (1 << (BITS + 30)) - 1))
}
