//! No argument makes the pipeline panic, or write where it should not.

use primeval::draw::{Image, Palette, Rgb};
use primeval::kernel::Kernel;
use primeval::math::{Angle, Fixed, Matrix, Point, Rect, Rng, Transform, Vec3};
use primeval::solid::{Camera, Corner, Fog, Light, Mesh, Renderer};

use crate::kernels::{any_material, renderers};
use crate::support::*;

fn wild(rng: &mut Rng) -> i32 {
    let any = rng.next_u64() as i32 >> rng.range(0..32);
    *rng.pick(&[i32::MIN, i32::MAX, 0, 1, -1, 1 << 16, any, any, any, any]).unwrap()
}

fn number(rng: &mut Rng) -> Fixed {
    Fixed::from_bits(wild(rng))
}

fn point(rng: &mut Rng) -> Point {
    Point::new(number(rng), number(rng))
}

fn vector(rng: &mut Rng) -> Vec3 {
    Vec3::new(number(rng), number(rng), number(rng))
}

fn transform(rng: &mut Rng) -> Transform {
    let matrix = Matrix::from_columns([(); 3].map(|()| vector(rng)));
    let (position, turned) = (vector(rng), tumble(rng, Vec3::ZERO));
    *rng.pick(&[Transform::IDENTITY, turned, Transform { matrix, position }, turned * matrix]).unwrap()
}

fn camera(rng: &mut Rng) -> Camera {
    let cameras = [Camera::default(), Camera::look_at(vector(rng), vector(rng)), Camera::new(transform(rng))];
    let mut camera = *rng.pick(&cameras).unwrap();
    if rng.one_in(3) {
        camera = camera.with_fov(Angle::from_bits(wild(rng) as u32)).with_up(vector(rng));
    }
    if rng.one_in(3) {
        let corner = if rng.one_in(2) { wild(rng) } else { rng.range(-32767..20) };
        camera = camera.with_viewport((corner, corner, wild(rng), wild(rng)));
    }
    if rng.one_in(5) { camera.with_pixel_aspect(number(rng)) } else { camera }
}

fn mesh(rng: &mut Rng) -> Mesh {
    let material = any_material(rng);
    let mut mesh = match rng.range(0..4) {
        0 => Mesh::cuboid(vector(rng), material),
        1 => Mesh::sphere(number(rng), rng.range(-1..6), material),
        2 => Mesh::torus(number(rng), number(rng), 3, material),
        _ => Mesh::extrusion(&[(); 6].map(|()| point(rng)), number(rng), material),
    };
    for _ in 0..4 {
        let corner = |_| Corner::new(mesh.add_vertex(vector(rng))).with_uv(point(rng)).with_normal(vector(rng));
        let corners: Vec<_> = (0..5).map(corner).collect();
        mesh.add_face(corners, 0).unwrap();
    }
    if rng.one_in(4) {
        mesh.append(&mesh.clone(), transform(rng));
        mesh.smooth_normals();
    }
    mesh
}

#[test]
fn wild_arguments_draw_the_same_on_every_kernel_and_stay_inside_the_clip() {
    let (rng, clip) = (&mut Rng::new(12), Rect::new(3, 2, 20, 12));
    let mut light = Light::new(&Palette::vga(), Vec3::ZERO);
    let mut fog = Fog::new(&Palette::vga(), Rgb::BLACK, 0, 0);
    let mut pictures_with_pixels = 0;
    for (turn, renderer) in (0..4000).zip(renderers().iter().cycle()) {
        let (camera, mesh, place) = (camera(rng), mesh(rng), transform(rng));
        let (from, to, size, material) = (vector(rng), vector(rng), point(rng), any_material(rng));
        let offset = if rng.one_in(9) { point(rng) } else { Point::ZERO };
        light.set_direction(vector(rng));
        light.set_ambient(number(rng));
        fog.set_range(number(rng), number(rng));
        let [portable, fastest] = [Kernel::PORTABLE, Kernel::default()].map(|kernel| {
            let mut image = Image::new(27, 16).unwrap();
            let mut canvas = image.canvas();
            canvas.set_kernel(kernel);
            canvas.set_clip(clip);
            canvas.set_offset(offset);
            let mut pass = renderer.begin(&mut canvas, &camera);
            if turn % 3 == 0 {
                pass.set_light(Some(&light));
                pass.set_fog(Some(&fog));
            }
            pass.mesh(&mesh, place);
            pass.billboard(from, size, material.clone());
            pass.line(from, to, 9);
            drop(pass);
            image
        });
        assert_eq!(differences(&portable, &fastest), 0, "turn {turn}");
        assert!((0..27 * 16).all(|n| clip.contains(n % 27, n / 27) || fastest.pixels()[n as usize] == 0));
        pictures_with_pixels += usize::from(count(&fastest, 0) < 27 * 16);

        let screen = (wild(rng), wild(rng));
        let _ = (camera.project(from, screen), camera.ray(size, screen).hit(&mesh, place));
        let _ = (place * transform(rng)).inverse();
    }
    assert!(pictures_with_pixels > 1000, "{pictures_with_pixels}");
}

#[test]
fn an_empty_canvas_or_mesh_is_no_trouble() {
    let (renderer, camera) = (Renderer::new(), Camera::new((0, 0, 3)));
    renderer.begin(&mut Image::default().canvas(), &camera).mesh(&square(1), Vec3::ZERO);
    assert_eq!(count(&plain(&camera, &Mesh::new()), 0), 64000);
}

#[test]
fn the_far_corner_of_the_world_is_seen_from_the_other() {
    let (near, far) = (Vec3::new(-32767, -32767, -32767), Vec3::new(31767, 31767, 31767));
    let camera = Camera::look_at(near, far).with_fov(Angle::degrees(0.1));
    let image = picture(&Renderer::new(), &camera, |pass| pass.mesh(&Mesh::sphere(1000, 8, 7), far));
    assert_eq!(count(&image, 7), 64000);
}
