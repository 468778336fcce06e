//! Drawing that crowds around the first and the last pixel, one function for each family of kernels.

use primeval::draw::{CoverageTable, Rgb};
use primeval::prelude::*;
use primeval::solid::{Fog, Occlusion, Shading};

/// Draws the same on every call.
pub type Scribble = Box<dyn Fn(&mut Canvas)>;

pub fn all() -> [(&'static str, Scribble); 5] {
    [
        ("polygons", Box::new(polygons)),
        ("antialiased", antialiased()),
        ("sprites", sprites()),
        ("depth-buffered", solids(Occlusion::DepthBuffer)),
        ("sorted", solids(Occlusion::Painter)),
    ]
}

fn rings(canvas: &Canvas, count: usize) -> impl Iterator<Item = [Point; 7]> + use<> {
    let (mut rng, end) = (Rng::new(1), Point::new(canvas.width() - 5, canvas.height() - 4));
    (0..count).map(move |_| {
        let center = if rng.one_in(3) { Point::ZERO } else { end };
        let reach = *rng.pick(&[3, 7, 30, 200]).unwrap();
        [0; 7].map(|_| center + (rng.fixed(-reach, reach), rng.fixed(-reach, reach)))
    })
}

fn polygons(canvas: &mut Canvas) {
    for (ring, rule) in
        rings(canvas, 120).zip([FillRule::EvenOdd, FillRule::NonZero].iter().cycle())
    {
        canvas.set_fill_rule(*rule);
        for count in [3, 4, 7] {
            canvas.polygon(&ring[..count], 5);
            canvas.polygon(&ring[..count], Xor(9));
            canvas.convex(&ring[..count], Xor(3));
        }
    }
}

fn antialiased() -> Scribble {
    let table = CoverageTable::new(&Palette::vga());
    Box::new(move |canvas| {
        for (ring, color) in rings(canvas, 30).zip(1..) {
            canvas.polygon_antialiased(&ring[..3], &table, color);
            canvas.polygon_antialiased(&ring, &table, color + 40);
        }
    })
}

fn speckled(width: i32, height: i32) -> Image {
    let pixels = (0..width * height).map(|index| (index * 7 % 11) as u8).collect();
    let mut image = Image::from_pixels(width, height, pixels).unwrap();
    image.set_key(Some(3));
    image
}

fn sprites() -> Scribble {
    let images = [1, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65].map(|width| speckled(width, 3));
    Box::new(move |canvas| {
        for image in &images {
            for (ring, flip) in rings(canvas, 12).zip([Flip::empty(), Flip::X].iter().cycle()) {
                canvas.sprite(Sprite::new(image).centered().flipped(*flip), ring[0]);
            }
            canvas.image(image, (canvas.width() - image.width(), canvas.height() - 3));
        }
    })
}

fn solids(occlusion: Occlusion) -> Scribble {
    let renderers = [false, true].map(|is_shaded| {
        let mut renderer = Renderer::new();
        renderer.set_occlusion(occlusion);
        renderer.set_light(is_shaded.then(|| Light::new(&Palette::vga(), (1, 2, 3))));
        renderer.set_fog(is_shaded.then(|| Fog::new(&Palette::vga(), Rgb::WHITE, 1, 9)));
        renderer
    });
    let shadings = [Shading::Wireframe, Shading::Flat, Shading::Gouraud, Shading::Phong];
    let materials =
        [Material::color(40), Material::texture(speckled(5, 3)), Material::texture(speckled(8, 8))];
    let meshes: Vec<_> = (shadings
        .iter()
        .flat_map(|&shading| materials.clone().map(|plain| plain.with_shading(shading))))
    .map(|material| Mesh::torus(2, 0.9, 8, material.with_two_sides()))
    .collect();
    Box::new(move |canvas| {
        for renderer in &renderers {
            for (turn, mesh) in (0..).zip(&meshes) {
                let mut pass = renderer.begin(canvas, &Camera::look_at((0, 0, 2), (0, 0, 0)));
                pass.mesh(mesh, Transform::IDENTITY.rotated_x(Angle::degrees(turn * 37)));
                pass.billboard((1, -1, 0), (1, 1), mesh.materials()[0].clone());
                pass.line((0, 0, 0), (3, -3, 0), 3);
            }
        }
    })
}
