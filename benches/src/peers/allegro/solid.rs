//! Allegro 4's depth-tested polygons. It has no pipeline, so this transforms each vertex once,
//! clips only the faces that need it, and projects.

use primeval::math::Vec3;

use super::ffi::{self, DEPTH_TESTED, FLAT, PERSPECTIVE_TEXTURE, Vertex};
use crate::peers::Frame;
use crate::world::{World, blocks};
use crate::{HEIGHT, WIDTH, screen};

const NEAR: f32 = 0.25;
/// Room for a quad cut by every side of the view.
const MAX_CORNERS: usize = 16;

fn floats(vector: Vec3) -> [f32; 3] {
    [vector.x, vector.y, vector.z].map(|number| f64::from(number) as f32)
}

/// Gets ready to draw a world.
pub fn world(World { mesh, camera }: World) -> Frame {
    let (bitmap, image) = (ffi::bitmap(&screen()), blocks());
    // SAFETY: it is a bitmap.
    let (texture, depth) = (ffi::bitmap(&image), unsafe { ffi::create_zbuffer(bitmap) });

    // Allegro's view is the pyramid in which x and y lie between -z and z, with y downward.
    let zoom = f64::from((camera.fov() / 2).cos() / (camera.fov() / 2).sin()) as f32;
    let axis = |toward: Vec3, scale: f32| {
        floats(camera.pose() * toward - camera.eye()).map(|part| part * scale)
    };
    let axes = [
        axis(Vec3::int(1, 0, 0), zoom * 0.75),
        axis(Vec3::int(0, -1, 0), zoom),
        axis(Vec3::int(0, 0, -1), 1.0),
    ];
    let (eye, vertices) =
        (floats(camera.eye()), mesh.vertices().iter().copied().map(floats).collect::<Vec<_>>());
    let convert = |face: primeval::solid::Face| {
        let material = &mesh.materials()[face.material];
        let texel = |number| f64::from(number * image.width()) as f32;
        let corners: Vec<_> = face
            .corners
            .iter()
            .map(|corner| (corner.vertex, texel(corner.uv.x), texel(corner.uv.y)))
            .collect();
        (
            if material.texture.is_some() { PERSPECTIVE_TEXTURE } else { FLAT },
            i32::from(material.color),
            corners,
        )
    };
    let faces: Vec<_> = mesh.faces().map(convert).collect();
    assert!(faces.iter().all(|(_, _, corners)| corners.len() <= 4));

    let mut seen = vertices.clone();
    let [whole, mut clipped, mut spare] = [(); 3].map(|()| {
        Box::leak(Box::new([Vertex::<f32>::default(); MAX_CORNERS]))
            .each_mut()
            .map(std::ptr::from_mut)
    });
    Box::new(move || {
        for (seen, vertex) in seen.iter_mut().zip(&vertices) {
            *seen =
                axes.map(|axis| (0..3).map(|part| axis[part] * (vertex[part] - eye[part])).sum());
        }
        // SAFETY: the handles and the three lists of corners are never freed, and no face, clipped
        // or not, has more corners than a list.
        unsafe {
            ffi::clear_bitmap(bitmap);
            ffi::set_zbuffer(depth);
            ffi::clear_zbuffer(depth, 0.0);
            for &(kind, color, ref corners) in &faces {
                let (mut ring, mut count, mut is_whole) = (&whole, corners.len() as i32, true);
                for (&place, &(vertex, u, v)) in whole.iter().zip(corners) {
                    let [x, y, z] = seen[vertex];
                    is_whole &= z > NEAR.max(x.abs()).max(y.abs());
                    *place = Vertex { x, y, z, u, v, color };
                }
                if !is_whole {
                    let codes = &mut [0; MAX_CORNERS];
                    count = ffi::clip3d_f(
                        kind,
                        NEAR,
                        0.0,
                        count,
                        whole.as_ptr(),
                        clipped.as_mut_ptr(),
                        spare.as_mut_ptr(),
                        codes.as_mut_ptr(),
                    );
                    ring = &clipped;
                }
                for &corner in &ring[..count as usize] {
                    let Vertex { x, y, z, .. } = *corner;
                    let (x, y) =
                        ((x / z + 1.0) * (WIDTH / 2) as f32, (y / z + 1.0) * (HEIGHT / 2) as f32);
                    *corner = Vertex { x, y, color, ..*corner };
                }
                if count >= 3 {
                    ffi::polygon3d_f(bitmap, kind | DEPTH_TESTED, texture, count, ring.as_ptr());
                }
            }
        }
    })
}
