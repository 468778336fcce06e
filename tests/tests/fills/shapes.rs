//! Span lists and edge equations.

use primeval::math::{Fixed, Point, Rect, Rng};
use primeval::raster::{Barycentric, FillRule, Span, SpanList};

use crate::support::{Count, assert_draws, drawn, extreme_point, point, positions, star, tangle};

#[test]
fn a_span_list_draws_as_its_polygon_at_any_offset() {
    let mut rng = Rng::new(1);
    for _ in 0..500 {
        let (polygon, x, y) = (tangle(&mut rng, 30, 1), rng.range(-30..30), rng.range(-30..30));
        let list = SpanList::new(&polygon, FillRule::EvenOdd).unwrap();
        let direct = drawn(32, 32, |canvas| {
            canvas.set_clip((3, 2, 25, 27));
            canvas.set_offset((x + 2, y - 1));
            canvas.polygon(&polygon, 1);
        });
        let listed = drawn(32, 32, |canvas| {
            canvas.set_clip((3, 2, 25, 27));
            canvas.set_offset((2, -1));
            canvas.spans(&list, (x, y), Count);
        });
        assert!(direct == listed, "{polygon:?}");
    }
}

#[test]
fn collected_spans_are_sorted_and_joined() {
    let span = |y, left, right| Span { y, left, right };
    let list: SpanList =
        [span(2, 3, 5), span(0, 1, 2), span(2, 0, 3), span(1, 4, 4), span(2, 1, 2)]
            .into_iter()
            .collect();
    assert_eq!(list.spans(), [span(0, 1, 2), span(2, 0, 5)]);
    assert_eq!(list.bounds(), Rect::new(0, 0, 5, 3));
    assert_eq!([0, 1, 2].map(|x| list.contains(x, 0)), [false, true, false]);
    assert_eq!(
        [(4, 0), (5, 0), (0, 1), (3, 2)].map(|(x, y)| list.overlaps(&list, (x, y))),
        [true, false, false, true]
    );
    assert_draws(".1... ...22 11111", |canvas| {
        canvas.spans(&list, (0, 0), 1);
        canvas.span(span(1, 3, i32::MAX), 2);
    });
}

#[test]
fn spans_at_the_limits_are_clipped_or_refused() {
    let rows = [i32::MIN, 0, i32::MAX].map(|y| Span { y, left: i32::MIN, right: i32::MAX });
    let list: SpanList = rows.into_iter().collect();
    assert_draws("22 11", |canvas| {
        canvas.spans(&list, (0, 0), Count);
        canvas.spans(&list, (i32::MAX, 0), Count);
        canvas.spans(&list, (i32::MIN, i32::MIN), Count);
        canvas.set_offset((0, 1));
        canvas.spans(&list, (0, 0), Count);
    });
    let comb: Vec<_> = (0..2000).map(|x| (x, x % 2 * 32000)).collect();
    assert!(SpanList::new(&comb, FillRule::EvenOdd).unwrap_err().cause().contains("limit"));
}

#[test]
fn edge_equations_give_the_bytes_of_the_stepper() {
    let mut rng = Rng::new(2);
    for case in 0..4000 {
        let ring: Vec<Point> = match case % 4 {
            0 => (0..3).map(|_| point(&mut rng, -10, 50)).collect(),
            1 => (0..3).map(|_| Point::int(rng.range(0..12), rng.range(0..12))).collect(),
            2 => (0..3).map(|_| extreme_point(&mut rng)).collect(),
            _ => star(&mut rng, (20, 20), 3 + case % 9, 22, 22),
        };
        let offset = point(&mut rng, 0, 3) * (case % 3);
        let [stepped, tested] = [false, true].map(|by_equations| {
            drawn(43, 37, |canvas| {
                canvas.set_clip((1, 2, 40, 33));
                canvas.set_offset(offset);
                if by_equations {
                    canvas.convex_by_equations(&ring, Count)
                } else {
                    canvas.convex(&ring, 1)
                }
            })
        });
        assert!(stepped == tested, "{ring:?}");
    }
}

#[test]
fn barycentric_weights_find_the_pixel_again() {
    let mut rng = Rng::new(3);
    for _ in 0..300 {
        let corners = [0; 3].map(|_| Point::int(rng.range(0..320), rng.range(0..320)) / 16);
        let Some(triangle) = Barycentric::new(corners) else { continue };
        let image = drawn(20, 20, |canvas| canvas.triangle(corners, 1));
        for (x, y) in positions(&image) {
            assert_eq!(triangle.contains(x, y), image.pixel(x, y) == Some(1));
            if triangle.contains(x, y) {
                let [a, b, c] = triangle.weights(x, y);
                assert!(a.min(b).min(c) >= 0 && a + b + c == 1);
                let found = corners[0] * a + corners[1] * b + corners[2] * c;
                assert!((found - (x, y)).length() < Fixed::ratio(1, 500));
            }
        }
    }
    assert_eq!(Barycentric::new([(0, 0), (1, 1), (2, 2)]), None);
}
