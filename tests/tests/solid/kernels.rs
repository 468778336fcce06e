//! Every kernel gives the same bytes, and a clip only removes them.

use primeval::draw::{Image, Palette, Rgb};
use primeval::kernel::Kernel;
use primeval::math::{Angle, Fixed, Rect, Rng, Vec3};
use primeval::solid::{Camera, Fog, Light, Mapping, Material, Mesh, Occlusion, Pass, Renderer};

use crate::support::*;

/// Every mixture of light, fog and occlusion.
pub fn renderers() -> Vec<Renderer> {
    let light = Light::new(&Palette::vga(), (1, 2, 3));
    let fog = Fog::new(&Palette::vga(), Rgb::hex(0x80_90a0), 2, 14);
    let build = |bits: u32| {
        let mut renderer = Renderer::new();
        renderer.set_light((bits & 1 != 0).then(|| light.clone()));
        renderer.set_fog((bits & 2 != 0).then(|| fog.clone()));
        renderer.set_occlusion([Occlusion::DepthBuffer, Occlusion::Painter][bits as usize / 4]);
        renderer
    };
    (0..8).map(build).collect()
}

pub fn any_material(rng: &mut Rng) -> Material {
    let mut material = Material::color(rng.byte()).with_shading(*rng.pick(&SHADINGS).unwrap());
    if rng.one_in(2) {
        let mut image = pattern(rng.range(1..70), rng.range(1..70), |x, y| (x * 7 + y * 13) % 40);
        image.set_key(rng.one_in(2).then_some(3));
        material.texture = Some(image.into());
    }
    material.mapping = if rng.one_in(3) { Mapping::Affine } else { Mapping::Perspective };
    material.two_sided = rng.one_in(2);
    material
}

fn clutter(pass: &mut Pass, seed: u64) {
    let rng = &mut Rng::new(seed);
    for _ in 0..12 {
        let mesh = match rng.range(0..3) {
            0 => Mesh::cuboid((1, 2, 3), any_material(rng)),
            1 => Mesh::sphere(1, rng.range(3..14), any_material(rng)),
            _ => Mesh::torus(2, 0.5, 10, any_material(rng)),
        };
        let position = scatter(rng, 5) - Vec3::Z * 5;
        pass.mesh(&mesh, tumble(rng, position));
        pass.billboard(scatter(rng, 5), (1, 1), any_material(rng));
        pass.line(scatter(rng, 9), scatter(rng, 9), rng.byte());
    }
}

fn drawn(size: (i32, i32), kernel: Kernel, clip: Rect, renderer: &Renderer, draw: impl Fn(&mut Pass)) -> Image {
    let mut image = Image::new(size.0, size.1).unwrap();
    let mut canvas = image.canvas();
    canvas.set_kernel(kernel);
    canvas.set_clip(clip);
    draw(&mut renderer.begin(&mut canvas, &Camera::default().with_fov(Angle::degrees(90))));
    image
}

#[test]
fn kernels_agree_on_every_shading_and_the_clip_moves_no_pixel() {
    let rng = &mut Rng::new(10);
    for (seed, renderer) in (0..160).zip(renderers().iter().cycle()) {
        let size = if seed % 5 == 0 { (rng.range(1..12), rng.range(1..5)) } else { (rng.range(50..200), 90) };
        let whole = Rect::new(0, 0, size.0, size.1);
        let clip = Rect::new(rng.range(0..size.0), rng.range(0..size.1), rng.range(1..90), 60);
        let expected = drawn(size, Kernel::PORTABLE, whole, renderer, |pass| clutter(pass, seed));
        let cut = pattern(size.0, size.1, |x, y| {
            i32::from(expected.pixel(x, y).filter(|_| clip.contains(x, y)).unwrap_or(0))
        });
        for kernel in Kernel::available() {
            for (clip, expected) in [(whole, &expected), (clip, &cut)] {
                let image = drawn(size, kernel, clip, renderer, |pass| clutter(pass, seed));
                assert_eq!(differences(&image, expected), 0, "{kernel}, seed {seed}, {clip:?}");
            }
        }
    }
}

#[test]
fn small_triangles_obey_the_fill_rule_on_exact_hits() {
    let (rng, size) = (&mut Rng::new(11), (64, 48));
    for turn in 0..3000 {
        let (steps, reach) = [(1, 5), (2, 30), (16, 200)][turn % 3];
        let (x, y) = (rng.range(-3..66), rng.range(-3..50));
        let mut near = |at: i32| Fixed::ratio(rng.range(-reach..reach + 1), steps) + at;
        let corners = [(); 3].map(|()| (near(x), near(y)));
        let mut expected = Image::new(size.0, size.1).unwrap();
        expected.canvas().triangle(corners, 7);
        // At this distance a unit is a pixel.
        let in_space = corners.map(|(x, y)| Vec3::new(x - 31.5, -y + 23.5, -24));
        let mesh = face(&in_space, Material::color(7).with_two_sides());
        for kernel in Kernel::available() {
            let draw = |pass: &mut Pass| pass.mesh(&mesh, Vec3::ZERO);
            let image = drawn(size, kernel, expected.bounds(), &Renderer::new(), draw);
            assert_eq!(differences(&image, &expected), 0, "{kernel}: {corners:?}");
        }
    }
}
