//! Mip maps and upright billboards.

use primeval::draw::{Palette, Rgb};
use primeval::kernel::Kernel;
use primeval::math::{Angle, Vec3};
use primeval::solid::{Camera, Corner, Mesh, Renderer, Texture};

use crate::support::{count, pattern, picture, plain, screen};

fn floor(texture: Texture) -> Mesh {
    let mut mesh = Mesh::new();
    let material = mesh.add_material(texture);
    let corners = [(-99, -99), (-99, 99), (99, 99), (99, -99)];
    let corners = corners.map(|(x, z)| Corner::from((mesh.add_vertex((x, 0, z)), (x, z))));
    mesh.add_face(corners, material).unwrap();
    mesh
}

#[test]
fn one_face_is_sharp_nearby_and_smooth_far_away_on_every_kernel() {
    let grays = Palette::from_fn(|index| Rgb::new(index, index, index));
    let checks = Texture::new(&pattern(16, 12, |x, y| 50 + 100 * ((x + y) % 2)));
    let (mesh, camera) =
        (floor(checks.with_mipmaps(&grays)), Camera::look_at((0.3, 1, 0), (0, 0.5, -2)));
    let (smooth, sharp) = (plain(&camera, &mesh), plain(&camera, &floor(checks)));
    assert_eq!(smooth.pixels()[190 * 320..], sharp.pixels()[190 * 320..]);
    assert!(smooth.pixels()[62 * 320..70 * 320].iter().all(|&pixel| pixel == 100));
    assert_eq!(count(&sharp, 100), 0);
    for kernel in Kernel::available() {
        let mut image = screen();
        let mut canvas = image.canvas();
        canvas.set_kernel(kernel);
        Renderer::new().begin(&mut canvas, &camera).mesh(&mesh, Vec3::ZERO);
        assert!(image == smooth, "{kernel}");
    }
}

#[test]
fn mip_maps_do_not_mix_in_the_color_key() {
    let mut image = pattern(8, 8, |x, y| if x % 2 == 0 && y % 2 == 0 { 15 } else { 4 });
    image.set_key(Some(15));
    let far = plain(
        &Camera::look_at((0, 60, 0), (0, 0, 0)),
        &floor(Texture::new(&image).with_mipmaps(&Palette::vga())),
    );
    assert_eq!(count(&far, 4), 64_000);
}

#[test]
fn an_upright_billboard_shows_the_side_that_the_camera_sees_and_does_not_lean() {
    let views = [1, 2, 3, 4].map(|color| Texture::new(&pattern(1, 1, |_, _| color)));
    let from = |eye: (i32, i32, i32), facing: i32| {
        picture(&Renderer::new(), &Camera::look_at(eye, (0, 1, 0)), |pass| {
            pass.upright_billboard(Vec3::ZERO, (1, 2), Angle::degrees(facing), &views);
            pass.upright_billboard(Vec3::ZERO, (1, 2), Angle::ZERO, &[]);
        })
    };
    // Facing -Z, its left is -X.
    let eyes = [(1, 1, -5), (-1, 1, -5), (-5, 1, 0), (0, 1, 5), (5, 1, 0)];
    assert_eq!(eyes.map(|eye| from(eye, 0).pixel(160, 100).unwrap()), [1, 1, 2, 3, 4]);
    assert_eq!(from((-5, 1, 0), 90).pixel(160, 100), Some(1));
    // From above at a slope of 4 in 3, it is foreshortened to 3/5.
    let ratio = count(&from((0, 5, -3), 0), 1) as f64 / count(&from((0, 1, -5), 0), 1) as f64;
    assert!((0.55..0.68).contains(&ratio), "{ratio}");
}
