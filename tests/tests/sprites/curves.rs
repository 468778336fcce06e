//! Arcs, pie slices, Bezier curves and thick lines.

use primeval::prelude::*;
use primeval::raster::bezier;
use primeval::testing::assert_pixels;

use crate::support::{Count, EXTREMES, assert_clips, drawn, point_near};

#[test]
fn slices_that_meet_make_the_circle_with_each_pixel_once() {
    let mut rng = Rng::new(1);
    for _ in 0..300 {
        let (radius, start) = (rng.range(0..24), rng.range(-48..48) * 15);
        let mut cuts = [0, 360, rng.range(0..25) * 15, rng.range(0..360), rng.range(0..360)]
            .map(|cut| start + cut);
        cuts.sort_unstable();
        let slices = |draw: fn(&mut Canvas, i32, std::ops::Range<i32>)| {
            drawn(48, 48, |canvas| {
                cuts.windows(2).for_each(|ends| draw(canvas, radius, ends[0]..ends[1]))
            })
        };
        let pies = slices(|canvas, radius, degrees| canvas.pie((24, 23), radius, degrees, Count));
        assert_eq!(
            pies.pixels(),
            drawn(48, 48, |canvas| canvas.circle((24, 23), radius, 1)).pixels(),
            "{cuts:?}"
        );
        let arcs = slices(|canvas, radius, degrees| canvas.arc((24, 23), radius, degrees, Count));
        assert_eq!(
            arcs.pixels(),
            drawn(48, 48, |canvas| canvas.circle_outline((24, 23), radius, 1)).pixels()
        );
    }
}

#[test]
fn a_slice_holds_the_pixels_whose_angle_is_in_its_range() {
    let mut rng = Rng::new(2);
    for _ in 0..200 {
        let (start, sweep) = (f64::from(rng.range(-400..400)) + 0.25, f64::from(rng.range(0..360)));
        let pie = drawn(31, 31, |canvas| canvas.pie((15, 15), 40, start..start + sweep, 1));
        let wrapped =
            drawn(31, 31, |canvas| canvas.pie((15, 15), 40, start..start + sweep - 360.0, 1));
        assert_eq!(pie.pixels(), wrapped.pixels());
        for (x, y) in (0..31 * 31).map(|at| (at % 31, at / 31)) {
            let angle = f64::from(y - 15).atan2(f64::from(x - 15)).to_degrees();
            assert_eq!(
                pie.pixel(x, y) == Some(1),
                (angle - start).rem_euclid(360.0) < sweep,
                "{start} {sweep} {x},{y}"
            );
        }
    }
}

#[test]
fn a_curve_is_whole_thin_and_near_the_true_one() {
    let arch = drawn(9, 4, |canvas| canvas.bezier([(0, 3), (1, -1), (7, -1), (8, 3)], 1));
    assert_pixels(&arch, "...111... ..1...1.. .1.....1. 1.......1");

    let mut rng = Rng::new(3);
    for _ in 0..200 {
        let controls = [(); 4].map(|()| Point::new(rng.range(0..48), rng.range(0..48)));
        let mut image = drawn(48, 48, |canvas| canvas.bezier(controls, Count));
        assert!(image.pixels().iter().all(|&count| count <= 1));
        let path = Vec::from_iter(bezier(controls));
        assert_eq!([path[0], path[path.len() - 1]], [controls[0], controls[3]]);
        for (step, point) in path.iter().enumerate() {
            let t = step as f64 / (path.len() - 1).max(1) as f64;
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            let x: f64 =
                controls.iter().zip(weights).map(|(at, weight)| f64::from(at.x) * weight).sum();
            assert!((x - f64::from(point.x)).abs() < 1e-4);
        }
        let (x, y) = controls[0].round();
        image.canvas().flood(x, y, primeval::draw::Connectivity::Eight, 2);
        assert!(!image.pixels().contains(&1), "{controls:?}");
    }
}

#[test]
fn thick_lines_have_their_width_and_both_ends() {
    assert_pixels(
        &drawn(7, 5, |canvas| canvas.thick_line((1, 2), (5, 2), 3, 1)),
        "....... .11111. .11111. .11111. .......",
    );
    assert_pixels(&drawn(4, 3, |canvas| canvas.thick_line((2, 2), (2, 0), 2, 1)), ".11. .11. .11.");
    let corner = drawn(9, 9, |canvas| canvas.thick_polyline(&[(2, 2), (6, 2), (6, 6)], 5, Count));
    assert_pixels(
        &corner,
        ".1111111. 111111111 111111111 111111111 .11111111 ....11111 ....11111 ....11111 .....111.",
    );
}

#[test]
fn a_clip_moves_no_pixel_and_no_number_is_too_large() {
    let mut rng = Rng::new(4);
    for _ in 0..200 {
        let (points, size) = ([(); 4].map(|()| point_near(&mut rng, 48)), rng.range(0..20));
        assert_clips(&mut rng, |canvas| {
            canvas.bezier(points, Count);
            canvas.thick_polyline(&points, size, Count);
            canvas.thick_line(points[0], points[2], size, Count);
            canvas.pie(points[1], size, 7 * size..300, Count);
            canvas.arc(points[3], size, -50..9 * size, Count);
        });
    }
    for (far, other) in EXTREMES.into_iter().zip(EXTREMES.into_iter().rev()) {
        let image = drawn(8, 8, |canvas| {
            canvas.bezier([(far, other), (other, far), (far, far), (3, 3)], Count);
            canvas.thick_polyline(&[(far, other), (other, 3), (3, 3)], other, Count);
            canvas.thick_line((far, other), (other, far), far, Count);
            canvas.pie((far, other), far, other..far, Count);
        });
        assert!(image.pixel(3, 3) >= Some(1));
    }
}
