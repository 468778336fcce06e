//! Snapshots of the shapes and the shadings.

use primeval::draw::{Palette, Rgb};
use primeval::math::{Angle, Transform};
use primeval::raster::Polygon;
use primeval::solid::{Camera, Fog, Light, Material, Mesh, Renderer, Shading};
use primeval::testing::assert_frame;

use crate::support::*;

/// Four ramps of 64 colors, from black through a hue to white.
fn ramps() -> Palette {
    let mut palette = Palette::vga();
    for (first, hue) in [(0, 0x80_8890), (64, 0xe0_5030), (128, 0x40_a050), (192, 0x40_70e0)] {
        palette.set_ramp(first..=first + 40, Rgb::BLACK, Rgb::hex(hue));
        palette.set_ramp(first + 40..=first + 63, Rgb::hex(hue), Rgb::WHITE);
    }
    palette
}

fn checkers() -> Material {
    Material::texture(pattern(8, 4, |x, y| if (x + y) % 2 == 0 { 232 } else { 55 }))
}

#[test]
fn every_shading_on_a_color_and_a_texture() {
    let mut renderer = Renderer::new();
    renderer.set_light(Light::new(&ramps(), (-2, 2, 3)));
    let camera = Camera::new((0, 0, 16)).with_fov(Angle::degrees(30));
    let image = picture(&renderer, &camera, |pass| {
        for (column, shading) in (-2..).zip(SHADINGS) {
            let at = |y: f64| Transform::at((f64::from(column) * 2.2, y, 0)).rotated_x(Angle::degrees(40));
            pass.mesh(&Mesh::sphere(1, 12, Material::color(104).with_shading(shading)), at(2.5));
            pass.mesh(&Mesh::torus(0.7, 0.3, 16, Material::color(168).with_shading(shading)), at(0.0));
            pass.mesh(&Mesh::sphere(1, 12, checkers().with_shading(shading)), at(-2.5));
        }
    });
    assert_frame!("shadings", &image, &ramps());
}

#[test]
fn shapes_on_foggy_hills() {
    let (palette, mut renderer) = (ramps(), Renderer::new());
    let fog = Fog::new(&palette, palette[40], 6, 30);
    let sky = fog.color();
    renderer.set_light(Light::new(&palette, (-2, 3, 2)));
    renderer.set_fog(fog);
    let height = |x, z| Angle::degrees(x * 40).sin() * Angle::degrees(z * 30).cos() * 0.8;
    let grass = Material::color(168).with_shading(Shading::Gouraud);
    let hills = Mesh::height_field(48, 40, height, grass).unwrap();
    let letter = Polygon::new([(0, 0), (2, 0), (2, 2), (1, 2), (1, 3), (0, 3)])
        .with_ring([(0.7, 0.6), (1.4, 0.6), (1.4, 1.4), (0.7, 1.4)]);
    let image = picture(&renderer, &Camera::look_at((0, 4, 7), (0, 1, 0)), |pass| {
        let turned = |x: i32, y: i32| Transform::at((x, y, 0)).rotated_y(Angle::degrees(25));
        pass.billboard((0, 0, -99), (999, 999), sky);
        pass.mesh(&hills, (-24, 0, -32));
        pass.mesh(&Mesh::extrusion(&letter, 0.6, 104), turned(-3, 4));
        pass.mesh(&Mesh::cuboid((2, 2, 2), checkers()), turned(2, 1));
        pass.line((0, 0, 2), (0, 3, -25), 63);
    });
    assert_frame!("hills", &image, &palette);
}
