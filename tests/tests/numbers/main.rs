//! Numbers as games use them: large counters, friction, and distances over the whole range.

use primeval::prelude::*;

#[test]
fn angles_follow_a_tick_counter_for_ever() {
    assert_eq!(Angle::degrees(36_000), Angle::ZERO);
    for tick in [32_768, 1_000_003, i64::from(u32::MAX) + 91, -32_769] {
        assert_eq!(Angle::degrees(tick), Angle::degrees(tick.rem_euclid(360)), "{tick}");
    }
    assert_eq!(Angle::degrees(36_090u64).to_degrees(), 90);
    assert_eq!(Angle::degrees(72_000.5).to_degrees(), 0.5);
    assert_eq!(Angle::turns(100_000.25), Angle::degrees(90));
    assert_eq!(Angle::atan2(50_000, 100_000), Angle::atan2(1, 2));
}

#[test]
fn whole_numbers_beyond_the_range_give_results_that_fit() {
    let (quarter, large) = (Fixed::ratio(1, 4), Fixed::int(20_000));
    let results = [
        quarter * 50_000,
        50_000 * quarter,
        quarter * 50_000usize,
        large / 40_000,
        60_000 / Fixed::int(60),
        large - 40_000,
        50_000 - large,
        -large + 50_000,
        Fixed::ZERO.lerp(100_000, quarter),
        Fixed::int(-10_000).wrapped(40_000),
        large.approach(-large, 39_000),
    ];
    let expected = [
        12_500.0, 12_500.0, 12_500.0, 0.5, 1000.0, -20_000.0, 30_000.0, 30_000.0, 25_000.0,
        30_000.0, -19_000.0,
    ];
    assert_eq!(results, expected);
    assert!(Fixed::MAX < 40_000 && Fixed::MIN > -40_000.0);
    assert_eq!([large * 50_000, large * -50_000], [Fixed::MAX, Fixed::MIN]);

    assert_eq!(Point::new(quarter, 0) * 50_000, Point::int(12_500, 0));
    assert_eq!(Point::new(large, 0) / 40_000, Point::new(0.5, 0));
    assert_eq!(Point::new(large, 0) - (40_000, 0), Point::new(-large, 0));
    assert_eq!(Vec3::new(0, 0, quarter) * 50_000, Vec3::int(0, 0, 12_500));
    assert_eq!(Point::polar(Angle::degrees(45), 40_000).round(), (28_284, 28_284));

    let mut camera = primeval::draw::MapCamera::new(320, 200);
    camera.center_on((32_900, 100));
    assert_eq!(camera.position, Point::int(32_740, 0));
    assert_eq!(camera.to_world((-40_000, 0)), Point::int(-7260, 0));
    let slide = TileMap::new(1, 1, 8, 8).unwrap().slide((-20_000, 0), (1, 1), (40_000, 0));
    assert_eq!(slide.position, Point::int(20_000, 0));
}

#[test]
fn products_round_down_and_quotients_toward_zero() {
    let least = Fixed::from_bits(1);
    assert_eq!([least * 0.99, -least * 0.99], [Fixed::ZERO, -least]);
    assert_eq!([least / 2, -least / 2], [0, 0]);
}

#[test]
fn damping_stops_a_body_the_same_way_in_both_directions() {
    let [right, left] = [3, -3].map(|start| {
        let (mut x, mut speed) = (Fixed::ZERO, Fixed::int(start));
        for _ in 0..7200 {
            speed = speed.damped(0.99);
            x += speed;
        }
        (x, speed)
    });
    assert_eq!((left, right.0.round()), ((-right.0, Fixed::ZERO), 297));
    assert_eq!((0..2000).fold(Point::int(-3, 2), |speed, _| speed.damped(0.99)), Point::ZERO);
    assert_eq!((0..2000).fold(Vec3::int(-3, 2, -1), |speed, _| speed.damped(0.99)), Vec3::ZERO);
}

#[test]
fn approaches_arrive_and_never_overshoot() {
    for target in [100, -100] {
        assert_eq!((0..300).fold(Fixed::ZERO, |x, _| x.ease(target, 0.1)), target);
        let steps = [1, 33, 34, 99].map(|n| (0..n).fold(Fixed::ZERO, |x, _| x.approach(target, 3)));
        assert_eq!(steps.map(Fixed::abs), [3, 99, 100, 100]);
    }
    assert_eq!(Point::ZERO.approach((30, -40), 10), Point::int(6, -8));
    let (near, least) = (Point::new(0.001, -0.001), Fixed::from_bits(1));
    assert_eq!((0..99).fold(Point::ZERO, |at, _| at.approach(near, least)), near);
}

