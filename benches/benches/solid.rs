//! Whole 3D frames, from the clear to the last face, on each kernel; and posing a model.

use std::hint::black_box;

use criterion::Criterion;
use primeval::draw::{Palette, Rgb};
use primeval::kernel::Kernel;
use primeval::solid::{Camera, Fog, Light, Material, Mesh, Occlusion, Renderer, Rig, Shading};
use primeval_benches::screen;
use primeval_benches::world::World;

fn frames(criterion: &mut Criterion, name: &str, renderer: &Renderer, world: &World) {
    let (mut group, mut screen) = (criterion.benchmark_group(name), screen());
    let mut canvas = screen.canvas();
    for kernel in Kernel::available() {
        canvas.set_kernel(kernel);
        group.bench_function(kernel.name(), |bencher| {
            bencher.iter(|| world.draw(black_box(&mut canvas), renderer));
        });
    }
}

fn terrain(criterion: &mut Criterion) {
    let (world, mut renderer) = (World::terrain(), Renderer::new());
    frames(criterion, "terrain", &renderer, &world);
    renderer.set_occlusion(Occlusion::Painter);
    frames(criterion, "terrain, sorted", &renderer, &world);
}

fn crates(criterion: &mut Criterion) {
    let (world, mut renderer) = (World::crates(), Renderer::new());
    frames(criterion, "crates", &renderer, &world);
    renderer.set_light(Light::new(&Palette::vga(), (1, 2, 3)));
    renderer.set_fog(Fog::new(&Palette::vga(), Rgb::BLACK, 2, 50));
    frames(criterion, "crates, lit and fogged", &renderer, &world);
}

/// A torus of 512 faces across most of the screen.
fn shadings(criterion: &mut Criterion) {
    let mut renderer = Renderer::new();
    renderer.set_light(Light::new(&Palette::vga(), (1, 2, 3)));
    for shading in [Shading::Wireframe, Shading::Flat, Shading::Gouraud, Shading::Phong] {
        let mesh = Mesh::torus(2, 1, 32, Material::color(40).with_shading(shading));
        let camera = Camera::look_at((0, 4, 4), (0, -0.7, 0));
        frames(criterion, &format!("torus, {shading:?}"), &renderer, &World { mesh, camera });
    }
}

/// The first-person template's enemy.
fn animation(criterion: &mut Criterion) {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../tools/templates/first-person/assets/models/raptor.glb"
    );
    let rig = Rig::load(path, &Palette::vga()).expect("the template has it");
    let name = rig.animations().next().expect("it is animated");
    let (mut group, time) = (criterion.benchmark_group("rig"), rig.duration(name) / 3);
    group.bench_function("pose", |bencher| bencher.iter(|| rig.pose(name, black_box(time))));
    let (pose, rest, mut mesh) = (rig.pose(name, time), rig.rest(), Mesh::new());
    group.bench_function("blend", |bencher| bencher.iter(|| pose.clone().blend(&rest, 0.5)));
    group.bench_function("update_mesh", |bencher| {
        bencher.iter(|| rig.update_mesh(&pose, black_box(&mut mesh)))
    });
}

fn main() {
    let mut criterion = primeval_benches::quick().configure_from_args();
    terrain(&mut criterion);
    crates(&mut criterion);
    shadings(&mut criterion);
    animation(&mut criterion);
    criterion.final_summary();
}
