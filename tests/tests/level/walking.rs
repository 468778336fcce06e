//! Boxes, rays and walkers in levels.

use primeval::formats::LevelFile;
use primeval::prelude::*;
use primeval::solid::Ray;

use crate::make::*;

fn room(more: &[Planes], entities: &str) -> Level {
    unlit(&(world("", &(brushes(&shell(), "gray") + &brushes(more, "gray"))) + entities))
}

/// Where a walker is after so many ticks of pushing one way.
fn walk(level: &Level, feet: impl Into<Vec3>, (x, z): (f64, f64), ticks: u32) -> Walker {
    let mut walker = Walker::new(feet);
    for _ in 0..ticks {
        (walker.velocity.x, walker.velocity.z) = (x.into(), z.into());
        walker.advance(level);
    }
    walker
}

#[track_caller]
fn assert_at(found: Vec3, expected: impl Into<Vec3>) {
    let expected = expected.into();
    assert!(found.is_within(expected, 0.01), "{found:?} is not {expected:?}");
}

#[test]
fn a_box_passes_a_sharp_corner_as_closely_as_its_shape_allows() {
    // Its planes alone, pushed out, would reach 2.5 past the tip at the origin.
    let spike = cut(
        cut(block((-8, 0, -2), (1, 6, 2)), [1.0, 0.0, 4.0], [0.0; 3]),
        [1.0, 0.0, -4.0],
        [0.0; 3],
    );
    let (level, size) = (room(&[spike], ""), Vec3::new(1, 1, 1));
    assert_eq!(level.sweep(Vec3::new(0.51, 2, -4), size, Vec3::Z * 8), None);
    let contact = level.sweep(Vec3::new(4, 2, 0), size, Vec3::X * -30_000).unwrap();
    assert_at(contact.position, (0.5, 2, 0));
    assert_eq!((contact.normal, contact.depth, contact.part), (Vec3::X, Fixed::ZERO, Some(0)));
    let inside = level.sweep(Vec3::new(4, 0.25, 0), size, Vec3::X).unwrap();
    assert_eq!((inside.normal, inside.depth), (Vec3::Y, Fixed::ratio(1, 4)));
}

#[test]
fn rays_and_boxes_stop_at_what_they_should() {
    let pane = |x: i32| block((x, 0, -8), (f64::from(x) + 0.5, 6, 8));
    let entities = entity("trigger_once", "", &brush(&pane(1), "trigger"))
        + &entity("func_detail_illusionary", "", &brush(&pane(2), "gray"))
        + &entity(
            "func_group",
            "",
            &(brush(&pane(3), "*water") + &brush(&pane(4), "clip") + &brush(&pane(5), "{bars")),
        )
        + &entity("func_door", "", &brush(&pane(6), "gray"));
    let (mut level, ray) = (room(&[], &entities), Ray::new((0, 2, 0), Vec3::X));
    let hit = |level: &Level| level.cast(ray, 100).map(|hit| (hit.position.x.round(), hit.part));
    assert_eq!((hit(&level), level.cast(ray, 5.9)), (Some((6, Some(2))), None));
    assert!(level.is_clear((0, 2, 0), (5.9, 2, 0)) && !level.is_clear((0, 2, 0), (7, 2, 0)));
    level.entities_mut()[2].offset = Vec3::X;
    assert_eq!(hit(&level), Some((7, Some(2))));
    level.entities_mut()[2].is_hidden = true;
    assert_eq!(hit(&level), Some((8, Some(0))));

    assert_at(walk(&level, (0, 0, 0), (0.1, 0.0), 99).feet, (3.5, 0, 0));
    assert_eq!(
        [0.4, 0.6, 1.9, 2.1].map(|x| level.touches(1, Walker::new((x, 0, 0)).bounds())),
        [false, true, true, false]
    );
    assert_eq!([3.2, 3.6].map(|x| level.liquid_at((x, 1, 0))), [Some("*water"), None]);
}

#[test]
fn a_ray_does_not_slip_between_brushes_that_meet() {
    let level = room(&[block((2, 0, -8), (3, 2, 8)), block((2, 2, -8), (3, 6, 8))], "");
    assert!(!level.is_clear((0, 2, 0), (5, 2, 0)));
    assert!(level.is_clear((0, 0, 0), (1, 0, 5)), "it may run along a floor");
}

