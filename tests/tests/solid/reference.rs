//! Random worlds, held against a ray caster in floating point.

use primeval::draw::Image;
use primeval::math::{Angle, Rng, Transform, Vec3};
use primeval::solid::{Camera, Material, Mesh};

use crate::support::*;

type Real = [f64; 3];

fn real(vector: Vec3) -> Real {
    [vector.x, vector.y, vector.z].map(f64::from)
}

fn minus(a: Real, b: Real) -> Real {
    [0, 1, 2].map(|n| a[n] - b[n])
}

fn dot(a: Real, b: Real) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Real, b: Real) -> Real {
    [0, 1, 2].map(|n| a[(n + 1) % 3] * b[(n + 2) % 3] - a[(n + 2) % 3] * b[(n + 1) % 3])
}

fn unit(a: Real) -> Real {
    a.map(|n| n / dot(a, a).sqrt())
}

fn cast(mesh: &Mesh, eye: Vec3, target: Vec3, fov: f64) -> Image {
    let ahead = unit(minus(real(target), real(eye)));
    let right = unit(cross(ahead, [0.0, 1.0, 0.0]));
    let (up, spread) = (cross(right, ahead), (fov / 2.0).to_radians().tan());
    let (mut image, mut depths) = (screen(), vec![f64::MAX; 64000]);
    for (face, last) in mesh.faces().flat_map(|face| (2..face.corners.len()).map(move |n| (face, n))) {
        let corners = [0, last - 1, last].map(|n| face.corners[n]);
        let [a, b, c] = corners.map(|corner| minus(real(mesh.vertices()[corner.vertex]), real(eye)));
        let opposite = [cross(b, c), cross(c, a), cross(a, b)];
        let [across, down, along] = [right, up, ahead].map(|axis| opposite.map(|edge| dot(edge, axis)));
        let (volume, material) = (dot(a, opposite[0]), &mesh.materials()[face.material]);
        for (index, (pixel, nearest)) in image.pixels_mut().iter_mut().zip(&mut depths).enumerate() {
            let x = (((index % 320) as f64 + 0.5) / 160.0 - 1.0) * spread * 4.0 / 3.0;
            let y = (1.0 - ((index / 320) as f64 + 0.5) / 100.0) * spread;
            let share = |n: usize| (along[n] + x * across[n] + y * down[n]) / volume;
            let shares = [share(0), share(1), share(2)];
            let depth = 1.0 / (shares[0] + shares[1] + shares[2]);
            if shares[0].min(shares[1]).min(shares[2]) < 0.0 || depth < 0.25 || depth >= *nearest {
                continue;
            }
            *nearest = depth;
            *pixel = material.texture.as_ref().map_or(material.color, |texture| {
                let texel = |values: Real, size: i32| {
                    ((dot(shares, values) * depth).rem_euclid(1.0) * f64::from(size)) as i32
                };
                let x = texel(corners.map(|corner| corner.uv.x.into()), texture.width());
                let y = texel(corners.map(|corner| corner.uv.y.into()), texture.height());
                texture.pixels()[(y * texture.width() + x) as usize]
            });
        }
    }
    image
}

/// The percentage of pixels on which the renderer and the ray caster agree.
fn agreement(mesh: &Mesh, eye: Vec3, target: Vec3, fov: i32) -> f64 {
    let drawn = plain(&Camera::look_at(eye, target).with_fov(Angle::degrees(fov)), mesh);
    assert!(count(&drawn, 0) < 60000);
    100.0 - differences(&drawn, &cast(mesh, eye, target, fov.into())) as f64 / 640.0
}

#[test]
fn crossing_triangles_match_near_and_far() {
    let rng = &mut Rng::new(7);
    for (reach, distance, fov) in [(1, 0.3, 90), (5, 12.0, 50), (500, 1500.0, 30), (900, 30000.0, 3)] {
        let mut mesh = Mesh::new();
        for color in 1..25 {
            let corners = [(); 3].map(|()| scatter(rng, reach));
            mesh.append(&face(&corners, Material::color(color).with_two_sides()), Vec3::ZERO);
        }
        let share = agreement(&mesh, Vec3::new(0.1, 0.2, distance), Vec3::ZERO, fov);
        assert!(share > 99.5, "{share}% at {distance}");
    }
}

#[test]
fn corridors_match_with_textures_of_any_size() {
    let rng = &mut Rng::new(8);
    for (width, height) in [(64, 64), (7, 5), (100, 37), (1, 9), (3000, 11)] {
        let blocks = pattern(width, height, |x, y| 1 + x * 8 / width + y * 8 / height * 8);
        let corridor = Mesh::cuboid((4, 3, 30), Material::texture(blocks).with_two_sides());
        let share = agreement(&corridor, scatter(rng, 1), scatter(rng, 3) - Vec3::Z * 8, 75);
        assert!(share > 98.8, "{share}% at {width}x{height}");
    }
}

#[test]
fn a_huge_floor_matches_under_thousands_of_repeats() {
    let mut floor = Mesh::new();
    let material = floor.add_material(Material::texture(pattern(2, 2, |x, y| 1 + (x + y) % 2)));
    let corners = [(-1, -1), (-1, 1), (1, 1), (1, -1)]
        .map(|(x, z)| (floor.add_vertex((x * 30000, 0, z * 30000)), (x * 3000, z * 3000)));
    floor.add_face(corners, material).unwrap();
    let mut moved = Mesh::new();
    moved.append(&floor, Transform::at((0.3, 0, 0.7)));
    let share = agreement(&moved, Vec3::new(20000, 9, 3), Vec3::new(20004, 2, -6), 60);
    assert!(share > 99.0, "{share}%");
}
