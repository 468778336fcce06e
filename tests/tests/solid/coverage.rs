//! Culling and clipping leave out the right pixels, and no others.

use primeval::draw::Image;
use primeval::math::{Angle, Matrix, Rng, Transform, Vec3};
use primeval::solid::{Camera, Material, Mesh, Occlusion, Renderer, Shading};

use crate::support::*;

fn convex_solids(material: &Material) -> [Mesh; 4] {
    let hexagon = [(-2, 0), (-1, 1), (1, 1), (2, 0), (1, -1), (-1, -1)];
    [
        Mesh::cuboid((2, 3, 1), material.clone()),
        Mesh::sphere(1.5, 7, material.clone()),
        Mesh::sphere(1.5, 40, material.clone()),
        Mesh::extrusion(&hexagon, 2, material.clone()),
    ]
}

/// Background pixels with something drawn on all four sides of them.
fn holes(image: &Image) -> usize {
    let drawn = |x, y| image.pixel(x, y) != Some(0);
    let reach = |length: i32, drawn: &dyn Fn(i32) -> bool| {
        (0..length).find(|&n| drawn(n)).unwrap_or(0)..(0..length).rfind(|&n| drawn(n)).unwrap_or(0)
    };
    let columns: Vec<_> = (0..320).map(|x| reach(200, &|y| drawn(x, y))).collect();
    let in_row = |y| {
        reach(320, &|x| drawn(x, y)).filter(|&x| !drawn(x, y) && columns[x as usize].contains(&y)).count()
    };
    (0..200).map(in_row).sum()
}

#[test]
fn a_convex_mesh_has_no_holes_at_any_angle() {
    let (rng, mut renderer) = (&mut Rng::new(4), Renderer::new());
    for mesh in convex_solids(&7.into()) {
        for turn in 0..100 {
            renderer.set_occlusion([Occlusion::DepthBuffer, Occlusion::Painter][turn % 2]);
            let position = scatter(rng, 1) - Vec3::Z * rng.range(4..12);
            let place = tumble(rng, position);
            let image = picture(&renderer, &Camera::default(), |pass| pass.mesh(&mesh, place));
            assert_eq!((holes(&image), count(&image, 7) > 200), (0, true), "{place:?}");
        }
    }
}

#[test]
fn a_convex_mesh_has_no_holes_while_it_crosses_the_near_plane() {
    let (rng, renderer) = (&mut Rng::new(5), Renderer::new());
    for mesh in convex_solids(&Material::color(7).with_two_sides()) {
        for turn in 0..100 {
            // Small ones show their outline, and large ones reach past the guard band.
            let scale = [0.05, 0.2, 1.0, 30.0][turn % 4];
            let position = scatter(rng, 1) * scale - Vec3::Z * Camera::NEAR;
            let place = tumble(rng, position).scaled(scale);
            let image = picture(&renderer, &Camera::default(), |pass| pass.mesh(&mesh, place));
            assert_eq!(holes(&image), 0, "{place:?}");
        }
    }
}

#[test]
fn a_room_covers_the_screen_from_anywhere_inside() {
    let rng = &mut Rng::new(6);
    let material = Material::texture(pattern(3, 5, |x, y| 1 + x + y)).with_two_sides();
    for room in [Mesh::cuboid((4, 4, 9000), material.clone()), Mesh::sphere(3, 12, material)] {
        for _ in 0..100 {
            let eye = scatter(rng, 1);
            let camera = Camera::new(tumble(rng, eye)).with_fov(Angle::degrees(100));
            assert_eq!(count(&plain(&camera, &room), 0), 0, "{camera:?}");
        }
    }
}

#[test]
fn a_floor_that_starts_behind_the_eye_reaches_the_bottom_row() {
    let floor = face(&[(-50, 0, -50), (-50, 0, 5), (50, 0, 5), (50, 0, -50)], 7);
    let image = plain(&Camera::new((0, 1, 0)), &floor);
    for (y, row) in image.rows().enumerate() {
        assert_eq!(row, [if y < 103 { 0 } else { 7 }; 320], "row {y}");
    }
}

#[test]
fn a_face_that_projects_past_the_range_of_a_number_covers_the_screen() {
    let place = Transform::at((0, 0, -0.26)).scaled(32767);
    for material in [Material::color(7), Material::texture(pattern(2, 2, |_, _| 7))] {
        let wall = square(material);
        let image = picture(&Renderer::new(), &Camera::default(), |pass| pass.mesh(&wall, place));
        assert_eq!(count(&image, 7), 64000);
    }
}

#[test]
fn the_near_plane_is_a_quarter_from_the_eye() {
    let seen = |z: f64| count(&plain(&Camera::new((0, 0, z)), &square(7)), 7);
    assert_eq!([0.2499, 0.25].map(seen), [0, 64000]);
}

#[test]
fn backs_are_culled_unless_the_material_has_two_sides() {
    let mirror = Transform::from(Matrix::scale((-1, 1, 1)));
    for shading in SHADINGS {
        let material = Material::color(7).with_shading(shading);
        let is_seen = |z: i32, material: &Material, place: Transform| {
            let (camera, mesh) = (Camera::look_at((0, 0, z), Vec3::ZERO), square(material.clone()));
            count(&picture(&Renderer::new(), &camera, |pass| pass.mesh(&mesh, place)), 7) > 0
        };
        for place in [Transform::IDENTITY, mirror] {
            assert!(is_seen(3, &material, place) && !is_seen(-3, &material, place), "{shading:?}");
            assert!(is_seen(-3, &material.clone().with_two_sides(), place));
        }
    }
}

#[test]
fn a_wireframe_shows_edges_but_not_the_cuts_inside_a_face() {
    let wire = Material::color(7).with_shading(Shading::Wireframe);
    let corners = [(0, 2, 0), (-2, -1, 0), (0, 0, 0), (2, -1, 0), (2, 1, 0)];
    let camera = Camera::new((0, 0, 5));
    let lines = picture(&Renderer::new(), &camera, |pass| {
        (0..5).for_each(|n| pass.line(corners[n], corners[(n + 1) % 5], 7));
    });
    assert!(count(&lines, 7) > 300);
    assert_eq!(differences(&plain(&camera, &face(&corners, wire)), &lines), 0);
}

#[test]
fn a_line_from_behind_the_eye_runs_to_the_edge_of_the_screen() {
    let image = picture(&Renderer::new(), &Camera::default(), |pass| {
        pass.line((0, -1, 30000), (0, -1, -30000), 7);
    });
    assert_eq!(count(&image, 7), 100);
    assert!((100..200).all(|y| image.pixel(160, y) == Some(7)));
}