#[test]
fn a_walker_slides_along_walls_and_stops_in_corners() {
    let level = room(&[], "");
    let walker = walk(&level, (7, 0, 0), (0.1, 0.1), 40);
    assert_at(walker.feet, (7.5, 0, 4));
    assert_eq!(
        (walker.wall.map(|wall| wall.normal), walker.velocity.x),
        (Some(-Vec3::X), Fixed::ZERO)
    );
    assert_at(walk(&level, (7, 0, 0), (0.1, 0.1), 200).feet, (7.5, 0, 7.5));
}

#[test]
fn a_walker_climbs_low_steps_and_gentle_slopes_only() {
    for (height, climbs) in [(0.5625, true), (0.6, false)] {
        let feet =
            walk(&room(&[block((2, 0, -8), (8, height, 8))], ""), (0, 0, 0), (0.02, 0.0), 200).feet;
        assert_at(feet, if climbs { (4.0, height, 0) } else { (1.5, 0.0, 0) });
    }
    let ramp =
        |rise: f64| room(&[cut(block((0, 0, -8), (8, 3, 8)), [-rise, 1.0, 0.0], [0.0; 3])], "");
    assert_at(walk(&ramp(1.0), (-2, 0, 0), (0.1, 0.0), 200).feet, (7.5, 3, 0));
    assert_at(walk(&ramp(1.2), (-2, 0, 0), (0.1, 0.0), 200).feet, (-0.5, 0, 0));
    assert_at(walk(&ramp(1.0), (1, 1.6, 0), (0.0, 0.0), 200).feet, (1, 1.5, 0));
    assert!(walk(&ramp(2.0), (0.5, 2.1, 0), (0.0, 0.0), 200).feet.y < 0.01, "it slides off");

    let (level, mut walker) = (ramp(0.9), walk(&ramp(0.9), (5, 3, 0), (0.0, 0.0), 2));
    for _ in 0..50 {
        walker.velocity.x = Fixed::ratio(-1, 6);
        walker.advance(&level);
        assert!(walker.ground.is_some(), "it keeps to the slope going down");
    }
}

#[test]
fn a_jump_has_its_height_unless_a_ceiling_ends_it() {
    for (ceiling, peak) in [(5.0, 1.4), (2.25, 0.5)] {
        let level = room(&[block((-8, ceiling, -8), (8, 6, 8))], "");
        let (mut walker, mut highest) = (walk(&level, (0, 0, 0), (0.0, 0.0), 1), Fixed::ZERO);
        walker.velocity.y = Fixed::ratio(1, 7);
        for _ in 0..60 {
            walker.advance(&level);
            highest = highest.max(walker.feet.y);
        }
        assert!((highest - peak).abs() < 0.01 && walker.ground.is_some(), "{highest}");
    }
}

#[test]
fn a_walker_rides_lifts_and_is_pushed_or_crushed_by_doors() {
    let mut level =
        room(&[], &entity("func_train", "", &brush(&block((-1, 0, -1), (1, 0.5, 1)), "gray")));
    // On the very edge, the shortest way out of a rising lift would be sideways.
    let mut walker = walk(&level, (1.48, 0.6, 0), (0.0, 0.0), 20);
    for step in [(0.0, 0.1, 0.0), (0.1, 0.0, 0.05), (0.0, -0.1, 0.0), (-0.1, 0.05, 0.0)] {
        for _ in 0..25 {
            level.entities_mut()[1].offset += step;
            walker.advance(&level);
            assert_at(walker.feet - level.entities()[1].offset, (1.48, 0.5, 0));
        }
    }

    let mut level =
        room(&[], &entity("func_door", "", &brush(&block((4, 0, -8), (5, 6, 8)), "gray")));
    let mut walker = Walker::new((6, 0, 0));
    for (offset, x, is_crushed) in
        (0..=25).map(|n| f64::from(n) / 10.0).map(|it| (it, (5.5 + it).clamp(6.0, 7.5), it > 1.95))
    {
        level.entities_mut()[1].offset.x = offset.into();
        walker.advance(&level);
        assert!(walker.is_crushed == is_crushed || offset == 2.0, "{offset}");
        assert!((walker.feet.x - x).abs() < 0.11, "{offset}: {:?}", walker.feet);
    }
}

