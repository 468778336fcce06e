//! Light and fog, through tables that show the level itself.

use primeval::draw::{Image, Palette, Rgb, ShadeTable};
use primeval::math::{Angle, Matrix, Transform, Vec3};
use primeval::solid::{Camera, Fog, Light, Material, Mesh, Renderer, Shading};

use crate::support::*;

/// Adds the level, from 0 to 100, to the color.
fn gauge() -> ShadeTable {
    ShadeTable::from_fn(101, |level, color| color.wrapping_add(level as u8)).unwrap()
}

fn lit(toward: impl Into<Vec3>, mesh: &Mesh, place: Transform) -> Image {
    let mut renderer = Renderer::new();
    renderer.set_light(Light::from_table(gauge(), toward).with_ambient(0.2));
    picture(&renderer, &Camera::new((0, 0, 3)), |pass| pass.mesh(mesh, place))
}

fn looks() -> [Material; 2] {
    [Material::color(1), Material::texture(pattern(1, 1, |_, _| 1))]
}

#[test]
fn brightness_is_the_ambient_plus_the_cosine() {
    for (material, shading) in
        looks().iter().flat_map(|look| SHADINGS[1..].iter().map(move |s| (look, *s)))
    {
        let mesh = square(material.clone().with_shading(shading));
        for (degrees, level) in [(0, 0), (60, 40), (90, 80), (150, 80)] {
            let toward = Matrix::rotation_x(Angle::degrees(degrees)) * Vec3::Z;
            let expected = if shading == Shading::Unlit { 1 } else { 1 + level };
            let image = lit(toward, &mesh, Transform::IDENTITY);
            assert_eq!(count(&image, expected) + count(&image, 0), 64000, "{shading:?} {degrees}");
            assert_eq!(image.pixel(160, 100), Some(expected));
        }
    }
}

#[test]
fn normals_follow_turns_stretches_mirrors_and_backs() {
    let level = |mesh: &Mesh, matrix: Matrix| {
        lit(Vec3::Z, mesh, matrix.into()).pixel(160, 100).unwrap() - 1
    };
    let (turn, sail) =
        (Matrix::rotation_y(Angle::degrees(60)), square(Material::color(1).with_two_sides()));
    assert_eq!(level(&sail, turn * Matrix::scale((2, 2, 2))), 40);
    assert_eq!(level(&sail, turn * Matrix::scale((-1, 1, 1))), 40);
    assert_eq!(level(&sail, turn * turn), 40);
    // Stretched three times along x, a slope of 60 degrees is one of 30.
    assert_eq!(level(&sail, Matrix::scale((3, 1, 1)) * turn), 11);
}

#[test]
fn smooth_shading_approaches_a_true_sphere() {
    let worst = |shading: Shading, segments: i32| {
        let ball = Mesh::sphere(1, segments, Material::color(1).with_shading(shading));
        let (image, camera) = (lit(Vec3::Z, &ball, Transform::IDENTITY), Camera::new((0, 0, 3)));
        let errors = (130..190).map(|x| {
            let ray = camera.ray((x, 100), SCREEN);
            let point = ray.at(ray.hit(&ball, Vec3::ZERO).unwrap().distance);
            let expected = ((1 - point.normalized().z) * 80).round();
            (i32::from(image.pixel(x, 100).unwrap()) - 1 - expected).abs()
        });
        errors.max().unwrap()
    };
    assert!(worst(Shading::Phong, 8) <= 1);
    assert!(worst(Shading::Gouraud, 8) >= 5);
    assert!(worst(Shading::Gouraud, 32) <= 1);
    assert!(worst(Shading::Flat, 32) >= 2);
}

#[test]
fn fog_follows_the_distance_at_each_pixel() {
    let mut renderer = Renderer::new();
    renderer.set_fog(Fog::from_table(gauge(), 4, 24));
    let camera = Camera::new((0, 1, 0)).with_fov(Angle::degrees(90));
    for (material, side) in looks().into_iter().zip([32000, 900]) {
        let floor =
            face(&[(-side, 0, -side), (-side, 0, 9), (side, 0, 9), (side, 0, -side)], material);
        let image = picture(&renderer, &camera, |pass| pass.mesh(&floor, Vec3::ZERO));
        for y in 101..200 {
            let expected = 1.0 + ((100.0 / (f64::from(y) - 99.5) - 4.0) * 5.0).clamp(0.0, 100.0);
            let found = image.pixel(30, y).unwrap();
            assert!((f64::from(found) - expected).abs() < 1.5, "row {y}: {found}, not {expected}");
        }
    }
    let image = picture(&renderer, &camera, |pass| {
        pass.point((0, 1, -14), 1);
        pass.billboard((3, 1, -9), (1, 1), 1);
        pass.set_fog(None);
        pass.point((-3, 1, -14), 1);
    });
    assert_eq!((count(&image, 51), count(&image, 26) > 100, count(&image, 1)), (1, true, 1));
}

#[test]
fn fog_of_no_depth_is_a_wall() {
    let mut renderer = Renderer::new();
    renderer.set_fog(Fog::from_table(gauge(), 5, 5));
    let floor = face(&[(-900, 0, -900), (-900, 0, 9), (900, 0, 9), (900, 0, -900)], 1);
    let camera = Camera::new((0, 1, 0)).with_fov(Angle::degrees(90));
    let image = picture(&renderer, &camera, |pass| pass.mesh(&floor, Vec3::ZERO));
    for (y, row) in image.rows().enumerate().skip(100) {
        assert_eq!(row, [if y < 120 { 101 } else { 1 }; 320], "row {y}");
    }
}

#[test]
fn fog_covers_light_and_ends_in_its_own_color() {
    let (palette, mut renderer) = (Palette::vga(), Renderer::new());
    let fog = Fog::new(&palette, Rgb::WHITE, 1, 2);
    assert_eq!(palette[fog.color()], Rgb::WHITE);
    renderer.set_light(Light::new(&palette, -Vec3::Z));
    renderer.set_fog(fog);
    let image =
        picture(&renderer, &Camera::new((0, 0, 3)), |pass| pass.mesh(&square(4), Vec3::ZERO));
    assert_eq!(palette[image.pixel(160, 100).unwrap()], Rgb::WHITE);
}
