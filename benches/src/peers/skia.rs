//! tiny-skia, without antialiasing or blending. Its pixels are 32 bits.

use std::hint::black_box;

use primeval::bench::Shape;
use tiny_skia::{BlendMode, FillRule, Paint, Path, PathBuilder, Pixmap, Transform};

use super::Frame;
use crate::{HEIGHT, WIDTH};

pub fn polygons(shapes: &[Shape]) -> Option<Frame> {
    let mut pixmap = Pixmap::new(WIDTH as u32, HEIGHT as u32)?;
    let paths: Vec<_> =
        shapes.iter().filter_map(|shape| Some((path(shape)?, paint(shape.color)))).collect();
    Some(Box::new(move || {
        for (path, paint) in &paths {
            pixmap.fill_path(path, paint, FillRule::EvenOdd, Transform::identity(), None);
        }
        black_box(&pixmap);
    }))
}

fn path(shape: &Shape) -> Option<Path> {
    let mut corners = shape.ring.iter().map(|at| (f64::from(at.x) as f32, f64::from(at.y) as f32));
    let (mut path, (x, y)) = (PathBuilder::new(), corners.next()?);
    path.move_to(x, y);
    corners.for_each(|(x, y)| path.line_to(x, y));
    path.close();
    path.finish()
}

fn paint(color: u8) -> Paint<'static> {
    let mut paint = Paint { anti_alias: false, blend_mode: BlendMode::Source, ..Paint::default() };
    paint.set_color_rgba8(color, color, color, 255);
    paint
}
