//! Building meshes.

use std::collections::HashMap;

use primeval::math::{Angle, Matrix, Transform, Vec3};
use primeval::raster::Polygon;
use primeval::solid::{Camera, Mesh};

use crate::support::*;

/// Positive if the faces point outward.
fn volume(mesh: &Mesh) -> f64 {
    let cones = mesh.faces().flat_map(|face| {
        let at = move |n: usize| mesh.vertices()[face.corners[n].vertex];
        (2..face.corners.len()).map(move |n| f64::from(at(0).dot(at(n - 1).cross(at(n)))) / 6.0)
    });
    cones.sum()
}

/// Whether each edge has one running back along it.
fn is_closed(mesh: &Mesh) -> bool {
    let mut edges = HashMap::new();
    for face in mesh.faces() {
        let at = |n: usize| mesh.vertices()[face.corners[n % face.corners.len()].vertex];
        for n in 0..face.corners.len() {
            *edges.entry((at(n), at(n + 1))).or_insert(0) += 1;
        }
    }
    edges.iter().all(|(&(from, to), count)| edges.get(&(to, from)) == Some(count))
}

#[test]
fn the_solids_are_closed_and_face_outward() {
    let pi = std::f64::consts::PI;
    let (outer, hole) = ([(0, 0), (4, 0), (4, 4), (2, 3), (0, 4)], [(1, 1), (2, 1), (2, 2), (1, 2)]);
    let mut mirrored = Mesh::new();
    mirrored.append(&Mesh::sphere(1, 64, 1), Matrix::scale((-2, 1, 1)));
    for (mesh, expected) in [
        (Mesh::cuboid((1, 2, 3), 1), 6.0),
        (Mesh::sphere(2, 64, 1), 32.0 / 3.0 * pi),
        (Mesh::torus(3, 1, 64, 1), 6.0 * pi * pi),
        (Mesh::extrusion(&Polygon::new(outer).with_ring(hole), 2, 1), 26.0),
        (Mesh::extrusion(&Polygon::new(outer.into_iter().rev()).with_ring(hole), 2, 1), 26.0),
        (mirrored, 8.0 / 3.0 * pi),
    ] {
        assert!(is_closed(&mesh), "{expected}");
        assert!((volume(&mesh) / expected - 1.0).abs() < 0.01, "{} is not {expected}", volume(&mesh));
        for face in mesh.faces() {
            let mut normals = face.corners.iter().filter_map(|corner| corner.normal);
            assert!(normals.all(|normal| f64::from(normal.dot(face.normal)) > 0.98));
        }
    }
    assert!(is_closed(&Mesh::sphere(1, i32::MIN, 1)) && is_closed(&Mesh::torus(2, 1, 0, 1)));
}

#[test]
fn a_height_field_has_its_heights_and_faces_up() {
    let ground = Mesh::height_field(3, 2, |x, z| x * z, 1).unwrap();
    assert_eq!(ground.bounds(), [Vec3::ZERO, Vec3::new(3, 6, 2)]);
    assert_eq!((ground.vertices().len(), ground.faces().len()), (12, 12));
    assert!(ground.faces().all(|face| face.normal.y > 0));
    let error = Mesh::height_field(i32::MAX, 2, |_, _| 0, 1).unwrap_err();
    assert_eq!(error.cause(), "a height field has 1 to 1024 cells a side, not 2147483647x2");
}

#[test]
fn a_concave_face_draws_the_pixels_of_its_2d_fill() {
    let comb = [(0, 0), (0, -6), (8, -6), (8, 0), (6, 0), (6, -4), (2, -4), (2, 0)];
    let camera = Camera::new((4, -3, 10)).with_fov(Angle::degrees(90));
    let corners = comb.map(|(x, y)| Vec3::new(x, y, 0));
    let mut expected = screen();
    expected.canvas().polygon(&corners.map(|at| camera.project(at, SCREEN).unwrap()), 7);
    assert_eq!(count(&expected, 7), 32 * 120);
    assert_eq!(differences(&plain(&camera, &face(&corners, 7)), &expected), 0);
}

#[test]
fn a_bad_face_is_refused_and_changes_nothing() {
    let mut mesh = square(1);
    let causes = [mesh.add_face([0, 1], 0), mesh.add_face([0, 1, 4], 0), mesh.add_face([0, 1, 2], 1)];
    assert_eq!(
        causes.map(|result| result.unwrap_err().to_string()),
        [
            "a face needs 3 corners or more, not 2",
            "there is no vertex 4: the mesh has 4, counted from 0",
            "there is no material 1: the mesh has 1, counted from 0",
        ]
    );
    assert!(mesh.assign_materials(|_| 1).is_err());
    assert_eq!(mesh, square(1));
}

#[test]
fn moved_vertices_take_the_bounds_and_normals_with_them() {
    let (mut moved, mut built) = (square(1), Mesh::new());
    let place = Transform::at((50, 0, 0)).rotated_x(Angle::degrees(-90));
    moved.move_vertices(|_, vertex| place * vertex);
    built.append(&square(1), place);
    assert_eq!(moved, built);
    assert_eq!(moved.faces().next().unwrap().normal, Vec3::Y);
    moved.clear();
    assert_eq!((moved.vertices().len(), moved.faces().len(), moved.materials().len()), (0, 0, 1));
}