#[test]
fn normals_and_distances_hold_over_the_whole_range() {
    let slope = Vec3::normal((0, 0, 0), (300, 75, 0), (0, 0, -300));
    assert!(slope.is_within((-0.24254, 0.97014, 0), 0.0001), "{slope:?}");

    let mut rng = Rng::new(1);
    let float = |v: Vec3| [v.x, v.y, v.z].map(f64::from);
    let length = |v: [f64; 3]| v.iter().map(|n| n * n).sum::<f64>().sqrt();
    for _ in 0..20_000 {
        let shift = rng.range(0..28);
        let mut number = || Fixed::from_bits(rng.next_u64() as i32 >> shift);
        let [a, b, c] = [(); 3].map(|()| Vec3::new(number(), number(), number()));
        let [u, v] = [b, c].map(|end| [0, 1, 2].map(|axis| float(end)[axis] - float(a)[axis]));
        let cross = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
        let normal = float(Vec3::normal(a, b, c));
        let error = [0, 1, 2].map(|axis| normal[axis] - cross[axis] / length(cross));
        assert!(length(cross) == 0.0 || length(error) < 1e-4, "{a:?} {b:?} {c:?}");

        let (p, q) = (Point::new(a.x, a.y), Point::new(b.x, b.y));
        let (flat, deep) = (length([u[0], u[1], 0.0]), length(u));
        for (found, exact) in [(p.distance(q), flat), (a.distance(b), deep)] {
            assert!((f64::from(found) - exact.min(32768.0)).abs() < 2e-5);
        }
        let around = |exact: f64| [exact - 2e-5, exact + 2e-5];
        assert_eq!(around(flat).map(|radius| p.is_within(q, radius)), [false, true]);
        assert_eq!(around(deep).map(|radius| a.is_within(b, radius)), [false, true]);
        assert!(p == Point::ZERO || (p.normalized().length() - 1).abs() < 0.0001, "{p:?}");
    }
    assert_eq!(Point::ZERO.normalized(), Point::ZERO);
}

#[test]
fn a_first_draft_compiles() -> primeval::Result<()> {
    let speed = Fixed::from(7.5f32) * Fixed::from([0; 10].len());
    assert_eq!([speed.at_most(6), speed.at_least(80), speed.clamped(-60, 60)], [6, 80, 60]);
    assert_eq!(speed.clamp(0.into(), 60.into()), 60);
    assert!(Rect::new(0, 0, 4, 4).overlaps((3, 3, 9, 9)));

    let start = |found: Option<i32>| primeval::Result::<i32>::Ok(found.ok_or("no start")?);
    assert_eq!((start(Some(1))?, start(None).unwrap_err().cause()), (1, "no start"));
    Ok(())
}

#[test]
fn easing_curves_follow_their_formulas_and_end_exactly() {
    use std::f64::consts::TAU;
    let bounce = |t: f64| {
        let (top, floor) =
            [(1.0, 0.0, 0.0), (2.0, 1.5, 0.75), (2.5, 2.25, 0.9375), (9.0, 2.625, 0.984375)]
                .into_iter()
                .find_map(|(end, top, floor)| (t * 2.75 < end).then_some((top, floor)))
                .unwrap();
        (t * 2.75 - top).powi(2) + floor
    };
    let curves: [(Easing, &dyn Fn(f64) -> f64); 9] = [
        (Easing::Linear, &|t| t),
        (Easing::Sine, &|t| 1.0 - (t * TAU / 4.0).cos()),
        (Easing::Quad, &|t| t * t),
        (Easing::Cubic, &|t| t.powi(3)),
        (Easing::Circle, &|t| 1.0 - (1.0 - t * t).sqrt()),
        (Easing::Expo, &|t| (10.0 * t - 10.0).exp2()),
        (Easing::Back, &|t| t * t * (2.70158 * t - 1.70158)),
        (Easing::Elastic, &|t| (10.0 * t - 10.0).exp2() * ((1.0 - t) * TAU / 0.3).cos()),
        (Easing::Bounce, &|t| 1.0 - bounce(1.0 - t)),
    ];
    for (easing, formula) in curves {
        for t in (1..256).map(|step| f64::from(step) / 256.0) {
            assert!((f64::from(easing.ease_in(t)) - formula(t)).abs() < 0.001, "{easing:?} at {t}");
        }
        for (time, end) in [(i32::MIN, 0), (0, 0), (1, 1), (i32::MAX, 1)] {
            let values = [easing.ease_in(time), easing.ease_out(time), easing.ease_in_out(time)];
            assert_eq!(values, [Fixed::int(end); 3], "{easing:?}");
        }
        assert_eq!(easing.ease_in_out(0.5), 0.5);
    }
}
