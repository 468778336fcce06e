//! Whole 3D frames, from the clear to the last face, on each kernel.

use std::hint::black_box;

use criterion::Criterion;
use primeval::draw::{Image, Palette, Rgb};
use primeval::kernel::Kernel;
use primeval::math::{Angle, Rng, Transform, Vec3};
use primeval::solid::{Camera, Fog, Light, Material, Mesh, Occlusion, Renderer, Shading};

fn frames(criterion: &mut Criterion, name: &str, renderer: &Renderer, camera: Camera, mesh: &Mesh) {
    let mut group = criterion.benchmark_group(name);
    let mut screen = Image::new(320, 200).expect("the size is allowed");
    for kernel in Kernel::available() {
        group.bench_function(kernel.name(), |bencher| {
            bencher.iter(|| {
                let mut canvas = black_box(&mut screen).canvas();
                canvas.set_kernel(kernel);
                canvas.clear(0);
                renderer.begin(&mut canvas, &camera).mesh(black_box(mesh), Transform::IDENTITY);
            });
        });
    }
}

fn blocks() -> Material {
    let texels = (0..64 * 64).map(|index| (32 + index / 1024 * 4 + index % 64 / 16) as u8);
    Material::texture(Image::from_pixels(64, 64, texels.collect()).expect("there are 64x64 texels"))
}

/// 8,192 small faces in random colors, seen from both sides.
fn terrain(criterion: &mut Criterion) {
    let rng = &mut Rng::new(1);
    let height = |x, z| Angle::degrees(x * 17).sin() * Angle::degrees(z * 13).cos() * 2;
    let mut mesh = Mesh::height_field(64, 64, height, 0).expect("the size is allowed");
    let colors: Vec<_> =
        (1..=255).map(|color| mesh.add_material(Material::color(color).with_two_sides())).collect();
    mesh.assign_materials(|_| colors[rng.range(0..255) as usize]).expect("the materials exist");
    let camera = Camera::look_at((32, 14, 70), (32, 0, 42));
    let mut renderer = Renderer::new();
    frames(criterion, "terrain", &renderer, camera, &mesh);
    renderer.set_occlusion(Occlusion::Painter);
    frames(criterion, "terrain, sorted", &renderer, camera, &mesh);
}

/// A room of 60 boxes, with perspective-correct textures and no culling.
fn crates(criterion: &mut Criterion) {
    let (rng, material, mut mesh) = (&mut Rng::new(2), blocks().with_two_sides(), Mesh::new());
    mesh.append(&Mesh::cuboid((28, 9.5, 42), material.clone()), (0, 4.25, -9));
    for _ in 0..60 {
        let position = Vec3::new(rng.fixed(-11, 11), rng.fixed(0.75, 4), rng.fixed(-26, 2));
        mesh.append(&Mesh::cuboid((2.5, 2.5, 2.5), material.clone()), position);
    }
    let camera = Camera::look_at((0.3, 3, 9), (0, 1, -8)).with_fov(Angle::degrees(70));
    let mut renderer = Renderer::new();
    frames(criterion, "crates", &renderer, camera, &mesh);
    renderer.set_light(Light::new(&Palette::vga(), (1, 2, 3)));
    renderer.set_fog(Fog::new(&Palette::vga(), Rgb::BLACK, 2, 50));
    frames(criterion, "crates, lit and fogged", &renderer, camera, &mesh);
}

/// A torus of 512 faces across most of the screen.
fn shadings(criterion: &mut Criterion) {
    let mut renderer = Renderer::new();
    renderer.set_light(Light::new(&Palette::vga(), (1, 2, 3)));
    for shading in [Shading::Wireframe, Shading::Flat, Shading::Gouraud, Shading::Phong] {
        let torus = Mesh::torus(2, 1, 32, Material::color(40).with_shading(shading));
        let camera = Camera::look_at((0, 4, 4), (0, -0.7, 0));
        frames(criterion, &format!("torus, {shading:?}"), &renderer, camera, &torus);
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    terrain(&mut criterion);
    crates(&mut criterion);
    shadings(&mut criterion);
    criterion.final_summary();
}