/// Walks, runs and jumps at random from each start in turn, and gives the distance covered.
fn roam(level: &Level, starts: &[Vec3], check: impl Fn(&Walker)) -> f64 {
    let (mut rng, mut walker, mut push, mut covered) =
        (Rng::new(5), Walker::new(starts[0]), Vec3::ZERO, 0.0);
    let [least, most] = level.entities()[0].bounds().unwrap();
    let heading = |angle: Angle, pace: Fixed| Vec3::new(angle.cos(), 0, angle.sin()) * pace;
    let tick = |walker: &mut Walker, push: Vec3, jumps: bool| {
        (walker.velocity.x, walker.velocity.z) = (push.x, push.z);
        if jumps && walker.ground.is_some() {
            walker.velocity.y = Fixed::ratio(1, 7);
        }
        walker.advance(level);
    };
    for step in 0..100_000 {
        if step % 2000 == 0 {
            walker = Walker::new(*rng.pick(starts).unwrap());
        }
        if rng.one_in(40) {
            push = heading(rng.angle(), rng.fixed(0.01, 0.4));
        }
        let before = walker;
        tick(&mut walker, push, rng.one_in(60));
        let is_free = level.sweep(walker.center(), walker.size, Vec3::ZERO).is_none();
        assert!(is_free && !walker.is_crushed, "step {step} is in a wall: {walker:?}");
        assert!(
            walker.feet.distance(before.feet) < 1.7,
            "step {step} leaps: {before:?} to {walker:?}"
        );
        assert!(
            walker.feet.y > least.y && walker.feet.y < most.y,
            "step {step} left the world: {walker:?}"
        );
        check(&walker);
        covered += f64::from(walker.feet.distance(before.feet));
        let gets_away = |eighth: i32| {
            let mut trial = walker;
            (0..10).for_each(|_| {
                tick(&mut trial, heading(Angle::degrees(45 * eighth), Fixed::ratio(1, 10)), false)
            });
            trial.feet.distance(walker.feet) > 0.05
        };
        let jumps_away = || {
            let mut trial = walker;
            (0..4).for_each(|_| tick(&mut trial, Vec3::ZERO, true));
            trial.feet.distance(walker.feet) > 0.05
        };
        assert!(
            walker.feet != before.feet || (0..8).any(gets_away) || jumps_away(),
            "step {step} sticks: {walker:?}"
        );
    }
    covered
}

fn has_room(level: &Level, feet: &Vec3) -> bool {
    let walker = Walker::new(*feet);
    level.sweep(walker.center(), walker.size, Vec3::ZERO).is_none()
}

#[test]
fn a_random_walk_never_enters_a_wall_sticks_or_falls_out() {
    let (all, mut rng) = (quarry(), Rng::new(6));
    let level = unlit(&world("", &brushes(&all, "gray")));
    let starts = (0..99).map(|_| Vec3::new(rng.fixed(-7, 7), 4.2, rng.fixed(-7, 7)));
    let covered =
        roam(&level, &Vec::from_iter(starts.filter(|feet| has_room(&level, feet))), |walker| {
            let [least, most] = walker.bounds().map(floats);
            for place in 0..27 {
                let point = [0, 1, 2].map(|n| {
                    least[n]
                        + (most[n] - least[n]) * f64::from(place / 3i32.pow(n as u32) % 3) / 2.0
                });
                assert!(!all.iter().any(|planes| is_inside(planes, point, -1e-4)), "{walker:?}");
            }
        });
    assert!(covered > 5000.0, "{covered}");
}

#[test]
#[ignore = "needs PRIMEVAL_LEVELS, a folder of sealed levels"]
fn a_random_walk_holds_in_other_levels() {
    let folder = std::fs::read_dir(std::env::var_os("PRIMEVAL_LEVELS").unwrap()).unwrap();
    let paths = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "map"));
    let paths = Vec::from_iter(paths);
    assert!(!paths.is_empty());
    for path in paths {
        let level = LevelFile::load(&path).unwrap().to_level(&palette());
        let is_start = |entity: &&Entity| {
            ["info_player", "monster", "item"].iter().any(|it| entity.class.starts_with(it))
        };
        let starts = level.entities().iter().filter(is_start).map(|entity| entity.position);
        let starts = Vec::from_iter(starts.filter(|feet| has_room(&level, feet)));
        println!("{}: {} starts", path.display(), starts.len());
        let covered = roam(&level, &starts, |_| {});
        println!("{covered:.0} units");
        assert!(covered > 1000.0);
    }
}

#[test]
fn a_crusher_never_pushes_a_walker_through_a_thin_wall() {
    let door = entity("func_door", "", &brush(&block((-7, 0, -8), (0, 6, 8)), "gray"));
    let mut level = room(&[block((2, 0, -8), (2.1, 6, 8))], &door);
    let mut walker = Walker::new((1, 0, 0));
    for _ in 0..60 {
        level.entities_mut()[1].offset.x += 0.07;
        walker.advance(&level);
        assert!(walker.feet.x <= 1.5 && walker.feet.y.abs() < 0.01, "{walker:?}");
    }
    assert!(walker.is_crushed);
}
