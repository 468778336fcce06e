//! Allegro 4, on 8-bit memory bitmaps.

mod ffi;
mod solid;

use std::ptr::null_mut;

use primeval::bench::Shape;

use self::ffi::{FLAT, Vertex};
pub use self::solid::world;
use super::Frame;
use crate::crowd::Crowd;
use crate::screen;

/// `polygon3d` and `triangle3d`, which take only convex shapes and are Allegro's fastest.
pub(super) fn convex_polygons(shapes: &[Shape]) -> Option<Frame> {
    let convert = |shape: &Shape| {
        let color = shape.color.into();
        let ring = shape.ring.iter().map(|at| Vertex {
            x: at.x.to_bits(),
            y: at.y.to_bits(),
            color,
            ..Vertex::default()
        });
        let ring: &[_] = Vec::leak(ring.collect());
        shape.is_convex.then(|| ring.iter().map(std::ptr::from_ref).collect::<Vec<_>>())
    };
    let rings: Vec<_> = shapes.iter().map(convert).collect::<Option<_>>()?;
    let bitmap = ffi::bitmap(&screen());
    Some(Box::new(move || {
        for ring in &rings {
            // SAFETY: the bitmap and the corners are never freed, and a flat fill reads no texture.
            unsafe {
                match ring[..] {
                    [a, b, c] => ffi::triangle3d(bitmap, FLAT, null_mut(), a, b, c),
                    _ => ffi::polygon3d(bitmap, FLAT, null_mut(), ring.len() as i32, ring.as_ptr()),
                }
            }
        }
    }))
}

/// `polygon`, the general filler.
pub(super) fn any_polygons(shapes: &[Shape]) -> Option<Frame> {
    let convert = |shape: &Shape| {
        let ring: Vec<[i32; 2]> = shape.ring.iter().map(|at| at.round().into()).collect();
        (shape.color.into(), ring)
    };
    let (shapes, bitmap) = (shapes.iter().map(convert).collect::<Vec<_>>(), ffi::bitmap(&screen()));
    Some(Box::new(move || {
        for (color, ring) in &shapes {
            // SAFETY: the bitmap is never freed, and the ring holds two numbers for each corner.
            unsafe { ffi::polygon(bitmap, ring.len() as i32, ring.as_ptr().cast(), *color) };
        }
    }))
}

/// Plain or run-length sprites. On x86-64, Allegro's compiled sprites are run-length ones.
pub fn sprites(crowd: Crowd, run_length: bool) -> Frame {
    let bitmap = ffi::bitmap(&screen());
    let mut pictures: Vec<_> = crowd.pictures.iter().map(ffi::bitmap).collect();
    let draw = if run_length { ffi::draw_rle_sprite } else { ffi::draw_sprite };
    if run_length {
        // SAFETY: each is a bitmap.
        pictures.iter_mut().for_each(|picture| *picture = unsafe { ffi::get_rle_sprite(*picture) });
    }
    Box::new(move || {
        for &(picture, x, y) in &crowd.places {
            // SAFETY: the sprite is of the kind that the call takes, and the call clips.
            unsafe { draw(bitmap, pictures[picture], x, y) };
        }
    })
}
