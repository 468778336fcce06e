//! The 3D workloads, as plain data that a peer can draw too.

use primeval::draw::{Canvas, Image};
use primeval::math::{Angle, Rng, Transform, Vec3};
use primeval::solid::{Camera, Material, Mesh, Renderer};

/// A mesh whose faces are seen from both sides, and where it is seen from.
pub struct World {
    /// Its faces have a color each, or all have the texture [`blocks`].
    pub mesh: Mesh,
    /// The point of view.
    pub camera: Camera,
}

impl World {
    /// 8,192 small faces in random colors.
    pub fn terrain() -> Self {
        let rng = &mut Rng::new(1);
        let height = |x, z| Angle::degrees(x * 17).sin() * Angle::degrees(z * 13).cos() * 2;
        let mut mesh = Mesh::height_field(64, 64, height, 0).expect("the size is allowed");
        let colors: Vec<_> = (1..=255)
            .map(|color| mesh.add_material(Material::color(color).with_two_sides()))
            .collect();
        mesh.assign_materials(|_| colors[rng.range(0..255) as usize]).expect("the materials exist");
        Self { mesh, camera: Camera::look_at((32, 14, 70), (32, 0, 42)) }
    }

    /// A room of 60 boxes, with perspective-correct textures.
    pub fn crates() -> Self {
        let (rng, mut mesh) = (&mut Rng::new(2), Mesh::new());
        let material = Material::texture(blocks()).with_two_sides();
        mesh.append(&Mesh::cuboid((28, 9.5, 42), material.clone()), (0, 4.25, -9));
        for _ in 0..60 {
            let position = Vec3::new(rng.fixed(-11, 11), rng.fixed(0.75, 4), rng.fixed(-26, 2));
            mesh.append(&Mesh::cuboid((2.5, 2.5, 2.5), material.clone()), position);
        }
        Self { mesh, camera: Camera::look_at((0.3, 3, 9), (0, 1, -8)).with_fov(Angle::degrees(70)) }
    }

    /// A whole frame, from the clear to the last face.
    pub fn draw(&self, canvas: &mut Canvas, renderer: &Renderer) {
        canvas.clear(0);
        renderer.begin(canvas, &self.camera).mesh(&self.mesh, Transform::IDENTITY);
    }
}

/// A 64x64 texture of sixteen squares.
pub fn blocks() -> Image {
    let texels = (0..64 * 64).map(|index| (32 + index / 1024 * 4 + index % 64 / 16) as u8);
    Image::from_pixels(64, 64, texels.collect()).expect("there are 64x64 texels")
}
