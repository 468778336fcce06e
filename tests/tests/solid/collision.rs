//! Boxes and walkers against meshes.

use primeval::math::{Angle, Fixed, Rng, Transform, Vec3};
use primeval::solid::{Mesh, Obstacle, Walker};

use crate::support::{face, scatter, tumble};

const UNIT: Vec3 = Vec3::int(1, 1, 1);

#[test]
fn a_box_meets_a_triangle_by_face_edge_or_corner_and_from_either_side() {
    let triangle = face(&[(0, 0, 0), (4, 0, 0), (0, 4, 0)], 1);
    let stop = |x: f64, y: f64, z: i32| {
        let contact = triangle.sweep(Vec3::new(x, y, z), UNIT, Vec3::Z * (-2 * z))?;
        Some(((contact.position.z * 2).round(), contact.normal))
    };
    assert_eq!([stop(1.0, 1.0, 5), stop(1.0, 1.0, -5)], [Some((1, Vec3::Z)), Some((-1, -Vec3::Z))]);
    assert!(stop(2.49, 2.49, 5).is_some() && stop(2.51, 2.51, 5).is_none());
    assert!(stop(4.49, 0.0, 5).is_some() && stop(4.51, 0.0, 5).is_none());
}

#[test]
fn a_placed_mesh_stops_a_box_where_a_copy_in_that_place_does() {
    let (torus, mut rng, mut hits) = (Mesh::torus(2, 0.7, 12, 1), Rng::new(1), 0);
    for _ in 0..200 {
        let position = scatter(&mut rng, 9000);
        let (place, mut copy) = (tumble(&mut rng, position).scaled(rng.fixed(0.5, 2)), Mesh::new());
        copy.append(&torus, place);
        let start = position + scatter(&mut rng, 9);
        let motion = (position - start) * 2;
        let [one, other] =
            [(&torus, place).sweep(start, UNIT, motion), copy.sweep(start, UNIT, motion)];
        assert_eq!(one.is_some(), other.is_some());
        if let (Some(one), Some(other)) = (one, other) {
            assert!(one.position.is_within(other.position, 0.01));
            assert!(
                one.depth > 0 || (&torus, place).sweep(one.position, UNIT, Vec3::ZERO).is_none()
            );
            hits += 1;
        }
    }
    assert!(hits > 150);
}

#[test]
fn a_walker_crosses_hills_without_catching_on_their_seams() {
    let height = |x: i32, z: i32| Angle::degrees(x * 20).sin() + Angle::degrees(z * 25).cos();
    let hills = Mesh::height_field(60, 60, height, 1).unwrap();
    let [least, most] = hills.bounds();
    let mut walker = Walker::new((least.x + 3, 3, least.z + 3));
    for tick in 0..460 {
        let before = walker.feet;
        (walker.velocity.x, walker.velocity.z) = (Fixed::ratio(1, 10), Fixed::ratio(1, 13));
        walker.advance(&hills);
        assert!(tick < 60 || walker.ground.is_some() && walker.wall.is_none(), "{walker:?}");
        assert!(walker.feet.x - before.x > 0.06 && walker.feet.x < most.x, "{walker:?}");
    }
}

#[test]
fn obstacles_combine_and_a_moving_mesh_carries_a_walker() {
    let (raft, mut walker) = (Mesh::cuboid((4, 1, 4), 1), Walker::new((0, 0.5, 0)));
    let posts =
        [[Vec3::new(9, 0, 0), Vec3::new(10, 9, 1)], [Vec3::new(5, 0, -1), Vec3::new(6, 9, 1)]];
    for tick in 0..60 {
        let rafts = [(&raft, Transform::at((Fixed::ratio(tick, 10), 0, 0)))];
        walker.advance(&(&rafts[..], &posts[..]));
        assert!(
            walker.feet.is_within((Fixed::ratio(tick.min(45), 10), 0.5, 0), 0.01),
            "{walker:?}"
        );
    }
    assert_eq!(posts[..].sweep(Vec3::Y, UNIT, Vec3::X * 20).unwrap().part, Some(1));
}
