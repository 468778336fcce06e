//! Projection, viewports and picking.

use primeval::draw::Image;
use primeval::math::{Angle, Fixed, Point, Rect, Rng, Transform, Vec3};
use primeval::solid::{Camera, Material, Mesh, Renderer};

use crate::support::*;

/// The box around the pixels that are not 0.
fn extent(image: &Image) -> Rect {
    let drawn = (0..image.height())
        .flat_map(|y| (0..image.width()).map(move |x| (x, y)))
        .filter(|&(x, y)| image.pixel(x, y) != Some(0));
    let (xs, ys): (Vec<_>, Vec<_>) = drawn.unzip();
    let (left, right) = (*xs.iter().min().unwrap(), *xs.iter().max().unwrap());
    Rect::new(left, ys[0], right - left + 1, ys[ys.len() - 1] - ys[0] + 1)
}

fn wide_camera() -> Camera {
    Camera::look_at((0, 0, 2), (0, 0, 0)).with_fov(Angle::degrees(90))
}

#[test]
fn a_square_is_square_on_a_four_by_three_monitor() {
    for (size, expected) in [((320, 200), (100, 50, 120, 100)), ((320, 240), (100, 60, 120, 120))] {
        let mut image = Image::new(size.0, size.1).unwrap();
        Renderer::new().begin(&mut image.canvas(), &wide_camera()).mesh(&square(7), Vec3::ZERO);
        assert_eq!(extent(&image), expected.into());
    }
    let square_pixels = plain(&wide_camera().with_pixel_aspect(1), &square(7));
    assert_eq!(extent(&square_pixels), (110, 50, 100, 100).into());
}

#[test]
fn a_viewport_keeps_shapes_true_and_holds_the_picture() {
    let camera = wide_camera().with_viewport((20, 40, 100, 120));
    assert_eq!(extent(&plain(&camera, &square(7))), (34, 70, 72, 60).into());
    let wall = Transform::IDENTITY.scaled(50);
    let filled = picture(&Renderer::new(), &camera, |pass| pass.mesh(&square(7), wall));
    assert_eq!((extent(&filled), count(&filled, 7)), ((20, 40, 100, 120).into(), 12000));
}

#[test]
fn the_canvas_offset_moves_the_picture() {
    let mut image = screen();
    let mut canvas = image.canvas();
    canvas.set_offset((7, -3));
    Renderer::new().begin(&mut canvas, &wide_camera()).mesh(&square(7), Vec3::ZERO);
    assert_eq!(extent(&image), (107, 47, 120, 100).into());
}

#[test]
fn a_point_is_drawn_where_it_projects_and_its_ray_leads_back() {
    let rng = &mut Rng::new(2);
    for _ in 0..100 {
        let camera = Camera::look_at(scatter(rng, 1000), scatter(rng, 1000))
            .rolled(rng.angle())
            .with_fov(Angle::degrees(rng.range(10..140)))
            .with_viewport((10, 20, 300, 150));
        let pixel = (rng.range(10..310), rng.range(20..170));
        let point = camera.ray(pixel, SCREEN).at(rng.range(5..500));
        let error = camera.project(point, SCREEN).unwrap() - pixel;
        assert!(error.length() < Fixed::ratio(1, 16), "{error:?}");
        let image = picture(&Renderer::new(), &camera, |pass| pass.point(point, 9));
        assert_eq!((image.pixel(pixel.0, pixel.1), count(&image, 9)), (Some(9), 1));
    }
}

#[test]
fn picking_finds_the_face_that_is_drawn() {
    let mut cube = Mesh::cuboid((2, 2, 2), 1);
    let mut materials = [0]
        .into_iter()
        .chain((2..7).map(|color| cube.add_material(color)))
        .collect::<Vec<_>>()
        .into_iter();
    cube.assign_materials(|_| materials.next().unwrap()).unwrap();
    let (camera, rng) = (Camera::look_at((0, 0, 4), (0, 0, 0)), &mut Rng::new(3));
    for scale in [1, -1] {
        let place = tumble(rng, Vec3::ZERO).scaled(scale);
        let image = picture(&Renderer::new(), &camera, |pass| pass.mesh(&cube, place));
        let wrong = (0..2000).filter(|_| {
            let (x, y) = (rng.range(80..240), rng.range(20..180));
            let hit = camera.ray((x, y), SCREEN).hit(&cube, place);
            image.pixel(x, y) != Some(hit.map_or(0, |hit| hit.face as u8 + 1))
        });
        assert!(wrong.count() <= 4);
    }
    let behind = Camera::look_at((0, 0, -4), (0, 0, 0)).ray((160, 100), SCREEN);
    assert_eq!(behind.hit(&square(1), Vec3::ZERO), None);
    assert!(behind.hit(&square(Material::color(1).with_two_sides()), Vec3::ZERO).is_some());
}

#[test]
fn degenerate_cameras_have_a_defined_view() {
    let middle = Some(Point::new(159.5, 99.5));
    assert_eq!(Camera::look_at((1, 2, 3), (1, 2, 3)), Camera::new((1, 2, 3)));
    for height in [5, -5] {
        let camera = Camera::look_at((0, 0, 0), (0, height, 0));
        assert_eq!(camera.project((0, height, 0), SCREEN), middle);
        assert_eq!(camera.pose().matrix * Vec3::X, Vec3::X);
    }
    for (asked, given) in [(0, 0.1), (180, 179.9)] {
        let camera = wide_camera().with_fov(Angle::degrees(asked));
        assert!((camera.fov().to_degrees() - given).abs() < Fixed::ratio(1, 1000));
        assert_eq!(camera.project((0, 0, 0), SCREEN), middle);
    }
    assert_eq!(count(&plain(&wide_camera().with_fov(Angle::ZERO), &square(7)), 7), 64000);
}

#[test]
fn up_and_roll_agree() {
    let rolled = wide_camera().rolled(Angle::degrees(90));
    assert_eq!(rolled, wide_camera().with_up((-1, 0, 0)));
    assert_eq!(Camera::new(rolled.pose().scaled(5)).pose(), rolled.pose());
}
