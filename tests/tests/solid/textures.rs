//! Texels, keys and atlases.

use primeval::draw::Image;
use primeval::math::{Angle, Fixed, Rng, Transform, Vec3};
use primeval::solid::{Camera, Mapping, Material, Mesh, Renderer, Texture};
use primeval::testing::assert_pixels;

use crate::support::*;

fn mapped_square(material: Material, [left, top, right, bottom]: [Fixed; 4]) -> Mesh {
    let mut mesh = Mesh::new();
    let material = mesh.add_material(material.with_two_sides());
    let corners =
        [(-1, 1, left, top), (-1, -1, left, bottom), (1, -1, right, bottom), (1, 1, right, top)]
            .map(|(x, y, u, v)| (mesh.add_vertex((x, y, 0)), (u, v)));
    mesh.add_face(corners, material).unwrap();
    mesh
}

fn close_up(draw: impl FnOnce(&mut primeval::solid::Pass)) -> Image {
    let mut image = Image::new(6, 6).unwrap();
    let camera = Camera::new((0, 0, 1)).with_fov(Angle::degrees(90)).with_pixel_aspect(1);
    draw(&mut Renderer::new().begin(&mut image.canvas(), &camera));
    image
}

#[test]
fn no_texel_of_a_neighboring_tile_is_ever_drawn() {
    let (rng, renderer) = (&mut Rng::new(9), Renderer::new());
    for turn in 0..600 {
        let side = [32, 24, 56][turn % 3];
        let atlas = pattern(side, side, |x, y| if x / 8 == 1 && y / 8 == 1 { 1 } else { 2 });
        let mapping = [Mapping::Perspective, Mapping::Affine][turn % 2];
        let tile = [8, 8, 16, 16].map(|texel| Fixed::ratio(texel, side));
        let quad = mapped_square(Material::texture(atlas).with_mapping(mapping), tile);
        let distance = rng.fixed(0, 6);
        let place = tumble(rng, -Vec3::Z * distance * distance);
        let image = picture(&renderer, &Camera::default(), |pass| pass.mesh(&quad, place));
        assert_eq!(count(&image, 2), 0, "{side}: {place:?}");
        assert!(
            distance < 1 || count(&image, 1) > 0 || (place.matrix * Vec3::Z).z.abs() < Fixed::HALF
        );
    }
}

#[test]
fn a_texture_starts_at_the_top_left_and_wraps_both_ways() {
    let material = Material::texture(pattern(3, 2, |x, y| 1 + x + 3 * y));
    let quad = mapped_square(material, [-1, 0, 1, 3].map(Fixed::int));
    let expected = "123123\n456456\n123123\n456456\n123123\n456456";
    assert_pixels(&close_up(|pass| pass.mesh(&quad, Vec3::ZERO)), expected);
}

#[test]
fn keyed_texels_are_not_drawn_and_hide_nothing() {
    let mut ring = pattern(3, 3, |x, y| if (x, y) == (1, 1) { 5 } else { 1 });
    ring.set_key(Some(5));
    let image = close_up(|pass| {
        pass.billboard(Vec3::ZERO, (2, 2), Texture::new(&ring));
        pass.mesh(&square(2), Transform::at((0, 0, -1)).scaled(2));
    });
    assert_pixels(&image, "111111\n111111\n112211\n112211\n111111\n111111");
}

#[test]
fn a_billboard_stands_upright_and_a_negative_size_flips_it() {
    let arrow = Texture::from_region(&pattern(4, 2, |x, y| x + 4 * y), (1, 0, 2, 9));
    let drawn = |width: i32| close_up(|pass| pass.billboard(Vec3::ZERO, (width, 1.3), &arrow));
    assert_pixels(&drawn(2), "......\n111222\n111222\n555666\n555666\n......");
    assert_pixels(&drawn(-2), "......\n222111\n222111\n666555\n666555\n......");
}

#[test]
fn only_perspective_mapping_puts_the_middle_of_a_slanted_face_in_its_place() {
    let halves = Material::texture(pattern(2, 1, |x, _| 1 + x));
    let [perspective, affine] = [Mapping::Perspective, Mapping::Affine].map(|mapping| {
        let image = picture(&Renderer::new(), &Camera::new((0, 0, 3)), |pass| {
            let slanted = Transform::IDENTITY.rotated_y(Angle::degrees(50));
            pass.mesh(&square(halves.clone().with_mapping(mapping)), slanted);
        });
        let row = image.rows().nth(100).unwrap();
        [1, 2].map(|color| row.iter().position(|&pixel| pixel == color).unwrap())
    });
    assert_eq!((perspective, affine), ([100, 160], [100, 148]));
}

#[test]
fn an_empty_texture_draws_nothing() {
    let image = plain(&Camera::new((0, 0, 3)), &square(Texture::new(&Image::default())));
    assert_eq!(count(&image, 0), 64000);
}
